//! A multistep method written as its formula, such as `y_{n+1} = y_n + h/2 (3 f_n - f_{n-1})`.

use super::definitions::Definitions;
use super::named::Assignment;
use super::scan::{Tok, Token};
use super::value::{Reader, Value, times};
use crate::analysis::audit::negated;
use crate::syntax::{Expr, Kind};

/// The offset in a subscript such as `n`, `n+1` or `k-2`.
fn offset(subscript: &str) -> Option<i64> {
    let rest = subscript.strip_prefix(['n', 'k', 'i', 'j'])?;
    if rest.is_empty() {
        Some(0)
    } else {
        rest.parse().ok().filter(|k: &i64| rest.starts_with(['+', '-']) && k.abs() < 1000)
    }
}

/// A state or a slope, as a symbol that says which and when. The step is 1.
fn sequence(reader: &mut Reader, name: &str) -> Option<Expr> {
    if ["h", "dt", "Δt"].contains(&name) {
        return Some(Expr::int(1));
    }
    let (stem, subscript) = name.split_once('_').unwrap_or((name, ""));
    let mut when = offset(subscript);
    if when.is_none() && reader.is(0, "([") {
        let length = (1..12).find(|&k| reader.is(k, ")]"))?;
        let inside = &reader.source
            [reader.tokens[reader.at + 1].span.start..reader.tokens[reader.at + length].span.start];
        let last = if let Some(Tok::Word(word)) = reader.peek(length - 1) {
            word.split_once('_')
        } else {
            None
        };
        when =
            offset(&inside.replace(' ', "")).or(last.and_then(|(_, subscript)| offset(subscript)));
        reader.at += when.map_or(0, |_| length + 1);
    }
    let slope = stem.starts_with(['f', 'F']) || stem == "hf" || stem.ends_with("star");
    Some(Expr::symbol(&format!("{}{}", if slope { 'f' } else { 'y' }, when?)))
}

/// The symbols of a linear expression, with their coefficients.
fn terms(expr: &Expr) -> Option<Vec<(String, Expr)>> {
    let scaled = |inner: &Expr, f: &dyn Fn(Expr) -> Expr| {
        let placed =
            |(name, c): (String, Expr)| (name, f(c.clone()).with_span(c.span().or(expr.span())));
        Some(terms(inner)?.into_iter().map(placed).collect())
    };
    let is_number = |x: &Expr| x.symbols().is_empty();
    match expr.kind() {
        Kind::Symbol(name) => Some(vec![(name.clone(), Expr::int(1))]),
        Kind::Negative(inner) => Some(
            terms(inner)?
                .into_iter()
                .map(|(name, c)| (name, negated(&c).with_span(c.span())))
                .collect(),
        ),
        Kind::Sum(all) => Some(all.iter().map(terms).collect::<Option<Vec<_>>>()?.concat()),
        Kind::Quotient(top, bottom) if is_number(bottom) => scaled(top, &|c| c / bottom.clone()),
        Kind::Product(factors) => match &factors[..] {
            [factor, rest] | [rest, factor] if is_number(factor) => {
                scaled(rest, &|c| times(factor.clone(), c))
            }
            _ => None,
        },
        _ => None,
    }
}

fn read(source: &str, line: &[Token]) -> Option<[Assignment; 2]> {
    let known = Definitions::default();
    let line: Vec<_> =
        line.iter().filter(|token| !matches!(token.tok, Tok::Mark('&' | '\t'))).cloned().collect();
    let mut reader = Reader { unknown: Some(sequence), ..Reader::new(source, &line, 0, &known) };
    let Value::Number(left) = reader.expression(false).ok()? else { return None };
    let Value::Number(right) = reader.take("=").then(|| reader.expression(false))?.ok()? else {
        return None;
    };
    reader.take(",.;");
    let mut all = Vec::new();
    for (side, of_states) in [(left, true), (right, false)] {
        for (name, c) in terms(&side)? {
            let is_state = name.starts_with('y');
            let c = if is_state == of_states { c } else { negated(&c).with_span(c.span()) };
            all.push((is_state, name[1..].parse::<i64>().ok()?, c));
        }
    }
    let (oldest, newest) =
        (all.iter().map(|term| term.1).min()?, all.iter().map(|term| term.1).max()?);
    let row = |states: bool| {
        let at = |when| {
            Expr::sum(
                all.iter()
                    .filter(|term| (term.0, term.1) == (states, when))
                    .map(|term| term.2.clone())
                    .collect(),
            )
        };
        Value::List((oldest..=newest).map(at).map(Value::Number).collect())
    };
    let whole = reader.at == line.len()
        && newest > oldest
        && all.len() > 2
        && all.iter().any(|term| !term.0);
    whole.then(|| {
        [("alpha", true), ("beta", false)].map(|(name, states)| {
            Assignment::new(name, Vec::new(), row(states), line[0].span.start)
        })
    })
}

pub fn assignments(source: &str, tokens: &[Token]) -> Vec<Assignment> {
    let lines = tokens.split(|token| token.tok == Tok::Line).filter(|line| line.len() < 2000);
    lines
        .filter(|line| line.iter().any(|token| token.tok == Tok::Mark('=')))
        .filter_map(|line| read(source, line))
        .flatten()
        .collect()
}
