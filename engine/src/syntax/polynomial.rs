//! An expression as a polynomial in one symbol.
//!
//! Each part that is free of the symbol and is not itself a polynomial, such as √2 or 1/a, is a
//! variable of its own. So nothing is assumed of it, and nothing cancels against it.

use super::{Expr, Kind};
use crate::error::Result;
use crate::exact::{Budget, Int, MultiPoly, Poly, Rational, RationalFunction, Ring};

/// The highest power that is multiplied out.
const MAX_DEGREE: i64 = 2000;

pub(crate) struct Polynomial {
    value: RationalFunction,
    /// What each variable stands for. The first is the symbol.
    parts: Vec<Expr>,
}

impl Polynomial {
    /// The expression as a polynomial in `symbol`, if it is written as one.
    pub fn of(expr: &Expr, symbol: &str, budget: &Budget) -> Result<Option<Self>> {
        let mut reader = Reader { symbol, parts: vec![Expr::symbol(symbol)], budget };
        let value =
            reader.read(expr)?.filter(|value| i64::from(value.numer().degree(0)) <= MAX_DEGREE);
        Ok(value.map(|value| Self { value, parts: reader.parts }))
    }

    pub fn degree(&self) -> usize {
        self.value.numer().degree(0) as usize
    }

    /// The coefficients, lowest first, if they are rational numbers.
    pub fn rational(&self) -> Option<Poly<Rational>> {
        let (poly, scale) = (self.value.numer().in_variable(0), self.value.denom().leading());
        let each =
            poly.coefficients().iter().map(|c| Rational::new(c.to_int()?, scale.clone()).ok());
        each.collect::<Option<_>>().filter(|_| self.parts.len() == 1).map(Poly::new)
    }

    /// The result of a linear operation, given as the polynomial that it makes of each power, at
    /// `x`. It is undefined wherever a coefficient was.
    pub fn map(&self, image: impl Fn(usize) -> Poly<Rational>, x: &Expr) -> Result<Expr> {
        let scale = Rational::new(1, self.value.denom().leading())?;
        let mut gathered = std::collections::BTreeMap::<&[u32], Poly<Rational>>::new();
        for (monomial, c) in self.value.numer().terms() {
            let (power, others) = monomial.split_first().unwrap_or((&0, &[]));
            let term = image(*power as usize).scale(&(Rational::from(c.clone()) * &scale));
            let sum = gathered.entry(others).or_insert_with(|| Poly::int(0));
            *sum = term + &*sum;
        }
        let term = |(others, poly): (&&[u32], &Poly<Rational>)| {
            let powers = self.parts[1..].iter().zip(*others).filter(|(_, power)| **power > 0);
            let powers = powers.map(|(part, power)| part.clone().power(*power));
            Expr::product([Self::write(poly, x)].into_iter().chain(powers).collect())
        };
        let fragile = self.parts.iter().filter(|part| !part.children().is_empty());
        let guards = fragile.map(|part| Expr::product(vec![Expr::int(0), part.clone()]));
        Expr::sum(gathered.iter().map(term).chain(guards).collect()).within_limits()
    }

    /// A polynomial at `x`, highest power first.
    pub fn write(poly: &Poly<Rational>, x: &Expr) -> Expr {
        let live = poly.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        let terms = live.map(|(k, c)| {
            let size = (k == 0 || c.abs() != Rational::int(1)).then(|| Expr::from(c.abs()));
            let power = (k > 0).then(|| x.clone().power(k as u32));
            let term = Expr::product(size.into_iter().chain(power).collect());
            if c.sign().is_lt() { -term } else { term }
        });
        let mut terms: Vec<_> = terms.collect();
        if poly.degree() == 0 && !x.children().is_empty() {
            terms.push(Expr::product(vec![Expr::int(0), x.clone()]));
        }
        Expr::sum(terms)
    }

    /// `c · x^power`.
    pub fn monomial(c: Rational, power: usize) -> Poly<Rational> {
        Poly::new(std::iter::repeat_n(Rational::from(Int::default()), power).chain([c]).collect())
    }
}

struct Reader<'a> {
    symbol: &'a str,
    parts: Vec<Expr>,
    budget: &'a Budget,
}

impl Reader<'_> {
    fn read(&mut self, expr: &Expr) -> Result<Option<RationalFunction>> {
        let whole = |exponent: &Expr| {
            exponent.to_rational()?.to_int()?.to_i64().filter(|n| (1..=MAX_DEGREE).contains(n))
        };
        let budget = self.budget;
        Ok(match expr.kind() {
            Kind::Number(value, _) => Some(value.into()),
            Kind::Negative(inner) => self.read(inner)?.map(|value| value.negated()),
            Kind::Sum(all) | Kind::Product(all) => {
                let sum = matches!(expr.kind(), Kind::Sum(_));
                let mut total = RationalFunction::from(&Rational::int(i64::from(!sum)));
                for item in all {
                    let Some(item) = self.read(item)? else { return Ok(None) };
                    total =
                        if sum { total.plus(&item, budget) } else { total.times(&item, budget) }?;
                }
                Some(total)
            }
            Kind::Quotient(a, b) if !b.mentions(self.symbol) => {
                let count = self.parts.len();
                let constant =
                    self.read(b)?.filter(|_| count == self.parts.len() && b.symbols().is_empty());
                let inverse = match constant.filter(|c| c.to_rational().is_some() && !c.is_zero()) {
                    Some(constant) => constant.inverse()?,
                    None => self.part(Expr::int(1) / b.clone()),
                };
                self.read(a)?.map(|a| a.times(&inverse, budget)).transpose()?
            }
            Kind::Power(base, exponent) if exponent.to_rational().is_some_and(|e| e.is_zero()) => {
                self.read(base)?.map(|_| MultiPoly::int(1).into())
            }
            Kind::Power(base, exponent) if whole(exponent).is_some() => {
                let Some(base) = self.read(base)? else { return Ok(None) };
                let n = whole(exponent).unwrap_or(1);
                if i64::from(base.numer().degree(0)) * n > MAX_DEGREE {
                    return Ok(None);
                }
                let [top, bottom] =
                    [base.numer(), base.denom()].map(|p| p.raised(n as u32, budget));
                Some(RationalFunction::new(&top?, &bottom?, budget)?)
            }
            Kind::Symbol(_) => Some(self.part(expr.clone())),
            _ => (!expr.mentions(self.symbol)).then(|| self.part(expr.clone())),
        })
    }

    fn part(&mut self, expr: Expr) -> RationalFunction {
        let place = self.parts.iter().position(|part| *part == expr).unwrap_or(self.parts.len());
        self.parts.extend((place == self.parts.len()).then_some(expr));
        MultiPoly::variable(place).into()
    }
}
