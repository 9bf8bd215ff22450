//! Where a run of letters is one name, and what belongs to that name.

use super::{Lexer, operand, word};
use crate::error::{Error, Result};
use crate::syntax::Token;
use crate::syntax::lexer::leading;
use crate::syntax::notation::commands::{self, QUANTIFIERS};
use crate::syntax::notation::{Reading, is_built_in, is_greek};

/// The longest name, or run of letters that may be one.
const MAX_NAME: usize = 1000;

const STARS: [&str; 6] = ["^*", "^{*}", r"^\ast", r"^{\ast}", r"^\star", r"^{\star}"];

impl Lexer<'_> {
    /// Refuses a name that is too long, or that may be meant as something else.
    pub(super) fn check_name(&self) -> Result<()> {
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

    pub(super) fn identifier(&mut self) {
        let (start, rest, known) = (self.at, self.rest(), &self.notation.vocabulary);
        let whole = leading(rest, |c| c.is_ascii_alphanumeric() || c == '_').trim_end_matches('_');
        let (letters, previous) = (word(rest), self.tokens.last().map(|token| &token.0));
        let opens =
            previous.is_none() && ["let", "assume", "forget"].contains(&&*whole.to_lowercase());
        let quantifier = previous == Some(&Token::Mark("for")) && QUANTIFIERS.contains(&whole);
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
    pub(super) fn name(&mut self, mut name: String, start: usize) {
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
}
