//! Why a batch cannot be transformed.

use core::fmt;

/// Why a batch cannot be transformed. Nothing has been written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The data are not a whole number of transforms.
    Mismatch {
        /// The length of one transform.
        length: usize,
        /// The entries of the slice.
        found: usize,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::Mismatch { length, found } = self;
        write!(f, "a slice of {found} entries is not a whole number of transforms of length {length}")
    }
}

impl core::error::Error for Error {}
