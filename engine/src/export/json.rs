//! A table as JSON.

use super::Table;
use super::table::float;
use crate::analysis::{Property, Value};
use serde_json::Value as Json;

/// A string, so that no reader loses digits, except for a finite float, which is a number.
pub fn number(value: &Value) -> Json {
    let text = value.to_string();
    match float(value) {
        Some(x) if x.is_finite() => text.parse().unwrap_or_default(),
        _ => text.into(),
    }
}

impl Table {
    pub(super) fn json(&self) -> Json {
        let mut table = serde_json::json!({ "kind": self.kind, "request": self.request });
        for (key, property) in &self.properties {
            table[key] = self.json_of(property);
        }
        table["notes"] = self.notes.clone().into();
        table
    }

    fn json_of(&self, property: &Property) -> Json {
        let number = |x: &Value| if self.hexadecimal { self.plain(x).into() } else { number(x) };
        let row = |row: &Vec<Value>| row.iter().map(number).collect::<Json>();
        let record = |parts: &Vec<(&str, Property)>| {
            parts.iter().map(|(key, part)| (*key, self.json_of(part))).collect::<Json>()
        };
        match property {
            Property::Count(count) => (*count).into(),
            Property::Flag(flag) => (*flag).into(),
            Property::Text(text) => text.as_str().into(),
            Property::Number(value) => number(value),
            Property::Row(values) => row(values),
            Property::Matrix(rows) => rows.iter().map(row).collect(),
            Property::Records(records) => records.iter().map(record).collect(),
        }
    }
}
