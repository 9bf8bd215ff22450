//! The LaTeX commands that tables use, as the tokens that plain text would give.

use super::scan::{Scanner, Tok};
use super::value::MAX_DEPTH;
use crate::exact::{Decimal, Int};

/// The contents of the group that `text` starts with, and what follows it.
pub fn group(text: &str, [open, close]: [char; 2]) -> Option<(&str, &str)> {
    let (inner, mut depth) = (text.trim_start_matches(' ').strip_prefix(open)?, 0);
    let end = inner.char_indices().take(10_000).find(|&(_, c)| {
        depth += i32::from(c == open) - i32::from(c == close);
        !(0..MAX_DEPTH as i32).contains(&depth)
    })?;
    (depth < 0).then(|| (&inner[..end.0], &inner[end.0 + 1..]))
}

pub const BRACES: [char; 2] = ['{', '}'];

/// Text without its commands' markup.
pub fn plain(text: &str) -> String {
    let pairs = [
        ("\\textasciicircum{}", "^"),
        ("\\mathrm", ""),
        ("\\text", ""),
        ("\\,", ","),
        ("\\", ""),
        ("{", ""),
        ("}", ""),
    ];
    pairs.iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to))
}

impl Scanner<'_> {
    fn skip_groups(&mut self, most: usize) {
        for _ in 0..most {
            self.rest = group(self.rest, ['[', ']']).map_or(self.rest, |found| found.1);
            self.rest = group(self.rest, BRACES).map_or(self.rest, |found| found.1);
        }
    }

    /// An argument without braces is one digit, as in `\frac12`.
    fn single_digits(&mut self, most: usize) {
        for _ in 0..most {
            let rest = self.rest.trim_start_matches(' ');
            let Some(digit) = rest.chars().next().and_then(|c| c.to_digit(10)) else { return };
            self.start = self.source.len() - rest.len();
            self.rest = &rest[1..];
            self.push(Tok::Number(Decimal { digits: Int::from(digit), exponent: 0 }));
        }
    }

    fn environment(&mut self, opens: bool) {
        let (name, rest) = group(self.rest, BRACES).unwrap_or(("", self.rest));
        self.rest = rest;
        let tabular = ["array", "tabular", "longtable"].iter().any(|word| name.starts_with(word));
        if !tabular && !name.contains("matrix") {
            return self.push(Tok::Line);
        }
        if opens {
            self.skip_groups(usize::from(tabular));
            let assigned =
                self.tokens.iter().rev().take(2).any(|token| token.tok == Tok::Mark('='));
            self.arrays.push(assigned && !tabular);
        }
        let listed = if opens { self.arrays.last().copied() } else { self.arrays.pop() };
        self.push(if listed == Some(true) {
            Tok::Mark(if opens { '[' } else { ']' })
        } else {
            Tok::Line
        });
    }

    /// Reads what follows a backslash.
    pub(super) fn command(&mut self) {
        let length = self.rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(self.rest.len());
        let length =
            if length == 0 { self.rest.chars().next().map_or(0, char::len_utf8) } else { length };
        let name;
        (name, self.rest) = self.rest.split_at(length);
        match name {
            "\\" | "cr" => {
                let spacing = group(self.rest, ['[', ']'])
                    .filter(|(inner, _)| inner.ends_with(char::is_alphabetic));
                self.rest = spacing.map_or(self.rest, |found| found.1);
                self.push(if self.arrays.last() == Some(&true) {
                    Tok::Mark(';')
                } else {
                    Tok::Line
                });
            }
            "begin" | "end" => self.environment(name == "begin"),
            "frac" | "tfrac" | "dfrac" | "nicefrac" | "sfrac" | "cfrac" => {
                self.push(Tok::Word("\\frac".to_owned()));
                self.single_digits(2);
            }
            "sqrt" => {
                self.push(Tok::Word("sqrt".to_owned()));
                self.single_digits(1);
            }
            "cdot" | "times" => self.push(Tok::Mark('*')),
            "approx" => self.push(Tok::Mark('=')),
            "infty" => self.push(Tok::Word("inf".to_owned())),
            "hat" | "widehat" | "tilde" | "widetilde" | "bar" | "overline" => {
                let bare = self.rest.trim_start();
                let (inner, rest) =
                    group(bare, BRACES).or(bare.split_at_checked(1)).unwrap_or(("", bare));
                let (stem, subscript) = inner.split_at(inner.find('_').unwrap_or(inner.len()));
                self.rest = rest;
                self.word(format!(
                    "{}{}{}",
                    plain(stem),
                    name.trim_start_matches("wide"),
                    plain(subscript)
                ));
            }
            "text" | "texttt" | "textbf" | "mathrm" | "mathit" | "mathbf" | "operatorname" => {
                let Some((inner, rest)) = group(self.rest, BRACES) else { return };
                let words = plain(inner);
                if words.chars().all(|c| c.is_alphabetic() || " _".contains(c)) {
                    self.rest = rest;
                    self.word(words.trim().replace(' ', "_"));
                } else if name.starts_with("text") && name != "textbf" && !words.contains("0x") {
                    self.rest = rest;
                    self.push(Tok::Text(words, 0..0));
                }
            }
            "phantom" | "hphantom" | "vphantom" | "label" | "caption" | "cline" | "cmidrule"
            | "vspace" | "hspace" | "noalign" | "usepackage" | "documentclass" => {
                self.skip_groups(1)
            }
            "renewcommand" | "setlength" | "rule" | "multicolumn" => self.skip_groups(2),
            "alpha" | "beta" | "gamma" | "sigma" | "rho" | "omega" | "xi" | "pi" | "cos"
            | "sin" | "exp" => self.word(name.to_owned()),
            // To pass over one of these would change a value, so it stays as a name that has none.
            "binom" | "tbinom" | "dbinom" | "choose" | "over" | "ln" | "log" | "lg" | "tan"
            | "cot" | "sec" | "csc" | "arcsin" | "arccos" | "arctan" | "sinh" | "cosh" | "tanh"
            | "coth" | "Gamma" | "zeta" | "sum" | "prod" | "int" | "lfloor" | "lceil" => {
                self.push(Tok::Word(format!("\\{name}")))
            }
            "div" => self.push(Tok::Mark('/')),
            _ => self.gap = true,
        }
    }
}
