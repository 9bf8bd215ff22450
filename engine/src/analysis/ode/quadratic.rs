//! Integers of the form a + b√d. Several designed methods need one square root, and on their
//! numbers of thousands of digits this is many times faster than a general surd.

use super::form::{Form, Sparse};
use crate::analysis::number::Number;
use crate::exact::{Int, Ring, Surd};
use std::ops::{Add, Mul, Neg, Sub};
use std::rc::Rc;

/// `radicand` is d, which is no square. An integer need not know it.
#[derive(Clone)]
pub struct Quadratic {
    whole: Int,
    root: Int,
    radicand: Option<Rc<Int>>,
}

impl Quadratic {
    fn of(value: &Surd, radicand: &mut Option<Rc<Int>>) -> Option<Self> {
        let mut number = Self::int(0);
        for (coefficient, roots) in value.terms().ok()? {
            let coefficient = coefficient
                .numer()
                .to_int()
                .filter(|_| coefficient.denom().to_int() == Some(1.into()))?;
            match &roots[..] {
                [] => number.whole = coefficient,
                [own] => {
                    let own = own.to_rational()?.to_int()?.clone();
                    let common = radicand.get_or_insert_with(|| Rc::new(own.clone()));
                    (number.root, number.radicand) =
                        ((**common == own).then_some(coefficient)?, Some(common.clone()));
                }
                _ => return None,
            }
        }
        Some(number)
    }

    /// The same form, if all its numbers are of this kind with one d.
    pub fn form(form: &Form<Surd>) -> Option<Form<Self>> {
        let mut radicand = None;
        let mut of = |value: &Surd| Self::of(value, &mut radicand);
        let mut sparse = |matrix: &Sparse<Surd>| {
            let rows =
                matrix.0.iter().map(|row| row.iter().map(|(j, x)| Some((*j, of(x)?))).collect());
            rows.collect::<Option<_>>().map(Sparse)
        };
        let (a, node) = (sparse(&form.a)?, sparse(&form.node)?);
        let weights = form
            .weights
            .iter()
            .map(|row| row.iter().map(&mut of).collect())
            .collect::<Option<_>>()?;
        let one = form.one.iter().map(&mut of).collect::<Option<_>>()?;
        Some(Form { basis: form.basis, a, node, one, weights, scale: of(&form.scale)? })
    }
}

impl From<Int> for Quadratic {
    fn from(whole: Int) -> Self {
        Self { whole, root: Int::default(), radicand: None }
    }
}

impl Ring for Quadratic {
    fn is_zero(&self) -> bool {
        self.whole.is_zero() && self.root.is_zero()
    }
}

impl Number for Quadratic {
    /// Karatsuba's three products.
    fn times(&self, other: &Self) -> Self {
        let (wholes, roots) = (&self.whole * &other.whole, &self.root * &other.root);
        let root = (&self.whole + &self.root) * (&other.whole + &other.root) - &wholes - &roots;
        let radicand = self.radicand.clone().or_else(|| other.radicand.clone());
        Self { whole: radicand.iter().fold(wholes, |sum, d| sum + &roots * &**d), root, radicand }
    }
}

impl Neg for Quadratic {
    type Output = Self;
    fn neg(self) -> Self {
        Self { whole: -self.whole, root: -self.root, ..self }
    }
}

impl Add<&Self> for Quadratic {
    type Output = Self;
    fn add(self, other: &Self) -> Self {
        let radicand = self.radicand.or_else(|| other.radicand.clone());
        Self { whole: self.whole + &other.whole, root: self.root + &other.root, radicand }
    }
}

impl Sub<&Self> for Quadratic {
    type Output = Self;
    fn sub(self, other: &Self) -> Self {
        -(-self + other)
    }
}

impl Mul<&Self> for Quadratic {
    type Output = Self;
    fn mul(self, other: &Self) -> Self {
        self.times(other)
    }
}
