//! A solver for an iteration: its constants, and the runtime's loop that takes them.

mod kernel;
mod parts;

use super::constants::doc;
use super::items::{quoted, unit_struct};
use super::{Declaration, Macro};
use crate::analysis::iteration::Iteration;
use crate::error::{Error, Result};
use crate::methods::Method;
use parts::Parts;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub(super) static MACROS: &[Macro] = &[Macro {
    name: "iteration",
    kinds: &["iteration", "advice"],
    examples: &["chebyshev(rho = 0.9)", "gap_chebyshev(0, 0.001)"],
    emit: iteration,
}];

/// A unit struct with the method's constants, `solver` and `solve`.
fn iteration(method: &Method, declaration: &Declaration) -> Result<TokenStream> {
    let Declaration { name, runtime, .. } = declaration;
    if method.shape.kind() == "advice" {
        return Err(Error::input(format!("{} is a ranking, not one method", method.request()))
            .with_help("`derivant analyze` prints it; ask for a method that it names"));
    }
    let iteration = method.shape_as::<Iteration>("an iteration")?;
    iteration.require_numbers("floating-point coefficients need one")?;
    let module = quote!(#runtime::iteration);
    let Parts { items, solver_type, solver, bound, fixed_point, cost } =
        Parts::new(iteration, &module)?;

    let (problem, names) =
        if fixed_point { ("x = B x + g", ["b", "g"]) } else { ("A x = d", ["a", "d"]) };
    let [matrix, right] = names.map(|name| format_ident!("{name}"));
    let unit_struct = unit_struct(
        declaration,
        &format!(
            "Solves `{problem}` by `{}`.\n\nA step takes {cost}, and allocates nothing.",
            quoted(method)
        ),
    );
    let solve_doc = doc(&format!(
        "Solves `{problem}`, starting from `x` and leaving the last iterate there.\n\n# Errors\n\nIf the sizes differ, a value is not finite, the iteration diverges because the bounds on the spectrum are wrong, or the steps run out."
    ));
    Ok(quote! {
        #unit_struct

        #[allow(dead_code, clippy::approx_constant)]
        impl #name {
            #items

            #[doc = " The method as a value, for code that takes any `Solver`."]
            pub fn solver() -> #module::#solver_type {
                #solver
            }

            #solve_doc
            pub fn solve<'a>(
                #matrix: impl #module::#bound,
                #right: &[f64],
                x: &mut [f64],
                options: impl Into<#module::Options<'a>>,
            ) -> core::result::Result<#module::Report, #module::Error> {
                #module::Solver::solve(&Self::solver(), #matrix, #right, x, options)
            }
        }
    })
}
