//! Runs a derivation in the best arithmetic that its inputs allow, and presents what it gives.

use crate::analysis::quadrature::{Arithmetic, Bits, Exact, Outcome, batch};
use crate::analysis::{Property, Value};
use crate::error::{Error, Result};
use crate::exact::{Ball, Budget, Fault, Field, Poly, Precision, Ring, Surd};
use crate::syntax::{Expr, Scope};
use std::rc::Rc;

/// The most symbols in one request.
const MAX_SYMBOLS: usize = 24;

/// The largest formula for an irrational number that is preferred to its digits.
const MAX_FORMULA: u64 = 60;

/// The work that is spent on looking for such formulas.
const FORMULA_BUDGET: u64 = Budget::STANDARD / 300;

/// The bits that a derivation in balls is expected to lose. More are tried if it loses more.
const GUARD: u64 = 96;

/// A binary exponent below which every number rounds to a float of zero.
const UNDERFLOW: i64 = -1076;

pub type Rows<T = Expr> = Vec<Vec<T>>;

/// Rows of numbers that follow from other rows by arithmetic alone.
pub(super) trait Derivation: Send + Sync + 'static {
    fn run<T: Field>(&self, given: &[Vec<T>]) -> Outcome<Rows<T>>;
}

/// The derivation's result: exact for fractions and symbols, and for other numbers while the
/// formulas are short. Otherwise its numbers are certified.
pub(super) fn derive(given: &[&[Expr]], derivation: impl Derivation) -> Result<Rows> {
    let all = || given.iter().copied().flatten();
    let symbols = all().flat_map(Expr::symbols).collect::<std::collections::BTreeSet<_>>().len();
    if symbols > MAX_SYMBOLS {
        return Err(Error::limit(format!("{symbols} symbols are past the limit of {MAX_SYMBOLS}")));
    }
    let run = |exact: &Exact| {
        let given = given.iter().map(|row| exact.values(row)).collect::<Outcome<Rows<_>>>()?;
        each(&derivation.run(&given)?, |x| Ok(x.clone().checked()?))
    };
    let written = |exact: &Exact, x: &Surd| match x.to_rational() {
        Some(fraction) => Ok(fraction.into()),
        None => exact.formula(x),
    };
    if symbols > 0 || all().all(|x| x.to_rational().is_some()) {
        let exact = Exact::numeric();
        match run(&exact) {
            Err(error) if symbols == 0 && error.is_inconclusive() => {}
            values => return each(&values?, |x| written(&exact, x)),
        }
    } else if all().all(Expr::is_closed_form) {
        let exact = Exact { scope: Scope::new(Rc::new(Budget::new(FORMULA_BUDGET))) };
        if let Ok(values) = run(&exact) {
            let short = |x: &Surd| Ok(written(&exact, x).ok().filter(|x| x.size() <= MAX_FORMULA));
            let formulas = each(&values, short)?;
            if let Ok(all) = each(&formulas, |x| Ok(x.clone().ok_or(Fault::TooLarge)?)) {
                return Ok(all);
            }
            let mut rows = certified(given, derivation)?;
            for (entry, formula) in rows.iter_mut().flatten().zip(formulas.into_iter().flatten()) {
                *entry = formula.unwrap_or_else(|| entry.clone());
            }
            return Ok(rows);
        }
    }
    certified(given, derivation)
}

/// The result of a derivation that gives one row.
pub(super) fn derive_row(given: &[&[Expr]], derivation: impl Derivation) -> Result<Vec<Expr>> {
    Ok(derive(given, derivation)?.concat())
}

fn certified(given: &[&[Expr]], derivation: impl Derivation) -> Result<Rows> {
    let given: Rows = given.iter().map(|row| row.to_vec()).collect();
    let run = move |bits: &Bits| {
        derivation.run(&given.iter().map(|row| bits.values(row)).collect::<Outcome<Rows<_>>>()?)
    };
    let mut attempts = Precision::F64.schedule().map(|bits| run(&Bits(bits)));
    let first: Rows<Ball> = attempts
        .find(|attempt| !matches!(attempt, Err(Fault::Undecided)))
        .ok_or(Fault::Undecided)??;
    let count = first.iter().map(Vec::len).sum();
    let entries = batch("a coefficient", count, GUARD, move |bits| Ok(run(bits)?.concat()));
    let mut entries = entries.into_iter();
    each(&first, |ball| {
        let entry = entries.next().ok_or(Fault::Undecided)?;
        Ok(if ball.spread().is_zero() { ball.bounds()?.0.into() } else { entry })
    })
}

fn each<T, U>(rows: &[Vec<T>], mut f: impl FnMut(&T) -> Result<U>) -> Result<Rows<U>> {
    rows.iter().map(|row| row.iter().map(&mut f).collect()).collect()
}

/// The first `length` coefficients, constant term first.
pub(super) fn padded<T: Ring>(polynomial: &Poly<T>, length: usize) -> Vec<T> {
    (0..length).map(|power| polynomial.coefficient(power)).collect()
}

pub(super) fn dot<T: Ring>(a: &[T], b: &[T]) -> T {
    T::total(a.iter().zip(b).map(|(a, b)| a.clone() * b))
}

/// The number, rounded if a precision is given. A zero that no ball can prove still has a nearest
/// float, once its ball is smaller than any.
pub fn value(number: &Expr, precision: Option<Precision>) -> Result<Value> {
    let is_float = precision.is_some_and(|precision| !matches!(precision, Precision::Digits(_)));
    let may_vanish =
        || number.enclose(Precision::F64.bits() + 64).is_ok_and(|x| x.sign().is_none());
    let underflows = || number.enclose(1500).is_ok_and(|x| x.magnitude() < UNDERFLOW);
    let is_zero = is_float && !number.is_closed_form() && may_vanish() && underflows();
    Value::of(if is_zero { Expr::int(0) } else { number.clone() }, precision)
}

pub(super) fn row(row: &[Expr], precision: Option<Precision>) -> Result<Property> {
    row.iter().map(|x| value(x, precision)).collect::<Result<_>>().map(Property::Row)
}

pub(super) fn matrix(rows: &[Vec<Expr>], precision: Option<Precision>) -> Result<Property> {
    each(rows, |x| value(x, precision)).map(Property::Matrix)
}

/// The formula in `x` with these coefficients, constant term first.
pub(super) fn polynomial(coefficients: &[Expr]) -> Result<Property> {
    if coefficients.iter().any(|c| c.mentions("x")) {
        return Err(Error::input("`x` is the polynomial's variable, so the data cannot use it"));
    }
    let term = |(power, c): (u32, &Expr)| {
        let x = Expr::symbol("x").power(power);
        let scaled = |c: Expr| match power {
            0 => c,
            _ if c == Expr::int(1) => x,
            _ => Expr::product(vec![c, x]),
        };
        match c.to_rational() {
            Some(c) if c.is_zero() => None,
            Some(c) if c.sign().is_lt() => Some(-scaled(c.abs().into())),
            _ => Some(scaled(c.clone())),
        }
    };
    Property::number(Expr::sum((0..).zip(coefficients).filter_map(term).collect()), None)
}
