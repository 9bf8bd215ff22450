//! Orthogonal polynomials and quadrature rules.

mod classical;
mod composite;
mod cosine;
mod extension;
mod gauss;
mod given;
mod interpolatory;
mod newton_cotes;
#[cfg(test)]
mod tests;

use super::{Arguments, Family, Parameter as P};
use crate::analysis::Shape;
use crate::analysis::quadrature::formula::{compare, tidy};
use crate::analysis::quadrature::{Normalization, Recurrence, Rule, Weight};
use crate::error::{Error, Result};
use crate::syntax::Expr;
use std::cmp::Ordering;

/// The most nodes in a rule.
const MAX_NODES: u32 = 100_000;

const NODES: P = P::count("n", 1, MAX_NODES);
const INTERVAL: P = P::row("interval", 2).optional();
const WEIGHT: P = P::method("weight").or("legendre");
const ALPHA: P = P::real("alpha");
const BETA: P = P::real("beta");
const MOMENTS: P = P::row("moments", 501);
const DEGREE: P = P::count("n", 1, 10_000).or("8");
const LISTED_DEGREE: P = P::count("n", 1, 250).optional();
const SIZE: P = P::count("size", 1, 1_000_000);
const STANDARD: P = P::word("normalization", &["standard", "monic", "orthonormal"]);
const MONIC: P = P::word("normalization", &["monic", "orthonormal"]);

type Derived = Result<Box<dyn Shape>>;

const fn family(
    name: &'static str,
    parameters: &'static [P],
    range: &'static str,
    help: &'static str,
    derive: fn(&Arguments) -> Derived,
) -> Family {
    Family { name, parameters, range, help, derive }
}

#[rustfmt::skip]
pub(super) static FAMILIES: &[Family] = &[
    family("gauss_legendre", &[NODES, INTERVAL], "",
        "The Gauss rule for the weight 1 on [-1, 1]",
        |a| gauss::rule(a, &classical::legendre(a)?.0)),
    family("gauss_chebyshev", &[NODES, P::count("kind", 1, 4).or("1"), INTERVAL], "",
        "The Gauss rule for the weight of Chebyshev's polynomials of the first to fourth kind",
        gauss::chebyshev),
    family("gauss_gegenbauer", &[NODES, P::real("lambda"), INTERVAL], "lambda > -1/2",
        "The Gauss rule for (1 - x^2)^(lambda - 1/2) on [-1, 1]",
        |a| gauss::rule(a, &classical::gegenbauer(a)?.0)),
    family("gauss_jacobi", &[NODES, ALPHA, BETA, INTERVAL], "alpha > -1, beta > -1",
        "The Gauss rule for (1 - x)^alpha (1 + x)^beta on [-1, 1]",
        |a| gauss::rule(a, &classical::jacobi(a)?.0)),
    family("gauss_laguerre", &[NODES, ALPHA.or("0")], "alpha > -1",
        "The Gauss rule for x^alpha exp(-x) on [0, inf)",
        |a| gauss::rule(a, &classical::laguerre(a)?.0)),
    family("gauss_hermite", &[NODES], "",
        "The Gauss rule for exp(-x^2) on the real line",
        |a| gauss::rule(a, &classical::hermite(a)?.0)),
    family("gauss_from_moments", &[MOMENTS, LISTED_DEGREE, INTERVAL], "",
        "The Gauss rule of n nodes for a weight's first 2n moments; `interval` is where the weight is",
        gauss::from_moments),
    family("gauss", &[NODES, WEIGHT, INTERVAL], "",
        "The Gauss rule for the weight of any family of orthogonal polynomials",
        |a| gauss::rule(a, weight(a)?)),
    family("gauss_radau", &[NODES, WEIGHT, P::word("end", &["left", "right"]), INTERVAL], "",
        "The rule of highest degree with a node at one end",
        gauss::radau),
    family("gauss_lobatto", &[P::count("n", 2, MAX_NODES), WEIGHT, INTERVAL], "",
        "The rule of highest degree with a node at each end",
        gauss::lobatto),
    family("gauss_kronrod", &[P::count("n", 1, 200), WEIGHT, INTERVAL], "",
        "Kronrod's extension of the Gauss rule of n nodes to 2n + 1, with that rule embedded",
        extension::kronrod),
    family("gauss_patterson", &[P::count("n", 3, 255), P::count("start", 1, 127).or("1"), WEIGHT, INTERVAL], "",
        "Patterson's repeated extension of the Gauss rule of `start` nodes, to n = 3, 7, 15, ... nodes",
        extension::patterson),
    family("clenshaw_curtis", &[P::count("n", 2, 10_000), INTERVAL], "",
        "The rule on the n extrema of a Chebyshev polynomial, ends included; nested if n is odd",
        cosine::clenshaw_curtis),
    family("fejer", &[P::count("n", 1, 10_000), P::count("kind", 1, 2).or("1"), INTERVAL], "",
        "Fejer's rules, on the zeros of Chebyshev's polynomials of the first or second kind",
        cosine::fejer),
    family("newton_cotes", &[P::count("intervals", 1, 1000), INTERVAL], "",
        "The closed rule on equally spaced nodes of [-1, 1]",
        newton_cotes::closed),
    family("newton_cotes_open", &[P::count("intervals", 2, 1000), INTERVAL], "",
        "The same without the two ends",
        newton_cotes::open),
    family("romberg", &[P::count("levels", 1, 12), INTERVAL], "",
        "The trapezoid sums on 1, 2, ..., 2^levels intervals, extrapolated",
        newton_cotes::romberg),
    family("interpolatory", &[P::row("nodes", 250), WEIGHT, INTERVAL], "",
        "The rule that integrates the interpolant on any nodes, which are given in `interval`",
        interpolatory::family),
    family("composite", &[P::method("rule"), P::count("panels", 1, MAX_NODES), INTERVAL], "",
        "A rule for the weight 1, repeated on equal panels",
        composite::rule),

    family("legendre", &[DEGREE, STANDARD], "",
        "Legendre's polynomials through the degree n",
        |a| polynomials(a, classical::legendre(a)?)),
    family("chebyshev_t", &[DEGREE, STANDARD], "",
        "Chebyshev's polynomials of the first kind, for 1/sqrt(1 - x^2)",
        |a| polynomials(a, classical::chebyshev(a, 1)?)),
    family("chebyshev_u", &[DEGREE, STANDARD], "",
        "Chebyshev's polynomials of the second kind, for sqrt(1 - x^2)",
        |a| polynomials(a, classical::chebyshev(a, 2)?)),
    family("gegenbauer", &[DEGREE, P::real("lambda"), STANDARD], "lambda > -1/2",
        "Gegenbauer's polynomials, for (1 - x^2)^(lambda - 1/2)",
        |a| polynomials(a, classical::gegenbauer(a)?)),
    family("jacobi", &[DEGREE, ALPHA, BETA, STANDARD], "alpha > -1, beta > -1",
        "Jacobi's polynomials, for (1 - x)^alpha (1 + x)^beta",
        |a| polynomials(a, classical::jacobi(a)?)),
    family("laguerre", &[DEGREE, ALPHA.or("0"), STANDARD], "alpha > -1",
        "Laguerre's polynomials, for x^alpha exp(-x)",
        |a| polynomials(a, classical::laguerre(a)?)),
    family("hermite", &[DEGREE, STANDARD], "",
        "Hermite's polynomials, for exp(-x^2)",
        |a| polynomials(a, classical::hermite(a)?)),
    family("charlier", &[P::real("mean"), LISTED_DEGREE, MONIC], "mean > 0",
        "Charlier's polynomials, for the Poisson distribution",
        given::charlier),
    family("krawtchouk", &[SIZE, P::real("p"), LISTED_DEGREE, MONIC], "0 < p < 1",
        "Krawtchouk's polynomials, for the binomial distribution on 0, ..., size",
        given::krawtchouk),
    family("meixner", &[BETA, P::real("c"), LISTED_DEGREE, MONIC], "beta > 0, 0 < c < 1",
        "Meixner's polynomials, for the negative binomial distribution",
        given::meixner),
    family("hahn", &[SIZE, ALPHA, BETA, LISTED_DEGREE, MONIC], "alpha > -1, beta > -1",
        "Hahn's polynomials, for the beta-binomial distribution on 0, ..., size",
        given::hahn),
    family("discrete", &[P::row("points", 2000), P::row("masses", 2000).optional(), LISTED_DEGREE, MONIC], "",
        "The orthogonal polynomials of masses at points, each 1 unless given",
        given::discrete),
    family("from_moments", &[MOMENTS, LISTED_DEGREE, INTERVAL, MONIC], "",
        "The orthogonal polynomials of a weight with these moments, from that of x^0 on",
        given::from_moments),
    family("polynomial_weight", &[P::real("w").or("1"), P::matrix("intervals", 100), LISTED_DEGREE, MONIC], "",
        "The orthogonal polynomials of a weight w that is a polynomial in x on a union of intervals",
        given::polynomial),
    family("polynomial_weight", &[P::row("pieces", 100), P::matrix("intervals", 100), LISTED_DEGREE, MONIC], "",
        "The same with a polynomial for each interval",
        given::polynomial),
    family("kernel", &[P::method("weight"), P::real("at"), LISTED_DEGREE, MONIC], "",
        "The kernel polynomials of a family at a point: those orthogonal for (x - at) times its weight",
        given::kernel),
];

/// The weight of the family that the parameter `weight` names.
fn weight(arguments: &Arguments) -> Result<&Weight> {
    Ok(&recurrence(arguments)?.weight)
}

fn recurrence(arguments: &Arguments) -> Result<&Recurrence> {
    let wanted = "a family of orthogonal polynomials";
    arguments.method("weight")?.shape_as(wanted).map_err(|error| {
        error
            .with_help("name one such as hermite or jacobi(alpha = 1, beta = 0)")
            .at(place(arguments, "weight"))
    })
}

fn place(arguments: &Arguments, name: &str) -> Option<crate::error::Span> {
    arguments.value(name).and_then(Expr::span)
}

/// A parameter, simplified.
fn real(arguments: &Arguments, name: &str) -> Result<Expr> {
    arguments.formula(name).and_then(without_x).map(tidy)
}

fn without_x(value: Expr) -> Result<Expr> {
    if value.symbols().contains("x") {
        return Err(
            Error::input("`x` is the variable of the weight").with_help("use another symbol")
        );
    }
    Ok(value)
}

fn reals(row: &[Expr]) -> Result<Vec<Expr>> {
    row.iter().map(|entry| entry.unplaced().map(tidy)).collect()
}

fn ends(row: &[Expr]) -> Result<[Expr; 2]> {
    let [low, high]: [Expr; 2] = reals(row)?
        .try_into()
        .map_err(|_| Error::input("an interval has two ends, as in [0, 1]"))?;
    let (low, high) = (without_x(low)?, without_x(high)?);
    if compare(&low, &high).is_some_and(Ordering::is_ge) {
        return Err(Error::input(format!("[{}, {}] is empty", low.brief(), high.brief()))
            .with_help("write the lower end first"));
    }
    Ok([low, high])
}

fn interval(arguments: &Arguments) -> Result<Option<[Expr; 2]>> {
    let given = arguments.value("interval").map(|_| ends(&arguments.row("interval")));
    given.transpose().map_err(|error| error.at(place(arguments, "interval")))
}

/// The rule, on the interval that was asked for.
fn placed(arguments: &Arguments, rule: Rule) -> Derived {
    Ok(Box::new(match interval(arguments)? {
        Some([low, high]) => {
            rule.moved(&low, &high).map_err(|e| e.at(place(arguments, "interval")))?
        }
        None => rule,
    }))
}

fn normalization(arguments: &Arguments, standard: Normalization) -> Normalization {
    match arguments.word("normalization").as_str() {
        "monic" => Normalization::Monic,
        "orthonormal" => Normalization::Orthonormal,
        _ => standard,
    }
}

fn polynomials(arguments: &Arguments, (weight, standard): classical::Classical) -> Derived {
    let normalization = normalization(arguments, standard);
    Ok(Box::new(Recurrence::new(weight, arguments.count("n"), normalization, false)?))
}
