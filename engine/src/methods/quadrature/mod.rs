//! Orthogonal polynomials and quadrature rules.

mod newton_cotes;
#[cfg(test)]
mod tests;

use super::{Family, Parameter as P};

pub(super) static FAMILIES: &[Family] = &[Family {
    name: "newton_cotes",
    parameters: &[P::count("intervals", 1, 1000)],
    range: "",
    help: "The closed rule on equally spaced nodes of [-1, 1]",
    derive: newton_cotes::closed,
}];
