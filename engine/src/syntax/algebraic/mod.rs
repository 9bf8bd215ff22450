//! Exact signs of algebraic numbers, and the points where an algebraic function can change sign.
//!
//! *Algebraic* here is what rationals, one symbol and roots of polynomials make by arithmetic,
//! rational powers, `abs` and `max`. Anything else fails as undecided.

mod radicals;

use super::{Batch, Expr, Function, Guards, Kind, Polynomial, Scope, small_fraction};
use crate::error::Result;
use crate::exact::{Budget, Fault, Int, MultiPoly, Poly, Rational, RealRoot, Ring};
use radicals::Radicals;
use std::cmp::Ordering;
use std::rc::Rc;

/// The highest precision that is spent on telling a number from zero.
const MAX_BITS: u64 = 1 << 15;

/// Whether an expression is algebraic, if it has no more than one symbol.
pub fn is_algebraic(expr: &Expr) -> bool {
    !expr.contains(&|part| match part.kind() {
        Kind::Pi => true,
        Kind::Certified(number) => number.polynomial().is_none(),
        Kind::Apply(function, _) => !matches!(function, Function::Sqrt | Function::Abs),
        Kind::Power(_, exponent) => {
            exponent.to_rational().as_ref().and_then(small_fraction).is_none()
        }
        _ => false,
    })
}

/// The sign of a number. The error for one that is undefined says so.
pub fn sign(number: &Expr, budget: &Budget) -> Result<Ordering> {
    sign_of_settled(&settled(number, budget)?, budget)
}

/// The same number with no root of zero in it, nor any `abs` or `max`, so that balls converge.
fn settled(number: &Expr, budget: &Budget) -> Result<Expr> {
    if number.children().is_empty() {
        return Ok(number.clone());
    }
    let number = number.map_children(|child| settled(child, budget))?;
    let sign = |x: &Expr| sign_of_settled(x, budget);
    let (base, (p, q)) = match number.kind() {
        Kind::Quotient(_, divisor) => (divisor, (-1, 1)),
        Kind::Apply(Function::Sqrt, x) => (x, (1, 2)),
        Kind::Power(base, exponent) => (
            base,
            exponent.to_rational().as_ref().and_then(small_fraction).ok_or(Fault::Undecided)?,
        ),
        Kind::Apply(Function::Abs, x) => {
            return Ok(if sign(x)?.is_lt() { -x.clone() } else { x.clone() });
        }
        Kind::Max(a, b) => {
            return Ok(if sign(&(a.clone() - b.clone()))?.is_lt() { b } else { a }.clone());
        }
        _ => return Ok(number),
    };
    match if p >= 0 && q == 1 { Ordering::Greater } else { sign(base)? } {
        Ordering::Equal if p < 0 => Err(Fault::DivisionByZero.into()),
        Ordering::Equal => Ok(Expr::int(0)),
        Ordering::Less if q % 2 == 0 => Err(Fault::NotReal.into()),
        _ => Ok(number),
    }
}

/// About how many multiplications a ball around a number takes.
fn weight(number: &Expr) -> u64 {
    let own = match number.kind() {
        Kind::Power(_, exponent) => {
            let fraction = exponent.to_rational().as_ref().and_then(small_fraction);
            fraction.map_or(1000, |(_, order)| u64::from(order).pow(2))
        }
        _ => 1,
    };
    own + number.children().into_iter().map(weight).sum::<u64>()
}

fn sign_of_settled(number: &Expr, budget: &Budget) -> Result<Ordering> {
    let mut separation = None;
    for bits in (7..=MAX_BITS.ilog2()).map(|doublings| 1_u64 << doublings) {
        budget.spend(weight(number).saturating_mul(1000 + 20 * (bits / 64).pow(2)))?;
        let ball = match number.enclose(bits) {
            Err(Fault::Undecided) => None,
            ball => Some(ball?),
        };
        if let Some(sign) = ball.as_ref().and_then(|ball| ball.sign()) {
            return Ok(sign);
        }
        if separation.is_none() {
            let mut radicals = Radicals::new(None, budget);
            let quotient = radicals.quotient(number)?;
            if quotient.0.is_zero() {
                return Ok(Ordering::Equal);
            }
            separation = i64::try_from(radicals.separation(&quotient)).ok();
        }
        if ball.zip(separation).is_some_and(|(ball, k)| ball.magnitude() <= -k) {
            return Ok(Ordering::Equal);
        }
    }
    Err(Fault::Undecided.into())
}

/// Square-free, coprime polynomials in `symbol`. Between two neighbours among all their roots,
/// each of `functions` is undefined throughout or keeps one sign.
pub fn cuts(functions: &[Expr], symbol: &str, budget: &Budget) -> Result<Vec<Poly<Int>>> {
    let mut basis: Vec<MultiPoly> = Vec::new();
    for function in functions {
        let mut radicals = Radicals::new(Some(symbol), budget);
        let (numerator, _) = radicals.quotient(function)?;
        let mut numerators: Vec<_> = radicals.guards.iter().chain([&numerator]).collect();
        numerators.sort();
        numerators.dedup();
        for numerator in numerators.into_iter().filter(|poly| !poly.is_constant()) {
            for (mut factor, _) in radicals.cuts(numerator)?.factor(budget)?.factors {
                for known in &basis {
                    factor = factor.without(&factor.gcd(known, budget)?, budget)?;
                }
                basis.extend((!factor.is_constant()).then_some(factor));
            }
        }
    }
    Ok(basis.iter().map(|poly| poly.in_variable(0).map(MultiPoly::leading)).collect())
}

/// The real roots of a square-free polynomial, ascending. One that no simple radical gives is
/// written `root(polynomial, place)`.
pub fn real_roots(poly: &Poly<Int>, budget: &Rc<Budget>) -> Result<Vec<Expr>> {
    let (n, roots) = (poly.degree(), RealRoot::isolate(poly, budget)?);
    let monic = |k| Rational::new(poly.coefficient(k), poly.leading());
    let written = |(place, root): (usize, RealRoot)| -> Result<Expr> {
        if n == 1 {
            return Ok((-monic(0)?).into());
        }
        if n == 2 {
            let centre = -monic(1)? * Rational::new(1, 2)?;
            let offset = Function::Sqrt.of((&centre * &centre - monic(0)?).into());
            let root = Expr::from(centre) + if place == 0 { -offset } else { offset };
            let scope = Scope::new(budget.clone());
            return Ok(scope.closed_form(&scope.value(&root, Guards::Require)?)?);
        }
        if n <= 1000 && (1..n).all(|k| poly.coefficient(k).is_zero()) {
            let size = Kind::Power(monic(0)?.abs().into(), Rational::new(1, n as u64)?.into());
            let negative = if n % 2 == 0 { place == 0 } else { monic(0)?.sign().is_gt() };
            return Ok(if negative { -Expr::from(size) } else { size.into() });
        }
        let shown = Polynomial::write(&poly.map(|c| c.clone().into()), &Expr::symbol("x"));
        Ok(Batch::of_root(root, poly.clone()).entry(0, format!("root({shown}, {})", place + 1)))
    };
    roots.into_iter().enumerate().map(written).collect()
}
