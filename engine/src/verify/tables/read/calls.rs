//! Names in a value: earlier definitions, functions, and the wrappers that only change a type.

use super::numbers::from_bits;
use super::scan::Tok;
use super::value::{Reader, Value, WRAPPERS, number};
use crate::error::{Error, Result};
use crate::syntax::{Expr, Function, Kind};

impl<'a> Reader<'a> {
    /// The arguments that are values, and whether one is named `order`. Types and options are passed over.
    pub fn arguments(&mut self) -> Result<(Vec<Value>, bool)> {
        let (mut values, mut ordered) = (Vec::new(), false);
        self.at += 1;
        loop {
            self.skip_lines();
            if self.take(")]}") {
                return Ok((values, ordered));
            }
            let (start, depth) = (self.at, self.depth);
            let option =
                matches!(self.peek(0), Some(Tok::Word(_))) && self.is(1, "=") || self.is(0, ":");
            ordered |= option && self.peek(0) == Some(&Tok::Word("order".to_owned()));
            let value = if option { Err(self.error("")) } else { self.expression(false) };
            match value {
                Ok(value) => values.push(value),
                Err(error)
                    if !option
                        && (self.at > start + 3
                            || !matches!(
                                self.tokens.get(start).map(|t| &t.tok),
                                Some(Tok::Word(_))
                            )) =>
                {
                    return Err(error);
                }
                Err(_) => {
                    let mut open = 0;
                    (self.at, self.depth) = (start, depth);
                    while self.peek(0).is_some()
                        && self.at < start + 30
                        && (open > 0 || !self.is(0, ",)"))
                    {
                        open += i32::from(self.is(0, "([{")) - i32::from(self.is(0, ")]}"));
                        self.at += 1;
                    }
                }
            }
            self.skip_lines();
            if !self.take(",") && !self.is(0, ")]}") {
                return Err(self.error("this is not part of a number"));
            }
        }
    }

    pub fn call(
        &self,
        name: &str,
        arguments: Vec<Value>,
        ordered: bool,
        start: usize,
    ) -> Result<Value> {
        let lower = name.to_lowercase();
        // A name may have a prefix for its type, so the inverse functions must be tried first.
        let function = [
            ("acos", Function::Acos),
            ("arccos", Function::Acos),
            ("asin", Function::Asin),
            ("arcsin", Function::Asin),
            ("atan", Function::Atan),
            ("arctan", Function::Atan),
            ("sqrt", Function::Sqrt),
            ("cos", Function::Cos),
            ("sin", Function::Sin),
            ("exp", Function::Exp),
        ];
        let function = function
            .into_iter()
            .find(|(known, _)| lower.trim_end_matches(['f', 'l']).ends_with(known))
            .filter(|_| {
                !["rsqrt", "isqrt", "invsqrt", "inv_sqrt"].iter().any(|other| lower.contains(other))
            });
        let wraps =
            lower.len() == 1 && name != "f" || WRAPPERS.split(' ').any(|word| lower.contains(word));
        let span = self.since(start);
        let value = match (lower.as_str(), function, &arguments[..]) {
            (_, Some((_, function)), [Value::Number(x)]) => {
                Some(Value::Number(function.of(x.clone()).with_span(span.clone())))
            }
            ("cbrt", _, [x]) => {
                x.map(&|x| Kind::Power(x.clone(), Expr::int(1) / Expr::int(3)).into())
            }
            ("pow" | "powf" | "powi", _, [x, y]) => {
                x.combine(y, |x, y| Kind::Power(x, y).into(), span.clone())
            }
            ("transpose", _, [x]) => Some(x.clone().transposed()),
            ("reshape", _, [Value::List(all), shape @ ..]) => {
                let sizes: Vec<_> =
                    shape.iter().flat_map(Value::items).filter_map(Value::integer).collect();
                let run = sizes
                    .get(usize::from(ordered))
                    .and_then(|&size| usize::try_from(size).ok())
                    .filter(|&size| size > 0);
                let rows = run.map(|run| {
                    Value::List(all.chunks(run).map(|row| Value::List(row.to_vec())).collect())
                });
                rows.map(|rows| if ordered { rows } else { rows.transposed() })
            }
            (_, _, [x @ Value::Number(_), y @ Value::Number(_)])
                if ["rat", "frac"].iter().any(|w| lower.contains(w)) =>
            {
                x.combine(y, |x, y| x / y, span.clone())
            }
            (_, _, [x]) if wraps => Some(x.clone()),
            ("real" | "mpf", _, [x, _]) => Some(x.clone()),
            (_, _, [_, _, ..])
                if ["vec", "list", "tuple", "array"].iter().any(|w| lower.contains(w))
                    || name == "c" =>
            {
                Some(Value::List(arguments))
            }
            _ => None,
        };
        value.ok_or_else(|| {
            Error::input(format!("`{name}` is not a function that a table may use")).at(span)
        })
    }

    /// Skips the rest of a path, such as `np.array`, `vec!` or `static_cast<T>`, and gives its last name.
    fn path(&mut self, mut name: &'a str) -> &'a str {
        loop {
            if let (true, Some(Tok::Word(next))) = (self.is(0, ".∷%") && !self.gap(0), self.peek(1))
                && !(self.is(0, ".") && self.known.get(name, &[]).is_some())
            {
                (name, self.at) = (if next == "new" { name } else { next }, self.at + 2);
            } else if self.is(0, "<∷{")
                && !self.gap(0)
                && name != "sqrt"
                && name != "\\frac"
                && let Some(length) =
                    (0..12).find(|&k| self.is(k, ">}")).filter(|&k| self.is(k + 1, "(∷"))
            {
                self.at += length + 1;
            } else if !self.take("!") {
                return name;
            }
        }
    }

    pub fn named(&mut self, name: &'a str, start: usize) -> Result<Value> {
        if name == "\\frac" {
            let (top, bottom) = (self.deeper(Self::atom)?, self.deeper(Self::atom)?);
            return self.join(&top, &bottom, |x, y| x / y, start);
        }
        // LaTeX's braces hold an argument, and must not be taken for those after a type.
        if name.starts_with('\\') {
            return Err(Error::input(format!("`{name}` has no value here")).at(self.since(start)));
        }
        if ["exp", "sin", "cos"].contains(&name) && self.is(0, "{") {
            let argument = self.deeper(Self::atom)?.items().to_vec();
            return self.call(name, argument, false, start);
        }
        let (owner, name) = (name, self.path(name));
        let lower = name.to_lowercase();
        // Another module's table is not the one of the same name here.
        let is_own = |value: &&Value| {
            [name, "self", "Self"].contains(&owner) || !matches!(value, Value::List(_))
        };
        let plain = self.known.get(name, &[]).filter(is_own);
        if self.is(0, "([") && !self.gap(0) {
            let (open, first) = (self.at, i64::from(self.is(0, "(")));
            let index = super::named::index(self);
            let entry = |index: &Vec<i64>| {
                index
                    .iter()
                    .try_fold(plain?, |list, k| list.items().get(usize::try_from(k - first).ok()?))
            };
            if let Some(value) =
                index.and_then(|index| self.known.get(name, &index).or(entry(&index)))
            {
                return self.known.copy(value);
            }
            self.at = open;
        }
        if let Some(expr) = self.unknown.and_then(|read| read(self, name)) {
            return Ok(Value::Number(expr));
        }
        if let ("z", Some(Tok::Text(bits, _))) = (name, self.peek(0)) {
            let decimal =
                from_bits(bits).ok_or_else(|| self.error("these are not a float's bits"))?;
            self.at += 1;
            return Ok(Value::Number(number(&decimal).with_span(self.since(start))));
        }
        let value = match (lower.as_str(), plain) {
            (_, Some(value)) => self.known.copy(value)?,
            ("pi" | "m_pi", _) => Value::Number(Expr::from(Kind::Pi).with_span(self.since(start))),
            ("inf" | "infinity" | "huge_val", _) => Value::Number(Expr::symbol("inf")),
            ("neg_infinity", _) => Value::Number(-Expr::symbol("inf")),
            ("sqrt", _) if !self.is(0, "(") => {
                let order = (self.is(0, "[") && self.is(3, "{"))
                    .then(|| self.deeper(Self::atom))
                    .transpose()?;
                let radicand = self.deeper(Self::atom)?.items().to_vec();
                return match (order.as_ref().map(Value::items), &radicand[..]) {
                    (Some([order]), [x]) => {
                        self.join(x, order, |x, n| Kind::Power(x, Expr::int(1) / n).into(), start)
                    }
                    _ => self.call(name, radicand, false, start),
                };
            }
            _ if self.is(0, "(") => {
                return self
                    .arguments()
                    .and_then(|(values, ordered)| self.call(name, values, ordered, start));
            }
            // A type before a literal, as in `big"0.25"` and `Float64[...]`.
            _ if !self.gap(0)
                && (self.is(0, "{")
                    || self.is(0, "[")
                        && super::named::index(&mut Reader { ..*self }).is_none()
                    || matches!(self.peek(0), Some(Tok::Text(..)))) =>
            {
                return self.deeper(Self::atom);
            }
            _ => {
                return Err(
                    Error::input(format!("`{name}` has no value here")).at(self.since(start))
                );
            }
        };
        Ok(value)
    }
}
