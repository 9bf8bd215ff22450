//! A semi-iteration with its limits in place of its coefficients, from q₁ on.

use super::peak::{certified, matrix_power, peak};
use super::polynomials::{MAX_EXPANDED, error_at};
use super::sketch::Sketch;
use super::{Bound, Envelope, Scheme, SemiIteration, float};
use crate::analysis::Property;
use crate::analysis::limit::Recurrence;
use crate::error::Result;
use crate::exact::{Ball, Precision, Ring, Surd};
use crate::syntax::{Expr, Function, Kind};

pub(crate) struct Stationary(pub SemiIteration);

impl Stationary {
    /// q₀ and on.
    fn coefficients(&self, count: usize) -> Result<Vec<Surd>> {
        let limits = self.0.limits()?;
        limits.iter().cycle().take(count).map(|q| self.0.value(q)).collect()
    }
}

impl Scheme for Stationary {
    fn keys(&self) -> Vec<&'static str> {
        let shown = |key: &&str| !["q", "omega", "work_ratio"].contains(key);
        self.0.keys().into_iter().filter(shown).collect()
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        self.0.property(key, precision)
    }

    fn notes(&self) -> Result<Vec<String>> {
        let coefficient = match self.0.definition.period.len() {
            1 => "q[k] = q_limit",
            _ => "q[k] = q_odd for odd k, and q_even for even k",
        };
        Ok(self.0.step_notes().into_iter().chain([coefficient.to_owned()]).collect())
    }

    fn error_note(&self) -> String {
        self.0.error_note()
    }

    fn recurrence(&self) -> Option<&Recurrence> {
        self.0.recurrence()
    }

    fn bounds(&self) -> Vec<Expr> {
        self.0.bounds()
    }

    /// A period has the factor r, and maps the spectrum to -1 ≤ u ≤ 1. After k periods the error
    /// polynomial is rᵏ Tₖ(u) + rᵏ⁻¹ (P - r u) U(k-1)(u), where P is that of one period. P - r u is
    /// linear in u, so it is largest at an end, and |U(k-1)| ≤ k.
    fn envelope(&self) -> Result<Envelope> {
        let ([eps, rho], period) = (self.0.gap()?, self.0.definition.period.len());
        let rate = self.0.rate()?;
        let (factor, q) = (rate.clone().power(period as u32), self.coefficients(period)?);
        let first = |t: &Surd| self.0.formula(&error_at(q.clone(), t));
        let inner = if period == 1 { -&rho } else { eps };
        let ends = [first(&rho)? - factor.clone(), first(&inner)? + factor.clone()];
        let [outer, inner] = ends.map(|end| Function::Abs.of(end));
        let bound = Bound::Linear { constant: factor, slope: Kind::Max(outer, inner).into() };
        Ok(Envelope { spans: period as u32, ..Envelope::new(rate, bound) })
    }

    fn polynomial(&self, steps: usize) -> Result<Vec<Expr>> {
        self.0.expanded(self.coefficients(steps)?)
    }

    fn maximum(&self, steps: usize) -> Result<Expr> {
        let [eps, rho] = self.0.gap()?;
        // With no gap, both terms of the envelope are largest at ρ.
        if steps == 1 || eps.is_zero() && steps <= MAX_EXPANDED {
            return self.0.formula(&error_at(self.coefficients(steps)?, &rho));
        }
        let Envelope { rate, spans, bound, .. } = self.envelope()?;
        if rate == Expr::int(0) {
            return Ok(rate);
        }
        if spans == 1 {
            return Ok(bound.after(&rate, steps as u32));
        }
        let q = self.coefficients(2)?;
        let [eps, rho, even, odd] = [&eps, &rho, &q[0], &q[1]].map(|x| self.0.formula(x));
        certified(steps, [eps?, rho?, even?, odd?], move |[eps, rho, even, odd], bits| {
            let (keep_even, keep_odd) = (Ball::int(1) - even, Ball::int(1) - odd);
            let at = |t: &Ball| {
                // From Q(2k) and Q(2k+1) to the next two.
                let (odd, even) = (odd * t, even * t);
                let second = [&even * &keep_odd, &even * &odd + &keep_even];
                let power = matrix_power(&[[keep_odd.clone(), odd], second], steps / 2);
                let [constant, linear] = &power[steps % 2];
                Ok(constant + linear * t)
            };
            peak(at, steps, [eps, rho], bits)
        })
    }

    fn sketch(&self, steps: usize) -> Result<Sketch> {
        let limits = self.0.limits()?;
        self.0.sketched(limits.iter().map(float).cycle().take(steps).collect::<Result<_>>()?)
    }
}
