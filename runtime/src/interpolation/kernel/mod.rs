//! What emitted code is made of. It is not for use by hand.

mod b_spline;
mod barycentric;
mod filter;
mod fit;
mod series;

pub use b_spline::{Splines, cardinal};
pub use barycentric::{basis, interpolate};
pub use filter::filter;
pub use fit::{differences, least_squares, newton, spline};
pub use series::Series;

#[inline]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
