//! Kepler's equation, Lambert's W, and the roots of cubics and quartics.

#[rustfmt::skip]
mod cubic;
#[rustfmt::skip]
mod kepler;
#[rustfmt::skip]
mod lambert_w;
#[rustfmt::skip]
mod quartic;

pub use cubic::Cubic;
pub use derivant::roots::*;
pub use kepler::Kepler;
pub use lambert_w::LambertW;
pub use quartic::Quartic;
