//! Rational numbers in lowest terms.

use super::ring::ring_operators;
use super::{Fault, Field, Int, Ring};
use num_rational::Ratio;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

/// A fraction in lowest terms, with a positive denominator.
///
/// ```
/// use derivant_engine::exact::Rational;
/// let sum = Rational::new(1, 6)? + Rational::new(1, 3)?;
/// assert_eq!(sum.to_string(), "1/2");
/// # Ok::<(), derivant_engine::exact::Fault>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rational(Ratio<Int>);

impl Rational {
    /// The fraction `numer / denom`.
    pub fn new(numer: impl Into<Int>, denom: impl Into<Int>) -> Result<Self, Fault> {
        let denom = denom.into();
        if denom.is_zero() {
            return Err(Fault::DivisionByZero);
        }
        Ok(Self(Ratio::new(numer.into(), denom)))
    }

    /// A fraction already in lowest terms, with a positive denominator.
    pub(super) fn coprime(numer: Int, denom: Int) -> Self {
        Self(Ratio::new_raw(numer, denom))
    }

    /// `mantissa · base^exponent`, for a base of at least 1.
    pub(crate) fn scaled(mantissa: Int, base: u32, exponent: i64) -> Self {
        let scale = Int::from(base).power(exponent.unsigned_abs() as u32);
        if exponent < 0 { Self(Ratio::new(mantissa, scale)) } else { (mantissa * scale).into() }
    }

    /// The exact value of a finite float.
    pub(crate) fn of_float(x: f64) -> Self {
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(x);
        let mantissa = Int::from(i64::from(sign) * mantissa as i64);
        Self::scaled(mantissa, 2, if x == 0.0 { 0 } else { exponent.into() })
    }

    /// The numerator, which carries the sign.
    pub fn numer(&self) -> &Int {
        self.0.numer()
    }

    /// The denominator.
    pub fn denom(&self) -> &Int {
        self.0.denom()
    }

    /// The value, if it is an integer.
    pub fn to_int(&self) -> Option<&Int> {
        self.denom().is_one().then(|| self.numer())
    }

    /// How the number compares with zero.
    pub fn sign(&self) -> Ordering {
        self.numer().sign()
    }

    /// The magnitude.
    pub fn abs(&self) -> Self {
        Self(Ratio::new_raw(self.numer().abs(), self.denom().clone()))
    }

    /// The greatest integer that is not above the number.
    pub fn floor(&self) -> Int {
        self.numer().div_mod(self.denom()).0
    }

    /// The point half way to `other`.
    pub fn midpoint(&self, other: &Self) -> Self {
        Self((self + other).0 / Int::from(2))
    }

    /// The `n`th root, if it is rational and not negative.
    pub fn exact_root(&self, n: u32) -> Option<Self> {
        Some(Self(Ratio::new_raw(self.numer().exact_root(n)?, self.denom().exact_root(n)?)))
    }

    /// The size in 64-bit words, for estimates of cost.
    pub(crate) fn words(&self) -> u64 {
        self.numer().words() + self.denom().words()
    }

    /// The fraction with the smallest terms in the closed interval from `low` to `high`, by the
    /// continued fraction that the ends share.
    pub(crate) fn simplest_between(low: &Self, high: &Self) -> Self {
        if high.sign().is_lt() {
            return -Self::simplest_between(&-high, &-low);
        }
        if low.sign().is_le() {
            return Self::int(0);
        }
        let [mut a, mut b, mut c, mut d] =
            [low.numer(), low.denom(), high.numer(), high.denom()].map(Int::clone);
        let [mut p, mut p_old, mut q, mut q_old] = [1, 0, 0, 1].map(Int::int);
        loop {
            let (floor, rest) = a.div_mod(&b);
            let ceiling = &floor + Int::int(i64::from(!rest.is_zero()));
            if &ceiling * &d <= c {
                return Self(Ratio::new_raw(&ceiling * p + p_old, ceiling * q + q_old));
            }
            (p, p_old, q, q_old) = (&floor * &p + p_old, p, &floor * &q + q_old, q);
            (a, b, c, d) = (d.clone(), c - floor * d, b, rest);
        }
    }

    /// The numerators of `values` over their least common denominator, and that denominator.
    pub(crate) fn over_common_denominator(values: &[Self]) -> (Vec<Int>, Int) {
        let common = values.iter().fold(Int::from(1), |lcm, value| lcm.lcm(value.denom()));
        (values.iter().map(|value| &common / value.denom() * value.numer()).collect(), common)
    }
}

impl From<Int> for Rational {
    fn from(value: Int) -> Self {
        Self(Ratio::from_integer(value))
    }
}

impl Ring for Rational {
    fn is_zero(&self) -> bool {
        self.numer().is_zero()
    }

    fn power(&self, n: u32) -> Self {
        Self(Ratio::new_raw(self.numer().power(n), self.denom().power(n)))
    }
}

impl Field for Rational {
    fn inverse(&self) -> Result<Self, Fault> {
        if self.is_zero() { Err(Fault::DivisionByZero) } else { Ok(Self(self.0.recip())) }
    }

    fn rational(value: &Rational) -> Result<Self, Fault> {
        Ok(value.clone())
    }
}

// `Ratio` compares by a recursion as deep as the continued fraction that two numbers share,
// which overflows the stack on the ends of a tight ball.
impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.numer() * other.denom()).cmp(&(other.numer() * self.denom()))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Rational {
    fn eq(&self, other: &Self) -> bool {
        self.numer() == other.numer() && self.denom() == other.denom()
    }
}

impl Eq for Rational {}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident),*) => {$(
        impl $trait for &Rational {
            type Output = Rational;
            fn $method(self, other: &Rational) -> Rational {
                match (self.to_int(), other.to_int()) {
                    (Some(a), Some(b)) => a.$method(b).into(),
                    _ => Rational((&self.0).$method(&other.0)),
                }
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul);

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational(-self.0.clone())
    }
}

ring_operators!(Rational);
