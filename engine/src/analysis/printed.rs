//! How far each number of a printed table may be from the one that it stands for.
//!
//! A decimal may be off by a unit in its last place, since it may have been cut off. A short one
//! among long ones, such as 0.25, has only lost its zeros, and is held to the table's usual digits.
//! A long fraction p/q may be a convergent of a continued fraction, which is off by about 1/q².

use crate::exact::{Decimal, Int, Rational, Ring};
use crate::syntax::{Expr, Kind};

/// Shorter fractions, counting the digits above and below the line, are taken as exact.
const LONG_FRACTION: i64 = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leeway {
    /// Every printed digit is right.
    Printed,
    /// The last few may be a computation's noise, and the entries may differ in precision.
    Loose,
    /// Only so many are right.
    Digits(u32),
}

pub struct Print {
    /// The uncertainty of each entry.
    pub slack: Vec<Rational>,
    /// The significant digits that most entries have.
    pub digits: u32,
}

pub fn length(number: &Int) -> i64 {
    number.abs().to_string().len() as i64
}

pub fn ten_to(exponent: i64) -> Rational {
    Rational::scaled(1.into(), 10, exponent)
}

/// The digits of an entry that is written as one number.
pub fn written(entry: &Expr) -> Option<&Decimal> {
    match entry.kind() {
        Kind::Number(_, decimal) => decimal.as_ref(),
        Kind::Negative(inner) => written(inner),
        _ => None,
    }
}

/// The longest decimal in an entry. In a formula, a whole number such as `2.0` is exact.
fn longest(entry: &Expr) -> Option<&Decimal> {
    fn within(expr: &Expr) -> Option<&Decimal> {
        match expr.kind() {
            Kind::Number(value, decimal) => decimal.as_ref().filter(|_| value.to_int().is_none()),
            _ => expr.children().into_iter().filter_map(within).max_by_key(|d| d.digits.bits()),
        }
    }
    written(entry).filter(|decimal| decimal.exponent != 0).or_else(|| within(entry))
}

/// Whether the decimal is how a program prints an `f32`.
fn is_f32(decimal: &Decimal) -> bool {
    let text = decimal.to_string();
    let (single, double) = (text.parse::<f32>().unwrap_or(0.0), text.parse::<f64>().unwrap_or(1.0));
    f64::from(single) == double || format!("{single:e}").parse() == Ok(double)
}

/// What the longer ones have, so that neither a stray digit nor the short entries decide.
fn usual(mut counts: Vec<i64>) -> Option<i64> {
    counts.sort_unstable();
    let most = *counts.last()?;
    counts.retain(|&count| 2 * count >= most);
    counts.get(2 * counts.len().saturating_sub(1) / 3).copied().or(Some(most))
}

impl Print {
    /// The uncertainties, or `None` if the entries can only be meant exactly.
    pub fn of(entries: &[Expr], leeway: Leeway) -> Option<Self> {
        let fraction = |entry: &Expr| {
            let value = entry.to_rational().filter(|_| longest(entry).is_none())?;
            value.to_int().is_none().then(|| (length(value.numer()) + length(value.denom()), value))
        };
        let decimals = || entries.iter().filter_map(longest).filter(|d| !d.digits.is_zero());
        let fractions: Vec<_> = entries.iter().map(fraction).collect();
        let fraction_digits = usual(fractions.iter().flatten().map(|f| f.0).collect());
        let least = if fraction_digits.is_some() { 5 } else { 3 };
        let digits = usual(decimals().map(|d| length(&d.digits)).collect()).filter(|&n| n >= least);
        let long = || decimals().filter(|d| digits.is_some_and(|n| 2 * length(&d.digits) >= n));
        let places = usual(long().map(|d| -d.exponent).collect()).unwrap_or(0);
        // Fractions beside certified numbers were derived, and so are exact.
        let plain = entries.iter().all(Expr::is_closed_form);
        let fraction_digits = fraction_digits.filter(|&n| n >= LONG_FRACTION && plain);
        let single = digits.is_some_and(|n| n >= 7) && long().all(is_f32);
        let table_digits = if single { 7 } else { digits.or(fraction_digits)? };

        let noise = Rational::int(match (leeway, table_digits) {
            (Leeway::Printed | Leeway::Digits(_), _) => 1,
            (_, ..7) => 2,
            (_, ..12) => 30,
            _ => 1000,
        });
        let of_decimal = |entry: &Expr, decimal: &Decimal, digits: i64| {
            let own = length(&decimal.digits);
            let common = (-places).max(decimal.exponent + own - digits);
            let dropped = if digits >= 10 { 3 } else { 1 };
            let size = decimal.to_rational().abs();
            let unit = match decimal.exponent {
                last if decimal.digits.is_zero() && last > 1 - places => return Rational::int(0),
                last if decimal.digits.is_zero() => ten_to(last),
                last if last <= common + dropped => ten_to(last),
                last if leeway == Leeway::Loose && own >= 8 => ten_to(last - 2),
                _ => ten_to(common),
            };
            // The shortest text of a float may be wrong in its last digit or two.
            let binary =
                if single || (16..=18).contains(&digits) { size } else { Rational::int(0) };
            let unit =
                unit.max(binary * Rational::scaled(1.into(), 2, if single { -23 } else { -52 }));
            if written(entry).is_some() { unit } else { unit * Rational::int(10) }
        };
        let slack = entries.iter().zip(&fractions).map(|(entry, fraction)| {
            let slack = match (longest(entry).zip(digits), fraction.as_ref().zip(fraction_digits)) {
                (Some((decimal, digits)), _) => of_decimal(entry, decimal, digits),
                (_, Some(((own, value), usual))) if 5 * own >= 3 * usual => {
                    let square = Rational::new(10, value.denom().power(2)).unwrap_or(ten_to(0));
                    square.min(ten_to(3 - usual) * value.abs().max(ten_to(0)))
                }
                (_, Some(((16.., value), _))) if leeway == Leeway::Loose => {
                    Rational::new(10, value.denom().power(2)).unwrap_or(ten_to(0)).min(ten_to(-16))
                }
                _ => Rational::int(0),
            };
            match (leeway, entry.to_rational()) {
                (Leeway::Digits(right), Some(value)) if !slack.is_zero() => {
                    value.abs() * ten_to(-i64::from(right))
                }
                _ => slack * &noise,
            }
        });
        Some(Self { slack: slack.collect(), digits: table_digits as u32 })
    }

    /// A working precision that leaves the uncertainties far above its own rounding.
    pub fn bits(&self) -> u64 {
        u64::from(self.digits) * 10 / 3 + 64
    }
}
