//! Series in polynomials that obey a three-term recurrence.

/// The polynomials P(k+1) = (A\[k\] x + B\[k\]) P(k) - C\[k\] P(k-1), from a constant P(0).
///
/// ```
/// use derivant::quadrature::Polynomials;
/// const HERMITE: Polynomials = Polynomials::symmetric(1.0, &[2.0, 2.0], &[0.0, 2.0]);
/// assert_eq!(HERMITE.evaluate_with_derivative(&[0.0, 0.0, 1.0], 3.0), (34.0, 24.0));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Polynomials<'a> {
    first: f64,
    a: &'a [f64],
    b: Option<&'a [f64]>,
    c: &'a [f64],
}

impl<'a> Polynomials<'a> {
    /// The polynomials through the degree `N`. `c[0]` is not used.
    pub const fn new<const N: usize>(
        first: f64,
        a: &'a [f64; N],
        b: &'a [f64; N],
        c: &'a [f64; N],
    ) -> Self {
        Self { b: Some(b), ..Self::symmetric(first, a, c) }
    }

    /// The same with every B zero.
    pub const fn symmetric<const N: usize>(first: f64, a: &'a [f64; N], c: &'a [f64; N]) -> Self {
        Self { first, a, b: None, c }
    }

    #[inline]
    fn factor(&self, k: usize, x: f64) -> f64 {
        self.b.map_or(self.a[k] * x, |b| self.a[k] * x + b[k])
    }

    /// The sum of `coefficients[k]` P(k)(x), by Clenshaw's recurrence. It is NaN if there are more
    /// coefficients than polynomials.
    #[inline]
    pub fn evaluate(&self, coefficients: &[f64], x: f64) -> f64 {
        self.evaluate_with_derivative(coefficients, x).0
    }

    /// The same sum, and its derivative.
    #[inline(always)]
    pub fn evaluate_with_derivative(&self, coefficients: &[f64], x: f64) -> (f64, f64) {
        let Some((&last, rest)) = coefficients.split_last() else { return (0.0, 0.0) };
        if rest.len() > self.a.len() {
            return (f64::NAN, f64::NAN);
        }
        // The sum, and what the step before it leaves to be taken from the next; then their slopes.
        let (mut sum, mut owed, mut slope, mut owed_slope) = (last, 0.0, 0.0, 0.0);
        for (k, coefficient) in rest.iter().enumerate().rev() {
            let factor = self.factor(k, x);
            (slope, owed_slope) =
                (self.a[k] * sum - owed_slope + factor * slope, self.c[k] * slope);
            (sum, owed) = (coefficient - owed + factor * sum, self.c[k] * sum);
        }
        (self.first * sum, self.first * slope)
    }

    /// P(0)(x) to P(N-1)(x), with NaN past the last polynomial.
    #[inline]
    pub fn basis<const N: usize>(&self, x: f64) -> [f64; N] {
        let (mut next, mut older) = (self.first, 0.0);
        core::array::from_fn(|k| {
            let value = next;
            next = if k < self.a.len() {
                self.factor(k, x) * value - self.c[k] * older
            } else {
                f64::NAN
            };
            older = value;
            value
        })
    }
}
