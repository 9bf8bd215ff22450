//! A table as comma-separated values (RFC 4180): one rectangle, with a column for each property.

use super::Table;
use super::layout::{Cell, width};

/// Text that a spreadsheet will neither split nor run as a formula.
fn field(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    quoted(format!("{guard}{text}"))
}

fn quoted(text: String) -> String {
    match text.contains([',', '"', '\n', '\r']) {
        true => format!("\"{}\"", text.replace('"', "\"\"")),
        false => text,
    }
}

impl Table {
    pub(super) fn csv(&self) -> String {
        let layout = self.layout();
        let write = |cell: &Cell| match cell {
            Cell::Text(text) => field(text),
            _ => quoted(cell.written(|value| self.plain(value))),
        };
        let mut columns: Vec<(String, Vec<String>)> = Vec::new();
        for (name, rows) in &layout.matrices {
            for j in 0..width(rows) {
                let cells = rows.iter().map(|row| row.get(j).map_or(Cell::Count(0), Cell::Number));
                columns.push((format!("{name}_{j}"), cells.map(|cell| write(&cell)).collect()));
            }
        }
        for (name, cells) in layout.columns() {
            columns.push((name, cells.iter().map(write).collect()));
        }
        columns.extend(layout.scalars.iter().map(|(name, cell)| (name.clone(), vec![write(cell)])));

        let header: Vec<_> = columns.iter().map(|column| field(&column.0)).collect();
        let mut csv = header.join(",") + "\n";
        for i in 0..columns.iter().map(|column| column.1.len()).max().unwrap_or(0) {
            let line: Vec<_> = columns.iter().map(|c| c.1.get(i).map_or("", |x| x)).collect();
            csv += &(line.join(",") + "\n");
        }
        csv
    }
}
