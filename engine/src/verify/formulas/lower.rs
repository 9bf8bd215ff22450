//! Sums, derivatives, integrals, maxima and properties, written out as plain formulas.
//!
//! The result is undefined wherever the original is: a part that drops out stays, times zero.

use super::binding::{Binder, bind};
use super::shorthand::{OWN, Shorthands};
use super::{extremum, special};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Budget, Rational};
use crate::methods::Resolver;
use crate::syntax::notation::call;
use crate::syntax::{Expr, Guards, Kind, Polynomial, Relation, Scope};
use std::collections::BTreeSet;
use std::rc::Rc;

/// The most terms in one sum or product, and the highest order of a derivative.
const MAX_TERMS: i64 = 10_000;
const MAX_ORDER: i64 = 100;

/// The highest degree of a term whose sum is found in closed form.
const MAX_SUMMED_DEGREE: usize = 60;

/// How often the budget is renewed over the values of one claim's ranges.
const EXTRA_ALLOWANCES: u32 = 8;

/// What writing out one node costs, in units of [`Budget`].
const NODE: u64 = 2000;

/// Symbols that need values before a formula can be written out.
#[derive(Clone, Debug)]
pub enum Wanted {
    Integer(String),
    Reals(BTreeSet<String>),
}

/// What was met in writing out a claim.
#[derive(Default)]
pub struct Met {
    pub wanted: Option<Wanted>,
    /// The number of terms of each sum with a symbol in a limit that was put in closed form.
    pub closed_sums: Vec<Expr>,
    /// Whether any sum or product had terms, if one was written out.
    pub has_terms: Option<bool>,
    /// Whether a derivative's formula may be undefined where the derivative is not.
    pub corner: bool,
}

#[derive(Default)]
pub struct Lowering {
    pub resolver: Resolver,
    pub shorthands: Shorthands,
    pub met: Met,
    /// Each property met in this statement, with its value and its method's range.
    properties: Vec<(Expr, Expr, Vec<Relation>)>,
    /// Whether this is within a sum whose limits are symbols.
    summing: bool,
    /// How many more allowances of work this statement may have.
    pub allowances: u32,
}

fn undecided(message: String) -> Error {
    Error::new(ErrorKind::Undecided, message)
}

impl Lowering {
    pub fn budget(&self) -> Rc<Budget> {
        self.resolver.budget.clone()
    }

    /// Readies it for another statement.
    pub fn renew(&mut self, shorthands: &Shorthands) {
        self.resolver.renewed();
        self.properties.clear();
        self.allowances = EXTRA_ALLOWANCES;
        self.shorthands = shorthands.clone();
    }

    /// Readies it for another value of a range.
    pub fn next_value(&mut self) {
        if self.allowances > 0 && self.resolver.budget.left() < Budget::STANDARD / 4 * 3 {
            self.allowances -= 1;
            self.resolver.budget.renew();
        }
    }

    /// The plain formula for an expression whose shorthands are written out.
    pub fn value(&mut self, expr: &Expr) -> Result<Expr> {
        let lowered = self.lower(expr)?;
        self.resolver.resolve(&lowered)
    }

    /// The same, but for requests, which stay as they are.
    fn lower(&mut self, expr: &Expr) -> Result<Expr> {
        self.resolver.budget.spend(NODE)?;
        let lowered = match (Binder::of(expr), expr.kind()) {
            (Some(binder), _) => self.bound(&binder),
            (_, Kind::Property(..) | Kind::Index(..)) => self.property(expr),
            (_, Kind::Call(name, _)) => self.call(expr, name),
            (_, Kind::List(_)) => expr.map_children(|child| self.lower(child)),
            (_, Kind::Power(base, exponent)) => {
                let (base, exponent) = (self.operand(base)?, self.operand(exponent)?);
                let folded = match exponent.kind() {
                    Kind::Number(..) => None,
                    _ => self.rational(&exponent).map(|e| Expr::from(e).with_span(exponent.span())),
                };
                Ok(Kind::Power(base, folded.unwrap_or(exponent)).into())
            }
            _ => expr.map_children(|child| self.operand(child)),
        };
        let placed = lowered.and_then(|lowered| lowered.with_span(expr.span()).within_limits());
        placed.map_err(|error| error.at(expr.span()))
    }

    /// In arithmetic, square brackets around one term only group it.
    fn operand(&mut self, expr: &Expr) -> Result<Expr> {
        match expr.kind() {
            Kind::List(items) if items.len() == 1 => self.operand(&items[0]),
            _ => self.lower(expr),
        }
    }

    fn number(&mut self, expr: &Expr) -> Result<Expr> {
        let lowered = self.operand(expr)?;
        self.resolver.resolve(&lowered)
    }

    /// A number that counts something. Its symbols are integers, as the n of ⌊n/2⌋ then is, but
    /// not the x of ⌊x⌋.
    fn count(&mut self, expr: &Expr) -> Result<Expr> {
        let rounds_symbol = |part: &Expr| match (part.kind(), &part.children()[..]) {
            (Kind::Call(name, _), [x]) => {
                ["floor", "ceil"].contains(&&**name) && matches!(x.kind(), Kind::Symbol(_))
            }
            _ => false,
        };
        self.number(expr).inspect_err(|_| {
            if let Some(Wanted::Reals(names)) = &self.met.wanted
                && !expr.contains(&rounds_symbol)
            {
                self.met.wanted = names.first().cloned().map(Wanted::Integer);
            }
        })
    }

    fn rational(&self, expr: &Expr) -> Option<Rational> {
        let exact = || Scope::new(self.budget()).value(expr, Guards::Require).ok()?.to_rational();
        expr.to_rational().or_else(|| expr.symbols().is_empty().then(exact)?)
    }

    /// The value of what must be an integer, such as a degree.
    fn integer(&mut self, expr: &Expr, what: &str, most: i64) -> Result<i64> {
        let value = self.count(expr)?;
        self.constant(&value, what)?;
        let error = |message: &str| format!("{what} is {}, {message}", value.brief());
        let whole = self.rational(&value).and_then(|x| x.to_int().cloned());
        let whole = whole.ok_or_else(|| Error::input(error("not an integer")).at(expr.span()))?;
        let past = || Error::limit(error(&format!("past the limit of {most}"))).at(expr.span());
        whole.to_i64().filter(|n| (-most..=most).contains(n)).ok_or_else(past)
    }

    pub fn end_of_range(&mut self, expr: &Expr) -> Result<i64> {
        self.integer(expr, "the limit", 1 << 40)
    }

    fn natural(&mut self, expr: &Expr, what: &str, most: i64) -> Result<u32> {
        let negative = |_| Error::input(format!("{what} is negative")).at(expr.span());
        u32::try_from(self.integer(expr, what, most)?).map_err(negative)
    }

    /// Asks for an integer for a symbol of `value`, if it has any.
    fn constant(&mut self, value: &Expr, what: &str) -> Result<()> {
        let Some(name) = value.symbols().pop_first() else { return Ok(()) };
        let error = undecided(format!("{what} depends on `{name}`, which has no value"));
        self.met.wanted = Some(Wanted::Integer(name));
        Err(error.at(value.span()))
    }

    fn property(&mut self, expr: &Expr) -> Result<Expr> {
        let asked = match expr.kind() {
            Kind::Index(row, index) => {
                let index = self.count(index)?;
                self.constant(&index, "the index")?;
                let row = match row.kind() {
                    Kind::Property(..) => row.map_children(|child| self.lower(child))?,
                    _ => self.lower(row)?,
                };
                Expr::from(Kind::Index(row, index)).with_span(expr.span())
            }
            _ => expr.map_children(|child| self.lower(child))?,
        };
        if !self.properties.iter().any(|known| known.0 == asked) {
            let (value, range) = self.with_range(|this| this.resolver.resolve(&asked))?;
            self.properties.push((asked.clone(), value, range));
        }
        let known = self.properties.iter().find(|known| known.0 == asked).cloned();
        let (_, value, range) = known.unwrap_or((asked.clone(), asked, Vec::new()));
        self.restrict(range);
        Ok(value)
    }

    /// What `work` gives, and the ranges of the methods that it meets.
    fn with_range(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<Expr>,
    ) -> Result<(Expr, Vec<Relation>)> {
        let outer = std::mem::take(&mut self.resolver.conditions);
        let value = work(self);
        let range = std::mem::replace(&mut self.resolver.conditions, outer);
        self.restrict(range.clone());
        Ok((value?, range))
    }

    fn restrict(&mut self, range: Vec<Relation>) {
        for condition in range {
            if !self.resolver.conditions.contains(&condition) {
                self.resolver.conditions.push(condition);
            }
        }
    }

    /// A body in which `variable` may take any value.
    fn body(&mut self, body: &Expr, variable: &str) -> Result<Expr> {
        let (value, range) = self.with_range(|this| this.number(body))?;
        if range.iter().any(|condition| condition.difference().mentions(variable)) {
            let error = Error::input(format!(
                "`{variable}` is a method's parameter, with a range of its own"
            ));
            return Err(error.with_help("give the method the value as an argument"));
        }
        Ok(value)
    }

    fn polynomial(&self, body: &Expr, variable: &str) -> Result<Polynomial> {
        Polynomial::of(body, variable, &self.resolver.budget)?.ok_or_else(|| {
            undecided(format!(
                "{} is not a polynomial in {variable} of degree 2000 or less",
                body.brief()
            ))
        })
    }

    fn bound(&mut self, binder: &Binder) -> Result<Expr> {
        let &Binder { name, body, variable, .. } = binder;
        let at = |body: &Expr, x: Expr| {
            let guard = (!body.mentions(variable) && !x.children().is_empty()).then(|| x.clone());
            Ok(keeping(body.substitute(&[(variable.to_owned(), x)])?, guard))
        };
        match (name, &binder.rest[..]) {
            ("sum" | "product", [low, high]) => self.series(binder, low, high),
            ("subs", [x]) => {
                let (x, outer) = (self.number(x)?, self.met.closed_sums.len());
                let body = self.body(body, variable)?;
                for length in &mut self.met.closed_sums[outer..] {
                    *length = at(length, x.clone())?;
                }
                at(&body, x)
            }
            ("diff", [order, x]) => {
                let (order, x) = (self.natural(order, "the order", MAX_ORDER)?, self.number(x)?);
                let body = match x == Expr::symbol(variable) {
                    true => self.number(body)?,
                    false => self.body(body, variable)?,
                };
                at(&self.derivative(&body, variable, order)?, x)
            }
            ("integral", [low, high]) => {
                let body = self.body(body, variable)?;
                let body = self.polynomial(&body, variable)?;
                let mut end = |x| body.map(special::antiderivative, &self.number(x)?);
                Ok(end(high)? - end(low)?)
            }
            (_, intervals) => {
                let body = self.body(body, variable)?;
                let intervals =
                    intervals.iter().map(|x| self.value(x)).collect::<Result<Vec<_>>>()?;
                let mut symbols = body.symbols();
                symbols.remove(variable);
                symbols.extend(intervals.iter().flat_map(Expr::symbols));
                let (function, modulus) = extremum::function(&body);
                let polynomial = self.polynomial(function, variable)?;
                if !symbols.is_empty() {
                    self.met.wanted = Some(Wanted::Reals(symbols));
                    return Err(undecided(format!("a {name} is found only for given numbers")));
                }
                let greatest = name == "maximum";
                extremum::find(&polynomial, modulus, greatest, &intervals, &self.budget())
            }
        }
    }

    fn derivative(&mut self, body: &Expr, variable: &str, order: u32) -> Result<Expr> {
        if matches!(body.kind(), Kind::Symbol(name) if name != variable) {
            let error = Error::input(format!("`{body}` is a symbol, not a function of {variable}"));
            return Err(error.with_help(format!("define it: `let {body} = ...`")));
        }
        if let Some(polynomial) = Polynomial::of(body, variable, &self.resolver.budget)? {
            return polynomial.map(|n| special::derivative(n, order), &Expr::symbol(variable));
        }
        self.met.corner |= body.may_have_corner(variable);
        let mut lower = Vec::new();
        let highest = (0..order).try_fold(body.clone(), |f, _| {
            self.resolver.budget.spend(NODE * f.size())?;
            lower.push(f.clone());
            f.derivative(variable)
        });
        Ok(keeping(highest?, lower))
    }

    fn series(&mut self, binder: &Binder, low: &Expr, high: &Expr) -> Result<Expr> {
        let (sum, limits) = (binder.name == "sum", [self.count(low)?, self.count(high)?]);
        if let Some(name) = limits.iter().flat_map(Expr::symbols).next()
            && sum
            && !self.summing
            && let Some(closed) = self.closed_sum(binder, &limits)?
        {
            self.met.closed_sums.push(limits[1].clone() - limits[0].clone() + Expr::int(1));
            self.met.wanted = Some(Wanted::Integer(name));
            return Ok(closed);
        }
        let (low, high) = (self.end_of_range(&limits[0])?, self.end_of_range(&limits[1])?);
        if high - low >= MAX_TERMS {
            return Err(Error::limit(format!(
                "the {} is past the limit of {MAX_TERMS} terms",
                binder.name
            )));
        }
        self.met.has_terms = self.met.has_terms.max(Some(low <= high));
        let (mut terms, mut size) = (Vec::new(), 0_u64);
        for k in low..=high {
            terms.push(
                self.operand(&bind(binder.body, &[(binder.variable.to_owned(), Expr::int(k))])?)?,
            );
            size += terms.last().map_or(0, Expr::size);
            if size > Expr::MAX_SIZE {
                break;
            }
        }
        if sum { Expr::sum(terms) } else { Expr::product(terms) }.within_limits()
    }

    /// The sum of a polynomial between any limits.
    fn closed_sum(&mut self, binder: &Binder, [low, high]: &[Expr; 2]) -> Result<Option<Expr>> {
        self.summing = true;
        let body = self.body(binder.body, binder.variable);
        self.summing = false;
        let subscripted =
            |expr: &Expr| matches!(expr.kind(), Kind::Call(name, _) if name.ends_with('_'));
        let Some(body) = body.ok().filter(|_| !binder.body.contains(&subscripted)) else {
            return Ok(None);
        };
        let polynomial = Polynomial::of(&body, binder.variable, &self.resolver.budget)?;
        let Some(polynomial) = polynomial.filter(|p| p.degree() <= MAX_SUMMED_DEGREE) else {
            return Ok(None);
        };
        let sums = special::power_sums(polynomial.degree());
        let through = |x: &Expr| polynomial.map(|n| sums[n].clone(), x);
        Ok(Some(through(high)? - through(&(low.clone() - Expr::int(1)))?))
    }

    fn call(&mut self, expr: &Expr, name: &str) -> Result<Expr> {
        let budget = self.budget();
        match (name, &expr.children()[..]) {
            ("T" | "U", [n, x]) => {
                let n = self.integer(n, "the degree", special::MAX_DEGREE)?;
                budget.spend(20 * NODE * n.unsigned_abs())?;
                Ok(Polynomial::write(&special::chebyshev(n, name == "U"), &self.number(x)?))
            }
            ("T" | "U", _) => Err(Error::input(format!("`{name}` takes a degree and a point"))),
            ("factorial", [n]) => {
                special::factorial(self.natural(n, "the number", MAX_TERMS)?, &budget)
            }
            ("binomial", [n, k]) => {
                let k = self.integer(k, "the lower number", special::MAX_DEGREE)?;
                let n = self.number(n)?;
                special::binomial(&self.rational(&n).map_or(n, Expr::from), k, &budget)
            }
            ("floor" | "ceil", [x]) => {
                let x = self.number(x)?;
                if !x.symbols().is_empty() {
                    self.met.wanted = Some(Wanted::Reals(x.symbols()));
                    return Err(undecided(format!("`{name}` is found only for given numbers")));
                }
                special::floor(&self.rational(&x).map_or(x, Expr::from), name == "ceil")
            }
            ("root", [polynomial, place]) => {
                let place = self.natural(place, "the place", MAX_TERMS)?;
                special::root(&self.number(polynomial)?, place as usize, &budget)
            }
            ("sum" | "product" | "len" | "max" | "min", [row]) => {
                special::of_row(name, &self.value(row)?)
            }
            (_, [property, value]) if name.starts_with(OWN) => {
                let variable = &name[OWN.len()..];
                let lowered = self.lower(property)?;
                if property.mentions(variable) || !lowered.mentions(variable) {
                    return Ok(lowered);
                }
                self.lower(&call(
                    "subs",
                    [(*property).clone(), Expr::symbol(variable), (*value).clone()],
                ))
            }
            (_, indices) if name.ends_with('_') => self.subscripted(name, indices),
            _ => expr.map_children(|child| self.lower(child)),
        }
    }

    /// One of a sequence of symbols, such as x_3 or x_k.
    fn subscripted(&mut self, stem: &str, indices: &[&Expr]) -> Result<Expr> {
        let mut written = Vec::new();
        for index in indices {
            let index = self.number(index)?;
            let scope = Scope::new(self.budget());
            let index = scope.closed_form(&scope.value(&index, Guards::Assume)?)?;
            written.push(if index.children().is_empty() {
                format!("{index}")
            } else {
                format!("({index})")
            });
        }
        let digits = written.iter().all(|index| index.len() == 1 && index.parse::<u8>().is_ok());
        let name = format!("{stem}{}", written.join(if digits { "" } else { "_" }));
        match self.shorthands.value(&name).cloned() {
            Some(value) => {
                // A definition may name an earlier meaning of itself.
                let shorthands = std::mem::take(&mut self.shorthands);
                let value = self.lower(&value);
                self.shorthands = shorthands;
                value
            }
            None => Ok(Expr::symbol(&name)),
        }
    }
}

/// `value`, where all of `parts` are defined.
fn keeping(value: Expr, parts: impl IntoIterator<Item = Expr>) -> Expr {
    let guards = parts.into_iter().map(|part| Expr::product(vec![Expr::int(0), part]));
    Expr::sum(guards.chain([value]).collect())
}
