//! Why data cannot be interpolated or filtered.

use core::fmt;

/// Why data cannot be interpolated or filtered. Nothing has been written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// There are too few points.
    TooShort {
        /// The points that there are.
        length: usize,
        /// The points that are needed.
        needed: usize,
    },
    /// A slice does not have one entry for each point.
    Mismatch {
        /// The points.
        expected: usize,
        /// The entries of the slice.
        found: usize,
    },
    /// A knot is not finite, or not above the one before it.
    Knot {
        /// Its place, counting from 0.
        index: usize,
    },
    /// A value is not finite.
    Value {
        /// Its place, counting from 0.
        index: usize,
    },
    /// Periodic data do not end with their first value.
    NotPeriodic,
    /// A slope, given or computed, is not finite.
    Slope,
    /// The spacing is not positive, or it or its power is outside the range of `f64`.
    Spacing,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooShort { length, needed } => {
                write!(f, "too few points: {needed} or more are needed, not {length}")
            }
            Self::Mismatch { expected, found } => {
                write!(f, "a slice has {found} entries for {expected} points")
            }
            Self::Knot { index } => {
                write!(f, "knot {index} is not finite, or not above the one before it")
            }
            Self::Value { index } => write!(f, "value {index} is not finite"),
            Self::NotPeriodic => f.write_str("periodic data must end with their first value"),
            Self::Slope => f.write_str("a slope of the spline is not finite"),
            Self::Spacing => f.write_str("the spacing must be positive, with its power in range"),
        }
    }
}

impl core::error::Error for Error {}
