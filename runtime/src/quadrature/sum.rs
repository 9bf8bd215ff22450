//! Long sums that do not drift.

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
