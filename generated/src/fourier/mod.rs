//! Fourier transforms, named for their length.

#[rustfmt::skip]
mod dft_16;
#[rustfmt::skip]
mod dft_32;
#[rustfmt::skip]
mod dft_64;
#[rustfmt::skip]
mod dft_8;

pub use derivant::Arithmetic;
pub use derivant::fourier::*;
pub use dft_8::Dft8;
pub use dft_16::Dft16;
pub use dft_32::Dft32;
pub use dft_64::Dft64;
