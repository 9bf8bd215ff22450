//! The value of an expression as a ball, and correctly rounded.

use super::{Expr, Function, Kind};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Ball, Fault, Field, Precision, Rational, Ring, Rounded};

/// The largest numerator of an exponent.
pub const MAX_EXPONENT: i64 = 100_000;

/// The largest denominator of an exponent that is taken as a root.
const MAX_ROOT: i64 = 1000;

/// `(p, q)` for an exponent p/q that is within the limits.
pub fn small_fraction(exponent: &Rational) -> Option<(i64, u32)> {
    let (p, q) = (exponent.numer().to_i64()?, exponent.denom().to_i64()?);
    ((-MAX_EXPONENT..=MAX_EXPONENT).contains(&p) && q <= MAX_ROOT).then_some((p, q as u32))
}

impl Expr {
    /// A ball around the value of an expression without symbols.
    pub fn enclose(&self, bits: u64) -> std::result::Result<Ball, Fault> {
        let at = |expr: &Self| expr.enclose(bits);
        match self.kind() {
            Kind::Number(value, _) => Ball::new(value, bits),
            Kind::Pi => Ball::pi(bits),
            Kind::Certified(number) => number.enclose(bits)?,
            Kind::Negative(inner) => -at(inner)?,
            Kind::Sum(terms) => {
                terms.iter().try_fold(Ball::int(0), |sum, term| Ok(sum + at(term)?))?
            }
            Kind::Product(all) => {
                all.iter().try_fold(Ball::int(1), |product, f| Ok(product * at(f)?))?
            }
            Kind::Quotient(a, b) => at(a)?.over(&at(b)?)?,
            Kind::Power(base, exponent) => power(&at(base)?, exponent, bits)?,
            Kind::Max(a, b) => match (at(a)?, at(b)?) {
                (a, b) if a.is_below(&b) => b,
                (a, b) if b.is_below(&a) => a,
                (a, b) => a.hull(&b),
            },
            Kind::Apply(function, x) => match function {
                Function::Sqrt => at(x)?.sqrt()?,
                Function::Abs => at(x)?.abs(),
                Function::Exp => at(x)?.exp()?,
                Function::Ln => at(x)?.ln()?,
                Function::Sin => at(x)?.sin_cos()?.0,
                Function::Cos => at(x)?.sin_cos()?.1,
                Function::Atan => at(x)?.atan()?,
                Function::Asin => at(x)?.asin()?,
                // The argument is evaluated once, however often the definition names it.
                _ => derived(*function, &at(x)?, bits)?,
            },
            _ => return Err(Fault::Undecided),
        }
        .in_range()
    }

    /// The correctly rounded value of an expression without symbols.
    ///
    /// A rational number that is written in another way, such as `sin(pi)`, may be an error:
    /// no ball shows that a number is exactly zero or exactly on a tie.
    pub fn round(&self, precision: Precision) -> Result<Rounded> {
        if let Some(name) = self.symbols().first() {
            let error = Error::input(format!(
                "`{name}` has no value, so {} cannot be rounded",
                self.brief()
            ));
            return Err(error.with_help(format!("give a number for `{name}`")));
        }
        let rounded = match self.to_rational() {
            Some(value) => value.round(precision),
            None => precision.round(|bits| self.enclose(bits)).map_err(|fault| match fault {
                Fault::Undecided => {
                    let message = format!("the digits of {} cannot be certified", self.brief());
                    Error::new(ErrorKind::Undecided, message)
                        .with_help("it may be exactly zero, or on a tie")
                }
                _ => fault.into(),
            })?,
        };
        if rounded.is_finite() {
            Ok(rounded)
        } else {
            Err(Error::input(format!(
                "{} is too large for the floating-point format",
                self.brief()
            )))
        }
    }
}

fn derived(function: Function, x: &Ball, bits: u64) -> std::result::Result<Ball, Fault> {
    let (even, odd) = match function {
        Function::Acos => return Ok(Ball::pi(bits).times_power_of_two(-1) - x.asin()?),
        Function::Tan => return x.sin_cos().and_then(|(sin, cos)| sin.over(&cos)),
        _ => x.exp().and_then(|e| Ok((&e + e.inverse()?, &e - e.inverse()?)))?,
    };
    match function {
        Function::Sinh => Ok(odd.times_power_of_two(-1)),
        Function::Cosh => Ok(even.times_power_of_two(-1)),
        _ => odd.over(&even),
    }
}

fn power(base: &Ball, exponent: &Expr, bits: u64) -> std::result::Result<Ball, Fault> {
    let ball = exponent.enclose(bits)?;
    let exact =
        exponent.to_rational().or_else(|| ball.bounds().ok().filter(|b| b.0 == b.1).map(|b| b.0));
    // A root costs as the square of its order, so a high one goes by the logarithm.
    let direct = |&(_, q): &(i64, u32)| q <= 32 || base.sign() != Some(std::cmp::Ordering::Greater);
    match exact.as_ref().and_then(small_fraction).filter(direct) {
        Some((p, q)) => {
            let power =
                if q == 1 { base.clone() } else { base.root(q)? }.power(p.unsigned_abs() as u32);
            if p < 0 { power.inverse() } else { Ok(power) }
        }
        // The exponent may be an integer in disguise, so a base that is not positive is no fault.
        None => (base.ln().map_err(|_| Fault::Undecided)? * ball).exp(),
    }
}
