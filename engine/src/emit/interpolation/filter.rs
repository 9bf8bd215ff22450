//! A Savitzky-Golay filter: a stencil, with the rows for its edges.

use super::Parts;
use super::arrays::{floats, matrix};
use crate::analysis::interpolation::Filter;
use crate::emit::constants::doc;
use crate::emit::items::{array, count};
use crate::emit::stencil::sum;
use proc_macro2::TokenStream;
use quote::quote;

pub fn items(filter: &Filter, module: &TokenStream) -> Parts {
    let (&Filter { degree, derivative, .. }, window) = (filter, filter.offsets.len());
    let weights = filter.weights()?;
    let values = floats(&weights)?;
    let mut items = array("WEIGHTS", "The weights at the window's middle", &weights, &values);
    let is_odd = window % 2 == 1;
    if is_odd {
        let meaning =
            "Row `i` holds the weights of the first data at point `i`. The end mirrors them.";
        items.extend(matrix("EDGES", meaning, &filter.edges()?, window)?);
    }
    items.extend(count("DEGREE", "The degree of the fit.", degree));
    items.extend(count("DERIVATIVE", "The power of `h` that divides the sum.", derivative));
    items.extend(sum::functions(&weights, &values, derivative)?);
    let summary =
        format!("derivative {derivative} of the fit of degree {degree} to {window} points.");
    if !is_odd {
        let lack = "\n\nThe window's middle is between two points, so it has `at` and no `apply`.";
        return Ok((summary + lack, items));
    }
    let apply = doc(
        "Filters `u`, whose spacing is `h`, into `out`. Near each end the fit to the outer window \
         is used.\n\n# Errors\n\nIf `u` is shorter than the window, the lengths differ, or `h` is \
         not a positive number.",
    );
    items.extend(quote! {
        #apply
        pub fn apply(u: &[f64], h: f64, out: &mut [f64]) -> core::result::Result<(), #module::Error> {
            #module::kernel::filter(Self::sum, &Self::EDGES, Self::DERIVATIVE, u, h, out)
        }
    });
    Ok((summary, items))
}
