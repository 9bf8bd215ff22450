//! Semi-iterations: x(k+1) = qₖ (xₖ + s rₖ - x(k-1)) + x(k-1), after x₁ = x₀ + s r₀.
//!
//! For Ax = d the residual is r = d - Ax, and s maps the spectrum into (-1, 1) as that of
//! B = I - sA. For x = Bx + g it is r = Bx + g - x.

use super::outcome::require;
use super::run::{self, Plan};
use super::update::Formula;
use super::{Error, Operator, Options, Report, Solver};
use core::iter::{once, successors};

/// A semi-iteration, with the iterator `Q` over its coefficients.
#[derive(Clone, Debug)]
pub struct SemiIteration<Q> {
    scale: f64,
    plan: Plan,
    coefficients: Q,
}

impl<Q: Iterator<Item = f64> + Clone> SemiIteration<Q> {
    /// For Ax = d, where the coefficients q₁, q₂, … are those for B = I - `scale`·A. `rate` is the
    /// factor by which a step shrinks the error; only the stopping rule uses it. If the coefficients
    /// end, the last one is kept.
    pub const fn new(scale: f64, rate: f64, coefficients: Q) -> Self {
        Self { scale, plan: Plan::new(Some(rate)), coefficients }
    }

    /// Takes the matrix as the B of x = Bx + g, so that A is I - B.
    ///
    /// With the eigenvalues of B in [-ρ, ρ], use `chebyshev(1.0 - rho, 1.0 + rho)?.fixed_point()`.
    #[must_use]
    pub const fn fixed_point(mut self) -> Self {
        self.plan.fixed_point = true;
        self
    }

    /// The factor by which a step shrinks the error in the long run.
    pub fn rate(&self) -> f64 {
        self.plan.rate.unwrap_or(1.0)
    }
}

impl<M: Operator, Q: Iterator<Item = f64> + Clone> Solver<M> for SemiIteration<Q> {
    fn solve<'a>(
        &self,
        mut matrix: M,
        right: &[f64],
        x: &mut [f64],
        options: impl Into<Options<'a>>,
    ) -> Result<Report, Error> {
        let (scale, coefficients) = (self.scale, once(1.0).chain(self.coefficients.clone()));
        let update = move |q| Formula::TwoStep { q, scale };
        run::solve(
            self.plan,
            matrix.fits(x.len()),
            right,
            x,
            options.into(),
            |run, x, workspace| run.alternate(&mut matrix, x, workspace, coefficients, update),
        )
    }
}

/// The spectrum of B = I - scale·A, in [-ρ, -ε] ∪ [ε, ρ], with a = √(1 - ε²) and b = √(1 - ρ²).
struct Gap {
    scale: f64,
    eps: f64,
    rho: f64,
    a: f64,
    b: f64,
}

impl Gap {
    /// Only the part of the gap that is symmetric about the middle is used, which may be none.
    fn new(lo: f64, gap_lo: f64, gap_hi: f64, hi: f64) -> Result<Self, Error> {
        let scale = 2.0 / (lo + hi);
        require(0.0 < lo && [lo, gap_lo, gap_hi, hi].is_sorted() && scale.is_normal())?;
        // With u = 1 - t, 1 - t² is u(2 - u), in which nothing cancels.
        let (outer, inner) = (scale * lo, (scale * gap_lo.max(lo + (hi - gap_hi))).min(1.0));
        let [a, b] = [inner, outer].map(|u| libm::sqrt(u * (2.0 - u)));
        let rho = (hi - lo) / (hi + lo);
        Ok(Self { scale, eps: (1.0 - inner).min(rho), rho, a, b })
    }

    fn with<Q: Iterator<Item = f64> + Clone>(&self, coefficients: Q) -> SemiIteration<Q> {
        let rate = libm::sqrt((self.rho - self.eps) * (self.rho + self.eps)) / (self.a + self.b);
        SemiIteration::new(self.scale, rate, coefficients)
    }
}

/// Chebyshev semi-iteration for Ax = d, with the eigenvalues of A in [lo, hi].
///
/// # Errors
///
/// Unless 0 < lo ≤ hi.
pub fn chebyshev(
    lo: f64,
    hi: f64,
) -> Result<SemiIteration<impl Iterator<Item = f64> + Clone + use<>>, Error> {
    gap_chebyshev(lo, hi, hi, hi)
}

/// Desperat and Kiełbasiński's semi-iteration for Ax = d, with the eigenvalues of A in
/// [lo, gap_lo] and [gap_hi, hi]. It gains on [`chebyshev`] if the gap holds (lo + hi)/2.
///
/// # Errors
///
/// Unless 0 < lo ≤ gap_lo ≤ gap_hi ≤ hi.
pub fn gap_chebyshev(
    lo: f64,
    gap_lo: f64,
    gap_hi: f64,
    hi: f64,
) -> Result<SemiIteration<impl Iterator<Item = f64> + Clone + use<>>, Error> {
    let gap = Gap::new(lo, gap_lo, gap_hi, hi)?;
    // The monic error polynomials obey p(k+1) = t pₖ - σ cₖ p(k-1), so qₖ = 1/(1 - σ cₖ q(k-1)).
    // As those of even degree are Chebyshev's in t², c(2k) + c(2k+1) = 1 and c(2k-1) c(2k) = m,
    // but for c₁ = 1 and c₂ = 2m. Nothing cancels here when ρ is small.
    let (inner, outer) = (gap.eps * gap.eps, gap.rho * gap.rho);
    let sigma = f64::midpoint(inner, outer);
    let root_m = if sigma > 0.0 { (outer - inner) / (4.0 * sigma) } else { 0.0 };
    let m = root_m * root_m;
    let steps = successors(Some((1_u64, 1.0, 1.0 / (1.0 - sigma))), move |&(k, c, q)| {
        let c = match k {
            1 => 2.0 * m,
            _ if k % 2 == 0 => 1.0 - c,
            _ => m / c,
        };
        Some((k + 1, c, 1.0 / (1.0 - sigma * c * q)))
    });
    Ok(gap.with(steps.map(|(.., q)| q)))
}

/// [`chebyshev`] with the limit of its coefficients from the first step.
///
/// # Errors
///
/// Unless 0 < lo ≤ hi.
pub fn stationary(
    lo: f64,
    hi: f64,
) -> Result<SemiIteration<impl Iterator<Item = f64> + Clone + use<>>, Error> {
    gap_stationary(lo, hi, hi, hi)
}

/// [`gap_chebyshev`] with the two limits of its coefficients from the first step.
///
/// # Errors
///
/// Unless 0 < lo ≤ gap_lo ≤ gap_hi ≤ hi.
pub fn gap_stationary(
    lo: f64,
    gap_lo: f64,
    gap_hi: f64,
    hi: f64,
) -> Result<SemiIteration<impl Iterator<Item = f64> + Clone + use<>>, Error> {
    let gap @ Gap { eps, rho, a, b, .. } = Gap::new(lo, gap_lo, gap_hi, hi)?;
    let even = 2.0 / (1.0 + a * b + eps * rho);
    let odd = 4.0 / ((a + b) * (a + b) * even);
    Ok(gap.with([odd, even].into_iter().cycle()))
}
