//! A rule with an embedded one, and what the two say about one interval.

use super::rule::{Rule, Span};

/// How many units in the last place of the sum of magnitudes are put down to rounding.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// A rule for the weight 1 on [-1, 1], with one of lower degree on some of the same nodes.
#[derive(Clone, Copy, Debug)]
pub struct Pair<'a> {
    pub(super) rule: Rule<'a>,
    embedded: &'a [f64],
    /// Whether the rule's error falls at least as fast as the power 3/2 of the embedded one's.
    is_far_better: bool,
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
        Self { rule, embedded, is_far_better }
    }

    /// From the integrand's `values` at the nodes. The rules are taken to differ by `least` at least.
    ///
    /// The estimate is that of QUADPACK (Piessens and others, 1983): with d the difference between
    /// the rules and s the integral of |f - its mean|, it is s min(1, (200 d/s)^(3/2)). That is above
    /// d while f is not yet resolved, and is let fall below d only for a pair that has earned it.
    pub(super) fn measure(&self, span: &Span, values: &[f64], least: f64) -> Measure {
        let total = |weights: &[f64], term: &dyn Fn(f64, f64) -> f64| {
            weights.iter().zip(values).map(|(&w, &y)| term(w, y)).sum::<f64>()
        };
        let sum = total(self.rule.weights, &|w, y| w * y);
        let difference = (sum - total(self.embedded, &|w, y| w * y)).abs().max(least);
        let spread = total(self.rule.weights, &|w, y| (w * (y - 0.5 * sum)).abs());
        let rounding = ROUNDING * total(self.rule.weights, &|w, y| (w * y).abs());
        let ratio = (200.0 * difference / spread).min(1.0);
        let mut error = spread * ratio * libm::sqrt(ratio);
        if !self.is_far_better || ratio == 1.0 {
            error = error.max(difference);
        }
        let error = if difference <= rounding { rounding } else { error.max(rounding) };
        Measure { value: span.half * sum, error: span.half * error, rounding: span.half * rounding }
    }
}
