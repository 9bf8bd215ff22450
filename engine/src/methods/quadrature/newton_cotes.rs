//! Closed Newton-Cotes rules: the integral of the polynomial that interpolates f at equally
//! spaced nodes, both ends among them.

use crate::analysis::Shape;
use crate::analysis::quadrature::Rule;
use crate::error::Result;
use crate::exact::{Rational, Ring};
use crate::methods::Arguments;
use crate::methods::interpolation::integrals;

pub(super) fn closed(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let n = arguments.count("intervals") as i64;
    let (grid, spacing) = ((0..=n).collect::<Vec<_>>(), Rational::new(2, n)?);
    let nodes = grid.iter().map(|&k| Rational::int(k) * &spacing - Rational::int(1)).collect();
    let weights = integrals(&grid, n)?.iter().map(|weight| weight * &spacing).collect();
    Ok(Box::new(Rule::new(nodes, weights)?))
}
