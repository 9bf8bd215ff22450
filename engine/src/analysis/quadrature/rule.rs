//! Quadrature rules: the integral of w f over an interval, as Σ wⱼ f(xⱼ).
//!
//! A rule has degree d when it is exact for polynomials of degree d. Its error constant is the
//! integral minus the sum, for x^(d+1)/(d+1)!.

use super::formula::{affine, is_number, over_factorial, scaled, sign, tidy, times};
use super::{Density, Support, Weight};
use crate::analysis::{Doubt, Property, Shape, Value};
use crate::error::{Error, Result};
use crate::exact::{Decimal, Int, Limit, Precision, Rational, Ring, Rounded, report_progress};
use crate::syntax::{Expr, Relation};
use std::cmp::Ordering;

/// The most digits in all the nodes together.
const MAX_ROW_DIGITS: u64 = 20_000_000;

#[derive(Clone)]
pub(crate) struct Rule {
    /// Ascending.
    pub nodes: Vec<Expr>,
    pub weights: Vec<Expr>,
    pub degree: u32,
    /// Without it, the degree may be higher.
    pub error_constant: Option<Expr>,
    /// Whether the error is the constant times a value of the derivative, for every smooth f.
    pub mean_value: bool,
    pub support: Support,
    pub density: Density,
    /// Whether the rule is its own mirror image.
    pub symmetric: bool,
    pub embedded: Option<Embedded>,
    /// For Romberg's method, each diagonal entry of the table in terms of the trapezoid sums.
    pub extrapolation: Vec<Vec<Expr>>,
    pub remarks: Vec<String>,
}

/// A rule of lower degree on some of the same nodes.
#[derive(Clone)]
pub(crate) struct Embedded {
    /// Zero at the nodes that it does not use.
    pub weights: Vec<Expr>,
    pub degree: u32,
}

impl Rule {
    /// A rule from what it is for the mass 1: its weights, and its error on x^(degree + 1).
    pub fn new(
        weight: &Weight,
        nodes: Vec<Expr>,
        shares: &[Expr],
        (degree, error): (usize, Option<Expr>),
    ) -> Self {
        let degree = degree as u32;
        let assuming = Relation::describe(&weight.assumptions);
        Self {
            nodes,
            weights: scaled(&weight.mass, shares),
            degree,
            error_constant: error.map(|e| times(&over_factorial(&e, degree + 1), &weight.mass)),
            mean_value: false,
            support: weight.support.clone(),
            density: weight.density.clone(),
            symmetric: false,
            embedded: None,
            extrapolation: Vec::new(),
            remarks: (!assuming.is_empty())
                .then(|| format!("assuming {assuming}"))
                .into_iter()
                .collect(),
        }
    }

    /// The degree of a rule in fractions for the weight 1/2 on [-1, 1], and its next error.
    pub fn accuracy(nodes: &[Rational], shares: &[Rational]) -> Result<(usize, Option<Expr>)> {
        let (points, spacing) = Rational::over_common_denominator(nodes);
        let (mut terms, mut denominator) = Rational::over_common_denominator(shares);
        let mut power = 0_usize;
        loop {
            // The integral of x^power is 1/(power + 1), or 0.
            let (integral, parts) =
                (Int::int(power.is_multiple_of(2).into()), Int::from(power + 1));
            let defect = integral * &denominator
                - terms.iter().fold(Int::default(), |sum, t| sum + t) * &parts;
            if !defect.is_zero() {
                let error = Rational::new(defect, denominator * parts)?;
                return Ok((power.saturating_sub(1), Some(error.into())));
            }
            terms.iter_mut().zip(&points).for_each(|(term, point)| *term = point * &*term);
            (denominator, power) = (denominator * &spacing, power + 1);
        }
    }

    /// Adds a warning for each way in which the rule is worse than a Gauss rule could be.
    pub fn with_warnings(mut self) -> Self {
        if self.weights.iter().any(|weight| sign(weight) == Some(Ordering::Less)) {
            let warning = "warning: some weights are negative, so the rule amplifies errors in f";
            self.remarks.push(warning.to_owned());
        }
        let outermost = [self.nodes.first(), self.nodes.last()];
        if outermost.into_iter().flatten().any(|x| self.support.excludes(x)) {
            self.remarks.push("warning: some nodes are outside the interval".to_owned());
        }
        self
    }

    /// The rule moved to [`low`, `high`] by an affine map, which carries the weight with it.
    pub fn moved(&self, low: &Expr, high: &Expr) -> Result<Self> {
        let [a, b] = self.support.finite().ok_or_else(|| {
            Error::input(format!("a rule on {} cannot move to a finite interval", self.support))
        })?;
        if a == low && b == high {
            return Ok(self.clone());
        }
        let is_closed = self.nodes.iter().chain(&self.weights).all(Expr::is_closed_form);
        if !(is_closed || is_number(low) && is_number(high)) {
            return Err(Error::input(
                "this rule has no closed form, so its interval cannot hold symbols",
            ));
        }
        let factor = tidy((high.clone() - low.clone()) / (b.clone() - a.clone()));
        let offset = tidy(low.clone() - times(&factor, a));
        let density = match &self.density {
            Density::Formula(formula) => {
                let old = tidy((Expr::symbol("x") - offset.clone()) / factor.clone());
                Density::Formula(formula.substitute(&[("x".to_owned(), old)])?)
            }
            Density::Words(words) => {
                Density::Words(format!("{words}, moved from {}", self.support))
            }
        };
        // A high power of a fraction is long, and would be only rounded.
        let power = factor.clone().power(self.degree + 2);
        let error = |constant: &Expr| match constant.is_closed_form() {
            true => times(&tidy(power.clone()), constant),
            false => Expr::product(vec![power.clone(), constant.clone()]),
        };
        Ok(Self {
            nodes: affine(&offset, &factor, &self.nodes),
            weights: scaled(&factor, &self.weights),
            error_constant: self.error_constant.as_ref().map(error),
            support: Support([Some(low.clone()), Some(high.clone())]),
            density,
            embedded: self.embedded.as_ref().map(|Embedded { weights, degree }| Embedded {
                weights: scaled(&factor, weights),
                degree: *degree,
            }),
            ..self.clone()
        })
    }
}

/// A row's values. An entry that repeats or negates its mirror image is not rounded again.
fn mirrored_row(
    task: &'static str,
    row: &[Expr],
    precision: Option<Precision>,
) -> Result<Property> {
    let most = Limit::Digits.of(MAX_ROW_DIGITS);
    if let Some(Precision::Digits(digits)) = precision
        && u64::from(digits) * row.len() as u64 > most
    {
        let error = format!(
            "{} {task} of {digits} digits are past the limit of {most} digits in all",
            row.len()
        );
        return Err(Error::limit(error).with_help(Limit::Digits.advice()));
    }
    let mut values: Vec<Value> = Vec::with_capacity(row.len());
    for (k, entry) in row.iter().enumerate().rev() {
        report_progress(task, values.len(), row.len());
        let image = &row[row.len() - 1 - k];
        let known = match values.get(k) {
            Some(value) if entry == image => Some(value.clone()),
            Some(Value::Rounded(value)) if entry.after_minus().as_ref() == Some(image) => {
                negated(value).map(Value::Rounded)
            }
            _ => None,
        };
        values.push(known.map_or_else(|| Value::of(entry.clone(), precision), Ok)?);
    }
    values.reverse();
    Ok(Property::Row(values))
}

fn negated(value: &Rounded) -> Option<Rounded> {
    match value {
        Rounded::F64(x) if *x != 0.0 => Some(Rounded::F64(-x)),
        Rounded::Decimal(Decimal { digits, exponent }) => {
            Some(Rounded::Decimal(Decimal { digits: -digits, exponent: *exponent }))
        }
        _ => None,
    }
}

impl Shape for Rule {
    fn kind(&self) -> &'static str {
        "quadrature"
    }

    fn keys(&self) -> Vec<&'static str> {
        let nested = self.embedded.is_some();
        let keys = [
            ("nodes", true),
            ("weights", true),
            ("weights_embedded", nested),
            ("extrapolation", !self.extrapolation.is_empty()),
            ("interval", true),
            ("weight", true),
            ("degree", true),
            ("order", true),
            ("embedded_degree", nested),
            ("error_constant", self.error_constant.is_some()),
        ];
        keys.into_iter().filter_map(|(key, present)| present.then_some(key)).collect()
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        match (key, &self.embedded, &self.error_constant) {
            ("nodes", ..) => mirrored_row("nodes", &self.nodes, precision),
            ("weights", ..) => mirrored_row("weights", &self.weights, precision),
            ("weights_embedded", Some(rule), _) => {
                mirrored_row("weights", &rule.weights, precision)
            }
            ("embedded_degree", Some(rule), _) => Ok(Property::Count(rule.degree)),
            ("extrapolation", ..) => Property::matrix(&self.extrapolation, precision),
            ("interval", ..) => self.support.property(precision),
            ("weight", ..) => Ok(Property::Text(self.density.to_string())),
            ("degree", ..) => Ok(Property::Count(self.degree)),
            ("order", ..) => Ok(Property::Count(self.degree + 1)),
            ("error_constant", _, Some(constant)) => Property::number(constant.clone(), precision),
            _ => Err(Error::unknown("property", key, self.keys())),
        }
    }

    fn doubt(&self, key: &str) -> Option<Doubt> {
        let is_sharp = self.error_constant.as_ref().is_some_and(|constant| !constant.is_zero());
        (["degree", "order"].contains(&key) && !is_sharp).then_some(Doubt::Inexact)
    }

    fn notes(&self) -> Result<Vec<String>> {
        let (next, integrand) =
            (self.degree + 1, if self.density.is_one() { "f" } else { "weight * f" });
        let sum =
            format!("integral of {integrand} over {} = sum weights[j] f(nodes[j])", self.support);
        let mut notes = match self.error_constant {
            Some(_) if self.mean_value => vec![format!("{sum} + error_constant * f^({next})(xi)")],
            Some(_) => vec![
                format!("{sum} + error"),
                format!("error_constant is the error for f = x^{next}/{next}!"),
            ],
            None => vec![
                format!("{sum} + error"),
                format!(
                    "the degree is at least {}: the error for x^{next} is not known",
                    self.degree
                ),
            ],
        };
        notes.extend(self.remarks.iter().cloned());
        Ok(notes)
    }
}
