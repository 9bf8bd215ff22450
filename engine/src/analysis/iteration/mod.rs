//! Iterations for linear systems.

mod advice;
mod algebra;
mod cycle;
mod envelope;
mod offsets;
mod overrelaxation;
mod peak;
mod polynomials;
mod semi;
mod shape;
mod sketch;
mod stationary;

pub(crate) use advice::{Advice, Candidate};
pub(crate) use algebra::{Algebra, exceeds, float};
pub(crate) use cycle::{Cycle, Nodes, Order, Steps};
pub(crate) use envelope::{Bound, Envelope};
pub(crate) use offsets::{Offsets, Ratio};
pub(crate) use overrelaxation::{Overrelaxation, Sweep};
pub(crate) use semi::{Definition, SemiIteration, closed_limit};
pub(crate) use shape::{Iteration, Scheme};
pub(crate) use stationary::Stationary;
