//! A Fortran 2008 module, within the standard's limits on names, lines and statements.

use super::{Constant, Data, Language, Real, Type, spaced};

/// Where a line is broken. The standard allows 132 columns.
const COLUMNS: usize = 120;

/// The most lines of entries in one statement. The standard allows 255 continuations.
const LINES: usize = 200;

/// The longest name, with room below the standard's 63 letters for suffixes.
const LETTERS: usize = 56;

pub struct Fortran;

fn kind(of: Type) -> &'static str {
    match of {
        Type::Single => "real32",
        Type::Wide => "real128",
        _ => "real64",
    }
}

fn bits(x: f64, of: Type) -> String {
    match of {
        Type::Single => format!("real(z'{:08X}', real32)", (x as f32).to_bits()),
        _ => format!("real(z'{:016X}', real64)", x.to_bits()),
    }
}

/// A line, broken if need be. `&` on both sides of a break may split any token.
fn continued(line: &str) -> String {
    let (body, end) = line.strip_suffix(" &").map_or((line, ""), |body| (body, " &"));
    let pieces: Vec<_> = body.as_bytes().chunks(COLUMNS).map(String::from_utf8_lossy).collect();
    format!("{}{end}\n", pieces.join("&\n&"))
}

/// `name`, declared by a list of entries, with `shape` if it is a matrix.
fn array(entry: &str, name: &str, entries: &[&String], shape: Option<(usize, usize)>) -> String {
    let list = |entries: &[&String]| {
        let entries: Vec<_> = entries.iter().map(|entry| format!("    {entry}")).collect();
        // Only a list that names its type may be empty, or hold strings of different lengths.
        let typed = entries.is_empty() || entry.starts_with("character");
        let opening = if typed { format!("{entry} :: ") } else { String::new() };
        match entries.is_empty() {
            true => format!("[{opening}]"),
            false => format!("[{opening} &\n{}]", entries.join(", &\n")),
        }
    };
    let longest = entries.iter().map(|entry| entry.len() + 5).max().unwrap_or(1);
    let step = (LINES / longest.div_ceil(COLUMNS)).max(1);
    let mut code = String::new();
    let whole = if entries.len() <= step {
        list(entries)
    } else {
        let mut parts = Vec::new();
        for (k, part) in entries.chunks(step).enumerate() {
            let (size, value) = (part.len(), list(part));
            code += &format!("  {entry}, parameter, private :: {name}__{k}({size}) = {value}\n");
            parts.push(format!("{name}__{k}"));
        }
        let lines: Vec<_> = parts.chunks(4).map(|some| some.join(", ")).collect();
        list(&lines.iter().collect::<Vec<_>>())
    };
    let (size, value) = match shape {
        Some((m, n)) => {
            (format!("{m}, {n}"), format!("reshape({whole}, [{m}, {n}], order=[2, 1])"))
        }
        None => (entries.len().to_string(), whole),
    };
    code + &format!("  {entry}, parameter :: {name}({size}) = {value}\n")
}

impl Language for Fortran {
    fn mark(&self) -> &'static str {
        "!"
    }

    fn wide_range(&self) -> i64 {
        4931
    }

    fn name(&self, _: Option<&str>, key: &str) -> String {
        let used = ["real", "reshape", "huge", "transfer", "real32", "real64", "real128"];
        let name: String = key.chars().take(LETTERS).collect();
        if used.contains(&&*name.to_lowercase()) { name + "_" } else { name }
    }

    fn real(&self, real: Real, of: Type) -> String {
        match real {
            Real::Decimal(digits) => {
                // gfortran rounds a subnormal literal twice.
                let x = match of {
                    Type::Single => {
                        digits.parse().ok().filter(|x: &f32| x.is_subnormal()).map(f64::from)
                    }
                    Type::Double => digits.parse().ok().filter(|x: &f64| x.is_subnormal()),
                    _ => None,
                };
                x.map_or_else(|| format!("{digits}_{}", kind(of)), |x| bits(x, of))
            }
            Real::Bits(x) => bits(x, of),
            // No portable constant is infinite.
            Real::Infinite { negative } => {
                format!("{}huge(1.0_{})", if negative { "-" } else { "" }, kind(of))
            }
        }
    }

    fn text(&self, text: &str) -> String {
        let plain = text.replace(|c: char| !(' '..='~').contains(&c), "?");
        format!("'{}'", plain.replace('\'', "''"))
    }

    fn flag(&self, flag: bool) -> String {
        format!(".{flag}.")
    }

    fn file(&self, name: &str, constants: &[Constant]) -> String {
        let mut module = name.to_owned();
        while constants.iter().any(|constant| constant.name.eq_ignore_ascii_case(&module)) {
            module += "_table";
        }
        let body = spaced(constants.iter().map(|Constant { name, of, data }| {
            let entries = data.entries();
            let entry = match (of, data) {
                (Type::Count, _) => "integer".to_owned(),
                (Type::Flag, _) => "logical".to_owned(),
                (Type::Text, Data::One(_)) => "character(len=*)".to_owned(),
                (Type::Text, _) => {
                    let longest = entries.iter().map(|text| text.len() - 2).max();
                    format!("character(len={})", longest.unwrap_or(0))
                }
                _ => format!("real({})", kind(*of)),
            };
            let code = match data {
                Data::One(value) => format!("  {entry}, parameter :: {name} = {value}\n"),
                Data::Row(_) => array(&entry, name, &entries, None),
                Data::Matrix(rows) => {
                    array(&entry, name, &entries, Some((rows.len(), rows[0].len())))
                }
            };
            code.lines().map(continued).collect()
        }));
        let kinds = "use, intrinsic :: iso_fortran_env, only: real32, real64, real128";
        format!("\nmodule {module}\n  {kinds}\n  implicit none\n{body}end module {module}\n")
    }
}
