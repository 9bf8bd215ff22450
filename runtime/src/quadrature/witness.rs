//! Values of the integrand away from the nodes, as witnesses against a piece's error estimate.
//!
//! Two rules on the same nodes are blind together: to a jump between an end and the outermost node,
//! and to a wave that keeps in step with equally spaced nodes. In both cases the integrand at some
//! other point is not what the values at the nodes predict.

use alloc::vec::Vec;

/// The most nodes that a prediction uses.
const MAX_NODES: usize = 31;

/// The most by which a prediction may amplify errors in the values.
const MAX_GAIN: f64 = 100.0;

pub(super) struct Witness {
    /// Nodes by their index, each with the value of its Lagrange polynomial at the point.
    terms: Vec<(usize, f64)>,
    /// The distance to the nearest node.
    pub gap: f64,
}

impl Witness {
    /// At `point`, from as many of the nearest nodes as it is stable to use.
    pub fn new(nodes: &[f64], point: f64) -> Self {
        let distance = |k: usize| (point - nodes[k]).abs();
        let (mut nearest, mut terms): (Vec<_>, Vec<_>) = ((0..nodes.len()).collect(), Vec::new());
        nearest.sort_by(|&i, &j| distance(i).total_cmp(&distance(j)));
        for &new in nearest.iter().take(MAX_NODES) {
            let factor =
                |own: usize, other: usize| (point - nodes[other]) / (nodes[own] - nodes[other]);
            let more = |&(old, weight): &(usize, f64)| (old, weight * factor(old, new));
            let last = (new, terms.iter().map(|&(old, _)| factor(new, old)).product::<f64>());
            if terms.iter().map(more).map(|term| term.1.abs()).sum::<f64>() + last.1.abs()
                > MAX_GAIN
            {
                break;
            }
            terms.iter_mut().for_each(|term| *term = more(term));
            terms.push(last);
        }
        Self { terms, gap: distance(nearest[0]) }
    }

    /// How far `truth` is from the prediction, beyond what rounding explains.
    pub fn surprise(&self, values: &[f64], truth: f64) -> f64 {
        let terms = || self.terms.iter().map(|&(k, weight)| weight * values[k]);
        let noise = 64.0 * f64::EPSILON * terms().map(f64::abs).sum::<f64>();
        ((terms().sum::<f64>() - truth).abs() - noise).max(0.0)
    }

    /// Whether the prediction uses all of so many nodes, and so is of the embedded rule's order.
    pub fn uses_all(&self, nodes: usize) -> bool {
        self.terms.len() == nodes
    }
}
