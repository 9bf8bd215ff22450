//! Weights that are known through their moments: lists, points, distributions and polynomials.

use super::interpolatory::ascending;
use super::{Derived, ends, interval, normalization, real, reals, recurrence};
use crate::analysis::quadrature::formula::{compare, is_number, sign, tidy};
use crate::analysis::quadrature::interpolatory::integral;
use crate::analysis::quadrature::{
    Arithmetic, Bits, Coefficients, Definition, Density, Exact, Normalization, Outcome, Recurrence,
    Source, Support, Weight,
};
use crate::error::{Error, Result};
use crate::exact::{Field, Poly, Ring, Signs, Surd};
use crate::methods::Arguments;
use crate::syntax::{Expr, Kind, Relation};
use std::cmp::Ordering;

/// The degree that is given unasked.
const USUAL_DEGREE: usize = 8;

/// The highest degree of a polynomial that is a weight.
const MAX_WEIGHT_DEGREE: usize = 200;

fn derived(arguments: &Arguments, weight: Weight, usual: usize, signed: bool) -> Derived {
    let n = arguments.value("n").map_or(usual, |_| arguments.count("n"));
    Ok(Box::new(Recurrence::new(
        weight,
        n,
        normalization(arguments, Normalization::Monic),
        signed,
    )?))
}

/// A weight whose definition gives its true moments.
fn weight(definition: Definition, support: Support, density: Density) -> Result<Weight> {
    let exact = Exact::numeric();
    let mass = exact.formulas(&definition.moments(&exact, 1)?)?.swap_remove(0);
    if sign(&mass).is_some_and(Ordering::is_le) {
        return Err(Error::input(format!(
            "these moments belong to no positive weight: its mass would be {}",
            mass.brief()
        )));
    }
    Ok(Weight { definition, mass, support, density, assumptions: Vec::new() })
}

/// The weight of the parameter `moments`, all of which are checked, and the degree that they reach.
pub(super) fn moment_weight(arguments: &Arguments) -> Result<(Weight, usize)> {
    let moments = reals(&arguments.row("moments"))?;
    let support = Support(interval(arguments)?.map_or([None, None], |ends| ends.map(Some)));
    let checked = || {
        if moments.len() < 2 {
            return Err(Error::input("at least two moments are needed: those of 1 and of x"));
        }
        let density = Density::Words("given by its moments".to_owned());
        let weight = weight(Definition::Moments(moments.clone()), support, density)?;
        let (source, n) = (weight.source(moments.len(), moments.len())?, moments.len() / 2);
        let points = source.beta_signs(n)?.iter().position(|sign| *sign == Some(Ordering::Equal));
        let n = points.unwrap_or(n);
        source.require_positive(n)?;
        if points.is_some() {
            require_flat(&moments)?;
        }
        require_inside(&source, n, &weight.support)?;
        Ok((weight, n))
    };
    checked().map_err(|error| error.at(arguments.place("moments")))
}

/// If p² has the integral zero, a positive weight sits on the zeros of p, and p xᵏ has that integral.
fn require_flat(moments: &[Expr]) -> Result<()> {
    let moments = Exact::numeric().values(moments)?;
    let p = Coefficients::from_moments(&moments)?.polynomial();
    match (0..).map_while(|k| integral(&p, k, &moments)).position(|value| !value.is_zero()) {
        Some(k) => Err(Error::input(format!(
            "these moments belong to no positive weight: the first {} fix it on {} point(s), where moments[{}] is something else",
            2 * p.degree() + 1,
            p.degree(),
            k + p.degree()
        ))),
        None => Ok(()),
    }
}

/// The zeros of each pₖ are inside the interval, so it is positive above and alternates below.
fn require_inside(source: &Source, n: usize, support: &Support) -> Result<()> {
    fn escapes<A: Arithmetic>(a: &A, source: &Source, n: usize, ends: [&Expr; 2]) -> Outcome<bool> {
        let (coefficients, mut found) = (source.coefficients(a, n)?, false);
        for (end, alternates) in ends.into_iter().zip([true, false]) {
            let values = coefficients.values(&(a.value(end)? - &a.value(&source.origin)?));
            for (k, value) in values.iter().enumerate() {
                let wrong =
                    if alternates && k % 2 == 1 { Ordering::Greater } else { Ordering::Less };
                found |= a.sign(value)? == Some(wrong);
            }
        }
        Ok(found)
    }
    let outside = support.finite().is_some_and(|ends| {
        let enclosed = escapes(&Bits(4 * source.guard(n) + 256), source, n, ends);
        enclosed.or_else(|_| escapes(&Exact::thrifty(), source, n, ends)) == Ok(true)
    });
    match outside {
        true => {
            Err(Error::input(format!("these moments belong to no positive weight on {support}")))
        }
        false => Ok(()),
    }
}

pub(super) fn from_moments(arguments: &Arguments) -> Derived {
    let (weight, n) = moment_weight(arguments)?;
    derived(arguments, weight, n, false)
}

pub(super) fn discrete(arguments: &Arguments) -> Derived {
    let (points, mut masses) = (reals(&arguments.row("points"))?, reals(&arguments.row("masses"))?);
    if arguments.value("masses").is_none() {
        masses = vec![Expr::int(1); points.len()];
    }
    let fault = |name, cause: String| Err(Error::input(cause).at(arguments.place(name)));
    if points.is_empty() || points.len() != masses.len() {
        let cause = format!("there are {} points and {} masses", points.len(), masses.len());
        return fault("points", cause);
    }
    if let Some(mass) = masses.iter().find(|mass| sign(mass).is_some_and(Ordering::is_le)) {
        return fault("masses", format!("the mass {} is not positive", mass.brief()));
    }
    let all =
        ascending(points.into_iter().zip(masses).map(<[Expr; 2]>::from).collect(), |pair| &pair[0]);
    let all = all.map_err(|error| error.at(arguments.place("points")))?;
    let is_ordered = all.iter().all(|[point, _]| is_number(point));
    let support = Support([0, all.len() - 1].map(|k| is_ordered.then(|| all[k][0].clone())));
    let density = Density::Words(format!("masses at {} points", all.len()));
    let usual = all.len().min(USUAL_DEGREE);
    derived(arguments, weight(Definition::Points(all), support, density)?, usual, false)
}

/// A distribution on 0, 1, …, by the ratio of its factorial moments k + 1 and k.
fn distribution(arguments: &Arguments, name: &str, ratio: &str) -> Derived {
    // The index is renamed before the parameters go in, since they may hold a `k` of their own.
    let mut values = vec![("k".to_owned(), Expr::symbol(Definition::INDEX))];
    let ratio: Expr = ratio.parse()?;
    for parameter in ratio.symbols().into_iter().filter(|symbol| symbol != "k") {
        values.push((parameter.clone(), real(arguments, &parameter)?));
    }
    let size = arguments.value("size").map(|_| arguments.count("size"));
    let weight = Weight {
        definition: Definition::Factorial(ratio.substitute(&values)?.unplaced()?),
        mass: Expr::int(1),
        support: Support([Some(Expr::int(0)), size.map(|size| Expr::int(size as i64))]),
        density: Density::Words(format!("the {name} distribution")),
        assumptions: arguments.interior.clone(),
    };
    let usual =
        if values.iter().skip(1).all(|value| is_number(&value.1)) { USUAL_DEGREE } else { 4 };
    derived(arguments, weight, size.map_or(usual, |size| usual.min(size + 1)), false)
}

pub(super) fn charlier(arguments: &Arguments) -> Derived {
    distribution(arguments, "Poisson", "mean")
}

pub(super) fn krawtchouk(arguments: &Arguments) -> Derived {
    distribution(arguments, "binomial", "(size - k)*p")
}

pub(super) fn meixner(arguments: &Arguments) -> Derived {
    distribution(arguments, "negative binomial", "(beta + k)*c/(1 - c)")
}

pub(super) fn hahn(arguments: &Arguments) -> Derived {
    distribution(arguments, "beta-binomial", "(size - k)*(alpha + 1 + k)/(alpha + beta + 2 + k)")
}

/// A formula as a polynomial in `x`.
fn expanded(exact: &Exact, formula: &Expr) -> Result<Poly<Surd>> {
    let is_constant = |expr: &Expr| !expr.symbols().contains("x");
    let refusal = || Error::input(format!("{} is not a polynomial in x", formula.brief()));
    let too_high =
        || Error::limit(format!("the weight's degree is past the limit of {MAX_WEIGHT_DEGREE}"));
    let of = |expr| expanded(exact, expr);
    let bounded =
        |p: Poly<Surd>| if p.degree() > MAX_WEIGHT_DEGREE { Err(too_high()) } else { Ok(p) };
    match formula.kind() {
        _ if is_constant(formula) => Ok(Poly::new(vec![exact.value(formula)?])),
        Kind::Symbol(_) => Ok(Poly::with_root(&Surd::int(0))),
        Kind::Negative(inner) => Ok(-of(inner)?),
        Kind::Sum(all) => all.iter().try_fold(Poly::int(0), |sum, term| Ok(sum + &of(term)?)),
        Kind::Product(all) => {
            all.iter().try_fold(Poly::int(1), |p, factor| bounded(p * &of(factor)?))
        }
        Kind::Quotient(a, b) if is_constant(b) => Ok(of(a)?.scale(&exact.value(b)?.inverse()?)),
        Kind::Power(base, exponent) => {
            let whole = tidy(exponent.clone()).to_rational().and_then(|n| n.to_int()?.to_i64());
            let (base, n) =
                (of(base)?, whole.and_then(|n| u32::try_from(n).ok()).ok_or_else(refusal)?);
            match base.degree().max(1) * n as usize > MAX_WEIGHT_DEGREE {
                true => Err(too_high()),
                false => Ok(base.power(n)),
            }
        }
        _ => Err(refusal()),
    }
}

fn require_nonnegative(formula: &Expr, [low, high]: &[Expr; 2]) -> Result<()> {
    let x = Expr::symbol("x");
    let within = [(x.clone(), low), (high.clone(), &x)];
    let exact = Exact::new(&within.map(|(a, b)| Relation::new(a, Signs::POSITIVE, b.clone())))?;
    let has_symbols =
        formula.symbols().iter().any(|s| s != "x") || !is_number(low) || !is_number(high);
    if has_symbols || exact.scope.tower.proves(&exact.value(formula)?, Signs::NONNEGATIVE)? {
        return Ok(());
    }
    Err(Error::input(format!(
        "the weight {} is not positive throughout [{}, {}]",
        formula.brief(),
        low.brief(),
        high.brief()
    )))
}

pub(super) fn polynomial(arguments: &Arguments) -> Derived {
    let at = |name| move |error: Error| error.at(arguments.place(name));
    let intervals =
        arguments.matrix("intervals").iter().map(|row| ends(row)).collect::<Result<Vec<_>>>();
    let intervals = intervals.map_err(at("intervals"))?;
    let (name, formulas) = match arguments.value("w") {
        Some(w) => ("w", vec![w.clone(); intervals.len()]),
        None => ("pieces", arguments.row("pieces")),
    };
    let (Some([low, _]), Some([_, high])) = (intervals.first(), intervals.last()) else {
        return Err(at("intervals")(Error::input("at least one interval is needed")));
    };
    if intervals.windows(2).any(|pair| compare(&pair[0][1], &pair[1][0]) == Some(Ordering::Greater))
    {
        return Err(at("intervals")(Error::input("the intervals must ascend and not overlap")));
    }
    if formulas.len() != intervals.len() {
        let cause =
            format!("there are {} pieces and {} intervals", formulas.len(), intervals.len());
        return Err(at(name)(Error::input(cause)));
    }
    let (exact, mut pieces, mut words) = (Exact::numeric(), Vec::new(), Vec::new());
    for (formula, ends) in formulas.iter().zip(&intervals) {
        let poly = expanded(&exact, formula).map_err(at(name))?;
        require_nonnegative(formula, ends).map_err(at(name))?;
        pieces.push((ends.clone(), exact.formulas(poly.coefficients())?));
        words.push(format!("{} on [{}, {}]", formula.brief(), ends[0].brief(), ends[1].brief()));
    }
    let density = match &formulas[..] {
        [formula] => Density::Formula(formula.unplaced()?),
        _ => Density::Words(words.join(", ")),
    };
    let support = Support([Some(low.clone()), Some(high.clone())]);
    let is_numeric = pieces.iter().all(|(ends, all)| ends.iter().chain(all).all(is_number));
    let weight = weight(Definition::Pieces(pieces), support, density).map_err(at(name))?;
    derived(arguments, weight, if is_numeric { USUAL_DEGREE } else { 3 }, false)
}

/// One degree fewer than the family that it comes from, which is as far as that one's moments go.
pub(super) fn kernel(arguments: &Arguments) -> Derived {
    let base = recurrence(arguments)?;
    let modified = base.weight.times_distance(&real(arguments, "at")?);
    let weight = modified.map_err(|error| error.at(arguments.place("at")))?.0;
    derived(arguments, weight, (base.n - 1).max(1), true)
}
