//! A polynomial by Horner's rule, and the factors that its roots are found from.

use super::tape::{Code, Tape};
use super::{Parameters, Parts};
use crate::analysis::roots::Polynomial;
use crate::emit::constants::{doc, literal};
use crate::emit::items::{array, count, floats};
use crate::error::{Error, Result};
use crate::exact::{Precision, Rounded};
use crate::syntax::Expr;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Below this, two `f64` do not hold a number to twice the precision of one.
const SMALLEST: f64 = 1e-290;

/// The nearest `f64` to a coefficient, and the nearest to what that leaves.
fn halves(coefficient: &Expr) -> Result<[f64; 2]> {
    let is_zero = *coefficient == Expr::int(0);
    match coefficient.round(Precision::DoubleDouble)? {
        Rounded::Pair(high, low) if is_zero || high.abs() >= SMALLEST => Ok([high, low]),
        _ => Err(Error::input(format!("the coefficient {} is too small", coefficient.brief()))
            .with_help("scale the unknown")),
    }
}

fn factor((row, power): &(Vec<Expr>, usize)) -> Result<TokenStream> {
    let parts = row.iter().map(halves).collect::<Result<Vec<_>>>()?;
    let is_exact = parts.iter().all(|part| part[1] == 0.0);
    let high = parts.iter().map(|part| literal(part[0]));
    let low = parts.iter().filter(|_| !is_exact).map(|part| literal(part[1]));
    let power = Literal::usize_unsuffixed(*power);
    Ok(quote!(kernel::Factor::new(&[#(#high),*], &[#(#low),*], #power)))
}

/// The body of `roots`. Coefficients that depend on parameters are computed in intervals, so that
/// the bounds on the roots allow for their rounding.
fn search(polynomial: &Polynomial, tape: &mut Tape) -> Result<TokenStream> {
    let Polynomial { parameters, rows, factors } = polynomial;
    if rows[0].iter().all(|coefficient| coefficient.symbols().is_empty()) {
        let factors = factors.iter().map(factor).collect::<Result<Vec<_>>>()?;
        return Ok(quote!(kernel::factored(&[#(#factors),*], options.into())));
    }
    let Parameters { declared, passed, .. } = Parameters::new(parameters);
    let all = rows[0].iter().map(|c| tape.value(c)).collect::<Result<Vec<_>>>()?;
    let Code { statements, results, .. } = tape.code(&all, true);
    let length = Literal::usize_unsuffixed(all.len());
    Ok(quote! {
        fn coefficients<T: kernel::Real>(#declared) -> [T; #length] {
            #statements
            [#(#results),*]
        }
        kernel::enclosed(coefficients(#passed), options.into())
    })
}

pub(super) fn parts(polynomial: &Polynomial) -> Result<Parts> {
    let Polynomial { parameters, rows, factors } = polynomial;
    let Parameters { constant, declared, .. } = Parameters::new(parameters);
    let mut items = count("DEGREE", "The degree.", polynomial.degree());
    items.extend(constant);
    if parameters.is_empty() {
        let meaning = "The coefficients, from the constant term up";
        items.extend(array("COEFFICIENTS", meaning, &rows[0], &floats(&rows[0])?));
    }

    let mut tape = Tape::vector(&[], parameters);
    let all = rows.iter().map(|row| tape.horner(row)).collect::<Result<Vec<_>>>()?;
    let Code { statements: first, results: value, cost } = tape.code(&all[..1], false);
    let Code { statements, results, cost: total } = tape.code(&all, false);
    let at_doc = doc(&format!("The value, in {cost}."));
    let all_doc = doc(&format!("The value and then its derivatives in order, in {total}."));
    let length = Literal::usize_unsuffixed(rows.len());
    items.extend(quote! {
        #at_doc
        #[inline]
        pub fn at(#declared x: f64) -> f64 {
            #first
            #(#value)*
        }

        #all_doc
        #[inline]
        pub fn derivatives(#declared x: f64) -> [f64; #length] {
            #statements
            [#(#results),*]
        }
    });
    if factors.is_empty() {
        return Ok(Parts { summary: "a polynomial, by Horner's rule.", items, beside: quote!() });
    }

    let search = search(polynomial, &mut tape)?;
    let degree = Literal::usize_unsuffixed(polynomial.degree());
    let zeros = quote!([roots::Zero; #degree]);
    let roots_doc = doc(
        "All the roots, in order of their real and then their imaginary parts. `options` is a \
         `Tolerance`, or `Options`.\n\n# Errors\n\nIf a root is not found to that tolerance, or a \
         coefficient cannot be used. The error holds the estimates.",
    );
    items.extend(quote! {
        #roots_doc
        #[allow(clippy::result_large_err)]
        pub fn roots(#declared options: impl Into<roots::Options>)
            -> core::result::Result<#zeros, roots::Error<#zeros>> {
            #search
        }
    });
    Ok(Parts { summary: "a polynomial's roots, by Bairstow's method.", items, beside: quote!() })
}
