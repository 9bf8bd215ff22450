//! LaTeX and plain text to tokens.
//!
//! A name takes in its accent, its star and a simple subscript: `\tilde q` is `q_tilde`, `q^*` is
//! `q_star` and `x_{1}` is `x_1`.

use super::commands::{self, MARKS, SILENT};
use super::unicode::Spelled;
use super::{Notation, Reading, Vocabulary, is_built_in, is_greek, names, nesting};
use crate::error::{Error, Result, Span};
use crate::syntax::Token;
use crate::syntax::lexer::{leading, number};
use std::collections::BTreeSet;

/// The longest formula, in bytes.
const MAX_LENGTH: usize = 1 << 20;

/// The longest name, or run of letters that may be one.
const MAX_NAME: usize = 1000;

const STARS: [&str; 6] = ["^*", "^{*}", r"^\ast", r"^{\ast}", r"^\star", r"^{\star}"];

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

    /// Refuses a name that is too long, or that may be meant as something else.
    fn check_name(&self) -> Result<()> {
        let (rest, known) = (self.rest(), &self.notation.vocabulary);
        let whole = leading(rest, |c| c.is_ascii_alphanumeric() || c == '_');
        let is_raised = self.tokens.last().is_some_and(|token| token.0 == Token::Mark("^"));
        let is_defined =
            |name: &str| known.values.contains(name) || known.functions.contains_key(name);
        let error = if whole.len() > MAX_NAME {
            Error::limit(format!("the name is past the limit of {MAX_NAME} characters"))
        } else if known.has(whole) || self.request > 0 {
            return Ok(());
        } else if is_raised && whole[1..].starts_with('_') {
            Error::input("this subscript may belong to the base or to the exponent")
                .with_help("write `u_j^n` or `u^(n_j)`")
        } else if !self.differentials
            && whole.strip_prefix('d').is_some_and(is_defined)
            && rest[whole.len()..].starts_with("/d")
        {
            Error::input("this may be a derivative or a quotient").with_help("write `diff(f, x)`")
        } else {
            return Ok(());
        };
        Err(error.at(self.place(self.at)))
    }

    fn identifier(&mut self) {
        let (start, rest, known) = (self.at, self.rest(), &self.notation.vocabulary);
        let whole = leading(rest, |c| c.is_ascii_alphanumeric() || c == '_').trim_end_matches('_');
        let (letters, previous) = (word(rest), self.tokens.last().map(|token| &token.0));
        let opens =
            previous.is_none() && ["let", "assume", "forget"].contains(&&*whole.to_lowercase());
        let quantifier =
            previous == Some(&Token::Mark("for")) && ["all", "each", "every"].contains(&whole);
        if opens || previous == Some(&Token::Mark(".")) {
            self.at += whole.len();
            self.push(Token::Name(whole.to_owned()), start);
            self.defining |= opens && whole.eq_ignore_ascii_case("let");
            return;
        }
        if let Some(mark) = commands::keyword(whole) {
            self.at += whole.len();
            return self.push(Token::Mark(mark), start);
        }
        if quantifier {
            self.at += whole.len();
            return;
        }

        let meant = |name: &str| known.has(name) || is_built_in(name) || is_greek(name);
        let stands = |k| self.letters.contains(&letters[k..=k]) || known.has(&letters[k..=k]);
        let called = letters.len() > 2 && rest[whole.len()..].starts_with('(');
        let is_assumed = matches!(self.tokens.first(), Some((Token::Name(word), _)) if word.eq_ignore_ascii_case("assume"));
        let is_pair = letters.len() == 2 && !letters.starts_with('d') && !is_assumed;
        let product = letters.len() > 1
            && !called
            && ((0..letters.len()).all(stands) || is_pair && (0..2).any(stands));
        // In `x_0x_1` and `a_nx`, the subscript is followed by a factor.
        let runs_on = |subscript: &str| match leading(subscript, |c| c.is_ascii_digit()) {
            "" => {
                word(subscript).len() == 2
                    && (0..2).all(|k| self.letters.contains(&subscript[k..=k]))
            }
            digits => !word(&subscript[digits.len()..]).is_empty(),
        };
        let subscripted = letters.len() == 1 && whole[1..].strip_prefix('_').is_some_and(runs_on);
        let differential = self.differentials && whole.len() == 2 && letters.starts_with('d');
        if self.defining || self.request > 0 || meant(whole) {
            self.at += whole.len();
            return self.name(whole.to_owned(), start);
        }
        let length = if letters.len() > 1 && meant(letters) {
            if self.latex { letters.len() } else { whole.len() }
        } else if differential && letters == whole || self.latex && letters.len() < 4 && !called {
            1
        } else if product && letters == whole || subscripted {
            self.notation.reading = Reading::Inferred;
            1
        } else {
            whole.len()
        };
        if length > 1 {
            self.at += length;
            return self.name(rest[..length].to_owned(), start);
        }
        for k in 0..letters.len() {
            self.at = start + k + 1;
            self.name(letters[k..=k].to_owned(), start + k);
        }
    }

    /// Adds a name, with whatever after it belongs to it.
    fn name(&mut self, mut name: String, start: usize) {
        while !is_built_in(&name) {
            let (rest, known) = (self.rest().trim_start(), &self.notation.vocabulary);
            let accent = rest.strip_prefix(r"\after").map(word);
            let starred = |after: &str| {
                after.trim_start().chars().next().is_none_or(|c| "=<>~),/^".contains(c))
                    || !after.starts_with('*')
                        && !known.has(&name)
                        && known.has(&format!("{name}_star"))
            };
            let (suffix, length) = if let Some(star) = STARS.iter().find(|s| rest.starts_with(**s))
            {
                ("_star".to_owned(), star.len())
            } else if rest.strip_prefix('*').is_some_and(starred) {
                ("_star".to_owned(), 1)
            } else if let Some((suffix, accent)) = accent.and_then(commands::accent).zip(accent) {
                (suffix.to_owned(), r"\after".len() + accent.len())
            } else if let Some((subscript, length)) = rest.strip_prefix('_').and_then(operand) {
                let joined = !known.has(&format!("{name}_{subscript}"))
                    && subscript.starts_with(|c: char| c.is_ascii_digit())
                    && known.has(&format!("{name}{subscript}"));
                (format!("{}{subscript}", if joined { "" } else { "_" }), 1 + length)
            } else {
                break;
            };
            name += &suffix;
            self.at = self.text.len() - rest.len() + length;
        }
        if name == "epsilon" && !self.notation.vocabulary.has(&name) {
            name = "eps".to_owned();
        }
        // What a `let` names and what a `for` ranges over are known in the rest of the statement.
        let ranged = self.tokens.last().is_some_and(|token| token.0 == Token::Mark("for"));
        let function = self.tokens.len() == 1 && self.rest().trim_start().starts_with('(');
        if self.defining && !function || ranged {
            self.notation.vocabulary.symbols.insert(name.clone());
        }
        self.push(Token::Name(name), start);
    }

    fn command(&mut self) -> Result<()> {
        let (start, rest) = (self.at, &self.rest()[1..]);
        let command = if word(rest).is_empty() { rest.get(..1).unwrap_or("") } else { word(rest) };
        self.at += 1 + command.len();
        let lacks = |what: &str| Error::input(format!("`\\{command}` needs {what}"));
        match command {
            _ if SILENT.contains(&command) => {}
            "left" | "right" | "bigl" | "Bigl" | "biggl" | "Biggl" => {
                self.delimiter(command, start)
            }
            "begin" | "end" | "label" | "tag" | "hspace" => {
                let argument = braced(self.rest());
                let (inner, length) = argument.ok_or(lacks("braces").at(self.place(start)))?;
                self.at += length;
                if ["matrix", "array", "cases"].iter().any(|grid| inner.ends_with(grid)) {
                    let error = Error::input(format!("`{inner}` cannot be part of a claim"));
                    return Err(error.at(self.place(start)).with_help("write a row as [a, b]"));
                }
            }
            _ if UPRIGHT.contains(&command) => {
                let (text, length) = braced(self.rest()).unwrap_or_default();
                self.at += length;
                let name = text.replace(r"\_", "_");
                let first =
                    [" all", " each", " every"].iter().find_map(|word| name.strip_suffix(word));
                if let Some(mark) = commands::keyword(first.unwrap_or(&name)) {
                    self.push(Token::Mark(mark), start);
                } else if command == "operatorname"
                    && !(self.defining || is_built_in(&name) || self.notation.vocabulary.has(&name))
                {
                    return Err(
                        Error::input(format!("unknown function `{name}`")).at(self.place(start))
                    );
                } else if !word(&name).is_empty()
                    && !name.contains(|c: char| c != '_' && !c.is_alphanumeric())
                {
                    self.notation.vocabulary.symbols.extend((name.len() > 1).then(|| name.clone()));
                    self.name(name, start);
                } else {
                    return Err(lacks("one name, `for` or `and`").at(self.place(start)));
                }
            }
            "partial" if self.rest().trim_start().starts_with('_') => {
                return Err(lacks("a fraction")
                    .at(self.place(start))
                    .with_help("write `diff(f, x)`"));
            }
            "partial" => self.push(Token::Name("d".to_owned()), start),
            _ => return self.sign(command, start),
        }
        Ok(())
    }

    /// A command that is a mark, a letter, an accent or a function.
    fn sign(&mut self, command: &str, start: usize) -> Result<()> {
        if let Some(mark) = commands::mark(command) {
            self.push(Token::Mark(mark), start);
            // `\frac12` takes a digit for each part.
            for _ in 0..if [r"\frac", r"\binom"].contains(&mark) { 2 } else { 0 } {
                let rest = self.rest().trim_start();
                if rest.starts_with(|c: char| c.is_ascii_digit()) {
                    self.at = self.text.len() - rest.len();
                    self.number(&rest[..1])?;
                }
            }
        } else if let Some(letter) = commands::letter(command) {
            // An increment such as Δt is one symbol.
            let (rest, known) = (self.rest().trim_start(), &mut self.notation.vocabulary);
            let mut name = letter.to_owned();
            if letter == "Delta"
                && !known.has(letter)
                && !word(rest).is_empty()
                && commands::keyword(word(rest)).is_none()
            {
                name += &rest[..1];
                known.symbols.insert(name.clone());
                self.at = self.text.len() - rest.len() + 1;
            }
            self.name(name, start);
        } else if let Some(suffix) = commands::accent(command) {
            let letter = operand(self.rest()).filter(|(name, _)| !word(name).is_empty());
            let error = Error::input(format!("`\\{command}` needs one letter"));
            let (name, length) = letter.ok_or(error.at(self.place(start)))?;
            self.at += length;
            self.name(name + suffix, start);
        } else if names::is_elementary(command) || ["max", "min"].contains(&command) {
            self.push(Token::Name(command.to_owned()), start);
        } else {
            let error = Error::input(format!("`\\{command}` is not read in a claim"));
            return Err(error.at(self.place(start)).with_help(commands::advice(command)));
        }
        Ok(())
    }

    /// A sized bracket. Only a bar and a square one mean more than they do unsized.
    fn delimiter(&mut self, command: &str, start: usize) {
        let rest = self.rest().trim_start();
        let mark = match rest.bytes().next() {
            Some(b'|') if command == "right" => r"\right|",
            Some(b'|') if command == "left" => r"\left|",
            Some(b'[') if command != "right" => r"\left[",
            Some(b'(') => "(",
            Some(b')') => ")",
            _ => return,
        };
        self.at = self.text.len() - rest.len() + 1;
        self.push(Token::Mark(mark), start);
    }
}
