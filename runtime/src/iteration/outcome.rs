//! How an iteration ends.

use core::fmt;

/// The state that an iteration reached.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// Why it stopped.
    pub stop: Stop,
    /// The steps taken. A sweep is one step.
    pub steps: usize,
    /// The products with the matrix or its transpose. A sweep through its rows counts as one.
    pub products: usize,
    /// How often inner products were summed. Those that are summed together count once.
    pub sums: usize,
    /// The Euclidean norm of the residual of the iterate that is left in `x`, or NaN if none was
    /// computed.
    pub residual: f64,
}

/// Why an iteration stopped, if it did not fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The tolerance is met.
    Tolerance,
    /// The error meets the tolerance if the smallest singular value is as estimated. The estimate
    /// is from above, so the error may be much larger. [`Normal`](super::Normal) stops so, and so
    /// does [`estimate_spectrum`](super::estimate_spectrum) once its ends have settled.
    Estimate,
    /// The residual is as small as its own rounding errors, so more steps would not help. The
    /// tolerance is not shown to be met.
    RoundingLevel,
    /// The steps of [`Options::steps`](super::Options::steps) are taken.
    Steps,
    /// The monitor asked.
    Requested,
    /// It has not stopped, or it failed: the state that a monitor or an [`Error`] holds.
    Unfinished,
}

/// Why an iteration failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The matrix, the preconditioner, the right side and `x` are not all of one size.
    SizeMismatch,
    /// A tolerance is negative or not finite.
    InvalidTolerance,
    /// The bounds or constants given for a method are outside its range.
    InvalidBounds,
    /// The offsets of compressed rows do not rise from 0 to the number of values, or the columns
    /// are not as many.
    InvalidRows,
    /// The entry of compressed rows with this index has a column outside the matrix.
    InvalidColumn(usize),
    /// The method takes no preconditioner.
    Preconditioned,
    /// The method divides by the diagonal, which holds a zero.
    ZeroDiagonal,
    /// The input or a product holds an infinity or a NaN.
    NotFinite,
    /// The residual grew, which it cannot do by much if the bounds on the spectrum are right.
    Diverged,
    /// A product shows a singular value outside the bounds given.
    WrongBounds,
    /// An inner product that the method divides by is zero or has the wrong sign: the matrix or
    /// the preconditioner is not definite.
    Breakdown,
    /// AᵀA is singular to working precision. The last iterate may be far from any solution.
    Singular,
    /// Rounding errors keep the residual above the tolerance.
    Rounding,
    /// The steps ran out before the tolerance was met.
    TooManySteps,
}

/// A failure, with the state that was reached. The last iterate is left in `x`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Error {
    /// The cause.
    pub kind: ErrorKind,
    /// How far the iteration got.
    pub report: Report,
}

impl Report {
    pub(super) const START: Self =
        Self { stop: Stop::Unfinished, steps: 0, products: 0, sums: 0, residual: f64::NAN };
}

impl Error {
    pub(super) const fn at_start(kind: ErrorKind) -> Self {
        Self { kind, report: Report::START }
    }
}

/// Fails unless a method's bounds are `valid`.
pub(super) fn require(valid: bool) -> Result<(), Error> {
    valid.then_some(()).ok_or(Error::at_start(ErrorKind::InvalidBounds))
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Tolerance => "tolerance met",
            Self::Estimate => "tolerance met by an estimate",
            Self::RoundingLevel => "rounding level reached",
            Self::Steps => "steps taken",
            Self::Requested => "stopped by the monitor",
            Self::Unfinished => "unfinished",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.kind {
            ErrorKind::SizeMismatch => {
                "the matrix, the preconditioner, the right side and x differ in size"
            }
            ErrorKind::InvalidTolerance => "a tolerance is negative or not finite",
            ErrorKind::InvalidBounds => "the bounds are outside the method's range",
            ErrorKind::InvalidRows => "the offsets must rise from 0 to the number of values, and the columns be as many",
            ErrorKind::InvalidColumn(entry) => return write!(f, "the column of entry {entry} is outside the matrix"),
            ErrorKind::Preconditioned => "this method takes no preconditioner",
            ErrorKind::ZeroDiagonal => "the diagonal holds a zero",
            ErrorKind::NotFinite => "a value is infinite or NaN",
            ErrorKind::Diverged => "diverged: the spectrum is outside the method's bounds",
            ErrorKind::WrongBounds => "a singular value is outside the bounds given",
            ErrorKind::Breakdown => "broke down: the matrix or the preconditioner is not definite",
            ErrorKind::Singular => "the matrix is numerically singular",
            ErrorKind::Rounding => "rounding errors keep the residual above the tolerance",
            ErrorKind::TooManySteps => {
                "the steps ran out: the bounds may be wrong, or the tolerance below the rounding error"
            }
        })?;
        match self.report {
            Report { products: 0, .. } => Ok(()),
            Report { steps, residual, .. } => {
                write!(f, " (residual {residual:.3e} after {steps} steps)")
            }
        }
    }
}

impl core::error::Error for Error {}
