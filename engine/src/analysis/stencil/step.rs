//! The largest stable step of a Runge-Kutta method on a difference in space.
//!
//! A step multiplies a mode by R(νλ), where λ is what the difference multiplies it by.

use super::Line;
use super::range::{Margin, Range, cosine_sum, squared_modulus};
use super::scheme::{dense, limit};
use crate::analysis::{Property, Shape};
use crate::error::{Error, Result};
use crate::exact::{Budget, Poly, Precision, Rational, Ring};
use crate::syntax::{Expr, Function, Guards, Scope};
use std::rc::Rc;

/// The most that the degree of R times the width of a lopsided stencil may be.
const MAX_WIDTH: usize = 24;

type Real = Poly<Rational>;

pub struct Step {
    derivative: usize,
    sign: i64,
    limit: Option<Expr>,
}

fn first_limit(margin: &Margin, budget: &Rc<Budget>) -> Result<Option<Expr>> {
    Range::new(margin, budget)?.limit()
}

/// One over the greatest value of a polynomial on [-1, 1], if that is positive.
fn inverse_peak(poly: &Real, budget: &Rc<Budget>) -> Result<Option<Expr>> {
    let times_nu = poly.map(|c| Poly::new(vec![Rational::int(0), c.clone()]));
    first_limit(&(Margin::int(1) - &times_nu), budget)
}

/// How far from 0 the method is stable along the real or the imaginary axis. `product(f)` is |f|²
/// there, as a polynomial in the distance.
fn along_axis(
    [p, q]: &[Real; 2],
    product: impl Fn(&Real) -> Real,
    budget: &Rc<Budget>,
) -> Result<Option<Expr>> {
    first_limit(&Poly::new(vec![product(q) - &product(p)]), budget)
}

fn times(a: Option<Expr>, b: Option<Expr>, budget: &Rc<Budget>) -> Result<Option<Expr>> {
    let (Some(a), Some(b)) = (a, b) else { return Ok(None) };
    if a.to_rational().is_some_and(|a| a.is_zero()) {
        return Ok(Some(a));
    }
    let (product, scope) = (Expr::product(vec![a, b]), Scope::new(budget.clone()));
    Ok(Some(match product.is_closed_form() {
        true => scope.closed_form(&scope.value(&product, Guards::Require)?)?,
        false => product,
    }))
}

/// `row` is centred, and `function` is P and Q.
fn largest(row: &[Rational], function: &[Real; 2], budget: &Rc<Budget>) -> Result<Option<Expr>> {
    let (reach, minus) = (row.len() / 2, Rational::int(-1));
    let mirrored =
        |sign: i64| row.iter().zip(row.iter().rev()).all(|(a, b)| *a == Rational::int(sign) * b);
    // With symmetry the λ fill a segment of an axis from 0, and only its far end matters.
    if mirrored(-1) {
        let on_imaginary = |f: &Real| {
            let even = f.dilate(&minus) * f;
            let turned = even.coefficients().iter().enumerate();
            Poly::new(turned.map(|(k, c)| if k % 4 == 2 { -c } else { c.clone() }).collect())
        };
        let peak = inverse_peak(&squared_modulus(row), budget)?.map(|x| Function::Sqrt.of(x));
        return times(along_axis(function, on_imaginary, budget)?, peak, budget);
    }
    if mirrored(1) {
        let halves = row[reach..].iter().enumerate();
        let doubled: Vec<_> = halves.map(|(k, w)| if k > 0 { w + w } else { w.clone() }).collect();
        let lambda = cosine_sum(&doubled);
        match (inverse_peak(&lambda, budget)?, inverse_peak(&-lambda, budget)?) {
            (None, peak) => {
                let axis = along_axis(function, |f| f.dilate(&minus).power(2), budget)?;
                return times(axis, peak, budget);
            }
            (peak, None) => {
                return times(along_axis(function, |f| f.power(2), budget)?, peak, budget);
            }
            _ => {}
        }
    }
    let live = |w: &Rational| !w.is_zero();
    let first = row.iter().position(live).unwrap_or(reach).min(reach);
    let last = row.iter().rposition(live).unwrap_or(reach).max(reach);
    let degree = function[0].degree().max(function[1].degree());
    if degree * (last - first) > MAX_WIDTH {
        return Err(Error::limit(format!(
            "the degree {degree} of the stability function times the stencil's width {} is past \
             the limit of {MAX_WIDTH}",
            last - first
        )));
    }
    // Polynomials in exp(iξ), whose powers do not change a modulus.
    let times_nu = row[first..=last].iter().map(|w| Poly::new(vec![Rational::int(0), w.clone()]));
    let top: Margin = Poly::new(times_nu.collect());
    let bottom: Margin = Poly::with_root(&Real::int(0)).power((reach - first) as u32);
    let [old, new] = function.each_ref().map(|f| {
        let level = f.map(|c| Poly::new(vec![c.clone()])).compose(&top, &bottom, degree);
        squared_modulus(level.coefficients())
    });
    first_limit(&(new - &old), budget)
}

impl Step {
    /// For ∂u/∂t = `sign` times a derivative of u, and the stability function P/Q.
    pub fn new(line: &Line, sign: i64, function: &[Real; 2], budget: &Rc<Budget>) -> Result<Self> {
        let reach = line.offsets.iter().map(|offset| offset.abs()).max().unwrap_or(0);
        let signed = line.weights.iter().map(|w| Rational::int(sign) * w);
        let padded: Vec<_> = signed.chain([0, 0].map(Rational::int)).collect();
        let row = dense(&[&line.offsets[..], &[-reach, reach]].concat(), &padded);
        Ok(Self { derivative: line.derivative, sign, limit: largest(&row, function, budget)? })
    }
}

impl Shape for Step {
    fn kind(&self) -> &'static str {
        "stable-step"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["limit", "derivative", "sign"]
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        match key {
            "derivative" => Ok(Property::Count(self.derivative as u32)),
            "sign" => Property::number(Expr::int(self.sign), precision),
            _ => limit(self.limit.clone(), precision),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        let (m, sign) = (self.derivative, if self.sign < 0 { "-" } else { "" });
        Ok(vec![format!(
            "for u_t = {sign}a u_{} with a > 0 and no boundaries, no mode grows while \
             a dt / h^{m} <= limit",
            "x".repeat(m)
        )])
    }
}
