//! The numbers that conditions are checked in: exact, or known to within a bound.

use crate::exact::{Fault, Int, Measured, Precision, Rational, Ring, Rounded, Surd};
use crate::syntax::{Batch, Expr, Kind};
use std::cmp::Ordering;

pub trait Number: Ring + 'static {
    /// Whether the number is zero, or may be for all that is known of it.
    fn vanishes(&self) -> Result<bool, Fault> {
        Ok(self.is_zero())
    }

    /// The decimal logarithms of an inexact number's magnitude and of its uncertainty.
    fn inexactness(&self) -> Option<[f64; 2]> {
        None
    }

    /// The sum of products.
    fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        let live = pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero());
        Self::total(live.map(|(a, b)| a.times(b)))
    }

    /// The product, where that saves a copy.
    fn times(&self, other: &Self) -> Self {
        self.clone() * other
    }
}

impl Number for Int {
    fn times(&self, other: &Self) -> Self {
        self * other
    }
}

impl Number for Surd {
    fn vanishes(&self) -> Result<bool, Fault> {
        self.equals(&Self::int(0))
    }
}

impl Number for Measured {
    fn vanishes(&self) -> Result<bool, Fault> {
        Ok(self.holds_zero())
    }

    fn inexactness(&self) -> Option<[f64; 2]> {
        Some([self.log_size(), self.log_radius()])
    }

    fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        Self::dot(pairs)
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }
}

/// Whether every one of the numbers vanishes.
pub fn all_vanish<T: Number>(numbers: impl IntoIterator<Item = T>) -> Result<bool, Fault> {
    for number in numbers {
        if !number.vanishes()? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The sign of a surd without symbols.
pub fn sign(value: &Surd) -> Result<Ordering, Fault> {
    if let Some(value) = value.to_rational() {
        return Ok(value.sign());
    }
    for bits in (7..20).map(|doublings| 1 << doublings) {
        if let Some(sign) = value.enclose(bits)?.sign() {
            return Ok(sign);
        }
    }
    Err(Fault::Undecided)
}

/// The numbers within `slack` of an expression's value.
pub fn measure(expr: &Expr, slack: &Rational, bits: u64) -> Result<Measured, Fault> {
    Ok(match expr.to_rational() {
        Some(value) => Measured::new(&value, slack, bits),
        None => {
            let mut attempts = [1, 2, 8].into_iter().map(|times| expr.enclose(times * bits + 64));
            let ball = attempts.find(|ball| !matches!(ball, Err(Fault::Undecided)));
            let (low, high) = ball.ok_or(Fault::Undecided)??.bounds()?;
            Measured::new(&low, &(high - &low + slack), bits)
        }
    })
}

/// The nearest decimal of so many digits, written as one.
pub fn decimal(value: &Rational, digits: u32) -> Expr {
    match value.abs().round(Precision::Digits(digits)) {
        Rounded::Decimal(decimal) => {
            let size = Expr::from(Kind::Number(decimal.to_rational(), Some(decimal)));
            if value.sign().is_lt() { -size } else { size }
        }
        _ => value.clone().into(),
    }
}

/// The same number, printed as digits if its formula is too long to read.
pub fn legible(value: Expr, label: &str) -> Expr {
    if !value.symbols().is_empty() || value.to_string().len() <= 50 {
        return value;
    }
    Batch::new(move |bits| Ok(vec![value.enclose(bits)?])).entry(0, label.to_owned())
}
