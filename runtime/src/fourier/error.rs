//! Why a batch cannot be transformed.

use core::fmt;

/// Why a batch cannot be transformed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The data are not a whole number of transforms.
    SizeMismatch {
        /// The length of one transform.
        length: usize,
        /// The entries of the slice.
        found: usize,
    },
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
        let ErrorKind::SizeMismatch { length, found } = self.kind;
        write!(f, "{found} entries are not a whole number of transforms of length {length}")
    }
}

impl core::error::Error for Error {}
