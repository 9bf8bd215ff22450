//! What emitted transforms are built from. Expanded code relies on it; programs have no need to.

pub use super::batch::{batch, once};
pub use super::interpolant::interpolant;
pub use super::lanes::Lanes;
pub use super::task::{Convolve, Data, Forward, Inverse, Transform};
pub use crate::Arithmetic;
