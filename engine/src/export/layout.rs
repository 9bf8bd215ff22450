//! A table's properties as flat blocks, for the formats that do not nest.

use super::Table;
use crate::analysis::{Property, Value};
use std::mem::discriminant;

#[derive(Clone, Copy)]
pub enum Cell<'a> {
    Count(u32),
    Flag(bool),
    Text(&'a str),
    Number(&'a Value),
}

pub type Column<'a> = (String, Vec<Cell<'a>>);

/// Columns of one length.
pub struct Grid<'a> {
    /// The name of the records that these are the parts of.
    pub records: Option<String>,
    pub columns: Vec<Column<'a>>,
}

#[derive(Default)]
pub struct Layout<'a> {
    pub matrices: Vec<(String, &'a [Vec<Value>])>,
    pub grids: Vec<Grid<'a>>,
    /// Rows that read best on one line.
    pub intervals: Vec<Column<'a>>,
    pub scalars: Vec<(String, Cell<'a>)>,
}

impl<'a> Cell<'a> {
    fn of(property: &'a Property) -> Option<Self> {
        Some(match property {
            Property::Count(count) => Self::Count(*count),
            Property::Flag(flag) => Self::Flag(*flag),
            Property::Text(text) => Self::Text(text),
            Property::Number(value) => Self::Number(value),
            _ => return None,
        })
    }

    /// The cell for a reader, with numbers as `number` writes them.
    pub fn written(self, number: impl Fn(&Value) -> String) -> String {
        match self {
            Self::Count(count) => count.to_string(),
            Self::Flag(flag) => if flag { "yes" } else { "no" }.to_owned(),
            Self::Text(text) => text.to_owned(),
            Self::Number(value) => number(value),
        }
    }
}

impl Grid<'_> {
    pub fn height(&self) -> usize {
        self.columns.first().map_or(0, |column| column.1.len())
    }

    /// A column's name outside the grid.
    pub fn full_name(&self, column: &str) -> String {
        self.records.as_ref().map_or(column.to_owned(), |records| format!("{records}_{column}"))
    }
}

impl<'a> Layout<'a> {
    fn add(&mut self, name: String, property: &'a Property) {
        match property {
            Property::Matrix(rows) => self.matrices.push((name, rows)),
            Property::Row(row) => self.add_row((name, row.iter().map(Cell::Number).collect())),
            Property::Records(records) => match columns(records) {
                Some(columns) => self.grids.push(Grid { records: Some(name), columns }),
                None => {
                    for (k, parts) in records.iter().enumerate() {
                        for (key, part) in parts {
                            self.add(format!("{name}_{k}_{key}"), part);
                        }
                    }
                }
            },
            scalar => self.scalars.extend(Cell::of(scalar).map(|cell| (name, cell))),
        }
    }

    fn add_row(&mut self, row: Column<'a>) {
        let fits = |grid: &&mut Grid| grid.records.is_none() && grid.height() == row.1.len();
        if row.0.trim_end_matches("_lo").ends_with("interval") {
            self.intervals.push(row);
        } else if let Some(grid) = self.grids.iter_mut().find(fits) {
            grid.columns.push(row);
        } else {
            self.grids.push(Grid { records: None, columns: vec![row] });
        }
    }

    /// Every row and every part of records, under its full name.
    pub fn columns(&self) -> Vec<(String, &[Cell<'a>])> {
        let gridded = self.grids.iter().flat_map(|grid| {
            grid.columns.iter().map(|(name, cells)| (grid.full_name(name), &cells[..]))
        });
        gridded.chain(self.intervals.iter().map(|row| (row.0.clone(), &row.1[..]))).collect()
    }

    /// The intervals and the scalars, each with its text.
    pub fn lines(&self, write: impl Fn(Cell) -> String) -> Vec<(&str, String)> {
        let intervals = self.intervals.iter().map(|(name, ends)| {
            let ends: Vec<_> = ends.iter().map(|&end| write(end)).collect();
            (name.as_str(), format!("[{}]", ends.join(", ")))
        });
        intervals.chain(self.scalars.iter().map(|line| (&*line.0, write(line.1)))).collect()
    }
}

/// The records part by part, if all have the same parts and each part is one thing of one type.
fn columns<'a>(records: &'a [Vec<(&'static str, Property)>]) -> Option<Vec<Column<'a>>> {
    let first = records.first()?;
    let column = |(place, (key, model)): (usize, &(&str, Property))| {
        let cell = |parts: &'a Vec<(&str, Property)>| {
            let (name, part) = parts.get(place).filter(|_| parts.len() == first.len())?;
            Cell::of(part).filter(|_| name == key && discriminant(part) == discriminant(model))
        };
        Some(((*key).to_owned(), records.iter().map(cell).collect::<Option<_>>()?))
    };
    first.iter().enumerate().map(column).collect()
}

pub fn is_zero(value: &Value) -> bool {
    match value {
        Value::Exact(expr) => expr.is_zero(),
        Value::Rounded(rounded) => matches!(&*rounded.to_string(), "0" | "0.0"),
    }
}

pub fn width(rows: &[Vec<Value>]) -> usize {
    rows.iter().map(Vec::len).max().unwrap_or(0)
}

impl Table {
    pub(super) fn layout(&self) -> Layout<'_> {
        let mut layout = Layout::default();
        self.properties.iter().for_each(|(key, property)| layout.add(key.clone(), property));
        layout
    }
}
