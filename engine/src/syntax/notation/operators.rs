//! Sums, products, integrals, derivatives and maxima, as print and as plain text write them.

use super::call;
use crate::error::{Error, Result, Span};
use crate::syntax::{Expr, Kind, Parser, Token};

fn row(low: Expr, high: Expr) -> Expr {
    Kind::List(vec![low, high]).into()
}

impl Parser {
    fn variable(&mut self) -> Result<Expr> {
        let (name, span) = self.name()?;
        self.notation.vocabulary.symbols.insert(name.clone());
        Ok(Expr::symbol(&name).with_span(span))
    }

    fn limit(&mut self, script: &'static str) -> Result<Expr> {
        self.expect(script).map_err(|error| error.with_help("both limits must be given"))?;
        if self.take("-") { Ok(-self.operand()?) } else { self.operand() }
    }

    /// `_{k=1}^{n} term`, after the sign of a sum or a product.
    pub(super) fn series(&mut self, name: &str) -> Result<Expr> {
        let upper = self.sees("^").then(|| self.limit("^")).transpose()?;
        let help = |error: Error| error.with_help(r"write the limits as in \sum_{k=1}^{n}");
        self.expect("_").and_then(|()| self.expect("{")).map_err(help)?;
        let index = self.variable().map_err(help)?;
        self.expect("=").map_err(help)?;
        let low = self.until("}")?;
        let high = upper.map_or_else(|| self.limit("^"), Ok)?;
        Ok(call(name, [self.product()?, index, low, high]))
    }

    pub(super) fn sees_differential(&self) -> bool {
        self.notation.integrals > 0
            && self.sees_name(0, "d")
            && matches!(self.peek(1), Token::Name(_))
    }

    /// `_a^b f dx`, after the sign of an integral.
    pub(super) fn integral(&mut self) -> Result<Expr> {
        let upper = self.sees("^").then(|| self.limit("^")).transpose()?;
        let low = self.limit("_")?;
        let high = upper.map_or_else(|| self.limit("^"), Ok)?;
        self.notation.integrals += 1;
        let body = if self.sees_differential() { Expr::int(1) } else { self.expression()? };
        if !self.sees_differential() {
            return Err(self.expected("a differential such as `dx`"));
        }
        self.notation.integrals -= 1;
        self.next += 1;
        Ok(call("integral", [body, self.variable()?, low, high]))
    }

    /// Whether `\frac{d}{dx}` or `d/dx` comes next, perhaps with an order or a function.
    pub(super) fn sees_derivative(&self) -> bool {
        let below = |k| self.sees_name(k, "d") && matches!(self.peek(k + 1), Token::Name(_));
        let mark = |k, marks: &[&str]| matches!(self.peek(k), Token::Mark(m) if marks.contains(m));
        if self.sees(r"\frac") {
            let function = mark(3, &["^", "("]) || matches!(self.peek(3), Token::Name(_));
            self.sees_name(2, "d")
                && (mark(3, &["}"]) || function && !self.notation.vocabulary.has("d"))
                && self.closing(1).is_some_and(|end| {
                    below(end + 2) && (mark(end + 4, &["}", "^"]) || below(end + 4))
                })
        } else {
            let order = if *self.peek(2) == Token::Mark("{") { self.closing(2) } else { Some(2) };
            let slash =
                order.filter(|_| *self.peek(1) == Token::Mark("^")).map_or(1, |end| end + 1);
            self.sees_name(0, "d") && *self.peek(slash) == Token::Mark("/") && below(slash + 1)
        }
    }

    pub(super) fn derivative(&mut self) -> Result<Expr> {
        let (start, stacked) = (self.span().start, self.sees(r"\frac"));
        let order = |parser: &mut Self| match parser.take("^") {
            true => parser.operand(),
            false => Ok(Expr::int(1)),
        };
        self.next += if stacked { 3 } else { 1 };
        let above = order(self)?;
        let body = (stacked && !self.take("}")).then(|| self.until("}")).transpose()?;
        self.expect(if stacked { "{" } else { "/" })?;
        self.name()?;
        let variable = self.variable()?;
        if order(self)? != above {
            return Err(
                Error::input("the two orders of the derivative differ").at(self.since(start))
            );
        }
        if stacked {
            self.expect("}")?;
        }
        let body = body.map_or_else(|| self.product(), Ok)?;
        Ok(call("diff", [body, variable.clone(), above, variable]))
    }

    /// `max(a, b, ...)`, `max(row)`, `max(f, x in [a, b], ...)` or `\max_{x \in [a, b]} f`.
    pub(super) fn extremum(&mut self, name: &str, span: Span) -> Result<Expr> {
        let over = if name == "max" { "maximum" } else { "minimum" };
        if self.take("_") {
            self.expect("{")?;
            let domain = self.bracketed(Self::domain)?;
            self.expect("}")?;
            return Ok(call(over, [self.product()?].into_iter().chain(domain)));
        }
        let close = if self.take("{") { "}" } else { self.expect("(").map(|()| ")")? };
        self.bracketed(|parser| {
            let mut items = vec![parser.expression()?];
            while parser.take(",") {
                if items.len() == 1 && *parser.peek(1) == Token::Mark("in") {
                    items.extend(parser.domain()?);
                    return parser.expect(close).map(|()| call(over, items));
                }
                items.push(parser.expression()?);
            }
            parser.expect(close)?;
            let items = if items.len() == 1 { items } else { vec![Kind::List(items).into()] };
            parser.finish(call(name, items), span.start)
        })
    }

    /// A variable and its closed intervals: `x in [a, b] ∪ [c, d]`, `a <= x <= b`, `|x| <= b` or
    /// `a <= |x| <= b`.
    fn domain(&mut self) -> Result<Vec<Expr>> {
        if *self.peek(1) == Token::Mark("in") {
            let mut domain = vec![self.variable()?];
            self.next += 1;
            while domain.len() == 1 || self.take(r"\cup") || self.take(",") {
                if !self.take(r"\left[") {
                    self.expect("[")?;
                }
                let low = self.until(",")?;
                domain.push(row(low, self.until("]")?));
            }
            return Ok(domain);
        }
        let start = self.span().start;
        let mut chain = vec![self.expression()?];
        while self.take("<=") {
            chain.push(self.expression()?);
        }
        let modulus = |expr: &Expr| match expr.kind() {
            Kind::Apply(crate::syntax::Function::Abs, x) => Some(x.clone()),
            _ => None,
        };
        let domain = match &chain[..] {
            [x, b] => modulus(x).map(|x| vec![x, row(-b.clone(), b.clone())]),
            [a, x, b] => Some(match modulus(x) {
                Some(x) => {
                    let a = match a.to_rational().is_some_and(|a| a.sign().is_ge()) {
                        true => a.clone(),
                        false => Kind::Max(a.clone(), Expr::int(0)).into(),
                    };
                    vec![x, row(-b.clone(), -a.clone()), row(a, b.clone())]
                }
                None => vec![x.clone(), row(a.clone(), b.clone())],
            }),
            _ => None,
        };
        domain.filter(|domain| matches!(domain[0].kind(), Kind::Symbol(_))).ok_or_else(|| {
            let error = Error::input("expected a variable and closed intervals");
            error.at(self.since(start)).with_help(r"write `x \in [a, b]` or `a \le x \le b`")
        })
    }

    /// A call of one of the functions that only claims have, with its arguments in full.
    pub(super) fn built_in(&mut self, name: &str, span: Span) -> Result<Expr> {
        self.expect("(")?;
        let argument = |parser: &mut Self| {
            if !matches!(parser.peek(1), Token::Mark("in" | "=")) {
                return Ok(vec![parser.expression()?]);
            }
            if matches!(parser.peek(2), Token::Mark("[")) && name.ends_with("imum") {
                return parser.domain();
            }
            let mut parts = vec![parser.variable()?];
            parser.next += 1;
            parts.push(parser.expression()?);
            parts.extend(parser.take("..").then(|| parser.expression()).transpose()?);
            Ok(parts)
        };
        let mut values = self.bracketed(|parser| parser.enclosed(")", argument))?.concat();
        if name == "diff" && (2..4).contains(&values.len()) {
            values.extend((values.len() == 2).then(|| Expr::int(1)));
            values.push(values[1].clone());
        }
        let named = matches!(values.get(1).map(Expr::kind), Some(Kind::Symbol(_)));
        let (fits, form) = match (name, values.len()) {
            ("sum" | "product", n) => (n == 1 || n == 4 && named, "term, k in 1..n"),
            ("integral", n) => (n == 4 && named, "polynomial, x, a, b"),
            ("diff", n) => (n == 4 && named, "f, x"),
            ("subs", n) => (n == 3 && named, "f, x, value"),
            ("maximum" | "minimum", n) => (n > 2 && named, "abs(polynomial), x in [a, b]"),
            ("binomial", n) => (n == 2, "n, k"),
            ("root", n) => (n == 2, "polynomial, place"),
            (_, n) => (n == 1, "x"),
        };
        if !fits {
            let error = Error::input(format!("these arguments do not fit `{name}`"));
            return Err(error
                .at(self.since(span.start))
                .with_help(format!("write {name}({form})")));
        }
        Ok(call(name, values))
    }
}
