//! Numbers as they are printed and typed: `.5e-1`, `1.0D0`, `0.57735 02691`, `4.5 × 10−3`, `0,25`,
//! `0x1.8p-1`, with any language's suffix.

use crate::error::{Error, Result};
use crate::exact::{Decimal, Int, Precision, Rational, Rounded};

/// The most digits in a number, and the largest exponent.
const MAX_DIGITS: usize = 20_000;

pub const MINUS: [char; 6] = ['-', '\u{2212}', '\u{2013}', '\u{2010}', '\u{2011}', '\u{2014}'];
pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

fn digits(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len())]
}

fn any_of<'a>(text: &'a str, prefixes: &[&str]) -> Option<&'a str> {
    prefixes.iter().find_map(|prefix| text.strip_prefix(prefix))
}

/// Whether the text's commas between digits are decimal marks: none of its numbers has a point, or
/// more than one such comma.
pub fn has_decimal_commas(text: &str) -> bool {
    let between = |mark: u8| {
        let bytes = text.as_bytes();
        bytes
            .windows(4)
            .filter(|w| {
                w[0].is_ascii_digit() && w[1] == mark && w[2..].iter().all(u8::is_ascii_digit)
            })
            .count()
    };
    let runs = text.split(|c: char| !(c.is_ascii_digit() || ",/-[({_".contains(c)));
    let lists = runs.filter(|run| {
        run.trim_matches(',').contains(',') && !run.starts_with(['[', '(', '{', '_'])
    });
    let lists =
        lists.filter(|run| run.trim_matches(',').matches(',').count() > 1 || run.contains('/'));
    between(b',') > 2 * between(b'.') && lists.count() == 0
}

/// The shortest decimal that reads back as a float.
pub fn from_float(value: f64) -> Option<Decimal> {
    let text = format!("{:e}", value.abs());
    let (decimal, _) = read(&text, false, false, false).ok().filter(|_| value.is_finite())?;
    Some(Decimal { digits: if value < 0.0 { -decimal.digits } else { decimal.digits }, ..decimal })
}

/// The float with these hexadecimal bits.
pub fn from_bits(text: &str) -> Option<Decimal> {
    let bits = u64::from_str_radix(text, 16).ok()?;
    match text.len() {
        16 => from_float(f64::from_bits(bits)),
        8 => from_float(f32::from_bits(bits as u32).into()),
        _ => None,
    }
}

/// What follows `0x`: a float with a binary exponent, or the bits of one.
fn hexadecimal(text: &str) -> Option<(Decimal, &str)> {
    let (body, rest) = text
        .split_at(text.find(|c: char| !(c.is_ascii_hexdigit() || c == '.')).unwrap_or(text.len()));
    let Some((power, rest)) = rest.strip_prefix(['p', 'P']).and_then(signed) else {
        return Some((from_bits(body)?, rest));
    };
    let (whole, fraction) = body.split_once('.').unwrap_or((body, ""));
    let mantissa = u64::from_str_radix(&format!("{whole}{fraction}"), 16).ok()?;
    let value =
        Rational::scaled(mantissa.into(), 2, power.clamp(-2000, 2000) - 4 * fraction.len() as i64);
    let Rounded::F64(value) = value.round(Precision::F64) else { return None };
    Some((from_float(value)?, rest))
}

/// The decimal for a text that is one hexadecimal float.
#[cfg(feature = "json")]
pub fn from_hexadecimal(text: &str) -> Option<String> {
    let (sign, size) = text.split_at(usize::from(text.starts_with('-')));
    let (decimal, rest) = hexadecimal(size.strip_prefix("0x")?)?;
    rest.is_empty().then(|| format!("{sign}{decimal}"))
}

fn signed(text: &str) -> Option<(i64, &str)> {
    let unsigned = text.strip_prefix(MINUS).or(text.strip_prefix('+')).unwrap_or(text);
    let size = Some(digits(unsigned)).filter(|size| !size.is_empty())?;
    let value = size.parse().unwrap_or(i64::MAX);
    Some((if text.starts_with(MINUS) { -value } else { value }, &unsigned[size.len()..]))
}

pub fn superscript(text: &str) -> Option<(i64, &str)> {
    let unsigned = text.strip_prefix('⁻').unwrap_or(text);
    let rest = unsigned.trim_start_matches(SUPERSCRIPTS);
    let each = unsigned[..unsigned.len() - rest.len()]
        .chars()
        .filter_map(|c| SUPERSCRIPTS.iter().position(|&s| s == c));
    let value = each
        .map(|digit| digit as i64)
        .reduce(|sum, digit| sum.saturating_mul(10).saturating_add(digit))?;
    Some((if text.starts_with('⁻') { -value } else { value }, rest))
}

/// The power of ten after a number. If that number is `bound` to a `/` or a `^` before it, one that is
/// written as a product is left to be a factor of the whole.
fn exponent(text: &str, grouped: bool, bound: bool) -> Option<(i64, &str)> {
    let spaced = if grouped { text.trim_start_matches(' ') } else { text };
    let julia = text.strip_prefix('f').filter(|rest| !["32", "64"].contains(&digits(rest)));
    if let Some(found) =
        spaced.strip_prefix(['e', 'E', 'd', 'D', 'q', 'Q']).or(julia).and_then(signed)
    {
        return Some(found).filter(|(_, rest)| !rest.trim_start_matches(' ').starts_with('='));
    }
    let times = text.trim_start_matches(' ');
    let power = any_of(times, &["×", "x", "\\times", "\\cdot", "·", "⋅", "*"])?
        .trim_start()
        .strip_prefix("10")?;
    let raised = any_of(power, &["^", "**"]);
    if bound && !times.starts_with('x') && (raised.is_some() || superscript(power).is_some()) {
        return None;
    }
    match raised {
        Some(raised) => match raised.strip_prefix(['{', '(']) {
            Some(inner) => signed(inner)
                .and_then(|(value, rest)| Some((value, rest.strip_prefix(['}', ')'])?))),
            None => signed(raised),
        },
        // A paste from a PDF has lost the raising.
        None => superscript(power).or(signed(power).filter(|_| {
            times.starts_with('×') || !times.starts_with('*') && power.starts_with(MINUS)
        })),
    }
}

/// Digits, across the backslashes that continue a line and the underscores that group them.
fn run<'a>(mut text: &'a str, all: &mut String) -> &'a str {
    loop {
        *all += digits(text);
        text = &text[digits(text).len()..];
        let continued = any_of(text, &["\\\n", "\\\r\n"]).map(str::trim_start);
        match continued.or(any_of(text, &["_", "\\,", "\u{2009}", "\u{202f}", "\\;", "~"])) {
            Some(rest) if !digits(rest).is_empty() && !["8", "16"].contains(&digits(rest)) => {
                text = rest
            }
            _ => return text,
        }
    }
}

/// The number that `text` starts with, and what follows it. `alone` says that it stands after `=`,
/// so that any digits after a space can only be its own.
pub fn read(text: &str, comma: bool, alone: bool, bound: bool) -> Result<(Decimal, &str)> {
    if let Some(found) = any_of(text, &["0x", "0X"]).and_then(hexadecimal) {
        return Ok((found.0, found.1.trim_start_matches(['f', 'L'])));
    }
    let (mut all, mut places, mut grouped) = (String::new(), 0, false);
    let mut rest = run(text, &mut all);
    let point = rest
        .strip_prefix('.')
        .filter(|after| !after.starts_with('.') && !after.starts_with("sqrt"));
    let comma = any_of(rest, if comma { &["{,}", ","] } else { &["{,}"] })
        .filter(|after| !digits(after).is_empty());
    if let Some(after) = point.or(comma) {
        let whole = all.len();
        rest = run(after, &mut all);
        let size = all.len() - whole;
        while let Some(after) = rest
            .strip_prefix([' ', '\u{a0}'])
            .filter(|_| (3..=10).contains(&size) && (all.len() - whole) % size == 0)
        {
            let (group, next) = after.split_at(digits(after).len());
            let full = group.len() == size || group.len() > 1 && group.starts_with('0');
            let last = (grouped || alone)
                && !next
                    .trim_start_matches(' ')
                    .starts_with(|c: char| c.is_ascii_digit() || MINUS.contains(&c));
            if group.is_empty()
                || group.len() > size
                || next.starts_with(['.', '/']) && !alone
                || !(full
                    || last && (alone || group.len() > 1 || exponent(next, true, false).is_some()))
            {
                break;
            }
            (all, rest, grouped) = (all + group, next, true);
        }
        places = all.len() - whole;
    }
    let (power, rest) = exponent(rest, grouped || alone, bound).unwrap_or((0, rest));
    if all.len() > MAX_DIGITS || power.unsigned_abs() > MAX_DIGITS as u64 {
        return Err(Error::limit(format!(
            "the number's digits or exponent are past the limit of {MAX_DIGITS}"
        )));
    }
    let word = rest.find(|c: char| !(c.is_ascii_alphanumeric() || c == '_')).unwrap_or(rest.len());
    let suffixes = ["l", "f", "d", "q", "m", "u", "ul", "ll", "f32", "f64"];
    let suffixed = rest.starts_with('_') || suffixes.contains(&&*rest[..word].to_lowercase());
    let decimal = Decimal {
        digits: Int::from_digits(&all).unwrap_or_default(),
        exponent: power - places as i64,
    };
    Ok((decimal, if suffixed { &rest[word..] } else { rest }))
}
