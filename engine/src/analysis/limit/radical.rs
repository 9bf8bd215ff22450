//! Fixed points that are higher roots: x^n = a.

use super::system::System;
use super::{Limits, Outcome, Rate, Recurrence, Value, solver};
use crate::error::Result;
use crate::exact::{Budget, Field, Poly, Precision, Rational, Ring, Signs, Surd};
use crate::syntax::{Expr, Kind, Relation};
use std::rc::Rc;

/// `(a, n)` for an equation x^n = a with n above 2.
fn binomial(equation: &Poly<Surd>) -> Option<(Surd, u32)> {
    let [constant, middle @ .., leading] = equation.coefficients() else { return None };
    let radicand = (-constant).over(leading).ok()?;
    (middle.len() > 1 && middle.iter().all(Ring::is_zero))
        .then_some((radicand, equation.degree() as u32))
}

fn root(radicand: Expr, order: u32) -> Result<Expr> {
    Ok(Kind::Power(radicand, Rational::new(1, order)?.into()).into())
}

/// The real roots of an equation x^n = a with a number for a.
pub fn roots(equation: &Poly<Surd>, system: &System) -> Result<Vec<Expr>> {
    let Some((radicand, order)) = binomial(equation) else { return Ok(Vec::new()) };
    let negative = system.scope.tower.proves(&radicand, Signs::NEGATIVE)?;
    let size = root(system.scope.closed_form(&system.scope.tower.abs(&radicand)?)?, order)?;
    Ok(match (order % 2, negative) {
        (0, true) => Vec::new(),
        (0, false) => vec![size.clone(), -size],
        (_, true) => vec![-size],
        (_, false) => vec![size],
    })
}

/// A symbol whose `order`th root is a fixed point, or the reciprocal of one. Writing the symbol
/// as a power makes that point rational.
pub struct Radical {
    symbol: String,
    order: u32,
}

impl Radical {
    pub fn of(equation: &Poly<Surd>, system: &System) -> Option<Self> {
        let (radicand, order) = binomial(equation)?;
        let real =
            order % 2 == 1 || system.scope.tower.proves(&radicand, Signs::NONNEGATIVE) == Ok(true);
        [radicand.inverse().ok()?, radicand].iter().find_map(|x| {
            match system.scope.closed_form(x).ok()?.kind() {
                Kind::Symbol(symbol) if real => Some(Self { symbol: symbol.clone(), order }),
                _ => None,
            }
        })
    }

    pub fn solve(
        &self,
        recurrence: &Recurrence,
        precision: Precision,
        budget: &Rc<Budget>,
    ) -> Result<Limits> {
        let written = root(Expr::symbol(&self.symbol), self.order)?;
        // No symbol of the user's can have this name, and messages read correctly with it.
        let name = format!("({written})");
        let mut rational =
            recurrence.at(&[(self.symbol.clone(), Expr::symbol(&name).power(self.order))])?;
        if self.order.is_multiple_of(2) {
            rational.assumptions.push(Relation::new(
                Expr::symbol(&name),
                Signs::NONNEGATIVE,
                Expr::int(0),
            ));
        }
        let (mut limits, _) = solver::solve(&rational, precision, budget)?;
        let back = [(name, written)];
        for sequence in &mut limits.sequences {
            let Outcome::Converges(limit) = &mut sequence.outcome else { continue };
            if let Value::Exact(expr) = &mut limit.value {
                *expr = expr.substitute(&back)?;
            }
            if let Rate::Linear(expr) = &mut limit.rate {
                *expr = expr.substitute(&back)?;
            }
        }
        Ok(limits)
    }
}
