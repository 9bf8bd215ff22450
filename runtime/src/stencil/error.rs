//! Why a stencil cannot be applied.

use core::fmt;

/// Why a stencil cannot be applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An axis has too few points.
    TooShort {
        /// The axis, counting from 0.
        axis: usize,
        /// The points that it has.
        length: usize,
        /// The points that the stencil needs.
        needed: usize,
    },
    /// A slice does not have one entry for each point.
    SizeMismatch {
        /// The points of the grid.
        expected: usize,
        /// The entries of the slice.
        found: usize,
    },
    /// The spacing is not positive, or it or its power is outside the range of `f64`.
    InvalidSpacing,
    /// No slice could hold the grid.
    TooLarge,
}

/// A failure. Nothing has been written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The cause.
    pub kind: ErrorKind,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            ErrorKind::TooShort { axis, length, needed } => {
                write!(f, "axis {axis} has {length} points, and the stencil needs {needed}")
            }
            ErrorKind::SizeMismatch { expected, found } => {
                write!(f, "a slice has {found} entries for a grid of {expected} points")
            }
            ErrorKind::InvalidSpacing => {
                f.write_str("the spacing must be positive, with its power in range")
            }
            ErrorKind::TooLarge => f.write_str("the grid has more points than a slice can hold"),
        }
    }
}

impl core::error::Error for Error {}
