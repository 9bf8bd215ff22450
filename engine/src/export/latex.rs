//! A table as LaTeX. A Runge-Kutta tableau is set as a Butcher array.

use super::layout::{Cell, Grid, is_zero, width};
use super::table::float;
use super::{Table, comment};
use crate::analysis::{Property, Value};
use crate::syntax::{latex_symbol, latex_text};

fn array(columns: &str, lines: &[String]) -> String {
    format!(
        "\\[\n\\renewcommand{{\\arraystretch}}{{1.5}}\n\\begin{{array}}{{{columns}}}\n{}\n\\end{{array}}\n\\]\n",
        lines.join("\n")
    )
}

fn line(first: impl ToString, rest: impl Iterator<Item = String>) -> String {
    rest.fold(first.to_string(), |line, cell| line + " & " + &cell) + r" \\"
}

fn words(text: &str) -> String {
    let text = latex_text(&text.replace(char::is_control, " ")).replace('|', r"\textbar{}");
    format!(r"\text{{{text}}}")
}

/// A key as a letter where it has one, and otherwise in words.
fn name(key: &str) -> String {
    match key {
        "nodes" => "x".to_owned(),
        "weights" => "w".to_owned(),
        "weights_embedded" => r"\hat{w}".to_owned(),
        "b_embedded" => r"\hat{b}".to_owned(),
        _ if latex_symbol(key).starts_with(r"\mathit") => words(&key.replace('_', " ")),
        _ => latex_symbol(key),
    }
}

impl Table {
    pub(super) fn latex(&self) -> String {
        let mut latex = comment("%", &self.request);
        self.notes.iter().for_each(|note| latex += &comment("%", note));
        let mut rest = self.clone();
        if let Some(butcher) = self.butcher_array() {
            latex += &butcher;
            rest.properties.retain(|(key, _)| !["A", "b", "c", "b_embedded"].contains(&&**key));
        }
        let layout = rest.layout();
        for (key, rows) in &layout.matrices {
            let width = width(rows);
            let header = line(name(key), (0..width).map(|j| j.to_string())) + r" \hline";
            let body = rows.iter().enumerate().map(|(i, row)| line(i, self.math_row(row)));
            let lines: Vec<_> = std::iter::once(header).chain(body).collect();
            latex += &array(&format!("r|{}", "r".repeat(width)), &lines);
        }
        layout.grids.iter().for_each(|grid| latex += &self.math_grid(grid));
        let lines = layout.lines(|cell| self.math(cell));
        if !lines.is_empty() {
            let lines: Vec<_> =
                lines.iter().map(|(key, value)| format!("{} &= {value}", name(key))).collect();
            latex += &format!("\\begin{{align*}}\n{}\n\\end{{align*}}\n", lines.join(" \\\\\n"));
        }
        latex
    }

    fn math(&self, cell: Cell) -> String {
        match cell {
            Cell::Number(value) => match float(value) {
                Some(x) if x.is_infinite() => if x < 0.0 { r"-\infty" } else { r"\infty" }.into(),
                Some(_) if self.hexadecimal => format!(r"\texttt{{{}}}", self.plain(value)),
                _ => value.to_latex(),
            },
            Cell::Count(count) => count.to_string(),
            _ => words(&cell.written(Value::to_string)),
        }
    }

    fn math_row(&self, row: &[Value]) -> impl Iterator<Item = String> {
        row.iter().map(|value| self.math(Cell::Number(value)))
    }

    fn math_grid(&self, grid: &Grid) -> String {
        let heading = |key: &str| match name(key) {
            name if grid.records.is_some() => name,
            name if name.contains('_') => format!("{{{name}}}_j"),
            name => name + "_j",
        };
        let corner = grid.records.as_deref().map_or("j".to_owned(), name);
        let header = line(corner, grid.columns.iter().map(|c| heading(&c.0))) + r" \hline";
        let body =
            (0..grid.height()).map(|j| line(j, grid.columns.iter().map(|c| self.math(c.1[j]))));
        let lines: Vec<_> = std::iter::once(header).chain(body).collect();
        array(&format!("r|{}", "r".repeat(grid.columns.len())), &lines)
    }

    /// c beside A, over b and the embedded row. Zeros are left blank above the diagonal of a lower
    /// triangle, and on it too if the method is explicit.
    fn butcher_array(&self) -> Option<String> {
        let find = |key: &str| self.properties.iter().find(|p| p.0 == key).map(|p| &p.1);
        let row = |key| if let Property::Row(row) = find(key)? { Some(row) } else { None };
        let (Property::Matrix(a), "runge-kutta") = (find("A")?, self.kind) else { return None };
        let zero_from = |offset: usize| {
            a.iter().enumerate().all(|(i, row)| row.iter().skip(i + offset).all(is_zero))
        };
        let shown = (0..2).find(|&offset| zero_from(offset)).unwrap_or(a.len());
        let stage = |(i, (c, row)): (usize, (String, &Vec<Value>))| {
            line(c, self.math_row(row).take(i + shown))
        };
        let mut lines: Vec<_> = self.math_row(row("c")?).zip(a).enumerate().map(stage).collect();
        *lines.last_mut()? += r" \hline";
        let weights = std::iter::once(row("b")?).chain(row("b_embedded"));
        lines.extend(weights.map(|row| line("", self.math_row(row))));
        Some(array(&format!("c|{}", "c".repeat(a.len())), &lines))
    }
}
