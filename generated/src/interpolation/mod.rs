//! Interpolants, and Savitzky-Golay filters. A number in a name counts nodes or points.

#[rustfmt::skip]
mod chebyshev_17;
#[rustfmt::skip]
mod cubic_b_spline;
#[rustfmt::skip]
mod cubic_hermite;
#[rustfmt::skip]
mod slope_7;
#[rustfmt::skip]
mod smooth_5;

pub use chebyshev_17::Chebyshev17;
pub use cubic_b_spline::CubicBSpline;
pub use cubic_hermite::CubicHermite;
pub use derivant::interpolation::{CubicSpline, Ends, Error, ErrorKind, Polynomial};
pub use slope_7::Slope7;
pub use smooth_5::Smooth5;
