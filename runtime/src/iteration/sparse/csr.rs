//! Compressed rows that the user owns.

use super::{Compressed, operators};
use crate::iteration::{Error, ErrorKind};

/// A square matrix in compressed sparse rows, borrowed. The indices may be of any integer type.
///
/// ```
/// use derivant::iteration::{Csr, Operator};
///
/// // [[1, 2], [0, 3]]
/// let mut a = Csr::new(&[0_u32, 2, 3], &[0_u32, 1, 1], &[1.0, 2.0, 3.0])?;
/// let mut y = [0.0; 2];
/// a.apply(&[1.0, 10.0], &mut y);
/// assert_eq!(y, [21.0, 30.0]);
/// # Ok::<(), derivant::iteration::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Csr<'a, O = usize, I = usize> {
    offsets: &'a [O],
    columns: &'a [I],
    values: &'a [f64],
    band: usize,
}

/// A negative index is past every end.
fn place(index: impl TryInto<usize>) -> usize {
    index.try_into().unwrap_or(usize::MAX)
}

impl<'a, O: Copy + TryInto<usize>, I: Copy + TryInto<usize>> Csr<'a, O, I> {
    /// Row i has the `columns` and `values` from `offsets[i]` up to `offsets[i + 1]`. Indices count
    /// from 0. A row's columns may come in any order, and entries that share a place add up.
    ///
    /// # Errors
    ///
    /// If the arrays do not describe a square matrix.
    pub fn new(offsets: &'a [O], columns: &'a [I], values: &'a [f64]) -> Result<Self, Error> {
        let ends = [offsets.first(), offsets.last()].map(|end| end.copied().map(place));
        if ends != [Some(0), Some(values.len())]
            || columns.len() != values.len()
            || !offsets.iter().copied().map(place).is_sorted()
        {
            return Err(Error::at_start(ErrorKind::InvalidRows));
        }
        let mut band = 0;
        for (row, ends) in offsets.windows(2).enumerate() {
            let entries = place(ends[0])..place(ends[1]);
            for (entry, &column) in entries.clone().zip(&columns[entries]) {
                let column = place(column);
                if column >= offsets.len() - 1 {
                    return Err(Error::at_start(ErrorKind::InvalidColumn(entry)));
                }
                band = column.abs_diff(row).max(band);
            }
        }
        Ok(Self { offsets, columns, values, band })
    }
}

impl<O: Copy + TryInto<usize>, I: Copy + TryInto<usize>> Compressed for Csr<'_, O, I> {
    fn dimensions(&self) -> [usize; 2] {
        [self.offsets.len() - 1; 2]
    }

    fn by_rows(&self) -> bool {
        true
    }

    fn band(&self) -> usize {
        self.band
    }

    #[inline]
    fn line(&self, index: usize) -> impl Iterator<Item = (usize, f64)> {
        let range = place(self.offsets[index])..place(self.offsets[index + 1]);
        let columns = self.columns[range.clone()].iter().copied().map(place);
        columns.zip(self.values[range].iter().copied())
    }

    /// One index runs through all the rows, so that no row pays for checks on its own slices.
    #[inline(always)]
    fn products(&self, start: usize, x: &[f64]) -> impl FnMut(usize) -> f64 {
        let (columns, values) = (self.columns, &self.values[..self.columns.len()]);
        let (mut k, ends) = (place(self.offsets[start]), &self.offsets[start + 1..]);
        move |i| {
            let (end, mut sum) = (place(ends[i]).min(columns.len()), 0.0);
            while k < end {
                sum += values[k] * x[place(columns[k])];
                k += 1;
            }
            sum
        }
    }
}

operators!([O: Copy + TryInto<usize>, I: Copy + TryInto<usize>] Csr<'_, O, I>);
