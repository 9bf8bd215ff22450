//! Interval arithmetic that also decides continuity.
//!
//! The result of a formula holds its every value over the arguments. It is undefined unless each
//! operation is defined, and so continuous, on the whole of its own arguments. Arithmetic is rounded
//! outward exactly. The functions of `libm` are taken to be within [`LIBM_ULPS`] of the truth.

use super::real::Real;
use core::cmp::Ordering;
use core::ops::{Add, Div, Mul, Neg, Sub};

/// The sources of `libm` state errors below one unit in the last place, and about two for the
/// hyperbolic functions, which get twice this.
const LIBM_ULPS: usize = 2;

/// Below this, the rounding error of a product may itself underflow.
const TINY: f64 = 1e-290;

/// The reals from `low` to `high`. Both are NaN if it is undefined.
#[derive(Clone, Copy, Debug)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

const UNDEFINED: Interval = Interval { low: f64::NAN, high: f64::NAN };

/// The rounded sum, and what it lacks.
pub fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let part = sum - a;
    (sum, (a - (sum - part)) + (b - part))
}

/// The rounded product, and what it lacks.
pub fn two_product(a: f64, b: f64) -> (f64, f64) {
    (a * b, libm::fma(a, b, -(a * b)))
}

impl Interval {
    pub fn new(low: f64, high: f64) -> Self {
        if low <= high { Self { low, high } } else { UNDEFINED }
    }

    /// One number. An infinite one stands for an overflow, which a caller's argument never does.
    fn point(value: f64) -> Self {
        Self { low: value, high: value }
    }

    pub fn is_defined(self) -> bool {
        !self.low.is_nan()
    }

    pub fn holds_zero(self) -> bool {
        self.low <= 0.0 && 0.0 <= self.high
    }

    /// The sign that every member has.
    pub fn sign(self) -> Option<Ordering> {
        self.low.partial_cmp(&0.0).filter(|&sign| Some(sign) == self.high.partial_cmp(&0.0))
    }

    pub fn magnitude(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    /// A rounded result, given the sign of what it lacks, which is NaN if that is not known.
    fn rounded((value, lack): (f64, f64)) -> Self {
        let low = if lack >= 0.0 { value } else { value.next_down() };
        Self::new(low, if lack <= 0.0 { value } else { value.next_up() })
    }

    fn widened(value: f64, ulps: usize) -> Self {
        (0..ulps).fold(Self::point(value), |x, _| Self::new(x.low.next_down(), x.high.next_up()))
    }

    fn hull(self, other: Self) -> Self {
        match self.is_defined() && other.is_defined() {
            true => Self::new(self.low.min(other.low), self.high.max(other.high)),
            false => UNDEFINED,
        }
    }

    /// Without what is outside a range that is known to hold the truth.
    fn within(self, low: f64, high: f64) -> Self {
        Self::new(self.low.clamp(low, high), self.high.clamp(low, high))
    }

    /// The range of a function that takes its extremes at the ends.
    fn ends(self, f: impl Fn(f64) -> Self) -> Self {
        match self.low.partial_cmp(&self.high) {
            None => UNDEFINED,
            Some(Ordering::Equal) => f(self.low),
            Some(_) => f(self.low).hull(f(self.high)),
        }
    }

    fn corners(self, other: Self, f: impl Fn(f64, f64) -> Self) -> Self {
        self.ends(|a| other.ends(|b| f(a, b)))
    }

    /// The same for a function of `libm`, whose value at `exact_at` has no error.
    fn monotone(self, f: fn(f64) -> f64, exact_at: f64, ulps: usize) -> Self {
        self.ends(|x| Self::widened(f(x), if x == exact_at { 0 } else { ulps }))
    }

    /// Whether the sine or the cosine may be zero in it. Their zeros are more than 3 apart.
    fn meets_zero_of(self, f: fn(f64) -> f64) -> bool {
        let is_short = self.high - self.low < 3.0;
        self.low != self.high && !(is_short && (f(self.low) < 0.0) == (f(self.high) < 0.0))
    }

    /// The range of the sine or the cosine, which turns where the other is zero.
    fn wave(self, f: fn(f64) -> f64, other: fn(f64) -> f64) -> Self {
        let ends = self.monotone(f, 0.0, LIBM_ULPS).within(-1.0, 1.0);
        match (self.meets_zero_of(other), self.high - self.low < 1.0) {
            (false, _) => ends,
            (true, true) => ends.hull(Self::point(ends.low.signum())),
            (true, false) => ends.hull(Self::new(-1.0, 1.0)),
        }
    }
}

impl Neg for Interval {
    type Output = Self;
    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl Add for Interval {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let sum = |a, b| Self::rounded(two_sum(a, b));
        Self::new(sum(self.low, other.low).low, sum(self.high, other.high).high)
    }
}

impl Sub for Interval {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        self.corners(other, |a, b| match two_product(a, b) {
            // An infinite end stands for a finite number that overflowed.
            _ if a == 0.0 || b == 0.0 => Self::point(0.0),
            (product, _) if product.abs() < TINY => Self::near(product),
            parts => Self::rounded(parts),
        })
    }
}

impl Div for Interval {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        if other.holds_zero() {
            return UNDEFINED;
        }
        self.corners(other, |a, b| match a / b {
            quotient if a == 0.0 => Self::point(quotient),
            quotient if a.abs() < TINY || quotient.abs() < TINY => Self::near(quotient),
            quotient => Self::rounded((quotient, libm::fma(-quotient, b, a) * b.signum())),
        })
    }
}

impl Real for Interval {
    fn exact(value: f64) -> Self {
        if value.is_finite() { Self::point(value) } else { UNDEFINED }
    }

    fn near(value: f64) -> Self {
        Self::widened(value, 1)
    }

    fn square(x: Self) -> Self {
        Self::abs(x).ends(|x| Self::point(x) * Self::point(x)).within(0.0, f64::INFINITY)
    }

    fn sqrt(x: Self) -> Self {
        x.ends(|x| match libm::sqrt(x) {
            root if 0.0 < x && x < TINY => Self::near(root),
            root => Self::rounded((root, libm::fma(-root, root, x))),
        })
    }

    fn cbrt(x: Self) -> Self {
        x.monotone(libm::cbrt, 0.0, LIBM_ULPS)
    }

    fn abs(x: Self) -> Self {
        match x.holds_zero() {
            true => Self::new(0.0, x.magnitude()),
            false => x.ends(|x| Self::point(x.abs())),
        }
    }

    fn exp(x: Self) -> Self {
        x.monotone(libm::exp, 0.0, LIBM_ULPS).within(0.0, f64::INFINITY)
    }

    fn ln(x: Self) -> Self {
        if x.low > 0.0 { x.monotone(libm::log, 1.0, LIBM_ULPS) } else { UNDEFINED }
    }

    fn sin(x: Self) -> Self {
        x.wave(libm::sin, libm::cos)
    }

    fn cos(x: Self) -> Self {
        x.wave(libm::cos, libm::sin)
    }

    fn tan(x: Self) -> Self {
        if x.meets_zero_of(libm::cos) { UNDEFINED } else { x.monotone(libm::tan, 0.0, LIBM_ULPS) }
    }

    fn asin(x: Self) -> Self {
        x.monotone(libm::asin, 0.0, LIBM_ULPS)
    }

    fn acos(x: Self) -> Self {
        x.monotone(libm::acos, 1.0, LIBM_ULPS)
    }

    fn atan(x: Self) -> Self {
        x.monotone(libm::atan, 0.0, LIBM_ULPS)
    }

    fn sinh(x: Self) -> Self {
        x.monotone(libm::sinh, 0.0, 2 * LIBM_ULPS)
    }

    fn cosh(x: Self) -> Self {
        Self::abs(x).monotone(libm::cosh, 0.0, 2 * LIBM_ULPS).within(1.0, f64::INFINITY)
    }

    fn tanh(x: Self) -> Self {
        x.monotone(libm::tanh, 0.0, 2 * LIBM_ULPS).within(-1.0, 1.0)
    }

    fn max(x: Self, y: Self) -> Self {
        x.corners(y, |a, b| Self::point(a.max(b)))
    }

    fn pow(x: Self, y: Self) -> Self {
        let is_whole = y.low == y.high && y.low == libm::floor(y.low);
        if x.low < 0.0 && !is_whole || x.holds_zero() && y.low <= 0.0 {
            return UNDEFINED;
        }
        let ulps = |base: f64| if base == 0.0 || base == 1.0 { 0 } else { LIBM_ULPS };
        let range = x.corners(y, |a, b| Self::widened(libm::pow(a, b), ulps(a.abs())));
        if x.holds_zero() { range.hull(Self::point(0.0)) } else { range }
    }

    fn odd_pow(x: Self, y: Self) -> Self {
        if x.holds_zero() && y.low <= 0.0 {
            return UNDEFINED;
        }
        x.ends(|x| Self::pow(Self::point(x.abs()), y) * Self::point(x.signum()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    type Pair = (fn(Interval) -> Interval, fn(f64) -> f64);

    macro_rules! both {
        ($($x:ident => $formula:expr),* $(,)?) => {
            [$({
                fn formula<T: Real>($x: T) -> T { $formula }
                (formula as _, formula as _)
            }),*]
        };
    }

    #[test]
    fn a_defined_range_holds_every_value() {
        let pairs: [Pair; 20] = both![
            x => T::square(x), x => T::sqrt(x), x => T::cbrt(x), x => T::abs(x), x => T::exp(x),
            x => T::ln(x), x => T::sin(x), x => T::cos(x), x => T::tan(x), x => T::asin(x),
            x => T::acos(x), x => T::atan(x), x => T::sinh(x), x => T::cosh(x), x => T::tanh(x),
            x => T::max(x, -x * x), x => T::pow(x, T::exact(4.0)), x => T::pow(x, x),
            x => T::odd_pow(x, T::near(-0.6)), x => (x - T::near(0.1)) / (x + T::exact(0.3)),
        ];
        for (index, (range, value)) in pairs.into_iter().enumerate() {
            let mut defined = 0;
            for (k, width) in (-40..40).flat_map(|k| [0.0, 0.3, 0.9, 2.5, 7.0].map(|w| (k, w))) {
                let low = f64::from(k) * 0.173;
                let range = range(Interval::new(low, low + width));
                defined += usize::from(range.is_defined());
                for j in (0..=64).filter(|_| range.is_defined()) {
                    let y = value(low + width * f64::from(j) / 64.0);
                    assert!(range.low <= y && y <= range.high, "{index} from {low}: {range:?}");
                }
            }
            assert!(defined > 20, "{index}");
        }
    }

    #[test]
    fn arithmetic_rounds_outward_and_only_when_it_must() {
        let [one, three] = [1.0, 3.0].map(Interval::exact);
        let ends = |x: Interval| (x.low, x.high);
        // The nearest f64 to 1/3 is below it, and the nearest to √3 is too.
        assert_eq!(ends(one / three), (1.0 / 3.0, (1.0_f64 / 3.0).next_up()));
        assert_eq!(ends(one / -three), ((-1.0_f64 / 3.0).next_down(), -1.0 / 3.0));
        assert_eq!(ends(Real::sqrt(three)), (1.732_050_807_568_877_2, 1.732_050_807_568_877_4));
        assert_eq!(ends(one - Interval::exact(1e-30)), (1.0_f64.next_down(), 1.0));
        assert_eq!(ends(three * three - one), (8.0, 8.0));
        assert_eq!((Interval::exact(1e-200) * Interval::exact(1e-200)).sign(), None);
    }
}
