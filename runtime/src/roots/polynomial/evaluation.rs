//! A polynomial at a complex point, in twice the working precision and at any scale.
//!
//! This is Horner's rule with the rounding error of each step found exactly and summed by a second
//! Horner's rule. The point and the terms are scaled by powers of two, so nothing overflows.

use super::Factor;
use crate::roots::interval::{two_product, two_sum};
use num_complex::Complex64;

pub fn size(z: Complex64) -> f64 {
    libm::hypot(z.re, z.im)
}

pub fn scaled(z: Complex64, exponent: i32) -> Complex64 {
    Complex64::new(libm::scalbn(z.re, exponent), libm::scalbn(z.im, exponent))
}

/// `a / b`, where the square of `b` may be out of range.
pub fn quotient(a: Complex64, b: Complex64) -> Complex64 {
    let scale = b.l1_norm();
    a / (b / scale) / scale
}

/// A value, and what rounding took from it.
#[derive(Clone, Copy, Default)]
struct Compensated {
    high: Complex64,
    low: Complex64,
    /// A bound on the error of the two together, in units of the machine epsilon.
    drift: f64,
}

impl Compensated {
    /// `self * z + term`, where `radius` is |z|.
    fn step(self, z: Complex64, radius: f64, term: Self) -> Self {
        let part = |a: f64, b: f64, c: f64| {
            let (first, second) = (two_product(self.high.re, a), two_product(self.high.im, b));
            let product = two_sum(first.0, second.0);
            let sum = two_sum(product.0, c);
            let errors = [first.1, second.1, product.1, sum.1];
            (sum.0, errors.iter().sum(), errors.iter().map(|e| e.abs()).sum::<f64>())
        };
        let (re, im) = (part(z.re, -z.im, term.high.re), part(z.im, z.re, term.high.im));
        let summed = self.low.l1_norm() * radius + re.2 + im.2 + term.low.l1_norm();
        Self {
            high: Complex64::new(re.0, im.0),
            low: self.low * z + Complex64::new(re.1, im.1) + term.low,
            drift: self.drift * radius + 3.0 * summed,
        }
    }
}

pub struct Value {
    /// p(z), over 2^`exponent`.
    pub value: Complex64,
    /// A bound on the error in that.
    pub noise: f64,
    pub exponent: i32,
    /// Newton's correction, p(z)/p′(z).
    pub correction: Complex64,
}

impl Value {
    /// Whether the value cannot be told from zero.
    pub fn is_noise(&self) -> bool {
        size(self.value) <= 2.0 * self.noise
    }
}

impl Factor<'_> {
    /// The value at a point that is finite and not zero.
    pub(super) fn at(&self, z: Complex64) -> Value {
        let logarithm = libm::log2(size(z)).clamp(-1100.0, 1100.0);
        let live = self.high.iter().enumerate().filter(|(_, c)| **c != 0.0);
        let terms = live.map(|(j, &c)| f64::from(libm::ilogb(c)) + j as f64 * logarithm);
        let (exponent, k) = (terms.fold(-2e6, f64::max) as i32, libm::round(logarithm) as i32);
        let unit = scaled(z, -k);
        let (radius, [mut value, mut slope]) = (size(unit), [Compensated::default(); 2]);
        let mut slack = 0.0;
        for j in (0..self.high.len()).rev() {
            let entry =
                |row: &[f64]| row.get(j).map_or(0.0, |&c| libm::scalbn(c, k * j as i32 - exponent));
            let [high, low] = [self.high, self.low].map(|row| entry(row).into());
            slack = slack * radius + entry(self.slack);
            slope = slope.step(unit, radius, value);
            value = value.step(unit, radius, Compensated { high, low, drift: 0.0 });
        }
        // The largest term is near 1, so the floor covers all that underflowed.
        let noise = f64::EPSILON * (value.drift + f64::EPSILON / 16.0) + slack;
        let [value, slope] = [value, slope].map(|sum| sum.high + sum.low);
        Value { value, noise, exponent, correction: scaled(quotient(value, slope), k) }
    }
}
