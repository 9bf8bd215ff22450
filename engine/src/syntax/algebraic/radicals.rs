//! An algebraic expression as a quotient of polynomials in its symbol and its radicals.
//!
//! Each radical is scaled to be a root of a monic polynomial in those before it. Wherever the
//! expression is defined, the radicals are continuous and the denominator is not zero.

use crate::exact::{Budget, Fault, Int, MultiPoly, Poly, Ring, Var};
use crate::syntax::{Expr, Function, Kind, small_fraction};

/// The symbol's variable, one for a polynomial's value, and the first radical's.
const SYMBOL: Var = 0;
const VALUE: Var = 1;
const FIRST: Var = 2;

const MAX_RADICALS: usize = 24;

/// The highest degree of a polynomial whose roots are sought.
const MAX_DEGREE: u32 = 2000;

type Quotient = (MultiPoly, MultiPoly);

pub struct Radicals<'a> {
    symbol: Option<&'a str>,
    budget: &'a Budget,
    /// What each radical is the root of and of which order (0 for a magnitude), and its equation.
    radicals: Vec<((Expr, u32), MultiPoly)>,
    /// The numerators of divisors and radicands: only at their zeros can the domain end.
    pub guards: Vec<MultiPoly>,
}

impl<'a> Radicals<'a> {
    pub fn new(symbol: Option<&'a str>, budget: &'a Budget) -> Self {
        Self { symbol, budget, radicals: Vec::new(), guards: Vec::new() }
    }

    /// Fails with [`Fault::Undecided`] for an expression that is not algebraic.
    pub fn quotient(&mut self, expr: &Expr) -> Result<Quotient, Fault> {
        let one = MultiPoly::int(1);
        self.budget.spend(500)?;
        Ok(match expr.kind() {
            Kind::Number(x, _) => (x.numer().clone().into(), x.denom().clone().into()),
            Kind::Symbol(name) if self.symbol == Some(name) => (MultiPoly::variable(SYMBOL), one),
            Kind::Certified(number) => {
                let poly = number.polynomial().ok_or(Fault::Undecided)?;
                let (lead, n) = (poly.leading(), poly.degree());
                let scaled = |k| (poly.coefficient(k) * lead.power((n - 1 - k) as u32)).into();
                (self.adjoin((expr.clone(), 1), (0..n).map(scaled).collect())?, lead.into())
            }
            Kind::Negative(inner) => self.quotient(inner).map(|(n, d)| (-n, d))?,
            Kind::Sum(terms) => {
                terms.iter().try_fold((MultiPoly::int(0), one), |(a, b), term| {
                    let (c, d) = self.quotient(term)?;
                    let shared = b.gcd(&d, self.budget)?;
                    let (p, q) =
                        (b.without(&shared, self.budget)?, d.without(&shared, self.budget)?);
                    self.checked(self.times(&a, &q)? + self.times(&c, &p)?, self.times(&b, &q)?)
                })?
            }
            Kind::Product(all) => all.iter().try_fold((one.clone(), one), |(a, b), factor| {
                let (c, d) = self.quotient(factor)?;
                self.checked(self.times(&a, &c)?, self.times(&b, &d)?)
            })?,
            Kind::Quotient(top, bottom) => {
                let ((a, b), (c, d)) = (self.quotient(top)?, self.quotient(bottom)?);
                self.guards.push(c.clone());
                self.checked(self.times(&a, &d)?, self.times(&b, &c)?)?
            }
            Kind::Apply(Function::Sqrt, x) => self.root(x, 2)?,
            Kind::Apply(Function::Abs, x) => {
                let (n, d) = self.quotient(x)?;
                let lower = vec![-self.times(&n, &n)?, MultiPoly::int(0)];
                (self.adjoin((x.clone(), 0), lower)?, d)
            }
            Kind::Max(a, b) => {
                let gap = Function::Abs.of(a.clone() - b.clone());
                self.quotient(&(Expr::sum(vec![a.clone(), b.clone(), gap]) / Expr::int(2)))?
            }
            Kind::Power(base, exponent) => {
                let exponent = exponent.to_rational();
                let (p, q) = exponent.as_ref().and_then(small_fraction).ok_or(Fault::Undecided)?;
                let (mut n, mut d) = if q == 1 { self.quotient(base) } else { self.root(base, q) }?;
                if p < 0 {
                    self.guards.push(n.clone());
                    (n, d) = (d, n);
                }
                let p = p.unsigned_abs() as u32;
                self.checked(self.power(&n, p)?, self.power(&d, p)?)?
            }
            _ => return Err(Fault::Undecided),
        })
    }

    /// What is defined nowhere may have any value.
    fn checked(&self, n: MultiPoly, d: MultiPoly) -> Result<Quotient, Fault> {
        if n.degree(SYMBOL).max(d.degree(SYMBOL)) > MAX_DEGREE {
            return Err(Fault::TooLarge);
        }
        Ok(if d.is_zero() { (d, MultiPoly::int(1)) } else { (n, d) })
    }

    /// (n/d)^(1/k) = y/d, where y^k = n d^(k-1).
    fn root(&mut self, radicand: &Expr, order: u32) -> Result<Quotient, Fault> {
        let (n, d) = self.quotient(radicand)?;
        let mut lower = vec![MultiPoly::int(0); order as usize];
        lower[0] = -self.times(&n, &self.power(&d, order - 1)?)?;
        self.guards.push(n);
        Ok((self.adjoin((radicand.clone(), order), lower)?, d))
    }

    /// A root of the monic polynomial with these lower coefficients.
    fn adjoin(&mut self, key: (Expr, u32), mut lower: Vec<MultiPoly>) -> Result<MultiPoly, Fault> {
        let count = self.radicals.len();
        let place = self.radicals.iter().position(|radical| radical.0 == key).unwrap_or(count);
        if place == MAX_RADICALS {
            return Err(Fault::TooLarge);
        }
        if place == count {
            lower.push(MultiPoly::int(1));
            self.radicals
                .push((key, MultiPoly::from_coefficients(&Poly::new(lower), FIRST + place)));
        }
        Ok(MultiPoly::variable(FIRST + place))
    }

    fn equations(&self) -> impl DoubleEndedIterator<Item = (Var, &MultiPoly)> {
        self.radicals.iter().enumerate().map(|(k, radical)| (FIRST + k, &radical.1))
    }

    /// The product, with each radical's power brought below the degree of its equation.
    fn times(&self, a: &MultiPoly, b: &MultiPoly) -> Result<MultiPoly, Fault> {
        let mut product = a.times(b, self.budget)?;
        for (var, equation) in self.equations().rev() {
            while let Some(excess) = product.degree(var).checked_sub(equation.degree(var)) {
                self.budget.spend(100 * product.words())?;
                let top =
                    product.in_variable(var).leading() * MultiPoly::variable(var).power(excess);
                product = product - top.times(equation, self.budget)?;
            }
        }
        Ok(product)
    }

    fn power(&self, base: &MultiPoly, n: u32) -> Result<MultiPoly, Fault> {
        if n == 0 {
            return Ok(MultiPoly::int(1));
        }
        let half = self.power(base, n / 2)?;
        let square = self.times(&half, &half)?;
        if square.degree(SYMBOL) > MAX_DEGREE {
            return Err(Fault::TooLarge);
        }
        if n % 2 == 1 { self.times(&square, base) } else { Ok(square) }
    }

    /// A polynomial in the symbol, not zero, between whose roots `numerator` keeps its sign.
    ///
    /// Eliminating the radicals from t = numerator leaves t^m R(x, t) = 0. Where R(x, 0) is not
    /// zero, the value is either zero or bounded away from it, so by continuity it stays so.
    pub fn cuts(&self, numerator: &MultiPoly) -> Result<MultiPoly, Fault> {
        let eliminated = |start: MultiPoly| {
            self.equations().rev().try_fold(start, |poly, (var, equation)| match poly.degree(var) {
                0 => Ok(poly),
                _ => poly.resultant(equation, var, self.budget),
            })
        };
        let mut cuts = eliminated(numerator.clone())?;
        if cuts.is_zero() {
            let general = eliminated(MultiPoly::variable(VALUE) - numerator)?.in_variable(VALUE);
            cuts = general
                .coefficients()
                .iter()
                .find(|c| !c.is_zero())
                .ok_or(Fault::Undecided)?
                .clone();
        }
        if cuts.degree(SYMBOL) > MAX_DEGREE { Err(Fault::TooLarge) } else { Ok(cuts) }
    }

    /// For a quotient without the symbol, a `k` such that it is zero or at least 2^-k in size.
    ///
    /// The numerator is an algebraic integer, so unless it is zero, the product of its conjugates
    /// is at least 1 in size.
    pub fn separation(&self, (numerator, denominator): &Quotient) -> u64 {
        let size = |poly: &MultiPoly, radicals: &[u64]| {
            let term = |(monomial, c): (&[u32], &Int)| {
                let powers = monomial.iter().skip(FIRST).zip(radicals);
                powers.fold(c.bits(), |sum, (&e, bits)| {
                    sum.saturating_add(bits.saturating_mul(e.into()))
                })
            };
            let count = u64::from(poly.terms().len().next_power_of_two().ilog2());
            poly.terms().map(term).max().unwrap_or(0).saturating_add(count)
        };
        let (mut sizes, mut degree) = (Vec::new(), 1_u64);
        for (var, equation) in self.equations() {
            // Fujiwara's bound on the roots.
            let (poly, n) = (equation.in_variable(var), u64::from(equation.degree(var)));
            let growth =
                poly.coefficients().iter().zip(0..n).map(|(c, k)| size(c, &sizes).div_ceil(n - k));
            sizes.push(growth.max().unwrap_or(0).saturating_add(1));
            degree = degree.saturating_mul(n);
        }
        size(numerator, &sizes).saturating_mul(degree - 1).saturating_add(size(denominator, &sizes))
    }
}
