//! Finite differences, and the stability of schemes that are made of them.

mod compact;
mod difference;
mod formula;
mod grid;
mod line;
mod range;
mod scheme;
mod step;

pub use compact::Compact;
pub use difference::{Difference, distinct};
pub use formula::{Data, Formula};
pub use grid::{Grid, Term};
pub use line::{Line, MAX_REACH, whole};
pub use scheme::{COURANT, Scheme};
pub use step::Step;
