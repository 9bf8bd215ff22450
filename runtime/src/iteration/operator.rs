//! What the solvers ask of a matrix.

use super::Update;
use super::vector::BLOCK;
use core::ops::Range;

/// A square matrix, known by its product with a vector.
///
/// A closure `|x: &[f64], y: &mut [f64]| …` is one, and so is a [`Csr`](super::Csr). To use a type
/// of your own more than once, implement this for a reference to it.
pub trait Operator {
    /// Overwrites `y` with the product of the matrix and `x`.
    fn apply(&mut self, x: &[f64], y: &mut [f64]);

    /// Whether the matrix has `size` rows and columns, as far as it knows. A solver asks before
    /// the first product.
    fn fits(&self, size: usize) -> bool {
        let _ = size;
        true
    }

    /// Hands the product with `x` to `consume`, a block of rows at a time, each with the index of
    /// its first row. The blocks hold every row once, in any order, and `consume` may overwrite
    /// them. `scratch` is as long as `x`.
    ///
    /// The solvers do their update in `consume`. The default stores the whole product first. An
    /// operator that computes a few dozen rows at a time, always into the start of `scratch`,
    /// makes a step one pass over memory: the product never leaves the cache.
    ///
    /// ```
    /// use derivant::iteration::Operator;
    ///
    /// struct Doubling;
    /// impl Operator for Doubling {
    ///     fn apply(&mut self, x: &[f64], y: &mut [f64]) {
    ///         y.iter_mut().zip(x).for_each(|(y, x)| *y = 2.0 * x);
    ///     }
    ///
    ///     fn stream(&mut self, x: &[f64], scratch: &mut [f64], consume: &mut dyn FnMut(usize, &mut [f64])) {
    ///         for (k, part) in x.chunks(32).enumerate() {
    ///             let block = &mut scratch[..part.len()];
    ///             self.apply(part, block);
    ///             consume(32 * k, block);
    ///         }
    ///     }
    /// }
    /// ```
    fn stream(
        &mut self,
        x: &[f64],
        scratch: &mut [f64],
        consume: &mut dyn FnMut(usize, &mut [f64]),
    ) {
        self.apply(x, scratch);
        hand_over(scratch, consume);
    }

    /// A bound on how far from the diagonal an entry is, if the matrix has `update`.
    #[doc(hidden)]
    fn reach(&self) -> Option<usize> {
        None
    }

    /// Updates some rows in the loop of their product.
    #[doc(hidden)]
    fn update(&mut self, _: &mut Update, _rows: Range<usize>) {}
}

/// Hands a whole vector to `consume` in blocks.
pub(super) fn hand_over(vector: &mut [f64], consume: &mut dyn FnMut(usize, &mut [f64])) {
    vector.chunks_mut(BLOCK).enumerate().for_each(|(k, block)| consume(k * BLOCK, block));
}

/// Hands `consume` the blocks that `fill` computes, each in the start of `scratch`.
pub(crate) fn in_blocks(
    size: usize,
    scratch: &mut [f64],
    consume: &mut dyn FnMut(usize, &mut [f64]),
    mut fill: impl FnMut(usize, &mut [f64]),
) {
    for start in (0..size).step_by(BLOCK) {
        let block = &mut scratch[..BLOCK.min(size - start)];
        fill(start, block);
        consume(start, block);
    }
}

/// A matrix whose transpose can be applied too. [`WithTranspose`] makes one of two closures.
pub trait Transpose: Operator {
    /// Overwrites `y` with the product of the transpose and `x`.
    fn apply_transposed(&mut self, x: &[f64], y: &mut [f64]);
}

/// A matrix that can be relaxed row by row. [`ByRow`] makes one of two closures.
pub trait Sweep: Operator {
    /// Overwrites `diagonal` with the matrix's.
    fn diagonal(&mut self, diagonal: &mut [f64]);

    /// For each row i in turn, adds `factors[i]` times row i of `right - A x` to `x[i]`.
    /// `scratch` is as long as `x`.
    fn sweep(&mut self, factors: &[f64], right: &[f64], x: &mut [f64], scratch: &mut [f64]);
}

impl<F: FnMut(&[f64], &mut [f64])> Operator for F {
    fn apply(&mut self, x: &[f64], y: &mut [f64]) {
        self(x, y);
    }
}

/// A matrix and its transpose. For a symmetric matrix, give the same one twice.
#[derive(Clone, Copy, Debug)]
pub struct WithTranspose<A, T>(pub A, pub T);

impl<A: Operator, T: Operator> Operator for WithTranspose<A, T> {
    fn apply(&mut self, x: &[f64], y: &mut [f64]) {
        self.0.apply(x, y);
    }

    fn fits(&self, size: usize) -> bool {
        self.0.fits(size) && self.1.fits(size)
    }

    fn stream(
        &mut self,
        x: &[f64],
        scratch: &mut [f64],
        consume: &mut dyn FnMut(usize, &mut [f64]),
    ) {
        self.0.stream(x, scratch, consume);
    }
}

impl<A: Operator, T: Operator> Transpose for WithTranspose<A, T> {
    fn apply_transposed(&mut self, x: &[f64], y: &mut [f64]) {
        self.1.apply(x, y);
    }
}

/// A matrix given a row at a time. Unlike a closure for the whole product, it lets a solver fuse
/// its update with the product, and it can be swept.
///
/// ```
/// use derivant::Tolerance;
/// use derivant::iteration::{ByRow, Solver, gauss_seidel};
///
/// let a = ByRow::new(|i, x| 2.0 * x[i] - x[1 - i], |_| 2.0);
/// let mut x = [0.0; 2];
/// gauss_seidel().solve(a, &[0.0, 3.0], &mut x, Tolerance::relative(1e-12))?;
/// assert!((x[0] - 1.0).abs() < 1e-11);
/// # Ok::<(), derivant::iteration::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ByRow<R, D> {
    row: R,
    diagonal: D,
}

impl<R: FnMut(usize, &[f64]) -> f64, D: FnMut(usize) -> f64> ByRow<R, D> {
    /// `row(i, x)` is row i times `x`, and `diagonal(i)` is that row's entry on the diagonal.
    pub const fn new(row: R, diagonal: D) -> Self {
        Self { row, diagonal }
    }
}

impl<R: FnMut(usize, &[f64]) -> f64, D> Operator for ByRow<R, D> {
    fn apply(&mut self, x: &[f64], y: &mut [f64]) {
        y.iter_mut().enumerate().for_each(|(i, y)| *y = (self.row)(i, x));
    }

    fn stream(
        &mut self,
        x: &[f64],
        scratch: &mut [f64],
        consume: &mut dyn FnMut(usize, &mut [f64]),
    ) {
        in_blocks(x.len(), scratch, consume, |start, block| {
            block.iter_mut().zip(start..).for_each(|(y, i)| *y = (self.row)(i, x));
        });
    }

    fn reach(&self) -> Option<usize> {
        Some(usize::MAX)
    }

    fn update(&mut self, update: &mut Update, rows: Range<usize>) {
        let (x, start) = (update.current, rows.start);
        update.rows(rows, |i| (self.row)(start + i, x));
    }
}

impl<R: FnMut(usize, &[f64]) -> f64, D: FnMut(usize) -> f64> Sweep for ByRow<R, D> {
    fn diagonal(&mut self, diagonal: &mut [f64]) {
        diagonal.iter_mut().enumerate().for_each(|(i, entry)| *entry = (self.diagonal)(i));
    }

    fn sweep(&mut self, factors: &[f64], right: &[f64], x: &mut [f64], _: &mut [f64]) {
        for (i, (factor, right)) in factors.iter().zip(right).enumerate() {
            x[i] += factor * (right - (self.row)(i, x));
        }
    }
}
