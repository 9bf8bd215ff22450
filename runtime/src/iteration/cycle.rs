//! Cycles of steps x += (d - Ax)/γⱼ.

use super::outcome::require;
use super::run::{self, Plan};
use super::update::Formula;
use super::{Error, Operator, Options, Report, Solver};
use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::PI;
use core::iter::repeat_n;

/// The limits that `iteration!` has too.
const MAX_NODES: usize = 4096;
const MAX_REPEATS: f64 = 10_000.0;

/// A cycle of steps x += (d - Ax)/γⱼ for Ax = d.
///
/// With a tolerance it is repeated, and the residual is judged at the end of a cycle. For once
/// through, give `Options::steps(cycle.length())`.
#[derive(Clone, Debug)]
pub struct Cycle {
    steps: Cow<'static, [f64]>,
    /// How many more times the last step is taken.
    repeats: usize,
    rate: f64,
}

impl Cycle {
    /// The cycle with these γⱼ, in this order. `rate` is the factor by which one whole cycle
    /// shrinks the error; only the stopping rule uses it.
    pub fn new(steps: impl Into<Cow<'static, [f64]>>, rate: f64) -> Self {
        Self { steps: steps.into(), repeats: 0, rate }
    }

    /// Takes the last step `times` times in each cycle, and at least once.
    #[must_use]
    pub fn repeat_last(self, times: u32) -> Self {
        Self { repeats: times.saturating_sub(1) as usize, ..self }
    }

    /// The steps in one cycle.
    pub fn length(&self) -> usize {
        self.steps.len().saturating_add(self.repeats)
    }

    /// The factor by which one whole cycle shrinks the error.
    pub fn rate(&self) -> f64 {
        self.rate
    }
}

impl<M: Operator> Solver<M> for Cycle {
    fn solve<'a>(
        &self,
        mut matrix: M,
        right: &[f64],
        x: &mut [f64],
        options: impl Into<Options<'a>>,
    ) -> Result<Report, Error> {
        require(!self.steps.is_empty() && self.steps.iter().all(|gamma| gamma.is_normal()))?;
        let last = repeat_n(&self.steps[self.steps.len() - 1], self.repeats);
        let factors = self.steps.iter().chain(last).map(|gamma| 1.0 / gamma).cycle();
        let plan = Plan { period: self.length(), ..Plan::new(Some(self.rate)) };
        run::solve(plan, matrix.fits(x.len()), right, x, options.into(), |run, x, workspace| {
            run.alternate(&mut matrix, x, workspace, factors, |factor| Formula::OneStep { factor })
        })
    }
}

/// Richardson's iteration with its best factor, for eigenvalues in [lo, hi].
///
/// # Errors
///
/// Unless 0 < lo ≤ hi.
pub fn richardson(lo: f64, hi: f64) -> Result<Cycle, Error> {
    chebyshev_cycle(lo, hi, 1)
}

/// The Chebyshev cycle of `n` steps for eigenvalues in [lo, hi], in an order that is stable.
///
/// # Errors
///
/// Unless 0 < lo ≤ hi and 1 ≤ n ≤ 4,096.
pub fn chebyshev_cycle(lo: f64, hi: f64, n: usize) -> Result<Cycle, Error> {
    require(0.0 < lo && lo <= hi && hi.is_finite() && (1..=MAX_NODES).contains(&n))?;
    // With sin² in place of a cosine, the smallest nodes keep their relative accuracy.
    let sine = |j| libm::sin(PI * (2 * j + 1) as f64 / (4 * n) as f64);
    let unit: Vec<_> = (0..n).map(sine).map(|sine| sine * sine).collect();
    let order = if n.is_power_of_two() { lebedev_finogenov(n) } else { leja(&unit) };
    let steps: Vec<_> = order.into_iter().map(|j| lo + (hi - lo) * unit[j]).collect();
    let rate = 1.0 / libm::cosh(2.0 * n as f64 * libm::atanh(libm::sqrt(lo / hi)));
    Ok(Cycle::new(steps, rate))
}

fn lebedev_finogenov(n: usize) -> Vec<usize> {
    let mut order = vec![0];
    while order.len() < n {
        order = order.iter().flat_map(|&j| [j, 2 * order.len() - 1 - j]).collect();
    }
    order
}

/// From the largest of `nodes`, which ascend in [0, 1], each next one has the greatest product of
/// distances to those before it. Stretched to a length of 4, those products stay in range.
fn leja(nodes: &[f64]) -> Vec<usize> {
    let mut products = vec![1.0; nodes.len()];
    let next = |&last: &usize| {
        products.iter_mut().zip(nodes).for_each(|(p, node)| *p *= 4.0 * (node - nodes[last]).abs());
        let ahead = |best: usize, j: usize| {
            if products[j] > products[best] * (1.0 + 1e-6) { j } else { best }
        };
        (0..nodes.len()).reduce(ahead)
    };
    core::iter::successors(nodes.len().checked_sub(1), next).take(nodes.len()).collect()
}

/// Bukhnikashvili's cycle for a symmetric matrix with its eigenvalues in [-big_n, -m] and
/// [m, big_m]: one step with γ = a < -big_n, and as many with γ = big_m as that allows.
///
/// # Errors
///
/// Unless 0 < m < big_n < big_m.
pub fn indefinite_cycle(m: f64, big_m: f64, big_n: f64) -> Result<Cycle, Error> {
    require(0.0 < m && m < big_n && big_n < big_m && (m / big_m).is_normal())?;
    // The error polynomial is equal at ±m if |a| = m coth(k atanh(m/M)).
    let angle = libm::atanh(m / big_m);
    let k = (libm::ceil(libm::atanh(m / big_n) / angle) - 1.0).clamp(1.0, MAX_REPEATS);
    let ratio = libm::tanh(k * angle);
    let rate = libm::exp(libm::log1p(ratio) + k * libm::log1p(-m / big_m));
    Ok(Cycle::new(vec![-m / ratio, big_m], rate).repeat_last(k as u32))
}
