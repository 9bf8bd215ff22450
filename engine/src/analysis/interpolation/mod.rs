//! Interpolation, fitting and approximation.
//!
//! Each construction is a [`Derivation`](numbers::Derivation), written once over a field. The
//! exception is `approximation/`, whose result is a choice of `f64` with a proof of its error.

mod approximation;
mod b_spline;
mod cubic;
mod filter;
mod lagrange;
mod least_squares;
mod lebesgue;
mod newton;
mod nodes;
pub mod numbers;

pub use approximation::Approximation;
pub use b_spline::BSplines;
pub use cubic::{CubicSpline, Ends};
pub use filter::Filter;
pub use lagrange::Lagrange;
pub use least_squares::LeastSquares;
pub use newton::Newton;
pub use nodes::compare;
