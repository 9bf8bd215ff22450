//! Short sums that are fast, and long ones that do not drift.

use crate::packing::together;

/// Some sums over the places of `rows`, as far as the first one goes. Each is kept in four parts,
/// which do not wait for each other.
#[inline(always)]
pub(super) fn sums<const R: usize, const S: usize>(
    rows: [&[f64]; R],
    terms: impl Fn([f64; R]) -> [f64; S],
) -> [f64; S] {
    let length = rows[0].len();
    let rows = rows.map(|row| row[..length].as_chunks::<4>());
    let mut parts = [[-0.0; 4]; S];
    for chunk in 0..length / 4 {
        for k in 0..4 {
            let terms = terms(rows.map(|row| row.0[chunk][k]));
            parts.iter_mut().zip(terms).for_each(|(part, term)| part[k] += term);
        }
    }
    let mut sums = [0.0; S];
    for (sum, [a, b, c, d]) in sums.iter_mut().zip(parts) {
        let [even, odd] = together([a + c, b + d]);
        *sum = even + odd;
    }
    for k in 0..length % 4 {
        sums.iter_mut().zip(terms(rows.map(|row| row.1[k]))).for_each(|(sum, term)| *sum += term);
    }
    sums
}

/// A sum that keeps what each addition rounds away, after Neumaier.
#[derive(Clone, Copy, Default)]
pub(super) struct Sum {
    rounded: f64,
    lost: f64,
}

impl Sum {
    #[inline]
    pub fn add(&mut self, term: f64) {
        let sum = self.rounded + term;
        let taken = sum - self.rounded;
        self.lost += (self.rounded - (sum - taken)) + (term - taken);
        self.rounded = sum;
    }

    #[inline]
    pub fn value(self) -> f64 {
        // What is lost beside an infinity is NaN.
        if self.rounded.is_finite() { self.rounded + self.lost } else { self.rounded }
    }
}
