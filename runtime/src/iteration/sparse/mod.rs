//! Matrices in compressed rows or columns.

mod csr;
#[cfg(feature = "faer")]
mod faer;
#[cfg(feature = "sprs")]
mod sprs;

pub use csr::Csr;

use super::operator::{hand_over, in_blocks};
use super::{ByRow, Sweep};

/// A matrix stored a line at a time. Entries that share a place add up.
trait Compressed {
    /// The numbers of rows and of columns.
    fn dimensions(&self) -> [usize; 2];

    /// Whether the lines are the rows.
    fn by_rows(&self) -> bool;

    /// The places and values of a line's entries.
    fn line(&self, index: usize) -> impl Iterator<Item = (usize, f64)>;

    /// The matrix whose rows are the lines.
    fn lines(&self) -> ByRow<impl FnMut(usize, &[f64]) -> f64, impl FnMut(usize) -> f64> {
        ByRow::new(
            |i, x: &[f64]| self.line(i).map(|(j, entry)| entry * x[j]).sum(),
            |i| self.line(i).filter(|entry| entry.0 == i).map(|entry| entry.1).sum(),
        )
    }

    /// Gives the products of `x` and the lines from `start` on, when called with 0, 1, 2, ...
    #[inline(always)]
    fn products(&self, start: usize, x: &[f64]) -> impl FnMut(usize) -> f64 {
        move |i| self.line(start + i).map(|(j, entry)| entry * x[j]).sum()
    }

    fn gather(&self, start: usize, x: &[f64], block: &mut [f64]) {
        let mut product = self.products(start, x);
        block.iter_mut().enumerate().for_each(|(i, y)| *y = product(i));
    }

    /// A bound on how far from the diagonal an entry is.
    fn band(&self) -> usize {
        usize::MAX
    }

    fn add_line(&self, index: usize, factor: f64, y: &mut [f64]) {
        self.line(index).for_each(|(j, entry)| y[j] += entry * factor);
    }

    fn product(&self, transposed: bool, x: &[f64], y: &mut [f64]) {
        let [rows, columns] = self.dimensions();
        if [y.len(), x.len()] != if transposed { [columns, rows] } else { [rows, columns] } {
            return y.fill(f64::NAN);
        }
        if self.by_rows() != transposed {
            return self.gather(0, x, y);
        }
        y.fill(0.0);
        x.iter().enumerate().for_each(|(i, &x)| self.add_line(i, x, y));
    }

    fn blocks(&self, x: &[f64], scratch: &mut [f64], consume: &mut dyn FnMut(usize, &mut [f64])) {
        if self.by_rows() {
            return in_blocks(x.len(), scratch, consume, |start, block| {
                self.gather(start, x, block)
            });
        }
        self.product(false, x, scratch);
        hand_over(scratch, consume);
    }

    /// By columns, the product is kept up to date as `x` changes.
    fn relax(&self, factors: &[f64], right: &[f64], x: &mut [f64], product: &mut [f64]) {
        if self.by_rows() {
            return self.lines().sweep(factors, right, x, product);
        }
        self.product(false, x, product);
        for (i, x) in x.iter_mut().enumerate() {
            let change = factors[i] * (right[i] - product[i]);
            *x += change;
            self.add_line(i, change, product);
        }
    }
}

/// Makes a [`Compressed`] type an operator of every kind.
macro_rules! operators {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> $crate::iteration::Operator for $type {
            fn apply(&mut self, x: &[f64], y: &mut [f64]) {
                Compressed::product(self, false, x, y);
            }

            fn fits(&self, size: usize) -> bool {
                Compressed::dimensions(self) == [size; 2]
            }

            fn stream(
                &mut self,
                x: &[f64],
                scratch: &mut [f64],
                consume: &mut dyn FnMut(usize, &mut [f64]),
            ) {
                Compressed::blocks(self, x, scratch, consume);
            }

            fn reach(&self) -> Option<usize> {
                Compressed::by_rows(self).then(|| Compressed::band(self))
            }

            fn update(&mut self, update: &mut $crate::iteration::Update, rows: core::ops::Range<usize>) {
                update.rows(rows.clone(), Compressed::products(self, rows.start, update.current));
            }
        }

        impl<$($generics)*> $crate::iteration::Transpose for $type {
            fn apply_transposed(&mut self, x: &[f64], y: &mut [f64]) {
                Compressed::product(self, true, x, y);
            }
        }

        impl<$($generics)*> $crate::iteration::Sweep for $type {
            fn diagonal(&mut self, diagonal: &mut [f64]) {
                Compressed::lines(self).diagonal(diagonal);
            }

            fn sweep(&mut self, factors: &[f64], right: &[f64], x: &mut [f64], scratch: &mut [f64]) {
                Compressed::relax(self, factors, right, x, scratch);
            }
        }
    };
}
use operators;
