//! The error polynomials of a semi-iteration: Q₀ = 1, Q₁ = t, Q(k+1) = qₖ t Qₖ + (1 - qₖ) Q(k-1).

use super::peak::{Enclosure, certified, peak};
use super::sketch::Sketch;
use super::{Bound, SemiIteration, float};
use crate::error::Result;
use crate::exact::{Ball, Field, Poly, Ring, Surd};
use crate::syntax::Expr;

/// The most steps for which a maximum in closed form is multiplied out.
pub(super) const MAX_EXPANDED: usize = 32;

/// Qₙ(t), from the n coefficients q₀, q₁, ….
pub(super) fn error_at<T: Ring>(q: impl IntoIterator<Item = T>, t: &T) -> T {
    let (mut before, mut now) = (T::int(1), t.clone());
    for q in q.into_iter().skip(1) {
        let next = (now.clone() * t - &before) * &q + &before;
        before = std::mem::replace(&mut now, next);
    }
    now
}

/// Tₖ(u) and T(k+1)(u), by doubling.
fn chebyshev_pair(k: usize, u: &Ball) -> [Ball; 2] {
    if k == 0 {
        return [Ball::int(1), u.clone()];
    }
    let [low, high] = chebyshev_pair(k / 2, u);
    let between = (&low * &high).times_power_of_two(1) - u;
    let doubled = |t: Ball| t.power(2).times_power_of_two(1) - Ball::int(1);
    if k % 2 == 1 { [between, doubled(high)] } else { [doubled(low), between] }
}

/// The maximum of Q(2k+1) on [ε, ρ]. The even polynomials are Chebyshev's in t², and t Q(2k+1) is
/// the mean of its two neighbours that vanishes at 0.
fn odd_peak(k: usize, [eps, rho]: &[Ball; 2], bits: u64) -> Enclosure {
    let (sum, difference) = (rho.power(2) + eps.power(2), (rho - eps) * (rho + eps));
    let pair = |t: &Ball| -> Enclosure<_> {
        Ok(chebyshev_pair(k, &(t.power(2).times_power_of_two(1) - &sum).over(&difference)?))
    };
    let [low, high] = pair(&Ball::int(0))?;
    let odd = |t: &Ball| pair(t).and_then(|[a, b]| (b * &low - a * &high).over(t));
    peak(odd, 2 * k + 1, [eps, rho], bits)?.over(&odd(&Ball::int(1))?.abs())
}

impl SemiIteration {
    /// ε and ρ.
    pub(super) fn gap(&self) -> Result<[Surd; 2]> {
        let bound = |name| self.definition.bounds.iter().find(|bound| bound.0 == name);
        let value = |name| bound(name).map_or(Ok(Surd::int(0)), |bound| self.value(&bound.1));
        Ok([value("eps")?, value("rho")?])
    }

    /// The coefficients of the polynomial that `q` makes, in an eigenvalue of the user's matrix.
    pub(super) fn expanded(&self, q: Vec<Surd>) -> Result<Vec<Expr>> {
        let t = match &self.definition.scale {
            Some(scale) => vec![Surd::int(1), -self.value(scale)?],
            None => vec![Surd::int(0), Surd::int(1)],
        };
        let polynomial = error_at(q.into_iter().map(|q| Poly::new(vec![q])), &Poly::new(t));
        polynomial.coefficients().iter().map(|c| self.formula(c)).collect()
    }

    /// The maximum of the orthogonal polynomial of degree `steps`. One that is Chebyshev's, in t or
    /// in t², has it at ρ.
    pub(super) fn orthogonal_maximum(&self, steps: usize) -> Result<Expr> {
        let [eps, rho] = self.gap()?;
        if steps % 2 == 1 && steps > 1 && !eps.is_zero() && !eps.equals(&rho)? {
            let ends = [self.formula(&eps)?, self.formula(&rho)?];
            return certified(steps, ends, move |ends, bits| odd_peak(steps / 2, ends, bits));
        }
        if steps <= MAX_EXPANDED {
            return self.formula(&error_at(self.exact(steps)?, &rho));
        }
        Ok(Bound::Chebyshev.after(&self.rate()?, steps as u32))
    }

    /// The polynomial that `q` makes, for a plot.
    pub(super) fn sketched(&self, q: Vec<f64>) -> Result<Sketch> {
        let [eps, rho] = self.gap()?.map(|end| float(&self.formula(&end)?));
        let (eps, rho) = (eps?, rho?);
        let scale = self.definition.scale.as_ref().map(float).transpose()?;
        let place = |t: f64| scale.map_or(t, |scale| (1.0 + t) / scale);
        Ok(Sketch {
            variable: if scale.is_some() { "eigenvalue of A" } else { "eigenvalue of B" },
            spectrum: [[-rho, -eps], [eps, rho]].map(|part| part.map(place)).to_vec(),
            products: q.len(),
            decades: Box::new(move |x| {
                let t = scale.map_or(x, |scale| 1.0 - scale * x);
                let step = |(before, now), q: &f64| (now, q * (t * now - before) + before);
                q[1..].iter().fold((1.0, t), step).1.abs().log10()
            }),
        })
    }
}
