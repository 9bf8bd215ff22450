//! A line of a grid, as its cells.

use super::definitions::Definitions;
use super::scan::{Tok, Token};
use super::value::{Reader, Value};
use crate::syntax::Expr;

#[derive(Clone, Debug)]
pub enum Cell {
    Empty,
    Number(Expr),
    /// Anything else: its first word, and all of it.
    Text(String, String),
}

#[derive(Clone)]
pub struct Line {
    pub cells: Vec<Cell>,
    pub start: usize,
    pub end: usize,
    pub after_blank: bool,
    /// Whether commas, semicolons or tabs set its cells apart.
    pub delimited: bool,
}

pub fn at_depth_zero(tokens: &[Token]) -> impl Iterator<Item = (usize, &Token)> {
    let mut depth = 0;
    tokens.iter().enumerate().filter(move |(_, token)| {
        let outside = depth <= 0;
        depth += i32::from(matches!(token.tok, Tok::Mark('(' | '[' | '{')))
            - i32::from(matches!(token.tok, Tok::Mark(')' | ']' | '}')));
        outside
    })
}

/// The cells of what lies between two separators.
fn field(source: &str, tokens: &[Token], spaced: bool) -> Vec<Cell> {
    let (known, mut cells) = (Definitions::default(), Vec::new());
    let bold = |token: &Token| token.tok == Tok::Mark('^');
    let tokens =
        if tokens.len() > 2 && bold(&tokens[0]) { &tokens[1..tokens.len() - 1] } else { tokens };
    if tokens.iter().all(|token| matches!(token.tok, Tok::Mark(_))) {
        return vec![Cell::Empty];
    }
    let mut reader = Reader::new(source, tokens, 0, &known);
    while reader.at < tokens.len() {
        let start = reader.at;
        match reader.expression(spaced).ok().filter(|_| reader.gap(0)) {
            Some(Value::Text(text)) => cells.push(if text.is_empty() {
                Cell::Empty
            } else {
                Cell::Text(text.clone(), text)
            }),
            Some(value) if value.items().iter().all(|item| matches!(item, Value::Number(_))) => {
                cells.extend(value.items().iter().filter_map(|item| {
                    if let Value::Number(x) = item { Some(Cell::Number(x.clone())) } else { None }
                }));
            }
            _ => {
                let next =
                    at_depth_zero(&tokens[start..]).skip(1).find(|(_, token)| token.gap && spaced);
                (reader.at, reader.depth) = (next.map_or(tokens.len(), |(k, _)| start + k), 0);
                let word = tokens[start..reader.at].iter().find_map(|token| {
                    if let Tok::Word(word) = &token.tok { Some(word.clone()) } else { None }
                });
                let whole = source[reader.since(start)].replace('\\', "");
                cells.push(Cell::Text(word.unwrap_or(whole.clone()), whole));
            }
        }
    }
    cells
}

pub fn cells(source: &str, tokens: &[Token]) -> Vec<Cell> {
    let has = |mark| at_depth_zero(tokens).any(|(_, token)| token.tok == Tok::Mark(mark));
    let separator = ['&', '\t', ';', '|', ','].into_iter().find(|&mark| has(mark));
    let cuts = at_depth_zero(tokens).filter(
        |(_, token)| matches!(token.tok, Tok::Mark(mark) if Some(mark) == separator || mark == '|'),
    );
    let ends: Vec<_> = cuts.map(|(k, _)| k).chain([tokens.len()]).collect();
    // A lone bar only sets the nodes apart.
    let spaced = separator.is_none() || separator == Some('|') && ends.len() == 2;
    let fields = [0].into_iter().chain(ends.iter().map(|end| end + 1)).zip(&ends);
    let mut cells: Vec<_> =
        fields.flat_map(|(start, &end)| field(source, &tokens[start..end], spaced)).collect();
    if separator == Some('|') && ends.len() > 2 && ends[0] == 0 {
        cells.remove(0);
    }
    while cells.pop_if(|cell| matches!(cell, Cell::Empty)).is_some() {}
    cells
}

impl Line {
    pub fn numbers(&self) -> Vec<Expr> {
        self.cells
            .iter()
            .filter_map(|cell| if let Cell::Number(x) = cell { Some(x.clone()) } else { None })
            .collect()
    }

    pub fn texts(&self) -> usize {
        self.cells.iter().filter(|cell| matches!(cell, Cell::Text(..))).count()
    }

    /// Whether it is a spreadsheet's header with a column of weights, so that no row is one.
    pub fn heads_weights(&self) -> bool {
        let is_weights = |cell: &Cell| matches!(cell, Cell::Text(_, name) if ["b", "beta", "weights"].contains(&&*name.trim().to_lowercase()));
        self.delimited && self.texts() == self.cells.len() && self.cells.iter().any(is_weights)
    }

    pub fn label(&self) -> Option<&str> {
        match self.cells.iter().find(|cell| !matches!(cell, Cell::Empty)) {
            Some(Cell::Text(label, _)) => Some(label),
            _ => None,
        }
    }

    pub fn integer(&self, column: usize) -> Option<i64> {
        let Cell::Number(x) = self.cells.get(column)? else { return None };
        crate::analysis::printed::written(x).filter(|decimal| decimal.exponent == 0)?;
        Value::Number(x.clone()).integer()
    }

    /// The entries after `skipped` cells. Empty cells are zeros, unless they only align the others.
    pub fn entries(&self, skipped: usize, expected: [usize; 2]) -> Vec<Expr> {
        let rest = Self { cells: self.cells[skipped.min(self.cells.len())..].to_vec(), ..*self };
        let filled = || {
            rest.cells
                .iter()
                .map(|cell| if let Cell::Number(x) = cell { x.clone() } else { Expr::int(0) })
                .collect()
        };
        Some(rest.numbers())
            .filter(|numbers| {
                expected.contains(&numbers.len())
                    && rest.cells.len() > expected[0].max(numbers.len() + 1)
            })
            .unwrap_or_else(filled)
    }
}

/// The cells of a row of weights whose label is an equation, such as `p = 5`.
pub fn labelled_by_order(source: &str, row: &[Token]) -> Option<Vec<Cell>> {
    let has = |marks: &str| {
        row.iter().position(|token| matches!(token.tok, Tok::Mark(mark) if marks.contains(mark)))
    };
    has("=").filter(|&place| place < 4).and(has("&|"))?;
    let mut cells = cells(source, row);
    let [Cell::Text(label, _), rest @ ..] = &mut cells[..] else { return None };
    *label = "b".to_owned();
    (rest.len() > 1 && rest.iter().all(|cell| matches!(cell, Cell::Number(_)))).then_some(cells)
}
