//! A sparse matrix of the `faer` crate, as a view or by reference, is an operator.

use super::{Compressed, operators};
use faer::Index;
use faer::sparse::{SparseColMat, SparseColMatRef, SparseRowMat, SparseRowMatRef};

macro_rules! compressed {
    ($type:ty, $by_rows:literal, $places:ident, $values:ident) => {
        impl<I: Index> Compressed for $type {
            fn dimensions(&self) -> [usize; 2] {
                [self.nrows(), self.ncols()]
            }

            fn by_rows(&self) -> bool {
                $by_rows
            }

            fn line(&self, index: usize) -> impl Iterator<Item = (usize, f64)> {
                self.$places(index).zip(self.$values(index).iter().copied())
            }
        }

        operators!([I: Index] $type);
    };
}

compressed!(SparseRowMatRef<'_, I, f64>, true, col_idx_of_row, val_of_row);
compressed!(&SparseRowMat<I, f64>, true, col_idx_of_row, val_of_row);
compressed!(SparseColMatRef<'_, I, f64>, false, row_idx_of_col, val_of_col);
compressed!(&SparseColMat<I, f64>, false, row_idx_of_col, val_of_col);
