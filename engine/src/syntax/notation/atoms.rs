//! Brackets, fractions, roots, and products with no sign.

use super::{call, is_built_in, is_letter};
use crate::error::{Error, Result};
use crate::syntax::expr::{MAX_DEPTH, too_deep};
use crate::syntax::{Expr, Function, Kind, Parser, Token};

#[rustfmt::skip]
const OPENERS: [&str; 14] = [
    "(", "[", "{", r"\left[", r"\left|", r"\frac", r"\binom", r"\sqrt", "√", r"\sum", r"\prod",
    r"\int", r"\lfloor", r"\lceil",
];

impl Parser {
    /// Whether another factor follows with no sign before it.
    pub(in crate::syntax) fn sees_factor(&self) -> bool {
        self.printed
            && match self.peek(0) {
                Token::Number(_) => !matches!(self.previous(), Token::Number(_)),
                Token::Name(_) => !self.sees_differential(),
                Token::Mark("|") => !self.notation.in_bars,
                Token::Mark(mark) => OPENERS.contains(mark),
                Token::End => false,
            }
    }

    pub(super) fn previous(&self) -> &Token {
        self.next.checked_sub(1).map_or(&Token::End, |k| &self.tokens[k].0)
    }

    /// The factor that follows `before` with no sign, unless that could mean something else.
    pub(in crate::syntax) fn juxtaposed(&mut self, before: &Expr) -> Result<Expr> {
        let (start, bracket) = (self.span(), self.sees("("));
        let is_word = |token: &Token| {
            matches!(token, Token::Name(name) if name.chars().all(char::is_alphabetic)
                && !(is_letter(name) || is_built_in(name) || self.notation.vocabulary.has(name)))
        };
        let named = matches!(before.kind(), Kind::Symbol(_)) && is_word(self.previous());
        if named || is_word(self.peek(0)) && *self.peek(1) != Token::Mark("(") {
            return Err(self.expected("an operator").with_help("write a product with `*`"));
        }
        if bracket && matches!(before.kind(), Kind::Property(..)) {
            let help = format!("write `*` for a product, or `let f(z) = {}`", before.brief());
            return Err(Error::input("a property takes no argument").at(start).with_help(help));
        }
        let (fraction, factor) = (self.sees(r"\frac"), self.signed()?);
        let size = before.after_minus().unwrap_or_else(|| before.clone());
        if fraction && matches!(size.kind(), Kind::Number(..)) && factor.to_rational().is_some() {
            let error = Error::input("this may be a product or a mixed number");
            return Err(error.at(factor.span()).with_help("write `*` or `+` before the fraction"));
        }
        Ok(factor)
    }

    /// The error for `a/b c`, which print uses both for a/(bc) and for (a/b) c.
    pub(in crate::syntax) fn unclear_divisor(&self) -> Error {
        let error = Error::input("this factor may be above the line or below it").at(self.span());
        error.with_help("write `a/(b c)` or `a/b * c`")
    }

    /// What a rule reads between brackets, where no bar or integral outside them can end.
    pub(in crate::syntax) fn bracketed<T>(
        &mut self,
        rule: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = (self.notation.in_bars, self.notation.integrals);
        (self.notation.in_bars, self.notation.integrals) = (false, 0);
        let inner = rule(self);
        (self.notation.in_bars, self.notation.integrals) = outer;
        inner
    }

    /// An expression up to and including `close`.
    pub(super) fn until(&mut self, close: &'static str) -> Result<Expr> {
        let mut inner = self.bracketed(Self::expression)?;
        if close == "}" && self.take(r"\over") {
            inner = inner / self.bracketed(Self::expression)?;
        } else if close == "}" && self.take(r"\choose") {
            inner = call("binomial", [inner, self.bracketed(Self::expression)?]);
        }
        self.expect(close).map(|()| inner)
    }

    /// The argument of a command or a script: one group, number or name.
    pub(super) fn operand(&mut self) -> Result<Expr> {
        let start = self.span().start;
        let operand = match self.peek(0) {
            Token::Name(name) if is_letter(name) => {
                let (name, _) = self.name()?;
                self.letter(&name)
            }
            _ => self.atom()?,
        };
        self.finish(operand, start)
    }

    /// An atom that only print has, if one comes next.
    pub(in crate::syntax) fn printed_atom(&mut self) -> Result<Option<Expr>> {
        if !self.printed {
            return Ok(None);
        }
        if self.depth >= MAX_DEPTH {
            return Err(too_deep().at(self.span()));
        }
        self.depth += 1;
        let atom = match self.peek(0).clone() {
            _ if self.sees_derivative() => Some(self.derivative()?),
            Token::Name(_) => Some(self.printed_name()?),
            Token::Mark("[") => None,
            Token::Mark(mark) if mark == "|" || OPENERS.contains(&mark) => {
                self.next += 1;
                Some(self.opened(mark)?)
            }
            Token::Mark(r"\infty" | "...") => {
                let error = Error::input("only what is finite and written out can be checked");
                return Err(error.at(self.span()).with_help("write a sum with finite limits"));
            }
            _ => None,
        };
        self.depth -= 1;
        Ok(atom)
    }

    fn opened(&mut self, mark: &'static str) -> Result<Expr> {
        Ok(match mark {
            "(" => self.until(")")?,
            "{" => self.until("}")?,
            r"\left[" => {
                let items = self.bracketed(|parser| parser.enclosed("]", Self::expression))?;
                if let [only] = &items[..] { only.clone() } else { Kind::List(items).into() }
            }
            r"\left|" => Function::Abs.of(self.until(r"\right|")?),
            "|" => {
                let outer = std::mem::replace(&mut self.notation.in_bars, true);
                let inner = self.expression()?;
                self.notation.in_bars = outer;
                self.expect("|").map(|()| Function::Abs.of(inner))?
            }
            r"\lfloor" => call("floor", [self.until(r"\rfloor")?]),
            r"\lceil" => call("ceil", [self.until(r"\rceil")?]),
            r"\frac" => self.operand()? / self.operand()?,
            r"\binom" => call("binomial", [self.operand()?, self.operand()?]),
            r"\sum" => self.series("sum")?,
            r"\prod" => self.series("product")?,
            r"\int" => self.integral()?,
            _ => self.radical(mark == "√")?,
        })
    }

    /// A root. A sign with no bar reaches over one bracket, or one number or name and its power.
    fn radical(&mut self, bare: bool) -> Result<Expr> {
        let indexed = self.sees("[") && (!bare || self.closing(0) == Some(2));
        let order = if indexed && self.take("[") { Some(self.until("]")?) } else { None };
        let mut radicand = if self.take("[") { self.until("]")? } else { self.operand()? };
        if bare && matches!(self.previous(), Token::Name(_) | Token::Number(_)) && self.take("^") {
            radicand = Kind::Power(radicand, self.signed()?).into();
        }
        Ok(match order {
            Some(order) => Kind::Power(radicand, Expr::int(1) / order).into(),
            None => Function::Sqrt.of(radicand),
        })
    }

    /// The factorial of `expr`, if its sign comes next.
    pub(in crate::syntax) fn factorial(&mut self, expr: &Expr) -> Result<Option<Expr>> {
        if !self.take("!") {
            return Ok(None);
        }
        if self.sees("!") {
            return Err(Error::input("write a double factorial as a product").at(self.span()));
        }
        Ok(Some(call("factorial", [expr.clone()])))
    }
}
