//! Integers of any size: one type over either back end, so that a feature changes no signature.
//!
//! Most integers in a derivation fit a machine word. Those never reach the back end, which matters
//! most in a macro, where it runs unoptimised.

#[cfg_attr(feature = "gmp", path = "gmp.rs")]
#[cfg_attr(not(feature = "gmp"), path = "pure.rs")]
mod backend;
mod numeric_traits;
mod operators;

use super::Ring;
use Digits::{Long, Word};
use backend::Raw;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;

/// An integer of any size.
///
/// As with the built-in integers, `/` and `%` round towards zero and panic on a zero divisor,
/// and `>>` rounds down.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(Digits);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Digits {
    Word(i64),
    /// Never a value that fits a word, so that each integer has one form.
    Long(Raw),
}

impl Int {
    #[inline]
    fn from_raw(raw: Raw) -> Self {
        Self(match backend::to_i64(&raw) {
            Some(word) => Word(word),
            None => Long(raw),
        })
    }

    #[inline]
    fn from_wide(value: i128) -> Self {
        Self(if value as i64 as i128 == value { Word(value as i64) } else { Long(value.into()) })
    }

    fn raw(&self) -> Cow<'_, Raw> {
        match &self.0 {
            Word(word) => Cow::Owned((*word).into()),
            Long(raw) => Cow::Borrowed(raw),
        }
    }

    /// Reads a string of decimal digits.
    pub fn from_digits(digits: &str) -> Option<Self> {
        let plain = digits.bytes().all(|byte| byte.is_ascii_digit());
        plain.then(|| backend::parse(digits, 10).map(Self::from_raw))?
    }

    /// The number of bits in the magnitude.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Word(word) => 64 - word.unsigned_abs().leading_zeros() as u64,
            Long(raw) => backend::bits(raw),
        }
    }

    /// The size in 64-bit words, at least one, for estimates of cost.
    pub(crate) fn words(&self) -> u64 {
        self.bits() / 64 + 1
    }

    /// Whether `2^power` divides the number.
    pub(crate) fn is_multiple_of_two_to(&self, power: u64) -> bool {
        match &self.0 {
            Word(word) => *word == 0 || word.trailing_zeros() as u64 >= power,
            Long(raw) => backend::trailing_zeros(raw) >= power,
        }
    }

    /// How the number compares with zero.
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            Word(word) => word.cmp(&0),
            Long(raw) => backend::sign(raw),
        }
    }

    /// Whether the number is 1.
    pub fn is_one(&self) -> bool {
        matches!(self.0, Word(1))
    }

    /// The magnitude.
    pub fn abs(&self) -> Self {
        self.clone().into_abs()
    }

    /// The magnitude, without a copy.
    pub(crate) fn into_abs(self) -> Self {
        if self.sign().is_lt() { -self } else { self }
    }

    /// The value, if it fits.
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Word(word) => Some(word),
            Long(_) => None,
        }
    }

    /// The greatest common divisor, which is never negative.
    pub fn gcd(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Word(a), Word(b)) => {
                let (mut a, mut b) = (a.unsigned_abs(), b.unsigned_abs());
                while b != 0 {
                    (a, b) = (b, a % b);
                }
                a.into()
            }
            (Long(a), Long(b)) => Self::from_raw(backend::gcd(a, b)),
            (Word(_), Long(_)) => other.gcd(self),
            (Long(_), Word(0)) => self.abs(),
            (Long(_), Word(1 | -1)) => 1.into(),
            (Long(_), Word(_)) => other.gcd(&(self % other)),
        }
    }

    /// The quotient rounded towards zero, and the remainder.
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        if let (Word(_), Word(_)) = (&self.0, &divisor.0) {
            return (self / divisor, self % divisor);
        }
        let (quotient, remainder) = backend::div_rem(&self.raw(), &divisor.raw());
        (Self::from_raw(quotient), Self::from_raw(remainder))
    }

    /// The least common multiple, which is never negative.
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() { self.clone() } else { (other / self.gcd(other) * self).into_abs() }
    }

    /// The quotient rounded down, and the remainder, which has the divisor's sign.
    pub fn div_mod(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = self.div_rem(divisor);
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
        match (&self.0, n) {
            (Word(word), 2) => word.unsigned_abs().isqrt().into(),
            _ => Self::from_raw(backend::root(&self.abs().raw(), n.max(1))),
        }
    }

    /// The `n`th root, if it is an integer and not negative.
    pub fn exact_root(&self, n: u32) -> Option<Self> {
        let root = self.root(n);
        (root.power(n) == *self).then_some(root)
    }

    /// Divides by `factor` as often as that is exact, and returns how often. The number is not
    /// zero, and the factor is above 1.
    pub(crate) fn remove_factor(&mut self, factor: &Self) -> u32 {
        let (mut count, mut step) = (0, 1);
        while (&*self % factor).is_zero() {
            let power = factor.power(step);
            match (&*self % &power).is_zero() {
                true => (*self, count, step) = (&*self / power, count + step, 2 * step),
                false => step /= 2,
            }
        }
        count
    }

    /// Writes the magnitude as `s² r` and returns `(s, r)`. `r` is 1 for a square, and otherwise
    /// free of the squares of small primes.
    pub(crate) fn split_square(&self) -> (Self, Self) {
        let (mut outside, mut inside, mut rest) = (Self::from(1), Self::from(1), self.abs());
        for trial in (2..3).chain((3..2000).step_by(2)).map(Self::int) {
            if trial.power(2) > rest {
                break;
            }
            let count = rest.remove_factor(&trial);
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
        matches!(self.0, Word(0))
    }

    fn power(&self, n: u32) -> Self {
        if let Word(word) = self.0
            && let Some(power) = word.checked_pow(n)
        {
            return Self(Word(power));
        }
        match self.0 {
            Word(2) => Self(Word(1)) << u64::from(n),
            _ => Self::from_raw(backend::pow(&self.raw(), n)),
        }
    }
}

impl Default for Int {
    fn default() -> Self {
        Self(Word(0))
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Word(a), Word(b)) => a.cmp(b),
            (Long(a), Long(b)) => a.cmp(b),
            (Long(a), Word(_)) => backend::sign(a),
            (Word(_), Long(b)) => backend::sign(b).reverse(),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Word(word) => word.fmt(f),
            Long(raw) => raw.fmt(f),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

macro_rules! from_primitive {
    ($($type:ty),*) => {$(
        impl From<$type> for Int {
            fn from(value: $type) -> Self {
                Self::from_wide(value as i128)
            }
        }
    )*};
}
from_primitive!(i32, i64, u32, u64, usize);
