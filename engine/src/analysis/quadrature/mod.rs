//! Orthogonal polynomials and quadrature rules.
//!
//! A [`Weight`] gives a [`Source`] of moments and recurrence coefficients. Derivations from it are
//! written once, over an [`Arithmetic`]: exactly while the results are short, and else in balls.

mod arithmetic;
pub(crate) mod formula;
mod gauss;
pub(crate) mod interpolatory;
mod orthogonal;
mod pearson;
mod recurrence;
mod rule;
mod source;
mod weight;
pub(crate) mod zeros;

pub(crate) use arithmetic::{Arithmetic, Bits, Exact, Outcome, batch};
pub(crate) use gauss::Gauss;
pub(crate) use orthogonal::Coefficients;
pub(crate) use pearson::Pearson;
pub(crate) use recurrence::{Normalization, Recurrence};
pub(crate) use rule::{Embedded, Rule};
pub(crate) use source::Source;
pub(crate) use weight::{Definition, Density, Support, Weight};
