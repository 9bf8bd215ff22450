//! How an iteration ends.

use core::fmt;

/// The state that an iteration reached.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The steps taken. The matrix was applied once more than this.
    pub steps: usize,
    /// The Euclidean norm of the residual of the iterate that is left in `x`.
    pub residual: f64,
}

/// Why an iteration failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The matrix, the right side and `x` are not all of one size.
    SizeMismatch,
    /// A tolerance is negative or not finite.
    InvalidTolerance,
    /// The input or a product holds an infinity or a NaN.
    NotFinite,
    /// The residual grew, which it cannot do by much if the bounds on the spectrum are right.
    Diverged,
    /// The steps ran out before the tolerance was met.
    TooManySteps,
}

/// A failure, with the state that was reached. The last iterate is left in `x`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Error {
    /// The cause.
    pub kind: ErrorKind,
    /// How far the iteration got. The residual is NaN if none was computed.
    pub report: Report,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Report { steps, residual } = self.report;
        match self.kind {
            ErrorKind::SizeMismatch => {
                f.write_str("the matrix, the right side and x differ in size")
            }
            ErrorKind::InvalidTolerance => f.write_str("a tolerance is negative or not finite"),
            ErrorKind::NotFinite => write!(f, "a value is infinite or NaN after {steps} steps"),
            ErrorKind::Diverged => write!(
                f,
                "the residual grew to {residual:e} in {steps} steps: the spectrum is outside the bounds given"
            ),
            ErrorKind::TooManySteps => write!(
                f,
                "the residual is still {residual:e} after {steps} steps: the bounds may be wrong, or the tolerance below the rounding error"
            ),
        }
    }
}

impl core::error::Error for Error {}
