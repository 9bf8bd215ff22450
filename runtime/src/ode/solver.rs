//! The loop that all methods share: choose a step, try it, and keep it or try again.

use super::control::{Controller, Scale};
use super::options::Stepping;
use super::state::is_finite;
use super::stepper::{Closures, Step};
use super::{Counts, Error, ErrorKind, Options, Solution, Span, State, Stepper};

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

enum Steps {
    Fixed(usize),
    Adaptive { scale: Scale, controller: Controller, longest: f64 },
}

pub(super) struct Run<Y, S> {
    stepper: S,
    pub span: Span,
    steps: Steps,
    max_steps: usize,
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
    failure: Option<ErrorKind>,
}

/// The way to step, and the first step's length.
fn plan(
    options: &Options,
    span: Span,
    y: &[f64],
    controller: Controller,
) -> Result<(Steps, f64), &'static str> {
    let require = |holds: bool, reason| holds.then_some(()).ok_or(reason);
    let length = span.end - span.start;
    require(length.is_finite(), "the span of time is not finite")?;
    require(is_finite(y), "the initial state is not finite")?;
    let count = match options.stepping {
        Stepping::Count(count) => count,
        Stepping::Length(step) => {
            require(step > 0.0, "the length of a step must be positive")?;
            (libm::ceil(length.abs() / step * (1.0 - 1e-14)) as usize).max(1)
        }
        Stepping::Adaptive(tolerance) => {
            let (relative, common) = tolerance.parts();
            let each = options.absolute.as_deref();
            require(
                each.is_none_or(|each| each.len() == y.len()),
                "the absolute tolerances are not as many as the unknowns",
            )?;
            let absolute = || (0..y.len()).map(|i| each.map_or(common, |each| each[i]));
            require(
                tolerance.is_valid() && absolute().all(|x| x >= 0.0 && x.is_finite()),
                "a tolerance is negative or not finite",
            )?;
            let reachable = absolute().zip(y).all(|(bound, x)| bound > f64::EPSILON * x.abs());
            require(
                relative >= f64::EPSILON || reachable,
                "the tolerance is below the rounding error of f64",
            )?;
            require(
                options.max_step > 0.0 && options.first_step.is_none_or(|h| h > 0.0),
                "the length of a step must be positive",
            )?;
            let steps = Steps::Adaptive {
                scale: Scale::new(relative, absolute()),
                controller,
                longest: options.max_step,
            };
            return Ok((
                steps,
                options.first_step.map_or(0.0, |h| h.min(length.abs()).copysign(length)),
            ));
        }
    };
    require(count > 0, "there must be at least one step")?;
    Ok((Steps::Fixed(count), length / count as f64))
}

impl<Y: State, F, S: Stepper<Y>> Solver<Y, F, S> {
    pub(super) fn new(stepper: S, f: F, span: Span, y: Y, options: &Options) -> Self {
        let planned = plan(options, span, y.as_ref(), Controller::new(stepper.control()));
        let failure = match &planned {
            Err(reason) => Some(ErrorKind::Input(reason)),
            Ok((Steps::Fixed(count), _)) if *count > options.max_steps => {
                Some(ErrorKind::TooManySteps)
            }
            Ok(_) => stepper.refusal().map(ErrorKind::Input),
        };
        let ((steps, h), t) = (planned.unwrap_or((Steps::Fixed(0), 0.0)), span.start);
        let (other, max_steps) = (y.clone(), options.max_steps);
        Self {
            problem: Closures { f, jacobian: None, counts: Counts::default() },
            run: Run {
                stepper,
                span,
                steps,
                max_steps,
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
    #[inline]
    pub fn step(&mut self) -> Result<bool, Error<Y>> {
        if self.run.failure.is_none() {
            if self.run.t == self.run.span.end {
                return Ok(false);
            }
            self.run.failure = self.advance().err();
        }
        self.run.failure.map_or(Ok(true), |kind| Err(self.error(kind)))
    }

    #[inline]
    fn advance(&mut self) -> Result<(), ErrorKind> {
        let Self { problem, run } = self;
        let (t, Span { start, end }) = (run.t, run.span);
        let (h, reached) = match &mut run.steps {
            Steps::Fixed(count) => {
                run.stepper.attempt(
                    problem,
                    Step { t, h: run.h, y: &run.y, scale: None },
                    &mut run.other,
                )?;
                if !is_finite(run.other.as_ref()) {
                    return Err(ErrorKind::NotFinite);
                }
                run.stepper.accept();
                let done = problem.counts.steps + 1;
                (run.h, if done == *count { end } else { start + done as f64 * run.h })
            }
            Steps::Adaptive { scale, controller, longest } => {
                if run.h == 0.0 {
                    run.h =
                        controller.first_step(problem, t, &run.y, end - t, scale).copysign(end - t);
                }
                let mut cause = ErrorKind::StepTooSmall;
                loop {
                    if problem.counts.steps + problem.counts.rejections >= run.max_steps {
                        return Err(ErrorKind::TooManySteps);
                    }
                    let wanted =
                        if run.h.abs() > *longest { longest.copysign(run.h) } else { run.h };
                    let reached =
                        if (end - t).abs() <= 1.0001 * wanted.abs() { end } else { t + wanted };
                    // This is the step that the rounded time really takes.
                    let h = reached - t;
                    if reached != end && h.abs() <= (4.0 * f64::EPSILON * t.abs()).max(1e-300) {
                        return Err(cause);
                    }
                    let step = Step { t, h, y: &run.y, scale: Some(scale) };
                    let outcome = match run.stepper.attempt(problem, step, &mut run.other) {
                        Ok(error) if error.is_nan() || !is_finite(run.other.as_ref()) => {
                            Err(ErrorKind::NotFinite)
                        }
                        outcome => outcome,
                    };
                    if let Ok(error @ ..=1.0) = outcome {
                        let factor = controller.accepted(error, h);
                        run.h = if run.stepper.accept() { h * factor } else { h };
                        break (h, reached);
                    }
                    problem.counts.rejections += 1;
                    cause = outcome.err().unwrap_or(ErrorKind::StepTooSmall);
                    run.h = h * controller.rejected(outcome.ok());
                }
            }
        };
        core::mem::swap(&mut run.y, &mut run.other);
        (run.t, run.last) = (reached, (t, h));
        problem.counts.steps += 1;
        Ok(())
    }

    /// Runs to the end of the span, and lands exactly on it.
    ///
    /// # Errors
    ///
    /// Any [`ErrorKind`].
    pub fn finish(mut self) -> Result<Solution<Y>, Error<Y>> {
        while self.step()? {}
        Ok(Solution { t: self.run.t, counts: self.problem.counts, y: self.run.y })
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
