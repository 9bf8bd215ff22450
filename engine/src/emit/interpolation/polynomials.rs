//! One polynomial through, or near, data at fixed nodes.

use super::Parts;
use super::arrays::{matrix, points, require_numbers, row, size, values};
use crate::analysis::interpolation::{Lagrange, LeastSquares, Newton};
use crate::emit::constants::doc;
use crate::emit::items::count;
use crate::exact::Rational;
use crate::syntax::Expr;
use proc_macro2::TokenStream;
use quote::quote;

/// The binary exponent past which barycentric weights are brought back to about 1.
const MAX_UNSCALED: i64 = 200;

pub fn barycentric(lagrange: &Lagrange, module: &TokenStream) -> Parts {
    let Lagrange { nodes, weights, .. } = lagrange;
    let (n, nodes, given) =
        (nodes.len(), points("NODES", "The nodes", nodes)?, values(lagrange.values.as_ref())?);
    let weights = match weights[n / 2].enclose(64).map(|weight| weight.magnitude()) {
        Ok(exponent) if exponent.abs() > MAX_UNSCALED => {
            let scale = Expr::from(Rational::scaled(1.into(), 2, -exponent));
            let scaled = |weight: &Expr| match (weight.to_rational(), scale.to_rational()) {
                (Some(weight), Some(scale)) => (weight * scale).into(),
                _ => Expr::product(vec![scale.clone(), weight.clone()]),
            };
            let meaning = format!("The barycentric weights, times 2^{}", -exponent);
            row("WEIGHTS", &meaning, &weights.iter().map(scaled).collect::<Vec<_>>())?
        }
        _ => row("WEIGHTS", "The barycentric weights", weights)?,
    };
    let (degree, length) = (count("DEGREE", "The degree of the interpolant.", n - 1), size(n));
    let items = quote! {
        #nodes #weights #given #degree

        /// The polynomial that has `values` at the nodes, at `x`.
        #[inline]
        pub fn at(values: &[f64; #length], x: f64) -> f64 {
            #module::kernel::interpolate(&Self::NODES, &Self::WEIGHTS, values, x)
        }

        /// The Lagrange basis at `x`: the weight of each value in the interpolant.
        #[inline]
        pub fn basis(x: f64) -> [f64; #length] {
            #module::kernel::basis(&Self::NODES, &Self::WEIGHTS, x)
        }
    };
    Ok((format!("barycentric interpolation of degree {}.", n - 1), items))
}

pub fn newton(newton: &Newton, module: &TokenStream) -> Parts {
    let n = newton.centres.len();
    let centres = points("CENTRES", "The node of each datum", &newton.centres)?;
    let meaning = "Entry `[k][i]` is `1/(CENTRES[i + k] - CENTRES[i])`, or `1/k!` for one node.";
    let factors = matrix("FACTORS", meaning, &newton.factors()?, n)?;
    let (given, length) = (values(newton.values.as_ref())?, size(n));
    let degree = count("DEGREE", "The degree of the interpolant.", n - 1);
    let derivatives = newton.derivatives.iter().map(|&order| size(order));
    let table = doc(
        "The table of divided differences. Entry `[k][i]` is over the centres `i` to `i + k`, or \
         zero past the last.",
    );
    let items = quote! {
        #centres
        /// Which derivative each datum is.
        pub const DERIVATIVES: [usize; #length] = [#(#derivatives),*];
        #factors #given #degree

        /// The polynomial that matches the data, in Newton's form.
        #[inline]
        pub fn fit(values: &[f64; #length]) -> #module::Polynomial<#length> {
            #module::kernel::newton(&Self::CENTRES, &Self::FACTORS, &Self::DERIVATIVES, values)
        }

        #table
        pub fn differences(values: &[f64; #length]) -> [[f64; #length]; #length] {
            #module::kernel::differences(&Self::FACTORS, &Self::DERIVATIVES, values)
        }
    };
    let summary = format!("interpolation of degree {} by divided differences.", n - 1);
    Ok((summary + "\n\nA fit takes no division.", items))
}

pub fn least_squares(fit: &LeastSquares, module: &TokenStream) -> Parts {
    let nodes = points("NODES", "The nodes", &fit.nodes)?;
    let rows = fit.recurrence()?;
    require_numbers(&rows[2])?;
    let alpha = row("ALPHA", "The α in `p(k+1) = (x - α) p(k) - β p(k-1)`", &rows[0])?;
    let beta = row("BETA", "The β in that recurrence", &rows[1])?;
    let meaning = "Row `k` takes the data to their coefficient of `p(k)`.";
    let projection = matrix("PROJECTION", meaning, &rows[3..], fit.nodes.len())?;
    let (given, degree) =
        (values(fit.values.as_ref())?, count("DEGREE", "The fit's degree.", fit.degree));
    let (length, terms) = (size(fit.nodes.len()), size(fit.degree + 1));
    let items = quote! {
        #nodes #alpha #beta #projection #given #degree

        /// The polynomial that is closest to `values` at the nodes.
        #[inline]
        pub fn fit(values: &[f64; #length]) -> #module::Polynomial<#terms> {
            #module::kernel::least_squares(&Self::ALPHA, &Self::BETA, &Self::PROJECTION, values)
        }
    };
    let summary = format!(
        "the least-squares fit of degree {}, in polynomials that are orthogonal on the nodes.",
        fit.degree
    );
    Ok((summary, items))
}
