//! Interpolation, fitting and approximation: what `interpolation!` gives, and cubic splines on
//! knots that are known only at run time.

mod cubic;
mod error;
#[doc(hidden)]
pub mod kernel;
#[cfg(feature = "macros")]
mod macros;
mod polynomial;
mod slopes;

pub use cubic::{CubicSpline, Ends};
pub use error::{Error, ErrorKind};
pub use polynomial::Polynomial;
