//! Closed Newton-Cotes rules: the integral of the polynomial that interpolates f at equally
//! spaced nodes, both ends among them.

use super::arguments::Arguments;
use super::interpolation::integrals;
use crate::analysis::{Rule, Shape};
use crate::error::Result;
use crate::exact::{Rational, Ring};

pub(super) fn closed(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let n = arguments.count("intervals") as i64;
    let (grid, spacing) = ((0..=n).collect::<Vec<_>>(), Rational::new(2, n)?);
    let nodes = grid.iter().map(|&k| Rational::int(k) * &spacing - Rational::int(1)).collect();
    let weights = integrals(&grid, n)?.iter().map(|weight| weight * &spacing).collect();
    Ok(Box::new(Rule::new(nodes, weights)?))
}
