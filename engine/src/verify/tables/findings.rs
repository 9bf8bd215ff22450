//! What is reported of a table.

use crate::analysis::audit::Slip;
use crate::error::Span;
use crate::methods::diagnosis::Diagnosis;
use crate::syntax::Expr;

use super::read::Reading;

/// What a table really has, and what is wrong with it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Findings {
    /// The `kind` of its JSON, such as `runge-kutta`.
    pub kind: &'static str,
    /// Its order, or a rule's degree, which is -1 if it misses even constants. A kind that
    /// is only compared with its request has none.
    pub order: Option<i64>,
    /// That of its embedded row.
    pub embedded_order: Option<i64>,
    /// The digits to which its conditions hold, unless its entries are exact.
    pub digits: Option<u32>,
    /// The request for the method that it is, or is once mended.
    pub method: Option<String>,
    /// The entries to change, those of the best repair first.
    pub suspects: Vec<Suspect>,
}

/// An entry that a checked repair changes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Suspect {
    /// Its standard name, with indices from 1, such as `A[5][2]`.
    pub entry: String,
    /// What the file calls it.
    pub label: String,
    /// Its bytes in the text, unless it was left unwritten.
    pub span: Option<Span>,
    /// Its value as printed.
    pub printed: Expr,
    /// The right value.
    pub should_be: Expr,
    /// What went wrong, where that can be named.
    pub cause: Option<String>,
    /// Which repair it belongs to, from 1.
    pub repair: usize,
}

impl Findings {
    pub(super) fn new(
        Reading { sheet, labels, .. }: &Reading,
        Diagnosis { audit, known }: &Diagnosis,
    ) -> Self {
        let suspects = audit.repairs.iter().zip(1..=4).flat_map(|(repair, rank)| {
            repair.edits.iter().map(move |edit| Suspect {
                entry: sheet.slots[edit.entry].to_string(),
                label: labels[edit.entry].clone(),
                span: sheet.entries[edit.entry].span(),
                printed: sheet.entries[edit.entry].clone(),
                should_be: edit.value.clone(),
                cause: repair
                    .cause
                    .clone()
                    .or((edit.slip != Slip::Other).then(|| edit.slip.to_string())),
                repair: rank,
            })
        });
        let order = |row: usize| audit.finding.rows.get(row).map(|row| sheet.order(row.order));
        Self {
            kind: sheet.kind.name(),
            order: order(0).or(Some(0)),
            embedded_order: order(1),
            digits: audit.finding.digits,
            method: known.clone(),
            suspects: suspects.collect(),
        }
    }

    /// Adds its keys to one result of a report.
    #[cfg(feature = "json")]
    pub(crate) fn extend(&self, result: &mut serde_json::Value) {
        use serde_json::json;
        let measure = if self.kind == "quadrature" { "degree" } else { "order" };
        result["kind"] = self.kind.into();
        let optional = [
            (measure.to_owned(), json!(self.order)),
            ("exact".to_owned(), json!(self.digits.is_none())),
            (format!("embedded_{measure}"), json!(self.embedded_order)),
            ("digits".to_owned(), json!(self.digits)),
            ("method".to_owned(), json!(self.method)),
        ];
        optional
            .into_iter()
            .filter(|(_, value)| !value.is_null())
            .for_each(|(key, value)| result[key] = value);
        let suspect =
            |Suspect { entry, label, printed, should_be, cause, repair, .. }: &Suspect| json!({ "entry": entry, "printed": printed.to_string(), "should_be": should_be.to_string(), "label": label, "cause": cause, "repair": repair });
        result["suspects"] = self.suspects.iter().map(suspect).collect();
    }
}
