//! Iterations for linear systems.

mod offsets;
mod semi;

pub(crate) use offsets::{Offsets, Ratio};
pub(crate) use semi::{Definition, SemiIteration};
