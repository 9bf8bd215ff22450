//! Compressed rows that the user owns.

use super::{Compressed, operators};
use core::fmt;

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
/// # Ok::<(), derivant::iteration::CsrError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Csr<'a, O = usize, I = usize> {
    offsets: &'a [O],
    columns: &'a [I],
    values: &'a [f64],
    band: usize,
}

/// Why three arrays are not a square matrix in compressed rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CsrError {
    /// The columns and the values differ in number.
    Lengths,
    /// The offsets do not rise from 0 to the number of values.
    Offsets,
    /// The entry with this index has a column outside the matrix.
    Column(usize),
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
    pub fn new(offsets: &'a [O], columns: &'a [I], values: &'a [f64]) -> Result<Self, CsrError> {
        if columns.len() != values.len() {
            return Err(CsrError::Lengths);
        }
        let ends = [offsets.first(), offsets.last()].map(|end| end.copied().map(place));
        if ends != [Some(0), Some(values.len())] || !offsets.iter().copied().map(place).is_sorted()
        {
            return Err(CsrError::Offsets);
        }
        let mut band = 0;
        for (row, ends) in offsets.windows(2).enumerate() {
            for entry in place(ends[0])..place(ends[1]) {
                let column = place(columns[entry]);
                if column >= offsets.len() - 1 {
                    return Err(CsrError::Column(entry));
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

impl fmt::Display for CsrError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lengths => f.write_str("the columns and the values differ in number"),
            Self::Offsets => f.write_str("the offsets do not rise from 0 to the number of values"),
            Self::Column(entry) => write!(f, "the column of entry {entry} is outside the matrix"),
        }
    }
}

impl core::error::Error for CsrError {}
