//! Methods and limits as text, JSON and LaTeX.

mod limits;
#[cfg(feature = "plot")]
mod plot;
mod table;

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
    /// For papers. It needs `amsmath`.
    Latex,
}

/// A string, so that no reader loses digits, except for a float, which is a number.
#[cfg(feature = "json")]
fn json_value(value: &Value) -> serde_json::Value {
    let text = value.to_string();
    match value {
        Value::Rounded(rounded) if rounded.to_f64().is_some() => text.parse().unwrap_or_default(),
        _ => text.into(),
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
