//! Iterations for linear systems.

mod chebyshev;
#[cfg(test)]
mod tests;

use super::{Family, Method, Parameter as P};
use crate::analysis::iteration::SemiIteration;
use crate::analysis::limit::Recurrence;
use crate::error::Result;

const TERMS: P = P::count("terms", 1, 10_000).or("8");

pub(super) static FAMILIES: &[Family] = &[
    Family {
        name: "chebyshev",
        parameters: &[P::real("rho"), TERMS],
        range: "0 <= rho < 1",
        help: "Chebyshev semi-iteration for x = Bx + g, with the eigenvalues of B in [-rho, rho]",
        derive: chebyshev::interval,
    },
    Family {
        name: "chebyshev",
        parameters: &[P::real("lo"), P::real("hi"), TERMS],
        range: "0 < lo <= hi",
        help: "The same for Ax = d, with the eigenvalues of A in [lo, hi]",
        derive: chebyshev::interval_system,
    },
    Family {
        name: "gap_chebyshev",
        parameters: &[P::real("eps"), P::real("rho"), TERMS],
        range: "0 <= eps <= rho < 1, rho > 0",
        help: "Semi-iteration for x = Bx + g, with the eigenvalues of B in [-rho, -eps] and [eps, rho]",
        derive: chebyshev::gap,
    },
    Family {
        name: "gap_chebyshev",
        parameters: &[P::real("lo"), P::real("gap_lo"), P::real("gap_hi"), P::real("hi"), TERMS],
        range: "0 < lo <= gap_lo <= (lo + hi)/2 <= gap_hi <= hi, lo < hi",
        help: "The same for Ax = d, with the eigenvalues of A in [lo, gap_lo] and [gap_hi, hi]",
        derive: chebyshev::gap_system,
    },
];

impl Method {
    /// The recurrence that an iteration's coefficients come from.
    pub fn recurrence(&self) -> Result<Recurrence> {
        Ok(self.shape_as::<SemiIteration>("an iteration")?.definition.recurrence.clone())
    }
}
