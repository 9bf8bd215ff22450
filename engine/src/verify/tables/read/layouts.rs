//! What a block of numbers is laid out as: a Butcher array, named columns, or bare rows.

use super::arrays::rough;
use super::cells::{Cell, Line};
use super::named::Assignment;
use super::value::Value;
use crate::syntax::Expr;

/// Columns that are rows of a table even when they have one entry.
const ROWS: [&str; 9] = ["b", "c", "b_lo", "c_lo", "nodes", "weights", "x", "w", "b_embedded"];

pub fn list(entries: Vec<Expr>) -> Value {
    Value::List(entries.into_iter().map(Value::Number).collect())
}

fn sums_to(entries: &[Expr], total: f64) -> bool {
    (entries.iter().map(rough).sum::<f64>() - total).abs() < 2e-3
}

/// The block as a Butcher array, if its rows' sums and lengths make it one.
fn butcher(lines: &[Line]) -> Option<Vec<Assignment>> {
    let marked =
        lines.iter().rev().take_while(|line| !matches!(line.cells[0], Cell::Number(_))).count();
    let rows: Vec<_> = lines.iter().map(Line::numbers).collect();
    let is_stage = |row: &&Vec<Expr>| sums_to(&row[1..], rough(&row[0]));
    let is_weights = |row: &&Vec<Expr>| sums_to(row, 1.0) || sums_to(row, 0.0);
    let merit = |&count: &usize| {
        let (stages, weights) = rows.split_at(rows.len() - count);
        let shaped = weights.iter().all(|row| row.len() <= stages.len() + 1)
            && weights.iter().any(|row| row.len() + 1 >= stages.len());
        let longest = stages.iter().map(Vec::len).max().unwrap_or(0);
        (shaped && longest <= stages.len() + 2).then(|| {
            2 * stages.iter().filter(is_stage).count()
                + 3 * weights.iter().filter(is_weights).count()
        })
    };
    let counts = (1..=3).filter(|&count| {
        count < rows.len() && (marked == 0 && count < 3 && rows.len() > 2 || count == marked)
    });
    let count = counts.rev().max_by_key(merit).filter(|count| {
        merit(count).is_some() || marked > 0 && rows.last().is_some_and(|row| row.len() > 2)
    })?;
    let (stages, weights) = lines.split_at(lines.len() - count);
    let with_nodes =
        marked > 0 || 2 * rows[..stages.len()].iter().filter(is_stage).count() > stages.len();
    let growing = rows[..stages.len()].windows(2).all(|pair| pair[0].len() < pair[1].len());
    let square = rows.iter().all(|row| row.len() == stages.len()) && stages.len() > 2;
    let unlike = rows.iter().filter(|row| !is_weights(row)).count();
    if !with_nodes
        && !((growing || square)
            && 2 * unlike >= stages.len()
            && rows[stages.len()..].iter().any(|row| sums_to(row, 1.0)))
    {
        return None;
    }

    let (start, size) = (lines[0].start, stages.len());
    let a =
        stages.iter().enumerate().map(|(i, line)| list(line.entries(with_nodes.into(), [i, size])));
    let mut all = vec![Assignment::new("A", Vec::new(), Value::List(a.collect()), start)];
    all.extend(with_nodes.then(|| {
        Assignment::new(
            "c",
            Vec::new(),
            list(rows[..size].iter().map(|row| row[0].clone()).collect()),
            start,
        )
    }));
    for (line, usual) in weights.iter().zip(["b", "b_embedded", "b_coarse"]) {
        let is_error = matches!(&line.cells[0], Cell::Text(_, whole) if whole.contains(['-', '−']))
            || line.label().is_some_and(|label| label.to_lowercase().starts_with('e'));
        let name = if is_error { "error_weights" } else { usual };
        all.push(Assignment::new(
            name,
            Vec::new(),
            list(line.entries((marked > 0).into(), [size, size])),
            start,
        ));
    }
    Some(all)
}

/// Columns under their names. Those that only count the rows are indices.
fn headed(header: &Line, lines: &[Line]) -> Vec<Assignment> {
    let name = |cell: &Cell| match cell {
        Cell::Text(text, _) => text
            .rsplit_once('_')
            .filter(|(_, index)| ["i", "j", "k", "n"].contains(index))
            .map_or(&**text, |parts| parts.0)
            .to_owned(),
        _ => String::new(),
    };
    let names: Vec<_> = header.cells.iter().map(name).collect();
    let counts = |k: &usize| {
        ["", "i", "j", "k", "index", "row", "col", "column", "stage"]
            .contains(&&*names[*k].to_lowercase())
    };
    let indices = (0..names.len())
        .take_while(|k| counts(k) && lines.iter().all(|line| line.integer(*k).is_some()))
        .count();
    let mut all = Vec::new();
    for (k, name) in names.iter().enumerate().skip(indices) {
        let column = name
            .rsplit_once('_')
            .or(name.split_at_checked(1).filter(|parts| parts.0.eq_ignore_ascii_case("a")));
        let column = column.and_then(|(stem, j)| Some((stem, j.parse::<i64>().ok()?)));
        let filled = || {
            lines.iter().zip(0..).filter_map(|(line, i)| {
                Some((i, line, line.cells.get(k).filter(|cell| !matches!(cell, Cell::Empty))?))
            })
        };
        let value = |cell: &Cell| match cell {
            Cell::Number(x) => Value::Number(x.clone()),
            Cell::Text(_, text) => Value::Text(text.clone()),
            Cell::Empty => Value::Text(String::new()),
        };
        let mut values: Vec<_> = filled().map(|(_, _, cell)| value(cell)).collect();
        if indices > 1 || column.is_some() || indices == 1 && name.len() == 1 && names.len() == 2 {
            all.extend(filled().map(|(i, line, cell)| {
                let index = column.map_or_else(
                    || (0..indices).filter_map(|k| line.integer(k)).collect(),
                    |(_, j)| vec![i, j],
                );
                Assignment::new(
                    column.map_or(name, |column| column.0),
                    index,
                    value(cell),
                    header.start,
                )
            }));
        } else if !values.is_empty() {
            all.push(Assignment::new(
                name,
                Vec::new(),
                if values.len() == 1 && !ROWS.contains(&name.as_str()) {
                    values.remove(0)
                } else {
                    Value::List(values)
                },
                header.start,
            ));
        }
    }
    all
}

/// Columns or rows with no names, each run of them apart.
fn bare(lines: &[Line]) -> Vec<Assignment> {
    let mut rows: Vec<_> = lines.iter().map(Line::numbers).collect();
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let counted = lines.len() > 1
        && lines.iter().zip(0..).all(|(line, k)| {
            line.integer(0).is_some() && line.integer(0).map(|i| i - k) == lines[0].integer(0)
        });
    let sized = width == 3
        && lines.len() > 2
        && lines
            .iter()
            .zip(&rows)
            .all(|(line, row)| row.len() == 2 || line.integer(0).is_some_and(|n| n > 0));
    if width == 3
        && lines.len() > 3
        && lines.iter().all(|line| line.integer(0).zip(line.integer(1)).is_some())
        && !counted
    {
        let entry = |(line, row): (&Line, Vec<Expr>)| {
            Some(Assignment::new(
                "a",
                vec![line.integer(0)?, line.integer(1)?],
                Value::Number(row.get(2)?.clone()),
                line.start,
            ))
        };
        return lines.iter().zip(rows).filter_map(entry).collect();
    }
    let mut starts = vec![0];
    let all_spaced = lines[1..].iter().all(|line| line.after_blank);
    for k in 1..lines.len() {
        let renumbered = sized
            && !counted
            && rows[k].len() == 3
            && lines[k].integer(0) != lines[k - 1].integer(0);
        let rises = |k: usize| rough(&rows[k][0]) > rough(&rows[k - 1][0]);
        let turns = lines[k].after_blank
            && !all_spaced
            && width == 2
            && (k > 1 && rises(k) != rises(k - 1)
                || k + 1 < lines.len() && rises(k) != rises(k + 1));
        starts.extend((renumbered || turns).then_some(k));
    }
    if width > 2 && (counted && lines.len() > 2 || sized) {
        rows.iter_mut()
            .filter(|row| row.len() > 2 || counted && row.len() > 1)
            .for_each(|row| _ = row.remove(0));
    }
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    if width > 2 || rows.iter().any(|row| row.len() != width) || lines.len() == 1 && width < 2 {
        let named = rows.into_iter().zip(lines).enumerate();
        return named
            .map(|(k, (row, line))| {
                Assignment::new(&format!("row {} ", k + 1), Vec::new(), list(row), line.start)
            })
            .collect();
    }
    let ends = starts.iter().skip(1).copied().chain([rows.len()]);
    let columns =
        starts.iter().zip(ends).flat_map(|(&start, end)| (0..width).map(move |j| (start, end, j)));
    let column = |(start, end, j): (usize, usize, usize)| {
        Assignment::new(
            &format!("column {} ", j + 1),
            Vec::new(),
            list(rows[start..end].iter().map(|row| row[j].clone()).collect()),
            lines[start].start,
        )
    };
    columns.map(column).collect()
}

/// The values in some lines under a header, by the layout that fits them.
pub fn block(header: Option<&Line>, lines: &mut [Line]) -> Vec<Assignment> {
    let Some(start) = lines.first().map(|line| line.start) else { return Vec::new() };
    let width = lines.iter().map(|line| line.cells.len()).max().unwrap_or(0);
    let in_columns =
        header.is_some_and(|header| header.heads_weights() && header.cells.len() >= width);
    let header = header.filter(|header| in_columns || header.cells.len() == width);
    // A matrix under its name and the numbers of its columns.
    if let Some((name, _)) = header.and_then(|header| header.label().zip(header.integer(1))) {
        let rows = lines.iter().map(|line| list(line.entries(1, [0, 0])));
        return vec![Assignment::new(name, Vec::new(), Value::List(rows.collect()), start)];
    }
    // Rules of several sizes, each beside its number of nodes.
    let has_sizes = header.and_then(Line::label).is_some_and(|name| name.eq_ignore_ascii_case("n"));
    if has_sizes && width == 3 && lines[0].integer(0).is_some_and(|n| n > 0) {
        return bare(lines);
    }
    let mut header = header.cloned();
    while lines.iter().chain(&header).all(|line| matches!(line.cells[0], Cell::Empty)) {
        lines.iter_mut().chain(&mut header).for_each(|line| _ = line.cells.remove(0));
    }
    let footed = !in_columns
        && lines.last().is_some_and(|line| {
            !matches!(line.cells[0], Cell::Number(_))
                && (header.is_none() || 2 * line.numbers().len() + 1 >= width)
        });
    let stems: std::collections::BTreeSet<_> = header
        .iter()
        .flat_map(|header| &header.cells)
        .skip(1)
        .map(|cell| {
            if let Cell::Text(word, _) = cell {
                word.replace(char::is_numeric, "")
            } else {
                String::new()
            }
        })
        .collect();
    match header.filter(|_| !footed && (stems.len() > 1 || width < 3)) {
        Some(header) => headed(&header, lines),
        None => {
            // A new array starts after a row of weights, or with a short row after a long one.
            let opens = |a: &Line, b: &Line| {
                matches!(b.cells[0], Cell::Number(_))
                    && (!matches!(a.cells[0], Cell::Number(_)) && footed
                        || b.after_blank && b.cells.len() == 1 && a.cells.len() > 1)
            };
            lines
                .chunk_by(|a, b| !opens(a, b))
                .flat_map(|lines| butcher(lines).unwrap_or_else(|| bare(lines)))
                .collect()
        }
    }
}
