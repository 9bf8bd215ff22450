//! Solvers for ordinary differential equations.

use super::Declaration;
use crate::error::{Error, Result};
use crate::methods::Method;
use proc_macro2::TokenStream;

/// A solver for initial value problems.
pub fn ode(method: &Method, _: &Declaration) -> Result<TokenStream> {
    Err(Error::input(format!("there is no code for {}", method.request())))
}
