//! Limits of rational recurrences.
//!
//! The sequences are sorted into blocks that feed each other, and each block is settled after
//! those that feed it. `solver` lists the arguments that are tried.

mod affine;
mod certified;
mod driven;
mod explain;
mod finding;
mod fixed;
mod invariant;
mod local;
mod numeric;
mod orbit;
mod radical;
mod scalar;
mod solver;
mod spectrum;
mod system;
#[cfg(test)]
mod tests;

pub(crate) use numeric::Flow;
pub(crate) use system::{State, System};

use super::Value;
use crate::error::{Error, Result};
use crate::exact::{Budget, Precision, Rounded};
use crate::syntax::{Expr, Parser, Relation};
use std::rc::Rc;

/// The most sequences in one recurrence.
const MAX_SEQUENCES: usize = 32;

/// Sequences that are updated together from their old values.
///
/// ```
/// use derivant_engine::exact::Precision;
/// use derivant_engine::limit::{Convergence, Outcome, Recurrence};
/// let mut young = Recurrence::default();
/// young.equation("a = 1/(1 - r^2*a/4)")?.start("a = 2")?.assume("0 < r < 1")?;
/// let limits = young.limits(Precision::Digits(20))?;
/// let Outcome::Converges(limit) = &limits.sequences[0].outcome else { panic!() };
/// assert_eq!(limit.value.to_string(), "2/(1 + sqrt(1 - r^2))");
/// assert_eq!(limit.convergence, Convergence::Proved);
/// # Ok::<(), derivant_engine::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Recurrence {
    pub(crate) equations: Vec<(String, Expr)>,
    pub(crate) starts: Vec<(String, Expr)>,
    pub(crate) assumptions: Vec<Relation>,
    explain: bool,
}

/// What became of each sequence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// The sequences, in the order of their equations.
    pub sequences: Vec<Sequence>,
    /// The assumptions, with those that the equations need in order to be defined.
    pub assuming: String,
    /// The steps of the derivation, if they were asked for.
    pub steps: Vec<String>,
}

/// One sequence of a [`Recurrence`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sequence {
    /// Its name.
    pub name: String,
    /// Where it goes.
    pub outcome: Outcome,
    /// The argument for the outcome, or what stood in the way.
    pub reason: String,
}

/// Where a sequence goes.
#[derive(Clone, Debug)]
pub enum Outcome {
    /// It has this limit.
    Converges(Limit),
    /// It is shown to have no limit.
    NoLimit,
    /// Neither could be shown.
    Undecided,
}

/// A limit, and how it is approached.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limit {
    /// The value.
    pub value: Value,
    /// How much is proved.
    pub convergence: Convergence,
    /// How fast the error shrinks.
    pub rate: Rate,
}

/// How much is proved about convergence, strongest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Convergence {
    /// From the given start, for all values of the symbols that meet the assumptions.
    Proved,
    /// The same, except perhaps on a nowhere dense set of values, such as an edge of the range.
    AlmostEverywhere,
    /// Only that the limit attracts the points near it.
    Local,
}

/// How fast an error shrinks in the long run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Rate {
    /// It is zero after finitely many steps.
    Finite,
    /// Faster than any geometric sequence, with the order where it is known.
    Superlinear(Option<u32>),
    /// By this factor a step, or faster.
    Linear(Expr),
    /// By a factor that has no closed form and is at most this.
    AtMost(Rounded),
    /// More slowly than any geometric sequence.
    Sublinear,
    /// The rate was not found.
    Unknown,
}

fn bindings(text: &str) -> Result<Vec<((String, crate::error::Span), Expr)>> {
    Parser::whole(text, 0..text.len(), |parser| parser.separated(Parser::binding))
}

/// People write `a(n+1) = …` and `a_{n+1} = …`.
fn with_example(error: Error, text: &str) -> Error {
    match error.span().zip(text.find('=')) {
        Some((span, equals)) if span.start > equals => error,
        _ => error.with_help("write the new value in terms of the old, with no index: a = 1 + 1/a"),
    }
}

impl Recurrence {
    /// Adds equations such as `a = 1 + 1/a`: the new value in terms of the old ones.
    pub fn equation(&mut self, text: &str) -> Result<&mut Self> {
        for ((name, span), right) in bindings(text).map_err(|error| with_example(error, text))? {
            if self.equations.iter().any(|known| known.0 == name) || name == "pi" {
                return Err(Error::input(format!("`{name}` is already defined")).at(span));
            }
            if self.equations.len() == MAX_SEQUENCES {
                return Err(Error::limit(format!("past the limit of {MAX_SEQUENCES} sequences")));
            }
            self.equations.push((name, right.unplaced()?));
        }
        Ok(self)
    }

    /// Sets starting values, such as `a = 2`, for sequences that have equations.
    pub fn start(&mut self, text: &str) -> Result<&mut Self> {
        for ((name, span), value) in bindings(text)? {
            if self.equations.iter().all(|known| known.0 != name) {
                return Err(Error::unknown(
                    "sequence",
                    &name,
                    self.equations.iter().map(|e| &*e.0),
                )
                .at(span));
            }
            self.starts.retain(|known| known.0 != name);
            self.starts.push((name, value.unplaced()?));
        }
        Ok(self)
    }

    /// Adds assumptions about the symbols, such as `0 < r < 1`.
    pub fn assume(&mut self, text: &str) -> Result<&mut Self> {
        for relation in Relation::parse(text)? {
            relation.signs()?;
            self.assumptions.push(relation.map(Expr::unplaced)?);
        }
        Ok(self)
    }

    /// Asks for the steps of the derivation.
    pub fn explain(&mut self) -> &mut Self {
        self.explain = true;
        self
    }

    /// Finds the limits. One that has no closed form is rounded to `precision`.
    pub fn limits(&self, precision: Precision) -> Result<Limits> {
        self.limits_within(precision, &Rc::default())
    }

    pub(crate) fn limits_within(
        &self,
        precision: Precision,
        budget: &Rc<Budget>,
    ) -> Result<Limits> {
        let (limits, radical) = solver::solve(self, precision, budget)?;
        let unsettled = |limits: &Limits| {
            limits.sequences.iter().any(|s| matches!(s.outcome, Outcome::Undecided))
        };
        match radical.filter(|_| unsettled(&limits)) {
            Some(radical) => Ok(radical
                .solve(self, precision, budget)
                .ok()
                .filter(|l| !unsettled(l))
                .map(|l| Limits { assuming: limits.assuming.clone(), ..l })
                .unwrap_or(limits)),
            None => Ok(limits),
        }
    }

    /// The recurrence with values put for some of its symbols.
    pub(crate) fn at(&self, values: &[(String, Expr)]) -> Result<Self> {
        let put = |all: &[(String, Expr)]| -> Result<_> {
            all.iter().map(|(name, expr)| Ok((name.clone(), expr.substitute(values)?))).collect()
        };
        let assumptions =
            self.assumptions.iter().map(|relation| relation.map(|side| side.substitute(values)));
        Ok(Self {
            equations: put(&self.equations)?,
            starts: put(&self.starts)?,
            assumptions: assumptions.collect::<Result<_>>()?,
            explain: self.explain,
        })
    }

    /// The symbols that are not sequences.
    pub(crate) fn parameters(&self) -> Vec<String> {
        let differences: Vec<_> = self.assumptions.iter().map(Relation::difference).collect();
        let exprs = self.equations.iter().chain(&self.starts).map(|e| &e.1).chain(&differences);
        let mut symbols: std::collections::BTreeSet<_> = exprs.flat_map(Expr::symbols).collect();
        symbols.retain(|symbol| self.equations.iter().all(|e| e.0 != *symbol));
        symbols.into_iter().collect()
    }
}
