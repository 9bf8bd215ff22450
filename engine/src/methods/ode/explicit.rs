//! Explicit methods with as many stages as their order, solved from the order conditions.
//!
//! Given the nodes, the quadrature conditions are linear in b; given b, those that remain are
//! linear in A. Four stages of order four need c₄ = 1 and Σᵢ bᵢaᵢⱼ = bⱼ(1 - cⱼ) (Butcher), which
//! stand in for the one condition that is not linear. The order is then checked on every tree.

use crate::analysis::Shape;
use crate::analysis::ode::{Butcher, Tableau};
use crate::error::{Error, Result};
use crate::exact::{Fault, Matrix, Ring, Surd};
use crate::methods::Arguments;
use crate::syntax::{Expr, Guards, Scope};
use std::rc::Rc;

/// Equations as their coefficients and their right sides.
fn solve(equations: Vec<(Vec<Surd>, Surd)>, unknowns: usize) -> Result<Option<Vec<Surd>>> {
    let right: Vec<_> = equations.iter().map(|equation| equation.1.clone()).collect();
    Ok(Matrix::from_fn(equations.len(), unknowns, |i, j| equations[i].0[j].clone())
        .solve(&right)?)
}

/// A row by row, then b. Where two nodes are equal, the later one has the weight `free`.
fn coefficients(c: &[Surd], free: &Surd) -> Result<Option<Butcher<Surd>>> {
    let (stages, over) = (c.len(), |n: usize| Surd::int(1) / Surd::int(n as i64));
    let mut quadrature: Vec<_> =
        (0..stages).map(|k| (c.iter().map(|x| x.power(k as u32)).collect(), over(k + 1))).collect();
    let unit = |k| (0..stages).map(|i| Surd::int((i == k).into())).collect();
    quadrature.extend(repeated(c).map(|k| (unit(k), free.clone())));
    let Some(b) = solve(quadrature, stages)? else { return Ok(None) };

    let places: Vec<_> = (0..stages).flat_map(|i| (0..i).map(move |j| (i, j))).collect();
    let equation = |term: &dyn Fn(usize, usize) -> Surd, right| {
        (places.iter().map(|&(i, j)| term(i, j)).collect::<Vec<_>>(), right)
    };
    let mut equations: Vec<_> =
        (1..stages).map(|k| equation(&|i, _| Surd::int((i == k).into()), c[k].clone())).collect();
    // Σ bᵢ cᵢ^m aᵢⱼ cⱼ^n = 1/((n + 1)(m + n + 2)).
    for (m, n) in [(0, 1), (1, 1), (0, 2)].into_iter().filter(|(m, n)| m + n + 2 <= stages) {
        let term = |i: usize, j: usize| &b[i] * c[i].power(m as u32) * c[j].power(n as u32);
        equations.push(equation(&term, over((n + 1) * (m + n + 2))));
    }
    for k in (0..stages).filter(|_| stages == 4) {
        let term = |i: usize, j| &b[i] * Surd::int((j == k).into());
        equations.push(equation(&term, &b[k] * (Surd::int(1) - &c[k])));
    }
    let Some(below) = solve(equations, places.len())? else { return Ok(None) };
    let mut a = vec![vec![Surd::int(0); stages]; stages];
    places.into_iter().zip(below).for_each(|((i, j), entry)| a[i][j] = entry);
    Ok(Some(Butcher { a, weights: vec![b], c: Some(c.to_vec()) }))
}

fn repeated(c: &[Surd]) -> Option<usize> {
    (0..c.len()).rfind(|&k| c[..k].iter().any(|other| (other - &c[k]).is_zero()))
}

/// The method of this order whose nodes after the first begin with `nodes`.
pub(super) fn with_nodes(
    order: usize,
    nodes: &[Expr],
    weight: Option<&Expr>,
) -> Result<Box<dyn Shape>> {
    let scope = Rc::new(Scope::new(Rc::default()));
    let value = |x: &Expr| scope.value(x, Guards::Assume);
    let mut c = vec![Surd::int(0)];
    c.extend(nodes.iter().map(value).collect::<Result<Vec<_>>>()?);
    c.resize(order, Surd::int(1));
    if let Some(weight) = weight.filter(|_| repeated(&c).is_none()) {
        return Err(Error::input("no weight is free unless two nodes are equal").at(weight.span()));
    }
    let table = coefficients(&c, &value(weight.unwrap_or(&Expr::symbol("weight")))?)?;
    let table = table.ok_or_else(|| {
        let listed: Vec<_> = nodes.iter().chain(weight).map(Expr::brief).collect();
        Error::input(format!(
            "no explicit method of {order} stages has order {order} with {}",
            listed.join(", ")
        ))
    })?;
    let written = table.entries().into_iter().map(|x| scope.closed_form(&x));
    let butcher = table.with(&written.collect::<std::result::Result<Vec<_>, _>>()?);
    let tableau = Tableau::derived(butcher, table.form(Surd::int(1)), scope)?;
    if tableau.order() < order as u32 {
        return Err(Fault::Undecided.into());
    }
    Ok(Box::new(tableau))
}

pub(super) fn family<const ORDER: usize>(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let nodes: Vec<_> =
        ["c2", "c3"].into_iter().filter_map(|name| arguments.value(name).cloned()).collect();
    with_nodes(ORDER, &nodes, arguments.value("weight"))
}

/// A member that has a name.
pub(super) fn member(order: usize, nodes: &[&str], weight: Option<&str>) -> Result<Box<dyn Shape>> {
    let nodes = nodes.iter().map(|node| node.parse()).collect::<Result<Vec<_>>>()?;
    with_nodes(order, &nodes, weight.map(str::parse).transpose()?.as_ref())
}

/// The θ-method, y₁ = y₀ + h((1 - θ) f(y₀) + θ f(y₁)).
pub(super) fn theta(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let scope = Rc::new(Scope::new(arguments.budget.clone()));
    let theta = scope.value(&arguments.formula("theta")?, Guards::Assume)?;
    let (b, zero) = (vec![Surd::int(1) - &theta, theta], Surd::int(0));
    let c = Some(vec![zero.clone(), Surd::int(1)]);
    let table = Butcher { a: vec![vec![zero; 2], b.clone()], weights: vec![b], c };
    let written = table.entries().into_iter().map(|x| scope.closed_form(&x));
    let butcher = table.with(&written.collect::<std::result::Result<Vec<_>, _>>()?);
    Ok(Box::new(Tableau::assess(&butcher, &[], crate::analysis::printed::Leeway::Printed)?))
}
