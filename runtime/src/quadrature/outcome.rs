//! How an adaptive integration ends.

use core::fmt;

/// An integral, and what it took.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The integral.
    pub value: f64,
    /// An estimate of the absolute error. It knows only the values of `f` that were taken.
    pub error: f64,
    /// How many times `f` was called.
    pub evaluations: usize,
}

/// Why an adaptive integration failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An end of the interval is NaN.
    InvalidInterval,
    /// A tolerance is negative or not finite.
    InvalidTolerance,
    /// The integrand is infinite or NaN at a node, or the integral overflows.
    NotFinite,
    /// The tolerance is below the rounding error of the sum.
    Rounding,
    /// The error gathers at a point that `f64` cannot come closer to. The integral may diverge.
    Singular,
    /// The evaluations ran out before the tolerance was met.
    TooManyEvaluations,
}

/// A failure, with the state that was reached.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Error {
    /// The cause.
    pub kind: ErrorKind,
    /// The last estimate of the whole integral. Its value is NaN if there was none.
    pub estimate: Estimate,
    /// Where the integrand is not finite, or else where the error is largest, if that is known.
    pub at: Option<f64>,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Estimate { error, evaluations, .. } = self.estimate;
        match self.kind {
            ErrorKind::InvalidInterval => f.write_str("an end of the interval is NaN"),
            ErrorKind::InvalidTolerance => f.write_str("a tolerance is negative or not finite"),
            ErrorKind::NotFinite => f.write_str("the integrand or its integral is infinite or NaN"),
            ErrorKind::Rounding => write!(
                f,
                "rounding alone leaves an error of {error:e}: loosen the tolerance, or add an absolute one"
            ),
            ErrorKind::Singular => {
                write!(
                    f,
                    "an error of {error:e} remains at a singularity, or the integral diverges"
                )
            }
            ErrorKind::TooManyEvaluations => {
                write!(f, "the error is still {error:e} after {evaluations} evaluations")
            }
        }?;
        self.at.map_or(Ok(()), |x| write!(f, " (near x = {x:?})"))
    }
}

impl core::error::Error for Error {}
