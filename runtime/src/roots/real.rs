//! The numbers that an emitted formula is evaluated in: `f64` to iterate, intervals to confirm.

use core::ops::{Add, Div, Mul, Neg, Sub};

macro_rules! real {
    ($($name:ident($x:ident $(, $y:ident)?) = $float:expr, $doc:literal;)*) => {
        /// A real number, or a set of them.
        pub trait Real:
            Copy
            + Add<Output = Self>
            + Sub<Output = Self>
            + Mul<Output = Self>
            + Div<Output = Self>
            + Neg<Output = Self>
        {
            /// This very number.
            fn exact(value: f64) -> Self;

            /// A number whose nearest `f64` this is.
            fn near(value: f64) -> Self;

            $(#[doc = $doc] fn $name($x: Self $(, $y: Self)?) -> Self;)*
        }

        impl Real for f64 {
            #[inline]
            fn exact(value: f64) -> Self {
                value
            }

            #[inline]
            fn near(value: f64) -> Self {
                value
            }

            $(#[inline] fn $name($x: Self $(, $y: Self)?) -> Self { $float })*
        }

        $(
            #[doc = $doc]
            #[inline]
            pub fn $name<T: Real>($x: T $(, $y: T)?) -> T {
                T::$name($x $(, $y)?)
            }
        )*
    };
}

real! {
    square(x) = x * x, "x².";
    sqrt(x) = libm::sqrt(x), "The square root.";
    cbrt(x) = libm::cbrt(x), "The real cube root.";
    abs(x) = x.abs(), "The magnitude.";
    exp(x) = libm::exp(x), "The exponential.";
    ln(x) = libm::log(x), "The natural logarithm.";
    sin(x) = libm::sin(x), "The sine.";
    cos(x) = libm::cos(x), "The cosine.";
    tan(x) = libm::tan(x), "The tangent.";
    asin(x) = libm::asin(x), "The inverse sine.";
    acos(x) = libm::acos(x), "The inverse cosine.";
    atan(x) = libm::atan(x), "The inverse tangent.";
    sinh(x) = libm::sinh(x), "The hyperbolic sine.";
    cosh(x) = libm::cosh(x), "The hyperbolic cosine.";
    tanh(x) = libm::tanh(x), "The hyperbolic tangent.";
    max(x, y) = if x > y || x.is_nan() { x } else { y }, "The greater, or NaN if either is.";
    pow(x, y) = libm::pow(x, y), "x to the power y.";
    odd_pow(x, y) = libm::pow(x.abs(), y).copysign(x), "|x| to the power y, with the sign of x.";
}
