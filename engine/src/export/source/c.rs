//! C99, to compile on its own or to include once.

use super::{Constant, Data, Language, Real, Type, identifier, spaced};
use crate::export::hex;

pub struct C;

impl Language for C {
    fn mark(&self) -> &'static str {
        "//"
    }

    fn wide_range(&self) -> i64 {
        4931
    }

    fn name(&self, family: Option<&str>, key: &str) -> String {
        identifier(family, key, "")
    }

    fn real(&self, real: Real, of: Type) -> String {
        let suffix = match of {
            Type::Single => "f",
            Type::Wide => "L",
            _ => "",
        };
        match real {
            Real::Decimal(digits) => digits + suffix,
            Real::Bits(x) => hex::text(x) + suffix,
            Real::Infinite { negative } => if negative { "-INFINITY" } else { "INFINITY" }.into(),
        }
    }

    fn text(&self, text: &str) -> String {
        let escape = |byte: u8| match byte {
            // Two question marks may begin a trigraph.
            b'"' | b'\\' | b'?' => format!("\\{}", char::from(byte)),
            b' '..=b'~' => char::from(byte).to_string(),
            _ => format!("\\{byte:03o}"),
        };
        format!("\"{}\"", text.bytes().map(escape).collect::<String>())
    }

    fn flag(&self, flag: bool) -> String {
        u8::from(flag).to_string()
    }

    fn file(&self, _: &str, constants: &[Constant]) -> String {
        let body = spaced(constants.iter().map(|Constant { name, of, data }| {
            let entry = match of {
                Type::Count | Type::Flag => "int",
                Type::Text => "char *const",
                Type::Single => "float",
                Type::Double => "double",
                Type::Wide => "long double",
            };
            let size = match data {
                Data::One(_) => String::new(),
                Data::Row(row) if row.is_empty() => return format!("// {name} is empty.\n"),
                Data::Row(row) => format!("[{}]", row.len()),
                Data::Matrix(rows) => format!("[{}][{}]", rows.len(), rows[0].len()),
            };
            format!("const {entry} {name}{size} = {};\n", data.nested("{", "}"))
        }));
        if body.contains("INFINITY") { format!("\n#include <math.h>\n{body}") } else { body }
    }
}
