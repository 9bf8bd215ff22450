//! Python, Julia and MATLAB, whose constants need no declared type.

use super::{Constant, Data, Language, Real, Type, identifier, spaced};
use crate::export::hex;

pub struct Python;
pub struct Julia;
pub struct Matlab;

fn signed(negative: bool, word: &str) -> String {
    if negative { format!("-{word}") } else { word.to_owned() }
}

/// A string in double quotes, with a backslash before each of `special`.
fn quoted(text: &str, special: &[char]) -> String {
    let escape = |c: char| match c {
        _ if special.contains(&c) => format!("\\{c}"),
        ' '..='~' => c.to_string(),
        _ => format!("\\U{:08x}", u32::from(c)),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// Rows one to a line, as Julia and MATLAB write a matrix.
fn block(rows: impl Iterator<Item = String>) -> String {
    rows.map(|row| format!("    {row}\n")).collect()
}

impl Language for Python {
    fn mark(&self) -> &'static str {
        "#"
    }

    fn wide_range(&self) -> i64 {
        i32::MAX.into()
    }

    fn name(&self, _: Option<&str>, key: &str) -> String {
        let reserved = "False None True and as assert async await break class continue def del elif
            else except finally for from global if import in is lambda nonlocal not or pass raise
            return try while with yield float Decimal";
        identifier(None, key, reserved)
    }

    fn real(&self, real: Real, of: Type) -> String {
        let maker = if of == Type::Wide { "Decimal" } else { "float" };
        match real {
            Real::Decimal(digits) if of == Type::Wide => format!("Decimal(\"{digits}\")"),
            // Python has only doubles, and the short text of a single is another double.
            Real::Decimal(digits) if of == Type::Single => {
                digits.parse().map_or(digits, |x: f32| format!("{:?}", f64::from(x)))
            }
            Real::Decimal(digits) => digits,
            Real::Bits(x) => format!("float.fromhex(\"{}\")", hex::text(x)),
            Real::Infinite { negative } => format!("{maker}(\"{}\")", signed(negative, "inf")),
        }
    }

    fn text(&self, text: &str) -> String {
        quoted(text, &['"', '\\'])
    }

    fn flag(&self, flag: bool) -> String {
        if flag { "True" } else { "False" }.to_owned()
    }

    fn file(&self, _: &str, constants: &[Constant]) -> String {
        let wide = constants.iter().any(|constant| constant.of == Type::Wide);
        let import = if wide { "\nfrom decimal import Decimal\n" } else { "" };
        let line = |c: &Constant| format!("{} = {}\n", c.name, c.data.nested("[", "]"));
        import.to_owned() + &spaced(constants.iter().map(line))
    }
}

impl Language for Julia {
    fn mark(&self) -> &'static str {
        "#"
    }

    fn wide_range(&self) -> i64 {
        100_000_000
    }

    fn name(&self, _: Option<&str>, key: &str) -> String {
        let reserved = "baremodule begin break catch const continue do else elseif end export false
            finally for function global if import let local macro module quote return struct true
            try using while Inf Inf32 Float32 BigFloat reshape";
        identifier(None, key, reserved)
    }

    fn real(&self, real: Real, of: Type) -> String {
        match (real, of) {
            (Real::Decimal(digits), Type::Wide) => format!("big\"{digits}\""),
            (Real::Decimal(digits), Type::Single) if digits.contains('e') => {
                digits.replace('e', "f")
            }
            (Real::Decimal(digits), Type::Single) => digits + "f0",
            (Real::Decimal(digits), _) => digits,
            (Real::Bits(x), Type::Single) => format!("Float32({})", hex::text(x)),
            (Real::Bits(x), _) => hex::text(x),
            (Real::Infinite { negative }, Type::Single) => signed(negative, "Inf32"),
            (Real::Infinite { negative }, _) => signed(negative, "Inf"),
        }
    }

    fn text(&self, text: &str) -> String {
        quoted(text, &['"', '\\', '$'])
    }

    fn file(&self, _: &str, constants: &[Constant]) -> String {
        spaced(constants.iter().map(|Constant { name, data, .. }| {
            let value = match data {
                Data::Matrix(rows) if rows[0].len() == 1 => {
                    format!("reshape([\n{}], :, 1)", block(rows.iter().map(|row| row.concat())))
                }
                Data::Matrix(rows) => format!("[\n{}]", block(rows.iter().map(|r| r.join(" ")))),
                _ => data.nested("[", "]"),
            };
            format!("const {name} = {value}\n")
        }))
    }
}

impl Language for Matlab {
    fn mark(&self) -> &'static str {
        "%"
    }

    fn wide_range(&self) -> i64 {
        307
    }

    fn name(&self, _: Option<&str>, key: &str) -> String {
        let reserved = "break case catch classdef continue do else elseif end endfor endif endwhile
            for function global if otherwise parfor persistent return spmd switch try until while
            true false Inf single hex2num";
        identifier(None, key, reserved)
    }

    fn real(&self, real: Real, of: Type) -> String {
        let double = match real {
            // The text is read as a double first, so a single is written as the double that it is.
            Real::Decimal(digits) if of == Type::Single => Python.real(Real::Decimal(digits), of),
            Real::Decimal(digits) => digits,
            Real::Bits(x) => format!("hex2num('{:016x}')", x.to_bits()),
            Real::Infinite { negative } => signed(negative, "Inf"),
        };
        if of == Type::Single { format!("single({double})") } else { double }
    }

    fn text(&self, text: &str) -> String {
        format!("'{}'", text.replace(char::is_control, " ").replace('\'', "''"))
    }

    fn file(&self, _: &str, constants: &[Constant]) -> String {
        spaced(constants.iter().map(|Constant { name, of, data }| {
            let (open, close) = if *of == Type::Text { ('{', '}') } else { ('[', ']') };
            let rows = match data {
                Data::One(value) => return format!("{name} = {value};\n"),
                Data::Row(row) => block(row.iter().cloned()),
                Data::Matrix(rows) => block(rows.iter().map(|row| row.join(", "))),
            };
            format!("{name} = {open}\n{rows}{close};\n")
        }))
    }
}
