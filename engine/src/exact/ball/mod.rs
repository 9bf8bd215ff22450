//! Balls: a midpoint and a radius that is sure to reach the true value.
//!
//! Midpoint and radius are integers on one binary scale, so every bound is an integer
//! computation and no floating point is involved.

mod elementary;
mod gamma;
mod interval;
#[cfg(all(test, feature = "gmp"))]
mod mpfr_tests;
mod rounding;

pub(crate) use interval::Interval;

use super::ring::ring_operators;
use super::{Fault, Field, Int, Rational, Ring};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// The largest binary exponent that a ball's bounds may be asked for.
const MAX_EXPONENT: i64 = 1 << 22;

/// The precision for an inexact operation on an integer, which has none of its own.
const LEAST_BITS: u64 = 64;

/// The real numbers in `(mid ± rad) · 2^exp`.
///
/// An operation returns a ball that holds its result for every choice of members, rounded to the
/// larger precision of its operands. [`Fault::Undecided`] from one means that the ball is too
/// wide, and that more precision may help.
///
/// ```
/// use derivant_engine::exact::{Ball, Precision};
/// let digits = Ball::pi(100).sqrt()?.round(Precision::Digits(12));
/// assert_eq!(digits.unwrap().to_string(), "1.77245385091");
/// # Ok::<(), derivant_engine::exact::Fault>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ball {
    mid: Int,
    rad: Int,
    exp: i64,
    /// How many bits results keep. Zero, for an integer, keeps them all.
    bits: u64,
}

impl Ball {
    /// A ball around `value` that works with `bits` bits.
    pub fn new(value: &Rational, bits: u64) -> Self {
        let (numer, denom, bits) = (value.numer(), value.denom(), bits.max(2));
        let shift =
            if denom.is_one() { 0 } else { (bits + denom.bits()).saturating_sub(numer.bits()) };
        let (mid, rest) = (numer << shift).div_mod(denom);
        Self { mid, rad: Int::int(i64::from(!rest.is_zero())), exp: -(shift as i64), bits }
            .trimmed()
    }

    /// The ball `(mid ± rad) · 2^exp`, from a computation in fixed point.
    pub(crate) fn fixed(mid: Int, rad: Int, exp: i64, bits: u64) -> Self {
        Self { mid, rad, exp, bits: bits.max(2) }.trimmed()
    }

    /// How many bits its results keep.
    pub(crate) fn precision(&self) -> u64 {
        self.bits
    }

    /// The midpoint in units of `2^exp`, rounded down.
    pub(crate) fn floor_at(&self, exp: i64) -> Int {
        self.midpoint().at_scale(exp).mid
    }

    /// A midpoint and a radius in units of `2^exp` that hold the ball.
    pub(crate) fn in_units(&self, exp: i64) -> (Int, Int) {
        let Self { mid, rad, .. } = self.at_scale(exp);
        (mid, rad)
    }

    /// The same ball, working with `bits` bits from now on.
    pub fn with_precision(&self, bits: u64) -> Self {
        Self { bits: bits.max(2), ..self.clone() }.trimmed()
    }

    fn trimmed(self) -> Self {
        let excess = self.mid.bits().max(self.rad.bits()).saturating_sub(self.bits);
        if excess == 0 || self.bits == 0 {
            self
        } else {
            self.at_scale(self.exp.saturating_add(excess as i64))
        }
    }

    /// The ball written with the exponent `exp`, widened if that drops bits.
    fn at_scale(&self, exp: i64) -> Self {
        let shift = exp.abs_diff(self.exp);
        let (mid, rad) = if self.is_zero() {
            (Int::default(), Int::default())
        } else if exp <= self.exp {
            (&self.mid << shift, &self.rad << shift)
        } else {
            let shift = shift.min(self.mid.bits().max(self.rad.bits()) + 1);
            let cut = |x: &Int| i64::from(!x.is_multiple_of_two_to(shift));
            (&self.mid >> shift, (&self.rad >> shift) + Int::int(cut(&self.mid) + cut(&self.rad)))
        };
        Self { mid, rad, exp, bits: self.bits }
    }

    /// An exponent `e` with every member below `2^e` in magnitude.
    pub(crate) fn magnitude(&self) -> i64 {
        let bits = if self.rad.is_zero() { self.mid.bits() } else { self.largest().mid.bits() };
        self.exp.saturating_add(bits as i64)
    }

    /// The ball, unless its exponent is too large for its bounds to be written down.
    pub(crate) fn in_range(self) -> Result<Self, Fault> {
        if self.is_zero() || self.exp.unsigned_abs() <= MAX_EXPONENT as u64 {
            Ok(self)
        } else {
            Err(Fault::TooLarge)
        }
    }

    /// The least and the greatest member.
    pub fn bounds(&self) -> Result<(Rational, Rational), Fault> {
        let ball = self.clone().in_range()?;
        let exp = if ball.is_zero() { 0 } else { ball.exp };
        let end = |mantissa| Rational::scaled(mantissa, 2, exp);
        Ok((end(&ball.mid - &ball.rad), end(ball.mid + ball.rad)))
    }

    /// The sign that all members share, if they do.
    pub fn sign(&self) -> Option<Ordering> {
        (self.rad.is_zero() || self.mid.bits() > self.rad.bits() || self.mid.abs() > self.rad)
            .then(|| self.mid.sign())
    }

    /// Whether every member is below every member of `other`.
    pub fn is_below(&self, other: &Self) -> bool {
        (self - other).sign() == Some(Ordering::Less)
    }

    /// The midpoint alone.
    pub fn midpoint(&self) -> Self {
        Self { rad: Int::default(), ..self.clone() }
    }

    /// The largest magnitude of a member, as an exact ball.
    pub fn largest(&self) -> Self {
        Self { mid: self.mid.abs() + &self.rad, rad: Int::default(), ..*self }
    }

    /// The ball widened by the largest magnitude in `error`.
    pub fn widened(&self, error: &Self) -> Self {
        self + Self { mid: Int::default(), rad: error.largest().mid, ..*error }
    }

    /// The members' offsets from the midpoint.
    pub(crate) fn spread(&self) -> Self {
        Self { mid: Int::default(), ..self.clone() }
    }

    /// Both balls on the finest common scale that the precision can use.
    fn aligned(&self, other: &Self) -> (Self, Self) {
        let bits = self.bits.max(other.bits);
        let (finest, top) = match (self.is_zero(), other.is_zero()) {
            (true, true) => (0, 0),
            (true, false) => (other.exp, other.magnitude()),
            (false, true) => (self.exp, self.magnitude()),
            (false, false) => (self.exp.min(other.exp), self.magnitude().max(other.magnitude())),
        };
        let exp = if bits == 0 { finest } else { finest.max(top.saturating_sub(bits as i64 + 8)) };
        (Self { bits, ..self.at_scale(exp) }, Self { bits, ..other.at_scale(exp) })
    }

    /// A ball that holds both.
    pub fn hull(&self, other: &Self) -> Self {
        let (a, b) = self.aligned(other);
        let low = (&a.mid - &a.rad).min(&b.mid - &b.rad);
        let high = (&a.mid + &a.rad).max(b.mid + b.rad);
        Self { mid: &high + &low, rad: high - low, exp: a.exp - 1, bits: a.bits }.trimmed()
    }

    /// The product with `2^exponent`.
    pub fn times_power_of_two(&self, exponent: i64) -> Self {
        Self { exp: self.exp.saturating_add(exponent), ..self.clone() }
    }

    /// The magnitudes of the members.
    pub fn abs(&self) -> Self {
        Self { mid: self.mid.abs(), ..self.clone() }
    }

    /// The range of an increasing function, from its enclosures at the two ends.
    fn increasing(&self, f: impl Fn(&Self) -> Result<Self, Fault>) -> Result<Self, Fault> {
        let bits = self.bits.max(LEAST_BITS);
        let at = |mid| f(&Self { mid, rad: Int::default(), exp: self.exp, bits });
        let low = at(&self.mid - &self.rad)?;
        let range = if self.rad.is_zero() { low } else { low.hull(&at(&self.mid + &self.rad)?) };
        range.with_precision(bits).in_range()
    }

    /// The square root.
    pub fn sqrt(&self) -> Result<Self, Fault> {
        self.root(2)
    }

    /// The real `n`th root, for `n` from 1 to 1,000.
    pub fn root(&self, n: u32) -> Result<Self, Fault> {
        match self.sign() {
            _ if !(1..=1000).contains(&n) => return Err(Fault::TooLarge),
            Some(Ordering::Less) if n.is_multiple_of(2) => return Err(Fault::NotReal),
            None if n.is_multiple_of(2) => return Err(Fault::Undecided),
            _ => {}
        }
        self.clone().in_range()?.increasing(|x| {
            let order = i64::from(n);
            let exp =
                (x.magnitude().div_euclid(order) - x.bits as i64 - 2).min(x.exp.div_euclid(order));
            let radicand = x.at_scale(exp * order).mid;
            let root = radicand.root(n);
            let rad = Int::int(i64::from(root.power(n) != radicand.abs()));
            Ok(Self {
                mid: if radicand.sign().is_lt() { -root } else { root },
                rad,
                exp,
                bits: x.bits,
            })
        })
    }
}

impl From<Int> for Ball {
    fn from(mid: Int) -> Self {
        Self { mid, rad: Int::default(), exp: 0, bits: 0 }
    }
}

impl Ring for Ball {
    fn is_zero(&self) -> bool {
        self.mid.is_zero() && self.rad.is_zero()
    }
}

impl Field for Ball {
    fn inverse(&self) -> Result<Self, Fault> {
        Self::int(1).over(self)
    }

    /// |a/b - m/n| ≤ (|m| s + |n| r) / (|n| (|n| - s)) for a = m ± r and b = n ± s.
    fn over(&self, divisor: &Self) -> Result<Self, Fault> {
        if divisor.sign().ok_or(Fault::Undecided)?.is_eq() {
            return Err(Fault::DivisionByZero);
        }
        let bits = self.bits.max(divisor.bits).max(LEAST_BITS);
        let (n, s) = (divisor.mid.abs(), &divisor.rad);
        let shift = (bits + n.bits() + 1).saturating_sub(self.mid.bits());
        let (mid, rest) = (&self.mid << shift).div_mod(&divisor.mid);
        let error = (self.mid.abs() * s + &n * &self.rad) << shift;
        let rad = Int::int(i64::from(!rest.is_zero())) - (-error).div_mod(&((&n - s) * n)).0;
        let exp = self.exp.saturating_sub(divisor.exp).saturating_sub(shift as i64);
        Self { mid, rad, exp, bits }.trimmed().in_range()
    }
}

impl Add for &Ball {
    type Output = Ball;
    fn add(self, other: &Ball) -> Ball {
        let (a, b) = self.aligned(other);
        Ball { mid: a.mid + b.mid, rad: a.rad + b.rad, exp: a.exp, bits: a.bits }.trimmed()
    }
}

impl Sub for &Ball {
    type Output = Ball;
    fn sub(self, other: &Ball) -> Ball {
        let (a, b) = self.aligned(other);
        Ball { mid: a.mid - b.mid, rad: a.rad + b.rad, exp: a.exp, bits: a.bits }.trimmed()
    }
}

impl Mul for &Ball {
    type Output = Ball;
    fn mul(self, other: &Ball) -> Ball {
        let spread =
            |a: &Int, r: &Int| if r.is_zero() { Int::default() } else { (a * r).into_abs() };
        let rad =
            spread(&self.mid, &other.rad) + spread(&other.mid, &self.rad) + &self.rad * &other.rad;
        let (exp, bits) = (self.exp.saturating_add(other.exp), self.bits.max(other.bits));
        Ball { mid: &self.mid * &other.mid, rad, exp, bits }.trimmed()
    }
}

impl Neg for &Ball {
    type Output = Ball;
    fn neg(self) -> Ball {
        Ball { mid: -&self.mid, rad: self.rad.clone(), ..*self }
    }
}

ring_operators!(Ball);
