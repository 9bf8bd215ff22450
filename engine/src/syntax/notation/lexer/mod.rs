//! LaTeX and plain text to tokens.
//!
//! A name takes in its accent, its star and a simple subscript: `\tilde q` is `q_tilde`, `q^*` is
//! `q_star` and `x_{1}` is `x_1`.

mod latex;
mod words;

use super::commands::{self, MARKS};
use super::unicode::Spelled;
use super::{Notation, Reading, Vocabulary, nesting};
use crate::error::{Error, Result, Span};
use crate::syntax::Token;
use crate::syntax::lexer::{leading, number};
use std::collections::BTreeSet;

/// The longest formula, in bytes.
const MAX_LENGTH: usize = 1 << 20;

/// Commands whose argument is one word.
const UPRIGHT: [&str; 7] = ["mathrm", "mathit", "text", "textrm", "texttt", "mbox", "operatorname"];

struct Lexer<'a> {
    text: &'a str,
    origin: &'a [Span],
    at: usize,
    tokens: Vec<(Token, Span)>,
    notation: Notation,
    latex: bool,
    /// Whether the text has an integral or a `d/dx`.
    differentials: bool,
    /// Whether it is LaTeX, or has a factorial or a product.
    factorials: bool,
    /// The letters that stand alone somewhere.
    letters: BTreeSet<&'a str>,
    /// The depth of brackets within a request, whose words are never split.
    request: isize,
    /// Whether this is between `let` and `=`.
    defining: bool,
}

pub fn read(
    source: &str,
    range: Span,
    vocabulary: Vocabulary,
) -> Result<(Vec<(Token, Span)>, Notation)> {
    let typed = &source[range.clone()];
    if typed.len() > MAX_LENGTH {
        return Err(Error::limit(format!("the formula is past the limit of {MAX_LENGTH} bytes")));
    }
    let Spelled { text, origin } = &Spelled::new(source, range.clone())?;
    let latex = ["\\", "^{", "_{", "$"].iter().any(|sign| typed.contains(sign));
    let reading = if latex || !typed.is_ascii() { Reading::Typeset } else { Reading::Plain };
    let mut lexer = Lexer {
        text,
        origin,
        at: 0,
        tokens: Vec::new(),
        notation: Notation { vocabulary, reading, ..Notation::default() },
        latex,
        differentials: text.contains(r"\int")
            || text.contains("d/d")
            || text.contains("d^") && text.contains("/d"),
        factorials: latex || text.contains("prod") || text.replace("!=", "").contains('!'),
        letters: text.split(|c: char| !c.is_ascii_alphabetic()).filter(|w| w.len() == 1).collect(),
        request: 0,
        defining: false,
    };
    while lexer.at < text.len() {
        lexer.step()?;
    }
    let mut tokens = without_layout(lexer.tokens)?;
    let end = tokens.last().map_or(range.start, |token| token.1.end);
    tokens.push((Token::End, end..end));
    Ok((tokens, lexer.notation))
}

/// Drops wide spaces, `$`, `&` and line breaks where the formula plainly goes on, and the
/// punctuation of the sentence around it.
fn without_layout(tokens: Vec<(Token, Span)>) -> Result<Vec<(Token, Span)>> {
    let (mut kept, mut gap) = (Vec::<(Token, Span)>::new(), None);
    let joins = |token: &Token| {
        let marks = ["=", "==", "<", "<=", ">", ">=", "!=", "~", "+", "-", "*", "for", ":"];
        matches!(token, Token::Mark(mark) if marks.contains(mark))
    };
    for (token, span) in tokens {
        if matches!(token, Token::Mark(r"\quad" | r"\\")) {
            gap = Some(span);
            continue;
        }
        let leads = |(last, span): &(Token, Span)| match last {
            Token::Mark(",") => span.len() > 1,
            Token::Name(word) => ["assume", "let"].contains(&&*word.to_lowercase()),
            _ => joins(last),
        };
        if let Some(gap) = gap.take()
            && !(joins(&token)
                || matches!(token, Token::Mark("," | "."))
                || kept.last().is_none_or(leads))
        {
            let error = Error::input("what follows may be a condition or another claim").at(gap);
            return Err(error.with_help("write `for` before a condition, and `;` between claims"));
        }
        if token == Token::Mark("for") {
            kept.pop_if(|last| last.0 == Token::Mark(","));
        }
        kept.push((token, span));
    }
    kept.pop_if(|last| matches!(last.0, Token::Mark("." | ",")));
    Ok(kept)
}

fn word(text: &str) -> &str {
    leading(text, |c| c.is_ascii_alphabetic())
}

/// The contents of the braces that `text` begins with, and the length through the closing one.
fn braced(text: &str) -> Option<(&str, usize)> {
    let inner = text.trim_start().strip_prefix('{')?;
    let end = inner.find('}').filter(|&end| !inner[..end].contains('{'))?;
    Some((inner[..end].trim(), text.len() - inner.len() + end + 1))
}

/// The word or letter that a subscript or an accent takes from `text`, and its length there.
fn operand(text: &str) -> Option<(String, usize)> {
    let open = text.trim_start().strip_prefix('{');
    let rest = open.unwrap_or(text).trim_start();
    let digits = leading(rest, |c| c.is_ascii_digit());
    let (name, length) = match rest.strip_prefix('\\').map(word) {
        Some(command) if UPRIGHT.contains(&command) => {
            let (inner, length) = braced(&rest[1 + command.len()..])?;
            (inner.replace(r"\_", "_"), 1 + command.len() + length)
        }
        Some(command @ ("max" | "min")) => (command.to_owned(), 4),
        Some(command) => (commands::letter(command)?.to_owned(), 1 + command.len()),
        None if !digits.is_empty() => (digits.to_owned(), digits.len()),
        None if open.is_some() || word(rest).len() > 2 => (word(rest).to_owned(), word(rest).len()),
        None => (word(rest).get(..1)?.to_owned(), 1),
    };
    let after = match open {
        Some(_) => rest[length..].trim_start().strip_prefix('}')?,
        None => &rest[length..],
    };
    let simple = !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    simple.then(|| (name, text.len() - after.len()))
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn place(&self, start: usize) -> Span {
        self.origin[start].start..self.origin[self.at.max(start + 1) - 1].end
    }

    fn push(&mut self, token: Token, start: usize) {
        let after_method = matches!(self.tokens.last(), Some((Token::Name(name), _))
            if self.notation.vocabulary.has_method(name));
        if self.request > 0 || after_method && token == Token::Mark("(") {
            self.request += nesting(&token);
        }
        self.defining &= token != Token::Mark("=");
        self.tokens.push((token, self.place(start)));
    }

    fn step(&mut self) -> Result<()> {
        let (start, rest) = (self.at, self.rest());
        if rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit()) {
            let digits = leading(rest, |c| c.is_ascii_digit());
            let after = &rest[digits.len()..];
            // An underscore groups digits, but in `x^2_1` it begins a subscript.
            let is_raised = self.tokens.last().is_some_and(|token| token.0 == Token::Mark("^"));
            let is_subscript = |s: &str| is_raised || !s.starts_with(|c: char| c.is_ascii_digit());
            let ends = after.starts_with("..") || after.strip_prefix('_').is_some_and(is_subscript);
            let text = if ends { digits } else { rest };
            self.number(text)?;
        } else if !word(rest).is_empty() {
            self.check_name()?;
            self.identifier();
        } else if rest.starts_with('\\') {
            self.command()?;
        } else if self.may_be_factorial() {
            let error = Error::input("this may be a factorial or `!=`").at(self.place(start));
            return Err(error.with_help("write `n! = m` or `n != m`"));
        } else if let Some((typed, mark)) = MARKS.iter().find(|mark| rest.starts_with(mark.0)) {
            self.at += typed.len();
            self.push(Token::Mark(mark), start);
        } else if rest.starts_with(['$', '&']) {
            self.at += 1;
            self.push(Token::Mark(r"\quad"), start);
        } else if rest.starts_with(' ') {
            self.at += 1;
        } else {
            let c = char::from(rest.as_bytes()[0]);
            return Err(Error::input(format!("unexpected character {c:?}")).at(self.place(start)));
        }
        Ok(())
    }

    /// Whether a `!=` comes next that could be `! =`, as in `5!=120`. No factorial is zero.
    fn may_be_factorial(&self) -> bool {
        let Some(after) = self.rest().strip_prefix("!=") else { return false };
        let is_zero = leading(after.trim_start(), |c| c.is_ascii_digit() || c == '.') == "0";
        let follows = |test: fn(char) -> bool| self.text[..self.at].ends_with(test);
        !is_zero
            && (follows(|c| c.is_ascii_digit() || ")}".contains(c))
                || follows(char::is_alphabetic) && self.factorials)
    }

    fn number(&mut self, text: &str) -> Result<()> {
        let start = self.at;
        let (token, length) = number(text).map_err(|error| error.at(self.place(start)))?;
        self.at += length;
        self.push(token, start);
        Ok(())
    }
}
