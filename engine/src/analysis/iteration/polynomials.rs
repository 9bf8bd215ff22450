//! The error polynomials of a semi-iteration: Q₀ = 1, Q₁ = t, Q(k+1) = qₖ t Qₖ + (1 - qₖ) Q(k-1).

use super::sketch::Sketch;
use super::{Bound, SemiIteration, float};
use crate::error::Result;
use crate::exact::{Poly, Ring, Surd};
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

    /// The maximum of the orthogonal polynomial of degree `steps`, which is its value at ρ.
    ///
    /// With u = (t² - σ)/τ = cos θ, one of even degree is a multiple of Tₖ(u). One of odd degree is
    /// a multiple of (a T(k+1)(u) + b Tₖ(u))/t, with a = Tₖ(v), b = T(k+1)(v) and v = σ/τ, since the
    /// numerator must vanish at t = 0. Its square is at most |a e^(iθ) + b|²/t², which is
    /// 2ab/τ - (v² - 1)/t². That bound rises with t, and at ρ it is attained.
    pub(super) fn orthogonal_maximum(&self, steps: usize) -> Result<Expr> {
        let [eps, rho] = self.gap()?;
        if steps <= MAX_EXPANDED {
            return self.formula(&error_at(self.exact(steps)?, &rho));
        }
        let (rate, n) = (self.rate()?, steps as u32);
        if rate == Expr::int(0) {
            return Ok(rate);
        }
        let even = |n| Bound::Chebyshev.after(&rate, n);
        if n % 2 == 0 || eps.is_zero() {
            return Ok(even(n));
        }
        let at_zero = self.formula(&((&rho - &eps) / (&rho + &eps)))?;
        let [over_a, over_b] = [n / 2, n / 2 + 1].map(|k| Bound::Chebyshev.after(&at_zero, k));
        let at_one = over_a.clone() / even(n - 1) + over_b.clone() / even(n + 1);
        Ok((over_a + over_b) / Expr::product(vec![self.formula(&rho)?, at_one]))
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
