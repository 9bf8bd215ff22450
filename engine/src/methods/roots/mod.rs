//! Root finders.

mod problems;
mod symbols;

use super::{Family, Parameter as P};
use crate::analysis::roots::{MAX_DEGREE, Rule};

/// The most unknowns of a system. Its solver is dense, and keeps its matrices on the stack.
const MAX_UNKNOWNS: usize = 16;

const UNKNOWN: P = P::formula("unknown").optional();
const PARAMETERS: P = P::formulas("parameters", symbols::MAX_PARAMETERS).optional();
const COEFFICIENTS: P = P::row("coefficients", MAX_DEGREE + 1)
    .beyond("`derivant::roots::bairstow` and `horner` take longer ones at run time");
const DERIVATIVES: P = P::count("derivatives", 0, 10).or("1");

#[rustfmt::skip]
pub(super) static FAMILIES: &[Family] = &[
    Family::new("newton", &[P::formula("f"), UNKNOWN, PARAMETERS],
        |arguments| problems::equation(arguments, "f", Rule::Newton),
        "Newton's iteration for f = 0, with the derivative taken symbolically"),
    Family::new("halley", &[P::formula("f"), UNKNOWN, PARAMETERS],
        |arguments| problems::equation(arguments, "f", Rule::Halley),
        "Halley's iteration for f = 0, of order 3"),
    Family::new("fixed_point", &[P::formula("g"), UNKNOWN, PARAMETERS],
        |arguments| problems::equation(arguments, "g", Rule::FixedPoint),
        "The iteration that replaces the unknown with g"),
    Family::new("newton_system",
        &[P::formulas("equations", MAX_UNKNOWNS), P::formulas("unknowns", MAX_UNKNOWNS), PARAMETERS],
        problems::system,
        "Newton's iteration for a small system, with its Jacobian taken symbolically"),
    Family::new("horner", &[P::formula("p"), DERIVATIVES, UNKNOWN, PARAMETERS], problems::horner,
        "A polynomial and its derivatives by Horner's rule"),
    Family::new("horner", &[COEFFICIENTS, DERIVATIVES, PARAMETERS], problems::horner,
        "The same, from its coefficients with the constant term first"),
    Family::new("bairstow", &[P::formula("p"), UNKNOWN, PARAMETERS], problems::bairstow,
        "All the roots of a real polynomial, with multiple ones separated exactly"),
    Family::new("bairstow", &[COEFFICIENTS, PARAMETERS], problems::bairstow,
        "The same, from its coefficients with the constant term first"),
];
