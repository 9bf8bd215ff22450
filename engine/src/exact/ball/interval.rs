//! Intervals that may be unbounded, and may touch zero without holding it.
//!
//! A ball around [0, 1] reaches a little below 0 once it is rounded, and none holds (0, ∞). Here
//! each end is rounded on its own, outwards.

use super::Ball;
use crate::exact::{Fault, Field, Int, Ring, Signs};
use std::cmp::Ordering;

#[derive(Clone, Debug)]
enum End {
    Below,
    /// A ball with no radius.
    At(Ball),
    Above,
}

/// A set of reals. An operation's result holds its value for every choice of members, and is `None`
/// unless it is defined for all of them.
#[derive(Clone, Debug)]
pub(crate) struct Interval {
    low: End,
    high: End,
    /// Whether zero is left out.
    nonzero: bool,
}

impl End {
    fn int(n: i64) -> Self {
        Self::At(Ball::int(n).with_precision(Interval::BITS))
    }

    fn sign(&self) -> Ordering {
        match self {
            Self::Below => Ordering::Less,
            Self::At(x) => x.mid.sign(),
            Self::Above => Ordering::Greater,
        }
    }

    fn negated(&self) -> Self {
        match self {
            Self::Below => Self::Above,
            Self::At(x) => Self::At(-x),
            Self::Above => Self::Below,
        }
    }

    /// No more than either.
    fn least(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Below, _) | (_, Self::Above) => self.clone(),
            (_, Self::Below) | (Self::Above, _) => other.clone(),
            (Self::At(a), Self::At(b)) => match (a - b).sign() {
                Some(order) => if order.is_le() { self } else { other }.clone(),
                None => Interval::from(a.hull(b)).low,
            },
        }
    }

    fn greatest(&self, other: &Self) -> Self {
        self.negated().least(&other.negated()).negated()
    }

    fn is_below(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::At(a), Self::At(b)) => a.is_below(b),
            _ => matches!(self, Self::Below) || matches!(other, Self::Above),
        }
    }
}

impl From<Ball> for Interval {
    fn from(ball: Ball) -> Self {
        let end = |mid| End::At(Ball { mid, rad: Int::default(), exp: ball.exp, bits: Self::BITS });
        match ball.clone().in_range() {
            Ok(_) => Self::new(end(&ball.mid - &ball.rad), end(&ball.mid + &ball.rad)),
            Err(_) => Self::between(None, None),
        }
    }
}

impl Interval {
    /// The working precision.
    pub const BITS: u64 = 128;

    fn new(low: End, high: End) -> Self {
        Self { low, high, nonzero: false }
    }

    /// From the least of one ball to the greatest of another. A missing one is infinite.
    pub fn between(low: Option<Ball>, high: Option<Ball>) -> Self {
        Self::new(
            low.map_or(End::Below, |x| Self::from(x).low),
            high.map_or(End::Above, |x| Self::from(x).high),
        )
    }

    /// The signs that a member may have.
    pub fn signs(&self) -> Signs {
        let (low, high) = (self.low.sign(), self.high.sign());
        let when = |holds, signs| if holds { signs } else { Signs::NONE };
        when(low.is_lt(), Signs::NEGATIVE)
            | when(high.is_gt(), Signs::POSITIVE)
            | when(!self.nonzero && low.is_le() && high.is_ge(), Signs::ZERO)
    }

    fn lacks_zero(&self) -> bool {
        !self.signs().contains(Signs::ZERO)
    }

    fn without_zero(self, nonzero: bool) -> Self {
        Self { nonzero, ..self }
    }

    /// A set that holds the members with these signs.
    pub fn within(mut self, signs: Signs) -> Self {
        if !signs.contains(Signs::NEGATIVE) {
            (self.low, self.high) =
                (self.low.greatest(&End::int(0)), self.high.greatest(&End::int(0)));
        }
        if !signs.contains(Signs::POSITIVE) {
            (self.low, self.high) = (self.low.least(&End::int(0)), self.high.least(&End::int(0)));
        }
        self.nonzero |= !signs.contains(Signs::ZERO);
        self
    }

    fn hull(&self, other: &Self) -> Self {
        Self::new(self.low.least(&other.low), self.high.greatest(&other.high))
    }

    pub fn negated(&self) -> Self {
        Self { low: self.high.negated(), high: self.low.negated(), nonzero: self.nonzero }
    }

    pub fn plus(&self, other: &Self) -> Self {
        let sum = |a: &End, b: &End| match (a, b) {
            (End::At(a), End::At(b)) => Some(a + b),
            _ => None,
        };
        let alike = !(self.signs() | other.signs()).contains(Signs::NONZERO);
        Self::between(sum(&self.low, &other.low), sum(&self.high, &other.high))
            .without_zero(alike && (self.lacks_zero() || other.lacks_zero()))
    }

    pub fn times(&self, other: &Self) -> Self {
        let corner = |a: &End, b: &End| match (a, b) {
            (End::At(a), End::At(b)) => Self::from(a * b),
            _ if a.sign().is_eq() || b.sign().is_eq() => Self::new(End::int(0), End::int(0)),
            _ if a.sign() == b.sign() => Self::new(End::Above, End::Above),
            _ => Self::new(End::Below, End::Below),
        };
        let edge = |a| corner(a, &other.low).hull(&corner(a, &other.high));
        edge(&self.low)
            .hull(&edge(&self.high))
            .without_zero(self.lacks_zero() && other.lacks_zero())
    }

    pub fn inverse(&self) -> Option<Self> {
        match self.signs() {
            Signs::NEGATIVE => Some(self.negated().inverse()?.negated()),
            Signs::POSITIVE => {
                let inverse =
                    |end: &End| if let End::At(x) = end { x.inverse().ok() } else { None };
                Some(Self::between(inverse(&self.high), inverse(&self.low)).within(Signs::POSITIVE))
            }
            Signs::NONZERO => Some(Self::between(None, None)),
            _ => None,
        }
    }

    pub fn max(&self, other: &Self) -> Self {
        Self::new(self.low.greatest(&other.low), self.high.greatest(&other.high))
    }

    pub fn abs(&self) -> Self {
        self.max(&self.negated()).within(self.signs().power(2))
    }

    pub fn power(&self, n: u32) -> Self {
        let base = if n.is_multiple_of(2) { self.abs() } else { self.clone() };
        match n {
            0 => Self::new(End::int(1), End::int(1)),
            _ => base.rising(|x| x.power(n).in_range()).within(self.signs().power(n)),
        }
    }

    /// The range of an increasing function. An end at which it cannot be evaluated is infinite.
    fn rising(&self, f: impl Fn(&Ball) -> Result<Ball, Fault>) -> Self {
        let at = |end: &End| if let End::At(x) = end { f(x).ok() } else { None };
        Self::between(at(&self.low), at(&self.high))
    }

    /// The part between `-bound` and `bound`, for a set that is known to lie there.
    fn bounded(self, bound: Ball) -> Self {
        let limits = Self::between(Some(-&bound), Some(bound));
        Self { low: self.low.greatest(&limits.low), high: self.high.least(&limits.high), ..self }
    }

    pub fn root(&self, n: u32) -> Option<Self> {
        let real = n % 2 == 1 || Signs::NONNEGATIVE.contains(self.signs());
        real.then(|| self.rising(|x| x.root(n)).within(self.signs()))
    }

    pub fn exp(&self) -> Self {
        // Far out, the value at a nearer point bounds it on the side that matters.
        let far = End::int(1 << 16);
        let near = Self::new(self.low.least(&far), self.high.greatest(&far.negated()));
        near.rising(Ball::exp).within(Signs::POSITIVE)
    }

    pub fn ln(&self) -> Option<Self> {
        (self.signs() == Signs::POSITIVE).then(|| self.rising(Ball::ln))
    }

    pub fn atan(&self) -> Self {
        let quarter_turn = Ball::pi(Self::BITS).times_power_of_two(-1);
        self.rising(Ball::atan).bounded(quarter_turn).within(self.signs())
    }

    pub fn asin(&self) -> Option<Self> {
        let room = Self::new(End::int(1), End::int(1)).plus(&self.abs().negated());
        let real = Signs::NONNEGATIVE.contains(room.signs());
        real.then(|| self.rising(Ball::asin).within(self.signs()))
    }

    pub fn sinh(&self) -> Self {
        let (growing, half) = (self.exp(), Self::from(Ball::int(1).times_power_of_two(-1)));
        growing.plus(&self.negated().exp().negated()).times(&half).within(self.signs())
    }

    /// The sine and the cosine.
    pub fn sin_cos(&self) -> [Self; 2] {
        let unit = |x: Self| x.bounded(Ball::int(1));
        let narrow = || {
            let (End::At(a), End::At(b)) = (&self.low, &self.high) else { return None };
            (a.magnitude().max(b.magnitude()) < 64).then_some(())?;
            let [first, last, all] = [a, b, &a.hull(b)].map(|x| x.sin_cos().ok());
            let (first, last, (sin, cos)) = (first?, last?, all?);
            // Where the other keeps its sign, each is monotonic.
            let range = |own: &Ball, other: &Ball, a: Ball, b: Ball| match other.sign() {
                Some(_) => Self::from(a).hull(&b.into()),
                None => own.clone().into(),
            };
            Some([range(&sin, &cos, first.0, last.0), range(&cos, &sin, first.1, last.1)])
        };
        let [sin, cos] = narrow().unwrap_or_else(|| [0; 2].map(|_| Self::between(None, None)));
        let small = self.abs().high.is_below(&End::int(3));
        [unit(if small { sin.within(self.signs()) } else { sin }), unit(cos)]
    }
}
