//! Interpolation, fitting and approximation.

mod approximation;
mod arrays;
mod filter;
mod polynomials;
mod splines;

use super::items::{declared, quoted};
use super::{Declaration, Macro};
use crate::analysis::interpolation::Approximation;
use crate::error::{Error, Result};
use crate::methods::Method;
use proc_macro2::TokenStream;
use quote::quote;

/// The rest of a type's summary, and its items.
type Parts = Result<(String, TokenStream)>;

pub(super) static MACROS: &[Macro] = &[
    Macro {
        name: "interpolation",
        kinds: &[
            "barycentric",
            "newton-form",
            "least-squares",
            "b-spline",
            "cubic-spline",
            "filter",
        ],
        examples: &[
            "lagrange([0, 1])",
            "newton_interpolation([0, 1])",
            "hermite_interpolation([0, 1], [2, 2])",
            "least_squares([0, 1], 1)",
            "b_spline(1, [0, 1, 2])",
            "cubic_spline([0, 1])",
            "savitzky_golay(3, 1)",
        ],
        emit: interpolation,
    },
    Macro {
        name: "approximation",
        kinds: &["approximation"],
        examples: &["chebyshev_approximation(x^2, [0, 1], 1e-9)"],
        emit: approximation,
    },
];

fn interpolation(method: &Method, declaration: &Declaration) -> Result<TokenStream> {
    let runtime = &declaration.runtime;
    let (module, wanted) = (quote!(#runtime::interpolation), "an interpolant, a fit or a filter");
    let (summary, items) = match method.shape.kind() {
        "newton-form" => polynomials::newton(method.shape_as(wanted)?, &module)?,
        "least-squares" => polynomials::least_squares(method.shape_as(wanted)?, &module)?,
        "b-spline" => splines::basis(method.shape_as(wanted)?, &module)?,
        "cubic-spline" => splines::cubic(method.shape_as(wanted)?, &module)?,
        "filter" => filter::items(method.shape_as(wanted)?, &module)?,
        "approximation" => {
            return Err(Error::input("this is an approximation, with no data to interpolate")
                .with_help("use `approximation!`"));
        }
        _ => polynomials::barycentric(method.shape_as(wanted)?, &module)?,
    };
    Ok(declared(declaration, &format!("`{}`: {summary}", quoted(method)), items))
}

fn approximation(method: &Method, declaration: &Declaration) -> Result<TokenStream> {
    let series = method.shape_as::<Approximation>("a chebyshev_approximation")?;
    let (summary, items) = approximation::items(series, &declaration.runtime)?;
    Ok(declared(declaration, &format!("`{}`: {summary}", quoted(method)), items))
}
