//! What the solvers that `iteration!` declares take and return, and the loop that they share.

#[cfg(feature = "macros")]
mod macros;
mod options;
mod outcome;
mod semi;

pub use options::Options;
pub use outcome::{Error, ErrorKind, Report};
pub use semi::{SemiIteration, Workspace};

/// A square matrix, known by its product with a vector.
///
/// A closure `|x: &[f64], y: &mut [f64]| …` is one. To use a type of your own more than once,
/// implement this for a reference to it.
pub trait Operator {
    /// Overwrites `y` with the product of the matrix and `x`.
    fn apply(&mut self, x: &[f64], y: &mut [f64]);

    /// The number of rows, if it is known. A solver then checks it before the first product.
    fn size(&self) -> Option<usize> {
        None
    }
}

impl<F: FnMut(&[f64], &mut [f64])> Operator for F {
    fn apply(&mut self, x: &[f64], y: &mut [f64]) {
        self(x, y);
    }
}
