//! The algebraic structures that generic derivations are written over.

use super::{Fault, Int, Rational};
use std::ops::{Add, Mul, Neg, Sub};

/// A commutative ring that contains the integers. A method that is added to it, or to [`Field`],
/// will have a default.
pub trait Ring:
    Clone
    + From<Int>
    + Neg<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
{
    /// Whether the value is known to be exactly zero.
    fn is_zero(&self) -> bool;

    /// The image of a small integer.
    fn int(n: i64) -> Self {
        Int::from(n).into()
    }

    /// The `n`th power, by repeated squaring.
    fn power(&self, n: u32) -> Self {
        match n {
            0 => Self::int(1),
            1 => self.clone(),
            _ => {
                let half = self.power(n / 2);
                let square = half.clone() * &half;
                if n % 2 == 1 { square * self } else { square }
            }
        }
    }

    /// The sum of `terms`.
    fn total(terms: impl IntoIterator<Item = Self>) -> Self {
        terms.into_iter().fold(Self::int(0), |sum, term| sum + &term)
    }
}

/// A ring with division.
pub trait Field: Ring {
    /// The reciprocal.
    fn inverse(&self) -> Result<Self, Fault>;

    /// The quotient `self / divisor`.
    fn over(&self, divisor: &Self) -> Result<Self, Fault> {
        Ok(divisor.inverse()? * self)
    }

    /// The image of a rational number.
    fn rational(value: &Rational) -> Result<Self, Fault> {
        Self::from(value.numer().clone()).over(&value.denom().clone().into())
    }
}

/// Given `&T op &T`, implements the three forms with an owned operand.
macro_rules! owned_operators {
    ($type:ty: $($trait:ident $method:ident),*) => {$(
        impl std::ops::$trait<$type> for $type {
            type Output = $type;
            fn $method(self, other: $type) -> $type {
                std::ops::$trait::$method(&self, &other)
            }
        }
        impl std::ops::$trait<&$type> for $type {
            type Output = $type;
            fn $method(self, other: &$type) -> $type {
                std::ops::$trait::$method(&self, other)
            }
        }
        impl std::ops::$trait<$type> for &$type {
            type Output = $type;
            fn $method(self, other: $type) -> $type {
                std::ops::$trait::$method(self, &other)
            }
        }
    )*};
}
pub(super) use owned_operators;

/// Given `-&T`, `&T + &T`, `&T - &T` and `&T * &T`, implements their owned forms.
macro_rules! ring_operators {
    ($type:ty) => {
        $crate::exact::ring::owned_operators!($type: Add add, Sub sub, Mul mul);
        impl std::ops::Neg for $type {
            type Output = $type;
            fn neg(self) -> $type {
                -&self
            }
        }
    };
}
pub(super) use ring_operators;
