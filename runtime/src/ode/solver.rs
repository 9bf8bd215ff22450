//! The loop that all methods share: choose a step, try it, and keep it or try again.

use super::plan::{Steps, fixed_time, is_last, is_too_short, plan};
use super::state::is_finite;
use super::stepper::{Closures, Step};
use super::{Counts, Error, ErrorKind, Options, Solution, Span, State, Stepper};
use crate::Arithmetic;
use crate::cpu::Job;

/// An integration under way.
///
/// ```
/// # #[cfg(feature = "macros")] {
/// use derivant::Tolerance;
/// derivant::ode!(Radau = radau_iia(3));
///
/// let f = |t: f64, y: &[f64], dy: &mut [f64]| dy[0] = -1e6 * (y[0] - t.cos());
/// let mut solver = Radau::solver(f, 0.0..=3.0, vec![1.0], Tolerance::absolute(1e-8))
///     .with_jacobian(|_t, _y, jacobian| jacobian[0] = -1e6);
/// while solver.step().unwrap() {
///     assert!((solver.y()[0] - solver.t().cos()).abs() < 1e-5);
/// }
/// assert!(solver.counts().steps < 100);
/// # }
/// ```
pub struct Solver<Y: State, F, S, J = fn(f64, &<Y as State>::View, &mut [f64])> {
    problem: Closures<F, J>,
    pub(super) run: Run<Y, S>,
}

pub(super) struct Run<Y, S> {
    stepper: S,
    pub span: Span,
    steps: Steps,
    max_steps: usize,
    arithmetic: Arithmetic,
    t: f64,
    y: Y,
    /// The state at the start of the last step. An attempt overwrites it.
    other: Y,
    /// The start and the length of the last step.
    pub last: (f64, f64),
    /// The length of the next step, with its sign. Zero asks for an estimate.
    h: f64,
    /// The time through which events and output have been given.
    pub reported: f64,
    pub failure: Option<ErrorKind>,
}

impl<Y: State, F, S: Stepper<Y>> Solver<Y, F, S> {
    pub(super) fn new(stepper: S, f: F, span: Span, y: Y, options: &Options) -> Self {
        let planned = plan(options, span, y.as_ref(), stepper.control());
        let failure = planned.as_ref().err().copied().or(stepper.refusal());
        let ((steps, h), t) = (planned.unwrap_or((Steps::Fixed(0), 0.0)), span.start);
        let (other, max_steps) = (y.clone(), options.max_steps);
        Self {
            problem: Closures { f, jacobian: None, counts: Counts::default() },
            run: Run {
                stepper,
                span,
                steps,
                max_steps,
                arithmetic: options.arithmetic,
                t,
                y,
                other,
                last: (t, 0.0),
                h,
                reported: t,
                failure,
            },
        }
    }

    /// Gives an implicit method the Jacobian, in place of differences. It sets the entries of
    /// ∂f/∂y that are not zero: ∂fᵢ/∂yⱼ is at `i * n + j`.
    pub fn with_jacobian<J: FnMut(f64, &Y::View, &mut [f64])>(
        self,
        jacobian: J,
    ) -> Solver<Y, F, S, J> {
        let Closures { f, counts, .. } = self.problem;
        Solver { problem: Closures { f, jacobian: Some(jacobian), counts }, run: self.run }
    }
}

impl<Y, F, S, J> Solver<Y, F, S, J>
where
    Y: State,
    F: FnMut(f64, &Y::View, &mut Y::View),
    S: Stepper<Y>,
    J: FnMut(f64, &Y::View, &mut [f64]),
{
    /// The time that has been reached.
    pub fn t(&self) -> f64 {
        self.run.t
    }

    /// The state at that time.
    pub fn y(&self) -> &Y {
        &self.run.y
    }

    /// The work so far.
    pub fn counts(&self) -> Counts {
        self.problem.counts
    }

    #[cold]
    pub(super) fn error(&self, kind: ErrorKind) -> Error<Y> {
        Error { kind, t: self.run.t, y: self.run.y.clone(), counts: self.counts() }
    }

    /// Takes one step. It returns `false`, and takes none, once the end has been reached.
    ///
    /// # Errors
    ///
    /// Any [`ErrorKind`]. The solver then stays where it is, and gives the same error again.
    pub fn step(&mut self) -> Result<bool, Error<Y>> {
        let moves = self.begin();
        if moves {
            Self::dispatch(self.run.arithmetic, Once(self));
        }
        self.run.failure.map_or(Ok(moves), |kind| Err(self.error(kind)))
    }

    /// Whether there is a step to take. If so, it has a length.
    fn begin(&mut self) -> bool {
        let Self { problem, run } = self;
        let moves = run.failure.is_none() && run.t != run.span.end;
        if let Steps::Adaptive(adaptive) = &run.steps
            && moves
            && run.h == 0.0
        {
            run.h = adaptive.first_step(problem, run.span, &run.y);
        }
        moves
    }

    fn dispatch<W: Job>(arithmetic: Arithmetic, work: W) -> W::Output {
        if S::FUSES { work.dispatch(arithmetic) } else { work.run::<false>() }
    }

    /// Steps to the end, or once.
    #[inline(always)]
    fn advance<const FUSED: bool>(&mut self, once: bool) -> Result<(), ErrorKind> {
        let Self { problem, run } = self;
        let Run { stepper, span, steps, max_steps, t, y, other, last, h: planned, .. } = run;
        // Each loop is written whole, so that neither pays for the other's branches.
        match steps {
            Steps::Fixed(count) => loop {
                let step = Step { t: *t, h: *planned, y, scale: None };
                stepper.attempt::<FUSED>(problem, step, other)?;
                if !is_finite(other.as_ref()) {
                    return Err(ErrorKind::NotFinite);
                }
                stepper.accept();
                core::mem::swap(y, other);
                problem.counts.steps += 1;
                *last = (*t, *planned);
                *t = fixed_time(*span, *planned, problem.counts.steps, *count);
                if once || *t == span.end {
                    return Ok(());
                }
            },
            Steps::Adaptive(adaptive) => {
                let mut cause = ErrorKind::StepTooSmall;
                loop {
                    if problem.counts.steps + problem.counts.rejections >= *max_steps {
                        return Err(ErrorKind::TooManySteps);
                    }
                    let mut reached = *t + *planned;
                    if is_last(*t, *planned, span.end) {
                        reached = seldom(span.end);
                    }
                    // This is the step that the rounded time really takes.
                    let h = reached - *t;
                    if is_too_short(*t, h) && reached != span.end {
                        return Err(cause);
                    }
                    let step = Step { t: *t, h, y, scale: Some(&adaptive.scale) };
                    let outcome = match stepper.attempt::<FUSED>(problem, step, other) {
                        Ok(error) if error.is_nan() || !is_finite(other.as_ref()) => {
                            Err(ErrorKind::NotFinite)
                        }
                        outcome => outcome,
                    };
                    cause = outcome.err().unwrap_or(ErrorKind::StepTooSmall);
                    let Ok(error @ ..=1.0) = outcome else {
                        problem.counts.rejections += 1;
                        *planned = h * adaptive.controller.rejected(outcome.ok());
                        continue;
                    };
                    let factor = adaptive.controller.accepted(stepper.control().pace, error, h);
                    if let (true, Some(factor)) = (stepper.accept(), factor) {
                        *planned = seldom(adaptive.limit(h * factor));
                    }
                    core::mem::swap(y, other);
                    problem.counts.steps += 1;
                    (*last, *t) = ((*t, h), reached);
                    if once || reached == span.end {
                        return Ok(());
                    }
                }
            }
        }
    }

    /// Runs to the end of the span, and lands exactly on it.
    ///
    /// # Errors
    ///
    /// Any [`ErrorKind`].
    pub fn finish(mut self) -> Result<Solution<Y>, Error<Y>> {
        if self.begin() { Self::dispatch(self.run.arithmetic, Rest(self)) } else { self.outcome() }
    }

    #[inline(always)]
    fn outcome(self) -> Result<Solution<Y>, Error<Y>> {
        let (Run { t, y, failure, .. }, counts) = (self.run, self.problem.counts);
        match failure {
            None => Ok(Solution { t, y, counts }),
            Some(kind) => Err(Error { kind, t, y, counts }),
        }
    }

    /// The state at a time within the last step, by dense output, or `None` for any other time.
    pub fn interpolate(&mut self, t: f64) -> Option<Y> {
        let mut out = self.run.y.clone();
        self.interpolate_into(t, &mut out).then_some(out)
    }

    pub(super) fn interpolate_into(&mut self, t: f64, out: &mut Y) -> bool {
        let Self { problem, run } = self;
        let (start, h) = run.last;
        if t == run.t {
            out.clone_from(&run.y);
            return true;
        }
        let within = run.failure.is_none() && (start.min(run.t)..=start.max(run.t)).contains(&t);
        if within {
            let step = Step { t: start, h, y: &run.other, scale: None };
            run.stepper.interpolate(problem, step, (run.t, &run.y), (t - start) / h, out);
        }
        within
    }
}

/// Keeps a branch that is seldom taken a branch, which the processor can run ahead of. The compiler
/// would compute both values and choose one, and the next step would wait for the choice.
#[inline(always)]
fn seldom(value: f64) -> f64 {
    core::hint::black_box(());
    value
}

/// One step.
struct Once<'a, T>(&'a mut T);

impl<Y, F, S, J> Job for Once<'_, Solver<Y, F, S, J>>
where
    Y: State,
    F: FnMut(f64, &Y::View, &mut Y::View),
    S: Stepper<Y>,
    J: FnMut(f64, &Y::View, &mut [f64]),
{
    type Output = ();

    #[inline(always)]
    fn run<const FUSED: bool>(self) {
        self.0.run.failure = self.0.advance::<FUSED>(true).err();
    }
}

/// All the steps that are left. It owns the solver, so that a small state stays in registers.
struct Rest<T>(T);

impl<Y, F, S, J> Job for Rest<Solver<Y, F, S, J>>
where
    Y: State,
    F: FnMut(f64, &Y::View, &mut Y::View),
    S: Stepper<Y>,
    J: FnMut(f64, &Y::View, &mut [f64]),
{
    type Output = Result<Solution<Y>, Error<Y>>;
    // Those instructions come with twice the registers.
    const WIDE: bool = true;

    #[inline(always)]
    fn run<const FUSED: bool>(self) -> Self::Output {
        let mut solver = self.0;
        solver.run.failure = solver.advance::<FUSED>(false).err();
        solver.outcome()
    }
}
