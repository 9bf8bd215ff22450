//! Sparse polynomials in several variables, with integer coefficients.

use super::ring::ring_operators;
use super::{Budget, Fault, Int, Poly, Ring};
use std::cmp::Ordering;
use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Add, Mul, Neg, Sub};

/// A variable, by its number.
pub type Var = usize;

/// The exponent of each variable, with no zeros at the end. Their order is lexicographic.
type Monomial = Vec<u32>;

/// The highest degree in one variable. It bounds the dense forms that algorithms convert to.
const MAX_DEGREE: u32 = 20_000;

/// What handling one term costs beyond its arithmetic, in units of [`Budget`].
const TERM_COST: u64 = 150;

/// A polynomial in several variables over the integers.
///
/// The operators are not metered; [`MultiPoly::times`] is.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct MultiPoly(BTreeMap<Monomial, Int>);

fn exponent(monomial: &[u32], var: Var) -> u32 {
    monomial.get(var).copied().unwrap_or(0)
}

fn trimmed(mut monomial: Monomial) -> Monomial {
    while monomial.last() == Some(&0) {
        monomial.pop();
    }
    monomial
}

fn with_exponent(monomial: &[u32], var: Var, power: u32) -> Monomial {
    let mut changed = monomial.to_vec();
    changed.resize(changed.len().max(var + 1), 0);
    changed[var] = power;
    trimmed(changed)
}

fn product(a: &[u32], b: &[u32]) -> Monomial {
    (0..a.len().max(b.len())).map(|v| exponent(a, v) + exponent(b, v)).collect()
}

fn quotient(a: &[u32], b: &[u32]) -> Option<Monomial> {
    let powers = (0..a.len().max(b.len())).map(|v| exponent(a, v).checked_sub(exponent(b, v)));
    powers.collect::<Option<_>>().map(trimmed)
}

/// The sum of `terms`, which descend and agree in the variables before `var`, without those.
fn horner<T: Ring>(terms: &[(&[u32], &Int)], var: Var, value: &impl Fn(Var) -> T) -> T {
    let Some(&(top, coefficient)) = terms.first() else { return T::int(0) };
    let Some(var) = (var..top.len()).find(|&v| top[v] > 0) else {
        return coefficient.clone().into();
    };
    let (x, mut power, mut sum) = (value(var), top[var], None::<T>);
    for group in terms.chunk_by(|a, b| exponent(a.0, var) == exponent(b.0, var)) {
        let (lower, inner) = (exponent(group[0].0, var), horner(group, var + 1, value));
        sum = Some(match sum {
            Some(sum) => sum * &x.power(power - lower) + &inner,
            None => inner,
        });
        power = lower;
    }
    let sum = sum.unwrap_or_else(|| T::int(0));
    if power > 0 { sum * &x.power(power) } else { sum }
}

impl MultiPoly {
    /// The polynomial that is one variable.
    pub fn variable(var: Var) -> Self {
        Self::term(with_exponent(&[], var, 1), 1.into())
    }

    fn term(monomial: Monomial, coefficient: Int) -> Self {
        let mut term = Self::default();
        term.add_term(monomial, coefficient);
        term
    }

    fn add_term(&mut self, monomial: Monomial, coefficient: Int) {
        match self.0.entry(monomial) {
            _ if coefficient.is_zero() => {}
            Entry::Vacant(place) => drop(place.insert(coefficient)),
            Entry::Occupied(mut place) => match coefficient + place.get() {
                sum if sum.is_zero() => drop(place.remove()),
                sum => *place.get_mut() = sum,
            },
        }
    }

    /// Each term's exponents, by variable, and its coefficient. Missing exponents are zero.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[u32], &Int)> + ExactSizeIterator {
        self.0.iter().map(|(monomial, c)| (monomial.as_slice(), c))
    }

    /// The value, if no variable occurs.
    pub fn to_int(&self) -> Option<Int> {
        self.is_constant().then(|| self.leading())
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.0.last_key_value().is_none_or(|(monomial, _)| monomial.is_empty())
    }

    /// Whether this is the constant 1.
    pub fn is_one(&self) -> bool {
        self.is_constant() && self.leading().is_one()
    }

    /// The coefficient of the term that is greatest in lexicographic order.
    pub fn leading(&self) -> Int {
        self.0.values().next_back().cloned().unwrap_or_default()
    }

    /// The variables that occur.
    pub fn variables(&self) -> BTreeSet<Var> {
        let width = self.0.keys().map(Vec::len).max().unwrap_or(0);
        (0..width).filter(|&var| self.0.keys().any(|m| exponent(m, var) > 0)).collect()
    }

    /// The degree in one variable.
    pub fn degree(&self, var: Var) -> u32 {
        self.0.keys().map(|m| exponent(m, var)).max().unwrap_or(0)
    }

    /// The largest magnitude of a coefficient.
    pub(crate) fn height(&self) -> Int {
        self.0.values().map(Int::abs).max().unwrap_or_default()
    }

    /// The size in words of all the coefficients, for estimates of cost.
    pub(crate) fn words(&self) -> u64 {
        self.0.values().map(Int::words).sum()
    }

    /// Applies `f` to each coefficient.
    pub(crate) fn map(&self, f: impl Fn(&Int) -> Int) -> Self {
        let terms = self.0.iter().map(|(m, c)| (m.clone(), f(c)));
        Self(terms.filter(|(_, c)| !c.is_zero()).collect())
    }

    /// Splits off the integer that leaves coprime coefficients, the leading one positive.
    pub fn primitive(&self) -> (Int, Self) {
        let gcd = self.0.values().fold(Int::default(), |gcd, c| gcd.gcd(c));
        let content = if self.leading().sign().is_lt() { -gcd } else { gcd };
        let rest = self.map(|c| c / &content);
        (content, rest)
    }

    /// The same polynomial, as one in `var` with coefficients in the other variables.
    pub fn in_variable(&self, var: Var) -> Poly<Self> {
        let mut coefficients = vec![Self::default(); self.degree(var) as usize + 1];
        for (m, c) in &self.0 {
            coefficients[exponent(m, var) as usize].0.insert(with_exponent(m, var, 0), c.clone());
        }
        Poly::new(coefficients)
    }

    /// The inverse of [`MultiPoly::in_variable`].
    pub fn from_coefficients(poly: &Poly<Self>, var: Var) -> Self {
        let mut sum = Self::default();
        for (coefficient, power) in poly.coefficients().iter().zip(0..) {
            for (m, c) in &coefficient.0 {
                sum.add_term(with_exponent(m, var, exponent(m, var) + power), c.clone());
            }
        }
        sum
    }

    /// The partial derivative.
    pub fn derivative(&self, var: Var) -> Self {
        Self::from_coefficients(&self.in_variable(var).derivative(), var)
    }

    /// The value in any ring, given the value of each variable that occurs.
    pub fn evaluate<T: Ring>(&self, value: &impl Fn(Var) -> T) -> T {
        horner(&self.terms().rev().collect::<Vec<_>>(), 0, value)
    }

    /// `den^degree` times the result of putting `num/den` for `var`. `degree` is at least the
    /// degree in `var`.
    pub(crate) fn substitute(
        &self,
        var: Var,
        (num, den): (&Self, &Self),
        degree: u32,
        budget: &Budget,
    ) -> Result<Self, Fault> {
        let poly = self.in_variable(var);
        let (mut sum, mut den_power) = (poly.coefficient(degree as usize), Self::int(1));
        for k in (0..degree as usize).rev() {
            den_power = den_power.times(den, budget)?;
            sum = sum.times(num, budget)? + poly.coefficient(k).times(&den_power, budget)?;
        }
        Ok(sum)
    }

    fn product_cost(&self, other: &Self) -> u64 {
        let pairs = (self.0.len() as u64 + 1) * (other.0.len() as u64 + 1);
        (pairs * TERM_COST).saturating_add(self.words().saturating_mul(other.words()))
    }

    /// The product, paid for from `budget`.
    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self, Fault> {
        let top = |p: &Self| p.0.keys().flatten().copied().max().unwrap_or(0);
        if top(self) + top(other) > MAX_DEGREE {
            return Err(Fault::TooLarge);
        }
        budget.spend(self.product_cost(other))?;
        Ok(self * other)
    }

    /// The `n`th power, paid for from `budget`.
    pub fn raised(&self, n: u32, budget: &Budget) -> Result<Self, Fault> {
        (0..n).try_fold(Self::int(1), |power, _| power.times(self, budget))
    }

    /// The quotient, if `divisor` divides exactly.
    pub fn divide(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>, Fault> {
        let (lead_monomial, lead) = divisor.0.last_key_value().ok_or(Fault::DivisionByZero)?;
        if divisor.is_one() {
            return Ok(Some(self.clone()));
        }
        let (mut rest, mut result) = (self.clone(), Self::default());
        while let Some((m, c)) = rest.0.last_key_value() {
            budget.spend(divisor.0.len() as u64 * TERM_COST + divisor.words() * c.words())?;
            let (factor, remainder) = c.div_mod(lead);
            let Some(shift) = quotient(m, lead_monomial).filter(|_| remainder.is_zero()) else {
                return Ok(None);
            };
            for (m, c) in &divisor.0 {
                rest.add_term(product(m, &shift), -(c * &factor));
            }
            result.add_term(shift, factor);
        }
        Ok(Some(result))
    }

    /// The quotient by a known factor.
    pub(crate) fn without(&self, factor: &Self, budget: &Budget) -> Result<Self, Fault> {
        self.divide(factor, budget)?.ok_or(Fault::Undecided)
    }

    /// The square root with a positive leading coefficient, if this is a perfect square.
    pub fn exact_sqrt(&self, budget: &Budget) -> Result<Option<Self>, Fault> {
        let Some((m, c)) = self.0.last_key_value() else { return Ok(Some(self.clone())) };
        let Some(lead) = c.exact_root(2).filter(|_| m.iter().all(|e| e % 2 == 0)) else {
            return Ok(None);
        };
        let mut root = Self::term(m.iter().map(|e| e / 2).collect(), lead);
        let (twice_lead, mut rest) = (&root + &root, self - &root * &root);
        while let Some((m, c)) = rest.0.last_key_value() {
            let Some(term) = Self::term(m.clone(), c.clone()).divide(&twice_lead, budget)? else {
                return Ok(None);
            };
            rest = rest - term.times(&(&root + &root + &term), budget)?;
            root = root + term;
        }
        Ok(Some(root))
    }

    /// The sign at a rational point.
    pub(crate) fn sign_at(&self, point: &impl Fn(Var) -> super::Rational) -> Ordering {
        self.evaluate(point).sign()
    }
}

impl From<Int> for MultiPoly {
    fn from(value: Int) -> Self {
        Self::term(Vec::new(), value)
    }
}

impl Ring for MultiPoly {
    fn is_zero(&self) -> bool {
        self.0.is_empty()
    }
}

impl Add for &MultiPoly {
    type Output = MultiPoly;
    fn add(self, other: &MultiPoly) -> MultiPoly {
        let mut sum = self.clone();
        other.0.iter().for_each(|(m, c)| sum.add_term(m.clone(), c.clone()));
        sum
    }
}

impl Sub for &MultiPoly {
    type Output = MultiPoly;
    fn sub(self, other: &MultiPoly) -> MultiPoly {
        let mut difference = self.clone();
        other.0.iter().for_each(|(m, c)| difference.add_term(m.clone(), -c));
        difference
    }
}

impl Mul for &MultiPoly {
    type Output = MultiPoly;
    fn mul(self, other: &MultiPoly) -> MultiPoly {
        let mut result = MultiPoly::default();
        for (m, a) in &self.0 {
            other.0.iter().for_each(|(n, b)| result.add_term(product(m, n), a * b));
        }
        result
    }
}

impl Neg for &MultiPoly {
    type Output = MultiPoly;
    fn neg(self) -> MultiPoly {
        self.map(|c| -c)
    }
}

ring_operators!(MultiPoly);
