//! From a request to the problem that it states.

use super::symbols;
use crate::analysis::Shape;
use crate::analysis::roots::{Equation, Polynomial, Rule, System};
use crate::error::{Error, Result};
use crate::exact::{Fault, Poly, Ring};
use crate::methods::Arguments;
use crate::syntax::{Expr, Guards, Kind, Scope};

/// The most nodes in the formulas of one problem.
const MAX_SIZE: u64 = 2000;

/// The formula with each constant part that is a fraction in disguise written as one. A constant
/// part that has no value is an error.
fn settled(formula: &Expr, arguments: &Arguments) -> Result<Expr> {
    if formula.to_rational().is_some() {
        return Ok(formula.clone());
    }
    if formula.symbols().is_empty() {
        return match Scope::new(arguments.budget.clone()).value(formula, Guards::Require) {
            Ok(value) => Ok(value.to_rational().map_or_else(|| formula.clone(), Expr::from)),
            Err(error) if error.is_inconclusive() => Ok(formula.clone()),
            Err(error) => Err(error),
        };
    }
    let formula = formula.map_children(|part| settled(part, arguments))?;
    match formula.kind() {
        Kind::Quotient(_, divisor) if divisor.to_rational().is_some_and(|d| d.is_zero()) => {
            Err(Error::from(Fault::DivisionByZero).at(formula.span()))
        }
        _ => Ok(formula),
    }
}

fn formulas(arguments: &Arguments, formulas: &[Expr]) -> Result<Vec<Expr>> {
    match formulas.iter().map(Expr::size).sum() {
        0..=MAX_SIZE => formulas.iter().map(|formula| settled(formula, arguments)).collect(),
        size => Err(Error::limit(format!(
            "{size} numbers, names and operations are past the limit of {MAX_SIZE}"
        ))),
    }
}

pub(super) fn equation(arguments: &Arguments, name: &str, rule: Rule) -> Result<Box<dyn Shape>> {
    let mut f = formulas(arguments, &Vec::from_iter(arguments.value(name).cloned()))?;
    let unknown = symbols::unknown(arguments, &f[0])?;
    let parameters = symbols::parameters(arguments, &f, std::slice::from_ref(&unknown))?;
    Ok(Box::new(Equation::new(rule, f.remove(0), unknown, parameters, &arguments.budget)?))
}

pub(super) fn system(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let equations = formulas(arguments, &arguments.row("equations"))?;
    let unknowns = symbols::names(&arguments.row("unknowns"), &[])?;
    if unknowns.is_empty() || unknowns.len() != equations.len() {
        let counts = [equations.len(), unknowns.len()];
        return Err(Error::input(format!(
            "the equations number {} and the unknowns {}",
            counts[0], counts[1]
        ))
        .at(arguments.place("unknowns"))
        .with_help("give as many of each, as in newton_system([x^2 + y^2 - 1, y - x], [x, y])"));
    }
    let parameters = symbols::parameters(arguments, &equations, &unknowns)?;
    Ok(Box::new(System::new(equations, unknowns, parameters, &arguments.budget)?))
}

fn polynomial(arguments: &Arguments, derivatives: usize) -> Result<Polynomial> {
    let scope = Scope::new(arguments.budget.clone());
    let (poly, parameters) = match arguments.value("p") {
        Some(p) => {
            let unknown = [symbols::unknown(arguments, p)?];
            let parameters = symbols::parameters(arguments, std::slice::from_ref(p), &unknown)?;
            (Polynomial::expand(p, &unknown[0], &scope)?, parameters)
        }
        None => {
            let row = arguments.row("coefficients");
            let values = row.iter().map(|c| scope.value(c, Guards::Assume));
            (Poly::new(values.collect::<Result<_>>()?), symbols::parameters(arguments, &row, &[])?)
        }
    };
    if poly.is_zero() {
        return Err(Error::input("the polynomial is zero"));
    }
    Polynomial::new(&poly, derivatives, parameters, &scope)
}

pub(super) fn horner(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    Ok(Box::new(polynomial(arguments, arguments.count("derivatives"))?))
}

pub(super) fn bairstow(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    Ok(Box::new(polynomial(arguments, 1)?.factored(&arguments.budget)?))
}
