//! The Gauss rule of a weight of mass 1: the zeros of pₙ, with Christoffel's numbers for weights.
//! Its error on x^2n is the squared norm of pₙ.

use super::formula::{affine, certified, tidy};
use super::source::Form;
use super::{Arithmetic, Bits, Definition, Exact, Outcome, Source, Weight, batch, zeros};
use crate::error::{Error, Result};
use crate::exact::{Ball, Fault, Field, Int, Rational, Ring, Signs};
use crate::syntax::Expr;
use std::cmp::Ordering;

/// The most nodes that are found at quadratic cost.
const MAX_BY_RECURRENCE: usize = 500;

/// The most nodes for which the error constant is exact.
const MAX_EXACT_NORM: usize = 24;

/// Whether so many nodes are few enough for the recurrence, or can be found at linear cost.
pub(super) fn is_affordable(source: &Source, n: usize) -> bool {
    n <= MAX_BY_RECURRENCE || source.whole_equation().is_some()
}

pub(crate) struct Gauss {
    pub nodes: Vec<Expr>,
    /// The weights, which sum to 1.
    pub shares: Vec<Expr>,
    /// The squared norm of pₙ, if the moments reach it.
    pub norm: Option<Expr>,
    pub symmetric: bool,
}

impl Gauss {
    pub fn new(weight: &Weight, n: usize) -> Result<Self> {
        if let Definition::Points(all) = &weight.definition
            && all.len() == n
        {
            let nodes = all.iter().map(|[point, _]| point.clone()).collect();
            let shares =
                all.iter().map(|[_, mass]| tidy(mass.clone() / weight.mass.clone())).collect();
            return Ok(Self { nodes, shares, norm: Some(Expr::int(0)), symmetric: false });
        }
        let source = weight.source(2 * n, 2 * n + 1)?;
        let last_sign = source.require_positive(n)?;
        let (nodes, shares) = match in_radicals(&source, n) {
            Ok(Some(found)) => found,
            _ if source.is_numeric() => in_balls(&source, n)?,
            Err(error) if !error.is_inconclusive() => return Err(error),
            _ => {
                return Err(Error::input(format!(
                    "no closed form was found for {n} nodes with symbols in the weight"
                ))
                .with_help("give a number for each parameter"));
            }
        };
        let norm = match last_sign {
            Some(Ordering::Equal) => Some(Expr::int(0)),
            None if source.is_numeric() => None,
            _ => norm(&source, n)?,
        };
        Ok(Self { nodes, shares, norm, symmetric: source.symmetric })
    }
}

type Found = (Vec<Expr>, Vec<Expr>);

fn in_radicals(source: &Source, n: usize) -> Result<Option<Found>> {
    if n > zeros::MAX_IN_RADICALS {
        return Ok(None);
    }
    let exact = source.exact()?;
    let coefficients = source.coefficients(&exact, n)?;
    for beta in coefficients.beta.iter().take(n) {
        if exact.sign(beta)?.is_none() {
            exact.scope.tower.assume(beta, Signs::POSITIVE)?;
        }
    }
    let Some(nodes) = zeros::in_radicals(&exact, &coefficients.polynomial())? else {
        return Ok(None);
    };
    let origin = exact.value(&source.origin)?;
    let nodes = nodes.iter().map(|x| {
        Ok((exact.formula(&(x + &origin))?, exact.formula(&coefficients.christoffel(x, n)?)?))
    });
    nodes.collect::<Result<_>>().map(Some)
}

fn in_balls(source: &Source, n: usize) -> Result<Found> {
    if !is_affordable(source, n) {
        return Err(Error::limit(format!(
            "{n} nodes are past the limit of {MAX_BY_RECURRENCE} for a parameter that is not rational"
        )));
    }
    let owned = source.clone();
    let mut nodes = batch("a node or weight", 2 * n, 0, move |bits| enclose(&owned, n, bits.0));
    let mut shares = nodes.split_off(n);
    if source.symmetric {
        zeros::mirror(&mut nodes, &mut shares);
    }
    Ok((affine(&source.origin, &Expr::int(1), &nodes), shares))
}

/// The nodes, and then the weights.
fn enclose(source: &Source, n: usize, bits: u64) -> Outcome<Vec<Ball>> {
    let (mut nodes, shares) = match source.whole_equation().map(|e| zeros::march(&e, n, bits)) {
        Some(Ok(found)) => found,
        Some(Err(fault)) if n > MAX_BY_RECURRENCE => return Err(fault),
        _ => {
            let coefficients = source.coefficients(&Bits(bits + source.guard(n)), n)?;
            let bits = bits + 3 * n as u64 + 32;
            let coefficients = coefficients.with_precision(bits);
            let nodes = zeros::of_recurrence(&coefficients, bits)?;
            let shares = nodes.iter().map(|x| coefficients.christoffel(x, n));
            let shares = shares.collect::<Outcome<_>>()?;
            (nodes, shares)
        }
    };
    zeros::snap(&mut nodes, |x| is_node(source, n, x));
    Ok([nodes, shares].concat())
}

/// Whether pₙ(x) = 0 can be shown.
fn is_node(source: &Source, n: usize, x: &Rational) -> bool {
    if let Some(equation) = source.whole_equation() {
        return zeros::is_zero_of(&equation, n, x);
    }
    let coefficients = source.coefficients(&Exact::numeric(), n);
    coefficients.is_ok_and(|all| all.values(&x.into()).get(n).is_some_and(Ring::is_zero))
}

fn norm(source: &Source, n: usize) -> Result<Option<Expr>> {
    if n <= MAX_EXACT_NORM || !source.is_numeric() {
        let exact = source.exact()?;
        let norms = source.coefficients(&exact, n).map(|all| all.norms());
        match norms
            .map_err(Error::from)
            .and_then(|all| all.get(n).map(|h| exact.formula(h)).transpose())
        {
            Err(_) if source.is_numeric() => {}
            outcome => return outcome,
        }
    }
    let guard = if matches!(source.form, Form::Equation(_)) { 32 } else { source.guard(n) };
    let source = source.clone();
    Ok(Some(certified("the error constant", guard, move |bits| match source.whole_equation() {
        Some(equation) => {
            let one = Ball::int(1).with_precision(bits.0);
            let (top, bottom) = (1..=n).fold((one.clone(), one), |(tops, bottoms), k| {
                let (top, bottom) = equation.beta_fraction(&Int::from(k));
                (tops * Ball::from(top), bottoms * Ball::from(bottom))
            });
            top.over(&bottom)
        }
        None => source.coefficients(bits, n)?.norms().get(n).cloned().ok_or(Fault::Undecided),
    })))
}
