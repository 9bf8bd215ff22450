//! From a number that an entry should be near to the way it should be written, and how a typist
//! could have got from that to what is printed.

use crate::analysis::number::{decimal, measure};
use crate::analysis::ode::butcher::same;
use crate::analysis::printed::{ten_to, written};
use crate::exact::{Decimal, Field, Measured, Rational, Ring};
use crate::syntax::{Expr, Function, Guards, Kind, Scope};
use std::fmt;
use std::rc::Rc;

/// Longer texts are not edited digit by digit.
const MAX_EDITED: usize = 300;

/// The likelier slips come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slip {
    Sign,
    Digit,
    Swapped,
    Dropped,
    Added,
    Point,
    Neighbour,
    Stray,
    Omitted,
    Other,
}

impl Slip {
    /// Roughly the logarithm of how many values such a slip could have come from.
    pub fn cost(self) -> u32 {
        [1, 2, 2, 3, 2, 2, 3, 3, 5, 8][self as usize]
    }

    /// Whether it is a slip within the entry's own text, which chance seldom imitates.
    pub fn is_textual(self) -> bool {
        self <= Self::Point
    }
}

impl fmt::Display for Slip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Sign => "a sign",
            Self::Digit => "one digit",
            Self::Swapped => "two digits swapped",
            Self::Dropped => "a digit dropped",
            Self::Added => "a digit added",
            Self::Point => "the decimal point",
            Self::Neighbour => "a neighbour copied",
            Self::Stray => "a stray entry",
            Self::Omitted => "an entry left out",
            Self::Other => "no simple slip",
        })
    }
}

pub fn negated(entry: &Expr) -> Expr {
    match entry.kind() {
        Kind::Negative(inner) => inner.clone(),
        _ if entry.is_zero() => entry.clone(),
        Kind::Quotient(top, bottom) if top.after_minus().is_some() => negated(top) / bottom.clone(),
        _ => entry.after_minus().unwrap_or_else(|| -entry.clone()),
    }
}

/// All that `printed` could have been before one slip in its text.
fn originals(printed: &Expr) -> impl Iterator<Item = (Expr, Slip)> {
    let text =
        Some(printed.to_string()).filter(|text| text.len() <= MAX_EDITED).unwrap_or_default();
    let (bytes, mut all) = (text.as_bytes(), Vec::new());
    let is_digit = |k: usize| bytes.get(k).is_some_and(u8::is_ascii_digit);
    for k in 0..=bytes.len() {
        let mut edit = |removed: usize, put: &str, slip| {
            all.push((format!("{}{put}{}", &text[..k], &text[k + removed..]), slip))
        };
        for digit in (0..10).map(|digit: u8| digit.to_string()) {
            if is_digit(k) {
                edit(1, &digit, Slip::Digit);
            }
            if is_digit(k) || k > 0 && is_digit(k - 1) {
                edit(0, &digit, Slip::Dropped);
            }
        }
        match bytes.get(k) {
            Some(b'+') => edit(1, "-", Slip::Sign),
            Some(b'-') => edit(1, "+", Slip::Sign),
            Some(_) if is_digit(k) => edit(1, "", Slip::Added),
            _ => {}
        }
        if is_digit(k) && is_digit(k + 1) {
            edit(2, &format!("{}{}", &text[k + 1..k + 2], &text[k..=k]), Slip::Swapped);
        }
    }
    let negative = printed.after_minus().is_some();
    let pointed =
        written(printed).cloned().into_iter().flat_map(move |Decimal { digits, exponent }| {
            let places = digits.to_string().len() as i64 + 3;
            (-places..=places).map(move |shift| {
                let decimal = Decimal { digits: digits.clone(), exponent: exponent + shift };
                let size = Expr::from(Kind::Number(decimal.to_rational(), Some(decimal)));
                (if negative { -size } else { size }, Slip::Point)
            })
        });
    let edited = all
        .into_iter()
        .filter_map(|(text, slip)| Some((text.parse::<Expr>().ok()?.unplaced().ok()?, slip)));
    // Nobody writes 0/3 or 2/2.
    let is_whole =
        |x: &Expr| written(x).is_none() && x.to_rational().is_some_and(|x| x.to_int().is_some());
    [(negated(printed), Slip::Sign)]
        .into_iter()
        .chain(edited.filter(move |(x, _)| !is_whole(x)))
        .chain(pointed)
}

/// A fraction over the denominator that is printed, if it has that one.
fn over_the_same(printed: &Expr, value: Expr) -> Expr {
    let Kind::Quotient(_, bottom) = printed.kind() else { return value };
    let top = value.to_rational().zip(bottom.to_rational()).map(|(value, bottom)| value * bottom);
    let whole = top.filter(|top| {
        top.to_int().is_some() && value.to_rational().is_some_and(|x| x.to_int().is_none())
    });
    whole.map_or(value, |top| Expr::from(top) / bottom.clone())
}

/// The numbers that `printed` should be among.
pub struct Wanted<'a> {
    pub value: &'a Measured,
    /// The decimal logarithm of their distance from `value`.
    pub spread: f64,
    pub bits: u64,
}

impl Wanted<'_> {
    fn distance(&self, candidate: &Expr) -> Option<f64> {
        let distance =
            (measure(candidate, &Rational::int(0), self.bits).ok()? - self.value).log_size();
        (distance <= self.spread).then_some(distance)
    }

    /// `(value - base)/unit`, if it is a fraction too simple for chance.
    fn fraction(&self, base: &Expr, unit: &Expr) -> Option<Rational> {
        let precise =
            |x: &Expr| measure(x, &Rational::int(0), self.bits).ok().map(|x| x.midpoint());
        let centre = (self.value.midpoint() - precise(base)?).over(&precise(unit)?).ok()?;
        let reach = ten_to(self.spread.ceil() as i64 + 1);
        let simplest = Rational::simplest_between(&(&centre - &reach), &(&centre + &reach));
        ((2 * simplest.denom().bits()) as f64 * 2_f64.log10() + 6.0 < -self.spread)
            .then_some(simplest)
    }

    /// The value as a fraction, or as the printed one with one term changed.
    fn closed_form(&self, printed: &Expr, others: &[Expr]) -> Option<Expr> {
        fn roots(expr: &Expr) -> Vec<Expr> {
            match expr.kind() {
                Kind::Apply(Function::Sqrt, _) => vec![expr.clone()],
                _ => expr.children().into_iter().flat_map(roots).collect(),
            }
        }
        let root = roots(printed).into_iter().chain(others.iter().flat_map(roots)).next();
        let units: Vec<_> = [Expr::int(1)].into_iter().chain(root).collect();
        let bases = [Expr::int(0), printed.clone(), negated(printed)];
        bases.iter().flat_map(|base| units.iter().map(move |unit| (base, unit))).find_map(
            |(base, unit)| {
                let sum = base.clone()
                    + Expr::product(vec![self.fraction(base, unit)?.into(), unit.clone()]);
                Scope::new(Rc::default()).simplified(&sum, Guards::Require).ok()
            },
        )
    }

    /// The ways to write the value, likeliest first. `digits` are those of a table of decimals.
    pub fn writings(
        &self,
        printed: &Expr,
        neighbours: &[Expr],
        digits: Option<u32>,
    ) -> Vec<(Expr, Slip)> {
        if self.distance(printed).is_some() {
            return Vec::new();
        }
        if self.distance(&Expr::int(0)).is_some() {
            return vec![(Expr::int(0), Slip::Stray)];
        }
        let all = originals(printed).filter(|_| !printed.is_zero());
        let mut near: Vec<_> =
            all.filter_map(|(value, slip)| Some((self.distance(&value)?, value, slip))).collect();
        near.sort_by(|a, b| a.2.cost().cmp(&b.2.cost()).then(a.0.total_cmp(&b.0)));
        let mut found: Vec<_> =
            near.into_iter().take(2).map(|(_, value, slip)| (value, slip)).collect();

        let slip = match neighbours.iter().any(|neighbour| same(neighbour, printed)) {
            _ if printed.is_zero() => Slip::Omitted,
            true => Slip::Neighbour,
            false => Slip::Other,
        };
        let known = ((self.value.log_size() - self.spread).floor().max(1.0) as u32 + 1)
            .min(digits.unwrap_or(40));
        let decimals =
            written(printed).is_some_and(|decimal| decimal.exponent != 0) && digits.is_some();
        let closed = if decimals { None } else { self.closed_form(printed, neighbours) };
        let closed = closed.map(|value| over_the_same(printed, value));
        found.extend(
            closed
                .into_iter()
                .chain([decimal(&self.value.midpoint(), known)])
                .map(|value| (value, slip)),
        );
        found
    }
}

/// The slip that turned `right`, which is known to the entry's own uncertainty, into `printed`.
pub fn slip_between(printed: &Expr, right: &Wanted) -> Option<(Expr, Slip)> {
    originals(printed)
        .filter(|(value, _)| right.distance(value).is_some())
        .min_by_key(|found| found.1)
}
