//! Short Fourier transforms. `fourier!` declares one, or a cyclic convolution.
//!
//! Lengths run from 1 to 64. For longer ones use the crate `rustfft`, whose complex numbers and
//! layout of batches are the same as here.

mod batch;
mod error;
mod interpolant;
#[doc(hidden)]
pub mod kernel;
mod lanes;
#[cfg(feature = "macros")]
mod macros;
mod task;
#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod x86;

pub use error::{Error, ErrorKind};
pub use interpolant::Interpolant;
pub use num_complex::Complex64;
