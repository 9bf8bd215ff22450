//! Rational functions in several variables, in lowest terms.

use super::{Budget, Fault, Field, MultiPoly, Rational, Ring, Var};
use std::collections::BTreeSet;

/// A quotient of coprime polynomials whose denominator has a positive leading coefficient.
///
/// The form is unique, so `==` decides equality.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RationalFunction {
    num: MultiPoly,
    den: MultiPoly,
}

impl RationalFunction {
    /// `num / den`, reduced.
    pub fn new(num: &MultiPoly, den: &MultiPoly, budget: &Budget) -> Result<Self, Fault> {
        if den.is_zero() {
            return Err(Fault::DivisionByZero);
        }
        let (num, den) = cancel(num, den, budget)?;
        Ok(Self::coprime(num, den))
    }

    fn coprime(num: MultiPoly, den: MultiPoly) -> Self {
        if den.leading().sign().is_lt() { Self { num: -num, den: -den } } else { Self { num, den } }
    }

    /// The numerator.
    pub fn numer(&self) -> &MultiPoly {
        &self.num
    }

    /// The denominator.
    pub fn denom(&self) -> &MultiPoly {
        &self.den
    }

    /// Whether this is the zero function.
    pub fn is_zero(&self) -> bool {
        self.num.is_zero()
    }

    /// The value, if no variable occurs.
    pub fn to_rational(&self) -> Option<Rational> {
        Some(Rational::coprime(self.num.to_int()?, self.den.to_int()?))
    }

    /// The variables that occur.
    pub fn variables(&self) -> BTreeSet<Var> {
        &self.num.variables() | &self.den.variables()
    }

    /// The negative.
    pub fn negated(&self) -> Self {
        Self { num: -&self.num, den: self.den.clone() }
    }

    /// The reciprocal.
    pub fn inverse(&self) -> Result<Self, Fault> {
        if self.is_zero() {
            return Err(Fault::DivisionByZero);
        }
        Ok(Self::coprime(self.den.clone(), self.num.clone()))
    }

    /// The sum. Only the denominators' common factor can cancel (Henrici).
    pub fn plus(&self, other: &Self, budget: &Budget) -> Result<Self, Fault> {
        let shared = self.den.gcd(&other.den, budget)?;
        let (left, right) =
            (self.den.without(&shared, budget)?, other.den.without(&shared, budget)?);
        let sum = self.num.times(&right, budget)? + other.num.times(&left, budget)?;
        let (num, shared) = cancel(&sum, &shared, budget)?;
        Ok(Self { num, den: left.times(&right, budget)?.times(&shared, budget)? })
    }

    /// The product.
    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self, Fault> {
        let (a, d) = cancel(&self.num, &other.den, budget)?;
        let (c, b) = cancel(&other.num, &self.den, budget)?;
        Ok(Self { num: a.times(&c, budget)?, den: b.times(&d, budget)? })
    }

    /// A square root, if this is the square of a rational function.
    pub fn exact_sqrt(&self, budget: &Budget) -> Result<Option<Self>, Fault> {
        let Some(num) = self.num.exact_sqrt(budget)? else { return Ok(None) };
        Ok(self.den.exact_sqrt(budget)?.map(|den| Self { num, den }))
    }

    /// The factor whose removal leaves `values` coprime polynomials.
    pub(crate) fn content<'a>(
        values: impl IntoIterator<Item = &'a Self>,
        budget: &Budget,
    ) -> Result<Self, Fault> {
        let (mut num, mut den) = (MultiPoly::default(), MultiPoly::int(1));
        for value in values {
            num = num.gcd(&value.num, budget)?;
            den = cancel(&den, &value.den, budget)?.0.times(&value.den, budget)?;
        }
        Ok(Self { num, den })
    }

    /// The partial derivative.
    pub fn derivative(&self, var: Var, budget: &Budget) -> Result<Self, Fault> {
        let num = self.num.derivative(var).times(&self.den, budget)?
            - self.den.derivative(var).times(&self.num, budget)?;
        Self::new(&num, &self.den.raised(2, budget)?, budget)
    }

    /// The result of putting `value` for `var`.
    pub fn substitute(&self, var: Var, value: &Self, budget: &Budget) -> Result<Self, Fault> {
        let degree = self.num.degree(var).max(self.den.degree(var));
        let put = |poly: &MultiPoly| poly.substitute(var, (&value.num, &value.den), degree, budget);
        Self::new(&put(&self.num)?, &put(&self.den)?, budget)
    }

    /// The value in any field, given the value of each variable that occurs.
    pub fn evaluate<T: Field>(&self, value: &impl Fn(Var) -> T) -> Result<T, Fault> {
        if self.den.is_one() {
            return Ok(self.num.evaluate(value));
        }
        self.num.evaluate(value).over(&self.den.evaluate(value))
    }
}

fn cancel(a: &MultiPoly, b: &MultiPoly, budget: &Budget) -> Result<(MultiPoly, MultiPoly), Fault> {
    let gcd = a.gcd(b, budget)?;
    Ok((a.without(&gcd, budget)?, b.without(&gcd, budget)?))
}

impl From<MultiPoly> for RationalFunction {
    fn from(num: MultiPoly) -> Self {
        Self { num, den: MultiPoly::int(1) }
    }
}

impl From<&Rational> for RationalFunction {
    fn from(value: &Rational) -> Self {
        Self { num: value.numer().clone().into(), den: value.denom().clone().into() }
    }
}
