//! What every solve shares: the checks on its input, the fused residual, and the stopping rule.

use super::operator::hand_over;
use super::options::Preconditioner;
use super::update::{Formula, MAX_DEPTH, depth, fixed_point_residual, wavefront};
use super::vector::Squares;
use super::{Error, ErrorKind, Operator, Options, Report, Stop, Workspace};
use core::convert::Infallible;

/// With right bounds a symmetric matrix's residual never grows. This much growth is allowed for
/// one that is only similar to a symmetric matrix, as Jacobi's is.
const MAX_GROWTH: f64 = 1e6;

const MAX_DEFAULT_STEPS: usize = 100_000_000;

/// How a loop ends, so that `?` can end it.
pub type End = Result<Stop, ErrorKind>;
pub type Ended = Result<Infallible, End>;

/// What the stopping rule knows of a method.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    /// The factor by which a period shrinks the error, if it is known.
    pub rate: Option<f64>,
    /// The steps in a period. Within one the residual means nothing.
    pub period: usize,
    /// Whether the matrix is the B of x = Bx + g.
    pub fixed_point: bool,
}

impl Plan {
    pub const fn new(rate: Option<f64>) -> Self {
        Self { rate, period: 1, fixed_point: false }
    }

    /// The logarithm of the rate of a step, or NaN.
    fn slope(self) -> f64 {
        let log = |rate: f64| libm::log(rate.clamp(f64::MIN_POSITIVE, 1.0 - f64::EPSILON));
        self.rate.map_or(f64::NAN, log) / self.period as f64
    }
}

pub struct Run<'a, 'o> {
    pub right: &'a [f64],
    pub options: Options<'o>,
    pub report: Report,
    plan: Plan,
    /// The number of unknowns on all machines.
    pub unknowns: f64,
    /// The norms of the right side and of the first x.
    pub norms: [f64; 2],
    /// The step at which the run is given up, and that by default.
    caps: [usize; 2],
    /// The residual that growth is judged from.
    first: f64,
    /// The step of the last check, and its residual.
    last: (usize, f64),
    next_check: usize,
}

/// Checks the input, runs `iterate`, and reports.
pub fn solve<'a, 'o>(
    plan: Plan,
    fits: bool,
    right: &'a [f64],
    x: &mut [f64],
    mut options: Options<'o>,
    iterate: impl FnOnce(&mut Run<'a, 'o>, &mut [f64], &mut Workspace) -> Ended,
) -> Result<Report, Error> {
    let mut own = Workspace::new();
    let workspace = options.workspace.take().unwrap_or(&mut own);
    let mut run = Run::new(plan, right, options);
    let Err(end) = match run.admit(fits && right.len() == x.len(), x, x.len()) {
        Ok(()) => iterate(&mut run, x, workspace),
        Err(kind) => Err(Err(kind)),
    };
    let report = run.report;
    end.map(|stop| Report { stop, ..report }).map_err(|kind| Error { kind, report })
}

impl<'a, 'o> Run<'a, 'o> {
    pub fn new(plan: Plan, right: &'a [f64], options: Options<'o>) -> Self {
        let (report, last) = (Report::START, (0, f64::NAN));
        let (unknowns, norms, caps) = (0.0, [0.0; 2], [0; 2]);
        Self {
            right,
            options,
            report,
            plan,
            unknowns,
            norms,
            caps,
            first: 0.0,
            last,
            next_check: 0,
        }
    }

    /// A fault on one machine goes through the sum, so that none is left waiting for it.
    pub fn admit(&mut self, fits: bool, x: &[f64], size: usize) -> Result<(), ErrorKind> {
        let fits = fits && self.options.preconditioner.as_ref().is_none_or(|m| m.fits(size));
        let counts = Squares([(!fits).into(), size as f64, 0.0]);
        let [counts, right, x] = self.total([counts, Squares::of(self.right), Squares::of(x)]);
        (self.unknowns, self.norms) = (counts.0[1], [right.root(), x.root()]);

        let usual = match self.plan.rate {
            Some(rate) if !rate.is_nan() => 10.0 * libm::log(1e-16) / self.plan.slope() + 1000.0,
            _ => 100.0 * self.unknowns + 10_000.0,
        };
        let usual = (usual as usize).min(MAX_DEFAULT_STEPS).next_multiple_of(self.plan.period);
        self.caps = [self.options.max_steps.unwrap_or(usual), usual];

        if counts.0[0] != 0.0 {
            Err(ErrorKind::SizeMismatch)
        } else if self.options.tolerance.is_some_and(|tolerance| !tolerance.is_valid()) {
            Err(ErrorKind::InvalidTolerance)
        } else if !self.norms.iter().all(|norm| norm.is_finite()) {
            Err(ErrorKind::NotFinite)
        } else {
            Ok(())
        }
    }

    /// Sums inner products over all machines.
    pub fn sum<const N: usize>(&mut self, mut parts: [f64; N]) -> [f64; N] {
        self.sum_in_place(&mut parts);
        parts
    }

    pub fn total<const N: usize>(&mut self, squares: [Squares; N]) -> [Squares; N] {
        let mut parts = squares.map(|squares| squares.0);
        self.sum_in_place(parts.as_flattened_mut());
        parts.map(Squares)
    }

    fn sum_in_place(&mut self, parts: &mut [f64]) {
        self.report.sums += 1;
        self.options.sum.iter_mut().for_each(|sum| sum(parts));
    }

    /// How many scratch vectors [`Self::correction`] needs.
    pub fn scratch_count(&self) -> usize {
        1 + usize::from(matches!(self.options.preconditioner, Some(Preconditioner::General(_))))
    }

    /// Hands the residual of `x` to `consume` in blocks, and returns its squares if it is to
    /// `measure` them.
    pub fn residual(
        &mut self,
        matrix: &mut dyn Operator,
        x: &[f64],
        scratch: &mut [f64],
        measure: bool,
        mut consume: impl FnMut(usize, &mut [f64]),
    ) -> Squares {
        let (right, fixed_point, mut squares) =
            (self.right, self.plan.fixed_point, Squares::default());
        self.report.products += 1;
        matrix.stream(x, scratch, &mut |start, block| {
            let rows = block.iter_mut().zip(&right[start..]);
            if fixed_point {
                rows.zip(&x[start..]).for_each(|((y, g), x)| *y = fixed_point_residual(*y, *x, *g));
            } else {
                rows.for_each(|(y, d)| *y = d - *y);
            }
            if measure {
                squares.add(block);
            }
            consume(start, block);
        });
        squares
    }

    /// The same as [`Self::residual`], but that `consume` gets it preconditioned.
    pub fn correction(
        &mut self,
        matrix: &mut dyn Operator,
        x: &[f64],
        [scratch, stored]: &mut [&mut [f64]; 2],
        measure: bool,
        mut consume: impl FnMut(usize, &mut [f64]),
    ) -> Squares {
        match self.options.preconditioner {
            None => self.residual(matrix, x, scratch, measure, consume),
            Some(Preconditioner::Diagonal(inverse)) => {
                self.residual(matrix, x, scratch, measure, |start, block| {
                    block.iter_mut().zip(&inverse[start..]).for_each(|(r, m)| *r *= m);
                    consume(start, block);
                })
            }
            Some(Preconditioner::General(_)) => {
                let squares = self.residual(matrix, x, scratch, measure, |start, block| {
                    stored[start..][..block.len()].copy_from_slice(block);
                });
                self.precondition(stored, scratch);
                hand_over(scratch, &mut consume);
                squares
            }
        }
    }

    /// M⁻¹r: in `z` if there is a preconditioner, and otherwise `r` itself.
    pub fn precondition<'v>(&mut self, r: &'v [f64], z: &'v mut [f64]) -> &'v [f64] {
        let Some(inverse) = &mut self.options.preconditioner else { return r };
        inverse.apply(r, z);
        z
    }

    /// Repeats `step(run, measure, current, old)`, which writes the next iterate over the one before
    /// the current one, and returns the current one's residual. `x` and `other` trade places.
    pub fn trade(
        &mut self,
        x: &mut [f64],
        other: &mut [f64],
        mut step: impl FnMut(&mut Self, bool, &mut [f64], &mut [f64]) -> Squares,
    ) -> Ended {
        other.copy_from_slice(x);
        let (mut current, mut old) = (x, other);
        loop {
            let due = self.is_due();
            let squares = step(self, due, current, old);
            if due && let Err(end) = self.check(squares) {
                if self.report.steps % 2 == 1 {
                    old.copy_from_slice(current);
                }
                return Err(end);
            }
            core::mem::swap(&mut current, &mut old);
            self.report.steps += 1;
        }
    }

    /// Steps by `formula(coefficient)`. Coefficients that end leave the last one in force.
    pub fn alternate(
        &mut self,
        matrix: &mut dyn Operator,
        x: &mut [f64],
        workspace: &mut Workspace,
        mut coefficients: impl Iterator<Item = f64>,
        formula: impl Fn(f64) -> Formula,
    ) -> Ended {
        let [other, first, second] = workspace.vectors(1 + self.scratch_count(), x.len());
        let (mut scratch, mut last) = ([first, second], 1.0);
        let reach = matrix.reach().filter(|_| self.options.preconditioner.is_none());
        self.trade(x, other, |run, due, current, old| {
            let mut next = || {
                last = coefficients.next().unwrap_or(last);
                formula(last)
            };
            if let Some(reach) = reach.filter(|_| !due) {
                let unchecked = run.steps_left().min(run.next_check - run.report.steps);
                let formulas =
                    &mut [Formula::OneStep { factor: 0.0 }; MAX_DEPTH][..depth(reach, unchecked)];
                formulas.fill_with(next);
                wavefront(
                    matrix,
                    reach,
                    formulas,
                    (run.right, run.plan.fixed_point),
                    [current, old],
                );
                run.report.products += formulas.len();
                run.report.steps += formulas.len() - 1;
                return Squares::default();
            }
            let (formula, current) = (next(), &*current);
            run.correction(matrix, current, &mut scratch, due, move |start, block| {
                formula.apply(&mut old[start..][..block.len()], &current[start..], |i| block[i]);
            })
        })
    }

    /// Whether the residual of this step must be measured.
    pub fn is_due(&self) -> bool {
        self.report.steps >= self.next_check || self.is_last()
    }

    pub fn is_last(&self) -> bool {
        self.steps_left() == 0
    }

    pub fn steps_left(&self) -> usize {
        self.caps[0].saturating_sub(self.report.steps)
    }

    /// The residual that meets the tolerance. With no tolerance, none does.
    pub fn target(&self) -> f64 {
        self.options.tolerance.map_or(-1.0, |tolerance| tolerance.at_scale(self.norms[0]))
    }

    /// Records the norm of the true residual.
    pub fn measured(&mut self, squares: Squares) -> f64 {
        self.report.residual = self.total([squares])[0].root();
        if self.report.steps == 0 {
            self.norms[0] = if self.norms[0] > 0.0 { self.norms[0] } else { self.report.residual };
            // A start at the solution leaves only rounding errors, which may grow.
            self.first = self.report.residual.max(1e-9 * self.norms[0]);
        }
        self.report.residual
    }

    /// Shows the monitor a residual, and returns whether it asks to stop.
    pub fn show(&mut self, residual: f64) -> bool {
        let report = Report { residual, ..self.report };
        self.options.monitor.as_mut().is_some_and(|monitor| monitor(report).is_break())
    }

    /// Ends the run if the monitor has `asked`, or the steps are used up.
    pub fn go_on(&self, asked: bool) -> Result<(), End> {
        match (asked, self.is_last(), self.options.tolerance) {
            (true, ..) => Err(Ok(Stop::Requested)),
            (_, true, None) => Err(Ok(Stop::Steps)),
            (_, true, Some(_)) => Err(Err(ErrorKind::TooManySteps)),
            _ => Ok(()),
        }
    }

    /// The stopping rule of a method with fixed coefficients.
    pub fn check(&mut self, squares: Squares) -> Result<(), End> {
        let residual = self.measured(squares);
        if !residual.is_finite() {
            return Err(Err(ErrorKind::NotFinite));
        }
        let (asked, steps) = (self.show(residual), self.report.steps);
        if residual <= self.target() {
            return Err(Ok(Stop::Tolerance));
        }
        // After many times the steps that convergence takes, any growth is divergence.
        let growth = if steps >= self.caps[1] { 2.0 } else { MAX_GROWTH };
        if steps.is_multiple_of(self.plan.period) && residual > growth * self.first {
            return Err(Err(ErrorKind::Diverged));
        }
        self.schedule(residual, self.target());
        self.go_on(asked)
    }

    /// Sets the next check half way to where `target` should be met, by the method's rate or by
    /// that just seen, whichever is faster. At most it doubles the steps, so that divergence is
    /// caught; at least it adds a sixty-fourth, so that a run that stalls has few checks.
    pub fn schedule(&mut self, residual: f64, target: f64) {
        let steps = self.report.steps;
        let seen = libm::log(residual / self.last.1) / (steps - self.last.0) as f64;
        let slope = self.plan.slope().min(seen);
        let left = if slope < 0.0 { libm::log(target / residual) / slope } else { f64::INFINITY };
        let gap = match &self.options {
            Options { check_every: Some(gap), .. } => *gap,
            Options { monitor: Some(_), .. } => 1,
            Options { tolerance: None, .. } => usize::MAX,
            _ => ((left / 2.0) as usize).clamp(steps / 64, steps.max(4)),
        };
        let next = steps.saturating_add(gap.max(1)).checked_next_multiple_of(self.plan.period);
        (self.last, self.next_check) = ((steps, residual), next.unwrap_or(usize::MAX));
    }
}
