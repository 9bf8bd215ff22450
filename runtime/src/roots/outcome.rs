//! How a search for roots ends.

use core::fmt;
use num_complex::Complex64;

/// A confirmed root. `X` is `f64`, or an array of them for a system.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Root<X> {
    /// The root.
    pub x: X,
    /// A true root is at most this far from `x`, in each unknown.
    pub error: X,
    /// The steps that were taken, bisections included.
    pub iterations: usize,
}

/// One root of a polynomial.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Zero {
    /// The root. A real one has an imaginary part of exactly zero.
    pub z: Complex64,
    /// A true root is at most this far from `z`, and each true root is counted once.
    pub error: f64,
    /// How many of the roots coincide with it or cannot be told from it, itself included.
    pub multiplicity: usize,
}

/// Why no root is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A tolerance is negative or not finite.
    InvalidTolerance,
    /// An end of the bracket is not finite.
    InvalidInterval,
    /// The guess is not finite.
    InvalidGuess,
    /// A coefficient is not finite, or the leading one is zero or cannot be told from zero.
    InvalidPolynomial,
    /// A polynomial's degree is above 1,000, or it has a root outside the sizes 1e-300 to 1e300.
    OutOfRange,
    /// The function has the same sign at both ends of the bracket.
    NoSignChange,
    /// The derivative is zero, or the Jacobian singular, at a point that is not a root.
    ZeroDerivative,
    /// An iterate, the function or its derivative is infinite or NaN.
    NotFinite,
    /// The iterations ran out, or came to rest at a point that is not a root.
    NoConvergence,
    /// The search closed in on a pole or a jump.
    Discontinuity,
    /// The function is within rounding of zero but is not seen to cross it. This may be a
    /// multiple root, a near miss or an underflow.
    Unconfirmed,
    /// There is a root, but rounding keeps the bound on its error above the tolerance.
    Rounding,
}

/// A failure, with the state that was reached.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Error<X> {
    /// The cause.
    pub kind: ErrorKind,
    /// The last iterate, or the estimates of a polynomial's roots.
    pub x: X,
    /// The steps that were taken.
    pub iterations: usize,
}

impl<X: fmt::Debug> fmt::Display for Error<X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use ErrorKind::*;
        f.write_str(match self.kind {
            InvalidTolerance => "a tolerance is negative or not finite",
            InvalidInterval => "an end of the bracket is not finite",
            InvalidGuess => "the guess is not finite",
            InvalidPolynomial => "a coefficient is not finite, or the leading one is zero",
            OutOfRange => "the degree is above 1000, or a root's size is outside 1e-300 to 1e300",
            NoSignChange => "the function has the same sign at both ends of the bracket",
            ZeroDerivative => "the derivative is zero or singular: try another guess",
            NotFinite => "the iterate, the function or its derivative is not finite",
            NoConvergence => "the iteration does not converge",
            Discontinuity => "the sign changes at a pole or a jump, not at a root",
            Unconfirmed => "the function is within rounding of zero, but no root can be confirmed",
            Rounding => "rounding keeps the error above the tolerance: loosen it",
        })?;
        match self.kind {
            InvalidTolerance | InvalidInterval | InvalidGuess | InvalidPolynomial | OutOfRange
            | NoSignChange => Ok(()),
            _ => write!(f, " (iteration {}, at {:?})", self.iterations, self.x),
        }
    }
}

impl<X: fmt::Debug> core::error::Error for Error<X> {}
