//! Integrators and orthogonal series.

use super::Declaration;
use crate::error::{Error, Result};
use crate::methods::Method;
use proc_macro2::TokenStream;

/// An integrator.
pub fn quadrature(method: &Method, _: &Declaration) -> Result<TokenStream> {
    Err(Error::input(format!("there is no code for {}", method.request())))
}

/// An evaluator of orthogonal series.
pub fn series(method: &Method, _: &Declaration) -> Result<TokenStream> {
    Err(Error::input(format!("there is no code for {}", method.request())))
}
