//! A Chebyshev series, by Clenshaw's recurrence.
//!
//! The engine's bound (`analysis/interpolation/approximation/rounding.rs`) is proved for these very
//! operations, in this order and with none fused. Change neither without the other.

#[derive(Clone, Copy, Debug)]
pub struct Series<'a, const N: usize> {
    pub interval: [f64; 2],
    pub middle: f64,
    pub scale: f64,
    pub coefficients: &'a [f64; N],
}

impl<const N: usize> Series<'_, N> {
    #[inline]
    pub fn at(&self, x: f64) -> f64 {
        let (c, t) = (self.coefficients, ((x - self.middle) * self.scale).clamp(-1.0, 1.0));
        let (mut next, mut after) = (0.0, 0.0);
        for c in c[1..].iter().rev() {
            (next, after) = ((c - after) + 2.0 * t * next, next);
        }
        let sum = (c[0] - after) + t * next;
        if (self.interval[0]..=self.interval[1]).contains(&x) { sum } else { f64::NAN }
    }
}
