//! Assignments: a name, perhaps with indices and a type, and then a value.

use super::definitions::Definitions;
use super::scan::{Tok, Token};
use super::value::{Reader, Value};
use crate::error::{Result, Span};

/// Words that begin or leave a function or a case, after which a new table may start.
const OPENERS: &str =
    "def class fn function subroutine procedure void struct case impl module return break";

pub struct Assignment {
    pub name: String,
    /// The indices as written. With a list for a value, they choose a row.
    pub index: Vec<i64>,
    pub value: Result<Value>,
    /// The place of what is assigned to.
    pub span: Span,
    /// Whether a function began since the last assignment.
    pub opens: bool,
}

impl Assignment {
    pub fn new(name: &str, index: Vec<i64>, value: Value, start: usize) -> Self {
        Self { name: name.to_owned(), index, value: Ok(value), span: start..start, opens: false }
    }
}

/// Whole numbers in brackets, such as `[2][1]` or `(2, 1)`. A range among them is passed over.
pub fn index(reader: &mut Reader) -> Option<Vec<i64>> {
    let mut index = Vec::new();
    while reader.take("([") {
        while reader.take("([") {}
        while !reader.take(")]") {
            let length = (0..8).find(|&k| reader.is(k, ",)]"))?;
            if !(0..length).any(|k| reader.is(k, ":")) {
                let Some(Tok::Number(decimal)) = reader.peek(0).filter(|_| length == 1) else {
                    return None;
                };
                index.push(
                    decimal.digits.to_i64().filter(|&k| decimal.exponent == 0 && k < 100_000)?,
                );
            }
            reader.at += length;
            reader.take(",");
        }
        reader.at += usize::from(reader.is(0, "]") && reader.is(1, "="));
    }
    Some(index)
}

fn word(tok: Option<&Tok>) -> Option<&str> {
    if let Some(Tok::Word(word)) = tok { Some(word) } else { None }
}

/// Reads a target and its sign of assignment.
fn target(reader: &mut Reader) -> Option<(String, Vec<i64>, Span)> {
    let (start, before) = (reader.at, reader.at.checked_sub(1).map(|k| &reader.tokens[k].tok));
    let (Tok::Word(name) | Tok::Text(name, _)) = reader.peek(0)? else { return None };
    reader.at += 1;
    if let Some(Tok::Text(..)) = reader.tokens.get(start).map(|token| &token.tok) {
        return reader.take(":=").then(|| (name.clone(), Vec::new(), reader.since(start)));
    }
    let keyword = word(before).map(str::to_lowercase).unwrap_or_default();
    let declared = !["", "data", "define", "then", "else"].contains(&keyword.as_str())
        || matches!(before, Some(Tok::Mark('∷' | '>')));
    let index = match reader.is(0, "([") && !(keyword == "define" && reader.gap(0)) {
        true if declared => {
            while reader.is(0, "([") {
                reader.at += 1 + (0..12).find(|&k| reader.is(k, ")]"))?;
            }
            Vec::new()
        }
        true => index(reader)?,
        false => Vec::new(),
    };
    let span = reader.since(start);
    while reader.take("\t&") {}
    if reader.is(0, ":") {
        let on_line = |k: &usize| reader.peek(*k).is_some_and(|tok| *tok != Tok::Line);
        let typed = |k| {
            word(reader.peek(k)).is_some_and(|w| {
                ["float", "array", "list"].iter().any(|t| w.to_lowercase().contains(t))
            })
        };
        let sign = (1..40).take_while(on_line).find(|&k| reader.is(k, "="));
        reader.at += sign.filter(|&sign| declared || (1..sign).any(typed)).unwrap_or(0);
    }
    let opens_list = declared && reader.is(0, "{") && !reader.gap(0);
    (reader.take(if index.is_empty() { "=:" } else { "=" })
        || keyword == "define"
        || keyword == "data" && reader.is(0, "/")
        || opens_list)
        .then(|| (name.clone(), index, span))
}

/// A value, or several with no brackets around them, up to the end of the statement.
fn value(reader: &mut Reader) -> Result<Value> {
    reader.skip_lines();
    let (start, first) = (reader.at, reader.expression(false)?);
    let more = |reader: &Reader| {
        let next = usize::from(reader.is(0, ",\t"));
        matches!(reader.peek(next), Some(Tok::Number(_)))
            || reader.is(next, "-") && matches!(reader.peek(next + 1), Some(Tok::Number(_)))
    };
    let mut items = vec![first];
    if more(reader) && matches!(items[0], Value::Number(_)) {
        reader.at = start;
        items = vec![reader.expression(true)?];
        while more(reader) {
            reader.take(",\t");
            items.push(reader.expression(true)?);
        }
    }
    match reader.peek(0) {
        Some(Tok::Word(_)) if reader.gap(0) => {}
        None | Some(Tok::Line) => {}
        _ if reader.is(0, ",;)]}~&\t.:|") => {}
        _ => return Err(reader.error("this is not part of a number")),
    }
    Ok(if items.len() == 1 { items.remove(0) } else { Value::List(items) })
}

/// What stands between the slashes of Fortran's `data`.
fn data(reader: &mut Reader) -> Result<Value> {
    let (start, all) = (reader.at + 1, reader.tokens);
    let end = (start..all.len())
        .find(|&k| all[k].tok == Tok::Mark('/'))
        .ok_or_else(|| reader.error("this slash is never closed"))?;
    reader.at = end + 1;
    value(&mut Reader::new(reader.source, &all[start..end], 0, reader.known))
}

/// `b1_hat` as `bhat1`, so that the index comes last.
fn index_last(name: String) -> String {
    let moved = ["_hat", "hat", "_star", "star", "p"].iter().find_map(|mark| {
        let index: u32 = name.strip_prefix('b')?.strip_suffix(mark)?.parse().ok()?;
        Some(format!("b{}{index}", mark.trim_start_matches('_')))
    });
    moved.unwrap_or(name)
}

/// Every assignment, and for each token whether it is part of one.
pub fn assignments(source: &str, tokens: &[Token]) -> Result<(Vec<Assignment>, Vec<bool>)> {
    let (mut all, mut used, mut known) =
        (Vec::new(), vec![false; tokens.len()], Definitions::default());
    let (mut at, mut opens) = (0, false);
    while at < tokens.len() {
        let is_opener =
            |word: &str| OPENERS.split(' ').any(|opener| opener.eq_ignore_ascii_case(word));
        if word(Some(&tokens[at].tok)).is_some_and(is_opener) {
            // The next table must not borrow an entry of this one.
            known.forget_entries();
            opens = true;
        }
        let mut reader = Reader::new(source, tokens, at, &known);
        let (mut targets, mut after) = (Vec::new(), at);
        while let Some(found) = target(&mut reader).filter(|_| targets.len() < 8) {
            targets.push(found);
            after = reader.at;
        }
        if targets.is_empty() {
            at += 1;
            continue;
        }
        reader.at = after;
        let mut value = if reader.is(0, "/") { data(&mut reader) } else { value(&mut reader) };
        known.within_limit().map_err(|error| error.at(targets[0].2.clone()))?;
        if let Some(first) =
            tokens.get(after).filter(|_| value.is_err() && targets[0].0 == "weight")
        {
            // A weight function is a formula in x, which is read later.
            value = Ok(Value::Text(
                source[first.span.start..].lines().next().unwrap_or("").trim().to_owned(),
            ));
            reader.at = after;
        }
        // What cannot be read is of interest if it is one entry, or a list with numbers in it.
        let listed = tokens[after..reader.at.clamp(after, tokens.len())]
            .iter()
            .filter(|token| matches!(token.tok, Tok::Number(_) | Tok::Text(..)));
        let line = tokens.iter().skip(after).take(40).take_while(|token| token.tok != Tok::Line);
        let is_bracketed =
            tokens.get(after).is_some_and(|token| matches!(token.tok, Tok::Mark('[' | '{')))
                && line.filter(|token| matches!(token.tok, Tok::Number(_))).count() > 1;
        let is_list = listed.count() > 1 || is_bracketed;
        let end = if value.is_ok() { reader.at } else { after };
        used[at..end].fill(true);
        for (name, index, span) in targets {
            known.set(name.clone(), index.clone(), value.clone().ok());
            if value.is_ok()
                || is_list
                || !index.is_empty()
                || name.ends_with(|c: char| c.is_ascii_digit())
            {
                all.push(Assignment {
                    name: index_last(name),
                    index,
                    value: value.clone(),
                    span,
                    opens: std::mem::take(&mut opens),
                });
            }
        }
        at = end;
    }
    Ok((all, used))
}
