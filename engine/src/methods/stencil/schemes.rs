//! Schemes for advection and diffusion, each from its definition.

use crate::analysis::stencil::{
    COURANT, Data, Difference, Formula, Line, Scheme, Step, distinct, whole,
};
use crate::analysis::{Property, Shape, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Poly, Rational, Ring, Surd};
use crate::methods::{Arguments, Method};
use crate::syntax::{Expr, Guards, Scope};

const ADVECTION: &str = "for u_t + a u_x = 0, with nu = a dt / h";
const HEAT: &str = "for u_t = a u_xx, with nu = a dt / h^2";

fn courant(scope: &Scope) -> Result<Surd> {
    scope.value(&Expr::symbol(COURANT), Guards::Assume)
}

fn identity(offsets: &[i64]) -> Vec<Surd> {
    offsets.iter().map(|&offset| Surd::int((offset == 0).into())).collect()
}

/// The levels of a step for ∂u/∂t = ±Dᵐu that takes the share `theta` of the slope at its end.
fn weighted(
    derivative: usize,
    offsets: &[i64],
    signed_courant: &Surd,
    theta: &Surd,
) -> Result<[Vec<Surd>; 2]> {
    let nodes: Vec<_> = offsets.iter().copied().map(Surd::int).collect();
    let weights = Formula::new(derivative, &nodes, Data::Points)?.weights;
    Ok([-theta, Surd::int(1) - theta].map(|share| {
        let entries = identity(offsets).into_iter().zip(&weights);
        entries.map(|(one, weight)| one + &share * signed_courant * weight).collect()
    }))
}

pub(super) fn euler(arguments: &Arguments, offsets: &[i64]) -> Result<Box<dyn Shape>> {
    let scope = Scope::new(arguments.budget.clone());
    let theta = Surd::int((arguments.word("time") == "implicit").into());
    let levels = weighted(1, offsets, &-courant(&scope)?, &theta)?;
    Ok(Box::new(Scheme::new(offsets.to_vec(), levels, Some(ADVECTION), scope)?))
}

pub(super) fn heat(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let (scope, offsets) = (Scope::new(arguments.budget.clone()), vec![-1, 0, 1]);
    let theta = scope.value(&arguments.formula("theta")?, Guards::Assume)?;
    let levels = weighted(2, &offsets, &courant(&scope)?, &theta)?;
    Ok(Box::new(Scheme::new(offsets, levels, Some(HEAT), scope)?))
}

/// The new value is the old level's interpolant, ν points upstream.
pub(super) fn traced(arguments: &Arguments, mut offsets: Vec<i64>) -> Result<Box<dyn Shape>> {
    let scope = Scope::new(arguments.budget.clone());
    let nu = courant(&scope)?;
    let nodes: Vec<_> = offsets.iter().map(|&offset| Surd::int(offset) + &nu).collect();
    let mut old = Formula::new(0, &nodes, Data::Points)?.weights;
    if !offsets.contains(&0) {
        let place = offsets.iter().position(|&offset| offset > 0).unwrap_or(offsets.len());
        offsets.insert(place, 0);
        old.insert(place, Surd::int(0));
    }
    let levels = [identity(&offsets), old];
    Ok(Box::new(Scheme::new(offsets, levels, Some(ADVECTION), scope)?))
}

fn offsets(arguments: &Arguments) -> Result<Vec<i64>> {
    let (scope, row) = (Scope::new(arguments.budget.clone()), arguments.row("offsets"));
    distinct(&row, &scope)?;
    row.iter().map(|offset| whole(offset, &scope)).collect()
}

pub(super) fn advection(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    match offsets(arguments)? {
        offsets if offsets.len() >= 2 => traced(arguments, offsets),
        _ => Err(Error::input("too few offsets: advection needs 2 or more")),
    }
}

pub(super) fn own(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let (scope, offsets) = (Scope::new(arguments.budget.clone()), offsets(arguments)?);
    let level = |name: &str| -> Result<Vec<Surd>> {
        let row = arguments.row(name);
        if row.len() != offsets.len() {
            let (found, needed) = (row.len(), offsets.len());
            return Err(Error::input(format!("`{name}` has {found} entries for {needed} offsets"))
                .at(arguments.place(name)));
        }
        row.iter().map(|entry| scope.value(entry, Guards::Assume)).collect()
    };
    let new = match arguments.value("new") {
        Some(_) => level("new")?,
        None if offsets.contains(&0) => identity(&offsets),
        None => return Err(Error::input("without `new`, the offsets must contain 0")),
    };
    let levels = [new, level("old")?];
    Ok(Box::new(Scheme::new(offsets, levels, None, scope)?))
}

/// The numerator and denominator of a Runge-Kutta method's stability function.
fn stability_function(method: &Method, scope: &Scope) -> Result<[Poly<Rational>; 2]> {
    let name = method.request();
    if method.shape.kind() != "runge-kutta" {
        return Err(Error::input(format!("{name} is not a Runge-Kutta method")));
    }
    method.check()?;
    let unknown = |why: &str| Error::new(ErrorKind::Undecided, format!("{name} {why}"));
    // Stability near the origin turns on terms that cancel exactly.
    if method.key("digits").is_ok() {
        return Err(unknown("is known only to some digits, which cannot settle the limit"));
    }
    let rational = |value: &Value| match value {
        Value::Exact(expr) => scope.value(expr, Guards::Assume).ok()?.to_rational(),
        Value::Rounded(_) => None,
    };
    let [p, q] = ["stability_numerator", "stability_denominator"].map(|key| {
        let row = match method.property(key, None)? {
            Property::Row(row) => row.iter().map(rational).collect::<Option<Vec<_>>>(),
            _ => None,
        };
        row.map(Poly::new).ok_or_else(|| {
            unknown("has a stability function whose coefficients are not short fractions")
        })
    });
    Ok([p?, q?])
}

pub(super) fn step(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let scope = Scope::new(arguments.budget.clone());
    let difference: &Difference = arguments.method("stencil")?.shape_as("a finite difference")?;
    if difference.derivative == 0 || difference.data != Data::Points {
        return Err(Error::input("the stencil must take a derivative of point values"));
    }
    let sign = match arguments.value("sign") {
        // Advection to the right for an odd derivative, and damping for an even one.
        None if difference.derivative % 4 == 2 => 1,
        None => -1,
        Some(sign) => whole(sign, &scope).ok().filter(|sign| sign.abs() == 1).ok_or_else(|| {
            Error::input(format!("sign = {} is neither 1 nor -1", sign.brief())).at(sign.span())
        })?,
    };
    let function = stability_function(arguments.method("method")?, &scope)?;
    let line = Line::of(difference).map_err(Error::unplaced)?;
    Ok(Box::new(Step::new(&line, sign, &function, &arguments.budget)?))
}
