//! Why data cannot be interpolated or filtered.

use core::fmt;

/// Why data cannot be interpolated or filtered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// There are too few points.
    TooShort {
        /// The points that there are.
        length: usize,
        /// The points that are needed.
        needed: usize,
    },
    /// A slice does not have one entry for each point.
    SizeMismatch {
        /// The points.
        expected: usize,
        /// The entries of the slice.
        found: usize,
    },
    /// A knot is not finite, or not above the one before it.
    InvalidKnot,
    /// The spacing is not positive, or it or its power is outside the range of `f64`.
    InvalidSpacing,
    /// A value is not finite, or a slope that was given or computed is not.
    NotFinite,
    /// Periodic data do not end with their first value.
    NotPeriodic,
}

/// A failure. Nothing has been written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The cause.
    pub kind: ErrorKind,
    /// The place of the knot or the value at fault, counting from 0, if it is one of those.
    pub index: Option<usize>,
}

impl Error {
    pub(super) fn new(kind: ErrorKind) -> Self {
        Self { kind, index: None }
    }

    pub(super) fn at(kind: ErrorKind, index: usize) -> Self {
        Self { kind, index: Some(index) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            ErrorKind::TooShort { length, needed } => {
                write!(f, "too few points: {needed} or more are needed, not {length}")
            }
            ErrorKind::SizeMismatch { expected, found } => {
                write!(f, "a slice has {found} entries for {expected} points")
            }
            ErrorKind::InvalidKnot => {
                f.write_str("a knot is not finite, or not above the one before it")
            }
            ErrorKind::InvalidSpacing => {
                f.write_str("the spacing must be positive, with its power in range")
            }
            ErrorKind::NotFinite => f.write_str("a value or a slope is not finite"),
            ErrorKind::NotPeriodic => f.write_str("periodic data must end with their first value"),
        }?;
        self.index.map_or(Ok(()), |index| write!(f, " (at index {index})"))
    }
}

impl core::error::Error for Error {}
