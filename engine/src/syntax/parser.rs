//! Tokens to expressions and relations, by recursive descent.
//!
//! ```text
//! relations = chain {"," chain}           chain = sum comparison sum {comparison sum}
//! sum       = product {("+" | "-") product}
//! product   = signed {("*" | "/") signed}  signed = ("-" | "+") signed | postfix ["^" signed]
//! postfix   = atom {"." name | "[" sum "]"}
//! ```
//!
//! For claims, `notation` adds what print has.

use super::expr::{MAX_DEPTH, too_deep};
use super::notation::Notation;
use super::{Argument, Comparison, Expr, Function, Kind, Relation, Token, lexer};
use crate::error::{Error, Result, Span};

pub(crate) struct Parser {
    pub(super) tokens: Vec<(Token, Span)>,
    pub(super) next: usize,
    pub(super) depth: usize,
    /// Whether printed notation is read too.
    pub(super) printed: bool,
    pub(super) notation: Notation,
}

impl std::str::FromStr for Expr {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Parser::whole(text, 0..text.len(), Parser::expression)
    }
}

impl Parser {
    /// Reads all of `source[range]` by one rule of the grammar.
    pub fn whole<T>(
        source: &str,
        range: Span,
        rule: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let (tokens, notation) = (lexer::tokens(source, range)?, Notation::default());
        Self { tokens, next: 0, depth: 0, printed: false, notation }.all(rule)
    }

    pub(super) fn all<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        lexer::limit_exponents(self.tokens.iter().filter_map(|token| match &token.0 {
            Token::Number(decimal) => Some(decimal),
            _ => None,
        }))?;
        let result = rule(self)?;
        if *self.peek(0) == Token::End {
            Ok(result)
        } else {
            Err(self.expected("an operator or the end"))
        }
    }

    pub fn peek(&self, ahead: usize) -> &Token {
        self.tokens.get(self.next + ahead).map_or(&Token::End, |token| &token.0)
    }

    /// The place of the next token.
    pub fn span(&self) -> Span {
        self.tokens[self.next].1.clone()
    }

    pub(super) fn since(&self, start: usize) -> Span {
        start..self.tokens[self.next.saturating_sub(1)].1.end
    }

    /// Steps past the next token if it is `mark`.
    pub fn take(&mut self, mark: &'static str) -> bool {
        let found = *self.peek(0) == Token::Mark(mark);
        self.next += usize::from(found);
        found
    }

    pub fn expect(&mut self, mark: &'static str) -> Result<()> {
        if self.take(mark) { Ok(()) } else { Err(self.expected(&format!("`{mark}`"))) }
    }

    pub(super) fn expected(&self, what: &str) -> Error {
        let found = match self.peek(0) {
            Token::Number(_) => "a number".to_owned(),
            Token::Name(name) => format!("`{name}`"),
            Token::Mark(mark) => format!("`{mark}`"),
            Token::End => "the end".to_owned(),
        };
        let error = Error::input(format!("expected {what}, found {found}")).at(self.span());
        let previous = self.next.checked_sub(1).map(|k| &self.tokens[k].0);
        match (previous, self.peek(0)) {
            (Some(Token::Number(_) | Token::Mark(")")), Token::Name(_) | Token::Mark("(")) => {
                error.with_help("write a product with `*`")
            }
            _ => error,
        }
    }

    pub fn name(&mut self) -> Result<(String, Span)> {
        let Token::Name(name) = self.peek(0).clone() else { return Err(self.expected("a name")) };
        self.next += 1;
        Ok((name, self.tokens[self.next - 1].1.clone()))
    }

    /// `name = expression`.
    pub fn binding(&mut self) -> Result<((String, Span), Expr)> {
        let name = self.name()?;
        self.expect("=")?;
        Ok((name, self.expression()?))
    }

    /// One or more items with commas between.
    pub fn separated<T>(&mut self, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.take(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Items with commas between, up to and including `close`.
    pub fn enclosed<T>(
        &mut self,
        close: &'static str,
        item: impl Fn(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.take(close) {
            items.push(item(self)?);
            if matches!(self.peek(0), Token::Mark("=" | "==")) {
                let help = "write an equation `a = b` as `a - (b)`, and a named argument as `name = value`";
                return Err(self.expected(&format!("`{close}`")).with_help(help));
            }
            if !self.take(",") {
                self.expect(close)?;
                break;
            }
        }
        Ok(items)
    }

    /// Chains such as `0 < a < b, c != 0`, as their single comparisons.
    pub fn relations(&mut self) -> Result<Vec<Relation>> {
        Ok(self.separated(Self::chain)?.concat())
    }

    pub(super) fn chain(&mut self) -> Result<Vec<Relation>> {
        let (mut left, mut relations) = (self.expression()?, Vec::new());
        while let Some(&(_, comparison)) =
            Comparison::MARKS.iter().find(|(mark, _)| self.take(mark))
        {
            let right = self.expression()?;
            relations.push(Relation { left, comparison, right: right.clone() });
            left = right;
        }
        if relations.is_empty() {
            Err(self.expected("a comparison such as `==`, `<` or `~`"))
        } else {
            Ok(relations)
        }
    }

    pub fn expression(&mut self) -> Result<Expr> {
        let (start, mut terms) = (self.span().start, vec![self.product()?]);
        loop {
            if self.take("+") {
                terms.push(self.product()?);
            } else if self.take("-") {
                terms.push(-self.product()?);
            } else {
                return self.finish(Expr::sum(terms), start);
            }
        }
    }

    pub(super) fn finish(&self, expr: Expr, start: usize) -> Result<Expr> {
        expr.with_span(self.since(start)).within_limits()
    }

    pub(super) fn product(&mut self) -> Result<Expr> {
        let (start, mut factors) = (self.span().start, vec![self.signed()?]);
        loop {
            if self.take("*") {
                factors.push(self.signed()?);
            } else if self.take("/") {
                let quotient = Expr::product(factors) / self.signed()?;
                if self.sees_factor() {
                    return Err(self.unclear_divisor());
                }
                factors = vec![self.finish(quotient, start)?];
            } else if self.sees_factor() {
                factors.push(self.juxtaposed(&factors[factors.len() - 1])?);
            } else {
                return self.finish(Expr::product(factors), start);
            }
        }
    }

    pub(super) fn signed(&mut self) -> Result<Expr> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(too_deep().at(self.span()));
        }
        let start = self.span().start;
        let expr = if self.take("-") {
            -self.signed()?
        } else if self.take("+") {
            self.signed()?
        } else {
            let base = self.postfix()?;
            if self.take("^") { Kind::Power(base, self.signed()?).into() } else { base }
        };
        self.depth -= 1;
        self.finish(expr, start)
    }

    fn postfix(&mut self) -> Result<Expr> {
        let (start, mut expr) = (self.span().start, self.atom()?);
        loop {
            expr = self.finish(expr, start)?;
            if self.take(".") {
                expr = Kind::Property(expr, self.name()?.0).into();
            } else if self.may_index(&expr) && self.take("[") {
                expr = Kind::Index(expr, self.bracketed(Self::expression)?).into();
                self.expect("]")?;
            } else if let Some(factorial) = self.factorial(&expr)? {
                expr = factorial;
            } else {
                return Ok(expr);
            }
        }
    }

    /// In print, a square bracket after what cannot be a row is a factor.
    fn may_index(&self, expr: &Expr) -> bool {
        use Kind::{Call, Index, List, Property, Symbol};
        let exponent = self.next > 1 && self.tokens[self.next - 2].0 == Token::Mark("^");
        // Brackets around one term only group it, unless a lone number in brackets follows.
        let is_numbered =
            matches!((self.peek(1), self.peek(2)), (Token::Number(_), Token::Mark("]")));
        !self.printed
            || !exponent
                && (is_numbered || !matches!(expr.kind(), List(items) if items.len() == 1))
                && matches!(expr.kind(), Symbol(_) | Call(..) | List(_) | Property(..) | Index(..))
    }

    pub(super) fn atom(&mut self) -> Result<Expr> {
        if let Some(atom) = self.printed_atom()? {
            return Ok(atom);
        }
        if self.take("(") {
            let inner = self.expression()?;
            return self.expect(")").map(|()| inner);
        }
        if self.take("[") {
            let items = self.bracketed(|parser| parser.enclosed("]", Self::expression))?;
            return Ok(Kind::List(items).into());
        }
        match self.peek(0).clone() {
            Token::Number(decimal) => {
                self.next += 1;
                Ok(Kind::Number(decimal.to_rational(), Some(decimal)).into())
            }
            Token::Name(_) => self.named(),
            _ => Err(self.expected("a number, a name or `(`")),
        }
    }

    fn named(&mut self) -> Result<Expr> {
        let (name, span) = self.name()?;
        let lower = name.to_lowercase().replace("arc", "a");
        let function =
            Function::NAMES.iter().find(|f| f.0 == lower || (f.0, &*lower) == ("ln", "log"));
        if !self.take("(") {
            return match function {
                Some(_) => Err(self.expected(&format!("`(` after `{name}`"))),
                None if name == "pi" => Ok(Kind::Pi.into()),
                None => Ok(Expr::symbol(&name)),
            };
        }
        let arguments = self.enclosed(")", Self::argument)?;
        let plain: Option<Vec<_>> =
            arguments.iter().map(|a| a.name.is_none().then(|| a.value.clone())).collect();
        let takes =
            |count| Err(Error::input(format!("`{name}` takes {count}")).at(self.since(span.start)));
        match (function, lower.as_str(), plain.as_deref()) {
            (Some((_, function)), _, Some([x])) => Ok(function.of(x.clone())),
            (Some(_), ..) => takes("one argument"),
            (_, "max", Some([a, b])) => Ok(Kind::Max(a.clone(), b.clone()).into()),
            (_, "min", Some([a, b])) => Ok(-Expr::from(Kind::Max(-a.clone(), -b.clone()))),
            (_, "max" | "min", _) => takes("two arguments"),
            _ => Ok(Kind::Call(name, arguments).into()),
        }
    }

    pub fn argument(&mut self) -> Result<Argument> {
        if matches!((self.peek(0), self.peek(1)), (Token::Name(_), Token::Mark("="))) {
            let (name, value) = self.binding()?;
            return Ok(Argument { name: Some(name), value });
        }
        Ok(Argument { name: None, value: self.expression()? })
    }
}
