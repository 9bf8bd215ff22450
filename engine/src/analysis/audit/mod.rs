//! Printed tables: what order one really has, and which of its entries are wrong.
//!
//! Nothing here knows any method by name. A table is its entries and the conditions that they
//! should meet, and a misprint is found as the fewest entries whose change makes them hold.

mod conditions;
mod fit;
mod linear;
mod refine;
mod rows;
mod search;
mod sheet;
mod slips;
mod verdict;

pub use linear::Measure;
pub use refine::{Refined, refine};
pub use sheet::{ERROR_WEIGHTS, Finding, Sheet, TableKind, minus};
pub use slips::{Slip, Wanted, negated, slip_between};
pub use verdict::{Audit, Edit, Repair, Standing};
