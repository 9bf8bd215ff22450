//! Iterations for the roots of formulas, and polynomials.

mod collect;
mod equation;
mod polynomial;

pub use equation::{Equation, Rule, System};
pub use polynomial::{MAX_DEGREE, Polynomial};

use super::Property;
use crate::error::Result;
use crate::exact::Precision;
use crate::syntax::{Expr, Kind};

/// A formula, or a list of them, or a list of lists. One with symbols has no digits, so where those
/// are asked for it is given as text.
fn formula(expr: Expr, precision: Option<Precision>) -> Result<Property> {
    let entries = |list: &Expr| list.children().into_iter().cloned().collect::<Vec<_>>();
    match expr.kind() {
        _ if precision.is_some() && !expr.symbols().is_empty() => {
            Ok(Property::Text(expr.to_string()))
        }
        Kind::List(rows) if rows.iter().any(|row| matches!(row.kind(), Kind::List(_))) => {
            Property::matrix(&rows.iter().map(entries).collect::<Vec<_>>(), precision)
        }
        Kind::List(row) => Property::row(row, precision),
        _ => Property::number(expr, precision),
    }
}

fn list(entries: &[Expr]) -> Expr {
    Kind::List(entries.to_vec()).into()
}

fn names(names: &[String]) -> Property {
    Property::Text(names.join(", "))
}
