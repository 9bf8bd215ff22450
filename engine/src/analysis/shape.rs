//! What every kind of method can be asked.

use super::SemiIteration;
use crate::error::Result;
use crate::exact::{Precision, Rational, Rounded};
use crate::syntax::Expr;
use std::fmt;

/// A number in closed form, or its certified digits.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// An exact formula.
    Exact(Expr),
    /// The correctly rounded value.
    Rounded(Rounded),
}

impl Value {
    /// The formula as it stands, or rounded if a precision is given.
    pub(crate) fn of(expr: Expr, precision: Option<Precision>) -> Result<Self> {
        Ok(match precision {
            Some(precision) => Self::Rounded(expr.round(precision)?),
            None => Self::Exact(expr),
        })
    }

    /// The value as LaTeX, for math mode.
    pub fn to_latex(&self) -> String {
        match self {
            Self::Exact(expr) => expr.to_latex(),
            Self::Rounded(rounded) => crate::syntax::latex_rounded(&rounded.to_string()),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact(expr) => expr.fmt(f),
            Self::Rounded(rounded) => rounded.fmt(f),
        }
    }
}

/// One named part of a method.
#[derive(Clone, Debug)]
pub(crate) enum Property {
    Count(u32),
    Number(Value),
    Row(Vec<Value>),
}

impl Property {
    pub fn number(value: impl Into<Expr>, precision: Option<Precision>) -> Result<Self> {
        Value::of(value.into(), precision).map(Self::Number)
    }

    pub fn row(values: &[Rational], precision: Option<Precision>) -> Result<Self> {
        values
            .iter()
            .map(|value| Value::of(value.clone().into(), precision))
            .collect::<Result<_>>()
            .map(Self::Row)
    }
}

/// A kind of method.
pub(crate) trait Shape {
    /// The `kind` of its JSON.
    fn kind(&self) -> &'static str;

    /// The properties that its table shows, in order.
    fn keys(&self) -> Vec<&'static str>;

    /// The properties that it gives only when asked.
    fn other_keys(&self) -> Vec<&'static str> {
        Vec::new()
    }

    /// The property with one of those keys.
    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property>;

    /// How to read the table, and what was checked in making it.
    fn notes(&self) -> Result<Vec<String>>;

    fn as_iteration(&self) -> Option<&SemiIteration> {
        None
    }
}
