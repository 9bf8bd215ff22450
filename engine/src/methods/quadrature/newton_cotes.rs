//! Rules on equally spaced nodes. Newton and Cotes integrate the interpolating polynomial. Romberg
//! extrapolates trapezoid sums, whose error is a series in h²:
//! R(i, j) = R(i, j-1) + (R(i, j-1) - R(i-1, j-1))/(4ʲ - 1), from R(i, 0) on 2ⁱ intervals.

use super::{Derived, classical, placed};
use crate::analysis::quadrature::{Embedded, Rule};
use crate::error::Result;
use crate::exact::{Rational, Ring};
use crate::methods::Arguments;
use crate::methods::lagrange::integrals;
use crate::syntax::Expr;

fn formulas(row: &[Rational]) -> Vec<Expr> {
    row.iter().cloned().map(Expr::from).collect()
}

/// The rule with these shares at some of the points that cut [-1, 1] into `intervals`.
fn on_grid(grid: &[i64], intervals: i64, shares: &[Rational]) -> Result<Rule> {
    let nodes = grid.iter().map(|k| Rational::new(2 * k - intervals, intervals));
    let nodes = nodes.collect::<std::result::Result<Vec<_>, _>>()?;
    let accuracy = Rule::accuracy(&nodes, shares)?;
    let rule = Rule::new(&classical::unit()?, formulas(&nodes), &formulas(shares), accuracy);
    Ok(Rule { mean_value: true, symmetric: true, ..rule }.with_warnings())
}

fn newton_cotes(arguments: &Arguments, first: i64) -> Derived {
    let n = arguments.count("intervals") as i64;
    let (grid, spacing) = ((first..=n - first).collect::<Vec<_>>(), Rational::new(1, n)?);
    let shares: Vec<_> = integrals(&grid, n)?.iter().map(|weight| weight * &spacing).collect();
    placed(arguments, on_grid(&grid, n, &shares)?)
}

pub(super) fn closed(arguments: &Arguments) -> Derived {
    newton_cotes(arguments, 0)
}

pub(super) fn open(arguments: &Arguments) -> Derived {
    newton_cotes(arguments, 1)
}

/// R(0, 0) to R(levels, levels), each as a combination of the trapezoid sums.
fn diagonal(levels: usize) -> Result<Vec<Vec<Rational>>> {
    let sum = |i| (0..=levels).map(|k| Rational::int((k == i).into())).collect::<Vec<_>>();
    let mut column: Vec<_> = (0..=levels).map(sum).collect();
    for j in 1..=levels {
        let factor = Rational::new(1, (1_i64 << (2 * j)) - 1)?;
        for i in (j..=levels).rev() {
            let better = |(new, old): (&Rational, &Rational)| (new - old) * &factor + new;
            column[i] = column[i].iter().zip(&column[i - 1]).map(better).collect();
        }
    }
    Ok(column)
}

pub(super) fn romberg(arguments: &Arguments) -> Derived {
    let levels = arguments.count("levels");
    let (diagonal, intervals) = (diagonal(levels)?, 1_i64 << levels);
    let grid: Vec<_> = (0..=intervals).collect();
    let rule = |combination: &[Rational]| {
        let share = |k: &i64| {
            let halved = i64::from(k % intervals == 0);
            let sums = (0..).zip(combination).filter(|(i, _)| k % (intervals >> i) == 0);
            Rational::total(sums.map(|(i, c)| c * Rational::scaled(1.into(), 2, -i - halved)))
        };
        on_grid(&grid, intervals, &grid.iter().map(share).collect::<Vec<_>>())
    };
    let (mut fine, Rule { weights, degree, .. }) =
        (rule(&diagonal[levels])?, rule(&diagonal[levels - 1])?);
    fine.embedded = Some(Embedded { weights, degree });
    fine.extrapolation = diagonal.iter().map(|row| formulas(row)).collect();
    fine.remarks.push(
        "R(i, i) = sum extrapolation[i][j] T(j), where T(j) is the trapezoid sum on 2^j intervals"
            .to_owned(),
    );
    placed(arguments, fine)
}
