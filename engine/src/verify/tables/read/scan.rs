//! Text to tokens, whatever its language: comments and continuations go, and the many ways to write
//! one thing become one.

use super::numbers::{self, MINUS, SUPERSCRIPTS};
use super::tex::{BRACES, group, plain};
use crate::error::{Error, Result, Span};
use crate::exact::{Decimal, Int, Limit};
use crate::syntax::limit_exponents;
use std::collections::BTreeMap;

/// The most numbers, names, marks and lines in a file.
const MAX_TOKENS: u64 = 1_000_000;

/// How the comments that have an end open and close.
const COMMENTS: [[&str; 2]; 4] =
    [["/*", "*/"], ["\"\"\"", "\"\"\""], ["#=", "=#"], ["<!--", "-->"]];

#[derive(Clone, Debug, PartialEq)]
pub enum Tok {
    Number(Decimal),
    /// A name. An accent is spelled after its first letters, and subscripts after underscores.
    Word(String),
    /// What is quoted, and its place in the source if it stands there as it is.
    Text(String, Span),
    Mark(char),
    Line,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub tok: Tok,
    pub span: Span,
    /// Whether space comes before it.
    pub gap: bool,
}

pub struct Scanner<'a> {
    pub source: &'a str,
    pub rest: &'a str,
    pub start: usize,
    pub gap: bool,
    pub tokens: Vec<Token>,
    /// The LaTeX arrays that are open, each with whether it is a value.
    pub arrays: Vec<bool>,
    /// The LaTeX macros that stand for a value, with its tokens.
    pub macros: BTreeMap<&'a str, Vec<Token>>,
    commas: bool,
    fixed_form: bool,
    /// For each kind of comment, whether it is known that no end of one is left.
    unclosed: [bool; 4],
}

const GREEK: [(char, &str); 9] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('ω', "omega"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('∞', "inf"),
];
const ACCENTS: [(char, &str); 3] = [('\u{302}', "hat"), ('\u{303}', "tilde"), ('\u{304}', "bar")];
const FRACTIONS: [(char, i64, i64); 9] = [
    ('½', 1, 2),
    ('⅓', 1, 3),
    ('⅔', 2, 3),
    ('¼', 1, 4),
    ('¾', 3, 4),
    ('⅕', 1, 5),
    ('⅙', 1, 6),
    ('⅛', 1, 8),
    ('⅜', 3, 8),
];

fn in_name(c: char) -> bool {
    c.is_alphanumeric() && !SUPERSCRIPTS.contains(&c) || c == '_'
}

/// The tokens of one part of the source.
pub fn within(source: &str, part: Span, commas: bool) -> Result<Vec<Token>> {
    let (source, rest) = (&source[..part.end], &source[part]);
    let statement = |line: &str| {
        let words = line.get(6..).unwrap_or("").trim_start().to_lowercase();
        line.starts_with("      ")
            && ["data ", "parameter", "subroutine ", "double precision"]
                .iter()
                .any(|w| words.starts_with(w))
    };
    let fixed_form = rest.lines().any(statement) && !rest.contains("::");
    let mut scanner = Scanner {
        source,
        rest,
        start: 0,
        gap: false,
        tokens: Vec::new(),
        arrays: Vec::new(),
        macros: BTreeMap::new(),
        commas,
        fixed_form,
        unclosed: [false; 4],
    };
    let most = Limit::File.of(MAX_TOKENS);
    scanner.fixed_form_margin();
    while let Some(first) = scanner.rest.chars().next() {
        scanner.start = source.len() - scanner.rest.len();
        if !scanner.comment() {
            scanner.token(first)?;
        }
        if scanner.tokens.len() as u64 > most {
            let error = format!("the text is past the limit of {most} numbers, names and marks");
            return Err(Error::limit(error).with_help(Limit::File.advice()));
        }
    }
    Ok(scanner.tokens)
}

/// Fails if the numbers, with those in quotes, would be too long to write out.
pub fn limit_numbers(source: &str, tokens: &[Token]) -> Result<()> {
    let quoted = tokens.iter().filter_map(|token| match &token.tok {
        Tok::Text(_, place) => within(source, place.clone(), false).ok(),
        _ => None,
    });
    let quoted: Vec<_> = quoted.flatten().collect();
    limit_exponents(tokens.iter().chain(&quoted).filter_map(|token| match &token.tok {
        Tok::Number(decimal) => Some(decimal),
        _ => None,
    }))
}

impl Scanner<'_> {
    pub fn push(&mut self, tok: Tok) {
        let span = self.start..self.source.len() - self.rest.len();
        self.tokens.push(Token { tok, span, gap: std::mem::take(&mut self.gap) });
    }

    fn integer(&mut self, value: i64) {
        self.push(Tok::Number(Decimal { digits: Int::from(value), exponent: 0 }));
    }

    fn before(&self) -> Option<char> {
        self.source[..self.start].chars().next_back()
    }

    fn skip_to(&mut self, end: &str, past: bool) {
        let found = self.rest.find(end).map(|place| place + if past { end.len() } else { 0 });
        (self.rest, self.gap) = (&self.rest[found.unwrap_or(self.rest.len())..], true);
    }

    /// At the start of a line of old Fortran: skips comments, and joins a continuation.
    fn fixed_form_margin(&mut self) {
        while self.fixed_form && self.rest.starts_with(['c', 'C', '*']) {
            self.skip_to("\n", true);
        }
        let continued = self
            .rest
            .strip_prefix("     ")
            .filter(|rest| !rest.starts_with([' ', '0', '\n', '\r']));
        if let Some(rest) = continued.and_then(|rest| rest.get(1..)).filter(|_| self.fixed_form) {
            self.rest = rest;
            self.tokens.pop_if(|token| token.tok == Tok::Line);
        }
    }

    /// Julia writes a fraction as `1//5`.
    fn is_rational_bar(&self) -> bool {
        let after = self.rest[2..].trim_start_matches([' ', '-']);
        let past = after.trim_start_matches(|c: char| c.is_ascii_digit());
        let whole = |token: &Token| match &token.tok {
            Tok::Number(_) => !self.source[token.span.clone()].contains('.'),
            tok => *tok == Tok::Mark(')') && !self.gap,
        };
        let prose = past.starts_with(char::is_alphabetic)
            || self.gap && past.trim_start_matches(' ').starts_with(char::is_alphabetic);
        self.tokens.last().is_some_and(whole)
            && (past.len() < after.len() && !prose || !self.gap && after.starts_with(['(', 'b']))
    }

    /// Skips a comment or a continuation, in any language that has it, and says whether it did.
    fn comment(&mut self) -> bool {
        let (rest, attached) = (self.rest, self.before().is_some_and(in_name));
        let ends_line =
            |after: &str| after.trim_start_matches([' ', '\t', '\r']).starts_with(['\n', '!', '%']);
        for (kind, [open, close]) in COMMENTS.into_iter().enumerate() {
            let Some(after) = rest.strip_prefix(open).filter(|_| !self.unclosed[kind]) else {
                continue;
            };
            if let Some((_, rest)) = after.split_once(close) {
                (self.rest, self.gap) = (rest, true);
                return true;
            }
            self.unclosed[kind] = true;
        }
        if rest.starts_with("...") && ends_line(&rest[3..])
            || rest.starts_with('&') && self.arrays.is_empty() && ends_line(&rest[1..])
        {
            self.skip_to("\n", true);
            self.rest = self.rest.trim_start().trim_start_matches('&');
            return true;
        }
        let to_the_end = match rest.as_bytes()[0] {
            b'#' => !rest.starts_with("#define"),
            b'%' => !(attached && rest[1..].starts_with(char::is_alphabetic)),
            b'!' => !attached,
            _ => rest.starts_with("//") && !self.is_rational_bar(),
        };
        if to_the_end {
            self.skip_to("\n", false);
        }
        to_the_end
    }

    /// Reads the rest of a name that begins with `name`.
    pub fn word(&mut self, mut name: String) {
        while let Some(c) = self.rest.chars().next() {
            let after = &self.rest[c.len_utf8()..];
            let indexed = || {
                let past = after.trim_start_matches(|c: char| c.is_ascii_digit());
                after.starts_with(['[', '_'])
                    || past.trim_start().starts_with('=')
                    || name == "b" && past.starts_with([' ', '\t', ',', ';', ':', '|', '\r', '\n'])
            };
            let star = ["^*", "^{*}", "^\\ast", "^{\\ast}", "^\\star", "^{\\star}"]
                .iter()
                .find_map(|star| self.rest.strip_prefix(star));
            let star = star.or(Some(after).filter(|_| {
                "*'′∗".contains(c)
                    && name.trim_end_matches(|c: char| c.is_ascii_digit()).len() == 1
                    && indexed()
            }));
            let accent =
                ACCENTS.iter().find(|accent| accent.0 == c).map(|accent| (accent.1, after));
            if let Some((accent, rest)) = accent.or(star.map(|rest| ("star", rest))) {
                name.insert_str(
                    name.find(|c: char| c == '_' || c.is_ascii_digit()).unwrap_or(name.len()),
                    accent,
                );
                self.rest = rest;
            } else if let Some((inner, rest)) = group(after, BRACES).filter(|_| c == '_') {
                let inner = plain(inner).replace(MINUS, "-").replace(", ", ",");
                name = format!(
                    "{name}_{}",
                    if inner.contains(['+', '-']) {
                        inner.replace(' ', "")
                    } else {
                        inner.trim().replace([',', ' '], "_")
                    }
                );
                self.rest = rest;
            } else if let Some(spelled) = GREEK.iter().find(|letter| letter.0 == c) {
                (name, self.rest) = (name + spelled.1, after);
            } else if in_name(c) || self.rest.starts_with("\\_") {
                let lowered = ('₀'..='₉')
                    .position(|digit| digit == c)
                    .and_then(|digit| char::from_digit(digit as u32, 10));
                name.extend(Some(lowered.unwrap_or(c)).filter(|&c| c != '\\'));
                self.rest = after;
            } else {
                break;
            }
        }
        self.push(Tok::Word(name));
    }

    /// A quotation that closes on its line. An apostrophe after a value transposes it.
    fn quoted(&mut self, mark: char) -> bool {
        let follows = self.before().is_some_and(|c| in_name(c) && c != 'z' || "])&<".contains(c));
        let inner = &self.rest[1..];
        let escaped = |end: usize| inner[..end].ends_with('\\');
        let end =
            inner.match_indices([mark, '\n']).find(|(end, found)| *found == "\n" || !escaped(*end));
        let Some((end, _)) = end.filter(|(_, found)| *found != "\n" && (mark == '"' || !follows))
        else {
            return false;
        };
        self.rest = &inner[end + 1..];
        self.push(Tok::Text(inner[..end].to_owned(), self.start + 1..self.start + 1 + end));
        true
    }

    fn token(&mut self, first: char) -> Result<()> {
        let after = &self.rest[first.len_utf8()..];
        if first.is_ascii_digit() || first == '.' && after.starts_with(|c: char| c.is_ascii_digit())
        {
            let mut earlier = self
                .tokens
                .iter()
                .rev()
                .map(|token| &token.tok)
                .skip_while(|tok| **tok == Tok::Mark('-'));
            let alone = matches!(earlier.next(), Some(Tok::Mark('=' | '/')));
            let comma = self.commas && !self.before().is_some_and(|c| "[(".contains(c));
            let bound =
                matches!(self.tokens.last().map(|token| &token.tok), Some(Tok::Mark('/' | '^')));
            let number;
            (number, self.rest) = numbers::read(self.rest, comma, alone, bound)
                .map_err(|error| error.at(self.start..self.start + 1))?;
            self.push(Tok::Number(number));
        } else if let Some(&(_, top, bottom)) =
            FRACTIONS.iter().find(|fraction| fraction.0 == first)
        {
            self.rest = after;
            self.integer(top);
            self.push(Tok::Mark('/'));
            self.integer(bottom);
        } else if let Some((power, rest)) = numbers::superscript(self.rest) {
            self.rest = rest;
            self.push(Tok::Mark('^'));
            self.integer(power);
        } else if in_name(first) || first == '∞' {
            self.word(String::new());
        } else if !("\"'".contains(first) && self.quoted(first)) {
            self.rest = after;
            self.mark(first);
        }
        Ok(())
    }

    fn mark(&mut self, first: char) {
        let doubled = [
            ("**", '^'),
            ("//", '/'),
            (":=", '='),
            ("<-", '='),
            ("<<", '='),
            ("->", '.'),
            ("==", '≡'),
            ("::", '∷'),
        ];
        let here = &self.source[self.start..];
        if let Some((_, mark)) = doubled.iter().find(|(text, _)| here.starts_with(text)) {
            self.rest = &here[2..];
            return self.push(Tok::Mark(*mark));
        }
        match first {
            '\\' => self.command(),
            '\n' if self.arrays.is_empty() => {
                self.push(Tok::Line);
                self.fixed_form_margin();
            }
            '√' => self.push(Tok::Word("sqrt".to_owned())),
            '&' if self.arrays.last() == Some(&true) => self.push(Tok::Mark(',')),
            '\t' if self.arrays.is_empty() => {
                self.push(Tok::Mark('\t'));
                self.gap = true;
            }
            '$' | '`' | '±' | '\u{feff}' | '\u{200b}' => {}
            _ if first.is_whitespace() => self.gap = true,
            _ if MINUS.contains(&first) => self.push(Tok::Mark('-')),
            '×' | '·' | '⋅' => self.push(Tok::Mark('*')),
            '⁄' | '∕' | '÷' => self.push(Tok::Mark('/')),
            '│' | '┃' | '¦' => self.push(Tok::Mark('|')),
            '≈' => self.push(Tok::Mark('=')),
            _ => self.push(Tok::Mark(first)),
        }
    }
}
