//! A solver for a semi-iteration.

mod kernel;

use super::Declaration;
use super::constants::{doc, named, nearest};
use crate::analysis::iteration::SemiIteration;
use crate::analysis::{Property, Value};
use crate::error::{Error, Result};
use crate::exact::Fault;
use crate::methods::Method;
use crate::syntax::Expr;
use kernel::Kernel;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// A unit struct with the method's constants, its coefficients, and `solve`.
pub fn iteration(method: &Method, declaration: &Declaration) -> Result<TokenStream> {
    let Declaration { prefix, name, runtime } = declaration;
    let iteration = method.shape_as::<SemiIteration>("an iteration")?;
    iteration.require_numbers()?;
    let definition = &iteration.definition;
    let exact = |key: &str| -> Result<Expr> {
        match method.property(key, None)? {
            Property::Number(Value::Exact(expr)) => Ok(expr),
            _ => Err(Fault::Undecided.into()),
        }
    };

    let (mut constants, mut limits) = (TokenStream::new(), Vec::new());
    let period = definition.period.len();
    for (offset, key) in definition.limit_keys.iter().enumerate().take(period) {
        let index = match (period, offset) {
            (1, _) => "k".to_owned(),
            (_, 0) => format!("{period}k"),
            _ => format!("{period}k + {offset}"),
        };
        constants.extend(named(
            quote!(pub),
            key,
            &format!("The limit of q({index})"),
            &exact(key)?,
        )?);
        limits.push(format_ident!("{}", key.to_uppercase()));
    }
    let rate = "The factor by which a step shrinks the error in the long run";
    constants.extend(named(quote!(pub), "rate", rate, &exact("rate")?)?);

    let (problem, [matrix, right], scheme) = if definition.scale.is_some() {
        let scale = exact("scale")?;
        if !nearest(&Value::Exact(scale.clone()))?.is_normal() {
            return Err(
                Error::input("the spectrum is too large for `f64`").with_help("scale the system")
            );
        }
        constants.extend(named(quote!(pub), "scale", "The s in B = I - sA", &scale)?);
        ("A x = d", ["a", "d"], quote!(linear(Self::SCALE, Self::RATE, Self::coefficients())))
    } else {
        ("x = B x + g", ["b", "g"], quote!(fixed_point(Self::RATE, Self::coefficients())))
    };
    let Kernel { items, body, source } = Kernel::new(iteration, &limits)?;

    let summary = doc(&format!(
        "Solves `{problem}` by `{}`.\n\nA step takes one product with the matrix and 8 operations for each unknown, the residual's norm included, and allocates nothing.",
        method.request()
    ));
    let coefficients_doc =
        doc(&format!("The coefficients q(1), q(2), ... without end.\n\n{source}"));
    let solve_doc = doc(&format!(
        "Solves `{problem}`, starting from `x` and leaving the last iterate there.\n\n# Errors\n\nIf the sizes differ, a value is not finite, the iteration diverges because the bounds on the spectrum are wrong, or the steps run out."
    ));
    let [matrix, right] = [matrix, right].map(|name| format_ident!("{name}"));
    let module = quote!(#runtime::iteration);
    let parameters = quote!(#matrix: impl #module::Operator, #right: &[f64], x: &mut [f64], options: impl Into<#module::Options>);
    let result = quote!(core::result::Result<#module::Report, #module::Error>);
    Ok(quote! {
        #summary
        #[derive(Clone, Copy, Debug)]
        #prefix struct #name;

        #[allow(dead_code, clippy::approx_constant)]
        impl #name {
            #constants
            #items

            #coefficients_doc
            pub fn coefficients() -> impl Iterator<Item = f64> {
                #body
            }

            #solve_doc
            pub fn solve(#parameters) -> #result {
                Self::solve_in(#matrix, #right, x, options, &mut #module::Workspace::new())
            }

            #[doc = " The same as `solve`, with a workspace that is kept from one call to the next."]
            #[doc = ""]
            #[doc = " # Errors"]
            #[doc = ""]
            #[doc = " As for `solve`."]
            pub fn solve_in(#parameters, workspace: &mut #module::Workspace) -> #result {
                let method = #module::SemiIteration::#scheme;
                method.solve(#matrix, #right, x, options.into(), workspace)
            }
        }
    })
}
