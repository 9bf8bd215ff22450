//! Methods for any square matrix, through AᵀA, which is never formed.
//!
//! With y = d - Ax and r = Aᵀy, a step is dx = (e dx + r)/q and x += dx. Chebyshev steps ("T") take
//! q and e from bounds on the spectrum of AᵀA; minimal-error steps ("me", Craig's method) take them
//! from the norms of y and r. Each ‖r‖/‖y‖ bounds the smallest singular value from above.
//!
//! That bound falls slowly if the system has no solution. But the residuals of a minimal-error phase
//! are orthogonal, so their shortest mean s is known by scalars alone: ‖Aᵀs‖²/‖s‖² = q/w, where w
//! is the sum of ‖y‖²/‖yⱼ‖² over the phase. This bound shows such a system to be singular.
//!
//! Norms stand in place of their squares, so that the size of d does not matter.

use super::outcome::require;
use super::run::{self, End, Ended, Plan, Run};
use super::vector::Squares;
use super::{Error, ErrorKind, Options, Report, Solver, Stop, Transpose, Workspace};

/// A method on AᵀA for Ax = d: [`me_t`], [`minimal_errors`] or [`normal_chebyshev`]. A step takes
/// a product with A and one with Aᵀ.
///
/// The tolerance bounds the norm of the **error**, and a relative one is relative to `x`. It ends
/// in one of these ways:
///
/// | Outcome | Meaning |
/// |---|---|
/// | [`Stop::Tolerance`] | the error meets the tolerance, given [`at_least`](Self::at_least) |
/// | [`Stop::Estimate`] | it does if the smallest singular value is as estimated, which is from above |
/// | [`Stop::RoundingLevel`] | the residual is as small as its rounding errors |
/// | [`ErrorKind::Singular`] | the matrix is singular to working precision |
///
/// ```
/// use derivant::Tolerance;
/// use derivant::iteration::{Csr, Solver, Stop, me_t};
///
/// // The solution is (1, 1), but the estimate never sees the small singular value.
/// let a = Csr::new(&[0, 1, 2], &[0, 1], &[1.0, 1e-5])?;
/// let (d, tolerance) = ([1.0, 1e-5], Tolerance::relative(1e-4));
/// let mut x = [0.0; 2];
/// let report = me_t(1.0, 1)?.solve(a, &d, &mut x, tolerance)?;
/// assert!(report.stop == Stop::Estimate && x[1] < 0.01);
///
/// let report = me_t(1.0, 1)?.at_least(1e-5)?.solve(a, &d, &mut x, tolerance)?;
/// assert!(report.stop == Stop::Tolerance && (x[1] - 1.0).abs() < 2e-4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Normal {
    first: Mode,
    alternates: bool,
    norm: f64,
    nonzeros: usize,
    least: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mode {
    Chebyshev,
    MinimalErrors,
}

/// The me-T method, which alternates Chebyshev steps with minimal-error ones, and estimates the
/// smallest singular value as it goes.
///
/// `norm` bounds ‖A‖₂ from above, as √(‖A‖₁‖A‖∞) does. `nonzeros` is the most in a row or column,
/// which sets the level of rounding errors.
///
/// # Errors
///
/// Unless `norm` is between 1e-140 and 1e140.
pub fn me_t(norm: f64, nonzeros: usize) -> Result<Normal, Error> {
    require((1e-140..=1e140).contains(&norm))?;
    Ok(Normal { first: Mode::Chebyshev, alternates: true, norm, nonzeros, least: None })
}

/// The method of minimal errors on its own: conjugate gradients on AAᵀ.
///
/// # Errors
///
/// As for [`me_t`].
pub fn minimal_errors(norm: f64, nonzeros: usize) -> Result<Normal, Error> {
    Ok(Normal { first: Mode::MinimalErrors, alternates: false, ..me_t(norm, nonzeros)? })
}

/// Chebyshev semi-iteration on AᵀA, for singular values in [least, norm]. Only its stopping rule
/// takes inner products.
///
/// # Errors
///
/// As for [`me_t`] and [`Normal::at_least`].
pub fn normal_chebyshev(least: f64, norm: f64, nonzeros: usize) -> Result<Normal, Error> {
    Normal { alternates: false, ..me_t(norm, nonzeros)? }.at_least(least)
}

/// What is known after a step.
#[derive(Clone, Copy)]
struct State {
    /// The norm of y.
    residual: f64,
    /// ‖r‖/‖y‖, and the least so far.
    ratio: f64,
    smallest: f64,
    /// The error that is allowed, and the rounding error in y.
    allowed: f64,
    noise: f64,
}

impl Normal {
    /// Gives a lower bound on the singular values. It makes the stop a guarantee.
    ///
    /// # Errors
    ///
    /// Unless it is positive and at most the bound on the norm.
    pub fn at_least(self, least: f64) -> Result<Self, Error> {
        require(0.0 < least && least <= self.norm)?;
        Ok(Self { least: Some(least), ..self })
    }

    /// The relative rounding error of a product.
    fn delta(&self, run: &Run) -> f64 {
        self.nonzeros.max(1) as f64 * libm::sqrt(run.unknowns) * f64::EPSILON / 2.0
    }

    /// Sums the squares of y, r and x, and ends the run if they call for it.
    fn judge(&self, run: &mut Run, squares: [Squares; 3], smallest: f64) -> Result<State, End> {
        let [y, r, x] = run.total(squares).map(Squares::root);
        run.report.residual = y;
        if !(y + r + x).is_finite() {
            return Err(Err(ErrorKind::NotFinite));
        }
        // No solution is shorter than ‖d‖/‖A‖. For d = 0 the start gives the scale.
        let [right, start] = run.norms;
        let size = x.max(if right > 0.0 { right / self.norm } else { start });
        let (delta, ratio, first) = (self.delta(run), r / y, run.report.steps == 0);
        let allowed = run.options.tolerance.map_or(-1.0, |tolerance| tolerance.at_scale(size));
        let smallest = if first && ratio > 0.0 { smallest } else { smallest.min(ratio) };
        let (noise, asked) = (delta * self.norm * size, run.show(y));

        let too_small =
            self.least.is_some_and(|least| ratio + delta * self.norm < least * (1.0 - 1e-8));
        if y > noise && (ratio > self.norm * (1.0 + 1e-8 + delta) || too_small) {
            return Err(Err(ErrorKind::WrongBounds));
        }
        if self.least.is_some_and(|least| y + noise <= allowed * least) {
            return Err(Ok(Stop::Tolerance));
        }
        if y <= noise {
            return Err(Ok(Stop::RoundingLevel));
        }
        if smallest.min(ratio) <= libm::sqrt(delta) * self.norm {
            return Err(Err(ErrorKind::Singular));
        }
        if r <= noise * self.norm {
            return Err(Ok(Stop::RoundingLevel));
        }
        // The test on r alone, r ≤ allowed·smallest², implies this one.
        if self.least.is_none() && !first && y <= allowed * smallest {
            return Err(Ok(Stop::Estimate));
        }
        run.go_on(asked)?;
        Ok(State { residual: y, ratio, smallest, allowed, noise })
    }

    /// Whether a Chebyshev phase from here would take at most half of the steps that are left.
    fn has_room(&self, run: &Run, state: State) -> bool {
        let reduction = state.residual / state.noise.max(state.allowed * state.smallest);
        self.norm / state.smallest * libm::log(2.0 * reduction) <= run.steps_left() as f64
    }

    fn iterate(
        &self,
        run: &mut Run,
        matrix: &mut impl Transpose,
        x: &mut [f64],
        workspace: &mut Workspace,
    ) -> Ended {
        if run.options.preconditioner.is_some() {
            return Err(Err(ErrorKind::Preconditioned));
        }
        let [y, r, dx] = workspace.vectors(3, x.len());
        dx.fill(0.0);
        let fixed = self.first == Mode::Chebyshev && !self.alternates;
        let mut evaluate = |run: &mut Run, x: &[f64], r: &mut [f64], smallest| {
            let due = !fixed || run.is_due();
            let squares = run.residual(matrix, x, r, due, |start, block| {
                y[start..][..block.len()].copy_from_slice(block);
            });
            matrix.apply_transposed(y, r);
            run.report.products += 1;
            due.then(|| self.judge(run, [squares, Squares::of(r), Squares::of(x)], smallest))
                .transpose()
        };

        let (norm, hi) = (self.norm, self.norm * self.norm);
        let start = norm * core::f64::consts::FRAC_1_SQRT_2;
        // The lower end of the interval for Chebyshev steps, as a singular value.
        let (mut mode, mut low) = (self.first, self.least.filter(|_| fixed).unwrap_or(start));
        let mut state = evaluate(run, x, r, start)?.ok_or(Err(ErrorKind::NotFinite))?;
        loop {
            let (lo, shrink) = (low * low, (norm - state.smallest) / (norm + state.smallest));
            let (mut e, mut weight, mut goal) = (0.0, 2.0, 2.0 * state.residual / state.smallest);
            let mut w = 1.0;
            loop {
                let middle = f64::midpoint(lo, hi);
                let q =
                    if mode == Mode::Chebyshev { middle } else { state.ratio * state.ratio } - e;
                if q <= 0.0 {
                    // In exact arithmetic q is positive. A fresh phase makes it so.
                    break;
                }
                if mode == Mode::MinimalErrors && q <= w * self.delta(run) * hi {
                    return Err(Err(ErrorKind::Singular));
                }
                let (keep, factor, before) = (e / q, 1.0 / q, state.residual);
                for ((x, dx), r) in x.iter_mut().zip(&mut *dx).zip(&*r) {
                    *dx = keep * *dx + factor * r;
                    *x += *dx;
                }
                run.report.steps += 1;
                if let Some(now) = evaluate(run, x, r, state.smallest)? {
                    state = now;
                    run.schedule(state.residual, state.allowed * low);
                }
                let (quarter, fall) = ((hi - lo) / 4.0, state.residual / before);
                e = if mode == Mode::Chebyshev {
                    weight * quarter * (quarter / q)
                } else {
                    q * fall * fall
                };
                (weight, goal, w) = (1.0, goal * shrink, 1.0 + w * fall * fall);

                match mode {
                    _ if !self.alternates => {}
                    Mode::Chebyshev if goal <= state.allowed.max(state.noise / state.smallest) => {
                        mode = Mode::MinimalErrors;
                        break;
                    }
                    Mode::MinimalErrors
                        if state.ratio > low
                            && state.residual / norm >= goal
                            && self.has_room(run, state) =>
                    {
                        (mode, low) = (Mode::Chebyshev, state.smallest);
                        break;
                    }
                    _ => {}
                }
            }
        }
    }
}

impl<M: Transpose> Solver<M> for Normal {
    fn solve<'a>(
        &self,
        mut matrix: M,
        right: &[f64],
        x: &mut [f64],
        options: impl Into<Options<'a>>,
    ) -> Result<Report, Error> {
        let plan = Plan::new(self.least.map(|least| (self.norm - least) / (self.norm + least)));
        run::solve(plan, matrix.fits(x.len()), right, x, options.into(), |run, x, workspace| {
            self.iterate(run, &mut matrix, x, workspace)
        })
    }
}
