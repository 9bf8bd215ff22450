//! Adams methods: y(n+k) - y(n+k-1) is the integral, over the last step, of the polynomial that
//! interpolates f at the k old points (Bashforth), or at those and the new one (Moulton).

use crate::analysis::Shape;
use crate::analysis::ode::Multistep;
use crate::error::Result;
use crate::exact::{Rational, Ring};
use crate::methods::Arguments;
use crate::methods::interpolation::integrals;

pub(super) fn bashforth(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    adams(arguments.count("steps"), 0)
}

pub(super) fn moulton(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    adams(arguments.count("steps"), 1)
}

/// Time counts in steps from the start of the last one, and the newest node is at `newest`.
fn adams(steps: usize, newest: i64) -> Result<Box<dyn Shape>> {
    let nodes: Vec<_> = (1 - steps as i64..=newest).collect();
    let mut beta = integrals(&nodes, 1)?;
    beta.resize(steps + 1, Rational::int(0));
    let mut alpha = vec![Rational::int(0); steps - 1];
    alpha.extend([-1, 1].map(Rational::int));
    Ok(Box::new(Multistep::new(alpha, beta)?))
}
