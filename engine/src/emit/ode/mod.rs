//! A solver for ordinary differential equations: a unit struct with its functions, and
//! beside it, out of sight, its constants and its kernel.

mod explicit;
mod implicit;
mod multistep;
mod taylor;
mod terms;

use super::constants::doc;
use super::items::{quoted, unit_struct};
use super::{Declaration, Macro};
use crate::analysis::ode::{Multistep, Pair, Tableau, Taylor};
use crate::analysis::{Property, Shape};
use crate::error::{Error, Result};
use crate::exact::Precision;
use crate::methods::Method;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

pub(super) static MACROS: &[Macro] = &[Macro {
    name: "ode",
    kinds: &[
        "runge-kutta",
        "multistep",
        "predictor-corrector",
        "taylor",
        "variable-step",
        "order-conditions",
    ],
    examples: &["euler", "taylor(1, [x], [x])"],
    emit: ode,
}];

/// The part of a solver that depends on its method.
struct Kernel {
    /// Constants, and the implementation of one of the runtime's traits.
    items: TokenStream,
    /// Makes the stepper, given `y`, a reference to a state of the type `Y::State`.
    stepper: TokenStream,
    order: u32,
    /// Sentences for the doc comment.
    facts: Vec<String>,
}

/// Such as "1 stage" or "7 stages".
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// The kernel of any Runge-Kutta method, for the type `name`. The stepper calls that type `path`,
/// since a generic parameter may hide a name that the user chose.
fn runge_kutta(tableau: &Tableau, name: &Ident, path: &TokenStream) -> Result<Kernel> {
    if let Some(symbol) = tableau.symbol() {
        return Err(Error::input(format!("`{symbol}` has no value"))
            .with_help("a solver needs a number for it"));
    }
    if let Some(row) = tableau.orders.rows.iter().position(|row| row.order == 0) {
        let row = crate::analysis::ode::butcher::WEIGHTS[row];
        return Err(Error::input(format!("`{row}` does not sum to 1, so it has order 0")));
    }
    let butcher = &tableau.butcher;
    let mut kernel = match butcher.is_explicit() && butcher.opens_at_start() {
        true => explicit::kernel(tableau, name, path)?,
        false => implicit::kernel(tableau, name, path)?,
    };
    let (stages, order) = (tableau.stages(), tableau.order());
    let mut summary = format!(
        "It is {}, with {} and order {order}",
        tableau.structure(),
        counted(stages, "stage")
    );
    if order <= 8
        && let Ok(Property::Number(norm)) =
            tableau.property("error_norm", Some(Precision::Digits(3)))
    {
        summary += &format!("; its principal error norm is {norm}");
    }
    let notes = tableau.notes()?.into_iter().map(|note| {
        let (first, rest) = note.split_at(1);
        first.to_uppercase() + &rest.replace('[', "\\[").replace(']', "\\]") + "."
    });
    kernel.facts.splice(0..0, notes.chain([summary + "."]));
    Ok(kernel)
}

/// A unit struct with `solve`, `solver` and, but for a Taylor method, `ensemble`.
fn ode(method: &Method, declaration: &Declaration) -> Result<TokenStream> {
    let Declaration { name, runtime, .. } = declaration;
    method.check()?;
    let wanted = "a Runge-Kutta, multistep or Taylor method";
    let system = method.shape_as::<Taylor>(wanted).ok();
    let kernel = if let Some(system) = system {
        taylor::kernel(system)?
    } else if let Ok(pair) = method.shape_as::<Pair>(wanted) {
        multistep::kernel(&pair.corrector, Some(pair), name)?
    } else if let Ok(single) = method.shape_as::<Multistep>(wanted) {
        multistep::kernel(single, None, name)?
    } else {
        runge_kutta(method.shape_as::<Tableau>(wanted)?, name, &quote!(Self))?
    };
    let Kernel { items, stepper, order, facts } = kernel;

    let request = quoted(method);
    let unit_struct = unit_struct(
        declaration,
        &format!("Solves `y' = f(t, y)` by `{request}`.\n\n{}", facts.join(" ")),
    );
    let solve_doc = doc(
        "Integrates over `span` from `y0`. `options` is a `Tolerance`, or `Options` for fixed steps and the rest.\n\n# Errors\n\nIf an argument is unusable or the integration cannot go on. The error holds the last good state.",
    );
    let solver_doc = doc("The same integration, to be stepped, sampled or searched for events.");
    let common = quote!(span: impl Into<ode::Span>);
    let options = quote!(options: impl Into<ode::Options>);
    let functions = match system {
        Some(system) => {
            taylor::functions(system, [solve_doc, solver_doc], [common, options], &stepper)
        }
        None => quote! {
            #solve_doc
            pub fn solve<Y: ode::Initial>(f: impl FnMut(f64, &Y::View, &mut Y::View), #common, y0: Y, #options)
                -> core::result::Result<ode::Solution<Y::State>, ode::Error<Y::State>> {
                Self::solver(f, span, y0, options).finish()
            }

            #solver_doc
            pub fn solver<Y: ode::Initial, F: FnMut(f64, &Y::View, &mut Y::View)>(f: F, #common, y0: Y, #options)
                -> ode::Solver<Y::State, F, impl ode::Stepper<Y::State>> {
                let stepper = |y: &Y::State| #stepper;
                kernel::solver(stepper, f, span.into(), y0, options.into())
            }

            #[doc = " The same integration, to be solved from many initial values at once."]
            pub fn ensemble<const LEN: usize, F: Fn(f64, &[f64; LEN], &mut [f64; LEN])>(f: F, #common, #options)
                -> ode::Ensemble<LEN, F, impl ode::Stepper<[f64; LEN]>> {
                let stepper = |y: &[f64; LEN]| #stepper;
                kernel::ensemble(stepper, f, span.into(), options.into())
            }
        },
    };
    let order = number(order as usize);
    Ok(quote! {
        #unit_struct

        #[allow(dead_code, clippy::approx_constant)]
        const _: () = {
            use #runtime::ode::{self, kernel};

            impl #name {
                #[doc = " The order."]
                pub const ORDER: u32 = #order;
                #functions
            }
            #items
        };
    })
}
