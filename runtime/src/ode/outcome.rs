//! How an integration ends.

use core::fmt;

/// The work that has been done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Steps that were accepted.
    pub steps: usize,
    /// Steps that were tried again shorter.
    pub rejections: usize,
    /// Calls of the right-hand side, those for differenced Jacobians included.
    pub evaluations: usize,
    /// Jacobians, given or differenced.
    pub jacobians: usize,
    /// LU factorisations.
    pub factorisations: usize,
}

/// The state at one time: the end of the span, or an event.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution<Y> {
    /// The time.
    pub t: f64,
    /// The state.
    pub y: Y,
    /// The work so far.
    pub counts: Counts,
}

/// Why an integration stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The span of time is not finite.
    InvalidInterval,
    /// The initial state is not finite.
    InvalidState,
    /// A tolerance is negative or not finite.
    InvalidTolerance,
    /// The length or the number of the steps is not positive.
    InvalidStep,
    /// A time of output is outside the span, or has been left behind.
    InvalidTime,
    /// The absolute tolerances are not as many as the unknowns.
    SizeMismatch,
    /// The system is past the limit of 10,000 rows for a dense Jacobian.
    TooLarge,
    /// The tolerance is below the rounding error of `f64`.
    Rounding,
    /// The state or the right-hand side became infinite or NaN.
    NotFinite,
    /// The tolerance needs a step too short to advance the time, as at a blow-up.
    StepTooSmall,
    /// The steps ran out.
    TooManySteps,
    /// The matrix of an implicit step is singular.
    Singular,
    /// Newton's iteration did not solve an implicit step.
    NoConvergence,
}

/// A failure, with the last good state.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Error<Y> {
    /// The cause.
    pub kind: ErrorKind,
    /// The time that was reached.
    pub t: f64,
    /// The state at that time.
    pub y: Y,
    /// The work that was done.
    pub counts: Counts,
}

impl<Y> fmt::Display for Error<Y> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = match self.kind {
            ErrorKind::InvalidInterval => "the span of time is not finite",
            ErrorKind::InvalidState => "the initial state is not finite",
            ErrorKind::InvalidTolerance => "a tolerance is negative or not finite",
            ErrorKind::InvalidStep => "the length and the number of the steps must be positive",
            ErrorKind::InvalidTime => "a time of output is out of order or outside the span",
            ErrorKind::SizeMismatch => "the absolute tolerances are not as many as the unknowns",
            ErrorKind::TooLarge => {
                "the system is past the limit of 10,000 rows for a dense Jacobian"
            }
            ErrorKind::Rounding => "the tolerance is below the rounding error of f64",
            ErrorKind::NotFinite => "the state or its slope is not finite",
            ErrorKind::StepTooSmall => {
                "the step is too small; the solution may blow up, or an unknown near zero may need an absolute tolerance"
            }
            ErrorKind::TooManySteps => {
                "the steps ran out; raise max_steps, or use an implicit method if the problem is stiff"
            }
            ErrorKind::Singular => "the matrix of the implicit step is singular",
            ErrorKind::NoConvergence => "Newton's iteration does not converge",
        };
        match self.counts {
            Counts { steps: 0, rejections: 0, evaluations: 0, .. } => f.write_str(cause),
            Counts { steps, .. } => write!(f, "{cause} (at t = {:?} after {steps} steps)", self.t),
        }
    }
}

impl<Y: fmt::Debug> core::error::Error for Error<Y> {}
