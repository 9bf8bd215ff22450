//! Methods and limits as text, data and source code.
//!
//! A [`Table`] settles how its numbers are written and lays its properties out in blocks. Each
//! format is then a small printer that knows no kind of method, but for LaTeX's Butcher array.

mod csv;
mod hex;
#[cfg(feature = "json")]
mod json;
mod latex;
mod layout;
mod limits;
mod markdown;
#[cfg(feature = "plot")]
mod plot;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod text;

pub use table::Table;

use crate::analysis::Value;

/// An output format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For reading in a terminal.
    Text,
    /// For programs.
    #[cfg(feature = "json")]
    Json,
    /// For spreadsheets: one column for each property.
    Csv,
    /// For documentation.
    Markdown,
    /// For papers. It needs `amsmath`.
    Latex,
    /// Rust constants.
    Rust,
    /// C99 constants.
    C,
    /// A Fortran 2008 module.
    Fortran,
    /// A Python module.
    Python,
    /// Julia constants.
    Julia,
    /// A MATLAB or Octave script.
    Matlab,
}

impl Format {
    /// Whether this is a programming language, in which exact numbers become the nearest `f64`.
    pub fn is_source(self) -> bool {
        source::language(self).is_some()
    }
}

/// The value, followed by sixteen digits if it is a number and not a plain fraction.
fn with_digits(value: &Value) -> String {
    if let Value::Exact(expr) = value
        && expr.to_rational().is_none()
        && let Ok(digits) = expr.round(crate::exact::Precision::Digits(16))
    {
        return format!("{value}  ~ {digits}");
    }
    value.to_string()
}

/// Each line of `text` behind a comment's mark. A backslash would join the next line to it in C.
fn comment(mark: &str, text: &str) -> String {
    let lines = text.split(|c: char| c.is_control());
    lines.map(|line| format!("{mark} {}\n", line.trim_end_matches(['\\', '/', ' ']))).collect()
}
