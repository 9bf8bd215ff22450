//! Linear algebra over a field, by Gauss-Jordan elimination.

use super::{Fault, Field, Int, Poly, Ring};

/// A dense matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix<T> {
    rows: Vec<Vec<T>>,
    width: usize,
}

impl<T: Ring> Matrix<T> {
    /// The matrix whose entry in row `i` and column `j` is `entry(i, j)`.
    pub fn from_fn(height: usize, width: usize, entry: impl Fn(usize, usize) -> T) -> Self {
        let rows = (0..height).map(|i| (0..width).map(|j| entry(i, j)).collect()).collect();
        Self { rows, width }
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<T>] {
        &self.rows
    }

    /// The product with a vector as long as a row.
    pub fn apply(&self, vector: &[T]) -> Vec<T> {
        let dot = |row: &Vec<T>| T::total(row.iter().zip(vector).map(|(a, x)| a.clone() * x));
        self.rows.iter().map(dot).collect()
    }

    /// The product with a matrix that has as many rows as this has columns.
    pub fn times(&self, other: &Self) -> Self {
        Self::from_fn(self.rows.len(), other.width, |i, j| {
            T::total(self.rows[i].iter().zip(&other.rows).map(|(a, row)| a.clone() * &row[j]))
        })
    }
}

impl<T: Field> Matrix<T> {
    /// Brings the matrix to reduced row echelon form, and returns each row's pivot column.
    fn reduce(&mut self) -> Result<Vec<usize>, Fault> {
        let mut pivots = Vec::new();
        for column in 0..self.width {
            let rank = pivots.len();
            let Some(row) = (rank..self.rows.len()).find(|&i| !self.rows[i][column].is_zero())
            else {
                continue;
            };
            // An entry that is not known to be zero may still have no inverse: a ball around zero.
            let invertible = |i: usize| Some((i, self.rows[i][column].inverse().ok()?));
            let (row, inverse) = match (row..self.rows.len()).find_map(invertible) {
                Some(pivot) => pivot,
                None => (row, self.rows[row][column].inverse()?),
            };
            self.rows.swap(rank, row);
            let pivot: Vec<T> = self.rows[rank].iter().map(|a| a.clone() * &inverse).collect();
            for row in self.rows.iter_mut().filter(|row| !row[column].is_zero()) {
                let factor = row[column].clone();
                row.iter_mut().zip(&pivot).for_each(|(a, p)| *a = -(factor.clone() * p) + &*a);
            }
            self.rows[rank] = pivot;
            pivots.push(column);
        }
        Ok(pivots)
    }

    /// A basis of the vectors that the matrix sends to zero. Each ends in a 1 and then zeros,
    /// and the earlier ones end sooner.
    pub fn kernel(mut self) -> Result<Vec<Vec<T>>, Fault> {
        let pivots = self.reduce()?;
        let basis = (0..self.width).filter(|free| !pivots.contains(free)).map(|free| {
            let mut vector = vec![T::int(0); self.width];
            vector[free] = T::int(1);
            pivots.iter().zip(&self.rows).for_each(|(&j, row)| vector[j] = -row[free].clone());
            vector
        });
        Ok(basis.collect())
    }

    /// The solution of `self · x = right`, if there is exactly one.
    pub fn solve(mut self, right: &[T]) -> Result<Option<Vec<T>>, Fault> {
        if right.len() != self.rows.len() {
            return Ok(None);
        }
        let unknowns = self.width;
        self.rows.iter_mut().zip(right).for_each(|(row, b)| row.push(b.clone()));
        self.width += 1;
        let unique = self.reduce()?.into_iter().eq(0..unknowns);
        Ok(unique.then(|| self.rows[..unknowns].iter().map(|row| row[unknowns].clone()).collect()))
    }

    /// det(xI - A) of a square matrix, by the Faddeev-LeVerrier recurrence.
    pub fn characteristic_polynomial(&self) -> Result<Poly<T>, Fault> {
        let (mut coefficients, mut product) = (vec![T::int(1)], self.clone());
        for k in 1..=self.rows.len().min(self.width) {
            let trace =
                T::total(product.rows.iter().zip(0..self.width).map(|(row, i)| row[i].clone()));
            let c = -trace.over(&Int::from(k).into())?;
            for (row, i) in product.rows.iter_mut().zip(0..self.width) {
                row[i] = c.clone() + &row[i];
            }
            product = self.times(&product);
            coefficients.insert(0, c);
        }
        Ok(Poly::new(coefficients))
    }
}
