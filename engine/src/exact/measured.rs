//! Fixed-point numbers with a bound on their error: a cheaper ball, for the millions of products
//! in order conditions, where all values are of moderate size.

use super::ring::ring_operators;
use super::{Ball, Fault, Int, Rational, Ring};
use std::ops::{Add, Mul, Neg, Sub};

/// Covers the rounding in the few floating-point operations that make a bound.
const UPWARD: f64 = 1.0 + 1.0 / (1_u64 << 36) as f64;

/// The reals in `(mid ± rad) / 2^bits`. Two operands have the same `bits`, or one is an integer.
#[derive(Clone, Debug)]
pub(crate) struct Measured {
    mid: Int,
    rad: f64,
    bits: u64,
    /// The magnitude of `mid / 2^bits`.
    size: f64,
}

/// `value / 2^shift`, to 53 bits.
fn float(value: &Int, shift: i64) -> f64 {
    let dropped = value.bits().saturating_sub(62);
    let top = (value >> dropped).to_i64().unwrap_or_default() as f64;
    let half = (dropped as i64 - shift).clamp(-2040, 2040);
    let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
    top * power(half / 2) * power(half - half / 2)
}

fn in_units(value: &Rational, bits: u64) -> Int {
    (value.numer() << bits).div_mod(value.denom()).0
}

impl Measured {
    fn from_parts(mid: Int, rad: f64, bits: u64) -> Self {
        Self { size: float(&mid, bits as i64).abs(), mid, rad: rad * UPWARD, bits }
    }

    /// The numbers within `slack` of `value`.
    pub fn new(value: &Rational, slack: &Rational, bits: u64) -> Self {
        let inexact = if value.to_int().is_some() && slack.is_zero() { 0.0 } else { 2.0 };
        Self::from_parts(in_units(value, bits), float(&in_units(slack, bits), 0) + inexact, bits)
    }

    /// Whether zero is a member.
    pub fn holds_zero(&self) -> bool {
        self.rad.is_nan() || float(&self.mid, 0).abs() <= self.rad
    }

    /// The midpoint times `2^exponent`, to 53 bits.
    pub fn to_f64(&self, exponent: i64) -> f64 {
        float(&self.mid, self.bits as i64 - exponent)
    }

    /// The same uncertainty about a midpoint that is greater by about `change / 2^exponent`.
    pub fn moved(&self, change: f64, exponent: i64) -> Self {
        let place = (change.abs().max(f64::MIN_POSITIVE).log2() as i64).clamp(-900, 1000) - 60;
        let (mantissa, shift) = (
            Int::from((change / (place as f64).exp2()) as i64),
            place + self.bits as i64 - exponent,
        );
        let step =
            if shift < 0 { mantissa >> shift.unsigned_abs() } else { mantissa << shift as u64 };
        Self::from_parts(step + &self.mid, self.rad, self.bits)
    }

    /// The decimal logarithm of the midpoint's magnitude.
    pub fn log_size(&self) -> f64 {
        let length = self.mid.bits();
        (float(&self.mid, length as i64).abs().log2() + length as f64 - self.bits as f64)
            * 2_f64.log10()
    }

    /// The decimal logarithm of the radius.
    pub fn log_radius(&self) -> f64 {
        let radius = if self.rad.is_nan() { f64::INFINITY } else { self.rad };
        (radius.log2() - self.bits as f64) * 2_f64.log10()
    }

    /// The midpoint.
    pub fn midpoint(&self) -> Rational {
        Rational::scaled(self.mid.clone(), 2, -(self.bits as i64))
    }

    /// A ball that holds every member.
    pub fn ball(&self) -> Result<Ball, Fault> {
        if !self.rad.is_finite() {
            return Err(Fault::Undecided);
        }
        let exponent = (self.rad.to_bits() >> 52) as i64 - 1022;
        let radius = Ball::int((self.rad > 0.0).into()).times_power_of_two(exponent);
        let mid = Ball::from(self.mid.clone()).with_precision(self.mid.bits() + 64);
        Ok(mid.widened(&radius).times_power_of_two(-(self.bits as i64)))
    }

    /// The reciprocal of the midpoint, which is not zero, with no claim about the other members.
    pub fn midpoint_inverse(&self) -> Self {
        let mid = (Int::from(1) << (2 * self.bits)).div_mod(&self.mid).0;
        Self::from_parts(mid, f64::INFINITY, self.bits)
    }

    /// The radius of a product, before its midpoint is cut.
    fn spread(&self, other: &Self) -> f64 {
        let unit = f64::from_bits(1023_u64.saturating_sub(self.bits.max(other.bits)).max(1) << 52);
        self.size * other.rad + (other.size + other.rad * unit) * self.rad
    }

    /// The sum of products, cut once.
    pub fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        let (mut sum, mut rad, mut bits, mut rest) = (Int::default(), 1.0, 0, Self::int(0));
        for (a, b) in pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
            if a.bits == 0 || b.bits == 0 {
                rest = rest + a * b;
            } else {
                (sum, rad, bits) = (sum + &a.mid * &b.mid, rad + a.spread(b), a.bits);
            }
        }
        match (bits, rest.is_zero()) {
            (0, _) => rest,
            (_, true) => Self::from_parts(sum >> bits, rad, bits),
            (_, false) => Self::from_parts(sum >> bits, rad, bits) + rest,
        }
    }
}

impl From<Int> for Measured {
    fn from(value: Int) -> Self {
        Self::from_parts(value, 0.0, 0)
    }
}

impl Ring for Measured {
    fn is_zero(&self) -> bool {
        self.rad == 0.0 && self.mid.is_zero()
    }
}

impl Add for &Measured {
    type Output = Measured;
    fn add(self, other: &Measured) -> Measured {
        let bits = self.bits.max(other.bits);
        let mid = (&self.mid << (bits - self.bits)) + (&other.mid << (bits - other.bits));
        Measured::from_parts(mid, self.rad + other.rad, bits)
    }
}

impl Sub for &Measured {
    type Output = Measured;
    fn sub(self, other: &Measured) -> Measured {
        self.add(&other.neg())
    }
}

impl Mul for &Measured {
    type Output = Measured;
    fn mul(self, other: &Measured) -> Measured {
        if self.is_zero() || other.is_zero() {
            return Measured::int(0);
        }
        let shift = self.bits.min(other.bits);
        let rad = self.spread(other) + f64::from(shift > 0);
        Measured::from_parts((&self.mid * &other.mid) >> shift, rad, self.bits.max(other.bits))
    }
}

impl Neg for &Measured {
    type Output = Measured;
    fn neg(self) -> Measured {
        Measured { mid: -&self.mid, ..*self }
    }
}

ring_operators!(Measured);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_hold_the_truth_for_every_member_and_stay_tight() {
        let mut random = fastrand::Rng::with_seed(7);
        let slack = Rational::new(1, 1_000_000_000).unwrap();
        for _ in 0..300 {
            let mut draw = |scale| Rational::new(random.i64(-999..1000), scale).unwrap();
            let centres = [draw(97), draw(31), draw(701)];
            let members = centres.each_ref().map(|centre| centre + draw(1000) * &slack);
            let [a, b, c] = centres.map(|centre| Measured::new(&centre, &slack, 90));
            let found = Measured::dot([(&a, &b), (&c, &Measured::int(3))].into_iter()) * &c - &a;
            let [a, b, c] = members;
            let truth = (&a * &b + Rational::int(3) * &c) * &c - &a;
            let (low, high) = found.ball().unwrap().bounds().unwrap();
            assert!(low <= truth && truth <= high && found.log_radius() < -6.0);
        }
    }
}
