//! Expressions as plain text that reads back.

use super::{Expr, Kind};
use std::fmt::{self, Display, Formatter};

/// How tightly an expression's outermost operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Sum,
    Sign,
    Product,
    Power,
    Atom,
}

impl Expr {
    pub(super) fn binding(&self) -> Binding {
        match self.kind() {
            Kind::Sum(_) => Binding::Sum,
            Kind::Negative(_) => Binding::Sign,
            Kind::Number(value, _) if value.sign().is_lt() => Binding::Sign,
            Kind::Number(value, None) if value.to_int().is_none() => Binding::Product,
            Kind::Product(_) | Kind::Quotient(..) => Binding::Product,
            Kind::Power(..) => Binding::Power,
            _ => Binding::Atom,
        }
    }

    /// What follows the minus sign, if the expression is written with one.
    pub(crate) fn after_minus(&self) -> Option<Self> {
        match self.kind() {
            Kind::Negative(inner) => Some(inner.clone()),
            Kind::Number(value, _) if value.sign().is_lt() => Some(value.abs().into()),
            _ => None,
        }
    }
}

/// An operand, in brackets if it binds less tightly than its place needs.
struct Operand<'a>(&'a Expr, Binding);

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.0.binding() < self.1 { write!(f, "({})", self.0) } else { self.0.fmt(f) }
    }
}

fn joined(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.kind() {
            Kind::Number(_, Some(decimal)) => write!(f, "{decimal}"),
            Kind::Number(value, None) => write!(f, "{value}"),
            Kind::Symbol(name) => f.write_str(name),
            Kind::Pi => f.write_str("pi"),
            Kind::Certified(number) => write!(f, "{number:?}"),
            Kind::Negative(inner) => write!(f, "-{}", Operand(inner, Binding::Product)),
            Kind::Sum(terms) => {
                terms.iter().enumerate().try_for_each(|(k, term)| match term.after_minus() {
                    _ if k == 0 => write!(f, "{term}"),
                    Some(rest) => write!(f, " - {}", Operand(&rest, Binding::Product)),
                    None => write!(f, " + {term}"),
                })
            }
            Kind::Product(factors) => {
                factors.iter().enumerate().try_for_each(|(k, factor)| match k {
                    0 => Operand(factor, Binding::Sign).fmt(f),
                    _ => write!(f, "*{}", Operand(factor, Binding::Power)),
                })
            }
            Kind::Quotient(a, b) => {
                write!(f, "{}/{}", Operand(a, Binding::Sign), Operand(b, Binding::Power))
            }
            Kind::Power(a, b) => {
                write!(f, "{}^{}", Operand(a, Binding::Atom), Operand(b, Binding::Atom))
            }
            Kind::Apply(function, x) => write!(f, "{}({x})", function.name()),
            Kind::Max(a, b) => write!(f, "max({a}, {b})"),
            Kind::Call(name, arguments) => {
                let arguments = arguments.iter().map(|argument| match &argument.name {
                    Some((name, _)) => format!("{name} = {}", argument.value),
                    None => argument.value.to_string(),
                });
                write!(f, "{name}({})", joined(arguments))
            }
            Kind::List(items) => write!(f, "[{}]", joined(items.iter().map(Self::to_string))),
            // A point straight after digits would be theirs.
            Kind::Property(of, name) if matches!(of.kind(), Kind::Number(..)) => {
                write!(f, "({of}).{name}")
            }
            Kind::Property(of, name) => write!(f, "{}.{name}", Operand(of, Binding::Atom)),
            Kind::Index(of, index) => write!(f, "{}[{index}]", Operand(of, Binding::Atom)),
        }
    }
}
