//! What every kind of method can be asked.

use super::figure::Figure;
use crate::error::Result;
use crate::exact::{Precision, Rounded};
use crate::syntax::{Expr, Relation};
use std::any::Any;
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
    /// The digits of a number that has no closed form, unless others are asked for.
    pub const DIGITS: Precision = Precision::Digits(20);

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
    Flag(bool),
    Text(String),
    Number(Value),
    Row(Vec<Value>),
    Matrix(Vec<Vec<Value>>),
    /// Things with the same named parts, such as the lines of a ranking.
    Records(Vec<Vec<(&'static str, Property)>>),
}

fn values<T: Clone + Into<Expr>>(row: &[T], precision: Option<Precision>) -> Result<Vec<Value>> {
    row.iter().map(|value| Value::of(value.clone().into(), precision)).collect()
}

impl Property {
    pub fn number(value: impl Into<Expr>, precision: Option<Precision>) -> Result<Self> {
        Value::of(value.into(), precision).map(Self::Number)
    }

    pub fn row<T: Clone + Into<Expr>>(row: &[T], precision: Option<Precision>) -> Result<Self> {
        values(row, precision).map(Self::Row)
    }

    pub fn matrix(rows: &[Vec<Expr>], precision: Option<Precision>) -> Result<Self> {
        rows.iter().map(|row| values(row, precision)).collect::<Result<_>>().map(Self::Matrix)
    }

    /// The property with digits in place of each number that has no closed form.
    pub fn printable(self) -> Result<Self> {
        let value = |value| match value {
            Value::Exact(expr) if !expr.is_closed_form() => Value::of(expr, Some(Value::DIGITS)),
            value => Ok(value),
        };
        let row = |row: Vec<Value>| row.into_iter().map(value).collect::<Result<_>>();
        let record = |parts: Vec<(_, Self)>| {
            parts.into_iter().map(|(key, part)| Ok((key, part.printable()?))).collect()
        };
        Ok(match self {
            Self::Number(x) => Self::Number(value(x)?),
            Self::Row(xs) => Self::Row(row(xs)?),
            Self::Matrix(rows) => Self::Matrix(rows.into_iter().map(row).collect::<Result<_>>()?),
            Self::Records(all) => {
                Self::Records(all.into_iter().map(record).collect::<Result<_>>()?)
            }
            other => other,
        })
    }
}

/// Why a property's value cannot stand in a proof.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Doubt {
    /// It is what a table has to its printed digits, which is all that the table can mean.
    Printed,
    /// It is close to the true value, or is a lower bound on it.
    Inexact,
}

/// A kind of method.
pub(crate) trait Shape: Any {
    /// The `kind` of its JSON.
    fn kind(&self) -> &'static str;

    /// The properties that its table shows, in order.
    fn keys(&self) -> Vec<&'static str>;

    /// The properties that its analysis shows, in order.
    fn analysis_keys(&self) -> Vec<&'static str> {
        self.keys()
    }

    /// The properties that it gives only when asked.
    fn other_keys(&self) -> Vec<&'static str> {
        Vec::new()
    }

    /// The property with one of those keys. Without a precision every number in it is exact,
    /// though it may be a certified one.
    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property>;

    /// Why that property is not known exactly, if it is not.
    fn doubt(&self, _key: &str) -> Option<Doubt> {
        None
    }

    /// How to read the table, and what was checked in making it.
    fn notes(&self) -> Result<Vec<String>>;

    /// How to read the analysis.
    fn analysis_notes(&self) -> Result<Vec<String>> {
        self.notes()
    }

    /// What its derivation assumed of the symbols, beyond the family's range.
    fn conditions(&self) -> Vec<Relation> {
        Vec::new()
    }

    /// Why it should not be trusted, for a table that a user gave.
    fn objection(&self) -> Option<&crate::Error> {
        None
    }

    /// Its plot, if its kind has one.
    #[cfg_attr(not(feature = "plot"), allow(dead_code))]
    fn figure(&self) -> Result<Option<Figure>> {
        Ok(None)
    }
}
