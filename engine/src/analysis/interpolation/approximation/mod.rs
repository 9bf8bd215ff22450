//! A Chebyshev series with `f64` coefficients, and a proof that it is close to a function.
//!
//! The bound is a sum of four: the function's distance from an interpolant of high degree
//! (`ellipse`), the terms of that interpolant that are dropped (`transform`), the rounding of those
//! that are kept, and the rounding in evaluating them (`rounding`).

mod disc;
mod ellipse;
mod holes;
mod rounding;
mod transform;

use crate::analysis::quadrature::Outcome;
use crate::analysis::quadrature::formula::tidy;
use crate::analysis::{Property, Shape};
use crate::error::{Error, Result};
use crate::exact::{Ball, Decimal, Fault, Field, Int, Precision, Rational, Ring, Rounded};
use crate::syntax::{Expr, Kind};
use rounding::{argument_error, evaluation_error, nearest, shortened};

/// The highest degree of a series.
const MAX_DEGREE: usize = 500;

/// The most terms in a formula.
const MAX_SIZE: u64 = 400;

/// Numbers are kept between 2^-RANGE and 2^RANGE, clear of the limits of `f64`.
const RANGE: i64 = 1000;

/// How many bits below the tolerance the interpolant's error lies.
const MARGIN: i64 = 9;

/// How many bits below that the unit of the fixed-point arithmetic lies.
const GUARD: i64 = 24;

/// Σ cₖ Tₖ(t), for t that runs from -1 to 1 over the interval.
pub struct Approximation {
    variable: String,
    /// Floats that hold the interval that was asked for.
    pub ends: [Rational; 2],
    /// Each is exactly a float.
    pub coefficients: Vec<Rational>,
    /// On the error of the series as the runtime evaluates it.
    pub bound: Expr,
    /// On the error of the series in exact arithmetic.
    series_bound: Expr,
}

struct Problem {
    formula: Expr,
    variable: String,
    holes: Vec<holes::Hole>,
    ends: [Rational; 2],
    /// A guess at the binary exponent of the function's values. Only the cost depends on it.
    size: i64,
}

impl Problem {
    fn new(formula: &Expr, interval: &[Expr; 2]) -> Result<Self> {
        let symbols: Vec<_> = formula.symbols().into_iter().collect();
        if let [first, second, ..] = &symbols[..] {
            let message = format!("the formula has both `{first}` and `{second}`");
            return Err(Error::input(message).at(formula.span()).with_help("use one variable"));
        }
        if formula.size() > MAX_SIZE {
            let message = format!("the formula is past the limit of {MAX_SIZE} terms");
            return Err(Error::limit(message).at(formula.span()));
        }
        let [low, high] = [bounds(&interval[0])?.0, bounds(&interval[1])?.1];
        let (below, above) = (nearest(&low), nearest(&high));
        let ends = [
            if Rational::of_float(below) <= low { below } else { below.next_down() },
            if Rational::of_float(above) >= high { above } else { above.next_up() },
        ];
        let variable = symbols.into_iter().next().unwrap_or_else(|| "x".to_owned());
        let (holes, ends) = (holes::find(formula, &variable), ends.map(Rational::of_float));
        let mut problem = Self { formula: formula.clone(), variable, holes, ends, size: -RANGE };
        if exponent(&problem.half()) < -RANGE {
            return Err(Error::limit("the interval is too narrow for f64"));
        }
        for tenths in [-9, 1, 10] {
            let point = problem.middle() + problem.half() * Rational::new(tenths, 10)?;
            let value = problem.at(&point.into(), disc::BITS).ok();
            let known = value.filter(|value| value.sign().is_some_and(|sign| sign.is_ne()));
            problem.size = problem.size.max(known.map_or(-RANGE, |value| value.magnitude()));
        }
        if problem.size > RANGE { Err(problem.overflow()) } else { Ok(problem) }
    }

    fn middle(&self) -> Rational {
        self.ends[0].midpoint(&self.ends[1])
    }

    fn half(&self) -> Rational {
        &self.ends[1] - self.middle()
    }

    /// A ball around the function's value at a point.
    fn at(&self, point: &Expr, bits: u64) -> Outcome<Ball> {
        let formula = match point.enclose(bits)?.sign() {
            Some(sign) if sign.is_ne() => Ok(self.formula.clone()),
            _ => holes::filled(&self.formula, &self.holes),
        };
        let value = formula.and_then(|f| f.substitute(&[(self.variable.clone(), point.clone())]));
        value.map_err(|_| Fault::TooLarge)?.enclose(bits)
    }

    fn overflow(&self) -> Error {
        Error::limit(format!("{} is too large for f64 on the interval", self.formula.brief()))
    }
}

/// The binary exponent, to within one.
fn exponent(x: &Rational) -> i64 {
    x.numer().bits() as i64 - x.denom().bits() as i64
}

/// Fractions just below and above a number that is within range.
fn bounds(number: &Expr) -> Result<(Rational, Rational)> {
    if let Some(symbol) = number.symbols().first() {
        return Err(Error::input(format!("`{symbol}` has no value"))
            .at(number.span())
            .with_help("the interval and the tolerance must be numbers"));
    }
    let (low, high) = match tidy(number.clone()).to_rational() {
        Some(x) => (x.clone(), x),
        None => number.enclose(256)?.bounds()?,
    };
    match exponent(&low).max(exponent(&high)) > RANGE {
        true => {
            Err(Error::limit(format!("{} is too large for f64", number.brief())).at(number.span()))
        }
        false => Ok((low, high)),
    }
}

/// A decimal of a few digits that is so far above `x` that its nearest float is too.
fn rounded_up(x: &Rational, digits: u32) -> Result<Expr> {
    let above = x * Rational::new(1_000_001, 1_000_000)?;
    let Rounded::Decimal(Decimal { digits, exponent }) = above.round(Precision::Digits(digits))
    else {
        return Ok(above.into());
    };
    let mut decimal = Decimal { digits, exponent };
    if decimal.to_rational() < above {
        decimal.digits = decimal.digits + Int::from(1);
    }
    Ok(Kind::Number(decimal.to_rational(), Some(decimal)).into())
}

impl Approximation {
    /// The shortest series found whose absolute error is proved to be within the tolerance.
    pub fn new(formula: &Expr, interval: &[Expr; 2], tolerance: &Expr) -> Result<Self> {
        let allowed = bounds(tolerance)?.0;
        if allowed.sign().is_le() {
            return Err(Error::input("the tolerance must be positive").at(tolerance.span()));
        }
        let problem = Problem::new(formula, interval)?;
        // No tolerance below the spacing of floats is met, but the error can say what would be.
        let accuracy = exponent(&allowed).max(problem.size - 54).max(-RANGE) - MARGIN;
        let unit = accuracy - GUARD;
        let exact = transform::coefficients(&problem, ellipse::degree(&problem, accuracy)?, unit)?;
        let slack = Int::int(transform::SLACK);
        let float = |c: &Int| if c.abs() <= slack { Int::default() } else { shortened(c) };
        let floats: Vec<_> = exact.iter().map(float).collect();

        let real = |units: &Int| Rational::scaled(units.clone(), 2, unit);
        let limit = (&allowed * Rational::scaled(1.into(), 2, -unit)).floor();
        let drift = argument_error(&problem.middle(), &problem.half())?;
        let mut dropped = Int::total(exact.iter().map(Int::abs));
        let mut kept = (Int::from(1) << GUARD as u64) + &slack * Int::from(exact.len());
        for degree in 0..exact.len().min(MAX_DEGREE + 1) {
            dropped = dropped - exact[degree].abs();
            kept = kept + (&exact[degree] - &floats[degree]).abs();
            // More terms gain next to nothing.
            let is_last = &dropped << 3 <= kept;
            if dropped > limit && !is_last {
                continue;
            }
            let (evaluation, largest) = evaluation_error(&floats[..=degree], &drift);
            if largest.bits() as i64 + unit > i64::from(f64::MAX_EXP) {
                return Err(problem.overflow());
            }
            let series = &dropped + &kept;
            let total = real(&(&series + &evaluation));
            let bound = rounded_up(&total, 3)?;
            if bound.to_rational().is_some_and(|bound| bound <= allowed) {
                return Ok(Self {
                    coefficients: floats[..=degree].iter().map(real).collect(),
                    series_bound: rounded_up(&real(&series), 3)?,
                    variable: problem.variable,
                    ends: problem.ends,
                    bound,
                });
            }
            if is_last || &dropped << 8 <= evaluation {
                let least = rounded_up(&(total * Rational::new(21, 20)?), 2)?;
                return Err(Error::limit(format!(
                    "the tolerance {} is out of reach: with the rounding of f64, about {least} is \
                     the least that can be proved",
                    tolerance.brief()
                ))
                .at(tolerance.span()));
            }
        }
        Err(Error::limit(format!("the tolerance needs a degree past the limit of {MAX_DEGREE}"))
            .at(tolerance.span())
            .with_help("split the interval, or allow a larger tolerance"))
    }

    /// The `middle` and the `scale` in t = (x - middle) · scale.
    pub fn map(&self) -> Result<[Rational; 2]> {
        let middle = self.ends[0].midpoint(&self.ends[1]);
        Ok([middle.clone(), (&self.ends[1] - middle).inverse()?])
    }
}

impl Shape for Approximation {
    fn kind(&self) -> &'static str {
        "approximation"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["coefficients", "interval", "degree", "bound", "series_bound"]
    }

    fn analysis_keys(&self) -> Vec<&'static str> {
        self.keys().split_off(1)
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        // To stay a bound at fewer digits, it is rounded up first.
        let bound = |bound: &Expr| match (precision, bound.to_rational()) {
            (Some(Precision::Digits(digits @ 1..3)), Some(x)) => {
                Property::number(rounded_up(&x, digits)?, precision)
            }
            _ => Property::number(bound.clone(), precision),
        };
        match key {
            "coefficients" => Property::row(&self.coefficients, precision),
            "interval" => Property::row(&self.ends, precision),
            "degree" => Ok(Property::Count(self.coefficients.len() as u32 - 1)),
            "bound" => bound(&self.bound),
            _ => bound(&self.series_bound),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        let x = &self.variable;
        Ok(vec![
            format!(
                "p({x}) = sum of coefficients[k] T_k(t), with t = (2 {x} - a - b)/(b - a) on [a, b]"
            ),
            "series_bound is proved for |p - f|; bound adds the rounding in approximation!"
                .to_owned(),
            "the ends and the coefficients are exactly f64, and the bounds are for those"
                .to_owned(),
        ])
    }
}
