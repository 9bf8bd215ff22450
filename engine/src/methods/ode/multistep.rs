//! Linear multistep methods on equal steps.
//!
//! Adams methods integrate, over the last step, the polynomial that interpolates f at the k old
//! points, or at those and the new one. Nyström's and Milne's integrate it over the last two.
//! Backward differentiation differentiates the polynomial that interpolates y.

use crate::analysis::Shape;
use crate::analysis::ode::{Multistep, Pair};
use crate::error::Result;
use crate::exact::{Field, Int, Rational, Ring};
use crate::methods::Arguments;
use crate::methods::lagrange::integrals;

/// Integrates over the last `reach` steps, from whose start time is counted.
fn integrated(steps: usize, reach: usize, implicit: bool) -> Result<Multistep> {
    let oldest = reach as i64 - steps as i64;
    let nodes: Vec<_> = (oldest..reach as i64 + i64::from(implicit)).collect();
    let mut beta = integrals(&nodes, reach as i64)?;
    beta.resize(steps + 1, Rational::int(0));
    let mut alpha = vec![Rational::int(0); steps + 1];
    (alpha[steps - reach], alpha[steps]) = (Rational::int(-1), Rational::int(1));
    Multistep::new(alpha, beta)
}

pub(super) fn quadrature<const REACH: usize, const IMPLICIT: bool>(
    arguments: &Arguments,
) -> Result<Box<dyn Shape>> {
    Ok(Box::new(integrated(arguments.count("steps"), REACH, IMPLICIT)?))
}

/// On the nodes 0 to k, the Lagrange polynomial of the node k - m has the slope (-1)^m C(k, m)/m
/// at k, and all the slopes sum to zero.
pub(super) fn bdf(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let steps = arguments.count("steps") as u32;
    let slope = |m: u32| Rational::new(Int::int(-1).power(m) * Int::binomial(steps, m), m);
    let mut alpha = (1..=steps).rev().map(slope).collect::<std::result::Result<Vec<_>, _>>()?;
    alpha.push(-Rational::total(alpha.clone()));
    let mut beta = vec![Rational::int(0); steps as usize];
    let scale = alpha[steps as usize].inverse()?;
    beta.push(scale.clone());
    Ok(Box::new(Multistep::new(alpha.into_iter().map(|a| a * &scale).collect(), beta)?))
}

pub(super) fn pair(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let part = |name| arguments.method(name)?.shape_as::<Multistep>("a multistep method");
    Ok(Box::new(Pair::new(part("predictor")?, part("corrector")?)?))
}

pub(super) fn adams_pair(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let order = arguments.count("order");
    Ok(Box::new(Pair::new(&integrated(order, 1, false)?, &integrated(order - 1, 1, true)?)?))
}
