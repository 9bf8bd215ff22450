//! What every iteration can be asked: its parameters, its rate, the steps that it needs, and its
//! error polynomial with that polynomial's maximum on the spectrum.

use super::sketch::{self, Sketch};
use super::{Envelope, exceeds};
use crate::analysis::figure::Figure;
use crate::analysis::limit::Recurrence;
use crate::analysis::{Property, Shape, Value};
use crate::error::{Error, Result};
use crate::exact::Precision;
use crate::syntax::{Expr, Relation};
use std::any::Any;

/// The most steps for which the polynomial and the row of maxima are shown unasked, and at all.
const SHOWN_STEPS: usize = 16;
const MAX_LISTED_STEPS: usize = 256;

/// One form of step, with its constants.
pub(crate) trait Scheme: Any {
    /// The properties that its table shows.
    fn keys(&self) -> Vec<&'static str>;

    fn other_keys(&self) -> Vec<&'static str> {
        Vec::new()
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property>;

    fn notes(&self) -> Result<Vec<String>>;

    /// What the error polynomial and the count of steps mean.
    fn error_note(&self) -> String;

    /// What the derivation assumed of the symbols, beyond the family's range.
    fn conditions(&self) -> Vec<Relation> {
        Vec::new()
    }

    /// The recurrence that its constants come from.
    fn recurrence(&self) -> Option<&Recurrence> {
        None
    }

    /// The bounds on the spectrum that it was made for.
    fn bounds(&self) -> Vec<Expr>;

    fn envelope(&self) -> Result<Envelope>;

    /// The length of its cycle, if its error polynomial is that of a whole one.
    fn cycle(&self) -> Option<usize> {
        None
    }

    /// The error polynomial's coefficients, from the constant term.
    fn polynomial(&self, steps: usize) -> Result<Vec<Expr>>;

    /// Its greatest magnitude on the spectrum, after at least one step.
    fn maximum(&self, steps: usize) -> Result<Expr>;

    fn sketch(&self, steps: usize) -> Result<Sketch>;
}

pub(crate) struct Iteration {
    pub scheme: Box<dyn Scheme>,
    /// The factor by which the error is to shrink, and whether the request names it.
    pub reduction: (Expr, bool),
    /// The steps after which the error polynomial is taken, unless the scheme is a cycle.
    pub after: usize,
}

/// Fails if one of `parameters` is a symbol.
pub(super) fn require_numbers(parameters: &[Expr], why: &str) -> Result<()> {
    parameters.iter().flat_map(Expr::symbols).next().map_or(Ok(()), |name| {
        Err(Error::input(format!("`{name}` has no value, and {why}"))
            .with_help(format!("give a number for `{name}`")))
    })
}

/// A number of steps or products, if it could be counted.
pub(super) fn count(count: Option<u64>) -> Property {
    match count.map(|count| (u32::try_from(count), i64::try_from(count))) {
        Some((Ok(count), _)) => Property::Count(count),
        Some((_, Ok(count))) => Property::Number(Value::Exact(Expr::int(count))),
        _ => Property::Text("more than 1e14".to_owned()),
    }
}

impl Iteration {
    pub fn scheme_as<T: Scheme>(&self) -> Option<&T> {
        (&*self.scheme as &dyn Any).downcast_ref()
    }

    /// Fails if a bound on the spectrum is still a symbol.
    pub fn require_numbers(&self, why: &str) -> Result<()> {
        require_numbers(&self.scheme.bounds(), why)
    }

    fn is_numeric(&self) -> bool {
        self.require_numbers("").is_ok() && self.reduction.0.symbols().is_empty()
    }

    pub fn steps_needed(&self) -> Result<Option<u64>> {
        let (envelope, reduction) = (self.scheme.envelope()?, &self.reduction.0);
        require_numbers(&[envelope.rate.clone(), reduction.clone()], "a count of steps needs one")?;
        envelope.steps_needed(reduction)
    }

    fn steps(&self) -> usize {
        self.scheme.cycle().unwrap_or(self.after)
    }

    fn listed_steps(&self, what: &str) -> Result<usize> {
        match self.steps() {
            steps @ ..=MAX_LISTED_STEPS => Ok(steps),
            steps => Err(Error::limit(format!(
                "{what} for {steps} steps is past the limit of {MAX_LISTED_STEPS}"
            ))
            .with_help("`error_maximum` alone has no such limit")),
        }
    }

    /// The maxima after 0, 1, … steps.
    fn maxima(&self) -> Result<Vec<Expr>> {
        let later = (1..=self.listed_steps("a row of maxima")?).map(|k| self.scheme.maximum(k));
        [Ok(Expr::int(1))].into_iter().chain(later).collect()
    }

    fn steps_key(&self) -> &'static str {
        if self.is_numeric() { "steps_needed" } else { "steps_estimate" }
    }
}

impl Shape for Iteration {
    fn kind(&self) -> &'static str {
        "iteration"
    }

    fn keys(&self) -> Vec<&'static str> {
        self.scheme.keys().into_iter().chain(self.reduction.1.then(|| self.steps_key())).collect()
    }

    fn analysis_keys(&self) -> Vec<&'static str> {
        let (short, numeric) = (self.steps() <= SHOWN_STEPS, self.is_numeric());
        let rows = short && numeric && self.scheme.cycle().is_none();
        let shown = [
            ("rate_per_product", self.scheme.envelope().is_ok_and(|e| e.span * e.products > 1)),
            ("reduction", true),
            (self.steps_key(), true),
            ("products_needed", numeric),
            ("error_polynomial", short),
            ("error_maximum", numeric || self.scheme.maximum(self.steps()).is_ok()),
            ("error_maxima", rows),
            ("maxima_decrease", rows),
        ];
        let shown = shown.into_iter().filter_map(|(key, shown)| shown.then_some(key));
        self.scheme.keys().into_iter().chain(shown).collect()
    }

    fn other_keys(&self) -> Vec<&'static str> {
        let mut keys = self.scheme.other_keys();
        keys.extend(["rate_per_product", "steps_needed", "steps_estimate", "products_needed"]);
        keys.extend(["error_polynomial", "error_maximum"]);
        if self.scheme.cycle().is_none() {
            keys.extend(["error_maxima", "maxima_decrease"]);
        }
        keys
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        let (scheme, reduction) = (&self.scheme, &self.reduction.0);
        match key {
            "reduction" => Property::number(reduction.clone(), precision),
            "rate_per_product" => {
                Property::number(scheme.envelope()?.rate_per_product()?, precision)
            }
            "steps_estimate" => {
                Property::number(scheme.envelope()?.steps_estimate(reduction), precision)
            }
            "steps_needed" => Ok(count(self.steps_needed()?)),
            "products_needed" => {
                let each = u64::from(scheme.envelope()?.products);
                Ok(count(self.steps_needed()?.map(|steps| steps * each)))
            }
            "error_polynomial" => {
                Property::row(&scheme.polynomial(self.listed_steps("a polynomial")?)?, precision)
            }
            "error_maximum" => Property::number(scheme.maximum(self.steps())?, precision),
            "error_maxima" => Property::row(&self.maxima()?, precision),
            "maxima_decrease" => {
                self.require_numbers("the maxima are compared as numbers")?;
                let maxima = self.maxima()?;
                let mut falls = maxima.windows(2).map(|pair| exceeds(&pair[0], &pair[1]));
                falls.find(|falls| *falls != Ok(true)).unwrap_or(Ok(true)).map(Property::Flag)
            }
            _ => scheme.property(key, precision),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        self.scheme.notes()
    }

    fn analysis_notes(&self) -> Result<Vec<String>> {
        let steps = self.steps();
        let polynomial = format!(
            "error_polynomial, from its constant term, and error_maximum, on the spectrum, are for {steps} step{}",
            if steps == 1 { "" } else { "s" }
        );
        Ok([self.notes()?, vec![self.scheme.error_note(), polynomial]].concat())
    }

    fn conditions(&self) -> Vec<Relation> {
        self.scheme.conditions()
    }

    fn figure(&self) -> Result<Option<Figure>> {
        self.require_numbers("a plot needs one")?;
        let steps = self.scheme.cycle().map_or_else(|| self.listed_steps("a plot"), Ok)?;
        Ok(sketch::figure(&[("error polynomial".to_owned(), self.scheme.sketch(steps)?)]))
    }
}
