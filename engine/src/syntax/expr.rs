//! The expression tree.

use super::certified::Certified;
use crate::error::{Error, Result, Span};
use crate::exact::{Decimal, Rational, Ring};
use std::collections::BTreeSet;
use std::sync::Arc;

/// How deeply an expression may nest. It bounds every recursion over a tree.
pub const MAX_DEPTH: usize = 200;

/// How many nodes an expression may have, once its definitions are put in.
const MAX_SIZE: usize = 200_000;

/// A formula. It prints as plain text that reads back, or as LaTeX.
///
/// ```
/// use derivant_engine::Expr;
/// let young: Expr = "2/(1+sqrt(1-rho^2))".parse()?;
/// assert_eq!(young.to_string(), "2/(1 + sqrt(1 - rho^2))");
/// assert_eq!(young.to_latex(), r"\frac{2}{1 + \sqrt{1 - \rho^{2}}}");
/// # Ok::<(), derivant_engine::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Expr {
    kind: Arc<Kind>,
    span: Option<Span>,
    depth: usize,
    size: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    /// A number, with its digits if it was written as a decimal.
    Number(Rational, Option<Decimal>),
    Symbol(String),
    Pi,
    /// A number with no closed form. No text reads as one.
    Certified(Certified),
    Negative(Expr),
    Sum(Vec<Expr>),
    Product(Vec<Expr>),
    Quotient(Expr, Expr),
    Power(Expr, Expr),
    Apply(Function, Expr),
    /// The greater of two.
    Max(Expr, Expr),
    /// A request, or a function that a claims file defines.
    Call(String, Vec<Argument>),
    List(Vec<Expr>),
    Property(Expr, String),
    Index(Expr, Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Argument {
    pub name: Option<(String, Span)>,
    pub value: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Sqrt,
    Abs,
    Exp,
    Ln,
    Sin,
    Cos,
    Atan,
    Asin,
    Tan,
    Acos,
    Sinh,
    Cosh,
    Tanh,
}

impl Function {
    pub const NAMES: [(&'static str, Self); 13] = [
        ("sqrt", Self::Sqrt),
        ("abs", Self::Abs),
        ("exp", Self::Exp),
        ("ln", Self::Ln),
        ("sin", Self::Sin),
        ("cos", Self::Cos),
        ("atan", Self::Atan),
        ("asin", Self::Asin),
        ("tan", Self::Tan),
        ("acos", Self::Acos),
        ("sinh", Self::Sinh),
        ("cosh", Self::Cosh),
        ("tanh", Self::Tanh),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }

    pub fn of(self, argument: Expr) -> Expr {
        Kind::Apply(self, argument).into()
    }

    /// The function at `x` in terms of more basic ones, for those that have such a definition.
    pub fn definition(self, x: &Expr) -> Option<Expr> {
        let (exp, two) = (|| Self::Exp.of(x.clone()), || Expr::int(2));
        let reciprocal = || Expr::int(1) / exp();
        Some(match self {
            Self::Tan => Self::Sin.of(x.clone()) / Self::Cos.of(x.clone()),
            Self::Acos => Expr::from(Kind::Pi) / two() - Self::Asin.of(x.clone()),
            Self::Sinh => (exp() - reciprocal()) / two(),
            Self::Cosh => (exp() + reciprocal()) / two(),
            Self::Tanh => (exp() - reciprocal()) / (exp() + reciprocal()),
            _ => return None,
        })
    }
}

impl Kind {
    fn children(&self) -> Vec<&Expr> {
        match self {
            Self::Number(..) | Self::Symbol(_) | Self::Pi | Self::Certified(_) => Vec::new(),
            Self::Negative(a) | Self::Apply(_, a) | Self::Property(a, _) => vec![a],
            Self::Quotient(a, b) | Self::Power(a, b) | Self::Max(a, b) | Self::Index(a, b) => {
                vec![a, b]
            }
            Self::Sum(all) | Self::Product(all) | Self::List(all) => all.iter().collect(),
            Self::Call(_, arguments) => arguments.iter().map(|a| &a.value).collect(),
        }
    }

    fn children_mut(&mut self) -> Vec<&mut Expr> {
        match self {
            Self::Number(..) | Self::Symbol(_) | Self::Pi | Self::Certified(_) => Vec::new(),
            Self::Negative(a) | Self::Apply(_, a) | Self::Property(a, _) => vec![a],
            Self::Quotient(a, b) | Self::Power(a, b) | Self::Max(a, b) | Self::Index(a, b) => {
                vec![a, b]
            }
            Self::Sum(all) | Self::Product(all) | Self::List(all) => all.iter_mut().collect(),
            Self::Call(_, arguments) => arguments.iter_mut().map(|a| &mut a.value).collect(),
        }
    }
}

impl From<Kind> for Expr {
    fn from(kind: Kind) -> Self {
        let children = kind.children();
        let depth = 1 + children.iter().map(|child| child.depth).max().unwrap_or(0);
        let size = children.iter().fold(1_usize, |size, child| size.saturating_add(child.size));
        Self { kind: Arc::new(kind), span: None, depth, size }
    }
}

impl From<Rational> for Expr {
    fn from(value: Rational) -> Self {
        Kind::Number(value, None).into()
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

impl Expr {
    /// The limit on [`Self::size`].
    pub(crate) const MAX_SIZE: u64 = MAX_SIZE as u64;

    pub(crate) fn int(n: i64) -> Self {
        Rational::int(n).into()
    }

    pub(crate) fn symbol(name: &str) -> Self {
        Kind::Symbol(name.to_owned()).into()
    }

    /// A sum that is not wrapped when it has one term or none.
    pub(crate) fn sum(mut terms: Vec<Self>) -> Self {
        if terms.len() > 1 {
            Kind::Sum(terms).into()
        } else {
            terms.pop().unwrap_or_else(|| Self::int(0))
        }
    }

    /// A product that is not wrapped when it has one factor or none.
    pub(crate) fn product(mut factors: Vec<Self>) -> Self {
        if factors.len() > 1 {
            Kind::Product(factors).into()
        } else {
            factors.pop().unwrap_or_else(|| Self::int(1))
        }
    }

    pub(crate) fn power(self, n: u32) -> Self {
        if n == 1 { self } else { Kind::Power(self, Self::int(n.into())).into() }
    }

    pub(crate) fn kind(&self) -> &Kind {
        &self.kind
    }

    pub(crate) fn children(&self) -> Vec<&Self> {
        self.kind.children()
    }

    /// How many nodes it has.
    pub(crate) fn size(&self) -> u64 {
        self.size as u64
    }

    /// Whether it, or any part of it, passes `test`.
    pub(crate) fn contains(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.children().into_iter().any(|child| child.contains(test))
    }

    pub(crate) fn mentions(&self, symbol: &str) -> bool {
        self.contains(&|part| matches!(part.kind(), Kind::Symbol(name) if name == symbol))
    }

    pub(crate) fn span(&self) -> Option<Span> {
        self.span.clone()
    }

    pub(crate) fn with_span(self, span: impl Into<Option<Span>>) -> Self {
        Self { span: span.into(), ..self }
    }

    /// The expression, unless it is past the limit on nesting or on size.
    pub(crate) fn within_limits(self) -> Result<Self> {
        if self.depth > MAX_DEPTH {
            Err(too_deep().at(self.span))
        } else if self.size > MAX_SIZE {
            Err(Error::limit(format!("the expression is past the limit of {MAX_SIZE} terms"))
                .at(self.span))
        } else {
            Ok(self)
        }
    }

    /// The value, if the expression is written as one rational number.
    pub fn to_rational(&self) -> Option<Rational> {
        match self.kind() {
            Kind::Number(value, _) => Some(value.clone()),
            Kind::Negative(inner) => inner.to_rational().map(|value| -value),
            Kind::Quotient(a, b) => {
                crate::exact::Field::over(&a.to_rational()?, &b.to_rational()?).ok()
            }
            _ => None,
        }
    }

    /// Whether it is written as the rational number zero.
    pub(crate) fn is_zero(&self) -> bool {
        match self.kind() {
            Kind::Number(value, _) => value.is_zero(),
            _ => self.to_rational().is_some_and(|value| value.is_zero()),
        }
    }

    /// The names of the symbols that occur.
    pub fn symbols(&self) -> BTreeSet<String> {
        match self.kind() {
            Kind::Symbol(name) => BTreeSet::from([name.clone()]),
            kind => kind.children().into_iter().flat_map(Self::symbols).collect(),
        }
    }

    /// The same node with `f` applied to each child.
    pub(crate) fn map_children(&self, mut f: impl FnMut(&Self) -> Result<Self>) -> Result<Self> {
        let mut kind = self.kind().clone();
        for child in kind.children_mut() {
            *child = f(child)?;
        }
        Self::from(kind).with_span(self.span()).within_limits()
    }

    /// Puts values for symbols, all at once.
    pub(crate) fn substitute(&self, values: &[(String, Self)]) -> Result<Self> {
        match self.kind() {
            Kind::Symbol(name) => {
                Ok(values.iter().find(|v| v.0 == *name).map_or(self, |v| &v.1).clone())
            }
            _ => self.map_children(|child| child.substitute(values)),
        }
    }

    /// The same expression with no place in any text.
    pub(crate) fn unplaced(&self) -> Result<Self> {
        Ok(self.map_children(Self::unplaced)?.with_span(None))
    }

    /// The plain text, cut short if it is too long for a message.
    pub(crate) fn brief(&self) -> String {
        let text = self.to_string();
        if text.len() > 90 {
            format!("{} ... {}", &text[..50], &text[text.len() - 25..])
        } else {
            text
        }
    }
}

pub fn too_deep() -> Error {
    Error::limit(format!("the expression nests past the limit of {MAX_DEPTH} levels"))
}

impl std::ops::Neg for Expr {
    type Output = Self;
    fn neg(self) -> Self {
        Kind::Negative(self).into()
    }
}

impl std::ops::Add for Expr {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::sum(vec![self, other])
    }
}

impl std::ops::Sub for Expr {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::sum(vec![self, -other])
    }
}

impl std::ops::Div for Expr {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        Kind::Quotient(self, other).into()
    }
}
