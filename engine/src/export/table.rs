//! The one model of a method's table, and its formats.

use super::{Format, with_digits};
use crate::analysis::{Property, Value};
use crate::error::Result;
use crate::exact::Precision;
use crate::methods::Method;
use crate::syntax::{latex_symbol, latex_text};

/// A method's coefficients and properties, exact or rounded.
///
/// ```
/// use derivant_engine::{Format, Request};
/// let table = "adams_bashforth(2)".parse::<Request>()?.derive()?.table(None)?;
/// assert!(table.render(Format::Text).contains("beta[1] = 3/2"));
/// # Ok::<(), derivant_engine::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    request: String,
    kind: &'static str,
    properties: Vec<(&'static str, Property)>,
    notes: Vec<String>,
}

impl Method {
    /// The method's table: exact, or correctly rounded to `precision`.
    pub fn table(&self, precision: Option<Precision>) -> Result<Table> {
        self.tabulate(self.shape.keys(), self.shape.notes()?, precision)
    }

    /// What holds of the method, such as its order and its stability.
    pub fn analysis(&self, precision: Option<Precision>) -> Result<Table> {
        self.tabulate(self.shape.analysis_keys(), self.shape.analysis_notes()?, precision)
    }

    /// A table of the properties with these names alone.
    pub fn select(&self, keys: &[impl AsRef<str>], precision: Option<Precision>) -> Result<Table> {
        let keys = keys.iter().map(|key| self.key(key.as_ref())).collect::<Result<_>>()?;
        self.tabulate(keys, Vec::new(), precision)
    }

    fn tabulate(
        &self,
        keys: Vec<&'static str>,
        notes: Vec<String>,
        precision: Option<Precision>,
    ) -> Result<Table> {
        let properties =
            keys.into_iter().map(|key| Ok((key, self.property(key, precision)?.printable()?)));
        Ok(Table {
            request: self.request().to_owned(),
            kind: self.shape.kind(),
            properties: properties.collect::<Result<_>>()?,
            notes,
        })
    }
}

impl Table {
    /// The table in a format, ending with a newline.
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => self.text(),
            #[cfg(feature = "json")]
            Format::Json => format!("{:#}\n", self.json()),
            Format::Latex => self.latex(),
        }
    }

    fn rows(&self) -> impl Iterator<Item = (&'static str, &[Value])> {
        self.properties.iter().filter_map(|(key, property)| match property {
            Property::Row(row) if *key != "interval" => Some((*key, row.as_slice())),
            _ => None,
        })
    }

    /// Each property that is not a row, written by `write`.
    fn scalars(&self, write: impl Fn(&Value) -> String) -> Vec<(String, String)> {
        let written = self.properties.iter().filter_map(|(key, property)| match property {
            Property::Count(count) => Some(((*key).to_owned(), count.to_string())),
            Property::Number(value) => Some(((*key).to_owned(), write(value))),
            Property::Flag(flag) => {
                Some(((*key).to_owned(), if *flag { "yes" } else { "no" }.to_owned()))
            }
            Property::Text(text) => Some(((*key).to_owned(), text.clone())),
            Property::Row(_) | Property::Matrix(_) | Property::Records(_) => None,
        });
        written.collect()
    }

    fn text(&self) -> String {
        let mut text = format!("{}: {}\n", self.request, self.kind);
        self.notes.iter().for_each(|note| text += &format!("  {note}\n"));
        let entries = |(key, row): (&str, &[Value])| -> Vec<_> {
            row.iter().enumerate().map(|(k, x)| (format!("{key}[{k}]"), with_digits(x))).collect()
        };
        let nested = self.properties.iter().filter_map(|(key, property)| match property {
            Property::Matrix(rows) => Some(
                rows.iter()
                    .enumerate()
                    .flat_map(|(i, row)| entries((&format!("{key}[{i}]"), row)))
                    .collect(),
            ),
            Property::Records(records) => Some(
                records
                    .iter()
                    .enumerate()
                    .flat_map(|(i, parts)| {
                        let parts =
                            Self { properties: parts.clone(), ..self.clone() }.scalars(with_digits);
                        parts
                            .into_iter()
                            .map(move |(part, value)| (format!("{key}[{i}].{part}"), value))
                    })
                    .collect(),
            ),
            _ => None,
        });
        for group in nested.chain(self.rows().map(entries)).chain([self.scalars(with_digits)]) {
            let group: Vec<(String, String)> = group;
            let width = group.iter().map(|line| line.0.len()).max().unwrap_or(0);
            text.push('\n');
            group.iter().for_each(|(name, value)| text += &format!("{name:width$} = {value}\n"));
        }
        text
    }

    #[cfg(feature = "json")]
    fn json(&self) -> serde_json::Value {
        fn json(property: &Property) -> serde_json::Value {
            let row =
                |row: &Vec<Value>| row.iter().map(super::json_value).collect::<serde_json::Value>();
            let record = |parts: &Vec<(&str, Property)>| {
                parts.iter().map(|(key, part)| (*key, json(part))).collect::<serde_json::Value>()
            };
            match property {
                Property::Count(count) => (*count).into(),
                Property::Flag(flag) => (*flag).into(),
                Property::Text(text) => text.as_str().into(),
                Property::Number(value) => super::json_value(value),
                Property::Row(values) => row(values),
                Property::Matrix(rows) => rows.iter().map(row).collect(),
                Property::Records(records) => records.iter().map(record).collect(),
            }
        }
        let mut table = serde_json::json!({ "kind": self.kind, "request": self.request });
        for (key, property) in &self.properties {
            table[key] = json(property);
        }
        if self.kind == "quadrature" {
            table["weight"] = "1".into();
        }
        table["notes"] = self.notes.clone().into();
        table
    }

    fn latex(&self) -> String {
        let name = |key: &str| match key {
            "nodes" => "x".to_owned(),
            "weights" => "w".to_owned(),
            "order" | "degree" | "rate" | "scale" | "error_constant" | "work_ratio" => {
                format!(r"\text{{{}}}", latex_text(&key.replace('_', " ")))
            }
            _ => latex_symbol(key),
        };
        let rows: Vec<_> = self.rows().collect();
        let mut latex = format!("% {}\n", self.request);
        self.notes.iter().for_each(|note| latex += &format!("% {note}\n"));
        latex += &format!(
            "\\[\n\\renewcommand{{\\arraystretch}}{{1.5}}\n\\begin{{array}}{{r|{}}}\n",
            "r".repeat(rows.len())
        );
        latex +=
            &rows.iter().fold("j".to_owned(), |line, (key, _)| format!("{line} & {}_j", name(key)));
        latex += " \\\\ \\hline\n";
        for j in 0..rows.iter().map(|row| row.1.len()).max().unwrap_or(0) {
            let cell = |row: &[Value]| row.get(j).map_or(String::new(), Value::to_latex);
            latex +=
                &(rows.iter().fold(j.to_string(), |line, row| format!("{line} & {}", cell(row.1)))
                    + " \\\\\n");
        }
        let scalars: Vec<_> = self
            .scalars(Value::to_latex)
            .iter()
            .map(|(key, value)| format!("{} &= {value}", name(key)))
            .collect();
        latex
            + "\\end{array}\n\\]\n\\begin{align*}\n"
            + &scalars.join(" \\\\\n")
            + "\n\\end{align*}\n"
    }
}
