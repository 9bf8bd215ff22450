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

#[rustfmt::skip]
pub(super) static FAMILIES: &[Family] = &[
    Family::new("gauss_legendre", &[NODES, INTERVAL],
        |a| gauss::rule(a, &classical::legendre(a)?.0),
        "The Gauss rule for the weight 1 on [-1, 1]"),
    Family::new("gauss_chebyshev", &[NODES, P::count("kind", 1, 4).or("1"), INTERVAL],
        gauss::chebyshev,
        "The Gauss rule for the weight of Chebyshev's polynomials of the first to fourth kind"),
    Family::new("gauss_gegenbauer", &[NODES, P::real("lambda"), INTERVAL],
        |a| gauss::rule(a, &classical::gegenbauer(a)?.0),
        "The Gauss rule for (1 - x^2)^(lambda - 1/2) on [-1, 1]")
        .within("lambda > -1/2"),
    Family::new("gauss_jacobi", &[NODES, ALPHA, BETA, INTERVAL],
        |a| gauss::rule(a, &classical::jacobi(a)?.0),
        "The Gauss rule for (1 - x)^alpha (1 + x)^beta on [-1, 1]")
        .within("alpha > -1, beta > -1"),
    Family::new("gauss_laguerre", &[NODES, ALPHA.or("0")],
        |a| gauss::rule(a, &classical::laguerre(a)?.0),
        "The Gauss rule for x^alpha exp(-x) on [0, inf)")
        .within("alpha > -1"),
    Family::new("gauss_hermite", &[NODES],
        |a| gauss::rule(a, &classical::hermite(a)?.0),
        "The Gauss rule for exp(-x^2) on the real line"),
    Family::new("gauss_from_moments", &[MOMENTS, LISTED_DEGREE, INTERVAL],
        gauss::from_moments,
        "The Gauss rule of n nodes for a weight's first 2n moments; `interval` is where the weight is"),
    Family::new("gauss", &[NODES, WEIGHT, INTERVAL],
        |a| gauss::rule(a, weight(a)?),
        "The Gauss rule for the weight of any family of orthogonal polynomials"),
    Family::new("gauss_radau", &[NODES, WEIGHT, P::word("end", &["left", "right"]), INTERVAL],
        gauss::radau,
        "The rule of highest degree with a node at one end"),
    Family::new("gauss_lobatto", &[P::count("n", 2, MAX_NODES), WEIGHT, INTERVAL],
        gauss::lobatto,
        "The rule of highest degree with a node at each end"),
    Family::new("gauss_kronrod", &[P::count("n", 1, 200), WEIGHT, INTERVAL],
        extension::kronrod,
        "Kronrod's extension of the Gauss rule of n nodes to 2n + 1, with that rule embedded"),
    Family::new("gauss_patterson", &[P::count("n", 3, 255), P::count("start", 1, 127).or("1"), WEIGHT, INTERVAL],
        extension::patterson,
        "Patterson's repeated extension of the Gauss rule of `start` nodes, to n = 3, 7, 15, ... nodes"),
    Family::new("clenshaw_curtis", &[P::count("n", 2, 10_000), INTERVAL],
        cosine::clenshaw_curtis,
        "The rule on the n extrema of a Chebyshev polynomial, ends included; nested if n is odd"),
    Family::new("fejer", &[P::count("n", 1, 10_000), P::count("kind", 1, 2).or("1"), INTERVAL],
        cosine::fejer,
        "Fejer's rules, on the zeros of Chebyshev's polynomials of the first or second kind"),
    Family::new("newton_cotes", &[P::count("intervals", 1, 1000), INTERVAL],
        newton_cotes::closed,
        "The closed rule on equally spaced nodes of [-1, 1]"),
    Family::new("newton_cotes_open", &[P::count("intervals", 2, 1000), INTERVAL],
        newton_cotes::open,
        "The same without the two ends"),
    Family::new("romberg", &[P::count("levels", 1, 12), INTERVAL],
        newton_cotes::romberg,
        "The trapezoid sums on 1, 2, ..., 2^levels intervals, extrapolated"),
    Family::new("interpolatory", &[P::row("nodes", 250), WEIGHT, INTERVAL],
        interpolatory::family,
        "The rule that integrates the interpolant on any nodes, which are given in `interval`"),
    Family::new("composite", &[P::method("rule"), P::count("panels", 1, MAX_NODES), INTERVAL],
        composite::rule,
        "A rule for the weight 1, repeated on equal panels"),

    Family::new("legendre", &[DEGREE, STANDARD],
        |a| polynomials(a, classical::legendre(a)?),
        "Legendre's polynomials through the degree n"),
    Family::new("chebyshev_t", &[DEGREE, STANDARD],
        |a| polynomials(a, classical::chebyshev(a, 1)?),
        "Chebyshev's polynomials of the first kind, for 1/sqrt(1 - x^2)"),
    Family::new("chebyshev_u", &[DEGREE, STANDARD],
        |a| polynomials(a, classical::chebyshev(a, 2)?),
        "Chebyshev's polynomials of the second kind, for sqrt(1 - x^2)"),
    Family::new("gegenbauer", &[DEGREE, P::real("lambda"), STANDARD],
        |a| polynomials(a, classical::gegenbauer(a)?),
        "Gegenbauer's polynomials, for (1 - x^2)^(lambda - 1/2)")
        .within("lambda > -1/2"),
    Family::new("jacobi", &[DEGREE, ALPHA, BETA, STANDARD],
        |a| polynomials(a, classical::jacobi(a)?),
        "Jacobi's polynomials, for (1 - x)^alpha (1 + x)^beta")
        .within("alpha > -1, beta > -1"),
    Family::new("laguerre", &[DEGREE, ALPHA.or("0"), STANDARD],
        |a| polynomials(a, classical::laguerre(a)?),
        "Laguerre's polynomials, for x^alpha exp(-x)")
        .within("alpha > -1"),
    Family::new("hermite", &[DEGREE, STANDARD],
        |a| polynomials(a, classical::hermite(a)?),
        "Hermite's polynomials, for exp(-x^2)"),
    Family::new("charlier", &[P::real("mean"), LISTED_DEGREE, MONIC],
        given::charlier,
        "Charlier's polynomials, for the Poisson distribution")
        .within("mean > 0"),
    Family::new("krawtchouk", &[SIZE, P::real("p"), LISTED_DEGREE, MONIC],
        given::krawtchouk,
        "Krawtchouk's polynomials, for the binomial distribution on 0, ..., size")
        .within("0 < p < 1"),
    Family::new("meixner", &[BETA, P::real("c"), LISTED_DEGREE, MONIC],
        given::meixner,
        "Meixner's polynomials, for the negative binomial distribution")
        .within("beta > 0, 0 < c < 1"),
    Family::new("hahn", &[SIZE, ALPHA, BETA, LISTED_DEGREE, MONIC],
        given::hahn,
        "Hahn's polynomials, for the beta-binomial distribution on 0, ..., size")
        .within("alpha > -1, beta > -1"),
    Family::new("discrete", &[P::row("points", 2000), P::row("masses", 2000).optional(), LISTED_DEGREE, MONIC],
        given::discrete,
        "The orthogonal polynomials of masses at points, each 1 unless given"),
    Family::new("from_moments", &[MOMENTS, LISTED_DEGREE, INTERVAL, MONIC],
        given::from_moments,
        "The orthogonal polynomials of a weight with these moments, from that of x^0 on"),
    Family::new("polynomial_weight", &[P::real("w").or("1"), P::matrix("intervals", 100), LISTED_DEGREE, MONIC],
        given::polynomial,
        "The orthogonal polynomials of a weight w that is a polynomial in x on a union of intervals"),
    Family::new("polynomial_weight", &[P::row("pieces", 100), P::matrix("intervals", 100), LISTED_DEGREE, MONIC],
        given::polynomial,
        "The same with a polynomial for each interval"),
    Family::new("kernel", &[P::method("weight"), P::real("at"), LISTED_DEGREE, MONIC],
        given::kernel,
        "The kernel polynomials of a family at a point: those orthogonal for (x - at) times its weight"),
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
            .at(arguments.place("weight"))
    })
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
    given.transpose().map_err(|error| error.at(arguments.place("interval")))
}

/// The rule, on the interval that was asked for.
fn placed(arguments: &Arguments, rule: Rule) -> Derived {
    Ok(Box::new(match interval(arguments)? {
        Some([low, high]) => {
            rule.moved(&low, &high).map_err(|e| e.at(arguments.place("interval")))?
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
