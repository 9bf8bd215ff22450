//! The barycentric formula.

use core::array::from_fn;

/// The Lagrange basis at `x`, as terms and their common divisor.
#[inline]
fn terms<const N: usize>(nodes: &[f64; N], weights: &[f64; N], x: f64) -> ([f64; N], f64) {
    let distances = nodes.map(|node| x - node);
    let closer = |m: usize, j: usize| if distances[j].abs() < distances[m].abs() { j } else { m };
    let m = (1..N).fold(0, closer);
    // Measured against the nearest node, no term overflows, and at a node the basis is exact.
    let scale = 1.0 / weights[m];
    let mut terms: [f64; N] = from_fn(|j| distances[m] / distances[j] * (weights[j] * scale));
    terms[m] = 1.0;
    let (sum, size) = terms.iter().fold((0.0, 0.0), |(sum, size), t| (sum + t, size + t.abs()));
    if size <= 8.0 * f64::abs(sum) {
        return (terms, sum);
    }
    // The sum cancels, as it does beyond the nodes. It equals this product, which does not.
    let others = (0..N).filter(|&j| j != m);
    (terms, others.map(|j| (nodes[m] - nodes[j]) / distances[j]).product())
}

/// The Lagrange basis at `x`.
#[inline]
pub fn basis<const N: usize>(nodes: &[f64; N], weights: &[f64; N], x: f64) -> [f64; N] {
    let (terms, divisor) = terms(nodes, weights, x);
    terms.map(|term| term / divisor)
}

/// The polynomial through `values`, at `x`.
#[inline]
pub fn interpolate<const N: usize>(
    nodes: &[f64; N],
    weights: &[f64; N],
    values: &[f64; N],
    x: f64,
) -> f64 {
    let (terms, divisor) = terms(nodes, weights, x);
    super::dot(&terms, values) / divisor
}
