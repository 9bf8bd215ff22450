//! The exact real numbers that derivations compute with.

use super::Tower;
use super::element::Element;
use crate::exact::ring::{owned_operators, ring_operators};
use crate::exact::{
    Ball, Budget, Fault, Field, Int, MultiPoly, Rational, RationalFunction, Ring, Var,
};
use std::collections::BTreeSet;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// An exact value in a [`Tower`]: built from rationals and symbols by arithmetic and square roots.
///
/// The operators never fail. A fault, such as a division by zero or work past the limit, is
/// carried along and returned by whatever next looks at the value.
#[derive(Clone)]
pub struct Surd {
    pub(super) element: Result<Element, Fault>,
    /// A rational constant may belong to no tower.
    pub(super) tower: Option<Tower>,
}

/// One term of a [`Surd`]: a coefficient, and the numbers whose square roots multiply it.
pub type Term = (RationalFunction, Vec<Surd>);

impl Surd {
    pub(super) fn element(&self) -> Result<&Element, Fault> {
        self.element.as_ref().map_err(|fault| *fault)
    }

    fn sibling(&self, element: Result<Element, Fault>) -> Self {
        Self { element, tower: self.tower.clone() }
    }

    fn metered<T>(&self, work: impl FnOnce(&Budget) -> T) -> T {
        match &self.tower {
            Some(tower) => work(tower.budget()),
            None => work(&Budget::default()),
        }
    }

    fn combine(
        &self,
        other: &Self,
        operation: impl FnOnce(&Element, &Element, &Budget) -> Result<Element, Fault>,
    ) -> Self {
        let host = if self.tower.is_some() { self } else { other };
        host.sibling(match (&self.tower, &other.tower) {
            (Some(a), Some(b)) if a != b => Err(Fault::DifferentTowers),
            _ => host.metered(|budget| operation(self.element()?, other.element()?, budget)),
        })
    }

    /// The value, or the fault that it carries.
    pub fn checked(self) -> Result<Self, Fault> {
        self.element()?;
        Ok(self)
    }

    /// Whether the two are the same function of the symbols, decided exactly.
    pub fn equals(&self, other: &Self) -> Result<bool, Fault> {
        Ok(self.element()? == other.element()?)
    }

    /// The value, if it is a rational number.
    pub fn to_rational(&self) -> Option<Rational> {
        self.element.as_ref().ok()?.to_rational()
    }

    /// The value, if it has no square roots.
    pub fn to_fraction(&self) -> Option<RationalFunction> {
        if let Ok(Element::Base(value)) = &self.element { Some((**value).clone()) } else { None }
    }

    /// The variables that the value depends on.
    pub fn variables(&self) -> BTreeSet<Var> {
        self.element.as_ref().map(Element::variables).unwrap_or_default()
    }

    /// Whether the value depends on no symbol.
    pub fn is_number(&self) -> bool {
        self.tower.as_ref().is_none_or(|tower| tower.are_constants(&self.variables()))
    }

    /// A ball around a value that depends on no symbol.
    pub fn enclose(&self, bits: u64) -> Result<Ball, Fault> {
        match &self.tower {
            Some(tower) => tower.enclose(self.element()?, bits),
            None => self.element()?.enclose(&|_| Ball::int(0), bits),
        }
    }

    /// The size in words, for deciding when a value has grown too large to be useful.
    pub(crate) fn words(&self) -> u64 {
        let Ok(element) = &self.element else { return u64::MAX };
        element.terms().iter().map(|(c, _)| c.numer().words() + c.denom().words()).sum()
    }

    /// The value as a sum of terms.
    pub(crate) fn terms(&self) -> Result<Vec<Term>, Fault> {
        let terms = self.element()?.terms().into_iter().map(|(coefficient, roots)| {
            let radicands = roots.iter().map(|root| self.sibling(Ok(root.radicand.clone())));
            (coefficient.clone(), radicands.collect())
        });
        Ok(terms.collect())
    }

    /// `(c, n)` with `self = c · n`, where the coefficients of `n` are coprime polynomials.
    pub(crate) fn primitive(&self) -> Result<(RationalFunction, Self), Fault> {
        let (content, rest) = self.metered(|budget| self.element()?.primitive(budget))?;
        Ok((content, self.sibling(Ok(rest))))
    }

    /// The value with the sign of its outermost square root changed.
    pub(crate) fn conjugate(&self) -> Self {
        self.sibling(self.element().map(Element::conjugate))
    }

    /// A rational function that vanishes wherever the value does: the product of its conjugates.
    pub(crate) fn norm(&self) -> Result<RationalFunction, Fault> {
        match self.element()? {
            Element::Base(value) => Ok((**value).clone()),
            element => self.sibling(self.metered(|budget| element.norm(budget))).norm(),
        }
    }
}

impl fmt::Debug for Surd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.element.fmt(f)
    }
}

impl From<Int> for Surd {
    fn from(value: Int) -> Self {
        Self { element: Ok(MultiPoly::from(value).into()), tower: None }
    }
}

impl From<&Rational> for Surd {
    fn from(value: &Rational) -> Self {
        Self { element: Ok(RationalFunction::from(value).into()), tower: None }
    }
}

impl Ring for Surd {
    fn is_zero(&self) -> bool {
        self.element.as_ref().is_ok_and(Element::is_zero)
    }
}

impl Field for Surd {
    fn inverse(&self) -> Result<Self, Fault> {
        (Self::int(1) / self).checked()
    }
}

impl Add for &Surd {
    type Output = Surd;
    fn add(self, other: &Surd) -> Surd {
        self.combine(other, Element::plus)
    }
}

impl Sub for &Surd {
    type Output = Surd;
    fn sub(self, other: &Surd) -> Surd {
        self.combine(&other.neg(), Element::plus)
    }
}

impl Mul for &Surd {
    type Output = Surd;
    fn mul(self, other: &Surd) -> Surd {
        self.combine(other, Element::times)
    }
}

impl Div for &Surd {
    type Output = Surd;
    fn div(self, other: &Surd) -> Surd {
        self.combine(other, Element::over)
    }
}

impl Neg for &Surd {
    type Output = Surd;
    fn neg(self) -> Surd {
        self.sibling(self.element().map(Element::negated))
    }
}

ring_operators!(Surd);
owned_operators!(Surd: Div div);
