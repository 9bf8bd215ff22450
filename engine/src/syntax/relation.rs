//! Comparisons between expressions: the stuff of claims and assumptions.

use super::{Expr, Parser};
use crate::error::{Error, Result, Span};
use crate::exact::Signs;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    /// The sign of left minus right is one of these.
    Sign(Signs),
    /// The left side has the digits printed on the right.
    Digits,
}

impl Comparison {
    pub const MARKS: [(&'static str, Self); 8] = [
        ("==", Self::Sign(Signs::ZERO)),
        ("=", Self::Sign(Signs::ZERO)),
        ("!=", Self::Sign(Signs::NONZERO)),
        ("<", Self::Sign(Signs::NEGATIVE)),
        ("<=", Self::Sign(Signs::NONPOSITIVE)),
        (">", Self::Sign(Signs::POSITIVE)),
        (">=", Self::Sign(Signs::NONNEGATIVE)),
        ("~", Self::Digits),
    ];
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Relation {
    pub left: Expr,
    pub comparison: Comparison,
    pub right: Expr,
}

impl Relation {
    pub fn new(left: Expr, signs: Signs, right: Expr) -> Self {
        Self { left, comparison: Comparison::Sign(signs), right }
    }

    /// Reads chains such as `0 < a < b, c != 0`.
    pub fn parse(text: &str) -> Result<Vec<Self>> {
        Parser::whole(text, 0..text.len(), Parser::relations)
    }

    /// The signs allowed to left minus right, for a relation that is used as an assumption.
    pub fn signs(&self) -> Result<Signs> {
        match self.comparison {
            Comparison::Sign(signs) => Ok(signs),
            Comparison::Digits => Err(Error::input("`~` cannot be assumed").at(self.span())),
        }
    }

    pub fn span(&self) -> Option<Span> {
        let (left, right) = (self.left.span()?, self.right.span()?);
        (left.start <= right.end).then_some(left.start..right.end)
    }

    pub fn difference(&self) -> Expr {
        self.left.clone() - self.right.clone()
    }

    /// The same comparison of what `f` makes of each side.
    pub fn map(&self, mut f: impl FnMut(&Expr) -> Result<Expr>) -> Result<Self> {
        Ok(Self { left: f(&self.left)?, comparison: self.comparison, right: f(&self.right)? })
    }

    /// The relations as one text, with those that continue each other joined into chains.
    pub fn describe(relations: &[Self]) -> String {
        let (mut text, mut last) = (String::new(), None);
        for relation in relations {
            if last != Some(&relation.left) {
                text +=
                    &format!("{}{}", if last.is_some() { ", " } else { "" }, relation.left.brief());
            }
            text += &format!(" {} {}", relation.comparison, relation.right.brief());
            last = Some(&relation.right);
        }
        text
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(Self::MARKS.iter().find(|mark| mark.1 == *self).map_or("?", |mark| mark.0))
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.left.brief(), self.comparison, self.right.brief())
    }
}
