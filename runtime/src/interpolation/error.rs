//! Why data cannot be interpolated or filtered.

use core::fmt;

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// There are too few points.
    TooShort,
    /// A slice does not have one entry for each point.
    Mismatch,
    /// A knot is not finite, or not above the one before it.
    InvalidKnot,
    /// The spacing is not positive, or it or its power is outside the range of `f64`.
    InvalidSpacing,
    /// A value is not finite, or a slope that was given or computed is not.
    NotFinite,
    /// Periodic data do not end with their first value.
    NotPeriodic,
}

/// Data that cannot be interpolated or filtered. Nothing has been written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error(pub(super) Cause);

/// A cause with the numbers that its message gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    TooShort { length: usize, needed: usize },
    Mismatch { expected: usize, found: usize },
    Knot { index: usize },
    Spacing,
    Value { index: usize },
    Slope,
    NotPeriodic,
}

impl Error {
    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        match self.0 {
            Cause::TooShort { .. } => ErrorKind::TooShort,
            Cause::Mismatch { .. } => ErrorKind::Mismatch,
            Cause::Knot { .. } => ErrorKind::InvalidKnot,
            Cause::Spacing => ErrorKind::InvalidSpacing,
            Cause::Value { .. } | Cause::Slope => ErrorKind::NotFinite,
            Cause::NotPeriodic => ErrorKind::NotPeriodic,
        }
    }

    /// The place of the knot or the value at fault, counting from 0, if it is one of those.
    pub fn index(&self) -> Option<usize> {
        match self.0 {
            Cause::Knot { index } | Cause::Value { index } => Some(index),
            _ => None,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Cause::TooShort { length, needed } => {
                write!(f, "too few points: {needed} or more are needed, not {length}")
            }
            Cause::Mismatch { expected, found } => {
                write!(f, "a slice has {found} entries for {expected} points")
            }
            Cause::Knot { index } => {
                write!(f, "knot {index} is not finite, or not above the one before it")
            }
            Cause::Spacing => f.write_str("the spacing must be positive, with its power in range"),
            Cause::Value { index } => write!(f, "value {index} is not finite"),
            Cause::Slope => f.write_str("a slope of the spline is not finite"),
            Cause::NotPeriodic => f.write_str("periodic data must end with their first value"),
        }
    }
}

impl core::error::Error for Error {}
