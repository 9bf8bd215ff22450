//! Numbers, expressions and lists, in the syntax that most languages share.

use super::definitions::Definitions;
use super::numbers::from_bits;
use super::scan::{self, Tok, Token};
use crate::analysis::audit::negated;
use crate::error::{Error, Result, Span};
use crate::exact::Decimal;
use crate::syntax::{Expr, Kind};

pub const MAX_DEPTH: usize = 60;

/// A call whose name holds one of these only changes its argument's type.
pub const WRAPPERS: &str = "const cast conver real float double dble big dec array matrix vec tensor single from value scalar parse mp num tuple list lit sym vpa f64 f32 rat frac";

#[derive(Clone, Debug)]
pub enum Value {
    Number(Expr),
    List(Vec<Value>),
    Text(String),
}

pub struct Reader<'a> {
    pub source: &'a str,
    pub tokens: &'a [Token],
    pub at: usize,
    pub known: &'a Definitions,
    /// Turns a name that is not known into a value, and may read on to do so.
    pub unknown: Option<fn(&mut Reader, &str) -> Option<Expr>>,
    pub depth: usize,
}

pub fn number(decimal: &Decimal) -> Expr {
    let size = Decimal { digits: decimal.digits.abs(), exponent: decimal.exponent };
    let value = size.to_rational();
    // `1.0` is how a program writes 1.
    let whole = value.to_int().filter(|_| (-2..=0).contains(&size.exponent));
    let size = whole.map_or(size.clone(), |whole| Decimal { digits: whole.clone(), exponent: 0 });
    let expr = Expr::from(Kind::Number(value, Some(size)));
    if decimal.digits.sign().is_lt() { -expr } else { expr }
}

impl Value {
    pub fn integer(&self) -> Option<i64> {
        let Self::Number(expr) = self else { return None };
        expr.to_rational()?.to_int()?.to_i64()
    }

    /// How many lists, numbers and operations it is made of.
    pub fn size(&self) -> u64 {
        match self {
            Self::Number(x) => x.size(),
            Self::List(items) => 1 + items.iter().map(Self::size).sum::<u64>(),
            Self::Text(text) => 1 + text.len() as u64 / 8,
        }
    }

    fn nests_within(&self, levels: usize) -> bool {
        match self {
            Self::Number(x) => x.clone().within_limits().is_ok(),
            Self::List(items) => levels > 0 && items.iter().all(|x| x.nests_within(levels - 1)),
            Self::Text(_) => true,
        }
    }

    pub fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { std::slice::from_ref(self) }
    }

    pub fn map(&self, f: &dyn Fn(&Expr) -> Expr) -> Option<Self> {
        match self {
            Self::Number(x) => Some(Self::Number(f(x).with_span(x.span()).within_limits().ok()?)),
            Self::List(items) => {
                items.iter().map(|item| item.map(f)).collect::<Option<_>>().map(Self::List)
            }
            Self::Text(_) => None,
        }
    }

    /// Arithmetic, entry by entry. An entry of a list keeps its own place.
    pub fn combine(&self, other: &Self, f: fn(Expr, Expr) -> Expr, span: Span) -> Option<Self> {
        match (self, other) {
            (Self::Number(x), Self::Number(y)) => {
                f(x.clone(), y.clone()).with_span(span).within_limits().ok().map(Self::Number)
            }
            (Self::List(xs), Self::List(ys)) if xs.len() == ys.len() => {
                let each = xs
                    .iter()
                    .zip(ys)
                    .map(|(x, y)| x.combine(y, f, span.clone()).and_then(|x| x.unplaced()));
                each.collect::<Option<_>>().map(Self::List)
            }
            (list, Self::Number(y)) => list.map(&|x| f(x.clone(), y.clone())),
            (Self::Number(x), list) => list.map(&|y| f(x.clone(), y.clone())),
            _ => None,
        }
    }

    fn unplaced(self) -> Option<Self> {
        Some(if let Self::Number(x) = self { Self::Number(x.with_span(None)) } else { self })
    }

    pub fn transposed(self) -> Self {
        let rows = self.items();
        let width = rows.iter().map(|row| row.items().len()).max().unwrap_or(0);
        if width < 2 {
            return self;
        }
        let column = |j: usize| {
            Self::List(rows.iter().filter_map(|row| row.items().get(j).cloned()).collect())
        };
        Self::List((0..width).map(column).collect())
    }
}

/// A product, in which 1/d times n is the n/d that a reader would see.
pub fn times(x: Expr, y: Expr) -> Expr {
    let is_one = |x: &Expr| x.size() == 1 && x.to_string() == "1";
    match (x.kind(), y.kind()) {
        _ if is_one(&x) => y,
        _ if is_one(&y) => x,
        (Kind::Quotient(top, bottom), _) if is_one(top) => y / bottom.clone(),
        (_, Kind::Quotient(top, bottom)) if is_one(top) => x / bottom.clone(),
        _ => Expr::product(vec![x, y]),
    }
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a str, tokens: &'a [Token], at: usize, known: &'a Definitions) -> Self {
        Self { source, tokens, at, known, unknown: None, depth: 0 }
    }

    pub fn peek(&self, ahead: usize) -> Option<&'a Tok> {
        self.tokens.get(self.at + ahead).map(|token| &token.tok)
    }

    pub fn is(&self, ahead: usize, marks: &str) -> bool {
        matches!(self.peek(ahead), Some(Tok::Mark(mark)) if marks.contains(*mark))
    }

    pub fn take(&mut self, marks: &str) -> bool {
        let found = self.is(0, marks);
        self.at += usize::from(found);
        found
    }

    pub fn gap(&self, ahead: usize) -> bool {
        self.tokens.get(self.at + ahead).is_none_or(|token| token.gap)
    }

    pub fn skip_lines(&mut self) {
        while self.peek(0) == Some(&Tok::Line) || self.is(0, "\t") {
            self.at += 1;
        }
    }

    pub fn since(&self, start: usize) -> Span {
        let place = |k: usize| {
            self.tokens.get(k).or(self.tokens.last()).map_or(0..0, |token| token.span.clone())
        };
        place(start).start..place(self.at.max(start + 1) - 1).end
    }

    pub fn error(&self, message: &str) -> Error {
        Error::input(message).at(self.since(self.at))
    }

    pub fn join(
        &self,
        left: &Value,
        right: &Value,
        f: fn(Expr, Expr) -> Expr,
        start: usize,
    ) -> Result<Value> {
        left.combine(right, f, self.since(start))
            .ok_or_else(|| Error::input("this arithmetic cannot be followed").at(self.since(start)))
    }

    /// With `spaced`, items are set apart by space alone, so `a -b` is two and `a - b` one.
    pub fn expression(&mut self, spaced: bool) -> Result<Value> {
        let (start, mut sum) = (self.at, self.product(spaced)?);
        while self.is(0, "+-") && !(spaced && self.gap(0) && !self.gap(1)) {
            let f: fn(Expr, Expr) -> Expr =
                if self.is(0, "+") { |x, y| x + y } else { |x, y| x - y };
            self.at += 1;
            self.skip_lines();
            let term = self.product(spaced)?;
            sum = self.join(&sum, &term, f, start)?;
        }
        Ok(sum)
    }

    fn product(&mut self, spaced: bool) -> Result<Value> {
        let typeset = self.peek(0) == Some(&Tok::Word("\\frac".to_owned()));
        let (start, mut product) = (self.at, self.signed()?);
        loop {
            self.at += usize::from(self.is(0, ".") && self.is(1, "*/"));
            let follows = match self.peek(0) {
                Some(Tok::Word(word)) => {
                    ["sqrt", "pi", "\\frac", "cos", "sin"].contains(&word.as_str())
                        || self.has_unknowns()
                }
                _ => self.is(0, "({") && (!self.gap(0) || self.has_unknowns() || typeset),
            };
            let divides = self.is(0, "/") && !self.is(1, ")");
            if divides || self.is(0, "*") {
                self.at += 1;
                self.skip_lines();
            } else if !follows || spaced && self.gap(0) {
                return Ok(product);
            }
            let factor = self.signed()?;
            product =
                self.join(&product, &factor, if divides { |x, y| x / y } else { times }, start)?;
        }
    }

    fn has_unknowns(&self) -> bool {
        self.unknown.is_some()
    }

    /// Every recursion of the reader passes through here.
    pub fn deeper(&mut self, read: fn(&mut Self) -> Result<Value>) -> Result<Value> {
        let start = self.at;
        self.depth += 1;
        let value = if self.depth > MAX_DEPTH { None } else { Some(read(self)?) };
        self.depth -= 1;
        value.filter(|value| value.nests_within(MAX_DEPTH)).ok_or_else(|| self.too_deep(start))
    }

    fn too_deep(&self, start: usize) -> Error {
        Error::limit(format!("the value nests past the limit of {MAX_DEPTH} levels"))
            .at(self.since(start))
    }

    fn signed(&mut self) -> Result<Value> {
        self.deeper(Self::signed_power)
    }

    fn signed_power(&mut self) -> Result<Value> {
        let start = self.at;
        let value = if self.take("-") {
            self.signed()?.map(&negated).ok_or_else(|| self.error("this is not a number"))?
        } else if self.take("+&") {
            self.signed()?
        } else {
            let base = self.atom().and_then(|atom| self.suffixed(atom))?;
            match self.take("^") {
                true => self.signed().and_then(|power| {
                    self.join(&base, &power, |x, y| Kind::Power(x, y).into(), start)
                })?,
                false => base,
            }
        };
        Ok(value)
    }

    fn suffixed(&mut self, mut value: Value) -> Result<Value> {
        let start = self.at;
        for _ in 0..MAX_DEPTH {
            match (self.peek(0), self.peek(1)) {
                (Some(Tok::Mark('\'')), _) => (value, self.at) = (value.transposed(), self.at + 1),
                (Some(Tok::Word(word)), Some(Tok::Word(_))) if word == "as" => self.at += 2,
                (Some(Tok::Mark('.')), Some(Tok::Word(name))) if !self.gap(1) => {
                    self.at += 2;
                    let more = if self.is(0, "(") { self.arguments()?.0 } else { Vec::new() };
                    value = match name.as_str() {
                        "T" | "transpose" => value.transposed(),
                        "unwrap" | "into" | "clone" | "copy" | "finished" | "astype" => value,
                        _ => self.call(name, [vec![value], more].concat(), false, self.at - 1)?,
                    };
                }
                _ => return Ok(value),
            }
        }
        Err(self.too_deep(start))
    }

    pub fn atom(&mut self) -> Result<Value> {
        let start = self.at;
        let Some(token) = self.tokens.get(start) else {
            return Err(self.error("a number is missing here"));
        };
        self.at += 1;
        match &token.tok {
            Tok::Number(decimal) => {
                Ok(Value::Number(number(decimal).with_span(token.span.clone())))
            }
            Tok::Text(text, place) => Ok(self.quoted(text, place)),
            Tok::Word(name) => self.named(name, start),
            Tok::Mark('(')
                if self.is(1, ")")
                    && matches!(self.peek(0), Some(Tok::Word(cast)) if WRAPPERS.split(' ').any(|word| cast.contains(word))) =>
            {
                self.at += 2;
                self.signed()
            }
            Tok::Mark('(') if self.take("/") => self.list(')', true),
            Tok::Mark('(') => self.list(')', false),
            Tok::Mark('{') => self.list('}', false),
            Tok::Mark('[') => self.list(']', true),
            _ => Err(Error::input("a number is missing here").at(token.span.clone())),
        }
    }

    /// Quoted text is a number if it reads as one.
    fn quoted(&self, text: &str, place: &Span) -> Value {
        let known = Definitions::default();
        let read = |tokens: Vec<Token>| {
            let mut inner =
                Reader { depth: self.depth, ..Reader::new(self.source, &tokens, 0, &known) };
            inner.expression(false).ok().filter(|_| inner.at == tokens.len())
        };
        let hexadecimal = from_bits(text)
            .filter(|_| text.len() == 16 && self.source[..place.start].ends_with("num('"));
        let hexadecimal =
            hexadecimal.map(|decimal| Value::Number(number(&decimal).with_span(place.clone())));
        let tokens = scan::within(
            self.source,
            place.clone(),
            text.matches(',').count() == 1 && !text.contains('.'),
        );
        hexadecimal
            .or_else(|| tokens.ok().and_then(read))
            .unwrap_or_else(|| Value::Text(text.to_owned()))
    }

    /// Items up to `close`. Semicolons end rows, and so do lines where no comma joins them.
    fn list(&mut self, close: char, always: bool) -> Result<Value> {
        let (mut depth, opening) = (0, self.at - 1);
        let own = self.tokens[self.at..].iter().take(2000).map_while(|token| {
            depth += match token.tok {
                Tok::Mark('(' | '[' | '{') => 1,
                Tok::Mark(')' | ']' | '}') => -1,
                _ => 0,
            };
            (depth >= 0).then_some(depth == 0 && token.tok == Tok::Mark(','))
        });
        let spaced = always && !{ own }.any(|comma| comma);
        let (mut rows, mut listed) = (vec![Vec::new()], always);
        loop {
            let ends_row = self.is(0, ";") || always && self.peek(0) == Some(&Tok::Line);
            rows.extend(
                (ends_row && rows.last().is_some_and(|row| !row.is_empty())).then(Vec::new),
            );
            if self.take(";") {
                listed = true;
            } else if self.take(",") {
                listed = true;
                self.skip_lines();
            } else if self.peek(0) == Some(&Tok::Line)
                || self.is(0, "\t")
                || self.is(0, "/") && self.is(1, ")")
            {
                self.at += 1;
            } else if self.take(&close.to_string()) {
                break;
            } else if self.peek(0).is_none() {
                return Err(Error::input("this bracket is never closed")
                    .at(self.tokens[opening].span.clone()));
            } else if !(self.gap(0)
                || self.at == opening + 1
                || matches!(
                    self.tokens[self.at - 1].tok,
                    Tok::Line | Tok::Mark(',' | ';' | '\t' | '/')
                ))
            {
                return Err(self.error("this is not part of a number"));
            } else {
                let item = self.expression(spaced)?;
                rows.last_mut().into_iter().for_each(|row| row.push(item.clone()));
            }
        }
        rows.retain(|row| !row.is_empty());
        Ok(match rows.concat() {
            mut all
                if all.len() == 1
                    && !listed
                    && (close == ')' || matches!(all[0], Value::Number(_))) =>
            {
                all.remove(0)
            }
            all if rows.len() <= 1 || rows.len() == all.len() => Value::List(all),
            _ => Value::List(rows.into_iter().map(Value::List).collect()),
        })
    }
}
