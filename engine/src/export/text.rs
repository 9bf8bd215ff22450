//! A table for reading in a terminal.

use super::layout::{Cell, Grid, is_zero};
use super::{Table, with_digits};
use crate::analysis::Value;

/// Lines of `name = value`, with the signs in a column, after a blank line.
fn assignments<N: AsRef<str>>(lines: &[(N, String)]) -> String {
    let Some(width) = lines.iter().map(|line| line.0.as_ref().len()).max() else {
        return String::new();
    };
    let line = |(name, value): &(N, String)| format!("{:width$} = {value}\n", name.as_ref());
    std::iter::once("\n".to_owned()).chain(lines.iter().map(line)).collect()
}

impl Table {
    pub(super) fn text(&self) -> String {
        let layout = self.layout();
        let mut text = format!("{}: {}\n", self.request, self.kind);
        self.notes.iter().for_each(|note| text += &format!("  {note}\n"));
        for (name, rows) in &layout.matrices {
            let mut lines = Vec::new();
            for (i, row) in rows.iter().enumerate() {
                let entries = row.iter().enumerate().filter(|(_, x)| !is_zero(x));
                lines.extend(entries.map(|(j, x)| (format!("{name}[{i}][{j}]"), self.shown(x))));
            }
            if lines.len() < rows.iter().map(Vec::len).sum::<usize>() {
                lines.push((format!("{name}[i][j]"), "0 otherwise".to_owned()));
            }
            text += &assignments(&lines);
        }
        for grid in &layout.grids {
            if let Some(name) = &grid.records {
                text += &format!("\n{name}:\n{}", self.aligned(grid));
                continue;
            }
            for (name, cells) in &grid.columns {
                let line = |(k, &cell)| (format!("{name}[{k}]"), self.cell(cell));
                let mut lines: Vec<_> = cells.iter().enumerate().map(line).collect();
                lines.extend(cells.is_empty().then(|| (name.clone(), "[]".to_owned())));
                text += &assignments(&lines);
            }
        }
        text + &assignments(&layout.lines(|cell| self.cell(cell)))
    }

    fn shown(&self, value: &Value) -> String {
        if self.hexadecimal { self.plain(value) } else { with_digits(value) }
    }

    fn cell(&self, cell: Cell) -> String {
        cell.written(|value| self.shown(value))
    }

    fn aligned(&self, grid: &Grid) -> String {
        let mut lines = vec![String::new(); grid.height() + 1];
        for (name, cells) in &grid.columns {
            let cells = cells.iter().map(|&cell| self.cell(cell));
            let texts: Vec<_> = std::iter::once(name.clone()).chain(cells).collect();
            let width = texts.iter().map(|text| text.chars().count()).max().unwrap_or(0);
            for (line, text) in lines.iter_mut().zip(texts) {
                *line += &format!("  {text}{}", " ".repeat(width - text.chars().count()));
            }
        }
        lines.iter().map(|line| format!("{}\n", line.trim_end())).collect()
    }
}
