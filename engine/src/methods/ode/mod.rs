//! Methods for ordinary differential equations.

mod adams;
#[cfg(test)]
mod tests;

use super::{Family, Parameter as P};

const STEPS: &[P] = &[P::count("steps", 1, 1000)];

pub(super) static FAMILIES: &[Family] = &[
    Family {
        name: "adams_bashforth",
        parameters: STEPS,
        range: "",
        help: "The explicit Adams method, of order steps",
        derive: adams::bashforth,
    },
    Family {
        name: "adams_moulton",
        parameters: STEPS,
        range: "",
        help: "The implicit Adams method, of order steps + 1",
        derive: adams::moulton,
    },
];
