//! From data to a polynomial or a spline.

use super::dot;
use crate::interpolation::{CubicSpline, Ends, Error, Polynomial};
use core::array::from_fn;

/// Turns the differences of order `k - 1` into those of order `k`, with zeros after them.
#[inline]
fn difference<const N: usize>(
    row: &mut [f64; N],
    k: usize,
    factors: &[f64; N],
    derivatives: &[usize; N],
    values: &[f64; N],
) {
    for i in 0..N - k {
        let is_one_node = derivatives[i + k] >= k;
        let top = if is_one_node { values[i - derivatives[i] + k] } else { row[i + 1] - row[i] };
        row[i] = top * factors[i];
    }
    row[N - k..].fill(0.0);
}

/// The table of divided differences, a row for each order.
#[inline]
pub fn differences<const N: usize>(
    factors: &[[f64; N]; N],
    derivatives: &[usize; N],
    values: &[f64; N],
) -> [[f64; N]; N] {
    let mut row = [0.0; N];
    from_fn(|k| {
        difference(&mut row, k, &factors[k], derivatives, values);
        row
    })
}

/// The interpolant whose coefficients are the first column of that table.
#[inline]
pub fn newton<const N: usize>(
    centres: &'static [f64; N],
    factors: &[[f64; N]; N],
    derivatives: &[usize; N],
    values: &[f64; N],
) -> Polynomial<N> {
    let mut row = [0.0; N];
    let coefficients = from_fn(|k| {
        difference(&mut row, k, &factors[k], derivatives, values);
        row[0]
    });
    Polynomial { coefficients, alpha: centres, beta: &[] }
}

/// The fit in the orthogonal polynomials that `alpha` and `beta` define.
#[inline]
pub fn least_squares<const N: usize, const M: usize>(
    alpha: &'static [f64],
    beta: &'static [f64],
    projection: &[[f64; M]; N],
    values: &[f64; M],
) -> Polynomial<N> {
    Polynomial { coefficients: from_fn(|k| dot(&projection[k], values)), alpha, beta }
}

/// `weights` takes the slopes of the chords, and then those of clamped ends, to those at the knots.
#[inline]
pub fn spline<const N: usize, const M: usize>(
    knots: &[f64; N],
    widths: &[f64],
    weights: &[[f64; M]; N],
    values: &[f64; N],
    ends: Ends,
) -> Result<CubicSpline<[f64; N]>, Error> {
    CubicSpline::solved(*knots, *values, ends, |values| {
        let data: [f64; M] = from_fn(|j| match ends {
            Ends::Clamped(slopes) if j >= N - 1 => slopes[j - (N - 1)],
            _ => (values[j + 1] - values[j]) / widths[j],
        });
        from_fn(|i| dot(&weights[i], &data))
    })
}
