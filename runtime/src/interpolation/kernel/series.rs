//! A Chebyshev series, by Clenshaw's recurrence.
//!
//! The engine's bound (`analysis/interpolation/approximation/rounding.rs`) is proved for these very
//! operations, in this order and with none fused. Change neither without the other.

/// Σ cₖ Tₖ(t), for t = (x - `middle`) · `scale`.
#[derive(Clone, Copy, Debug)]
pub struct Series<'a, const N: usize> {
    /// Where the bound holds.
    pub interval: [f64; 2],
    /// The nearest float to the interval's middle.
    pub middle: f64,
    /// The nearest float to the inverse of half its width.
    pub scale: f64,
    /// The cₖ, of which there is at least one.
    pub coefficients: &'a [f64; N],
}

impl<const N: usize> Series<'_, N> {
    /// The sum at `x`, or NaN outside the interval.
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
