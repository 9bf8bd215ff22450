//! Enclosures of a real function's continuation to a complex disc whose centre is real.
//!
//! An operation succeeds only if its result is analytic on the whole disc. Keeping the linear term
//! apart lets it cancel, as it does in x² - 2x near 1.

use super::holes::Hole;
use crate::analysis::quadrature::Outcome;
use crate::analysis::quadrature::formula::tidy;
use crate::exact::{Ball, Fault, Field, Rational, Ring};
use crate::syntax::{Expr, Function, Kind, small_fraction};
use std::cmp::Ordering;

pub const BITS: u64 = 80;

/// The functions `centre + slope·z + r(z)` on |z| ≤ 1, with r analytic and |r| ≤ `rest`.
#[derive(Clone)]
pub struct Disc {
    centre: Ball,
    slope: Ball,
    rest: Ball,
}

/// The part of a formula that has no enclosure, and why.
pub type Failure = (Expr, Fault);

/// q²/(1 - q) = q² + q³ + …, for q = `reach`/`room`.
fn geometric_tail(reach: &Ball, room: &Ball) -> Outcome<Ball> {
    if !reach.is_below(room) {
        return Err(Fault::Undecided);
    }
    reach.power(2).over(&(room * (room - reach)))
}

impl Disc {
    pub fn new(centre: Ball, radius: Ball) -> Self {
        Self { centre, slope: radius, rest: Ball::int(0) }
    }

    fn constant(value: Ball) -> Self {
        Self::new(value.with_precision(BITS), Ball::int(0))
    }

    /// No less than the distance of any value from the centre.
    fn reach(&self) -> Ball {
        (self.slope.largest() + &self.rest).largest().with_precision(BITS)
    }

    /// No less than the magnitude of any value.
    pub fn bound(&self) -> Ball {
        (self.centre.largest() + self.reach()).largest()
    }

    fn negated(&self) -> Self {
        Self { centre: -&self.centre, slope: -&self.slope, rest: self.rest.clone() }
    }

    fn plus(&self, other: &Self) -> Self {
        let rest = (&self.rest + &other.rest).largest();
        Self { centre: &self.centre + &other.centre, slope: &self.slope + &other.slope, rest }
    }

    fn times(&self, other: &Self) -> Self {
        let crossed = self.centre.largest() * &other.rest + other.centre.largest() * &self.rest;
        Self {
            centre: &self.centre * &other.centre,
            slope: &self.centre * &other.slope + &other.centre * &self.slope,
            rest: (crossed + self.reach() * other.reach()).largest(),
        }
    }

    /// φ of the function, given φ and φ' at the centre and a bound on the rest of its series.
    fn mapped(&self, value: Ball, slope: &Ball, tail: &Ball) -> Self {
        let rest = (slope.largest() * &self.rest + tail.largest()).largest();
        Self { centre: value, slope: slope * &self.slope, rest }
    }

    fn inverse(&self) -> Outcome<Self> {
        let tail = geometric_tail(&self.reach(), &self.centre.abs())?;
        let value = self.centre.inverse()?;
        Ok(self.mapped(value.clone(), &-value.power(2), &(tail * value)))
    }

    fn abs(&self) -> Outcome<Self> {
        match self.reach().is_below(&self.centre.abs()) {
            true if self.centre.sign() == Some(Ordering::Less) => Ok(self.negated()),
            true => Ok(self.clone()),
            false => Err(Fault::Undecided),
        }
    }

    /// The tail for a function that is singular at zero, and real only above it.
    fn positive_tail(&self) -> Outcome<Ball> {
        match self.centre.sign() {
            Some(Ordering::Less) if self.abs().is_ok() => Err(Fault::NotReal),
            _ => geometric_tail(&self.reach(), &self.centre),
        }
    }

    fn ln(&self) -> Outcome<Self> {
        let tail = self.positive_tail()?.times_power_of_two(-1);
        Ok(self.mapped(self.centre.ln()?, &self.centre.inverse()?, &tail))
    }

    /// The binomial coefficients of 1/2 are at most 1/8 from the square on.
    fn sqrt(&self) -> Outcome<Self> {
        let (tail, value) = (self.positive_tail()?.times_power_of_two(-3), self.centre.sqrt()?);
        Ok(self.mapped(value.clone(), &value.inverse()?.times_power_of_two(-1), &(tail * value)))
    }

    /// For a φ with φ'' = ±φ, whose series is bounded by |φ| cosh + |φ'| sinh.
    fn wave(&self, value: &Ball, slope: &Ball) -> Outcome<Self> {
        let reach = self.reach();
        let (cosh, sinh) = cosh_sinh(&reach)?;
        let tail = value.largest() * (cosh - Ball::int(1)) + slope.largest() * (sinh - reach);
        Ok(self.mapped(value.clone(), slope, &tail))
    }

    fn exp(&self) -> Outcome<Self> {
        let value = self.centre.exp()?;
        self.wave(&value, &value)
    }

    /// Term k of the series is at most 1/(k rᵏ), for the distance r to ±i.
    fn atan(&self) -> Outcome<Self> {
        let square = self.centre.power(2) + Ball::int(1);
        let tail = geometric_tail(&self.reach(), &square.sqrt()?)?.times_power_of_two(-1);
        Ok(self.mapped(self.centre.atan()?, &square.inverse()?, &tail))
    }

    /// Term k of the derivative's series is at most φ'/rᵏ, for the distance r to ±1.
    fn asin(&self) -> Outcome<Self> {
        let room = Ball::int(1) - self.centre.abs();
        let tail = Self { centre: room.clone(), ..self.clone() }.positive_tail()?;
        let slope = (Ball::int(1) - self.centre.power(2)).sqrt()?.inverse()?;
        Ok(self.mapped(self.centre.asin()?, &slope, &(tail * room * &slope).times_power_of_two(-1)))
    }

    fn apply(&self, function: Function) -> Outcome<Self> {
        match function {
            Function::Sqrt => self.sqrt(),
            Function::Abs => self.abs(),
            Function::Exp => self.exp(),
            Function::Ln => self.ln(),
            Function::Atan => self.atan(),
            Function::Asin => self.asin(),
            Function::Acos => {
                let quarter_turn = Self::constant(Ball::pi(BITS).times_power_of_two(-1));
                Ok(self.asin()?.negated().plus(&quarter_turn))
            }
            Function::Sin => self.centre.sin_cos().and_then(|(sin, cos)| self.wave(&sin, &cos)),
            Function::Cos => self.centre.sin_cos().and_then(|(sin, cos)| self.wave(&cos, &-sin)),
            Function::Sinh => cosh_sinh(&self.centre).and_then(|(c, s)| self.wave(&s, &c)),
            Function::Cosh => cosh_sinh(&self.centre).and_then(|(c, s)| self.wave(&c, &s)),
            Function::Tan => {
                Ok(self.apply(Function::Cos)?.inverse()?.times(&self.apply(Function::Sin)?))
            }
            Function::Tanh => self.tanh(),
        }
    }

    /// It is Σ 1/(u - p) over the poles p = (k + 1/2)πi, and Σ 1/|c - p|² = tanh(c)/c. So from the
    /// square on, term k of the series is at most 2/rᵏ, for the distance r > √(c² + 39/16) to a pole.
    fn tanh(&self) -> Outcome<Self> {
        let room = (self.centre.power(2) + Ball::int(39).times_power_of_two(-4)).sqrt()?;
        let tail = geometric_tail(&self.reach(), &room)?.times_power_of_two(1);
        let (cosh, sinh) = cosh_sinh(&self.centre)?;
        Ok(self.mapped(sinh.over(&cosh)?, &cosh.power(2).inverse()?, &tail))
    }

    fn whole_power(&self, n: u64) -> Self {
        match n {
            0 => Self::constant(Ball::int(1)),
            1 => self.clone(),
            _ if n % 2 == 1 => self.whole_power(n - 1).times(self),
            _ => self.times(self).whole_power(n / 2),
        }
    }

    fn fractional_power(&self, exponent: &Rational, (p, q): (i64, u32)) -> Outcome<Self> {
        let root = match q {
            1 => self.clone(),
            2 => self.sqrt()?,
            _ => {
                let base = if q % 2 == 1 { self.abs()? } else { self.clone() };
                let size = base.ln()?.times(&Self::constant(Ball::new(exponent, BITS))).exp()?;
                let is_negative = p % 2 != 0 && self.centre.sign() == Some(Ordering::Less);
                return Ok(if is_negative { size.negated() } else { size });
            }
        };
        Ok(if p < 0 { root.inverse()? } else { root }.whole_power(p.unsigned_abs()))
    }

    /// A quotient that is 0/0 at zero, if this disc for its symbol is near there.
    fn across(&self, hole: &Hole) -> Option<Self> {
        if self.reach().times_power_of_two(2).is_below(&self.centre.abs()) {
            return None;
        }
        let about_zero = Self::new(Ball::int(0).with_precision(BITS), self.bound());
        let mean = |part: &Expr, derivative: &Expr| {
            // A formula for the derivative may be analytic where the part is not.
            about_zero.evaluate(part, &[]).ok()?;
            let range = about_zero.evaluate(derivative, &[]).ok()?;
            Some(Self { rest: range.reach().largest(), ..Self::constant(range.centre) })
        };
        let (Kind::Quotient(a, b), [da, db]) = (hole.quotient.kind(), &hole.derivatives) else {
            return None;
        };
        Some(mean(b, db)?.inverse().ok()?.times(&mean(a, da)?))
    }

    /// The formula, with this disc for its one symbol.
    pub fn evaluate(&self, formula: &Expr, holes: &[Hole]) -> Result<Self, Failure> {
        let of = |part: &Expr| self.evaluate(part, holes);
        let all = |parts: &[Expr]| parts.iter().map(of).collect::<Result<Vec<_>, _>>();
        let value = match formula.kind() {
            _ if formula.symbols().is_empty() => formula.enclose(BITS).map(Self::constant),
            Kind::Symbol(_) => Ok(self.clone()),
            Kind::Negative(inner) => Ok(of(inner)?.negated()),
            Kind::Sum(terms) => {
                all(terms)?.into_iter().reduce(|a, b| a.plus(&b)).ok_or(Fault::Undecided)
            }
            Kind::Product(factors) => {
                all(factors)?.into_iter().reduce(|a, b| a.times(&b)).ok_or(Fault::Undecided)
            }
            Kind::Quotient(a, b) => {
                let hole = holes.iter().find(|hole| hole.quotient == *formula);
                match hole.and_then(|hole| self.across(hole)) {
                    Some(quotient) => Ok(quotient),
                    None => {
                        let a = of(a)?;
                        of(b)?.inverse().map(|b| a.times(&b))
                    }
                }
            }
            Kind::Max(a, b) => {
                let (a, b) = (of(a)?, of(b)?);
                let gap = a.plus(&b.negated());
                gap.abs().map(|_| if gap.centre.sign() == Some(Ordering::Less) { b } else { a })
            }
            Kind::Power(base, exponent) => {
                let fraction = exponent.symbols().is_empty().then(|| tidy(exponent.clone()));
                let fraction = fraction.and_then(|exponent| exponent.to_rational());
                match fraction.as_ref().and_then(|e| Some((e, small_fraction(e)?))) {
                    Some((exponent, terms)) => of(base)?.fractional_power(exponent, terms),
                    None => {
                        let exponent = of(exponent)?;
                        of(base)?.ln().and_then(|ln| ln.times(&exponent).exp())
                    }
                }
            }
            Kind::Apply(function, argument) => of(argument)?.apply(*function),
            _ => Err(Fault::Undecided),
        };
        let in_range = |disc: Self| disc.bound().in_range().map(|_| disc);
        value.and_then(in_range).map_err(|fault| (formula.clone(), fault))
    }
}

fn cosh_sinh(x: &Ball) -> Outcome<(Ball, Ball)> {
    let growing = x.exp()?;
    let shrinking = growing.inverse()?;
    Ok((
        (&growing + &shrinking).times_power_of_two(-1),
        (growing - shrinking).times_power_of_two(-1),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_complex::Complex;

    /// The Taylor series at the centre, from symbolic derivatives, is summed on the disc's rim.
    #[test]
    fn each_function_is_enclosed_on_the_rim_and_not_loosely() {
        let float = |x: &Ball| {
            let middle = x.midpoint().round(crate::exact::Precision::F64);
            middle.and_then(|x| x.to_f64()).unwrap()
        };
        #[rustfmt::skip]
        let formulas = [
            "sqrt(x)", "abs(-x)", "exp(x)", "ln(x)", "sin(x)", "cos(x)", "atan(x)", "asin(x)",
            "acos(-x)", "tan(x)", "sinh(x)", "cosh(x)", "tanh(x)", "tanh(-x)", "1/x", "x^5",
            "(-x)^(1/3)", "x^(-3/2)", "2^x", "exp(x^2)", "max(x, -1)*x",
        ];
        let [centre, radius] = [(3, 5), (1, 64)].map(|(p, q)| Rational::new(p, q).unwrap());
        let disc = Disc::new(Ball::new(&centre, BITS), Ball::new(&radius, BITS));
        for text in formulas {
            let mut formula: Expr = text.parse().unwrap();
            let Ok(image) = disc.evaluate(&formula, &[]) else { panic!("{text}") };
            let (mut terms, mut scale) = (Vec::new(), 1.0);
            for k in 1..=4 {
                let value = formula.substitute(&[("x".into(), centre.clone().into())]).unwrap();
                terms.push(float(&value.enclose(BITS).unwrap()) * scale);
                (formula, scale) = (formula.derivative("x").unwrap(), scale / 64.0 / f64::from(k));
            }
            let miss = |z: Complex<f64>| {
                let value = terms.iter().rev().fold(Complex::new(0.0, 0.0), |sum, c| sum * z + c);
                (value - float(&image.centre) - z * float(&image.slope)).norm_sqr().sqrt()
            };
            let rim = [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.6, 0.8)];
            let worst = rim.map(|(x, y)| miss(Complex::new(x, y))).into_iter().fold(0.0, f64::max);
            let rest = float(&image.rest);
            assert!(worst <= rest + 1e-15 && rest <= 8.0 * worst + 1e-15, "{text}: {worst} {rest}");
        }
    }
}
