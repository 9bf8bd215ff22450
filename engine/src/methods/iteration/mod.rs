//! Iterations for linear systems.

mod advice;
mod chebyshev;
mod cycles;
mod relaxation;
#[cfg(test)]
mod tests;

use super::{Arguments, Family, Method, Parameter as P};
use crate::analysis::Shape;
use crate::analysis::iteration::{Algebra, Iteration, Scheme};
use crate::analysis::limit::Recurrence;
use crate::error::{Error, Result};
use crate::syntax::Expr;

const TERMS: P = P::count("terms", 1, 10_000).or("8");
/// The factor by which the error is to shrink.
const REDUCTION: P = P::real("reduction").optional();
const USUAL_REDUCTION: &str = "1e-8";
/// The steps after which the error polynomial is taken.
const AFTER: P = P::count("after", 1, 10_000).or("4");
const SWEEPS: P = P::count("after", 1, 1000).or("2");

pub(super) static FAMILIES: &[Family] = &[
    Family {
        name: "advice",
        parameters: &[P::real("lo"), P::real("hi"), REDUCTION],
        range: "lo <= hi, 0 < reduction < 1",
        help: "Ranks the iterations for Ax = d, with A symmetric and its eigenvalues in [lo, hi]",
        derive: advice::advice,
    },
    Family {
        name: "advice",
        parameters: &[
            P::real("lo"),
            P::real("gap_lo"),
            P::real("gap_hi"),
            P::real("hi"),
            REDUCTION,
        ],
        range: "lo <= gap_lo <= gap_hi <= hi, 0 < reduction < 1",
        help: "The same, with the eigenvalues in [lo, gap_lo] and [gap_hi, hi]",
        derive: advice::advice,
    },
    Family {
        name: "chebyshev",
        parameters: &[P::real("rho"), TERMS, REDUCTION, AFTER],
        range: "0 <= rho < 1, 0 < reduction < 1",
        help: "Chebyshev semi-iteration for x = Bx + g, with the eigenvalues of B in [-rho, rho]",
        derive: chebyshev::interval,
    },
    Family {
        name: "chebyshev",
        parameters: &[P::real("lo"), P::real("hi"), TERMS, REDUCTION, AFTER],
        range: "0 < lo <= hi, 0 < reduction < 1",
        help: "The same for Ax = d, with the eigenvalues of A in [lo, hi]",
        derive: chebyshev::interval,
    },
    Family {
        name: "gap_chebyshev",
        parameters: &[P::real("eps"), P::real("rho"), TERMS, REDUCTION, AFTER],
        range: "0 <= eps <= rho < 1, rho > 0, 0 < reduction < 1",
        help: "Semi-iteration for x = Bx + g, with the eigenvalues of B in [-rho, -eps] and [eps, rho]",
        derive: chebyshev::gap,
    },
    Family {
        name: "gap_chebyshev",
        parameters: &[
            P::real("lo"),
            P::real("gap_lo"),
            P::real("gap_hi"),
            P::real("hi"),
            TERMS,
            REDUCTION,
            AFTER,
        ],
        range: "0 < lo <= gap_lo <= (lo + hi)/2 <= gap_hi <= hi, lo < hi, 0 < reduction < 1",
        help: "The same for Ax = d, with the eigenvalues of A in [lo, gap_lo] and [gap_hi, hi]",
        derive: chebyshev::gap_system,
    },
    Family {
        name: "stationary",
        parameters: &[P::real("rho"), REDUCTION, AFTER],
        range: "0 <= rho < 1, 0 < reduction < 1",
        help: "chebyshev for x = Bx + g, with the limit of its coefficients from the first step",
        derive: chebyshev::interval,
    },
    Family {
        name: "stationary",
        parameters: &[P::real("lo"), P::real("hi"), REDUCTION, AFTER],
        range: "0 < lo <= hi, 0 < reduction < 1",
        help: "The same for Ax = d",
        derive: chebyshev::interval,
    },
    Family {
        name: "gap_stationary",
        parameters: &[P::real("eps"), P::real("rho"), REDUCTION, AFTER],
        range: "0 <= eps <= rho < 1, rho > 0, 0 < reduction < 1",
        help: "gap_chebyshev for x = Bx + g, with the two limits of its coefficients from the first step",
        derive: chebyshev::gap,
    },
    Family {
        name: "gap_stationary",
        parameters: &[
            P::real("lo"),
            P::real("gap_lo"),
            P::real("gap_hi"),
            P::real("hi"),
            REDUCTION,
            AFTER,
        ],
        range: "0 < lo <= gap_lo <= (lo + hi)/2 <= gap_hi <= hi, lo < hi, 0 < reduction < 1",
        help: "The same for Ax = d",
        derive: chebyshev::gap_system,
    },
    Family {
        name: "richardson",
        parameters: &[P::real("lo"), P::real("hi"), REDUCTION],
        range: "0 < lo <= hi, 0 < reduction < 1",
        help: "Richardson's iteration for Ax = d with its best factor, for eigenvalues in [lo, hi]",
        derive: cycles::richardson,
    },
    Family {
        name: "chebyshev_cycle",
        parameters: &[
            P::real("lo"),
            P::real("hi"),
            P::count("n", 1, cycles::MAX_NODES).optional(),
            P::word("order", &["stable", "natural"]),
            REDUCTION,
        ],
        range: "0 < lo <= hi, 0 < reduction < 1",
        help: "A cycle of n Richardson steps for Ax = d, for eigenvalues in [lo, hi]",
        derive: cycles::chebyshev,
    },
    Family {
        name: "indefinite_cycle",
        parameters: &[
            P::real("m"),
            P::real("big_m"),
            P::real("big_n"),
            P::count("k", 1, cycles::MAX_REPEATS).optional(),
            REDUCTION,
        ],
        range: "0 < m < big_n < big_m, 0 < reduction < 1",
        help: "A cycle of k + 1 Richardson steps for Ax = d, for eigenvalues in [-big_n, -m] and [m, big_m]",
        derive: cycles::indefinite,
    },
    Family {
        name: "jacobi_iteration",
        parameters: &[P::real("rho"), REDUCTION],
        range: "0 <= rho < 1, 0 < reduction < 1",
        help: "Jacobi's iteration for Ax = d, where B = I - A/diag(A) has its eigenvalues in [-rho, rho]",
        derive: cycles::jacobi,
    },
    Family {
        name: "gauss_seidel",
        parameters: &[P::real("rho"), REDUCTION, SWEEPS],
        range: "0 <= rho < 1, 0 < reduction < 1",
        help: "The Gauss-Seidel iteration, for such an A that is consistently ordered",
        derive: relaxation::gauss_seidel,
    },
    Family {
        name: "sor",
        parameters: &[P::real("rho"), REDUCTION, SWEEPS],
        range: "0 <= rho < 1, 0 < reduction < 1",
        help: "Successive overrelaxation with Young's factor, for the same A",
        derive: relaxation::sor,
    },
    Family {
        name: "two_parameter_sor",
        parameters: &[
            P::real("s_min"),
            P::real("s_max"),
            P::word("parameters", &["published", "best"]),
            REDUCTION,
            SWEEPS,
        ],
        range: "s_min <= s_max < 1, s_min*s_max >= 0, 0 < reduction < 1",
        help: "Sisler's overrelaxation for x = Bx + b, with the eigenvalues of B^2 in [s_min, s_max]",
        derive: relaxation::two_parameters,
    },
];

fn algebra(arguments: &Arguments) -> Result<Algebra> {
    Algebra::new(&arguments.interior, &arguments.budget)
}

fn reduction(arguments: &Arguments) -> Result<Expr> {
    arguments.formula(arguments.value("reduction").map_or(USUAL_REDUCTION, |_| "reduction"))
}

fn iteration(scheme: impl Scheme, arguments: &Arguments) -> Result<Box<dyn Shape>> {
    Ok(Box::new(Iteration {
        scheme: Box::new(scheme),
        reduction: (reduction(arguments)?, arguments.value("reduction").is_some()),
        after: arguments.count("after"),
    }))
}

impl Method {
    /// The recurrence that an iteration's coefficients come from.
    pub fn recurrence(&self) -> Result<Recurrence> {
        let iteration = self.shape_as::<Iteration>("an iteration")?;
        iteration.scheme.recurrence().cloned().ok_or_else(|| {
            Error::input(format!("the constants of {} come from no recurrence", self.request()))
                .with_help("ask for its table instead")
        })
    }
}
