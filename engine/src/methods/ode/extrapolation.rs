//! Extrapolation as a Runge-Kutta method: a step is taken several times in n substeps, and the
//! results are extrapolated to substeps of no length.
//!
//! Euler's error is a series in 1/n, and that of the midpoint rule with even n a series in 1/n²
//! (Gragg), so each run gains one order, or two. Leaving out the first run gives the embedded row.

use crate::analysis::Shape;
use crate::analysis::ode::{Butcher, Tableau};
use crate::error::{Error, Result};
use crate::exact::{Rational, Ring};
use crate::methods::Arguments;
use crate::syntax::Expr;

pub(super) fn derive(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let (order, base) = (arguments.count("order"), arguments.word("base"));
    if base == "midpoint" && order % 2 == 1 {
        return Err(Error::input(format!("the midpoint rule gives even orders only, not {order}"))
            .at(arguments.place("order"))
            .with_help("leave `base` out"));
    }
    Ok(Box::new(tableau(order, if base == "euler" || order % 2 == 1 { 1 } else { 2 })?))
}

/// `gain` is the orders that a run adds: 1 for Euler's method, 2 for the midpoint rule.
pub(super) fn tableau(order: usize, gain: usize) -> Result<Tableau> {
    let counts: Vec<_> = (gain..=order).step_by(gain).collect();
    let stages = 1 + counts.iter().map(|n| n - 1).sum::<usize>();
    let zeros = vec![Rational::int(0); stages];
    // A value is the weights that it puts on the stages. All runs share the first.
    let (mut a, mut results) = (vec![zeros.clone()], Vec::new());
    for &n in &counts {
        let mut values = vec![zeros.clone()];
        for k in 0..n {
            let back = gain.min(k + 1);
            a.extend((k > 0).then(|| values[k].clone()));
            let mut next = values[k + 1 - back].clone();
            next[if k == 0 { 0 } else { a.len() - 1 }] = Rational::new(back, n)?;
            values.push(next);
        }
        results.push(values.swap_remove(n));
    }
    let extrapolated = |first: usize| -> Result<Vec<Rational>> {
        let (power, mut row) = (|n: usize| (n as i64).pow(gain as u32), zeros.clone());
        for (&n, result) in counts.iter().zip(&results).skip(first) {
            let mut weight = Rational::int(1);
            for &m in counts[first..].iter().filter(|&&m| m != n) {
                weight = weight * Rational::new(power(n), power(n) - power(m))?;
            }
            row.iter_mut().zip(result).for_each(|(sum, x)| *sum = x * &weight + &*sum);
        }
        Ok(row)
    };
    let rows = counts.len().min(2);
    let table =
        Butcher { a, weights: (0..rows).map(extrapolated).collect::<Result<_>>()?, c: None };
    let entries: Vec<_> = table.entries().into_iter().map(Expr::from).collect();
    let orders: Vec<_> = (0..rows).map(|row| (order - row * gain) as u32).collect();
    Tableau::by_theorem(
        table.with(&entries),
        &orders,
        "the orders follow from the expansion of the error",
    )
}
