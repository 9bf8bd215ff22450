//! Unicode mathematics, spelled as LaTeX.

use super::commands::CAPITALS;
use crate::error::{Error, Result, Span};
use crate::syntax::lexer::GREEK;

/// Each script's sign, its characters, and what they are on the line.
const SCRIPTS: [(&str, &str, &str); 2] = [
    (
        "^{",
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴺᐟ",
        "0123456789+-=()abcdefghijklmnoprstuvwxyzN/",
    ),
    ("_{", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", "0123456789+-=()aehijklmnoprstuvx"),
];

#[rustfmt::skip]
const FRACTIONS: [(char, u8, u8); 18] = [
    ('½', 1, 2), ('⅓', 1, 3), ('⅔', 2, 3), ('¼', 1, 4), ('¾', 3, 4), ('⅕', 1, 5), ('⅖', 2, 5),
    ('⅗', 3, 5), ('⅘', 4, 5), ('⅙', 1, 6), ('⅚', 5, 6), ('⅐', 1, 7), ('⅛', 1, 8), ('⅜', 3, 8),
    ('⅝', 5, 8), ('⅞', 7, 8), ('⅑', 1, 9), ('⅒', 1, 10),
];

/// Signs that are written in several ways, and their spelling. A combining accent follows its
/// letter, so it is spelled as a command of our own that does too.
#[rustfmt::skip]
const SIGNS: [(&str, &str); 48] = [
    ("−–‐‑", "-"), ("·⋅×∙", r"\cdot "), ("∗⋆", "*"), ("⁄∕÷", "/"), ("≤⩽≦", "<="), ("≥⩾≧", ">="),
    ("≠", r"\ne "), ("≈≃≐", "~"), ("≡≔", "="), ("√", r"\surd "), ("∛", r"\surd[3]"),
    ("∜", r"\surd[4]"), ("∑Σ", r"\sum "), ("∏Π", r"\prod "), ("∫", r"\int "), ("∂", r"\partial "),
    ("∈∊", r"\in "), ("∪", r"\cup "), ("∀", r"\forall "), ("∞", r"\infty "), ("…⋯", "..."),
    ("′’", "'"), ("″", "''"), ("‴", "'''"), ("∣", "|"), ("⌊", r"\lfloor "), ("⌋", r"\rfloor "),
    ("⌈", r"\lceil "), ("⌉", r"\rceil "), ("±", r"\pm "), ("∓", r"\mp "), ("ϵ", r"\eps "),
    ("ϱ", r"\rho "), ("ϑ", r"\theta "), ("ϕ", r"\phi "), ("µ", r"\mu "), ("ℓ", r"\ell "),
    ("ℎ", "h"), ("∆", r"\Delta "), ("\u{303}", r"\aftertilde "), ("\u{302}", r"\afterhat "),
    ("\u{304}\u{305}", r"\afterbar "), ("ã", r"a\aftertilde "), ("ũ", r"u\aftertilde "),
    ("ỹ", r"y\aftertilde "), ("ŷ", r"y\afterhat "), ("\u{2062}", "*"),
    ("\u{200b}\u{2060}\u{2061}\u{feff}", ""),
];

/// Text in ASCII, with the place that each byte came from.
#[derive(Default)]
pub struct Spelled {
    pub text: String,
    pub origin: Vec<Span>,
}

impl Spelled {
    pub fn new(source: &str, range: Span) -> Result<Self> {
        let (mut spelled, mut open, mut last) = (Self::default(), None, 0..0);
        for (offset, c) in source[range.clone()].char_indices() {
            let place = range.start + offset..range.start + offset + c.len_utf8();
            let script =
                SCRIPTS.iter().filter(|_| !c.is_ascii()).find_map(|(sign, raised, level)| {
                    Some((*sign, level.chars().nth(raised.chars().position(|r| r == c)?)?))
                });
            let sign = script.map(|script| script.0);
            if open != sign {
                spelled.push(open.map_or("", |_| "}"), &last);
                spelled.push(sign.unwrap_or(""), &place);
            }
            let text = spelling(script.map_or(c, |script| script.1)).ok_or_else(|| {
                Error::input(format!("unexpected character {c:?}")).at(place.clone())
            })?;
            spelled.push(&text, &place);
            (open, last) = (sign, place);
        }
        spelled.push(open.map_or("", |_| "}"), &last);
        Ok(spelled)
    }

    fn push(&mut self, text: &str, place: &Span) {
        self.text += text;
        self.origin.resize(self.text.len(), place.clone());
    }
}

fn spelling(c: char) -> Option<String> {
    let c = upright(c).unwrap_or(c);
    if c.is_whitespace() {
        return Some(" ".to_owned());
    }
    if c.is_ascii() {
        return Some(c.to_string());
    }
    let letter = GREEK.iter().chain(&CAPITALS).find(|letter| letter.0 == c);
    let fraction = FRACTIONS.iter().find(|fraction| fraction.0 == c);
    (letter.map(|(_, name)| format!("\\{name} ")))
        .or(fraction.map(|(_, p, q)| format!(r"\frac{{{p}}}{{{q}}}")))
        .or_else(|| Some(SIGNS.iter().find(|sign| sign.0.contains(c))?.1.to_owned()))
}

/// The ordinary letter for a mathematical italic one, as a paste from a PDF has them.
fn upright(c: char) -> Option<char> {
    let (first, base) = match u32::from(c) {
        0x1d434..=0x1d44d => (0x1d434, 'A'),
        0x1d44e..=0x1d467 => (0x1d44e, 'a'),
        0x1d6fc..=0x1d714 => (0x1d6fc, 'α'),
        0x1d716 => (0x1d716, 'ε'),
        _ => return None,
    };
    char::from_u32(u32::from(c) - first + u32::from(base))
}
