//! What follows `for` or `assume`: comparisons, intervals, and ranges of an integer.

use crate::error::{Error, Result, Span};
use crate::exact::{Rational, Ring, Signs};
use crate::syntax::{Expr, Guards, Parser, Relation, Scope, Token};
use std::fmt;

/// The values that a symbol takes in turn.
#[derive(Clone, Debug)]
pub(crate) struct Range {
    pub name: String,
    /// Single values, and runs of integers with both their ends.
    pub runs: Vec<(Expr, Option<Expr>)>,
    pub span: Option<Span>,
}

impl Range {
    /// The same range with `f` applied to each value.
    pub fn map(&self, f: impl Fn(&Expr) -> Result<Expr>) -> Result<Self> {
        let run = |(first, last): &(Expr, Option<Expr>)| {
            Ok((f(first)?, last.as_ref().map(&f).transpose()?))
        };
        Ok(Self { runs: self.runs.iter().map(run).collect::<Result<_>>()?, ..self.clone() })
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let run = |(first, last): &(Expr, Option<Expr>)| match last {
            Some(last) => format!("{}..{}", first.brief(), last.brief()),
            None => first.brief(),
        };
        match &self.runs[..] {
            [only @ (_, None)] => write!(f, "{} = {}", self.name, run(only)),
            [only] => write!(f, "{} in {}", self.name, run(only)),
            all => {
                let runs: Vec<_> = all.iter().map(run).collect();
                write!(f, "{} in {{{}}}", self.name, runs.join(", "))
            }
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Conditions {
    pub relations: Vec<Relation>,
    pub ranges: Vec<Range>,
}

impl Parser {
    /// Reads conditions into `found`, with commas between. After `for`, `k = 2` is a range of one.
    pub fn conditions(&mut self, found: &mut Conditions) -> Result<()> {
        let local = *self.previous() == Token::Mark("for");
        let start = self.span().start;
        self.notation.assuming = true;
        loop {
            if self.sees_shared_bounds() {
                let error = Error::input("these bounds may hold of both symbols or of one each");
                return Err(error
                    .at(self.span())
                    .with_help("write `0 < a < 1, 0 < b < 1` or `a > 0, b < 1`"));
            }
            self.condition(found, local)?;
            if !(self.take(",") || self.take("for")) {
                break;
            }
        }
        self.notation.assuming = false;
        // Only an assumption that compares `e` with a number makes a symbol of it.
        let names = found.relations.iter().map(|relation| relation.difference().symbols());
        let fewest = names.filter(|names| names.contains("e")).map(|names| names.len()).min();
        if !self.notation.vocabulary.has("e") && fewest.is_some_and(|count| local || count > 1) {
            let error = Error::input("`e` may be Euler's number or a symbol").at(self.since(start));
            return Err(error.with_help("write `exp(1)`, or first `assume e > 0`"));
        }
        Ok(())
    }

    /// Whether something like `0 < a, b < 1` comes next.
    fn sees_shared_bounds(&self) -> bool {
        let is_less = |k| matches!(self.peek(k), Token::Mark("<" | "<="));
        let is_name = |k| matches!(self.peek(k), Token::Name(_));
        let first = usize::from(self.sees("-"));
        matches!(self.peek(first), Token::Number(_))
            && is_less(first + 1)
            && is_name(first + 2)
            && *self.peek(first + 3) == Token::Mark(",")
            && is_name(first + 4)
            && is_less(first + 5)
    }

    fn condition(&mut self, found: &mut Conditions, local: bool) -> Result<()> {
        let (start, first) = (self.span().start, self.next);
        if !matches!((self.peek(0), self.peek(1)), (Token::Name(_), Token::Mark("in" | "="))) {
            found.relations.extend(self.chain()?);
            return Ok(());
        }
        let (name, span) = self.name()?;
        self.notation.vocabulary.symbols.insert(name.clone());
        let member = self.take("in");
        self.next += usize::from(!member);
        let pair = self.closing(0).is_some_and(|end| *self.peek(end + 1) != Token::Mark(".."));
        if member && pair && !self.sees("{") {
            return self.interval(Expr::symbol(&name).with_span(span), found);
        }
        let braced = member && self.take("{");
        let runs = self.runs(braced)?;
        if braced {
            self.expect("}")?;
        } else if let [(value, None)] = &runs[..] {
            if member {
                return Err(self.expected("`..` and the last value"));
            }
            let chained = matches!(self.peek(0), Token::Mark("=" | "==" | "<" | "<=" | ">" | ">="));
            if !local || chained || !value.symbols().is_empty() {
                self.next = first;
                found.relations.extend(self.chain()?);
                return Ok(());
            }
        }
        found.ranges.push(Range { name, runs, span: Some(self.since(start)) });
        Ok(())
    }

    /// `1..7, 9`, or `1, 2, ..., 7`. Outside braces, a comma goes on only to a number that ends there.
    fn runs(&mut self, braced: bool) -> Result<Vec<(Expr, Option<Expr>)>> {
        let mut runs: Vec<(Expr, Option<Expr>)> = Vec::new();
        loop {
            if !runs.is_empty() && self.take("...") {
                let value = |x: Expr| {
                    Scope::new(Default::default()).value(&x, Guards::Assume).ok()?.to_rational()
                };
                if let [.., a, b] = &runs[..]
                    && value(b.0.clone() - a.0.clone()) != Some(Rational::int(1))
                {
                    let error = Error::input("a range goes in steps of 1").at(b.0.span());
                    return Err(error.with_help("write the claim in 2*k, or list every value"));
                }
                self.take(",");
                if runs.len() > 1 && runs[runs.len() - 2].1.is_none() {
                    runs.pop();
                }
                let (last, place) = (self.expression()?, runs.len() - 1);
                runs[place].1 = Some(last);
            } else {
                let first = self.expression()?;
                let ranged = self.take("..") || self.take("...");
                runs.push((first, ranged.then(|| self.expression()).transpose()?));
            }
            let listed = matches!(
                (self.peek(1), self.peek(2)),
                (Token::Mark("..."), _)
                    | (Token::Number(_), Token::End | Token::Mark("," | ":" | ".."))
            );
            if !((braced || listed) && self.take(",")) {
                return Ok(runs);
            }
        }
    }

    /// `[a, b]`, `(a, b)` or one that is half open, perhaps with an infinite end.
    fn interval(&mut self, x: Expr, found: &mut Conditions) -> Result<()> {
        let below = |open| if open { Signs::NEGATIVE } else { Signs::NONPOSITIVE };
        let end = |parser: &mut Self, sign: &'static str| {
            let signed = parser.sees(sign) && *parser.peek(1) == Token::Mark(r"\infty");
            parser.next += usize::from(signed);
            let infinite = (signed || sign == "+") && parser.take(r"\infty");
            (!infinite).then(|| parser.expression()).transpose()
        };
        let open = self.sees("(");
        self.next += 1;
        let low = end(self, "-")?;
        found.relations.extend(low.map(|low| Relation::new(low, below(open), x.clone())));
        let help = "write an interval as [a, b], and a set of values as {1..7, 9}";
        self.expect(",").map_err(|error| error.with_help(help))?;
        let (high, open) = (end(self, "+")?, self.take(")"));
        found.relations.extend(high.map(|high| Relation::new(x, below(open), high)));
        if open { Ok(()) } else { self.expect("]").map_err(|error| error.with_help(help)) }
    }
}
