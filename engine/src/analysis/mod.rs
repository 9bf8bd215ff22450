//! The shapes of methods, and what holds of them: order, error, stability and limits.

pub(crate) mod audit;
pub(crate) mod chart;
#[cfg_attr(not(feature = "plot"), allow(dead_code))]
pub(crate) mod figure;
pub(crate) mod fourier;
pub(crate) mod interpolation;
pub(crate) mod iteration;
pub mod limit;
pub(crate) mod number;
pub(crate) mod ode;
pub(crate) mod points;
pub(crate) mod printed;
pub(crate) mod quadrature;
pub(crate) mod roots;
mod shape;
pub(crate) mod stencil;

pub use shape::Value;
pub(crate) use shape::{Doubt, Property, Shape};
