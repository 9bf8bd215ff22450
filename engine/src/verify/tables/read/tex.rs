//! The LaTeX commands that tables use, as the tokens that plain text would give.

use super::scan::{Scanner, Tok, Token, within};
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

/// The longest body of a macro that is written out, in bytes.
const MAX_MACRO: usize = 200;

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

/// Commands that change only how a table looks. A `±` stands for both halves of a symmetric rule.
const LAYOUT: &str = "hline hdashline toprule midrule bottomrule addlinespace vline endhead endfoot
    endfirsthead endlastfoot quad qquad enspace enskip thinspace negthinspace space hfil hfill null
    smallskip medskip bigskip noindent par newline allowbreak nonumber notag centering relax smash
    displaystyle textstyle scriptstyle scriptscriptstyle tiny scriptsize footnotesize small large
    normalsize bf it rm tt sf bfseries itshape boldmath bm boldsymbol vec emph textit textrm textsf
    mathsf mathtt mathcal underline boxed mbox ensuremath num left right middle dots ldots cdots pm
    mp top intercal";

fn is_layout(name: &str) -> bool {
    let size = name.trim_end_matches(['l', 'r', 'm', 'g']).to_lowercase();
    size == "bi" || name.ends_with("strut") || LAYOUT.split_whitespace().any(|word| word == name)
}

impl Scanner<'_> {
    /// Reads a macro's name, its parameters and its body. One with no parameters is kept, if it is
    /// short and defines no other.
    fn definition(&mut self) {
        let head = self.rest.trim_start_matches(['*', ' ']);
        let bare = || {
            let end = head.strip_prefix('\\')?.find(|c: char| !c.is_ascii_alphabetic())?;
            Some(head.split_at(1 + end))
        };
        let Some((name, rest)) = group(head, BRACES).or_else(bare) else { return };
        self.rest = rest.trim_start_matches(|c: char| c == '#' || c.is_ascii_digit());
        while let Some((_, rest)) = group(self.rest, ['[', ']']) {
            self.rest = rest;
        }
        let has_parameters = self.rest.len() < rest.len();
        let Some((body, after)) = group(self.rest, BRACES) else { return };
        let (name, end) =
            (name.trim().trim_start_matches('\\'), self.source.len() - after.len() - 1);
        self.rest = after;
        let is_plain = !has_parameters
            && body.len() <= MAX_MACRO
            && !["command", "def", "Declare"].iter().any(|word| body.contains(word));
        match is_plain.then(|| within(self.source, end - body.len()..end, false)) {
            Some(Ok(tokens)) => self.macros.insert(name, tokens),
            _ => self.macros.remove(name),
        };
    }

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
        if let Some(body) = self.macros.get(name).cloned() {
            for Token { tok, gap, .. } in body {
                self.gap |= gap;
                self.push(tok);
            }
            return;
        }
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
            | "vspace" | "hspace" | "noalign" | "usepackage" | "documentclass" | "tag"
            | "color" | "textcolor" | "cellcolor" | "rowcolor" | "hhline" | "scalebox"
            | "raisebox" => self.skip_groups(1),
            "setlength" | "addtolength" | "rule" | "multicolumn" | "multirow" | "resizebox" => {
                self.skip_groups(2)
            }
            "specialrule" => self.skip_groups(3),
            "alpha" | "beta" | "gamma" | "sigma" | "rho" | "omega" | "xi" | "pi" | "cos"
            | "sin" | "exp" => self.word(name.to_owned()),
            "div" => self.push(Tok::Mark('/')),
            "newcommand" | "renewcommand" | "providecommand" | "def" | "DeclareMathOperator" => {
                self.definition()
            }
            _ if !name.starts_with(char::is_alphabetic) || is_layout(name) => self.gap = true,
            // To pass over it might change a value, so it stays as a name that has none.
            _ => self.push(Tok::Word(format!("\\{name}"))),
        }
    }
}
