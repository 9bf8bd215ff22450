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
    /// An argument cannot be used, for this reason.
    Input(&'static str),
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
    Imprecise,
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
        let cause = match self.kind {
            ErrorKind::Input(reason) => return f.write_str(reason),
            ErrorKind::NoSignChange => {
                return f.write_str("the function has the same sign at both ends of the bracket");
            }
            ErrorKind::ZeroDerivative => "the derivative is zero or singular; try another guess",
            ErrorKind::NotFinite => "the iterate, the function or its derivative is not finite",
            ErrorKind::NoConvergence => "the iteration does not converge",
            ErrorKind::Discontinuity => "this is a pole or a jump, not a root",
            ErrorKind::Unconfirmed => {
                "the function is within rounding of zero but is not seen to cross it; a root here may be multiple"
            }
            ErrorKind::Imprecise => "rounding keeps the error above the tolerance; loosen it",
        };
        write!(f, "stopped at {:?} after {} iterations: {cause}", self.x, self.iterations)
    }
}

impl<X: fmt::Debug> core::error::Error for Error<X> {}
