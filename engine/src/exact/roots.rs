//! Real roots of a polynomial, isolated by Descartes' rule of signs and bisection.

use super::{Ball, Budget, Fault, Int, MultiPoly, Poly, Rational, Ring};
use std::cmp::Ordering;
use std::sync::Arc;

/// One real root of a polynomial: either known exactly, or alone in an open interval.
#[derive(Clone, Debug)]
pub struct RealRoot {
    poly: Arc<Poly<Int>>,
    low: Rational,
    high: Rational,
    /// The sign of the polynomial between `low` and the root.
    before: Ordering,
}

impl RealRoot {
    /// The distinct real roots of `poly`, ascending, in closed intervals that do not meet.
    /// The zero polynomial is given none.
    pub fn isolate(poly: &Poly<Int>, budget: &Budget) -> Result<Vec<Self>, Fault> {
        if poly.degree() == 0 {
            return Ok(Vec::new());
        }
        let sparse = MultiPoly::from_coefficients(&poly.map(|c| c.clone().into()), 0);
        let simple = sparse.without(&sparse.gcd(&sparse.derivative(0), budget)?, budget)?;
        let poly = Arc::new(simple.in_variable(0).map(MultiPoly::leading));

        let mirrored = positive_roots(&poly.dilate(&Int::from(-1)), budget)?;
        let mut intervals: Vec<_> = mirrored.into_iter().map(|(a, b)| (-b, -a)).collect();
        intervals
            .extend(poly.coefficient(0).is_zero().then(|| (Rational::int(0), Rational::int(0))));
        intervals.extend(positive_roots(&poly, budget)?);
        intervals.sort();

        // All the roots are simple, so the sign alternates from its value far to the left.
        let mut after = poly.leading().sign();
        let mut roots = Vec::new();
        for (low, high) in intervals.into_iter().rev() {
            after = after.reverse();
            roots.push(Self { poly: poly.clone(), low, high, before: after });
        }
        roots.reverse();
        for k in 1..roots.len() {
            while roots[k - 1].high >= roots[k].low {
                budget.spend(poly.degree() as u64 * (200 + roots[k].low.words().pow(2)))?;
                roots[k - 1].bisect();
                roots[k].bisect();
            }
        }
        Ok(roots)
    }

    /// Rational bounds on the root.
    pub fn bounds(&self) -> (&Rational, &Rational) {
        (&self.low, &self.high)
    }

    /// The root, if it is a fraction of modest size.
    pub(crate) fn to_rational(&self) -> Option<Rational> {
        let (low, high) = self.polished(96).bounds().ok()?;
        let guess = Rational::simplest_between(&low, &high);
        let [top, bottom] = [guess.numer(), guess.denom()].map(|x| Poly::from(x.clone()));
        let plausible = self.low <= guess && guess <= self.high && guess.denom().bits() <= 40;
        (plausible && self.poly.compose(&top, &bottom, self.poly.degree()).is_zero())
            .then_some(guess)
    }

    /// The same as `enclose`, but by Newton's iteration, whose answer a change of sign confirms.
    pub(crate) fn polished(&self, bits: u64) -> Ball {
        let (mut root, degree) = (self.clone(), self.poly.degree() as u64);
        let working = bits + 64 + 4 * degree;
        let poly = self.poly.map(|c| Ball::from(c.clone()).with_precision(working));
        let (mut x, slope) =
            (root.enclose(24).with_precision(working).midpoint(), poly.derivative());
        for _ in 0..2 + bits.ilog2() {
            let Ok(step) = super::Field::over(&poly.at(&x), &slope.at(&x)) else { break };
            x = (&x - &step).midpoint();
            if step.magnitude() < x.magnitude() - bits as i64 - 8 {
                break;
            }
        }
        let margin = x.abs().times_power_of_two(-(bits as i64));
        let ends = [&x - &margin, &x + &margin];
        let ball = ends[0].hull(&ends[1]);
        let inside = ball.bounds().is_ok_and(|(low, high)| self.low <= low && high <= self.high);
        let signs = ends.map(|end| poly.at(&end).sign());
        match inside && signs == [Some(self.before), Some(self.before.reverse())] {
            true => ball,
            false if self.low == self.high => Ball::new(&self.low, bits),
            false => root.enclose(bits),
        }
    }

    /// Halves the interval.
    pub fn bisect(&mut self) {
        let middle = self.low.midpoint(&self.high);
        let (mut sum, mut scale) = (Int::default(), Int::from(1));
        for c in self.poly.coefficients().iter().rev() {
            sum = sum * middle.numer() + c * &scale;
            scale = scale * middle.denom();
        }
        match sum.sign() {
            Ordering::Equal => (self.low, self.high) = (middle.clone(), middle),
            sign if sign == self.before => self.low = middle,
            _ => self.high = middle,
        }
    }

    /// A ball around the root, about `bits` bits tight.
    pub fn enclose(&mut self, bits: u64) -> Ball {
        let scale = Rational::from(Int::from(1) << bits);
        while (&self.high - &self.low) * &scale > self.low.abs() {
            self.bisect();
        }
        Ball::new(&self.low, bits).hull(&Ball::new(&self.high, bits))
    }
}

/// Isolating intervals for the positive roots of a square-free polynomial.
fn positive_roots(poly: &Poly<Int>, budget: &Budget) -> Result<Vec<(Rational, Rational)>, Fault> {
    // Fujiwara's bound, as a power of two.
    let (n, lead_bits) = (poly.degree() as u64, poly.leading().bits());
    let growth = |(c, k): (&Int, u64)| (c.bits() + 1).saturating_sub(lead_bits).div_ceil(n - k);
    let bound = 1 + poly.coefficients().iter().zip(0..n).map(growth).max().unwrap_or(0);

    // A job is a polynomial whose roots in (0, 1) are those of `poly` in (k, k + 1)·2^exponent.
    let one = Int::from(1);
    let mut jobs = vec![(poly.dilate(&(&one << bound)), Int::default(), bound as i64)];
    let mut found = Vec::new();
    while let Some((unit, k, exponent)) = jobs.pop() {
        budget.spend(n * unit.coefficients().iter().map(|c| c.words() + 60).sum::<u64>())?;
        let at = |k: &Int, exponent| Rational::scaled(k.clone(), 2, exponent);
        match sign_changes(&unit.reversed().shift(&one)) {
            0 => {}
            1 => found.push((at(&k, exponent), at(&(&k + &one), exponent))),
            _ => {
                let halved = unit.coefficients().iter().zip((0..=n).rev()).map(|(c, s)| c << s);
                let left = Poly::new(halved.collect());
                let (right, middle) = (left.shift(&one), (&k << 1) + &one);
                if right.coefficient(0).is_zero() {
                    found.push((at(&middle, exponent - 1), at(&middle, exponent - 1)));
                }
                jobs.extend([(left, k << 1, exponent - 1), (right, middle, exponent - 1)]);
            }
        }
    }
    Ok(found)
}

fn sign_changes(poly: &Poly<Int>) -> usize {
    let signs: Vec<_> = poly.coefficients().iter().map(Int::sign).filter(|s| s.is_ne()).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}
