//! Square roots: found in the tower, denested, or adjoined to it.

use super::element::{Element, Root};
use super::{Surd, Tower};
use crate::exact::{Fault, MultiPoly, Ring, Signs};
use std::rc::Rc;

/// The most independent square roots in one tower.
const MAX_ROOTS: usize = 16;

impl Tower {
    /// The square root that is not negative.
    ///
    /// Fails with [`Fault::NotReal`] if `value` is negative, and with [`Fault::Undecided`] if the
    /// assumptions do not settle its sign, or which of ±y is the root of y².
    pub fn sqrt(&self, value: &Surd) -> Result<Surd, Fault> {
        self.abs(&self.either_sqrt(value)?)
    }

    /// The magnitude, where the assumptions settle the sign.
    pub fn abs(&self, value: &Surd) -> Result<Surd, Fault> {
        self.note_branch(value)?;
        if self.proves(value, Signs::NONNEGATIVE)? {
            Ok(value.clone())
        } else if self.proves(value, Signs::NONPOSITIVE)? {
            Ok(-value)
        } else {
            Err(Fault::Undecided)
        }
    }

    /// Records that the sign of `value` chooses a branch.
    fn note_branch(&self, value: &Surd) -> Result<(), Fault> {
        let poles = value.primitive()?.0.denom().clone();
        self.0.branch_poles.borrow_mut().extend((!poles.is_constant()).then_some(poles));
        Ok(())
    }

    /// A square root of either sign that the tower already has.
    pub(crate) fn known_sqrt(&self, value: &Surd) -> Result<Option<Surd>, Fault> {
        let roots = self.0.roots.borrow().clone();
        Ok(self.unwrap(value)?.sqrt_within(&roots, self.budget())?.map(|root| self.wrap(root)))
    }

    /// A real square root of either sign.
    pub(crate) fn either_sqrt(&self, value: &Surd) -> Result<Surd, Fault> {
        if let Some(root) = self.known_sqrt(value)? {
            return Ok(root);
        }
        if !self.proves(value, Signs::NONNEGATIVE)? {
            let negative = self.proves(value, Signs::NEGATIVE)?;
            return Err(if negative { Fault::NotReal } else { Fault::Undecided });
        }
        if let Some(root) = self.denested(value)? {
            return Ok(root);
        }
        // The attempt to denest may have grown the tower.
        self.known_sqrt(value)?.map_or_else(|| self.adjoin(value), Ok)
    }

    /// √(a + b√d) = u + b√d/(2u) with 2u² = a + √(a² - b²d), if those roots are less nested.
    fn denested(&self, value: &Surd) -> Result<Option<Surd>, Fault> {
        let element = self.unwrap(value)?;
        let Element::Ext(_, parts) = element else { return Ok(None) };
        let Some(n) = self.known_sqrt(&self.wrap(element.norm(self.budget())?))? else {
            return Ok(None);
        };
        let (a, two) = (self.wrap(parts.0.clone()), Surd::int(2));
        for square in [(&a + &n) / &two, (&a - &n) / &two] {
            if square.element()?.nesting() < element.nesting()
                && self.proves(&square, Signs::POSITIVE)?
            {
                let u = self.either_sqrt(&square)?;
                return Ok(Some((&u + (value - a) / (two * &u)).checked()?));
            }
        }
        Ok(None)
    }

    /// Adjoins the root of `value` with its denominator and its square factors taken outside.
    fn adjoin(&self, value: &Surd) -> Result<Surd, Fault> {
        let content = value.primitive()?.0;
        let mut outside = Surd::int(1) / self.embed(content.denom().clone());
        let factored = content.numer().times(content.denom(), self.budget())?;
        let factored = factored.square_free_factors(self.budget())?;
        outside = outside * Surd::from(factored.constant.split_square().0);
        for (factor, power) in factored.factors.iter().filter(|(_, power)| *power > 1) {
            let larger = &outside * self.embed(MultiPoly::clone(factor)).power(power / 2);
            // x²(x - 1) ≥ 0 holds at 0, where x - 1 ≥ 0 does not.
            if self.proves(&(value / larger.power(2)), Signs::NONNEGATIVE)? {
                outside = larger;
            }
        }
        let radicand = (value / outside.power(2)).element()?.clone();
        let mut roots = self.0.roots.borrow_mut();
        if roots.len() >= MAX_ROOTS {
            return Err(Fault::TooLarge);
        }
        let root = Rc::new(Root { index: roots.len(), radicand });
        roots.push(root.clone());
        (outside * self.wrap(Element::join(&root, Element::int(0), Element::int(1)))).checked()
    }
}
