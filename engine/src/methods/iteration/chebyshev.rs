//! Chebyshev semi-iteration (von Neumann; Golub and Varga), and its form for a spectrum with a
//! gap (Desperat and Kiełbasiński, 1966).
//!
//! The error polynomials are orthogonal on [-ρ, -ε] ∪ [ε, ρ] for the weight under which t² has
//! the Chebyshev distribution, with centre σ = (ρ² + ε²)/2 and half-width τ = (ρ² - ε²)/2.
//! Plain Chebyshev is the case ε = 0.

use super::iteration;
use crate::analysis::Shape;
use crate::analysis::iteration::{Definition, SemiIteration, Stationary, closed_limit};
use crate::analysis::limit::Recurrence;
use crate::error::{Error, Result};
use crate::exact::{Int, Precision, Ring, Surd};
use crate::methods::Arguments;
use crate::syntax::{Expr, Relation};

/// B = I - scale·A maps [lo, hi] to [-ρ, ρ].
const SCALE: &str = "2/(lo + hi)";
const RHO: &str = "(hi - lo)/(hi + lo)";

pub(super) fn interval(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let semi = match arguments.value("rho") {
        Some(_) => plain(arguments.formula("rho")?, None, arguments)?,
        None => for_system(arguments)?,
    };
    finish(semi, arguments)
}

pub(super) fn for_system(arguments: &Arguments) -> Result<SemiIteration> {
    plain(arguments.formula(RHO)?, Some(arguments.formula(SCALE)?), arguments)
}

pub(super) fn gap(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    with_gap(arguments.formula("eps")?, arguments.formula("rho")?, None, arguments)
}

/// Only the part of the gap that is symmetric about the middle of the spectrum is used.
pub(super) fn gap_system(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let eps = arguments.formula("min(lo + hi - 2*gap_lo, 2*gap_hi - lo - hi)/(hi + lo)")?;
    with_gap(eps, arguments.formula(RHO)?, Some(arguments.formula(SCALE)?), arguments)
}

/// A family with no `terms` has no row of coefficients: it takes their limits.
fn finish(semi: SemiIteration, arguments: &Arguments) -> Result<Box<dyn Shape>> {
    match arguments.value("terms") {
        Some(_) => iteration(semi, arguments),
        None => iteration(Stationary(semi), arguments),
    }
}

/// Young's best factor for SOR is the limit of Chebyshev's coefficients. `square` is ρ², which may
/// be negative.
pub(super) fn young(
    square: Expr,
    assumptions: Vec<Relation>,
    arguments: &Arguments,
) -> Result<(Expr, Recurrence)> {
    let mut recurrence =
        recurrence("omega = 1/(1 - s*omega/4)", "omega = 2", &[], &[("s", square)], arguments)?;
    recurrence.assumptions = assumptions;
    let limits = recurrence.limits_within(Precision::F64, &arguments.budget)?;
    Ok((closed_limit(&limits, "omega")?, recurrence))
}

fn plain(rho: Expr, scale: Option<Expr>, arguments: &Arguments) -> Result<SemiIteration> {
    let bounds = vec![("rho", rho)];
    let definition = Definition {
        recurrence: recurrence("q = 1/(1 - rho^2*q/4)", "q = 2", &[], &bounds, arguments)?,
        period: vec![("q".parse()?, "q")],
        limit_keys: vec!["q_limit"],
        bounds,
        even_moment: |bounds, j| even_moment(&Surd::int(0), &bounds[0], j),
        scale,
        baseline: None,
        terms: arguments.count("terms"),
    };
    SemiIteration::new(definition, &arguments.budget)
}

/// After k steps of the recurrence, `q_even` is q(2k), `omega` is ωₖ and `q_odd` is q(2k-1).
fn with_gap(
    eps: Expr,
    rho: Expr,
    scale: Option<Expr>,
    arguments: &Arguments,
) -> Result<Box<dyn Shape>> {
    let equations = "q_even = (omega - q_even)/(omega - q_even - mu*omega^2),
                     q_odd = omega/q_even,
                     omega = 1/(nu - mu*omega)";
    let shorthand = [("nu", "1 - (rho^2 + eps^2)/2"), ("mu", "(rho^2 - eps^2)^2/16")];
    let bounds = vec![("eps", eps), ("rho", rho.clone())];
    let definition = Definition {
        recurrence: recurrence(
            equations,
            "q_even = 2, omega = 2/nu",
            &shorthand,
            &bounds,
            arguments,
        )?,
        period: vec![("q_even".parse()?, "q_even"), ("omega/q_even".parse()?, "q_odd")],
        limit_keys: vec!["q_even", "q_odd", "omega"],
        bounds,
        even_moment: |bounds, j| even_moment(&bounds[0], &bounds[1], j),
        scale,
        baseline: Some(Box::new(plain(rho, None, arguments)?)),
        terms: arguments.count("terms"),
    };
    finish(SemiIteration::new(definition, &arguments.budget)?, arguments)
}

/// The mean of (σ + τ cos θ)^j. That of cos^l θ is C(l, l/2)/2^l for even l, and otherwise 0.
fn even_moment(eps: &Surd, rho: &Surd, j: u32) -> Surd {
    let sigma = (rho.power(2) + eps.power(2)) / Surd::int(2);
    let half_tau = (rho.power(2) - eps.power(2)) / Surd::int(4);
    Surd::total((0..=j).step_by(2).map(|l| {
        Surd::from(Int::binomial(j, l) * Int::binomial(l, l / 2))
            * sigma.power(j - l)
            * half_tau.power(l)
    }))
}

fn recurrence(
    equations: &str,
    starts: &str,
    shorthand: &[(&str, &str)],
    bounds: &[(&str, Expr)],
    arguments: &Arguments,
) -> Result<Recurrence> {
    let mut general = Recurrence::default();
    general.equation(equations)?.start(starts)?;
    let taken = |name: &String| general.equations.iter().any(|equation| equation.0 == *name);
    if let Some(name) = bounds.iter().flat_map(|bound| bound.1.symbols()).find(taken) {
        return Err(Error::input(format!("`{name}` names one of this method's sequences"))
            .with_help("choose another symbol"));
    }
    let shorthand =
        shorthand.iter().map(|(name, formula)| Ok(((*name).to_owned(), formula.parse()?)));
    let bounds: Vec<_> =
        bounds.iter().map(|(name, value)| ((*name).to_owned(), value.clone())).collect();
    let mut recurrence = general.at(&shorthand.collect::<Result<Vec<_>>>()?)?.at(&bounds)?;
    recurrence.assumptions = arguments.interior.clone();
    Ok(recurrence)
}
