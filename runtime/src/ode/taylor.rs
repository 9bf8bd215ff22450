//! Taylor-series methods, and the recurrences for the coefficients of functions of series.
//!
//! A step's error is judged by its defect: how far the polynomial's slope at the end is from f
//! there. Unlike the size of the last terms, that cannot vanish by accident.

use super::ErrorKind;
use super::control::{Control, Pace};
use super::stepper::{Advance, Problem, Step, dense_weight};

/// Each function gives coefficient `k` of its result, from the coefficients through `k` of its
/// arguments and those before `k` of `own`, the result itself.
pub mod series {
    /// `a b`.
    #[inline]
    pub fn product(a: &[f64], b: &[f64], k: usize) -> f64 {
        a[..=k].iter().zip(b[..=k].iter().rev()).map(|(a, b)| a * b).sum()
    }

    /// `a / b`.
    #[inline]
    pub fn quotient(a: &[f64], b: &[f64], own: &[f64], k: usize) -> f64 {
        (a[k] - (0..k).map(|j| own[j] * b[k - j]).sum::<f64>()) / b[0]
    }

    /// The series whose slope is `g` times that of `a`, for `k` above 0.
    #[inline]
    fn times_slope(a: &[f64], g: &[f64], k: usize) -> f64 {
        (1..=k).map(|j| j as f64 * a[j] * g[k - j]).sum::<f64>() / k as f64
    }

    /// The series whose slope is that of `a` over `g`, for `k` above 0.
    #[inline]
    fn over_slope(a: &[f64], g: &[f64], own: &[f64], k: usize) -> f64 {
        (a[k] - (1..k).map(|j| j as f64 * own[j] * g[k - j]).sum::<f64>() / k as f64) / g[0]
    }

    /// `a` to a constant power.
    #[inline]
    pub fn power(a: &[f64], p: f64, own: &[f64], k: usize) -> f64 {
        let term = |j: usize| (p * (k - j) as f64 - j as f64) * a[k - j] * own[j];
        if k == 0 { libm::pow(a[0], p) } else { (0..k).map(term).sum::<f64>() / (k as f64 * a[0]) }
    }

    /// The exponential.
    #[inline]
    pub fn exp(a: &[f64], own: &[f64], k: usize) -> f64 {
        if k == 0 { libm::exp(a[0]) } else { times_slope(a, own, k) }
    }

    /// The natural logarithm.
    #[inline]
    pub fn ln(a: &[f64], own: &[f64], k: usize) -> f64 {
        if k == 0 { libm::log(a[0]) } else { over_slope(a, a, own, k) }
    }

    /// The sine and the cosine.
    #[inline]
    pub fn sin_cos(a: &[f64], sin: &[f64], cos: &[f64], k: usize) -> (f64, f64) {
        if k == 0 { libm::sincos(a[0]) } else { (times_slope(a, cos, k), -times_slope(a, sin, k)) }
    }

    /// The arctangent, given `g` = 1 + a².
    #[inline]
    pub fn atan(a: &[f64], g: &[f64], own: &[f64], k: usize) -> f64 {
        if k == 0 { libm::atan(a[0]) } else { over_slope(a, g, own, k) }
    }

    /// The arcsine, given `g` = √(1 - a²).
    #[inline]
    pub fn asin(a: &[f64], g: &[f64], own: &[f64], k: usize) -> f64 {
        if k == 0 { libm::asin(a[0]) } else { over_slope(a, g, own, k) }
    }
}

/// `N` unknowns, each with `L` coefficients.
pub struct Expansion<E, const N: usize, const L: usize> {
    expand: E,
    coefficients: [[f64; L]; N],
    known: bool,
}

impl<E, const N: usize, const L: usize> Expansion<E, N, L> {
    pub fn new(expand: E) -> Self {
        Self { expand, coefficients: [[0.0; L]; N], known: false }
    }

    fn at(&self, h: f64) -> [f64; N] {
        self.coefficients.each_ref().map(|c| c[0] + dense_weight(&c[1..], h))
    }
}

impl<E, const N: usize, const L: usize> Advance<[f64; N]> for Expansion<E, N, L>
where
    E: FnMut(f64, &[f64; N]) -> [[f64; L]; N],
{
    fn control(&self) -> Control {
        Control { order: L as u32 - 1, pace: Pace::Explicit }
    }

    fn attempt<const FUSED: bool>(
        &mut self,
        problem: &mut impl Problem<[f64; N]>,
        Step { t, h, y, scale }: Step<'_, [f64; N]>,
        next: &mut [f64; N],
    ) -> Result<f64, ErrorKind> {
        if !core::mem::replace(&mut self.known, true) {
            problem.counts().evaluations += 1;
            self.coefficients = (self.expand)(t, y);
        }
        *next = self.at(h);
        let Some(scale) = scale else { return Ok(0.0) };
        let mut defect = [0.0; N];
        problem.eval(t + h, next, &mut defect);
        for (defect, c) in defect.iter_mut().zip(&self.coefficients) {
            let slope = (1..L).rev().fold(0.0, |sum, k| sum * h + k as f64 * c[k]);
            *defect = (*defect - slope) * h / L as f64;
        }
        Ok(scale.norm(&defect, y, next))
    }

    fn accept(&mut self) -> bool {
        self.known = false;
        true
    }

    fn forget(&mut self) {
        self.known = false;
    }

    fn interpolate(
        &mut self,
        _: &mut impl Problem<[f64; N]>,
        step: Step<'_, [f64; N]>,
        _: (f64, &[f64; N]),
        theta: f64,
        out: &mut [f64; N],
    ) {
        *out = self.at(theta * step.h);
    }
}
