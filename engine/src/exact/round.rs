//! Correct rounding, to nearest with ties to even: to `f64`, to `f32` and to N digits.
//!
//! A rational is rounded exactly, and a ball by way of its two ends.

use super::{Ball, Fault, Int, Rational, Ring};
use std::cmp::Ordering;
use std::fmt;

/// What a number is rounded to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Precision {
    /// IEEE 754 binary64.
    F64,
    /// IEEE 754 binary32.
    F32,
    /// Two `f64`: the nearest, and the nearest to what that leaves.
    DoubleDouble,
    /// This many significant decimal digits, and at least one.
    Digits(u32),
}

impl Precision {
    /// The most digits that a number may be rounded to.
    pub const MAX_DIGITS: u32 = 10_000;

    /// How many bits a ball needs at the least to be rounded.
    pub fn bits(self) -> u64 {
        match self {
            Self::F64 => 53,
            Self::F32 => 24,
            Self::DoubleDouble => 107,
            Self::Digits(digits) => u64::from(digits) * 10 / 3 + 1,
        }
    }

    /// The working precisions to try in turn. They end, so that a tie or an exact zero that no
    /// ball can settle does not loop.
    pub fn schedule(self) -> impl Iterator<Item = u64> {
        let last = 4 * self.bits() + 10_000;
        std::iter::successors(Some(self.bits() + 64), |bits| Some(2 * bits))
            .take_while(move |&bits| bits <= last)
    }

    /// Rounds the number that `enclose` gives balls for, raising their precision as needed.
    pub fn round(
        self,
        mut enclose: impl FnMut(u64) -> Result<Ball, Fault>,
    ) -> Result<Rounded, Fault> {
        for bits in self.schedule() {
            match enclose(bits).map(|ball| ball.round(self)) {
                Ok(Some(rounded)) => return Ok(rounded),
                Ok(None) | Err(Fault::Undecided) => {}
                Err(fault) => return Err(fault),
            }
        }
        Err(Fault::Undecided)
    }
}

/// A correctly rounded number. A float is infinite if the number is past its range.
///
/// A float prints as the shortest text that reads back as itself.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Rounded {
    /// The nearest `f64`.
    F64(f64),
    /// The nearest `f32`.
    F32(f32),
    /// The nearest `f64`, and the nearest `f64` to what that leaves.
    Pair(f64, f64),
    /// The nearest number of N digits.
    Decimal(Decimal),
}

impl Rounded {
    /// Whether the number is within the range of its format.
    pub fn is_finite(&self) -> bool {
        match self {
            Self::Pair(high, _) => high.is_finite(),
            _ => self.to_f64().is_none_or(f64::is_finite),
        }
    }

    /// The value of a float.
    pub fn to_f64(&self) -> Option<f64> {
        match self {
            Self::F64(x) => Some(*x),
            Self::F32(x) => Some(f64::from(*x)),
            Self::Pair(..) | Self::Decimal(_) => None,
        }
    }
}

impl fmt::Display for Rounded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::F64(x) => write!(f, "{x:?}"),
            Self::F32(x) => write!(f, "{x:?}"),
            Self::Pair(high, low) => write!(f, "{high:?} + {low:?}"),
            Self::Decimal(x) => x.fmt(f),
        }
    }
}

/// `digits · 10^exponent`, where trailing zeros count as digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    /// All the digits, with the sign.
    pub digits: Int,
    /// The power of ten of the last digit.
    pub exponent: i64,
}

impl Decimal {
    /// The exact value.
    pub fn to_rational(&self) -> Rational {
        Rational::scaled(self.digits.clone(), 10, self.exponent)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.digits.sign().is_lt() { "-" } else { "" };
        let digits = self.digits.abs().to_string();
        let point = digits.len() as i64 + self.exponent;
        if self.exponent == 0 {
            write!(f, "{sign}{digits}")
        } else if self.exponent > 0 || point < -4 {
            let (first, rest) = digits.split_at(1);
            write!(f, "{sign}{first}{}{rest}e{}", if rest.is_empty() { "" } else { "." }, point - 1)
        } else if point > 0 {
            let (whole, fraction) = digits.split_at(point as usize);
            write!(f, "{sign}{whole}.{fraction}")
        } else {
            write!(f, "{sign}0.{}{digits}", "0".repeat(-point as usize))
        }
    }
}

impl Rational {
    /// The nearest number of the given precision.
    ///
    /// ```
    /// use derivant_engine::exact::{Precision, Rational, Rounded};
    /// let third = Rational::new(1, 3)?;
    /// assert_eq!(third.round(Precision::F64), Rounded::F64(1.0 / 3.0));
    /// assert_eq!(third.round(Precision::Digits(4)).to_string(), "0.3333");
    /// # Ok::<(), derivant_engine::exact::Fault>(())
    /// ```
    pub fn round(&self, precision: Precision) -> Rounded {
        let negative = self.sign().is_lt();
        match precision {
            Precision::F64 => {
                Rounded::F64(f64::from_bits(self.float_bits(53, 11) | u64::from(negative) << 63))
            }
            Precision::F32 => Rounded::F32(f32::from_bits(
                self.float_bits(24, 8) as u32 | u32::from(negative) << 31,
            )),
            Precision::DoubleDouble => {
                let nearest = |x: &Self| x.round(Precision::F64).to_f64().unwrap_or(0.0);
                let high = nearest(self);
                let (mantissa, exponent, sign) = num_traits::Float::integer_decode(high);
                let taken = Int::from(mantissa) * Int::int(sign.into());
                // Adding zero drops the sign of a zero, which a ball could not settle.
                let low = nearest(&(self - Self::scaled(taken, 2, exponent.into()))) + 0.0;
                Rounded::Pair(high, low)
            }
            Precision::Digits(_) if self.is_zero() => {
                Rounded::Decimal(Decimal { digits: Int::default(), exponent: 0 })
            }
            Precision::Digits(count) => {
                let count = count.max(1);
                let mut exponent = self.leading_place(10) + 1 - i64::from(count);
                let mut digits = self.in_units(10, exponent);
                if digits == Int::from(10).power(count) {
                    (digits, exponent) = (digits / Int::from(10), exponent + 1);
                }
                Rounded::Decimal(Decimal {
                    digits: if negative { -digits } else { digits },
                    exponent,
                })
            }
        }
    }

    /// The magnitude divided by `base^exponent`, as a numerator and a denominator.
    fn unscaled(&self, base: u32, exponent: i64) -> (Int, Int) {
        let power = |n: i64| Int::from(base).power(n.max(0) as u32);
        (self.numer().abs() * power(-exponent), self.denom() * power(exponent))
    }

    /// The floor of the magnitude's logarithm, for base 2 or 10.
    fn leading_place(&self, base: u32) -> i64 {
        let binary = self.numer().bits() as i64 - self.denom().bits() as i64;
        // An upper bound, with log10(2) rounded so that its error is below 1 at any real size.
        let mut place = if base == 2 { binary } else { binary * 301_029_996 / 1_000_000_000 + 2 };
        while matches!(self.unscaled(base, place), (num, den) if num < den) {
            place -= 1;
        }
        place
    }

    /// The magnitude as the nearest whole number of units of `base^exponent`.
    fn in_units(&self, base: u32, exponent: i64) -> Int {
        let (num, den) = self.unscaled(base, exponent);
        let (floor, rest) = num.div_mod(&den);
        let up = match (rest << 1).cmp(&den) {
            Ordering::Equal => floor.residue(2) == 1,
            side => side.is_gt(),
        };
        floor + Int::int(up.into())
    }

    /// The IEEE 754 encoding of the magnitude. A significand that rounds up to a power of two
    /// carries into the exponent, which also turns the largest subnormal into a normal number.
    fn float_bits(&self, significand_bits: i64, exponent_bits: i64) -> u64 {
        if self.is_zero() {
            return 0;
        }
        let bias = (1 << (exponent_bits - 1)) - 1;
        let place = self.leading_place(2).max(1 - bias);
        let field = |exponent: i64| (exponent as u64) << (significand_bits - 1);
        if place > bias {
            return field(2 * bias + 1);
        }
        let significand = self.in_units(2, place + 1 - significand_bits).to_i64().unwrap_or(0);
        field(place + bias - 1) + significand as u64
    }
}
