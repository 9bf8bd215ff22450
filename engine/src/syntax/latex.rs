//! Expressions as LaTeX, for math mode.

use super::lexer::GREEK;
use super::plain::Binding;
use super::{Expr, Function, Kind};

/// Text to be set as it stands, with LaTeX's special characters escaped.
pub fn text(raw: &str) -> String {
    let escape = |c| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '<' => r"\textless{}".to_owned(),
        '>' => r"\textgreater{}".to_owned(),
        _ => c.to_string(),
    };
    raw.chars().map(escape).collect()
}

/// A name: Greek by its spelling, with trailing digits or what follows `_` as a subscript.
pub fn symbol(name: &str) -> String {
    let digits = name.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let (stem, subscript) = name.split_once('_').unwrap_or(name.split_at(digits));
    let stem = match stem {
        "eps" | "epsilon" => r"\varepsilon".to_owned(),
        _ if GREEK.iter().any(|letter| letter.1 == stem) => format!("\\{stem}"),
        _ if stem.len() == 1 => stem.to_owned(),
        _ => format!(r"\mathit{{{stem}}}"),
    };
    match subscript {
        "" if !name.ends_with('_') => stem,
        _ if subscript.len() == 1 && subscript != "_" || subscript.parse::<u64>().is_ok() => {
            format!("{stem}_{{{subscript}}}")
        }
        _ => format!(r"{stem}_{{\mathrm{{{}}}}}", text(subscript)),
    }
}

/// A decimal number, with its exponent as a power of ten.
pub fn rounded(decimal: &str) -> String {
    match decimal.split_once('e') {
        Some((digits, exponent)) => format!(r"{digits} \times 10^{{{exponent}}}"),
        None => decimal.to_owned(),
    }
}

impl Expr {
    /// The expression as LaTeX, for math mode.
    pub fn to_latex(&self) -> String {
        if let Some(rest) = self.after_minus() {
            return format!("-{}", rest.operand(Binding::Product));
        }
        match self.kind() {
            Kind::Number(_, Some(decimal)) => rounded(&decimal.to_string()),
            Kind::Number(value, None) => match value.to_int() {
                Some(whole) => whole.to_string(),
                None => format!(r"\frac{{{}}}{{{}}}", value.numer(), value.denom()),
            },
            Kind::Symbol(name) => symbol(name),
            Kind::Pi => r"\pi".to_owned(),
            Kind::Sum(terms) => joined(
                terms,
                |term| match term.after_minus() {
                    Some(rest) => format!(" - {}", rest.operand(Binding::Product)),
                    None => format!(" + {}", term.to_latex()),
                },
                Self::to_latex,
            ),
            Kind::Product(factors) => joined(
                factors,
                |factor| {
                    let factor = factor.operand(Binding::Product);
                    // A product that opens with a minus would read as a difference.
                    if factor.starts_with('-') {
                        return format!(r" \left({factor}\right)");
                    }
                    let numeric = factor.starts_with(|c: char| c.is_ascii_digit())
                        || factor.starts_with(r"\frac");
                    format!("{}{factor}", if numeric { r" \cdot " } else { " " })
                },
                |first| first.operand(Binding::Sign),
            ),
            Kind::Quotient(a, b) => format!(r"\frac{{{}}}{{{}}}", a.to_latex(), b.to_latex()),
            Kind::Power(a, b) => match b.to_rational() {
                Some(r) if r.numer().is_one() && !r.denom().is_one() => {
                    format!(r"\sqrt[{}]{{{}}}", r.denom(), a.to_latex())
                }
                _ => format!("{}^{{{}}}", a.operand(Binding::Atom), b.to_latex()),
            },
            Kind::Apply(Function::Sqrt, x) => format!(r"\sqrt{{{}}}", x.to_latex()),
            Kind::Apply(Function::Abs, x) => format!(r"\left|{}\right|", x.to_latex()),
            Kind::Apply(function, x) => {
                let name = function.name();
                let name =
                    name.strip_prefix('a').map_or(name.to_owned(), |rest| format!("arc{rest}"));
                format!(r"\{name}\left({}\right)", x.to_latex())
            }
            Kind::Call(name, terms) if name == "sum" && terms.len() == 1 => {
                format!(r"\sum {}", terms[0].value.operand(Binding::Product))
            }
            Kind::Call(name, arguments) if name == "gamma" && arguments.len() == 1 => {
                format!(r"\Gamma\left({}\right)", arguments[0].value.to_latex())
            }
            Kind::Max(a, b) => format!(r"\max\left({}, {}\right)", a.to_latex(), b.to_latex()),
            _ => format!(r"\texttt{{{}}}", text(&self.to_string())),
        }
    }

    fn operand(&self, needed: Binding) -> String {
        let latex = self.to_latex();
        let scientific = matches!(self.kind(), Kind::Number(..)) && latex.contains('^');
        if self.binding() < needed || scientific && needed == Binding::Atom {
            format!(r"\left({latex}\right)")
        } else {
            latex
        }
    }
}

fn joined(
    items: &[Expr],
    later: impl Fn(&Expr) -> String,
    first: impl Fn(&Expr) -> String,
) -> String {
    items
        .iter()
        .enumerate()
        .map(|(k, item)| if k == 0 { first(item) } else { later(item) })
        .collect()
}
