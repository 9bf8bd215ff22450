//! Methods as Rust tokens. The macros and `derivant expand` both come here.
//!
//! Only what depends on the method is emitted: constants and straight-line kernels. The loops
//! that use them are in the `derivant` crate.

mod constants;
mod fourier;
mod interpolation;
mod items;
mod iteration;
mod ode;
mod quadrature;
mod roots;
mod stencil;

#[doc(hidden)]
pub use constants::{constant, table};

use crate::error::{Error, Result};
use crate::methods::Method;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// What emitted code calls by a bare name, which a type of that name would hide.
#[rustfmt::skip]
const RESERVED: [&str; 18] = [
    "Clone", "Fn", "FnMut", "Into", "Iterator", "RootProblem", "bool", "core", "derivant", "f64",
    "fourier", "isize", "kernel", "ode", "roots", "str", "u32", "usize",
];

/// How an emitted solver is declared.
#[doc(hidden)]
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
    pub fn new(name: Ident) -> Result<Self> {
        if RESERVED.contains(&name.to_string().trim_start_matches("r#")) {
            return Err(Error::input(format!("the emitted code needs the name `{name}` itself"))
                .with_help("choose a name such as MySolver"));
        }
        Ok(Self { prefix: quote!(pub), name, runtime: quote!(derivant) })
    }
}

/// A macro that declares a type. Each area's folder holds its own.
#[doc(hidden)]
#[derive(Debug)]
pub struct Macro {
    name: &'static str,
    /// The kinds of method that `derivant expand` hands to it.
    kinds: &'static [&'static str],
    examples: &'static [&'static str],
    emit: fn(&Method, &Declaration) -> Result<TokenStream>,
}

impl Macro {
    fn all() -> impl Iterator<Item = &'static Self> {
        [
            iteration::MACROS,
            ode::MACROS,
            quadrature::MACROS,
            stencil::MACROS,
            interpolation::MACROS,
            fourier::MACROS,
            roots::MACROS,
        ]
        .into_iter()
        .flatten()
    }

    /// The macro with this name, such as `ode`.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::all().find(|row| row.name == name)
    }

    /// A cheap request that it takes, and whose code has the same items as that of `request` if
    /// one does. The two are matched by how much of their beginnings they share.
    pub fn example(&self, request: &str) -> &'static str {
        let shared = |example: &&&str| {
            let length = example.bytes().zip(request.bytes()).take_while(|(a, b)| a == b).count();
            if length < 3 { 0 } else { length }
        };
        self.examples.iter().rev().max_by_key(shared).unwrap_or(&"")
    }

    /// The declaration of the method's type.
    pub fn emit(&self, method: &Method, declaration: &Declaration) -> Result<TokenStream> {
        (self.emit)(method, declaration)
    }
}

/// The source of a file that declares the method's solver, opening with the command that makes
/// it. Without a `name`, the family's is used.
#[cfg(feature = "export")]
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
    let kind = method.shape.kind();
    let declarer = Macro::all().find(|row| row.kinds.contains(&kind)).ok_or_else(|| {
        Error::input(format!("{} has no code", method.request()))
            .with_help("ask for its table instead")
    })?;
    let file = syn::parse2(declarer.emit(method, &Declaration::new(ident)?)?)
        .map_err(|error| Error::input(format!("the code for {name} is not valid Rust: {error}")))?;
    // The printer puts no blank line between items.
    let items =
        [(";\n    ///", ";\n\n    ///"), ("}\n    ///", "}\n\n    ///"), (";\n#[", ";\n\n#[")];
    let code = items
        .iter()
        .fold(prettyplease::unparse(&file), |code, (tight, spaced)| code.replace(tight, spaced));
    Ok(format!("// derivant expand '{}' --name {name}\n\n{code}", method.request()))
}
