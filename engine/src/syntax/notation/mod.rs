//! Formulas as they are printed: LaTeX, Unicode, and products with no sign.
//!
//! Unicode is spelled as LaTeX, one lexer reads that and plain text alike, and the rules here
//! extend the plain grammar. Sums, integrals and the like become calls whose first argument is the
//! body and whose second is the variable. Where print allows two readings, it is an error.

mod atoms;
mod commands;
mod conditions;
mod lexer;
mod names;
mod operators;
mod unicode;

pub use commands::{QUANTIFIERS, keyword};

pub(crate) use conditions::{Conditions, Range};

use super::lexer::GREEK;
use super::{Argument, Expr, Kind, Parser, Token};
use crate::error::{Result, Span};
use std::collections::{BTreeMap, BTreeSet};

/// The calls that bind a variable.
pub(crate) const BINDERS: [&str; 7] =
    ["sum", "product", "integral", "diff", "subs", "maximum", "minimum"];

/// The other calls that claims know and requests don't.
pub(crate) const CALLS: [&str; 8] =
    ["factorial", "binomial", "floor", "ceil", "root", "len", "max", "min"];

/// The names that have a meaning before a formula is read. They settle whether `ab` is one name
/// or two, and whether `a(b + c)` is a call or a product.
#[derive(Clone, Debug, Default)]
pub(crate) struct Vocabulary {
    /// Symbols that something is assumed of.
    pub symbols: BTreeSet<String>,
    /// Names that are defined without arguments.
    pub values: BTreeSet<String>,
    /// Names that are defined with arguments, and with how many. One whose first argument is a
    /// subscript ends with `_`.
    pub functions: BTreeMap<String, usize>,
    /// The families of methods.
    pub methods: BTreeSet<&'static str>,
}

impl Vocabulary {
    fn has_number(&self, name: &str) -> bool {
        self.symbols.contains(name) || self.values.contains(name)
    }

    fn has_method(&self, name: &str) -> bool {
        self.methods.contains(&*name.to_lowercase())
    }

    fn has(&self, name: &str) -> bool {
        self.has_number(name) || self.functions.contains_key(name) || self.has_method(name)
    }
}

/// How much a reader had to bring to the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reading {
    #[default]
    Plain,
    /// It is LaTeX or Unicode.
    Typeset,
    /// The context decided what a name means.
    Inferred,
}

/// The state of a parser that reads printed notation.
#[derive(Default)]
pub(super) struct Notation {
    vocabulary: Vocabulary,
    reading: Reading,
    /// The names that occur somewhere with no bracket after them.
    alone: BTreeSet<String>,
    /// Whether a `|` is open within the innermost bracket.
    in_bars: bool,
    /// How many integrals await their `dx`.
    integrals: usize,
    /// Whether a lone `e` is a symbol, as it is in an assumption.
    assuming: bool,
}

/// The tokens of a formula, each with its place in `source`.
pub(crate) fn tokens(source: &str, range: Span, known: &Vocabulary) -> Result<Vec<(Token, Span)>> {
    Ok(lexer::read(source, range, known.clone())?.0)
}

fn is_greek(name: &str) -> bool {
    GREEK.iter().any(|letter| letter.1 == name) || commands::CAPITALS.iter().any(|c| c.1 == name)
}

/// Whether a name is one Latin or Greek letter.
pub(crate) fn is_letter(name: &str) -> bool {
    name.len() == 1 && name.starts_with(char::is_alphabetic) || is_greek(name)
}

/// Whether a name is a function that every claim knows.
pub(crate) fn is_built_in(name: &str) -> bool {
    names::is_elementary(name) || BINDERS.contains(&name) || CALLS.contains(&name)
}

/// A call with unnamed arguments.
pub(crate) fn call(name: &str, values: impl IntoIterator<Item = Expr>) -> Expr {
    let arguments = values.into_iter().map(|value| Argument { name: None, value });
    Kind::Call(name.to_owned(), arguments.collect()).into()
}

impl Parser {
    /// Reads all of `source[range]` by one rule of the grammar, in any notation.
    pub fn formula<T>(
        source: &str,
        range: Span,
        known: &Vocabulary,
        rule: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<(T, Reading)> {
        let (tokens, mut notation) = lexer::read(source, range, known.clone())?;
        for pair in tokens.windows(2).filter(|pair| pair[1].0 != Token::Mark("(")) {
            if let Token::Name(name) = &pair[0].0 {
                notation.alone.insert(name.clone());
            }
        }
        let mut parser = Self { tokens, next: 0, depth: 0, printed: true, notation };
        Ok((parser.all(rule)?, parser.notation.reading))
    }

    fn sees(&self, mark: &'static str) -> bool {
        *self.peek(0) == Token::Mark(mark)
    }

    fn sees_name(&self, ahead: usize, name: &str) -> bool {
        matches!(self.peek(ahead), Token::Name(found) if found == name)
    }

    /// How far ahead the bracket closes that opens `ahead` tokens on.
    fn closing(&self, ahead: usize) -> Option<usize> {
        let rest = self.tokens.get(self.next + ahead..)?;
        closing(rest).map(|length| ahead + length)
    }
}

/// How much a token adds to the depth of brackets.
pub(crate) fn nesting(token: &Token) -> isize {
    match token {
        Token::Mark("(" | "[" | "{" | r"\left[" | r"\left|") => 1,
        Token::Mark(")" | "]" | "}" | r"\right|") => -1,
        _ => 0,
    }
}

/// The place of the token that closes the bracket that `tokens` begin with.
pub(crate) fn closing(tokens: &[(Token, Span)]) -> Option<usize> {
    let mut depth = 0;
    let place = tokens.iter().position(|(token, _)| {
        depth += nesting(token);
        depth <= 0
    });
    place.filter(|&place| place > 0)
}
