//! A Chebyshev series with its proved bound.

use super::Parts;
use crate::analysis::interpolation::Approximation;
use crate::emit::constants::{doc, literal, named};
use crate::emit::items::{array, count, floats};
use crate::exact::Rational;
use crate::syntax::Expr;
use proc_macro2::TokenStream;
use quote::quote;

pub fn items(series: &Approximation, runtime: &TokenStream) -> Parts {
    let nearest =
        |row: &[Rational]| floats(&row.iter().cloned().map(Expr::from).collect::<Vec<_>>());
    let degree = series.coefficients.len() - 1;
    let mut items = array("INTERVAL", "The ends of the interval", &[], &nearest(&series.ends)?);
    let meaning =
        "The coefficient of each Chebyshev polynomial, with the interval mapped to -1..=1";
    items.extend(array("COEFFICIENTS", meaning, &[], &nearest(&series.coefficients)?));
    items.extend(count("DEGREE", "The degree of the series.", degree));
    let meaning = "A proved bound on the absolute error of `at`, all rounding included";
    items.extend(named(quote!(pub), "BOUND", meaning, &series.bound)?);
    let map = nearest(&series.map()?)?;
    let (middle, scale) = (literal(map[0]), literal(map[1]));
    let meaning = doc("The formula at `x`, to within `BOUND`. It is NaN outside the interval.");
    items.extend(quote! {
        #meaning
        #[inline]
        pub fn at(x: f64) -> f64 {
            let series = #runtime::interpolation::kernel::Series {
                interval: Self::INTERVAL,
                middle: #middle,
                scale: #scale,
                coefficients: &Self::COEFFICIENTS,
            };
            series.at(x)
        }
    });
    Ok((format!("a series of degree {degree} that errs by at most {}.", series.bound), items))
}
