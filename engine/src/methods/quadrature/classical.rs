//! The classical weights, each by its Pearson equation and its mass, with the scale in which its
//! polynomials are usually written.

use super::real;
use crate::analysis::quadrature::formula::{compare, gamma, tidy};
use crate::analysis::quadrature::{Definition, Density, Normalization, Support, Weight};
use crate::error::{Error, Result};
use crate::methods::Arguments;
use crate::syntax::{Expr, Kind};
use std::cmp::Ordering;

pub(super) type Classical = (Weight, Normalization);

/// The largest exponent in a weight. Past it the mass is out of reach.
const MAX_EXPONENT: i64 = 50_000;

fn require_moderate(exponent: &Expr) -> Result<()> {
    if compare(exponent, &Expr::int(MAX_EXPONENT)) == Some(Ordering::Greater) {
        let cause =
            format!("the exponent {} is past the limit of {MAX_EXPONENT}", exponent.brief());
        return Err(Error::limit(cause));
    }
    Ok(())
}

fn plus(x: &Expr, n: i64) -> Expr {
    tidy(x.clone() + Expr::int(n))
}

/// A product of powers, without those whose exponent is zero.
fn powers(factors: &[(&str, &Expr)]) -> Result<Expr> {
    let power = |(base, exponent): &(&str, &Expr)| {
        let base = base.parse::<Expr>()?.unplaced()?;
        Ok(if **exponent == Expr::int(1) {
            base
        } else {
            Kind::Power(base, (*exponent).clone()).into()
        })
    };
    factors.iter().filter(|f| !f.1.is_zero()).map(power).collect::<Result<_>>().map(Expr::product)
}

fn binomial(point: i64, first: Expr) -> Normalization {
    Normalization::Binomial { point: Expr::int(point), first }
}

/// (1 - x)^α (1 + x)^β, whose mass is Euler's beta integral.
pub(super) fn jacobi_weight(alpha: &Expr, beta: &Expr) -> Result<Weight> {
    require_moderate(alpha).and(require_moderate(beta))?;
    let sum = tidy(alpha.clone() + beta.clone());
    let (d, e) = (tidy(-plus(&sum, 2)), tidy(beta.clone() - alpha.clone()));
    let density = match e.is_zero() {
        true => powers(&[("1 - x^2", alpha)])?,
        false => powers(&[("1 - x", alpha), ("1 + x", beta)])?,
    };
    let power = Kind::Power(Expr::int(2), plus(&sum, 1)).into();
    let top = Expr::product(vec![power, gamma(plus(alpha, 1)), gamma(plus(beta, 1))]);
    Ok(Weight {
        definition: Definition::Classical([Expr::int(-1), Expr::int(0), Expr::int(1), d, e].into()),
        mass: tidy(top / gamma(plus(&sum, 2))),
        support: Support::standard(),
        density: Density::Formula(density),
        assumptions: Vec::new(),
    })
}

/// The weight 1 on [-1, 1].
pub(super) fn unit() -> Result<Weight> {
    jacobi_weight(&Expr::int(0), &Expr::int(0))
}

/// The weight of the polynomials of the first to fourth kind.
pub(super) fn chebyshev_weight(kind: usize) -> Result<Weight> {
    let half = |is_positive: bool| tidy(Expr::int(if is_positive { 1 } else { -1 }) / Expr::int(2));
    jacobi_weight(&half(kind.is_multiple_of(2)), &half(kind == 2 || kind == 3))
}

fn assuming(arguments: &Arguments, weight: Weight) -> Weight {
    Weight { assumptions: arguments.interior.clone(), ..weight }
}

pub(super) fn legendre(_: &Arguments) -> Result<Classical> {
    Ok((unit()?, binomial(1, Expr::int(1))))
}

/// For the first two kinds.
pub(super) fn chebyshev(_: &Arguments, kind: usize) -> Result<Classical> {
    Ok((chebyshev_weight(kind)?, binomial(1, Expr::int(kind as i64))))
}

pub(super) fn gegenbauer(arguments: &Arguments) -> Result<Classical> {
    let exponent = real(arguments, "lambda - 1/2")?;
    let weight = assuming(arguments, jacobi_weight(&exponent, &exponent)?);
    Ok((weight, binomial(1, real(arguments, "2*lambda")?)))
}

pub(super) fn jacobi(arguments: &Arguments) -> Result<Classical> {
    let (alpha, beta) = (real(arguments, "alpha")?, real(arguments, "beta")?);
    Ok((assuming(arguments, jacobi_weight(&alpha, &beta)?), binomial(1, plus(&alpha, 1))))
}

pub(super) fn laguerre(arguments: &Arguments) -> Result<Classical> {
    let (alpha, [zero, one]) = (real(arguments, "alpha")?, [0, 1].map(Expr::int));
    require_moderate(&alpha)?;
    let next = plus(&alpha, 1);
    let weight = Weight {
        density: Density::Formula(powers(&[("x", &alpha), ("exp(-x)", &one)])?),
        definition: Definition::Classical(
            [zero.clone(), one, zero.clone(), Expr::int(-1), next.clone()].into(),
        ),
        mass: gamma(next.clone()),
        support: Support([Some(zero), None]),
        assumptions: arguments.interior.clone(),
    };
    Ok((weight, binomial(0, next)))
}

pub(super) fn hermite(_: &Arguments) -> Result<Classical> {
    let weight = Weight {
        definition: Definition::Classical([0, 0, 1, -2, 0].map(Expr::int).into()),
        mass: gamma(Expr::int(1) / Expr::int(2)),
        support: Support([None, None]),
        density: Density::Formula(powers(&[("exp(-x^2)", &Expr::int(1))])?),
        assumptions: Vec::new(),
    };
    Ok((weight, Normalization::Doubling))
}
