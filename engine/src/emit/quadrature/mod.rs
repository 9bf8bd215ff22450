//! Integrators and orthogonal series.

mod integrator;
mod series;

use super::Macro;

pub(super) static MACROS: &[Macro] = &[
    Macro {
        name: "quadrature",
        kinds: &["quadrature"],
        examples: &["gauss_legendre(2)"],
        emit: integrator::quadrature,
    },
    Macro {
        name: "series",
        kinds: &["recurrence"],
        examples: &["legendre(2)"],
        emit: series::series,
    },
];
