//! B-splines, and cubic spline interpolation on fixed knots.

use super::Parts;
use super::arrays::{matrix, points, row, size, values};
use crate::analysis::interpolation::{BSplines, CubicSpline, Ends};
use crate::emit::constants::doc;
use crate::emit::items::count;
use proc_macro2::TokenStream;
use quote::quote;

pub fn basis(splines: &BSplines, module: &TokenStream) -> Parts {
    let (degree, order, length) = (splines.degree, splines.degree + 1, size(splines.count()));
    let mut items = points("KNOTS", "The knots", &splines.knots)?;
    let meaning = match splines.count() {
        1 => "Row `r` holds the Bézier ordinates of the piece after knot `r`.".to_owned(),
        _ => format!(
            "Row `{order}*i + r` holds the Bézier ordinates of B-spline `i` after knot `i + r`."
        ),
    };
    items.extend(matrix("BEZIER", &meaning, &splines.pieces(true)?, order)?);
    items.extend(count("DEGREE", "The degree of the pieces.", degree));
    let on_knots = quote!(#module::kernel::Splines { knots: &Self::KNOTS, pieces: &Self::BEZIER });
    let (meaning, coefficients, derivative) = match splines.is_cardinal {
        true => (
            "The sum of `coefficients[i] * B(x - i)`, for any number of coefficients.",
            quote!(&[f64]),
            quote!(#module::kernel::cardinal(&Self::BEZIER, coefficients, order, x)),
        ),
        false => (
            "The sum of the B-splines times `coefficients`. It is zero beyond the knots.",
            quote!(&[f64; #length]),
            quote!(let splines = #on_knots; splines.derivative(coefficients, order, x)),
        ),
    };
    items.extend(
        (!splines.is_cardinal)
            .then(|| count("COUNT", "How many B-splines there are.", splines.count())),
    );
    let meaning = doc(meaning);
    items.extend(quote! {
        #meaning
        #[inline]
        pub fn at(coefficients: #coefficients, x: f64) -> f64 {
            Self::derivative(coefficients, 0, x)
        }

        /// A derivative of that sum. At a knot it is that of the piece that starts there.
        #[inline]
        pub fn derivative(coefficients: #coefficients, order: usize, x: f64) -> f64 {
            #derivative
        }
    });
    if splines.is_cardinal {
        return Ok((
            format!("the uniform B-spline `B` of degree {degree}, and its shifts."),
            items,
        ));
    }
    items.extend(quote! {
        /// The value of each B-spline at `x`.
        #[inline]
        pub fn basis(x: f64) -> [f64; #length] {
            let splines = #on_knots;
            splines.basis(x)
        }
    });
    Ok((format!("the B-splines of degree {degree} on these knots."), items))
}

pub fn cubic(spline: &CubicSpline, module: &TokenStream) -> Parts {
    let mut items = points("KNOTS", "The knots", &spline.knots)?;
    items.extend(row("WIDTHS", "The distances between them", &spline.widths()?)?);
    let (slopes, ends, data, fault) = match spline.ends {
        Ends::Natural => (None, quote!(Natural), "", "If a number is not finite."),
        Ends::Clamped => (
            Some(quote!(slopes: [f64; 2])),
            quote!(Clamped(slopes)),
            " and then of the ends",
            "If a number is not finite.",
        ),
        Ends::Periodic => (
            None,
            quote!(Periodic),
            "",
            "If a number is not finite, or the last value is not the first.",
        ),
    };
    let weights = spline.weights()?;
    let meaning = format!("Row `i` takes the slopes of the chords{data} to the slope at knot `i`.");
    items.extend(matrix("WEIGHTS", &meaning, &weights, weights[0].len())?);
    items.extend(values(spline.values.as_ref())?);
    if !spline.end_slopes.is_empty() {
        items.extend(row("SLOPES", "The slopes that it gave for the ends", &spline.end_slopes)?);
    }
    let with = if slopes.is_some() { ", with `slopes` at the first and the last" } else { "" };
    let meaning =
        doc(&format!("The spline through `values` at the knots{with}.\n\n# Errors\n\n{fault}"));
    let length = size(spline.knots.len());
    items.extend(quote! {
        #meaning
        pub fn fit(
            values: &[f64; #length],
            #slopes
        ) -> core::result::Result<#module::CubicSpline<[f64; #length]>, #module::Error> {
            use #module::{Ends, kernel};
            kernel::spline(&Self::KNOTS, &Self::WIDTHS, &Self::WEIGHTS, values, Ends::#ends)
        }
    });
    Ok((format!("cubic spline interpolation with {} ends.", spline.ends.name()), items))
}
