//! From a file, in whatever form people have it, to the tables in it. Nothing is executed.
//!
//! Text becomes tokens. Assignments, grids and formulas each become named values, which gather into
//! arrays. Shapes, sums and names then give each array its role. Where they leave a choice, every
//! reading is passed on.

mod arrays;
mod calls;
mod cells;
mod definitions;
mod formula;
mod grid;
mod layouts;
mod named;
mod numbers;
mod roles;
mod rows;
mod scan;
mod tableau;
mod tex;
mod value;
mod weight;

#[cfg(feature = "json")]
pub use numbers::from_hexadecimal;

use crate::analysis::Property;
use crate::analysis::audit::{Sheet, TableKind};
use crate::error::{Error, Result};
use crate::syntax::Expr;

/// The most nodes, steps or points of a table that is not a tableau.
pub const MAX_LENGTH: usize = 2000;

/// One way to understand a table.
pub struct Reading {
    pub sheet: Sheet,
    /// What the file calls each entry.
    pub labels: Vec<String>,
    /// The words that choose this reading among others.
    pub tags: Vec<String>,
    /// How the file was understood.
    pub how: String,
    /// The arguments that put a rule of the catalogue on this one's interval and weight.
    pub setting: String,
    /// What a table of it must say beside its entries, such as a rule's interval.
    pub facts: Vec<(&'static str, Property)>,
}

/// How sure it is that some numbers are a table.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Certainty {
    /// They count only if they turn out to be a method.
    Possible,
    /// They are a table, but if no reading works, the right one may be missing.
    Named,
    /// One of the readings is the right one.
    Settled,
}

pub struct Found {
    pub name: String,
    /// The byte at which it starts.
    pub start: usize,
    pub certainty: Certainty,
    pub readings: Result<Vec<Reading>>,
}

/// What the user says of a rule, where the file does not.
#[derive(Clone, Debug, Default)]
pub struct Hints {
    pub weight: Option<Expr>,
    pub interval: Option<[Expr; 2]>,
}

pub fn tables(text: &str, hints: &Hints) -> Result<Vec<Found>> {
    // The request that heads an exported table may look like assignments.
    let first = text.lines().next().unwrap_or("");
    let is_title =
        TableKind::ALL.iter().any(|kind| first.trim_end().ends_with(&format!(": {}", kind.name())));
    let body = if is_title { first.len() } else { 0 }..text.len();
    let tokens = scan::within(text, body, numbers::has_decimal_commas(text))?;
    scan::limit_numbers(text, &tokens)?;
    let (mut assignments, used) = named::assignments(text, &tokens)?;
    assignments.extend(formula::assignments(text, &tokens));
    assignments.extend(grid::assignments(text, &tokens, &used));
    assignments.sort_by_key(|assignment| assignment.span.start);
    let is_json = text.trim_start().starts_with(['{', '[']) && text.contains("\"kind\"");
    #[cfg(feature = "json")]
    if let (true, Err(error)) = (is_json, serde_json::from_str::<serde_json::Value>(text)) {
        return Err(Error::input(format!("the JSON is malformed: {error}")));
    }
    let sections = arrays::sections(assignments);
    let found: Vec<_> =
        sections.iter().flat_map(|section| roles::tables(text, section, is_json, hints)).collect();
    if is_json && found.is_empty() {
        return Err(Error::input("the JSON holds no table that can be checked"));
    }
    Ok(found)
}
