//! Chebyshev nodes, and approximation by Chebyshev series.
//!
//! The nodes are -cos θ for equally spaced θ. Their barycentric weights 1/ω' alternate in sign: for
//! the n zeros of Tₙ their size is 2ⁿ⁻¹ sin θ/n, and for the n extrema of Tₙ₋₁ it is 2ⁿ⁻²/(n - 1),
//! or half that at the ends.

use super::given::{Derived, interval};
use crate::analysis::interpolation::{Approximation, Lagrange};
use crate::analysis::quadrature::formula::tidy;
use crate::error::{Error, Result};
use crate::exact::{Field, Int, Rational, Ring};
use crate::methods::Arguments;
use crate::syntax::{Expr, Function, Kind};

/// cos(π p/q) for p ≤ q, in radicals where they are short.
fn cosine(p: usize, q: usize) -> Result<Expr> {
    if 2 * p > q {
        return Ok(scaled(&Expr::int(-1), cosine(q - p, q)?));
    }
    let turn = Rational::new(p, q)?;
    let [top, bottom] = [turn.numer(), turn.denom()].map(|n| Expr::from(Rational::from(n.clone())));
    let cosine = Function::Cos.of(scaled(&top, Kind::Pi.into()) / bottom);
    Ok(if turn.denom().to_i64().is_some_and(|q| 12 % q == 0) { tidy(cosine) } else { cosine })
}

/// The product, without the cost of simplifying it.
fn scaled(factor: &Expr, x: Expr) -> Expr {
    match (factor.to_rational(), x.to_rational(), x.kind()) {
        (Some(a), Some(b), _) => (a * b).into(),
        (_, Some(b), _) if b.abs() == Rational::int(1) || b.is_zero() => scaled(&x, factor.clone()),
        (Some(a), ..) if a.is_zero() => Expr::int(0),
        (_, _, Kind::Negative(inner)) if factor.to_rational().is_some() => {
            scaled(&-factor.clone(), inner.clone())
        }
        (Some(a), ..) if a.sign().is_lt() => -scaled(&a.abs().into(), x),
        (Some(a), ..) if a == Rational::int(1) => x,
        (Some(a), ..) => Expr::product(vec![a.into(), x]),
        (_, _, Kind::Negative(inner)) => -scaled(factor, inner.clone()),
        _ => shortened(Expr::product(vec![factor.clone(), x])),
    }
}

/// The formula simplified, unless it holds a cosine: that is dear, and gains nothing.
fn shortened(formula: Expr) -> Expr {
    fn has_cosine(formula: &Expr) -> bool {
        matches!(formula.kind(), Kind::Apply(Function::Cos, _))
            || formula.children().into_iter().any(has_cosine)
    }
    if has_cosine(&formula) { formula } else { tidy(formula) }
}

fn ends(arguments: &Arguments) -> Result<[Expr; 2]> {
    interval(arguments)?.ok_or_else(|| Error::input("`interval` is missing"))
}

pub(super) fn nodes(arguments: &Arguments) -> Derived {
    let (n, is_closed) = (arguments.count("n"), arguments.count("kind") == 2);
    if is_closed && n < 2 {
        return Err(Error::input("nodes of kind 2 include both ends, so n must be 2 or more")
            .at(arguments.place("n")));
    }
    let [low, high] = ends(arguments)?;
    let [middle, half] =
        [high.clone() + low.clone(), high.clone() - low.clone()].map(|x| tidy(x / Expr::int(2)));
    let parts = n - usize::from(is_closed);
    let size = Rational::new(Int::from(1) << (parts as u64 - 1), parts)?;
    let size = match half.to_rational() {
        Some(half) => size.over(&half.power(n as u32 - 1))?.into(),
        None => tidy(Expr::from(size) / half.clone().power(n as u32 - 1)),
    };
    let (mut nodes, mut weights) = (Vec::new(), Vec::new());
    for j in 0..n {
        // In halves of a part.
        let angle = 2 * j + usize::from(!is_closed);
        let offset = scaled(&half, cosine(2 * parts - angle, 2 * parts)?);
        nodes.push(match offset.to_rational() {
            _ if middle == Expr::int(0) => offset,
            None if half.to_rational().is_some() => middle.clone() + offset,
            _ => shortened(middle.clone() + offset),
        });
        let share = match is_closed {
            true => Rational::new(1, if j % parts == 0 { 2 } else { 1 })?.into(),
            false => cosine(parts.abs_diff(angle), 2 * parts)?,
        };
        weights.push(scaled(&if (n - j) % 2 == 1 { size.clone() } else { -size.clone() }, share));
    }
    Ok(Box::new(Lagrange::known(nodes, weights, [low, high])))
}

pub(super) fn approximation(arguments: &Arguments) -> Derived {
    let given =
        |name| arguments.value(name).ok_or_else(|| Error::input(format!("`{name}` is missing")));
    Ok(Box::new(Approximation::new(given("f")?, &ends(arguments)?, given("tolerance")?)?))
}
