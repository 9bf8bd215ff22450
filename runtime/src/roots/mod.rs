//! Roots of equations, of small systems and of polynomials. `roots!` declares a solver.
//!
//! A solver iterates in `f64` and then confirms its answer in interval arithmetic, so a [`Root`]
//! comes with a bound on its error. [`bairstow`] and [`horner`] take a polynomial at run time.

mod confirm;
mod interval;
#[doc(hidden)]
pub mod kernel;
#[cfg(feature = "macros")]
mod macros;
mod options;
mod outcome;
mod polynomial;
mod real;
mod scalar;
mod system;

pub use num_complex::Complex64;
pub use options::Options;
pub use outcome::{Error, ErrorKind, Root, Zero};
pub use polynomial::{bairstow, horner};
