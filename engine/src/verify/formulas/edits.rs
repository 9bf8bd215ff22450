//! The texts that one slip could have turned into a printed formula.
//!
//! Each is an edit of the user's own text, so it keeps the notation. The likelier come first: how
//! far a root reaches, a sign, an exponent, a digit, a stray term or factor.

use crate::error::Span;
use crate::syntax::notation::{self, Vocabulary, closing, nesting};
use crate::syntax::{Comparison, Token};

/// The most tokens in a formula whose edits are tried.
const MAX_TOKENS: usize = 400;

/// The most digits in a number whose digits are changed.
const MAX_DIGITS: usize = 20;

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// A claim with one edit, and what the edit is.
pub struct Edit {
    pub text: String,
    pub what: &'static str,
}

struct Editor<'a> {
    text: &'a str,
    tokens: &'a [(Token, Span)],
    latex: bool,
    edits: Vec<Edit>,
}

/// Edits of the claim in `text`, but not of its conditions or of what it passes to a method.
pub fn edits(text: &str, known: &Vocabulary) -> Vec<Edit> {
    let tokens = notation::tokens(text, 0..text.len(), known).unwrap_or_default();
    if tokens.len() > MAX_TOKENS {
        return Vec::new();
    }
    let mut editor =
        Editor { text, tokens: &tokens, latex: text.contains('\\'), edits: Vec::new() };
    let places = editor.open_places(known);
    places.iter().for_each(|&k| editor.reach(k));
    // Almost any number can be changed to make an inequality weak enough to hold.
    if !places.iter().any(|&k| editor.is(k, &["=", "=="])) {
        for &k in &places {
            editor.equality(k);
            if !editor.in_exponent(k) {
                editor.flip(k);
            }
        }
        return editor.edits;
    }
    let (raised, level): (Vec<_>, Vec<_>) = places.iter().partition(|&&k| editor.in_exponent(k));
    places.iter().for_each(|&k| editor.flip(k));
    places.iter().for_each(|&k| editor.negate(k));
    raised.iter().for_each(|&k| editor.stray_term(k, "an exponent"));
    raised.iter().for_each(|&k| editor.digits(k, "an exponent"));
    raised.iter().for_each(|&k| editor.shift(k));
    level.iter().for_each(|&k| editor.digits(k, "a digit"));
    places.iter().for_each(|&k| editor.square(k));
    level.iter().for_each(|&k| editor.stray_term(k, "a stray term"));
    level.iter().for_each(|&k| editor.factor(k));
    editor.edits
}

impl Editor<'_> {
    fn is(&self, k: usize, marks: &[&str]) -> bool {
        matches!(self.tokens.get(k), Some((Token::Mark(mark), _)) if marks.contains(mark))
    }

    fn compares(&self, k: usize) -> bool {
        self.is(k, &Comparison::MARKS.map(|mark| mark.0))
    }

    fn ends_value(&self, k: usize) -> bool {
        let token = &self.tokens[k].0;
        nesting(token) < 0 || self.is(k, &["!"]) || !matches!(token, Token::Mark(_))
    }

    fn span(&self, k: usize) -> Span {
        self.tokens[k].1.clone()
    }

    fn close(&self, k: usize) -> Option<usize> {
        closing(self.tokens.get(k..)?).map(|length| k + length)
    }

    /// The tokens that may be edited, last first, since the right side is the likelier at fault.
    fn open_places(&self, known: &Vocabulary) -> Vec<usize> {
        let start = (0..self.tokens.len()).rfind(|&k| self.is(k, &[":"])).map_or(0, |k| k + 1);
        let (mut places, mut k) = (Vec::new(), start);
        while k + 1 < self.tokens.len() && !self.is(k, &["for"]) {
            let passes = match &self.tokens[k].0 {
                Token::Name(name) => {
                    let called = known.methods.contains(&*name.to_lowercase())
                        || known.functions.contains_key(name);
                    called && self.is(k + 1, &["("]) || self.is(k + 1, &["["])
                }
                _ => self.is(k, &["_"]),
            };
            places.extend((!passes).then_some(k));
            k = if passes { self.close(k + 1).unwrap_or(k + 1) } else { k } + 1;
        }
        places.reverse();
        places
    }

    /// Replaces places that are in order and apart.
    fn replace(&mut self, what: &'static str, changes: &[(Span, &str)]) {
        let (mut text, mut done) = (String::new(), 0);
        for (span, new) in changes {
            let Some(kept) = self.text.get(done..span.start) else { return };
            text = text + kept + new;
            done = span.end;
        }
        self.edits.push(Edit { text: text + &self.text[done..], what });
    }

    /// The tokens from `from` on at which a term or a factor of the same level ends, through the
    /// end of that level.
    fn stops(&self, from: usize) -> Vec<usize> {
        let (mut depth, mut stops) = (0, Vec::new());
        for k in from..self.tokens.len() {
            let last = self.tokens[k].0 == Token::End
                || self.compares(k)
                || self.is(k, &[",", "for"])
                || nesting(&self.tokens[k].0) < 0;
            let factor =
                nesting(&self.tokens[k].0) > 0 || matches!(self.tokens[k].0, Token::Name(_));
            let after_value = k > from && self.ends_value(k - 1);
            if depth == 0 && (last || after_value && (factor || self.is(k, &["+", "-", "*", "/"])))
            {
                stops.push(k);
                if last {
                    break;
                }
            }
            depth += nesting(&self.tokens[k].0);
        }
        stops
    }

    /// Moves the end of a root.
    fn reach(&mut self, k: usize) {
        let root =
            self.is(k, &[r"\sqrt", "√"]) || self.tokens[k].0 == Token::Name("sqrt".to_owned());
        let Some(close) = self.close(k + 1).filter(|_| root) else { return };
        let (old, bracket) = (self.span(close), &self.text[self.span(close)]);
        for stop in self.stops(k + 2).into_iter().rev().chain(self.stops(close + 1)) {
            let at = self.span(stop - 1).end;
            if stop < close {
                self.replace("how far a root reaches", &[(at..at, bracket), (old.clone(), "")]);
            } else if stop > close + 1 {
                self.replace("how far a root reaches", &[(old.clone(), ""), (at..at, bracket)]);
            }
        }
    }

    fn flip(&mut self, k: usize) {
        let (span, typed) = (self.span(k), &self.text[self.span(k)]);
        let leading = k == 0 || !self.ends_value(k - 1);
        let new = match typed {
            "+" => self.minus(),
            "⁺" => "⁻",
            "-" | "−" | "–" | "⁻" if leading && self.is(k, &["-"]) => "",
            "-" | "−" | "–" => "+",
            "⁻" if self.is(k, &["-"]) => "⁺",
            _ => "?",
        };
        if self.is(k, &["+", "-"]) && new != "?" {
            self.replace("a sign", &[(span, new)]);
        }
    }

    fn minus(&self) -> &'static str {
        if self.text.contains('−') { "−" } else { "-" }
    }

    /// Puts a minus before a side, an entry or an exponent.
    fn negate(&mut self, k: usize) {
        let opens = self.compares(k)
            || self.is(k, &[",", "["])
            || self.is(k, &["{", "("]) && self.in_exponent(k + 1);
        if opens && !self.is(k + 1, &["-"]) && self.span(k + 1).start >= self.span(k).end {
            let at = self.span(k + 1).start;
            self.replace("a sign", &[(at..at, self.minus())]);
        }
    }

    fn equality(&mut self, k: usize) {
        let weak = match (self.is(k, &["<"]), self.latex) {
            (true, true) => r"\le ",
            (true, false) => "<=",
            (false, true) => r"\ge ",
            (false, false) => ">=",
        };
        if self.is(k, &["<", ">"]) {
            self.replace("equality is reached", &[(self.span(k), weak)]);
        }
    }

    fn in_exponent(&self, k: usize) -> bool {
        (0..k).any(|j| self.is(j, &["^"]) && k <= self.close(j + 1).unwrap_or(j + 1))
    }

    /// Changes, swaps, drops or adds one digit.
    fn digits(&mut self, k: usize, what: &'static str) {
        let (span, Token::Number(_)) = (self.span(k), &self.tokens[k].0) else { return };
        let typed: Vec<_> = self.text[span.clone()].chars().collect();
        let alphabet =
            if typed.iter().all(|&c| RAISED.contains(c)) { RAISED } else { "0123456789" };
        let mut numbers: Vec<Vec<char>> = Vec::new();
        for j in
            (0..typed.len()).filter(|&j| typed.len() <= MAX_DIGITS && alphabet.contains(typed[j]))
        {
            let with = |middle: &[char], skip: usize| {
                [&typed[..j], middle, &typed[(j + skip).min(typed.len())..]].concat()
            };
            numbers.extend(alphabet.chars().map(|digit| with(&[digit], 1)));
            numbers.extend(typed.get(j + 1).map(|&next| with(&[next, typed[j]], 2)));
            numbers.push(with(&[], 1));
            for digit in alphabet.chars().filter(|_| what == "a digit") {
                numbers.extend([with(&[digit], 0), with(&[typed[j], digit], 1)]);
            }
        }
        numbers.sort_by_key(|number| (number.len() != typed.len(), number.clone()));
        numbers.dedup();
        // A term that a zero wipes out is a stray term, not a wrong digit.
        let factor = k > 0 && self.is(k - 1, &["+", "-", "*"])
            || self.is(k + 1, &["*", "(", "/"])
            || matches!(self.tokens[k + 1].0, Token::Name(_));
        for number in numbers.into_iter().filter(|number| *number != typed && !number.is_empty()) {
            if !(number[0] == '0'
                && (factor && number.len() == 1 || number.get(1).is_some_and(char::is_ascii_digit)))
            {
                self.replace(what, &[(span.clone(), &String::from_iter(number))]);
            }
        }
    }

    /// Drops a short term, such as the 1 of an exponent k + 1.
    fn stray_term(&mut self, k: usize, what: &'static str) {
        if self.is(k, &["+", "-"]) && k > 0 {
            let end = self.stops(k + 1).into_iter().find(|&j| !self.is(j, &["*", "/"]));
            if let Some(end) = end.filter(|&end| self.ends_value(k - 1) && end <= k + 4) {
                self.replace(what, &[(self.span(k - 1).end..self.span(end - 1).end, "")]);
            }
        }
    }

    /// Drops a symbol from a product, or puts a small number before a term.
    fn factor(&mut self, k: usize) {
        if k == 0 || !matches!(self.tokens[k].0, Token::Name(_) | Token::Mark("(")) {
            return;
        }
        let (span, symbol) =
            (self.span(k), !self.is(k, &["("]) && !self.is(k + 1, &["^", "(", "."]));
        if symbol && self.is(k - 1, &["*"]) && k > 1 {
            self.replace("a stray factor", &[(self.span(k - 2).end..span.end, "")]);
        } else if symbol && self.is(k + 1, &["*"]) {
            self.replace("a stray factor", &[(span.start..self.span(k + 2).start, "")]);
        } else if symbol
            && (self.ends_value(k - 1) || matches!(self.tokens[k + 1].0, Token::Name(_)))
        {
            let start = if self.ends_value(k - 1) { self.span(k - 1).end } else { span.start };
            self.replace("a stray factor", &[(start..span.end, "")]);
        }
        let times = if self.text.contains('*') { "*" } else { "" };
        for n in (2..10)
            .filter(|_| self.compares(k - 1) || self.is(k - 1, &["+", "-"]))
            .collect::<Vec<_>>()
        {
            self.replace("a lost factor", &[(span.start..span.start, &format!("{n}{times}"))]);
        }
    }

    /// Changes a symbol in an exponent by a little.
    fn shift(&mut self, k: usize) {
        let typed = &self.text[self.span(k)];
        if matches!(self.tokens[k].0, Token::Name(_)) && typed.is_ascii() {
            let (open, close) = match (self.is(k - 1, &["^"]), self.latex) {
                (false, _) => ("", ""),
                (true, true) => ("{", "}"),
                (true, false) => ("(", ")"),
            };
            for change in [
                format!("{typed} + 1"),
                format!("{typed} - 1"),
                format!("-{typed}"),
                format!("2*{typed}"),
            ] {
                let change = if self.latex { change.replace('*', "") } else { change };
                self.replace("an exponent", &[(self.span(k), &format!("{open}{change}{close}"))]);
            }
        }
    }

    /// Adds a square that was lost, or drops a power that is not there.
    fn square(&mut self, k: usize) {
        if self.is(k, &["^"]) && k > 0 {
            let end = self.close(k + 1).unwrap_or(k + 1);
            self.replace("an exponent", &[(self.span(k).start..self.span(end).end, "")]);
        }
        let base = matches!(self.tokens[k].0, Token::Name(_)) || self.is(k, &[")"]);
        if base && !self.is(k + 1, &["^", "."]) && !self.in_exponent(k) {
            let at = self.span(k).end;
            self.replace(
                "an exponent",
                &[(at..at, if self.text.contains('²') { "²" } else { "^2" })],
            );
        }
    }
}
