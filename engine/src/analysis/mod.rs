//! The shapes of methods, and what holds of them: order, error and limits.

mod iteration;
pub mod limit;
mod multistep;
mod offsets;
mod orthogonal;
pub(crate) mod points;
mod rule;
mod shape;

pub(crate) use iteration::{Definition, SemiIteration};
pub(crate) use multistep::Multistep;
pub(crate) use offsets::{Offsets, Ratio};
pub(crate) use rule::Rule;
pub use shape::Value;
pub(crate) use shape::{Property, Shape};
