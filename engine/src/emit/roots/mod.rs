//! Root finders.

mod equation;
mod polynomial;
mod tape;

use super::constants::doc;
use super::items::{quoted, unit_struct};
use super::{Declaration, Macro};
use crate::analysis::roots::{Polynomial, System};
use crate::error::Result;
use crate::methods::Method;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub(super) static MACROS: &[Macro] = &[Macro {
    name: "roots",
    kinds: &["root-finder", "system-root-finder", "real-polynomial"],
    examples: &[
        "newton(x)",
        "halley(x)",
        "fixed_point(x/2)",
        "newton_system([x, y], [x, y])",
        "horner(x)",
        "bairstow(x)",
    ],
    emit: roots,
}];

/// What differs between the kinds of problem.
struct Parts {
    summary: &'static str,
    /// The type's own items, and those beside it.
    items: TokenStream,
    beside: TokenStream,
}

/// How a problem's parameters are declared and handed on. All is empty if it has none.
#[derive(Default)]
struct Parameters {
    constant: TokenStream,
    declared: TokenStream,
    passed: TokenStream,
    /// The fields of a struct that holds them, a value for those, and the way to pass them from it.
    fields: TokenStream,
    held: TokenStream,
    own: TokenStream,
}

impl Parameters {
    fn new(names: &[String]) -> Self {
        if names.is_empty() {
            return Self::default();
        }
        let count = Literal::usize_unsuffixed(names.len());
        Self {
            constant: quote! {
                #[doc = " The names of the parameters, in the order in which they are passed."]
                pub const PARAMETERS: [&'static str; #count] = [#(#names),*];
            },
            declared: quote!(parameters: [f64; #count],),
            passed: quote!(parameters,),
            fields: quote!(([f64; #count])),
            held: quote!((parameters)),
            own: quote!(self.0,),
        }
    }
}

/// The signature's end for a function that searches for a root of the type `x`.
fn outcome(x: TokenStream) -> TokenStream {
    quote!(core::result::Result<roots::Root<#x>, roots::Error<#x>>)
}

fn failing(text: &str) -> TokenStream {
    doc(&format!(
        "{text} `options` is a `Tolerance`, or `Options`.\n\n# Errors\n\nIf no root is confirmed \
         to that tolerance. The error holds the cause and the last iterate."
    ))
}

fn roots(method: &Method, declaration: &Declaration) -> Result<TokenStream> {
    let Declaration { name, runtime, .. } = declaration;
    let Parts { summary, items, beside } = if let Ok(system) = method.shape_as::<System>("") {
        equation::system(system)?
    } else if let Ok(polynomial) = method.shape_as::<Polynomial>("") {
        polynomial::parts(polynomial)?
    } else {
        equation::single(method.shape_as("a root finder")?)?
    };
    let request = quoted(method);
    let unit_struct = unit_struct(declaration, &format!("`{request}`: {summary}"));
    Ok(quote! {
        #unit_struct

        #[allow(dead_code, unused_imports, unused_variables)]
        #[allow(clippy::approx_constant, clippy::eq_op, clippy::let_and_return, clippy::neg_multiply)]
        const _: () = {
            use #runtime::roots::{self, kernel};

            impl #name {
                #items
            }
            #beside
        };
    })
}
