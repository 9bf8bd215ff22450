//! Values of the integrand away from the nodes, as witnesses against a piece's error estimate.
//!
//! Two rules on the same nodes are blind together: to a jump between an end and the outermost node,
//! and to a wave that keeps in step with equally spaced nodes. In both cases the integrand at some
//! other point is not what the values at the nodes predict.

use super::sum::sums;

/// The most nodes that a prediction uses.
const MAX_NODES: usize = 31;

/// The most by which a prediction may amplify errors in the values.
const MAX_GAIN: f64 = 100.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Witness {
    /// The first of the consecutive nodes that are used, and their number.
    first: usize,
    count: usize,
    /// The value of each one's Lagrange polynomial at the point.
    weights: [f64; MAX_NODES],
    /// The distance to the nearest node.
    pub gap: f64,
}

impl Witness {
    /// At `point`, from as many of the nearest of the ascending nodes as it is stable to use.
    pub const fn new(nodes: &[f64], point: f64) -> Self {
        let mut above = 0;
        while above < nodes.len() && nodes[above] < point {
            above += 1;
        }
        let mut witness =
            Self { first: above, count: 0, weights: [0.0; MAX_NODES], gap: f64::INFINITY };
        while witness.count < nodes.len() && witness.count < MAX_NODES {
            match witness.widened(nodes, point) {
                Some(wider) => witness = wider,
                None => break,
            }
        }
        witness
    }

    /// With the next nearest node, unless that gains too much.
    const fn widened(&self, nodes: &[f64], point: f64) -> Option<Self> {
        let (first, end) = (self.first, self.first + self.count);
        let is_below =
            end == nodes.len() || first > 0 && point - nodes[first - 1] <= nodes[end] - point;
        let new = if is_below { first - 1 } else { end };
        let gap = self.gap.min((point - nodes[new]).abs());
        let mut wider =
            Self { first: first - is_below as usize, count: self.count + 1, gap, ..*self };
        let (mut old, mut own, mut gain) = (first, 1.0, 0.0);
        while old < end {
            let weight =
                self.weights[old - first] * ((point - nodes[new]) / (nodes[old] - nodes[new]));
            own *= (point - nodes[old]) / (nodes[new] - nodes[old]);
            wider.weights[old - wider.first] = weight;
            (old, gain) = (old + 1, gain + weight.abs());
        }
        wider.weights[new - wider.first] = own;
        if gain + own.abs() > MAX_GAIN { None } else { Some(wider) }
    }

    /// How far `truth` is from the prediction, beyond what rounding explains.
    #[inline(always)]
    pub fn surprise(&self, values: &[f64], truth: f64) -> f64 {
        let terms = |[y, w]: [f64; 2]| [w * y, (w * y).abs()];
        // The usual case has a length that is known when this is compiled.
        let [prediction, size] = match self.uses_all(values.len()) {
            true => sums([values, &self.weights], terms),
            false => sums([&values[self.first..][..self.count], &self.weights], terms),
        };
        ((prediction - truth).abs() - 64.0 * f64::EPSILON * size).max(0.0)
    }

    /// Whether the prediction uses all of so many nodes, and so is of the embedded rule's order.
    pub fn uses_all(&self, nodes: usize) -> bool {
        self.count == nodes
    }
}
