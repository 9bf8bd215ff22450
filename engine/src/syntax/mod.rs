//! One expression tree: reading it, printing it, and giving it its meaning as a number.

pub(crate) mod algebraic;
mod calculus;
mod certified;
mod closed_form;
mod enclose;
mod expr;
mod latex;
mod lexer;
pub(crate) mod notation;
mod parser;
mod plain;
mod polynomial;
mod relation;
mod scope;
#[cfg(test)]
mod tests;

pub(crate) use certified::Batch;
pub(crate) use enclose::small_fraction;
pub use expr::Expr;
pub(crate) use expr::{Argument, Function, Kind};
pub(crate) use latex::{rounded as latex_rounded, symbol as latex_symbol, text as latex_text};
pub(crate) use lexer::Token;
pub(crate) use lexer::limit_exponents;
pub(crate) use parser::Parser;
pub(crate) use polynomial::Polynomial;
pub(crate) use relation::{Comparison, Relation};
pub(crate) use scope::{Guards, Scope};
