//! What the runtime's evaluation of a Chebyshev series in `f64` can lose. It computes
//!
//! ```text
//! t = clamp((x - middle) * scale, -1, 1)
//! b[k] = (c[k] - b[k + 2]) + 2t * b[k + 1]      for k = n, …, 1
//! p = (c[0] - b[2]) + t * b[1]
//! ```
//!
//! The roundings in step k act exactly as a change eₖ in cₖ, so they move p by at most Σ |eₖ|. They
//! are bounded by the sizes of the bₖ = Σ (cⱼ + eⱼ) Uⱼ₋ₖ(t), where |Uₘ| ≤ m + 1.
//!
//! Integers here count some unit that is no smaller than the least `f64`, which covers underflow.

use crate::error::Result;
use crate::exact::{Field, Int, Precision, Rational, Ring};

/// The significant bits of an `f64`.
const DIGITS: u64 = 53;

/// The value rounded to the bits of an `f64`.
pub fn shortened(value: &Int) -> Int {
    match value.bits().saturating_sub(DIGITS) {
        0 => value.clone(),
        extra => ((value + (Int::from(1) << (extra - 1))) >> extra) << extra,
    }
}

/// The most that rounding changes a number that is no larger than `size`.
fn half_ulp(size: &Int) -> Int {
    Int::from(1) << size.bits().saturating_sub(DIGITS + 1)
}

/// The nearest float to a number that is within their range.
pub fn nearest(x: &Rational) -> f64 {
    x.round(Precision::F64).to_f64().unwrap_or_default()
}

/// A bound on the error of t, for any x in the interval, with the nearest `middle` and `scale`.
pub fn argument_error(middle: &Rational, half: &Rational) -> Result<Rational> {
    let one = Rational::int(1);
    let [centre, scale] = [middle, &half.inverse()?].map(|x| Rational::of_float(nearest(x)));
    let shift = (&centre - middle).abs();
    // A difference is exact within a factor of 2 (Sterbenz), and so is a product with a power of 2.
    let subtracts_exactly = centre.is_zero() || (half + &shift) * Rational::int(2) <= centre.abs();
    let is_binary = |n: &Int| *n == Int::from(1) << (n.bits() - 1);
    let roundings = u32::from(!subtracts_exactly) + u32::from(!is_binary(scale.numer()));
    let growth = (&one + Rational::scaled(1.into(), 2, -(DIGITS as i64))).power(roundings);
    let stretch = &one + (scale * half - &one).abs();
    let underflow = Rational::scaled(1.into(), 2, -1074);
    Ok((&one + shift.over(half)?) * stretch * growth - one + underflow)
}

/// A bound on |p'| on [-1, 1]: the sum of the sizes of its own Chebyshev coefficients.
fn steepness(coefficients: &[Int]) -> Int {
    let [mut next, mut after, mut sum] = [0; 3].map(Int::int);
    for (k, c) in coefficients.iter().enumerate().skip(1).rev() {
        (next, after) = (after + c * Int::from(2 * k), next);
        sum = sum + if k == 1 { (next.abs() + Int::from(1)) >> 1 } else { next.abs() };
    }
    sum
}

/// A bound on the error of the evaluation, and one on every number met in it.
pub fn evaluation_error(coefficients: &[Int], argument_error: &Rational) -> (Int, Int) {
    // Bounds on the next two b, the sum of the later |c| + |e|, and that of the |e|.
    let [mut next, mut after, mut later, mut errors] = [0; 4].map(Int::int);
    for (k, c) in coefficients.iter().enumerate().rev() {
        let mut error = Int::default();
        if k + 1 < coefficients.len() {
            error = half_ulp(&(&next << u64::from(k > 0)));
            if !c.is_zero() && !after.is_zero() {
                error = error + half_ulp(&(c.abs() + &after));
            }
            let sum = &later + c.abs() + &error;
            error = error + half_ulp(&if k > 0 { sum + &next } else { sum });
        }
        later = later + c.abs() + &error;
        (next, after, errors) = (&next + &later, next, errors + error);
    }
    let moved = steepness(coefficients) * argument_error.numer() / argument_error.denom();
    (errors + moved + Int::from(1), next << 2)
}
