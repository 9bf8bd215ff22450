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

#[rustfmt::skip]
pub(super) static FAMILIES: &[Family] = &[
    Family::new("advice", &[P::real("lo"), P::real("hi"), REDUCTION],
        advice::advice,
        "Ranks the iterations for Ax = d, with A symmetric and its eigenvalues in [lo, hi]")
        .within("lo <= hi, 0 < reduction < 1"),
    Family::new("advice", &[P::real("lo"), P::real("gap_lo"), P::real("gap_hi"), P::real("hi"), REDUCTION],
        advice::advice,
        "The same, with the eigenvalues in [lo, gap_lo] and [gap_hi, hi]")
        .within("lo <= gap_lo <= gap_hi <= hi, 0 < reduction < 1"),
    Family::new("chebyshev", &[P::real("rho"), TERMS, REDUCTION, AFTER],
        chebyshev::interval,
        "Chebyshev semi-iteration for x = Bx + g, with the eigenvalues of B in [-rho, rho]")
        .within("0 <= rho < 1, 0 < reduction < 1"),
    Family::new("chebyshev", &[P::real("lo"), P::real("hi"), TERMS, REDUCTION, AFTER],
        chebyshev::interval,
        "The same for Ax = d, with the eigenvalues of A in [lo, hi]")
        .within("0 < lo <= hi, 0 < reduction < 1"),
    Family::new("gap_chebyshev", &[P::real("eps"), P::real("rho"), TERMS, REDUCTION, AFTER],
        chebyshev::gap,
        "Semi-iteration for x = Bx + g, with the eigenvalues of B in [-rho, -eps] and [eps, rho]")
        .within("0 <= eps <= rho < 1, rho > 0, 0 < reduction < 1"),
    Family::new("gap_chebyshev", &[P::real("lo"), P::real("gap_lo"), P::real("gap_hi"), P::real("hi"), TERMS, REDUCTION, AFTER],
        chebyshev::gap_system,
        "The same for Ax = d, with the eigenvalues of A in [lo, gap_lo] and [gap_hi, hi]")
        .within("0 < lo <= gap_lo <= (lo + hi)/2 <= gap_hi <= hi, lo < hi, 0 < reduction < 1"),
    Family::new("stationary", &[P::real("rho"), REDUCTION, AFTER],
        chebyshev::interval,
        "chebyshev for x = Bx + g, with the limit of its coefficients from the first step")
        .within("0 <= rho < 1, 0 < reduction < 1"),
    Family::new("stationary", &[P::real("lo"), P::real("hi"), REDUCTION, AFTER],
        chebyshev::interval,
        "The same for Ax = d")
        .within("0 < lo <= hi, 0 < reduction < 1"),
    Family::new("gap_stationary", &[P::real("eps"), P::real("rho"), REDUCTION, AFTER],
        chebyshev::gap,
        "gap_chebyshev for x = Bx + g, with the two limits of its coefficients from the first step")
        .within("0 <= eps <= rho < 1, rho > 0, 0 < reduction < 1"),
    Family::new("gap_stationary", &[P::real("lo"), P::real("gap_lo"), P::real("gap_hi"), P::real("hi"), REDUCTION, AFTER],
        chebyshev::gap_system,
        "The same for Ax = d")
        .within("0 < lo <= gap_lo <= (lo + hi)/2 <= gap_hi <= hi, lo < hi, 0 < reduction < 1"),
    Family::new("richardson", &[P::real("lo"), P::real("hi"), REDUCTION],
        cycles::richardson,
        "Richardson's iteration for Ax = d with its best factor, for eigenvalues in [lo, hi]")
        .within("0 < lo <= hi, 0 < reduction < 1"),
    Family::new("chebyshev_cycle", &[P::real("lo"), P::real("hi"), P::count("n", 1, cycles::MAX_NODES).optional(), P::word("order", &["stable", "natural"]), REDUCTION],
        cycles::chebyshev,
        "A cycle of n Richardson steps for Ax = d, for eigenvalues in [lo, hi]")
        .within("0 < lo <= hi, 0 < reduction < 1"),
    Family::new("indefinite_cycle", &[P::real("m"), P::real("big_m"), P::real("big_n"), P::count("k", 1, cycles::MAX_REPEATS).optional(), REDUCTION],
        cycles::indefinite,
        "A cycle of k + 1 Richardson steps for Ax = d, for eigenvalues in [-big_n, -m] and [m, big_m]")
        .within("0 < m < big_n < big_m, 0 < reduction < 1"),
    Family::new("jacobi_iteration", &[P::real("rho"), REDUCTION],
        cycles::jacobi,
        "Jacobi's iteration for Ax = d, where B = I - A/diag(A) has its eigenvalues in [-rho, rho]")
        .within("0 <= rho < 1, 0 < reduction < 1"),
    Family::new("gauss_seidel", &[P::real("rho"), REDUCTION, SWEEPS],
        relaxation::gauss_seidel,
        "The Gauss-Seidel iteration, for such an A that is consistently ordered")
        .within("0 <= rho < 1, 0 < reduction < 1"),
    Family::new("sor", &[P::real("rho"), REDUCTION, SWEEPS],
        relaxation::sor,
        "Successive overrelaxation with Young's factor, for the same A")
        .within("0 <= rho < 1, 0 < reduction < 1"),
    Family::new("two_parameter_sor", &[P::real("s_min"), P::real("s_max"), P::word("parameters", &["published", "best"]), REDUCTION, SWEEPS],
        relaxation::two_parameters,
        "Sisler's overrelaxation for x = Bx + b, with the eigenvalues of B^2 in [s_min, s_max]")
        .within("s_min <= s_max < 1, s_min*s_max >= 0, 0 < reduction < 1"),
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
