//! Adams and backward differentiation formulas on unequal steps: the same integrals and
//! derivatives of Lagrange polynomials, on nodes that depend on the ratios of the steps.

use crate::analysis::Shape;
use crate::analysis::ode::VariableStep;
use crate::error::{Error, Result};
use crate::exact::{Field, Poly, Ring, Signs, Surd};
use crate::methods::Arguments;
use crate::syntax::{Expr, Guards, Scope};

/// The times, oldest first, in units of the new step, which runs from 0 to 1.
fn times(arguments: &Arguments, scope: &Scope) -> Result<Vec<Surd>> {
    let steps = arguments.count("steps");
    let ratios = match arguments.value("ratios") {
        Some(_) => arguments.row("ratios"),
        None => (1..steps).map(|k| Expr::symbol(&format!("w{k}"))).collect(),
    };
    if ratios.len() + 1 != steps {
        let error = format!("{steps} steps have {} ratios, not {}", steps - 1, ratios.len());
        return Err(Error::input(error).at(arguments.place("ratios")));
    }
    let (mut times, mut step) = (vec![Surd::int(0), Surd::int(1)], Surd::int(1));
    for ratio in ratios.iter().rev() {
        let value = scope.value(ratio, Guards::Assume)?;
        if value.is_number() && !scope.tower.proves(&value, Signs::POSITIVE)? {
            return Err(Error::input(format!("the ratio {} is not positive", ratio.brief()))
                .at(ratio.span()));
        }
        step = step.over(&value)?;
        times.insert(0, &times[0] - &step);
    }
    Ok(times)
}

/// A linear functional of each Lagrange polynomial.
fn of_basis(nodes: &[Surd], functional: impl Fn(&Poly<Surd>) -> Surd) -> Result<Vec<Surd>> {
    let each = nodes.iter().enumerate().map(|(j, node)| {
        let others = || nodes.iter().enumerate().filter(|(k, _)| *k != j).map(|(_, other)| other);
        let product = others().fold(Poly::int(1), |p, other| p * &Poly::with_root(other));
        Ok(others().fold(functional(&product), |x, other| x / (node - other)).checked()?)
    });
    each.collect()
}

fn shape([alpha, beta]: [Vec<Surd>; 2], order: usize, scope: &Scope) -> Result<Box<dyn Shape>> {
    let written =
        |row: Vec<Surd>| row.iter().map(|x| Ok(scope.closed_form(x)?)).collect::<Result<_>>();
    Ok(Box::new(VariableStep { alpha: written(alpha)?, beta: written(beta)?, order: order as u32 }))
}

pub(super) fn adams<const IMPLICIT: bool>(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let scope = Scope::new(arguments.budget.clone());
    let times = times(arguments, &scope)?;
    let order = times.len() - usize::from(!IMPLICIT);
    let integral = |poly: &Poly<Surd>| {
        Surd::total(poly.coefficients().iter().zip(1..).map(|(c, k)| c / Surd::int(k)))
    };
    let mut beta = of_basis(&times[..order], integral)?;
    beta.resize(times.len(), Surd::int(0));
    let alpha = [vec![Surd::int(0); times.len() - 2], vec![Surd::int(-1), Surd::int(1)]].concat();
    shape([alpha, beta], order, &scope)
}

pub(super) fn bdf(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let scope = Scope::new(arguments.budget.clone());
    let times = times(arguments, &scope)?;
    let (slopes, steps) =
        (of_basis(&times, |poly| poly.derivative().at(&Surd::int(1)))?, times.len() - 1);
    let scale = slopes[steps].inverse()?;
    let beta = [vec![Surd::int(0); steps], vec![scale.clone()]].concat();
    shape([slopes.iter().map(|slope| slope * &scale).collect(), beta], steps, &scope)
}
