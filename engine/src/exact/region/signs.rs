//! Sets of signs.

use std::cmp::Ordering;
use std::ops::{BitAnd, BitOr, Not};

/// A subset of {negative, zero, positive}.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Signs(u8);

impl Signs {
    /// No sign.
    pub const NONE: Self = Self(0);
    /// `< 0`.
    pub const NEGATIVE: Self = Self(1);
    /// `= 0`.
    pub const ZERO: Self = Self(2);
    /// `≤ 0`.
    pub const NONPOSITIVE: Self = Self(3);
    /// `> 0`.
    pub const POSITIVE: Self = Self(4);
    /// `≠ 0`.
    pub const NONZERO: Self = Self(5);
    /// `≥ 0`.
    pub const NONNEGATIVE: Self = Self(6);
    /// Every sign.
    pub const ANY: Self = Self(7);

    /// Whether every sign in `other` is in this set.
    pub fn contains(self, other: Self) -> bool {
        self & other == other
    }

    /// The members, each as a set of one.
    pub(crate) fn members(self) -> impl Iterator<Item = Self> {
        [Self::POSITIVE, Self::NEGATIVE, Self::ZERO].into_iter().filter(move |&s| self.contains(s))
    }

    /// The signs of the negatives.
    pub fn flipped(self) -> Self {
        Self(self.0 & 2 | self.0 >> 2 | (self.0 & 1) << 2)
    }

    /// The signs that a product can have.
    pub fn times(self, other: Self) -> Self {
        other.members().fold(Self::NONE, |all, sign| {
            all | match sign {
                Self::POSITIVE => self,
                Self::NEGATIVE => self.flipped(),
                _ if self == Self::NONE => self,
                _ => Self::ZERO,
            }
        })
    }

    /// The signs that an `n`th power can have, for `n` of at least 1.
    pub(crate) fn power(self, n: u32) -> Self {
        if n % 2 == 1 { self } else { (self | self.flipped()) & Self::NONNEGATIVE }
    }
}

impl From<Ordering> for Signs {
    fn from(sign: Ordering) -> Self {
        Self(1 << (sign as i8 + 1))
    }
}

impl BitAnd for Signs {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Signs {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Not for Signs {
    type Output = Self;
    fn not(self) -> Self {
        Self(self.0 ^ 7)
    }
}
