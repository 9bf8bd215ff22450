//! Centred differences, named for their order, and Laplacians, named for their points.

#[rustfmt::skip]
mod first_2;
#[rustfmt::skip]
mod first_4;
#[rustfmt::skip]
mod laplacian_5;
#[rustfmt::skip]
mod laplacian_7;
#[rustfmt::skip]
mod laplacian_9;
#[rustfmt::skip]
mod second_2;
#[rustfmt::skip]
mod second_4;

pub use derivant::stencil::*;
pub use first_2::First2;
pub use first_4::First4;
pub use laplacian_5::Laplacian5;
pub use laplacian_7::Laplacian7;
pub use laplacian_9::Laplacian9;
pub use second_2::Second2;
pub use second_4::Second4;
