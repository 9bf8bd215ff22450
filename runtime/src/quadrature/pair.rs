//! A rule with an embedded one, and what the two say about one interval.

use super::rule::{Rule, Span};
use super::sum::sums;
use super::witness::Witness;

/// How many units in the last place of the sum of magnitudes are put down to rounding.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// A point of [-1, 1] that no grid comes near: its distance from 1 is in the golden ratio.
pub(super) const OFF_GRID: f64 = -0.236_067_977_499_789_7;

/// A rule for the weight 1 on [-1, 1], with one of lower degree on some of the same nodes.
#[derive(Clone, Copy, Debug)]
pub struct Pair<'a> {
    pub(super) rule: Rule<'a>,
    embedded: &'a [f64],
    /// Whether the rule's error falls at least as fast as the power 3/2 of the embedded one's.
    is_far_better: bool,
    /// At the two ends. A rule with nodes there has no margins, but may have equally spaced nodes,
    /// so its first witness is off the grid.
    pub(super) witnesses: [Witness; 2],
    /// The least distance from an end to a node that is not on it.
    pub(super) margin: f64,
    /// The place of the node at 0.
    pub(super) centre: Option<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Measure {
    pub value: f64,
    pub error: f64,
    /// The part of the error that no narrower interval would remove.
    pub rounding: f64,
}

impl<'a> Pair<'a> {
    /// `embedded` has a weight for each node of `rule`, which is zero where it has no node.
    ///
    /// # Panics
    ///
    /// If the lengths differ. In a constant, that is a compile error.
    pub const fn new(
        rule: Rule<'a>,
        degree: u32,
        embedded: &'a [f64],
        embedded_degree: u32,
    ) -> Self {
        assert!(embedded.len() == rule.nodes.len(), "each node needs an embedded weight");
        let is_far_better =
            embedded_degree >= 9 && 2 * (degree as u64 + 1) >= 3 * (embedded_degree as u64 + 1);
        let (nodes, mut k, mut margin, mut centre) = (rule.nodes, 0, 1_f64, None);
        while k < nodes.len() {
            if nodes[k] == 0.0 {
                centre = Some(k);
            } else if nodes[k].abs() < 1.0 {
                margin = margin.min(1.0 - nodes[k].abs());
            }
            k += 1;
        }
        let first = if nodes[0] == -1.0 { OFF_GRID } else { -1.0 };
        let witnesses = [Witness::new(nodes, first), Witness::new(nodes, 1.0)];
        Self { rule, embedded, is_far_better, witnesses, margin, centre }
    }

    /// From the integrand's `values` at the nodes. The rules are taken to differ by `least` at least.
    ///
    /// The estimate is that of QUADPACK (Piessens and others, 1983): with d the difference between
    /// the rules and s the integral of |f - its mean|, it is s min(1, (200 d/s)^(3/2)). That is above
    /// d while f is not yet resolved, and is let fall below d only for a pair that has earned it.
    #[inline(always)]
    pub(super) fn measure(&self, span: &Span, values: &[f64], least: f64) -> Measure {
        let rows = [values, self.rule.weights, self.embedded];
        let [sum, embedded, size] = sums(rows, |[y, w, v]| [w * y, v * y, (w * y).abs()]);
        let (difference, rounding) = ((sum - embedded).abs().max(least), ROUNDING * size);
        let (value, floor) = (span.half * sum, span.half * rounding);
        if difference <= rounding {
            return Measure { value, error: floor, rounding: floor };
        }
        let [spread] = sums(rows, |[y, w, _]| [(w * (y - 0.5 * sum)).abs()]);
        let ratio = (200.0 * difference / spread).min(1.0);
        let mut error = spread * ratio * libm::sqrt(ratio);
        if !self.is_far_better || ratio == 1.0 {
            error = error.max(difference);
        }
        Measure { value, error: span.half * error.max(rounding), rounding: floor }
    }
}
