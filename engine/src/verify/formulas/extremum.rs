//! The exact maximum or minimum of a polynomial, or of its modulus, on closed intervals.
//!
//! It is taken at an end, where the derivative vanishes, or for the least modulus at a root.

use super::special;
use crate::analysis::chart::cleared;
use crate::error::{Error, Result};
use crate::exact::{Budget, Int, MultiPoly, Poly, Rational, Ring};
use crate::syntax::{Expr, Function, Kind, Polynomial, algebraic};
use std::rc::Rc;

/// The function within a modulus, and whether there is one.
pub fn function(body: &Expr) -> (&Expr, bool) {
    match body.kind() {
        Kind::Apply(Function::Abs, inner) => (inner, true),
        _ => (body, false),
    }
}

/// Each factor as its part that divides `by`, and the rest.
fn split(factors: Vec<Poly<Int>>, by: &Poly<Int>, budget: &Budget) -> Result<Vec<Poly<Int>>> {
    let sparse =
        |poly: &Poly<Int>| MultiPoly::from_coefficients(&poly.map(|c| c.clone().into()), 0);
    let mut parts = Vec::new();
    for factor in factors.iter().map(sparse) {
        let shared = factor.gcd(&sparse(by), budget)?;
        parts.extend([factor.without(&shared, budget)?, shared]);
    }
    parts.retain(|part| !part.is_constant());
    Ok(parts.iter().map(|part| part.in_variable(0).map(MultiPoly::leading)).collect())
}

pub fn find(
    polynomial: &Polynomial,
    modulus: bool,
    greatest: bool,
    intervals: &[Expr],
    budget: &Rc<Budget>,
) -> Result<Expr> {
    let below =
        |a: &Expr, b: &Expr| algebraic::sign(&(a.clone() - b.clone()), budget).map(|s| s.is_lt());
    let mut ends = Vec::new();
    for interval in intervals {
        match (interval.kind(), &interval.children()[..]) {
            (Kind::List(_), &[low, high]) if !below(high, low)? => ends.push((low, high)),
            _ => {
                let message = format!("{} is not an interval [a, b] with a <= b", interval.brief());
                return Err(Error::input(message).at(interval.span()));
            }
        }
    }
    let inside = |x: &Expr| -> Result<bool> {
        ends.iter()
            .try_fold(false, |found, (low, high)| Ok(found || below(low, x)? && below(x, high)?))
    };

    let at = |x: &Expr| polynomial.map(|n| Polynomial::monomial(Rational::int(1), n), x);
    let x = Expr::symbol("x");
    let mut vanishing = vec![polynomial.map(|n| special::derivative(n, 1), &x)?];
    vanishing.extend((modulus && !greatest).then(|| at(&x)).transpose()?);
    let rational = polynomial.rational();
    let value = |x: &Expr| match (&rational, x.to_rational()) {
        (Some(poly), Some(x)) => Ok(poly.at(&x).into()),
        _ => at(x),
    };
    let mut values =
        ends.iter().flat_map(|(a, b)| [value(a), value(b)]).collect::<Result<Vec<_>>>()?;
    let mut factors = algebraic::cuts(&vanishing, "x", budget)?;
    // A polynomial that equioscillates takes an end's value, or minus that, at many roots.
    if let Some((poly, level)) = rational.as_ref().zip(values.first().and_then(Expr::to_rational)) {
        for level in [-&level, level] {
            factors = split(factors, &cleared(&(poly.clone() - &Poly::new(vec![level]))), budget)?;
        }
    }
    for factor in factors {
        // At the roots of a factor, the remainder has the same values. Often it is a constant.
        let divisor = factor.map(|c| c.clone().into());
        budget.spend(3000 * (polynomial.degree() * factor.degree()) as u64)?;
        let remainder = rational.as_ref().map(|poly| poly.div_rem(&divisor)).transpose()?;
        for root in algebraic::real_roots(&factor, budget)? {
            if inside(&root)? {
                values.push(match &remainder {
                    Some((_, rest)) if rest.degree() == 0 => rest.coefficient(0).into(),
                    Some((_, rest)) => Polynomial::write(rest, &root),
                    None => at(&root)?,
                });
            }
        }
    }
    let size = |value: Expr| match value.to_rational() {
        _ if !modulus => value,
        Some(value) => value.abs().into(),
        None => Function::Abs.of(value),
    };
    let values: Vec<_> = values.into_iter().map(size).collect();
    special::extreme(&values, greatest).ok_or_else(|| Error::input("there is no interval"))
}
