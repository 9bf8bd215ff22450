//! The solver of one equation, or of a system.

use super::tape::{Code, Tape};
use super::{Parameters, Parts, failing, outcome};
use crate::analysis::roots::{Equation, Rule, System};
use crate::emit::constants::doc;
use crate::error::Result;
use crate::syntax::Expr;
use proc_macro2::Literal;
use quote::quote;

fn values<'a>(tape: &mut Tape, all: impl IntoIterator<Item = &'a Expr>) -> Result<Vec<usize>> {
    all.into_iter().map(|expr| tape.value(expr)).collect()
}

/// The formula in code quotes, if it is short.
fn quoted(expr: &Expr, otherwise: &str) -> String {
    Some(format!("`{expr}`")).filter(|text| text.len() <= 120).unwrap_or(otherwise.to_owned())
}

pub(super) fn single(equation: &Equation) -> Result<Parts> {
    let Equation { rule, unknown, parameters, derivatives } = equation;
    let Parameters { constant, declared, passed, fields, held, own } = Parameters::new(parameters);
    let mut tape = Tape::scalar(unknown, parameters);
    let needed = if *rule == Rule::FixedPoint { &derivatives[..1] } else { derivatives };
    let all = values(&mut tape, needed)?;
    let Code { statements, results, cost } = tape.code(&all[..1], true);
    let (value, outcome) = (&results[0], outcome(quote!(f64)));
    let options = quote!(options: impl Into<roots::Options>);
    let guess_doc = failing("A root, from a guess.");
    let mut items = quote! {
        #constant
        #guess_doc
        pub fn from_guess(#declared x: f64, #options) -> #outcome {
            kernel::solve(&RootProblem #held, kernel::Start::Guess(x), options.into())
        }
    };
    let mut beside = quote! {
        fn function<T: kernel::Real>(#declared x: T) -> T {
            #statements
            #value
        }
    };
    let function = quoted(&derivatives[0], "The function");
    let (summary, implementation);
    if *rule == Rule::FixedPoint {
        let step_doc = doc(&format!("The next iterate. {function} takes {cost}."));
        summary = "a fixed point, by repeated substitution.";
        items.extend(quote! {
            #step_doc
            pub fn step(#declared x: f64) -> f64 {
                function(#passed x)
            }
        });
        implementation = quote! {
            const IS_FIXED_POINT: bool = true;

            fn residual<T: kernel::Real>(&self, x: T) -> T {
                x - function(#own x)
            }

            fn step(&self, x: f64) -> kernel::Step {
                kernel::substitution(x, function(#own x))
            }
        };
    } else {
        let step;
        (summary, step) = match rule {
            Rule::Newton => ("a root, by Newton's iteration and bisection.", quote!(newton)),
            _ => ("a root, by Halley's iteration and bisection.", quote!(halley)),
        };
        let Code { statements, results, cost: total } = tape.code(&all, false);
        let count = Literal::usize_unsuffixed(results.len());
        let slopes = derivatives[1..].iter().zip(["its derivative", "the second derivative"]);
        let slopes: Vec<_> = slopes.map(|(slope, name)| quoted(slope, name)).collect();
        let [bracket_doc, at_doc, all_doc] = [
            failing("A root between two points at which the function has opposite signs."),
            doc(&format!("{function}, in {cost}.")),
            doc(&format!("The function, and then {}, in {total}.", slopes.join(" and "))),
        ];
        items.extend(quote! {
            #bracket_doc
            pub fn in_bracket(#declared bracket: core::ops::RangeInclusive<f64>, #options) -> #outcome {
                kernel::solve(&RootProblem #held, kernel::Start::Bracket(bracket), options.into())
            }

            #at_doc
            pub fn at(#declared x: f64) -> f64 {
                function(#passed x)
            }

            #all_doc
            pub fn derivatives(#declared x: f64) -> [f64; #count] {
                derivatives(#passed x)
            }

            #[doc = " The next iterate, with no bracket and no check."]
            pub fn step(#declared x: f64) -> f64 {
                kernel::#step(x, derivatives(#passed x)).next
            }
        });
        beside.extend(quote! {
            #[inline]
            fn derivatives(#declared x: f64) -> [f64; #count] {
                #statements
                [#(#results),*]
            }
        });
        implementation = quote! {
            fn residual<T: kernel::Real>(&self, x: T) -> T {
                function(#own x)
            }

            fn step(&self, x: f64) -> kernel::Step {
                kernel::#step(x, derivatives(#own x))
            }
        };
    }
    beside.extend(quote! {
        struct RootProblem #fields;

        impl kernel::Equation for RootProblem {
            #implementation
        }
    });
    Ok(Parts { summary, items, beside })
}

pub(super) fn system(system: &System) -> Result<Parts> {
    let System { unknowns, parameters, equations, jacobian } = system;
    let Parameters { constant, declared, passed, fields, held, own } = Parameters::new(parameters);
    let mut tape = Tape::vector(unknowns, parameters);
    let all = values(&mut tape, equations.iter().chain(jacobian.iter().flatten()))?;
    let (size, n) = (unknowns.len(), Literal::usize_unsuffixed(unknowns.len()));
    let Code { statements: first, results: residuals, cost } = tape.code(&all[..size], true);
    let Code { statements, results, cost: total } = tape.code(&all, true);
    let mut rows = results.chunks(size).map(|row| quote!([#(#row),*]));
    let (sides, outcome) = (rows.next(), outcome(quote!([f64; #n])));
    let [guess_doc, at_doc, jacobian_doc] = [
        failing("A root, from a guess."),
        doc(&format!("The left sides of the equations, in {cost}.")),
        doc(&format!(
            "A row of derivatives for each equation. With the left sides it takes {total}."
        )),
    ];
    let items = quote! {
        #[doc = " The names of the unknowns, in their order in `x`."]
        pub const UNKNOWNS: [&'static str; #n] = [#(#unknowns),*];
        #constant

        #guess_doc
        pub fn from_guess(#declared x: [f64; #n], options: impl Into<roots::Options>) -> #outcome {
            kernel::solve_system(&RootProblem #held, x, options.into())
        }

        #at_doc
        pub fn at(#declared x: [f64; #n]) -> [f64; #n] {
            function(#passed x)
        }

        #jacobian_doc
        pub fn jacobian(#declared x: [f64; #n]) -> [[f64; #n]; #n] {
            linearised(#passed x).1
        }
    };
    let beside = quote! {
        fn function<T: kernel::Real>(#declared x: [T; #n]) -> [T; #n] {
            #first
            [#(#residuals),*]
        }

        fn linearised<T: kernel::Real>(#declared x: [T; #n]) -> ([T; #n], [[T; #n]; #n]) {
            #statements
            (#sides, [#(#rows),*])
        }

        struct RootProblem #fields;

        impl kernel::System<#n> for RootProblem {
            fn residual<T: kernel::Real>(&self, x: [T; #n]) -> [T; #n] {
                function(#own x)
            }

            fn linearised<T: kernel::Real>(&self, x: [T; #n]) -> ([T; #n], [[T; #n]; #n]) {
                linearised(#own x)
            }
        }
    };
    Ok(Parts {
        summary: "a root of the system, by Newton's iteration with damping.",
        items,
        beside,
    })
}
