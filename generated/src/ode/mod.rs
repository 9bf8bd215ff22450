//! Solvers for ordinary differential equations, with what they take and return. The number in a
//! name is the order.

#[rustfmt::skip]
mod adams_5;
#[rustfmt::skip]
mod bdf_5;
#[rustfmt::skip]
mod bogacki_shampine;
#[rustfmt::skip]
mod dormand_prince_5;
#[rustfmt::skip]
mod dormand_prince_8;
#[rustfmt::skip]
mod esdirk_4;
#[rustfmt::skip]
mod gauss_4;
#[rustfmt::skip]
mod radau_5;
#[rustfmt::skip]
mod rk4;
#[rustfmt::skip]
mod tr_bdf2;
#[rustfmt::skip]
mod tsitouras_5;
#[rustfmt::skip]
mod verner_9;

pub use adams_5::Adams5;
pub use bdf_5::Bdf5;
pub use bogacki_shampine::BogackiShampine;
pub use derivant::ode::{Counts, Crossing, Error, ErrorKind, Options, Solution, Solver};
pub use dormand_prince_5::DormandPrince5;
pub use dormand_prince_8::DormandPrince8;
pub use esdirk_4::Esdirk4;
pub use gauss_4::Gauss4;
pub use radau_5::Radau5;
pub use rk4::Rk4;
pub use tr_bdf2::TrBdf2;
pub use tsitouras_5::Tsitouras5;
pub use verner_9::Verner9;
