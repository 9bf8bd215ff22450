//! Text to tokens.

use crate::error::{Error, Result, Span};
use crate::exact::{Decimal, Int};

/// The most digits in a number, and the largest magnitude of its exponent.
const MAX_DIGITS: usize = 100_000;

/// The most zeros that the exponents in one formula or one file of tables may stand for.
const MAX_ZEROS: u64 = 5_000_000;

/// Fails if some short numbers would together be too long to write out.
pub(crate) fn limit_exponents<'a>(numbers: impl Iterator<Item = &'a Decimal>) -> Result<()> {
    let zeros = |x: &Decimal| x.exponent.unsigned_abs().saturating_sub(x.digits.bits() / 3);
    match numbers.map(zeros).fold(0, u64::saturating_add) {
        ..=MAX_ZEROS => Ok(()),
        _ => {
            Err(Error::limit(format!("the exponents add up to more than the limit of {MAX_ZEROS}")))
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Token {
    Number(Decimal),
    Name(String),
    Mark(&'static str),
    End,
}

/// Each mark as it may be typed, longest first, and what it stands for.
#[rustfmt::skip]
const MARKS: [(&str, &str); 31] = [
    ("**", "^"), ("==", "=="), ("<=", "<="), (">=", ">="), ("!=", "!="), ("&&", ","),
    ("+", "+"), ("-", "-"), ("*", "*"), ("/", "/"), ("^", "^"), ("(", "("), (")", ")"),
    ("[", "["), ("]", "]"), (",", ","), (".", "."), ("=", "="), ("<", "<"), (">", ">"),
    ("~", "~"), ("\u{2212}", "-"), ("\u{2013}", "-"), ("·", "*"), ("⋅", "*"), ("×", "*"),
    ("≤", "<="), ("≥", ">="), ("≠", "!="), ("≈", "~"), ("⁄", "/"),
];

/// The ASCII names of the Greek letters.
#[rustfmt::skip]
pub const GREEK: [(char, &str); 23] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "eps"), ('ζ', "zeta"),
    ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"),
    ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"),
    ('υ', "upsilon"), ('φ', "phi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"),
];

/// The tokens of `source[range]`, ending with [`Token::End`]. Spans count from the start of
/// `source`.
pub fn tokens(source: &str, range: Span) -> Result<Vec<(Token, Span)>> {
    let (mut tokens, mut at) = (Vec::new(), range.start);
    loop {
        let rest = source[at..range.end].trim_start();
        let Some(first) = rest.chars().next() else {
            tokens.push((Token::End, at..at));
            return Ok(tokens);
        };
        at = range.end - rest.len();
        let (token, length) = if rest.strip_prefix('.').unwrap_or(rest).starts_with(is_digit) {
            number(rest).map_err(|error| error.at(at..at + 1))?
        } else if first.is_ascii_alphabetic() {
            let name = leading(rest, |c| c.is_ascii_alphanumeric() || c == '_');
            (
                if name == "and" { Token::Mark(",") } else { Token::Name(name.to_owned()) },
                name.len(),
            )
        } else if let Some((typed, mark)) = MARKS.iter().find(|(typed, _)| rest.starts_with(typed))
        {
            (Token::Mark(mark), typed.len())
        } else if let Some((_, name)) = GREEK.iter().find(|(letter, _)| *letter == first) {
            (Token::Name((*name).to_owned()), first.len_utf8())
        } else {
            let error = Error::input(format!("unexpected character {first:?}"));
            let help = "write plain text: numbers, names, + - * / ^ ( ) and functions such as sqrt";
            return Err(error.at(at..at + first.len_utf8()).with_help(help));
        };
        tokens.push((token, at..at + length));
        at += length;
    }
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

pub fn leading(text: &str, keep: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !keep(c)).unwrap_or(text.len())]
}

pub fn number(text: &str) -> Result<(Token, usize)> {
    let run = |from: usize| leading(&text[from..], |c| is_digit(c) || c == '_');
    let whole = run(0);
    let point = text[whole.len()..].starts_with('.');
    let fraction = if point { run(whole.len() + 1) } else { "" };
    let mut length = whole.len() + usize::from(point) + fraction.len();

    let mut exponent = Some(0_i64);
    if let Some(after) = text[length..].strip_prefix(['e', 'E']) {
        let unsigned = after.strip_prefix(['+', '-', '\u{2212}']).unwrap_or(after);
        let digits = leading(unsigned, is_digit);
        if !digits.is_empty() {
            let sign = if after.starts_with(['-', '\u{2212}']) { -1 } else { 1 };
            exponent = digits.parse::<i64>().ok().map(|n| sign * n);
            length = text.len() - unsigned.len() + digits.len();
        }
    }
    let exponent = exponent.filter(|n| n.unsigned_abs() <= MAX_DIGITS as u64).ok_or_else(|| {
        Error::limit(format!("the number's exponent is past the limit of {MAX_DIGITS}"))
    })?;
    let fraction = fraction.replace('_', "");
    let digits = Some(whole.replace('_', "") + &fraction).filter(|all| all.len() <= MAX_DIGITS);
    let digits = digits.as_deref().and_then(Int::from_digits).ok_or_else(|| {
        Error::limit(format!("the number is past the limit of {MAX_DIGITS} digits"))
    })?;
    Ok((Token::Number(Decimal { digits, exponent: exponent - fraction.len() as i64 }), length))
}
