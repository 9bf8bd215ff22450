//! Arithmetic on formulas that keeps closed forms short, and certified numbers cheap.

use super::{Arithmetic, Bits, Exact, Outcome, batch};
use crate::exact::{Ball, Field, Int, Rational, Ring};
use crate::syntax::{Argument, Expr, Function, Guards, Kind};
use std::cmp::Ordering;

/// The largest whole or half number whose gamma function is written out.
const MAX_EXACT_GAMMA: i64 = 500;

/// The largest factorial that is written out.
const MAX_EXACT_FACTORIAL: u32 = 60;

pub fn is_number(expr: &Expr) -> bool {
    expr.symbols().is_empty()
}

/// The formula simplified, where it is made of closed forms that can be.
pub fn tidy(expr: Expr) -> Expr {
    fn fraction(expr: &Expr) -> Option<Rational> {
        match expr.kind() {
            Kind::Sum(all) => all.iter().try_fold(Rational::int(0), |s, x| Some(s + fraction(x)?)),
            Kind::Product(all) => {
                all.iter().try_fold(Rational::int(1), |p, x| Some(p * fraction(x)?))
            }
            Kind::Negative(inner) => fraction(inner).map(|x| -x),
            Kind::Quotient(a, b) => fraction(a)?.over(&fraction(b)?).ok(),
            _ => expr.to_rational(),
        }
    }
    let simplified = || {
        let exact = expr.is_closed_form().then(Exact::thrifty)?;
        exact.scope.simplified(&expr, Guards::Assume).ok()
    };
    fraction(&expr).map(Expr::from).or_else(simplified).unwrap_or(expr)
}

pub fn times(a: &Expr, b: &Expr) -> Expr {
    match (a, b) {
        _ if a.is_zero() || b.is_zero() => Expr::int(0),
        (one, other) | (other, one) if *one == Expr::int(1) => other.clone(),
        _ => tidy(Expr::product(vec![a.clone(), b.clone()])),
    }
}

/// One number with no closed form.
pub fn certified(
    label: &str,
    guard: u64,
    enclose: impl Fn(&Bits) -> Outcome<Ball> + Send + Sync + 'static,
) -> Expr {
    batch(label, 1, guard, move |bits| Ok(vec![enclose(bits)?])).swap_remove(0)
}

/// `offset + factor · x` for each `x`. Beside certified numbers, the two are computed only once.
pub fn affine(offset: &Expr, factor: &Expr, all: &[Expr]) -> Vec<Expr> {
    let shared = |expr: &Expr| match expr.to_rational().is_none() && is_number(expr) {
        true => {
            let expr = expr.clone();
            certified(&expr.brief(), 8, move |bits| bits.value(&expr))
        }
        false => expr.clone(),
    };
    let (shared_offset, shared_factor) = (shared(offset), shared(factor));
    let map = |x: &Expr| {
        let (offset, factor) =
            if x.is_closed_form() { (offset, factor) } else { (&shared_offset, &shared_factor) };
        let product = times(factor, x);
        if offset.is_zero() { product } else { tidy(offset.clone() + product) }
    };
    all.iter().map(map).collect()
}

pub fn scaled(factor: &Expr, all: &[Expr]) -> Vec<Expr> {
    affine(&Expr::int(0), factor, all)
}

/// The sign, if it can be shown for every value of the symbols.
pub fn sign(expr: &Expr) -> Option<Ordering> {
    let exactly = || {
        let exact = Exact::thrifty();
        exact.sign(&exact.value(expr).ok()?).ok()?
    };
    match expr.to_rational() {
        Some(value) => Some(value.sign()),
        None => expr.enclose(100).ok().and_then(|ball| ball.sign()).or_else(exactly),
    }
}

pub fn compare(a: &Expr, b: &Expr) -> Option<Ordering> {
    sign(&(a.clone() - b.clone()))
}

pub fn over_factorial(expr: &Expr, n: u32) -> Expr {
    if n <= MAX_EXACT_FACTORIAL || !is_number(expr) {
        return times(&(Expr::int(1) / Rational::from(Int::factorial(n)).into()), expr);
    }
    let expr = expr.clone();
    certified("the error constant", 32, move |bits| {
        let one = Ball::int(1).with_precision(bits.0);
        bits.value(&expr)?.over(&(2..=n).fold(one, |product, k| product * Ball::int(k.into())))
    })
}

/// Γ(x) for x > 0: in closed form at whole and half numbers, and by name at a symbol.
pub fn gamma(x: Expr) -> Expr {
    let x = tidy(x);
    if !is_number(&x) {
        return Kind::Call("gamma".to_owned(), vec![Argument { name: None, value: x }]).into();
    }
    let rational = x.to_rational();
    let twice = rational.as_ref().and_then(|x| (x + x).to_int()?.to_i64());
    if let Some(twice) = twice.filter(|twice| (1..=2 * MAX_EXACT_GAMMA).contains(twice)) {
        let base = if twice % 2 == 0 { Expr::int(1) } else { Function::Sqrt.of(Kind::Pi.into()) };
        let steps =
            (1..twice - 1).rev().step_by(2).map(|k| Rational::int(k).midpoint(&Rational::int(0)));
        return times(&steps.fold(Rational::int(1), |product, k| product * k).into(), &base);
    }
    certified(&format!("gamma({})", x.brief()), 8, move |bits| match &rational {
        Some(x) => Ball::gamma(&x.numer().clone().into(), &x.denom().clone().into(), bits.0),
        None => Ball::gamma(&bits.value(&x)?, &Ball::int(1), bits.0),
    })
}
