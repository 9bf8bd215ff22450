//! Dense LU with partial pivoting, real or complex, in storage that is kept.

use super::ErrorKind;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Div, Mul, Sub};
use num_complex::Complex64;

pub trait Entry:
    Copy + PartialEq + From<f64> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    fn size(self) -> f64;
}

impl Entry for f64 {
    #[inline]
    fn size(self) -> f64 {
        self.abs()
    }
}

impl Entry for Complex64 {
    #[inline]
    fn size(self) -> f64 {
        self.re.abs() + self.im.abs()
    }
}

/// L below the diagonal, U above it, and on it the reciprocals of U's.
pub struct Lu<T> {
    entries: Vec<T>,
    pivots: Vec<usize>,
    /// The right side, and then the solution.
    pub x: Vec<T>,
}

impl<T: Entry> Lu<T> {
    pub fn new(size: usize) -> Self {
        Self {
            entries: vec![0.0.into(); size * size],
            pivots: vec![0; size],
            x: vec![0.0.into(); size],
        }
    }

    pub fn factor(&mut self, entry: impl Fn(usize, usize) -> T) -> Result<(), ErrorKind> {
        let (n, a) = (self.x.len(), &mut self.entries);
        for (i, row) in a.chunks_exact_mut(n.max(1)).enumerate() {
            row.iter_mut().enumerate().for_each(|(j, x)| *x = entry(i, j));
        }
        for k in 0..n {
            let size = |i: usize| a[i * n + k].size();
            let best = (k + 1..n).fold(k, |best, i| if size(i) > size(best) { i } else { best });
            if !size(best).is_normal() {
                return Err(if size(best).is_finite() {
                    ErrorKind::Singular
                } else {
                    ErrorKind::NotFinite
                });
            }
            self.pivots[k] = best;
            (0..n).filter(|_| best != k).for_each(|j| a.swap(k * n + j, best * n + j));
            let (pivot, below) = a[k * n..].split_at_mut(n);
            pivot[k] = T::from(1.0) / pivot[k];
            for row in below.chunks_exact_mut(n).filter(|row| row[k] != 0.0.into()) {
                let factor = row[k] * pivot[k];
                row[k] = factor;
                row[k + 1..]
                    .iter_mut()
                    .zip(&pivot[k + 1..])
                    .for_each(|(x, &p)| *x = *x - factor * p);
            }
        }
        Ok(())
    }

    pub fn solve(&mut self) {
        let (n, x) = (self.x.len(), &mut self.x);
        let less = |start: T, row: &[T], x: &[T]| {
            row.iter().zip(x).fold(start, |sum, (&a, &x)| sum - a * x)
        };
        self.pivots.iter().enumerate().for_each(|(k, &other)| x.swap(k, other));
        for (i, row) in self.entries.chunks_exact(n.max(1)).enumerate() {
            x[i] = less(x[i], &row[..i], x);
        }
        for (i, row) in self.entries.chunks_exact(n.max(1)).enumerate().rev() {
            x[i] = less(x[i], &row[i + 1..], &x[i + 1..]) * row[i];
        }
    }
}
