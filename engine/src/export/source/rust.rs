//! Rust, as a module or for `include!`.

use super::{Constant, Data, Language, Real, Type, spaced};

pub struct Rust;

fn type_name(of: Type) -> &'static str {
    match of {
        Type::Count => "u32",
        Type::Flag => "bool",
        Type::Text => "&str",
        Type::Single => "f32",
        Type::Double | Type::Wide => "f64",
    }
}

impl Language for Rust {
    fn mark(&self) -> &'static str {
        "//"
    }

    fn wide_range(&self) -> i64 {
        307
    }

    fn name(&self, _: Option<&str>, key: &str) -> String {
        key.to_uppercase()
    }

    fn real(&self, real: Real, of: Type) -> String {
        match real {
            Real::Decimal(digits) => digits,
            // Rust has no hexadecimal floats.
            Real::Bits(x) if of == Type::Single => {
                format!("f32::from_bits({:#010x})", (x as f32).to_bits())
            }
            Real::Bits(x) => format!("f64::from_bits({:#018x})", x.to_bits()),
            Real::Infinite { negative } => {
                format!("{}::{}INFINITY", type_name(of), if negative { "NEG_" } else { "" })
            }
        }
    }

    fn text(&self, text: &str) -> String {
        format!("{text:?}")
    }

    fn file(&self, _: &str, constants: &[Constant]) -> String {
        spaced(constants.iter().map(|Constant { name, of, data }| {
            let entry = type_name(*of);
            let whole = match data {
                Data::One(_) => entry.to_owned(),
                Data::Row(row) => format!("[{entry}; {}]", row.len()),
                Data::Matrix(rows) => format!("[[{entry}; {}]; {}]", rows[0].len(), rows.len()),
            };
            let lints = match of {
                Type::Count | Type::Flag | Type::Text => "",
                _ => "#[allow(clippy::approx_constant, clippy::excessive_precision)]\n",
            };
            // A large constant would be copied wherever it is used.
            let item = if data.entries().len() > 2000 { "static" } else { "const" };
            format!("{lints}pub {item} {name}: {whole} = {};\n", data.nested("[", "]"))
        }))
    }
}
