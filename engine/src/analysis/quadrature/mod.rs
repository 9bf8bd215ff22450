//! Orthogonal polynomials and quadrature rules.

mod orthogonal;
mod rule;

pub(crate) use orthogonal::monic_polynomials;
pub(crate) use rule::Rule;
