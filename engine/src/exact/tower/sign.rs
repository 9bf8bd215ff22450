//! Signs under assumptions.
//!
//! The sign of a + b√d follows from those of a, b and a² - b²d, so a condition on an element
//! becomes a union of conditions on polynomials. A claim is proved when no point of the region
//! meets its negation.

use super::element::Element;
use super::{Cases, Surd, Tower};
use crate::exact::region::{self, Condition};
use crate::exact::{Factored, Fault, Field, MultiPoly, Search, Signs};
use std::collections::BTreeSet;

/// The most cases that one condition may split into.
const MAX_CASES: usize = 400;

/// Which points a search must consider.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// All but a nowhere dense set.
    Generic,
    Everywhere,
}

fn always() -> Cases {
    vec![Vec::new()]
}

fn both(left: Cases, right: impl FnOnce() -> Result<Cases, Fault>) -> Result<Cases, Fault> {
    if left.is_empty() {
        return Ok(left);
    }
    let right = right()?;
    let pairs = left.iter().flat_map(|a| right.iter().map(move |b| a.iter().chain(b).cloned()));
    let cases: BTreeSet<_> = pairs.filter_map(region::tidy).collect();
    if cases.len() > MAX_CASES { Err(Fault::TooLarge) } else { Ok(cases.into_iter().collect()) }
}

fn either(left: Cases, right: impl FnOnce() -> Result<Cases, Fault>) -> Result<Cases, Fault> {
    if left.iter().any(Vec::is_empty) { Ok(always()) } else { Ok([left, right()?].concat()) }
}

impl Tower {
    /// Narrows the region to where the sign of `value` is one of `signs`.
    ///
    /// Poles of `value` stay in the region, since the formula it stands for may be defined there.
    pub fn assume(&self, value: &Surd, signs: Signs) -> Result<(), Fault> {
        let element = self.unwrap(value)?;
        let poles = element.primitive(self.budget())?.0.denom().clone();
        let cases = self.cases(element, signs, Reach::Everywhere)?;
        if self.trusts_branches()? {
            let at_poles = || self.polynomial_cases(&poles, Signs::ZERO, Reach::Everywhere);
            return self
                .restrict(either(cases, at_poles)?, is_open(signs) && at_poles()?.is_empty());
        }
        // The element may not be the formula everywhere; leaving the region larger is safe.
        Ok(())
    }

    /// Intersects the region with `cases`, which are known to be `open` in it or not.
    pub(super) fn restrict(&self, cases: Cases, open: bool) -> Result<(), Fault> {
        if cases.iter().any(Vec::is_empty) {
            return Ok(());
        }
        let region = both(cases, || Ok(self.0.region.borrow().clone()))?;
        let regular = (open && self.0.regular.get()) || region.iter().all(|c| self.is_regular(c));
        self.0.regular.set(regular);
        self.0.region.replace(region);
        self.0.known_signs.take();
        Ok(())
    }

    /// A convex set with an interior is the closure of it, and so is any open part of that set.
    fn is_regular(&self, conditions: &[Condition]) -> bool {
        let closed: Vec<_> = conditions.iter().filter(|c| !is_open(c.signs)).cloned().collect();
        let linear = |c: &Condition| c.poly.terms().all(|(m, _)| m.iter().sum::<u32>() <= 1);
        let alone = |c: &Condition| {
            let smooth = |f: Factored| f.factors.iter().all(|(_, power)| *power == 1);
            let variables = c.poly.variables();
            variables.len() == 1
                && closed.iter().filter(|d| !d.poly.variables().is_disjoint(&variables)).count()
                    == 1
                && c.poly.square_free_factors(self.budget()).is_ok_and(smooth)
        };
        closed.iter().all(|c| linear(c) || alone(c))
            && matches!(region::search_generic(closed, self.budget()), Ok(Search::Found(_)))
    }

    /// Whether each root's branch is right at every point of the region.
    pub(crate) fn trusts_branches(&self) -> Result<bool, Fault> {
        let poles = self.0.branch_poles.borrow().clone();
        for poly in poles.iter().filter(|_| !self.0.regular.get()) {
            if self.polynomial_signs(poly, Reach::Everywhere)?.contains(Signs::ZERO) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the sign of `value` is shown to be one of `signs` throughout the region.
    /// `false` means "not shown". A strict sign also shows that the value is finite.
    pub fn proves(&self, value: &Surd, signs: Signs) -> Result<bool, Fault> {
        let element = self.unwrap(value)?;
        if let Some(sign) = self.sign_of_number(element) {
            return Ok(signs.contains(sign) && self.trusts_branches()?);
        }
        let attempt = || {
            if !self.0.regular.get() {
                return Ok(self.trusts_branches()?
                    && self.has_no_poles(element)?
                    && self.never(element, !signs, Reach::Everywhere)?);
            }
            Ok(self.never(element, !signs & Signs::NONZERO, Reach::Generic)?
                && (!is_open(signs) || self.has_no_zeros(element)?))
        };
        match self.budget().portion(2, attempt) {
            Err(Fault::TooLarge) => Ok(false),
            outcome => outcome,
        }
    }

    /// Whether `value` is shown to be finite throughout the region.
    pub(crate) fn is_finite(&self, value: &Surd) -> Result<bool, Fault> {
        Ok(self.has_no_poles(self.unwrap(value)?)? || {
            let (content, rest) = value.inverse()?.primitive()?;
            self.proves(&(self.embed(content.numer().clone()) * rest), Signs::NONZERO)?
        })
    }

    /// A point of the region at which `value` is finite and its sign is one of `signs`.
    pub(crate) fn find(&self, value: &Surd, signs: Signs) -> Result<Search, Fault> {
        let element = self.unwrap(value)?;
        let poles = element.primitive(self.budget())?.0.denom().clone();
        let mut outcome = Search::Empty;
        for reach in [Reach::Generic, Reach::Everywhere] {
            if !matches!(outcome, Search::Found(_)) {
                let finite = vec![vec![Condition::new(poles.clone(), Signs::NONZERO)]];
                let cases = both(self.cases(element, signs, reach)?, || Ok(finite))?;
                outcome =
                    self.search(both(cases, || Ok(self.0.region.borrow().clone()))?, reach)?;
            }
        }
        Ok(outcome)
    }

    /// The sign of a value without symbols, where a ball or its form shows it.
    fn sign_of_number(&self, element: &Element) -> Option<Signs> {
        if let Some(value) = element.to_rational() {
            return Some(value.sign().into());
        }
        let precisions =
            [96, 1024, 8192].into_iter().filter(|_| self.are_constants(&element.variables()));
        precisions
            .filter_map(|bits| self.enclose(element, bits).ok()?.sign())
            .map(Signs::from)
            .next()
    }

    fn has_no_poles(&self, element: &Element) -> Result<bool, Fault> {
        let poles = element.primitive(self.budget())?.0.denom().clone();
        Ok(!self.polynomial_signs(&poles, Reach::Everywhere)?.contains(Signs::ZERO))
    }

    /// A pole that rationalising made is often absent from the reciprocal.
    fn has_no_zeros(&self, element: &Element) -> Result<bool, Fault> {
        Ok(self.never(element, Signs::ZERO, Reach::Everywhere)?
            || matches!(element, Element::Ext(..))
                && self.never(&element.inverse(self.budget())?, Signs::ZERO, Reach::Everywhere)?)
    }

    fn never(&self, element: &Element, signs: Signs, reach: Reach) -> Result<bool, Fault> {
        self.excludes(self.cases(element, signs, reach)?, reach)
    }

    /// Whether no point of the region is in `cases`. Assumptions about unrelated variables are
    /// left out, which can only make the answer "no".
    fn excludes(&self, cases: Cases, reach: Reach) -> Result<bool, Fault> {
        for case in cases {
            for mut rest in self.0.region.borrow().clone() {
                let mut linked = case.clone();
                let mut variables: BTreeSet<_> =
                    case.iter().flat_map(|c| c.poly.variables()).collect();
                while let Some(k) =
                    rest.iter().position(|c| !c.poly.variables().is_disjoint(&variables))
                {
                    variables.extend(rest[k].poly.variables());
                    linked.push(rest.remove(k));
                }
                if self.search(vec![linked], reach)? != Search::Empty {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn search(&self, cases: Cases, reach: Reach) -> Result<Search, Fault> {
        let search = if reach == Reach::Generic { region::search_generic } else { region::search };
        cases
            .into_iter()
            .try_fold(Search::Empty, |all, case| all.or(|| search(case, self.budget())))
    }

    /// Where the element, times the square of its denominator, has one of `signs`.
    fn cases(&self, element: &Element, signs: Signs, reach: Reach) -> Result<Cases, Fault> {
        if let Some(sign) = self.sign_of_number(element) {
            return Ok(if signs.contains(sign) { always() } else { Vec::new() });
        }
        let (content, rest) = element.primitive(self.budget())?;
        let scale = content.numer().times(content.denom(), self.budget())?;
        let of_scale = |signs| self.polynomial_cases(&scale, signs, reach);
        if matches!(element, Element::Base(_)) {
            return of_scale(signs);
        }
        let zero = signs & Signs::ZERO;
        let mut cases = of_scale(zero)?;
        for (side, wanted) in [(Signs::POSITIVE, signs), (Signs::NEGATIVE, signs.flipped())] {
            cases =
                either(cases, || both(of_scale(side)?, || self.root_cases(&rest, wanted, reach)))?;
        }
        Ok(cases)
    }

    /// The same for an element a + b√d without denominators.
    fn root_cases(&self, element: &Element, signs: Signs, reach: Reach) -> Result<Cases, Fault> {
        let Element::Ext(_, parts) = element else { return self.cases(element, signs, reach) };
        let a = |signs| self.cases(&parts.0, signs, reach);
        let b = |signs| self.cases(&parts.1, signs, reach);
        let norm = |signs| self.cases(&element.norm(self.budget())?, signs, reach);
        let (positive, negative) = (Signs::POSITIVE, Signs::NEGATIVE);
        let mut cases = Vec::new();
        for sign in signs.members() {
            let more = if sign != Signs::ZERO {
                let agree = both(a(sign)?, || b(sign | Signs::ZERO))?;
                let a_wins = || both(both(a(sign)?, || b(sign.flipped()))?, || norm(positive));
                let b_wins = || both(both(b(sign)?, || a(!sign))?, || norm(negative));
                either(either(agree, a_wins)?, b_wins)?
            } else if reach == Reach::Everywhere {
                let opposed = |side: Signs| both(a(side)?, || b(side.flipped()));
                let cancel = either(opposed(Signs::NONNEGATIVE)?, || opposed(Signs::NONPOSITIVE))?;
                both(cancel, || norm(Signs::ZERO))?
            } else {
                Vec::new()
            };
            cases = either(cases, || Ok(more))?;
        }
        Ok(cases)
    }

    fn polynomial_cases(
        &self,
        poly: &MultiPoly,
        signs: Signs,
        reach: Reach,
    ) -> Result<Cases, Fault> {
        if signs == Signs::NONE {
            return Ok(Vec::new());
        }
        let possible = self.polynomial_signs(poly, reach)?;
        Ok(match possible & signs {
            Signs::NONE => Vec::new(),
            _ if signs.contains(possible) => always(),
            _ => vec![vec![Condition::new(poly.clone(), signs)]],
        })
    }

    /// A set that holds every sign that `poly` takes on the region, from those of its factors.
    fn polynomial_signs(&self, poly: &MultiPoly, reach: Reach) -> Result<Signs, Fault> {
        if let Some(sign) = self.sign_of_number(&poly.clone().into()) {
            return Ok(sign);
        }
        let key = (poly.clone(), reach);
        if let Some(&signs) = self.0.known_signs.borrow().get(&key) {
            return Ok(signs);
        }
        let factored = poly.factor(self.budget())?;
        let mut signs = Signs::from(factored.constant.sign());
        if matches!(factored.factors.as_slice(), [(only, 1)] if only == poly) {
            signs = self.signs_of_terms(poly, reach)?;
            if signs.members().count() > 1 {
                signs = signs & self.signs_on_simplex(poly);
            }
            for sign in signs.members().filter(|_| signs.members().count() > 1).collect::<Vec<_>>()
            {
                let attempt =
                    || self.excludes(vec![vec![Condition::new(poly.clone(), sign)]], reach);
                if self.budget().portion(4, attempt) == Ok(true) {
                    signs = signs & !sign;
                }
            }
        } else {
            for (factor, power) in &factored.factors {
                signs = signs.times(self.polynomial_signs(factor, reach)?.power(*power));
            }
        }
        self.0.known_signs.borrow_mut().insert(key, signs);
        Ok(signs)
    }

    /// The signs that a sum can have, given those of its terms. This settles 1 + x² + y² at once.
    fn signs_of_terms(&self, poly: &MultiPoly, reach: Reach) -> Result<Signs, Fault> {
        let any = if reach == Reach::Generic { Signs::NONZERO } else { Signs::ANY };
        if poly.terms().len() == 1 {
            return Ok(any);
        }
        let (mut all, mut strict) = (Signs::NONE, false);
        for (monomial, coefficient) in poly.terms() {
            let mut term = Signs::from(coefficient.sign());
            for (var, &power) in monomial.iter().enumerate().filter(|(_, power)| **power > 0) {
                term = term
                    .times(self.polynomial_signs(&MultiPoly::variable(var), reach)?.power(power));
            }
            (all, strict) = (all | term, strict || is_open(term));
        }
        Ok(match all {
            _ if all.contains(Signs::NONZERO) => any,
            _ if strict => all & Signs::NONZERO,
            _ => all,
        })
    }
}

fn is_open(signs: Signs) -> bool {
    !signs.contains(Signs::ZERO)
}
