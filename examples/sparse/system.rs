//! A system Ax = d in compressed rows.

use crate::market::Entries;
use derivant::iteration::{Csr, Operator};

#[derive(Clone)]
pub struct System {
    offsets: Vec<usize>,
    columns: Vec<u32>,
    values: Vec<f64>,
    pub right: Vec<f64>,
    /// The solution that the right side was made from, if it was.
    pub solution: Option<Vec<f64>>,
}

impl System {
    /// The right side comes from a solution with every frequency in it.
    fn new(size: usize, mut entries: Vec<(usize, usize, f64)>) -> Self {
        entries.sort_by_key(|&(i, j, _)| (i, j));
        entries.dedup_by(|next, kept| {
            let same = (next.0, next.1) == (kept.0, kept.1);
            kept.2 += if same { next.2 } else { 0.0 };
            same
        });
        let mut system = Self {
            offsets: (0..=size).map(|i| entries.partition_point(|entry| entry.0 < i)).collect(),
            columns: entries.iter().map(|entry| entry.1 as u32).collect(),
            values: entries.iter().map(|entry| entry.2).collect(),
            right: Vec::new(),
            solution: None,
        };
        let solution: Vec<_> = (0..size).map(|i| 1.0 + (i as f64).powi(2).sin()).collect();
        system.right = system.times(&solution);
        Self { solution: Some(solution), ..system }
    }

    /// The five-point Laplacian on a square grid.
    pub fn poisson(side: usize) -> Self {
        let mut entries = Vec::new();
        for k in 0..side * side {
            entries.push((k, k, 4.0));
            for (gap, inside) in [(1, k % side > 0), (side, k >= side)] {
                if inside {
                    entries.extend([(k, k - gap, -1.0), (k - gap, k, -1.0)]);
                }
            }
        }
        Self::new(side * side, entries)
    }

    /// A complex system becomes a real one of twice the size, for the real and imaginary parts.
    pub fn from_files(matrix: Entries, right: Option<Entries>) -> Result<Self, String> {
        let Entries { size: [n, columns], mut real, imaginary } = matrix;
        if n != columns {
            return Err(format!(
                "the matrix is {n} by {columns}, and these methods need a square one"
            ));
        }
        let complex =
            !imaginary.is_empty() || right.as_ref().is_some_and(|d| !d.imaginary.is_empty());
        if complex {
            real.extend(real.clone().into_iter().map(|(i, j, a)| (n + i, n + j, a)));
            real.extend(
                imaginary.into_iter().flat_map(|(i, j, b)| [(i, n + j, -b), (n + i, j, b)]),
            );
        }
        let mut system = Self::new(if complex { 2 * n } else { n }, real);
        if let Some(Entries { size, real, imaginary }) = right {
            if size != [n, 1] {
                return Err(format!("the right side is {} by {}, not {n} by 1", size[0], size[1]));
            }
            system.solution = None;
            system.right.fill(0.0);
            real.iter().for_each(|(i, _, a)| system.right[*i] += a);
            imaginary.iter().for_each(|(i, _, b)| system.right[n + i] += b);
        }
        Ok(system)
    }

    pub fn matrix(&self) -> Csr<'_, usize, u32> {
        Csr::new(&self.offsets, &self.columns, &self.values).expect("the rows were built in order")
    }

    pub fn times(&self, x: &[f64]) -> Vec<f64> {
        let mut product = vec![0.0; x.len()];
        self.matrix().apply(x, &mut product);
        product
    }

    pub fn size(&self) -> usize {
        self.offsets.len() - 1
    }

    pub fn nonzeros(&self) -> usize {
        self.values.len()
    }

    pub fn row(&self, i: usize) -> impl Iterator<Item = (usize, f64)> {
        (self.offsets[i]..self.offsets[i + 1]).map(|k| (self.columns[k] as usize, self.values[k]))
    }

    pub fn entry(&self, i: usize, j: usize) -> f64 {
        let place = self.columns[self.offsets[i]..self.offsets[i + 1]].binary_search(&(j as u32));
        place.map_or(0.0, |k| self.values[self.offsets[i] + k])
    }

    pub fn is_symmetric(&self) -> bool {
        (0..self.size()).all(|i| self.row(i).all(|(j, value)| self.entry(j, i) == value))
    }

    /// The system with each equation divided by `divisor(i)`.
    pub fn divided(&self, divisor: impl Fn(usize) -> f64) -> Self {
        let mut scaled = self.clone();
        for i in 0..self.size() {
            let (row, divisor) = (self.offsets[i]..self.offsets[i + 1], divisor(i));
            scaled.values[row].iter_mut().chain([&mut scaled.right[i]]).for_each(|x| *x /= divisor);
        }
        scaled
    }

    /// √(‖A‖₁‖A‖∞), which bounds ‖A‖₂, and the most entries in a row or column.
    pub fn norm_and_width(&self) -> (f64, usize) {
        let [mut rows, mut columns] = [(); 2].map(|()| vec![(0.0, 0); self.size()]);
        for (i, j, value) in (0..self.size()).flat_map(|i| self.row(i).map(move |(j, a)| (i, j, a)))
        {
            for line in [&mut rows[i], &mut columns[j]] {
                *line = (line.0 + value.abs(), line.1 + 1);
            }
        }
        let most = |a: (f64, usize), b: (f64, usize)| (a.0.max(b.0), a.1.max(b.1));
        let [rows, columns] = [rows, columns].map(|lines| lines.into_iter().fold((0.0, 0), most));
        ((rows.0 * columns.0).sqrt(), rows.1.max(columns.1))
    }
}
