//! What the tests across crates share.

use derivant_engine::{Request, emit};

/// The source that `derivant expand` prints.
///
/// # Panics
///
/// If the request has no code.
pub fn expand(request: &str, name: &str) -> String {
    emit::source(&request.parse::<Request>().unwrap().derive().unwrap(), Some(name)).unwrap()
}

/// The Rust in the manual runs as doctests.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/fourier.md")]
#[doc = include_str!("../../docs/interpolation.md")]
#[doc = include_str!("../../docs/iterations.md")]
#[doc = include_str!("../../docs/macros.md")]
#[doc = include_str!("../../docs/ode.md")]
#[doc = include_str!("../../docs/quadrature.md")]
#[doc = include_str!("../../docs/roots.md")]
#[doc = include_str!("../../docs/stencils.md")]
#[doc = include_str!("../../docs/tables.md")]
pub struct Manual;
