//! What a name means in print: a symbol, a function of what follows, or one of a sequence.

use super::{BINDERS, CALLS, Reading, call, is_built_in, is_letter, nesting};
use crate::error::{Error, Result, Span};
use crate::syntax::{Expr, Function, Kind, Parser, Token};

/// Functions that are read as formulas in the basic ones.
const DERIVED: [(&str, &str); 7] = [
    ("cot", "cos(x)/sin(x)"),
    ("sec", "1/cos(x)"),
    ("csc", "1/sin(x)"),
    ("coth", "1/tanh(x)"),
    ("asinh", "ln(x + sqrt(x^2 + 1))"),
    ("acosh", "ln(x + sqrt(x^2 - 1))"),
    ("atanh", "ln((1 + x)/(1 - x))/2"),
];

fn standard(name: &str) -> String {
    name.to_lowercase().replace("arc", "a").replace("log", "ln")
}

pub fn is_elementary(name: &str) -> bool {
    let name = standard(name);
    Function::NAMES.iter().any(|f| f.0 == name) || DERIVED.iter().any(|f| f.0 == name)
}

fn elementary(name: &str, x: Expr) -> Result<Expr> {
    if let Some((_, function)) = Function::NAMES.iter().find(|f| f.0 == name) {
        return Ok(function.of(x));
    }
    let formula = DERIVED.iter().find(|f| f.0 == name).map_or("x", |f| f.1);
    formula.parse::<Expr>()?.unplaced()?.substitute(&[("x".to_owned(), x)])
}

impl Parser {
    pub(super) fn printed_name(&mut self) -> Result<Expr> {
        let in_exponent = *self.previous() == Token::Mark("^");
        let (name, span) = self.name()?;
        let known = &self.notation.vocabulary;
        let (defined, lower) = (known.functions.contains_key(&name), name.to_lowercase());
        if is_elementary(&name) && !defined && !known.values.contains(&name) {
            return self.applied(&name);
        }
        let is_glued = |k| {
            name.split_at_checked(k).is_some_and(|(function, x)| {
                is_elementary(function)
                    && x.trim_start_matches(|c: char| c.is_ascii_digit()).len() <= 1
            })
        };
        if !(known.has(&name) || self.notation.assuming || self.sees("("))
            && (2..name.len().min(8)).any(is_glued)
        {
            let error = Error::input(format!("`{name}` may be a function and its argument"));
            return Err(error.at(span).with_help("put the argument in brackets"));
        }
        if ["max", "min"].contains(&&*lower) {
            return self.extremum(&lower, span);
        }
        let built_in = BINDERS.contains(&&*name) || CALLS.contains(&&*name);
        if self.sees("(") && built_in && !defined {
            return self.built_in(&name, span);
        }

        let mut primes = self.primes();
        let (stem, indices) = self.subscripted(&name)?;
        primes += self.primes();
        if let Some(function) = self.function(&stem, &indices) {
            return self.evaluated(&function, indices, primes);
        }
        if primes > 0 {
            let error =
                Error::input(format!("`{name}` is not a function, so it has no derivative"));
            return Err(error.at(span).with_help(format!("define it: `let {name}(x) = ...`")));
        }
        if self.sees("(") && !in_exponent && !self.multiplies(&name, &stem, &span)? {
            self.next += 1;
            let arguments = self.bracketed(|parser| parser.enclosed(")", Self::argument))?;
            return Ok(Kind::Call(name, arguments).into());
        }
        if self.is_euler(&name) && self.take("^") {
            return Ok(Function::Exp.of(self.signed()?));
        }
        Ok(if indices.is_empty() { self.letter(&name) } else { call(&format!("{stem}_"), indices) })
    }

    fn is_euler(&self, name: &str) -> bool {
        name == "e"
            && !self.notation.vocabulary.has(name)
            && (!self.notation.assuming || self.sees("^"))
    }

    /// A name that stands alone.
    pub(super) fn letter(&mut self, name: &str) -> Expr {
        if self.is_euler(name) {
            self.notation.reading = Reading::Inferred;
            return Function::Exp.of(Expr::int(1));
        }
        if name == "pi" { Kind::Pi.into() } else { Expr::symbol(name) }
    }

    fn primes(&mut self) -> i64 {
        let raised = [Token::Mark("^"), Token::Mark("{"), Token::Mark("'")];
        let braced = (0..3).all(|k| *self.peek(k) == raised[k]);
        let bare = self.sees("^") && *self.peek(1) == raised[2];
        self.next += if braced { 2 } else { usize::from(bare) };
        let count = std::iter::from_fn(|| self.take("'").then_some(())).count();
        self.next += usize::from(braced && self.sees("}"));
        count as i64
    }

    /// A name's stem and its subscripts, unless they are only part of its spelling.
    fn subscripted(&mut self, name: &str) -> Result<(String, Vec<Expr>)> {
        if self.take("_") {
            let indices = match self.take("{") {
                true => self.bracketed(|parser| parser.enclosed("}", Self::expression))?,
                false => vec![self.operand()?],
            };
            return Ok((name.to_owned(), indices));
        }
        let known = &self.notation.vocabulary;
        let spelled = known.values.contains(name) || known.functions.contains_key(name);
        let split = name.rsplit_once('_').filter(|_| !spelled && !known.has_method(name));
        let Some((stem, subscript)) = split else { return Ok((name.to_owned(), Vec::new())) };
        let called = self.function(stem, &[Expr::int(0)]).is_some();
        let letters: Vec<_> = subscript.chars().map(String::from).collect();
        let pair = letters.len() == 2 && letters.iter().all(|l| self.notation.alone.contains(l));
        let letters = letters.iter().map(|letter| Expr::symbol(letter));
        let indices = match subscript.parse::<u32>() {
            Ok(n) if called => {
                vec![Expr::int(n.into())]
            }
            _ if !called && !is_letter(stem) => Vec::new(),
            _ if is_letter(subscript) => vec![Expr::symbol(subscript)],
            _ if pair && called => vec![Expr::product(letters.collect())],
            _ if pair => letters.collect(),
            _ => Vec::new(),
        };
        Ok((if indices.is_empty() { name } else { stem }.to_owned(), indices))
    }

    /// The function that a stem names here.
    fn function(&self, stem: &str, indices: &[Expr]) -> Option<String> {
        let (known, sequence) = (&self.notation.vocabulary, format!("{stem}_"));
        let powered = || {
            let end = if *self.peek(1) == Token::Mark("{") { self.closing(1) } else { Some(1) };
            self.sees("^") && end.is_some_and(|end| *self.peek(end + 1) == Token::Mark("("))
        };
        let applied = self.sees("(") || self.sees("'") || powered();
        if !indices.is_empty() && known.functions.contains_key(&sequence) {
            Some(sequence)
        } else if known.functions.contains_key(stem) {
            applied.then(|| stem.to_owned())
        } else {
            let chebyshev = !indices.is_empty() && applied || self.holds(&[","]);
            (["T", "U"].contains(&stem) && chebyshev).then(|| stem.to_owned())
        }
    }

    /// Whether a bracket comes next with one of `marks` between its terms.
    fn holds(&self, marks: &[&str]) -> bool {
        let mut depth = 0;
        let end = self.closing(0).filter(|_| self.sees("("));
        (1..end.unwrap_or(0)).any(|k| {
            depth += nesting(self.peek(k));
            depth == 0 && k > 1 && matches!(self.peek(k), Token::Mark(m) if marks.contains(m))
        })
    }

    /// Whether a name before a bracket is a factor. It must be known as a number, and the bracket
    /// must be needed.
    fn multiplies(&mut self, name: &str, stem: &str, span: &Span) -> Result<bool> {
        let known = &self.notation.vocabulary;
        let number = known.has_number(name) || self.notation.alone.contains(name) || name == "pi";
        if number && self.holds(&["+", "-", "/"]) && !self.holds(&[","]) {
            if self.notation.vocabulary.values.contains(name) {
                self.notation.reading = Reading::Inferred;
            }
            return Ok(true);
        }
        if !is_letter(stem) {
            return Ok(false);
        }
        let help = format!("write `{name}*(...)` for a product, or define `let {name}(x) = ...`");
        Err(Error::input(format!("`{name}` is not a function")).at(span.clone()).with_help(help))
    }

    /// A defined function or a Chebyshev polynomial: `P(x)`, `T_k'(x)`, `P^{(3)}(x)`, `T_k^2(x)`.
    fn evaluated(&mut self, name: &str, mut arguments: Vec<Expr>, primes: i64) -> Result<Expr> {
        let (mut order, mut power) = ((primes > 0).then(|| Expr::int(primes)), None);
        // With all its arguments in the subscript, what follows is a power or a factor.
        let complete = self.notation.vocabulary.functions.get(name) == Some(&arguments.len());
        if complete && primes == 0 && name.ends_with('_') {
            return Ok(call(name, arguments));
        }
        if self.take("^") {
            let bracketed = self.sees_order();
            let exponent = Some(self.exponent_of_function()?);
            if bracketed && primes == 0 { order = exponent } else { power = exponent }
        }
        self.expect("(")?;
        arguments.extend(self.bracketed(|parser| parser.enclosed(")", Self::expression))?);
        let value = match (order, arguments.last_mut()) {
            (Some(order), Some(last)) => {
                let at = std::mem::replace(last, Expr::symbol("t_"));
                call("diff", [call(name, arguments), Expr::symbol("t_"), order, at])
            }
            _ => call(name, arguments),
        };
        Ok(power.map_or(value.clone(), |power| Kind::Power(value, power).into()))
    }

    /// Whether the next exponent is written as the order of a derivative is: `{(3)}`.
    fn sees_order(&self) -> bool {
        self.sees("{")
            && *self.peek(1) == Token::Mark("(")
            && self.closing(1).map(|end| end + 1) == self.closing(0)
    }

    fn exponent_of_function(&mut self) -> Result<Expr> {
        let exponent = self.operand()?;
        if exponent.after_minus().is_some() {
            let error = Error::input("this may be an inverse function or a reciprocal");
            return Err(error.at(exponent.span()).with_help("write `asin(x)` or `1/sin(x)`"));
        }
        Ok(exponent)
    }

    /// `sin(x)`, `\sin 2x`, `\sin^2 x`, `\log_2 x`.
    fn applied(&mut self, name: &str) -> Result<Expr> {
        let function = standard(name);
        let base = (function == "ln" && self.take("_")).then(|| self.operand()).transpose()?;
        let is_raised = self.take("^");
        if is_raised && self.sees_order() {
            let error = Error::input("this may be a power or a derivative").at(self.span());
            return Err(error.with_help("write `sin(x)^2` or `diff(sin(x), x, 2)`"));
        }
        let power = is_raised.then(|| self.exponent_of_function()).transpose()?;
        let after = self.closing(0).map(|end| self.peek(end + 1));
        if ["sin", "cos", "tan"].contains(&&*function)
            && self.holds(&["+", "-"])
            && matches!(after, Some(Token::Name(next)) if is_letter(next) && !["d", "e"].contains(&&**next))
        {
            let error = Error::input("the factor after this may belong to the function's argument");
            return Err(error
                .at(self.span())
                .with_help("write `sin((n + 1) x)` or `sin(n + 1) * x`"));
        }
        let argument = if self.take("(") {
            let start = self.span();
            match &self.bracketed(|parser| parser.enclosed(")", Self::expression))?[..] {
                [only] => only.clone(),
                _ => return Err(Error::input(format!("`{name}` takes one argument")).at(start)),
            }
        } else if self.sees("{") || self.sees(r"\left[") || function == "sqrt" {
            self.operand()?
        } else {
            self.bare_argument()?
        };
        let mut value = elementary(&function, argument)?;
        if let Some(base) = base {
            value = value / Function::Ln.of(base);
        }
        Ok(power.map_or(value.clone(), |power| Kind::Power(value, power).into()))
    }

    /// An argument with no brackets: a product, up to the next function.
    fn bare_argument(&mut self) -> Result<Expr> {
        let function = |token: &Token| matches!(token, Token::Name(name) if is_built_in(name));
        let mut factors = vec![self.signed()?];
        while self.sees_factor()
            && matches!(self.peek(0), Token::Name(_) | Token::Number(_))
            && !function(self.peek(0))
            && !(self.sees_name(0, "e") && self.is_euler("e"))
        {
            factors.push(self.juxtaposed(&factors[factors.len() - 1])?);
        }
        let factor =
            self.sees_factor() && matches!(self.peek(0), Token::Mark(_)) && !self.sees(r"\sum");
        if factor || self.sees("/") && !function(self.peek(1)) {
            let error =
                Error::input("this may belong to the function's argument or stand outside it");
            return Err(error.at(self.span()).with_help("put the argument in brackets"));
        }
        Ok(Expr::product(factors))
    }
}
