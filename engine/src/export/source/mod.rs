//! A table as constants in a programming language.

mod c;
mod fortran;
mod rust;
mod scripts;

use super::layout::{Cell, width};
use super::table::float;
use super::{Format, Table, comment};
use crate::analysis::Value;
use crate::error::{Error, Result};
use crate::exact::{Precision, Rounded};
use crate::syntax::{Expr, Kind};

/// The most decimal digits that are given the type of an `f64` where a language has a wider one.
const DOUBLE_DIGITS: u32 = 17;

/// The type of a constant, or of its entries.
#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Count,
    Flag,
    Text,
    Single,
    Double,
    /// The widest floating-point type that the language has built in.
    Wide,
}

/// A real number, as it is to be written.
pub enum Real {
    /// Digits that hold a point or an exponent.
    Decimal(String),
    /// A finite float, bit for bit.
    Bits(f64),
    Infinite {
        negative: bool,
    },
}

pub enum Data {
    One(String),
    Row(Vec<String>),
    /// A rectangle that is not empty.
    Matrix(Vec<Vec<String>>),
}

pub struct Constant {
    pub name: String,
    pub of: Type,
    pub data: Data,
}

pub trait Language {
    /// What opens a comment.
    fn mark(&self) -> &'static str;

    /// The largest decimal exponent of [`Type::Wide`].
    fn wide_range(&self) -> i64;

    /// The name of a constant. `family` is for languages that would otherwise have name clashes,
    /// and `key` is ASCII letters, digits and `_`.
    fn name(&self, family: Option<&str>, key: &str) -> String;

    fn real(&self, real: Real, of: Type) -> String;

    /// A string literal.
    fn text(&self, text: &str) -> String;

    fn flag(&self, flag: bool) -> String {
        flag.to_string()
    }

    /// All that follows the opening comment.
    fn file(&self, name: &str, constants: &[Constant]) -> String;
}

pub fn language(format: Format) -> Option<&'static dyn Language> {
    Some(match format {
        Format::Rust => &rust::Rust,
        Format::C => &c::C,
        Format::Fortran => &fortran::Fortran,
        Format::Python => &scripts::Python,
        Format::Julia => &scripts::Julia,
        Format::Matlab => &scripts::Matlab,
        _ => return None,
    })
}

/// The terms of a quotient of integers that are floats, which the hardware divides correctly.
pub fn quotient(expr: &Expr) -> Option<(i64, i64)> {
    let whole = |x: &Expr| x.to_rational()?.to_int().filter(|n| n.bits() <= 53)?.to_i64();
    match expr.kind() {
        Kind::Negative(inner) => quotient(inner).map(|(top, bottom)| (-top, bottom)),
        Kind::Quotient(top, bottom) => Some((whole(top)?, whole(bottom)?)),
        _ => None,
    }
}

/// `key` behind `prefix`, and with a final `_` if it is one of the `reserved` words.
fn identifier(prefix: Option<&str>, key: &str, reserved: &str) -> String {
    let name = prefix.map_or(key.to_owned(), |prefix| format!("{prefix}_{key}"));
    if reserved.split_whitespace().any(|word| word == name) { name + "_" } else { name }
}

/// Entries one to a line, each followed by a comma.
fn listed(entries: &[String], indent: usize) -> String {
    entries.iter().map(|entry| format!("{:indent$}{entry},\n", "")).collect()
}

impl Data {
    /// The data as nested lists between these brackets.
    fn nested(&self, open: &str, close: &str) -> String {
        match self {
            Self::One(value) => value.clone(),
            Self::Row(row) => format!("{open}\n{}{close}", listed(row, 4)),
            Self::Matrix(rows) => {
                let rows: Vec<_> =
                    rows.iter().map(|row| format!("{open}{}{close}", row.join(", "))).collect();
                format!("{open}\n{}{close}", listed(&rows, 4))
            }
        }
    }

    fn entries(&self) -> Vec<&String> {
        match self {
            Self::One(value) => vec![value],
            Self::Row(row) => row.iter().collect(),
            Self::Matrix(rows) => rows.iter().flatten().collect(),
        }
    }
}

/// Declarations, with a blank line on each side of one that has several lines.
fn spaced(declarations: impl Iterator<Item = String>) -> String {
    let (mut all, mut apart) = (String::new(), true);
    for declaration in declarations {
        let tall = declaration.trim_end().contains('\n');
        all += if tall || apart { "\n" } else { "" };
        (all, apart) = (all + &declaration, tall);
    }
    all
}

impl Table {
    pub(super) fn source(&self, language: &dyn Language) -> Result<String> {
        let constants = self.constants(language)?;
        let rounding = match self.precision {
            Some(Precision::Digits(digits)) => format!("correctly rounded to {digits} digits"),
            Some(Precision::F32) => "the nearest 32-bit float".to_owned(),
            Some(Precision::DoubleDouble) => "rounded once from the exact value".to_owned(),
            _ => "the nearest 64-bit float".to_owned(),
        };
        let title = format!("{}: {}", self.request, self.kind);
        let credit = format!("Written by derivant. Each number is {rounding}.");
        let lines = [&title].into_iter().chain(&self.notes).chain([&credit]);
        let header: String = lines.map(|line| comment(language.mark(), line)).collect();
        Ok(header + &language.file(self.name.as_deref().unwrap_or(self.family()), &constants))
    }

    fn family(&self) -> &str {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let first = self.request.split(|c| !is_plain(c)).next();
        first.filter(|name| name.starts_with(char::is_alphabetic)).unwrap_or("table")
    }

    fn real_type(&self) -> Type {
        match self.precision {
            Some(Precision::F32) => Type::Single,
            Some(Precision::Digits(digits)) if digits > DOUBLE_DIGITS => Type::Wide,
            _ => Type::Double,
        }
    }

    fn constants(&self, language: &dyn Language) -> Result<Vec<Constant>> {
        let (layout, real) = (self.layout(), self.real_type());
        let type_of = |cell: Option<&Cell>| match cell {
            Some(Cell::Count(_)) => Type::Count,
            Some(Cell::Flag(_)) => Type::Flag,
            Some(Cell::Text(_)) => Type::Text,
            _ => real,
        };
        let write = |cell: &Cell| match cell {
            Cell::Count(count) => Ok(count.to_string()),
            Cell::Flag(flag) => Ok(language.flag(*flag)),
            Cell::Text(text) => Ok(language.text(text)),
            Cell::Number(value) => self.literal(value, language),
        };
        let mut all = Vec::new();
        for (name, rows) in &layout.matrices {
            let (width, zero) = (width(rows), Value::Rounded(Rounded::F64(0.0)));
            let padded = |row: &Vec<Value>| {
                (0..width).map(|j| self.literal(row.get(j).unwrap_or(&zero), language)).collect()
            };
            let data = match width {
                0 => Data::Row(Vec::new()),
                _ => Data::Matrix(rows.iter().map(padded).collect::<Result<_>>()?),
            };
            all.push((name.clone(), real, data));
        }
        for (name, cells) in layout.columns() {
            let data = Data::Row(cells.iter().map(write).collect::<Result<_>>()?);
            all.push((name, type_of(cells.first()), data));
        }
        for (name, cell) in &layout.scalars {
            all.push((name.clone(), type_of(Some(cell)), Data::One(write(cell)?)));
        }

        let mut constants: Vec<Constant> = Vec::new();
        for (key, of, data) in all {
            let key = self.name.as_ref().map_or(key.clone(), |name| format!("{name}_{key}"));
            let mut name = language.name(self.name.is_none().then(|| self.family()), &key);
            // Some languages ignore case, and others have had it changed.
            while constants.iter().any(|other| other.name.eq_ignore_ascii_case(&name)) {
                name.push('_');
            }
            constants.push(Constant { name, of, data });
        }
        Ok(constants)
    }

    fn literal(&self, value: &Value, language: &dyn Language) -> Result<String> {
        let of = self.real_type();
        let decimal = |text: String| {
            let text = if text.contains(['.', 'e']) { text } else { text + ".0" };
            language.real(Real::Decimal(text), of)
        };
        if let Value::Exact(expr) = value
            && let Some((top, bottom)) = quotient(expr)
        {
            return Ok(format!("{} / {}", decimal(top.to_string()), decimal(bottom.to_string())));
        }
        let text = value.to_string();
        Ok(match float(value) {
            Some(x) if x.is_infinite() => language.real(Real::Infinite { negative: x < 0.0 }, of),
            Some(x) if self.hexadecimal => language.real(Real::Bits(x), of),
            Some(_) => decimal(text),
            // Compilers refuse a literal that overflows, and warn of one that underflows.
            None => {
                let range = if of == Type::Wide { language.wide_range() } else { 307 };
                match decimal_exponent(&text) {
                    exponent if exponent < -range - 16 => decimal("0".to_owned()),
                    exponent if exponent <= range => decimal(text),
                    exponent => {
                        let cause =
                            format!("a number near 1e{exponent} overflows in this language");
                        return Err(Error::input(cause).with_help("use json or csv"));
                    }
                }
            }
        })
    }
}

/// The power of ten of the first digit, or -1 to 0 for a number that is written as `0.…`.
fn decimal_exponent(text: &str) -> i64 {
    match text.split_once('e') {
        Some((_, exponent)) => exponent.parse().unwrap_or(0),
        None => text.trim_start_matches('-').chars().take_while(|&c| c != '.').count() as i64 - 1,
    }
}
