//! Numbers laid out in rows and columns, with any separators, as named values.

use super::cells::{Cell, Line, at_depth_zero, cells, labelled_by_order};
use super::layouts::{block, list};
use super::named::Assignment;
use super::scan::{Tok, Token};
use super::value::Value;
use crate::error::Error;

/// The grids among the lines that hold no assignment.
pub fn assignments(source: &str, tokens: &[Token], used: &[bool]) -> Vec<Assignment> {
    let (mut all, mut header, mut lines) = (Vec::new(), None::<Line>, Vec::<Line>::new());
    let (mut first, mut after_blank) = (0, false);
    for row in tokens.split(|token| token.tok == Tok::Line) {
        let labelled = labelled_by_order(source, row).filter(|_| !lines.is_empty());
        let taken = labelled.is_none()
            && (used[first..first + row.len()].contains(&true)
                || row.iter().any(|token| token.tok == Tok::Mark('=')));
        first += row.len() + 1;
        let cells = if let Some(cells) = labelled {
            cells
        } else if taken {
            vec![Cell::Text(String::new(), String::new()); 2]
        } else {
            cells(source, row)
        };
        let (Some(start), Some(end), false) = (row.first(), row.last(), cells.is_empty()) else {
            after_blank = true;
            continue;
        };
        let line = Line {
            cells,
            start: start.span.start,
            end: end.span.end,
            after_blank: std::mem::take(&mut after_blank),
            delimited: at_depth_zero(row)
                .any(|(_, token)| matches!(token.tok, Tok::Mark(',' | ';' | '\t'))),
        };
        let (numbers, label) = (line.numbers(), line.label().filter(|_| line.texts() == 1));
        let numbered = label.is_some()
            && (1..line.cells.len()).all(|k| line.integer(k) == Some(k as i64 - 1))
            && line.cells.len() > 1
            && label == Some("A");
        let may_foot = header.as_ref().is_none_or(|header| {
            header.numbers().is_empty() && !header.heads_weights() && numbers.len() > 1
        });
        let weights = label
            .is_some_and(|label| label.to_lowercase().starts_with(['b', 'e']) && label.len() < 12)
            && !lines.is_empty()
            && may_foot;
        let under = header
            .as_ref()
            .is_some_and(|header| header.cells.len() > 3 && header.texts() == header.cells.len())
            && line.integer(0).is_some() | matches!(line.cells[0], Cell::Number(_));
        // A cell that is not a number stays in its column, where it is reported.
        let spoilt =
            lines.is_empty() && line.delimited && header.as_ref().is_some_and(Line::heads_weights);
        if !numbers.is_empty() && (line.texts() == 0 || weights || under || spoilt) {
            lines.push(line);
            continue;
        }
        // A caption may interrupt a triangle of stages, as at a page break.
        let unfinished = lines.len() > 2
            && lines.last().is_some_and(|last| {
                last.cells.len() == lines.len() && matches!(last.cells[0], Cell::Number(_))
            });
        if unfinished
            && !taken
            && numbers.len() < 2
            && line.label().is_some()
            && lines[0].cells.len() == 1
        {
            continue;
        }
        let amid = lines.len() > 1 && may_foot && !line.after_blank && numbers.len() > 2;
        if !lines.is_empty() && (label.is_none() || amid) && numbers.len() >= line.texts() {
            let error =
                Error::input("this row has a cell that is not a number").at(line.start..line.end);
            all.push(Assignment {
                value: Err(error),
                ..Assignment::new("A", Vec::new(), list(Vec::new()), lines[0].start)
            });
            lines.clear();
        }
        all.extend(block(header.as_ref(), &mut lines));
        lines.clear();
        match (label, &line.cells[..]) {
            (Some(label), _) if !numbered && numbers.len() == 1 => all.push(Assignment::new(
                label,
                Vec::new(),
                Value::Number(numbers[0].clone()),
                line.start,
            )),
            (Some(label), _) if !numbered && numbers.len() > 1 => {
                all.push(Assignment::new(label, Vec::new(), list(numbers), line.start))
            }
            (_, [Cell::Text(name, _), Cell::Text(_, formula)]) if name == "weight" => {
                all.push(Assignment::new(
                    name,
                    Vec::new(),
                    Value::Text(formula.clone()),
                    line.start,
                ));
            }
            _ => {}
        }
        header = Some(line).filter(|line| !taken && (numbered || line.numbers().is_empty()));
    }
    all.extend(block(header.as_ref(), &mut lines));
    all
}
