//! Methods as Rust tokens. The macros and `derivant expand` both come here.
//!
//! Only what depends on the method is emitted: constants and straight-line kernels. The loops
//! that use them are in the `derivant` crate.

mod constants;
mod iteration;
mod ode;
mod quadrature;
mod stencil;

pub use constants::{constant, table};
pub use iteration::iteration;
pub use ode::ode;
pub use quadrature::{quadrature, series};
pub use stencil::stencil;

use crate::error::{Error, Result};
use crate::methods::Method;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// How an emitted solver is declared.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Declaration {
    /// The attributes and the visibility.
    pub prefix: TokenStream,
    /// The solver's name.
    pub name: Ident,
    /// The path of the `derivant` crate.
    pub runtime: TokenStream,
}

impl Declaration {
    /// A public solver that finds the runtime under its own name.
    pub fn new(name: Ident) -> Self {
        Self { prefix: quote!(pub), name, runtime: quote!(derivant) }
    }
}

/// The source of a file that declares the method's solver, opening with the command that makes
/// it. Without a `name`, the family's is used.
pub fn source(method: &Method, name: Option<&str>) -> Result<String> {
    let words = method.request().split('(').next().unwrap_or_default().split('_');
    let default: String = words
        .flat_map(|word| word.split_at_checked(1))
        .map(|(first, rest)| first.to_uppercase() + rest)
        .collect();
    let name = name.unwrap_or(&default);
    let ident: Ident =
        syn::parse_str(name).ok().filter(|ident: &Ident| ident == name).ok_or_else(|| {
            Error::input(format!("{name:?} is not a Rust identifier"))
                .with_help("choose a name such as MySolver")
        })?;
    let emit = match method.shape.kind() {
        "runge-kutta" | "multistep" | "predictor-corrector" | "taylor" => ode,
        "quadrature" => quadrature,
        "recurrence" => series,
        "stencil" | "grid-stencil" | "compact-stencil" | "two-level" | "stable-step" => stencil,
        _ => iteration,
    };
    let file = syn::parse2(emit(method, &Declaration::new(ident))?)
        .map_err(|error| Error::input(format!("the code for {name} is not valid Rust: {error}")))?;
    // The printer puts no blank line between items.
    let items =
        [(";\n    ///", ";\n\n    ///"), ("}\n    ///", "}\n\n    ///"), (";\n#[", ";\n\n#[")];
    let code = items
        .iter()
        .fold(prettyplease::unparse(&file), |code, (tight, spaced)| code.replace(tight, spaced));
    Ok(format!("// derivant expand '{}' --name {name}\n\n{code}", method.request()))
}
