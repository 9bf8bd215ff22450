//! The families of methods, each derived from its definition, and the requests that name them.

mod arguments;
mod catalogue;
pub(crate) mod diagnosis;
mod fourier;
mod interpolation;
mod iteration;
pub(crate) mod known;
mod lagrange;
mod ode;
mod parameter;
mod quadrature;
mod request;
mod resolve;
mod roots;
mod stencil;
#[cfg(test)]
mod tests;

use arguments::Arguments;
pub use catalogue::{Family, families};
pub(crate) use ode::MAX_EXTRAPOLATION;
use parameter::Parameter;
pub use request::{Method, Request};
pub(crate) use resolve::Resolver;
