//! Integrators and orthogonal series, with what they take and return.

#[rustfmt::skip]
mod chebyshev_t_32;
#[rustfmt::skip]
mod gauss_hermite_20;
#[rustfmt::skip]
mod gauss_kronrod_10;
#[rustfmt::skip]
mod gauss_kronrod_7;
#[rustfmt::skip]
mod gauss_laguerre_20;
#[rustfmt::skip]
mod gauss_legendre_20;
#[rustfmt::skip]
mod gauss_legendre_5;
#[rustfmt::skip]
mod legendre_32;

pub use chebyshev_t_32::ChebyshevT;
pub use derivant::quadrature::*;
pub use gauss_hermite_20::GaussHermite20;
pub use gauss_kronrod_7::GaussKronrod15;
pub use gauss_kronrod_10::GaussKronrod21;
pub use gauss_laguerre_20::GaussLaguerre20;
pub use gauss_legendre_5::GaussLegendre5;
pub use gauss_legendre_20::GaussLegendre20;
pub use legendre_32::Legendre;
