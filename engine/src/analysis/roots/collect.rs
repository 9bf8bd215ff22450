//! Derivatives with their like terms and like factors collected.
//!
//! Nothing is multiplied out or reordered, and arguments and bases stay as they were written. So a
//! derivative keeps the parts that it shares with its function.

use crate::error::Result;
use crate::exact::{Budget, Field, Rational, Ring};
use crate::syntax::{Expr, Kind};

/// The cost of comparing two nodes.
const COMPARISON: u64 = 100;

/// A number times powers of distinct bases.
struct Term {
    coefficient: Rational,
    powers: Vec<(Expr, Rational)>,
}

impl Term {
    fn number(coefficient: Rational) -> Self {
        Self { coefficient, powers: Vec::new() }
    }

    fn power(base: Expr, exponent: Rational) -> Self {
        Self::number(Rational::int(1))
            .times(Self { coefficient: Rational::int(1), powers: vec![(base, exponent)] })
    }

    fn times(mut self, other: Self) -> Self {
        for (base, exponent) in other.powers {
            match self.powers.iter_mut().find(|power| power.0 == base) {
                Some(power) => power.1 = exponent + &power.1,
                None => self.powers.push((base, exponent)),
            }
        }
        self.powers.retain(|power| !power.1.is_zero());
        Self { coefficient: self.coefficient * other.coefficient, ..self }
    }

    fn inverse(self) -> Result<Self> {
        let powers = self.powers.into_iter().map(|(base, exponent)| (base, -exponent)).collect();
        Ok(Self { coefficient: self.coefficient.inverse()?, powers })
    }

    fn is_like(&self, other: &Self) -> bool {
        self.powers.len() == other.powers.len()
            && self.powers.iter().all(|power| other.powers.contains(power))
    }

    fn written(&self) -> Expr {
        let side = |number: &crate::exact::Int, is_above: bool| {
            let number = (!number.abs().is_one()).then(|| Rational::from(number.abs()).into());
            let powers = self.powers.iter().filter(|power| power.1.sign().is_gt() == is_above);
            let powers = powers.map(|(base, exponent)| match exponent.abs() {
                one if one == Rational::int(1) => base.clone(),
                exponent => Kind::Power(base.clone(), exponent.into()).into(),
            });
            Expr::product(number.into_iter().chain(powers).collect())
        };
        let above = side(self.coefficient.numer(), true);
        let below = side(self.coefficient.denom(), false);
        let size = if below == Expr::int(1) { above } else { above / below };
        if self.coefficient.sign().is_lt() { -size } else { size }
    }
}

fn written(terms: &[Term]) -> Expr {
    Expr::sum(terms.iter().map(Term::written).collect())
}

/// The expression as one term, in which a sum is a base.
fn factor(expr: &Expr, budget: &Budget) -> Result<Term> {
    let mut terms = terms(expr, budget)?;
    Ok(match terms.len() {
        0 | 1 => terms.pop().unwrap_or_else(|| Term::number(Rational::int(0))),
        _ => Term::power(written(&terms), Rational::int(1)),
    })
}

fn terms(expr: &Expr, budget: &Budget) -> Result<Vec<Term>> {
    budget.spend(COMPARISON * expr.size() * (1 + expr.children().len() as u64))?;
    let one = || Rational::int(1);
    let term = match expr.kind() {
        Kind::Number(value, _) => Term::number(value.clone()),
        Kind::Negative(inner) => {
            let negated = |term: Term| term.times(Term::number(-one()));
            return Ok(terms(inner, budget)?.into_iter().map(negated).collect());
        }
        Kind::Sum(all) => {
            let mut sum: Vec<Term> = Vec::new();
            for part in all {
                for term in terms(part, budget)? {
                    match sum.iter_mut().find(|known| known.is_like(&term)) {
                        Some(like) => like.coefficient = term.coefficient + &like.coefficient,
                        None => sum.push(term),
                    }
                }
            }
            sum.retain(|term| !term.coefficient.is_zero());
            return Ok(sum);
        }
        Kind::Product(all) => {
            let times = |product: Term, part| factor(part, budget).map(|part| product.times(part));
            all.iter().try_fold(Term::number(one()), times)?
        }
        Kind::Quotient(a, b) => factor(a, budget)?.times(factor(b, budget)?.inverse()?),
        Kind::Power(base, exponent) => match (exponent.to_rational(), base.to_rational()) {
            (Some(exponent), None) => Term::power(base.clone(), exponent),
            _ => Term::power(expr.clone(), one()),
        },
        _ => Term::power(expr.clone(), one()),
    };
    Ok(if term.coefficient.is_zero() { Vec::new() } else { vec![term] })
}

/// The same value wherever the expression is defined.
pub fn collected(expr: &Expr, budget: &Budget) -> Result<Expr> {
    written(&terms(expr, budget)?).within_limits()
}

pub fn derivative(expr: &Expr, unknown: &str, budget: &Budget) -> Result<Expr> {
    collected(&expr.derivative(unknown)?, budget)
}
