//! A multistep method written as its formula, such as `y_{n+1} = y_n + h/2 (3 f_n - f_{n-1})`.

use super::arrays::rough;
use super::definitions::Definitions;
use super::named::Assignment;
use super::scan::{Tok, Token};
use super::value::{Reader, Value, times};
use crate::analysis::audit::negated;
use crate::error::{Error, ErrorKind};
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

/// A state or a slope, as a symbol that says which and when, or the value that the step is given.
fn sequence<const STEP: i64>(reader: &mut Reader, name: &str) -> Option<Expr> {
    if ["h", "dt", "Δt"].contains(&name) {
        return Some(Expr::int(STEP));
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
    let symbol = Expr::symbol(&format!("{}{}", if slope { 'f' } else { 'y' }, when?));
    Some(if stem == "hf" { times(Expr::int(STEP), symbol) } else { symbol })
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

/// The rows α and β, for this length of step.
fn rows<const STEP: i64>(source: &str, line: &[Token]) -> Option<[Vec<Expr>; 2]> {
    let known = Definitions::default();
    let line: Vec<_> = line
        .iter()
        .filter(|token| !matches!(token.tok, Tok::Mark('&' | '\t') | Tok::Line))
        .cloned()
        .collect();
    let mut reader =
        Reader { unknown: Some(sequence::<STEP>), ..Reader::new(source, &line, 0, &known) };
    let Value::Number(left) = reader.expression(false).ok()? else { return None };
    let Value::Number(right) = reader.take("=").then(|| reader.expression(false))?.ok()? else {
        return None;
    };
    // Words may follow a comma or a semicolon.
    let ends = reader.take(",;") || reader.at + usize::from(reader.is(0, ".")) == line.len();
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
        (oldest..=newest).map(at).collect()
    };
    let whole = ends && newest > oldest && all.len() > 2 && all.iter().any(|term| !term.0);
    whole.then(|| [true, false].map(row))
}

/// The line without its error term, or its equation's number.
fn trimmed(line: &[Token]) -> &[Token] {
    let is_error = |pair: &[Token]| {
        pair[0].tok == Tok::Mark('+') && matches!(&pair[1].tok, Tok::Word(word) if word == "O")
    };
    match &line[..line.windows(2).position(is_error).unwrap_or(line.len())] {
        [rest @ .., open, Token { tok: Tok::Number(_), .. }, close]
            if open.gap && open.tok == Tok::Mark('(') && close.tok == Tok::Mark(')') =>
        {
            rest
        }
        line => line,
    }
}

fn read(source: &str, line: &[Token]) -> Option<[Assignment; 2]> {
    let (own, doubled) = (rows::<1>(source, line)?, rows::<2>(source, line)?);
    let scales = |k: usize, factor: f64| {
        let pairs = own[k].iter().zip(&doubled[k]).map(|(x, y)| (factor * rough(x), rough(y)));
        pairs.into_iter().all(|(x, y)| (x - y).abs() <= 1e-12 * (1.0 + x.abs()))
    };
    // The step multiplies the slopes, or divides the states, or is left out.
    let is_linear =
        [(1.0, 2.0), (0.5, 1.0), (1.0, 1.0)].iter().any(|&(a, b)| scales(0, a) && scales(1, b));
    let start = line[0].span.start;
    let fault = || {
        Error::new(ErrorKind::Undecided, "this is no multistep method for y' = f")
            .at(start..start + 1)
            .with_help("the step must multiply each slope once, and no state")
    };
    let [alpha, beta] = own.map(|row| Value::List(row.into_iter().map(Value::Number).collect()));
    Some([("alpha", alpha), ("beta", beta)].map(|(name, row)| {
        let assignment = Assignment::new(name, Vec::new(), row, start);
        if is_linear { assignment } else { Assignment { value: Err(fault()), ..assignment } }
    }))
}

pub fn assignments(source: &str, tokens: &[Token]) -> Vec<Assignment> {
    // An aligned line that opens with a sign goes on from the one above.
    let continues = |k: usize| {
        let mut next =
            tokens[k..].iter().take(6).map(|token| &token.tok).skip_while(|tok| **tok == Tok::Line);
        next.next() == Some(&Tok::Mark('&')) && matches!(next.next(), Some(Tok::Mark('+' | '-')))
    };
    let mut seen = 0;
    let lines = tokens.split(|token| {
        seen += 1;
        token.tok == Tok::Line && !continues(seen)
    });
    lines
        .filter(|line| line.len() < 2000 && line.iter().any(|token| token.tok == Tok::Mark('=')))
        .filter_map(|line| read(source, trimmed(line)))
        .flatten()
        .collect()
}
