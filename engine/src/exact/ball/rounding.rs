//! Correct rounding of a ball. Rounding is monotone, so it is enough that the two ends agree.

use super::Ball;
use crate::exact::{Decimal, Field, Int, Precision, Rational, Ring, Rounded};

/// Past this binary exponent a number is outside the range of every float.
const FAR: i64 = 4096;

impl Ball {
    /// The number that every member rounds to, if there is one.
    pub fn round(&self, precision: Precision) -> Option<Rounded> {
        if self.sign()?.is_eq() {
            return Some(Rational::int(0).round(precision));
        }
        let size = self.clone().in_range().ok()?.magnitude();
        if size.abs() <= FAR {
            return self.round_ends(precision);
        }
        let Precision::Digits(_) = precision else {
            return self.times_power_of_two(size.signum() * FAR - size).round_ends(precision);
        };
        // The ends would be fractions of up to millions of bits, so the point is moved first.
        let places = size * 30_103 / 100_000;
        let bits = self.bits.max(precision.bits()) + 64;
        let power = Self::int(10).with_precision(bits).power(places.unsigned_abs() as u32);
        let near_one = if places < 0 { self * power } else { self.over(&power).ok()? };
        let Rounded::Decimal(Decimal { digits, exponent }) = near_one.round_ends(precision)? else {
            return None;
        };
        Some(Rounded::Decimal(Decimal { digits, exponent: exponent + places }))
    }

    fn round_ends(&self, precision: Precision) -> Option<Rounded> {
        // Rounding does not need lowest terms, and a gcd would cost more than all the rest.
        let [up, down] = [self.exp, -self.exp].map(|shift| shift.max(0) as u64);
        let end = |end: Int| Rational::coprime(end << up, Int::from(1) << down).round(precision);
        let low = end(&self.mid - &self.rad);
        (low == end(&self.mid + &self.rad)).then_some(low)
    }
}
