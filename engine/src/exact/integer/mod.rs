//! Integers of any size: one type over either back end, so that a feature changes no signature.

#[cfg_attr(feature = "gmp", path = "gmp.rs")]
#[cfg_attr(not(feature = "gmp"), path = "pure.rs")]
mod backend;
mod numeric_traits;

use super::Ring;
use backend::Raw;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Rem, Shl, Shr, Sub};

/// An integer of any size.
///
/// As with the built-in integers, `/` and `%` round towards zero and panic on a zero divisor,
/// and `>>` rounds down.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Int(Raw);

impl Int {
    /// Reads a string of decimal digits.
    pub fn from_digits(digits: &str) -> Option<Self> {
        let plain = digits.bytes().all(|byte| byte.is_ascii_digit());
        plain.then(|| backend::parse(digits, 10).map(Self))?
    }

    /// The number of bits in the magnitude.
    pub fn bits(&self) -> u64 {
        backend::bits(&self.0)
    }

    /// The size in 64-bit words, at least one, for estimates of cost.
    pub(crate) fn words(&self) -> u64 {
        self.bits() / 64 + 1
    }

    /// How the number compares with zero.
    pub fn sign(&self) -> Ordering {
        backend::sign(&self.0)
    }

    /// Whether the number is 1.
    pub fn is_one(&self) -> bool {
        self.sign().is_gt() && self.bits() == 1
    }

    /// The magnitude.
    pub fn abs(&self) -> Self {
        if self.sign().is_lt() { -self } else { self.clone() }
    }

    /// The value, if it fits.
    pub fn to_i64(&self) -> Option<i64> {
        backend::to_i128(&self.0)?.try_into().ok()
    }

    /// The greatest common divisor, which is never negative.
    pub fn gcd(&self, other: &Self) -> Self {
        if self.bits() == 1 || other.bits() == 1 {
            return 1.into();
        }
        Self(backend::gcd(&self.0, &other.0))
    }

    /// The least common multiple, which is never negative.
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() { self.clone() } else { (other / self.gcd(other) * self).abs() }
    }

    /// The quotient rounded down, and the remainder, which has the divisor's sign.
    pub fn div_mod(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = backend::div_rem(&self.0, &divisor.0);
        let (quotient, remainder) = (Self(quotient), Self(remainder));
        if remainder.sign() == divisor.sign().reverse() {
            (quotient - Self::from(1), remainder + divisor)
        } else {
            (quotient, remainder)
        }
    }

    /// The remainder of least magnitude, for a positive modulus.
    pub(crate) fn balanced_mod(&self, modulus: &Self) -> Self {
        let remainder = self.div_mod(modulus).1;
        if &remainder << 1 > *modulus { remainder - modulus } else { remainder }
    }

    /// The remainder in `0..modulus`, for a modulus below 2^63.
    pub(crate) fn residue(&self, modulus: u64) -> u64 {
        self.div_mod(&modulus.into()).1.to_i64().unwrap_or(0) as u64
    }

    /// The `n`th root of the magnitude, rounded down. `n` is at least 1.
    pub fn root(&self, n: u32) -> Self {
        Self(backend::root(&self.abs().0, n.max(1)))
    }

    /// The `n`th root, if it is an integer and not negative.
    pub fn exact_root(&self, n: u32) -> Option<Self> {
        let root = self.root(n);
        (root.power(n) == *self).then_some(root)
    }

    /// Writes the magnitude as `s² r` and returns `(s, r)`. `r` is 1 for a square, and otherwise
    /// free of the squares of small primes.
    pub(crate) fn split_square(&self) -> (Self, Self) {
        let (mut outside, mut inside, mut rest) = (Self::from(1), Self::from(1), self.abs());
        for trial in (2..3).chain((3..2000).step_by(2)).map(Self::int) {
            if trial.power(2) > rest {
                break;
            }
            let mut count = 0;
            while (&rest % &trial).is_zero() {
                rest = rest / &trial;
                count += 1;
            }
            if count > 0 {
                outside = outside * trial.power(count / 2);
                inside = inside * trial.power(count % 2);
            }
        }
        match rest.exact_root(2) {
            Some(root) => (outside * root, inside),
            None => (outside, inside * rest),
        }
    }

    /// The binomial coefficient "`n` choose `k`".
    pub fn binomial(n: u32, k: u32) -> Self {
        (0..k).fold(1.into(), |c: Self, j| c * Self::from(n.saturating_sub(j)) / Self::from(j + 1))
    }

    /// `n!`.
    pub fn factorial(n: u32) -> Self {
        (2..=n).fold(1.into(), |product, k| product * Self::from(k))
    }
}

impl Ring for Int {
    fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }

    fn power(&self, n: u32) -> Self {
        Self(backend::pow(&self.0, n))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

macro_rules! from_primitive {
    ($($type:ty),*) => {$(
        impl From<$type> for Int {
            fn from(value: $type) -> Self {
                Self(value.into())
            }
        }
    )*};
}
from_primitive!(i32, i64, u32, u64, usize);

// GMP's operators on two references return a lazy value, which `into` completes.
macro_rules! operators {
    ($($trait:ident $method:ident),*) => {$(
        impl $trait<&Int> for &Int {
            type Output = Int;
            fn $method(self, other: &Int) -> Int {
                Int((&self.0).$method(&other.0).into())
            }
        }
        impl $trait<&Int> for Int {
            type Output = Int;
            fn $method(self, other: &Int) -> Int {
                Int(self.0.$method(&other.0))
            }
        }
        impl $trait<Int> for &Int {
            type Output = Int;
            fn $method(self, other: Int) -> Int {
                Int((&self.0).$method(other.0))
            }
        }
        impl $trait for Int {
            type Output = Int;
            fn $method(self, other: Int) -> Int {
                Int(self.0.$method(other.0))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div, Rem rem);

macro_rules! shifts {
    ($($trait:ident $method:ident),*) => {$(
        impl $trait<u64> for &Int {
            type Output = Int;
            fn $method(self, bits: u64) -> Int {
                Int((&self.0).$method(bits as usize).into())
            }
        }
        impl $trait<u64> for Int {
            type Output = Int;
            fn $method(self, bits: u64) -> Int {
                Int(self.0.$method(bits as usize))
            }
        }
    )*};
}
shifts!(Shl shl, Shr shr);

impl Neg for Int {
    type Output = Int;
    fn neg(self) -> Int {
        Int(-self.0)
    }
}

impl Neg for &Int {
    type Output = Int;
    fn neg(self) -> Int {
        -self.clone()
    }
}
