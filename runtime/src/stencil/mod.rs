//! Finite differences over a grid. `stencil!` declares one, and its `on` gives a [`Grid`].

mod error;
mod grid;
#[doc(hidden)]
pub mod kernel;
#[cfg(feature = "macros")]
mod macros;

pub use error::{Error, ErrorKind};
pub use grid::{Edges, Grid};
