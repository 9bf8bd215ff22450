//! A table as Markdown, with GitHub's pipe tables.

use super::Table;
use super::layout::{Cell, width};

/// Text that is shown as it stands.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '~' | '$' | '&' | '#' => {
            format!("\\{c}")
        }
        _ if c.is_control() => " ".to_owned(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

fn pipes(header: Vec<String>, lines: impl Iterator<Item = Vec<String>>) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let rule = "|---".repeat(header.len());
    format!("\n{}{rule}|\n{}", line(header), lines.map(line).collect::<String>())
}

fn after(first: impl ToString, rest: impl Iterator<Item = String>) -> Vec<String> {
    std::iter::once(first.to_string()).chain(rest).collect()
}

impl Table {
    pub(super) fn markdown(&self) -> String {
        let layout = self.layout();
        let write = |cell: Cell| match cell {
            Cell::Text(text) => escaped(text),
            _ => cell.written(|value| format!("`{}`", self.plain(value))),
        };
        let mut page = format!("### `{}`: {}\n", self.request, self.kind);
        if !self.notes.is_empty() {
            page.push('\n');
        }
        self.notes.iter().for_each(|note| page += &format!("- {}\n", escaped(note)));
        for (name, rows) in &layout.matrices {
            let width = width(rows);
            let lines = rows.iter().enumerate().map(|(i, row)| {
                after(i, (0..width).map(|j| write(row.get(j).map_or(Cell::Count(0), Cell::Number))))
            });
            page += &pipes(after(format!("`{name}`"), (0..width).map(|j| j.to_string())), lines);
        }
        for grid in &layout.grids {
            let corner = grid.records.as_ref().map_or("j".to_owned(), |name| format!("`{name}`"));
            let header = after(corner, grid.columns.iter().map(|column| format!("`{}`", column.0)));
            let line = |j| after(j, grid.columns.iter().map(|column| write(column.1[j])));
            page += &pipes(header, (0..grid.height()).map(line));
        }
        let lines = layout.lines(write);
        if !lines.is_empty() {
            let lines = lines.into_iter().map(|(name, value)| vec![format!("`{name}`"), value]);
            page += &pipes(["property", "value"].map(str::to_owned).into(), lines);
        }
        page
    }
}
