//! Why a batch cannot be transformed.

use core::fmt;

/// What is wrong with a batch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The data are not a whole number of transforms.
    Mismatch,
}

/// A batch that cannot be transformed. Nothing has been written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Error {
    /// The length of one transform.
    pub(super) length: usize,
    /// The entries of the slice.
    pub(super) found: usize,
}

impl Error {
    /// The cause.
    pub const fn kind(&self) -> ErrorKind {
        ErrorKind::Mismatch
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { length, found } = self;
        write!(f, "{found} entries are not a whole number of transforms of length {length}")
    }
}

impl core::error::Error for Error {}
