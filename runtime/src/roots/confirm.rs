//! The proof that an equation has a root near a point: a change of sign that rounding cannot
//! explain, across an interval on which the function is continuous.

use super::ErrorKind;
use super::interval::Interval;
use super::real::Real;
use super::scalar::Equation;
use core::cmp::Ordering;

pub struct Witness<'a, E> {
    pub equation: &'a E,
    /// The ends of the user's bracket, past which the function may not be defined.
    pub limits: [f64; 2],
}

impl<E: Equation> Witness<'_, E> {
    /// The true value at a point is in this.
    pub fn at(&self, x: f64) -> Interval {
        self.equation.residual(Interval::exact(x))
    }

    pub fn is_exact_root(&self, x: f64) -> bool {
        self.at(x).sign() == Some(Ordering::Equal)
    }

    /// A point at most `radius` from `x` on one side, and the value there.
    fn probe(&self, x: f64, radius: f64, side: usize) -> (f64, Interval) {
        let (point, limit) = (x + [-radius, radius][side], self.limits[side]);
        let is_past = [point < limit, point > limit][side];
        let at_limit = is_past.then(|| (limit, self.at(limit)));
        let at_limit = at_limit.filter(|(_, value)| value.sign().is_some());
        at_limit.unwrap_or_else(|| (point, self.at(point)))
    }

    /// The distance from `x` within which there is a root, if these two probes show one.
    fn between(&self, x: f64, [low, high]: [(f64, Interval); 2]) -> Result<f64, ErrorKind> {
        let signs = low.1.sign().zip(high.1.sign()).ok_or(ErrorKind::Unconfirmed)?;
        let span = Interval::new(low.0, high.0);
        let range = self.equation.residual(span);
        if !range.is_defined() {
            Err(ErrorKind::Discontinuity)
        } else if signs.0 != signs.1 || signs.0.is_eq() {
            Ok((span - Interval::exact(x)).magnitude())
        } else if range.holds_zero() {
            Err(ErrorKind::Unconfirmed)
        } else {
            Err(ErrorKind::NoConvergence)
        }
    }

    /// A bound of at most `target` on the distance to a root, if one attempt finds it.
    pub fn within(&self, x: f64, target: f64) -> Option<f64> {
        let probes = [0, 1].map(|side| self.probe(x, target / 2.0, side));
        self.between(x, probes).ok().filter(|&error| error <= target)
    }

    /// A bound from the nearest points on each side at which the sign is certain.
    pub fn tightest(&self, x: f64) -> Result<f64, ErrorKind> {
        if self.is_exact_root(x) {
            return Ok(0.0);
        }
        let nearest = |side| {
            let mut radius = x.abs().next_up() - x.abs();
            // The radius overflows within 540 rounds, and then the point is not finite.
            loop {
                let (point, value) = self.probe(x, radius, side);
                if value.sign().is_some() || !point.is_finite() {
                    return (point, value);
                }
                radius *= if radius < 1e-12 * x.abs() { 2.0 } else { 16.0 };
            }
        };
        let probes = [0, 1].map(nearest);
        match probes.iter().all(|probe| probe.0.is_finite()) {
            true => self.between(x, probes),
            false => Err(ErrorKind::Unconfirmed),
        }
    }
}
