//! Arithmetic in K₀ ⊂ K₁ ⊂ …, where K₀ is the rational functions and Kᵢ₊₁ = Kᵢ(√dᵢ).
//!
//! No dᵢ is a square in Kᵢ, so each element is a + b√dᵢ in exactly one way, and it is zero only
//! if it is written as zero.

use crate::exact::{Ball, Budget, Fault, Field, MultiPoly, Rational, RationalFunction, Ring, Var};
use std::collections::BTreeSet;
use std::rc::Rc;

/// The square root that makes level `index + 1` of a tower.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Root {
    pub index: usize,
    /// It has no denominators, and is not negative wherever the assumptions hold.
    pub radicand: Element,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Element {
    Base(Rc<RationalFunction>),
    /// `a + b · root`, where `b` is not zero and both lie below `root`.
    Ext(Rc<Root>, Rc<(Element, Element)>),
}

impl From<RationalFunction> for Element {
    fn from(value: RationalFunction) -> Self {
        Self::Base(Rc::new(value))
    }
}

impl From<MultiPoly> for Element {
    fn from(value: MultiPoly) -> Self {
        RationalFunction::from(value).into()
    }
}

impl Element {
    pub fn int(n: i64) -> Self {
        MultiPoly::int(n).into()
    }

    pub fn join(root: &Rc<Root>, a: Self, b: Self) -> Self {
        if b.is_zero() { a } else { Self::Ext(root.clone(), Rc::new((a, b))) }
    }

    /// `(a, b)` with `self = a + b · root`, for a root at or above this element's.
    pub fn split(&self, root: &Root) -> (Self, Self) {
        match self {
            Self::Ext(own, parts) if own.index == root.index => (**parts).clone(),
            _ => (self.clone(), Self::int(0)),
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Base(value) if value.is_zero())
    }

    fn root(&self) -> Option<&Rc<Root>> {
        if let Self::Ext(root, _) = self { Some(root) } else { None }
    }

    fn level(&self) -> usize {
        self.root().map_or(0, |root| root.index + 1)
    }

    pub fn to_rational(&self) -> Option<Rational> {
        if let Self::Base(value) = self { value.to_rational() } else { None }
    }

    /// The element as a sum of coefficients times products of distinct roots.
    pub fn terms(&self) -> Vec<(&RationalFunction, Vec<&Rc<Root>>)> {
        match self {
            Self::Base(value) if value.is_zero() => Vec::new(),
            Self::Base(value) => vec![(value, Vec::new())],
            Self::Ext(root, parts) => {
                let mut with_root = parts.1.terms();
                with_root.iter_mut().for_each(|(_, roots)| roots.push(root));
                [parts.0.terms(), with_root].concat()
            }
        }
    }

    pub fn variables(&self) -> BTreeSet<Var> {
        match self {
            Self::Base(value) => value.variables(),
            Self::Ext(root, parts) => {
                [&root.radicand, &parts.0, &parts.1].into_iter().flat_map(Self::variables).collect()
            }
        }
    }

    /// How deeply square roots are nested.
    pub fn nesting(&self) -> usize {
        match self {
            Self::Base(_) => 0,
            Self::Ext(root, parts) => {
                (root.radicand.nesting() + 1).max(parts.0.nesting()).max(parts.1.nesting())
            }
        }
    }

    pub fn negated(&self) -> Self {
        match self {
            Self::Base(value) => value.negated().into(),
            Self::Ext(root, parts) => Self::join(root, parts.0.negated(), parts.1.negated()),
        }
    }

    pub fn plus(&self, other: &Self, budget: &Budget) -> Result<Self, Fault> {
        match (self, other) {
            _ if other.is_zero() => Ok(self.clone()),
            _ if self.is_zero() => Ok(other.clone()),
            (Self::Base(x), Self::Base(y)) => Ok(x.plus(y, budget)?.into()),
            (Self::Ext(root, x), _) if self.level() >= other.level() => {
                let (a, b) = other.split(root);
                Ok(Self::join(root, x.0.plus(&a, budget)?, x.1.plus(&b, budget)?))
            }
            _ => other.plus(self, budget),
        }
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self, Fault> {
        match (self, other) {
            _ if self.is_zero() || other.is_zero() => Ok(Self::int(0)),
            (Self::Base(x), Self::Base(y)) => Ok(x.times(y, budget)?.into()),
            (Self::Ext(root, x), _) if self.level() >= other.level() => {
                let ((a, b), (c, d)) = (&**x, other.split(root));
                let square = b.times(&d, budget)?.times(&root.radicand, budget)?;
                let cross = a.times(&d, budget)?.plus(&b.times(&c, budget)?, budget)?;
                Ok(Self::join(root, a.times(&c, budget)?.plus(&square, budget)?, cross))
            }
            _ => other.times(self, budget),
        }
    }

    /// `a - b · root`.
    pub fn conjugate(&self) -> Self {
        match self {
            Self::Base(_) => self.clone(),
            Self::Ext(root, parts) => Self::join(root, parts.0.clone(), parts.1.negated()),
        }
    }

    /// `a² - b² d`, which lies one level down, for an element above the base.
    pub fn norm(&self, budget: &Budget) -> Result<Self, Fault> {
        let Self::Ext(root, parts) = self else { return Ok(self.clone()) };
        let right = parts.1.times(&parts.1, budget)?.times(&root.radicand, budget)?;
        parts.0.times(&parts.0, budget)?.plus(&right.negated(), budget)
    }

    pub fn inverse(&self, budget: &Budget) -> Result<Self, Fault> {
        match self {
            Self::Base(value) => Ok(value.inverse()?.into()),
            Self::Ext(..) => self.conjugate().times(&self.norm(budget)?.inverse(budget)?, budget),
        }
    }

    pub fn over(&self, divisor: &Self, budget: &Budget) -> Result<Self, Fault> {
        self.times(&divisor.inverse(budget)?, budget)
    }

    /// `(c, n)` with `self = c · n`, where the coefficients of `n` are coprime polynomials.
    pub fn primitive(&self, budget: &Budget) -> Result<(RationalFunction, Self), Fault> {
        if let Self::Base(value) = self {
            return Ok(((**value).clone(), Self::int(1)));
        }
        let content = RationalFunction::content(self.terms().iter().map(|term| term.0), budget)?;
        let rest = self.times(&content.inverse()?.into(), budget)?;
        Ok((content, rest))
    }

    /// A ball around the value, given balls for the variables.
    pub fn enclose(&self, value: &impl Fn(Var) -> Ball, bits: u64) -> Result<Ball, Fault> {
        match self {
            Self::Base(f) => {
                let num = f.numer().evaluate(value).with_precision(bits);
                num.over(&f.denom().evaluate(value))
            }
            Self::Ext(root, parts) => {
                let root = root.radicand.enclose(value, bits)?.sqrt()?;
                Ok(parts.0.enclose(value, bits)? + parts.1.enclose(value, bits)? * root)
            }
        }
    }

    /// An element of the tower made by `roots` whose square is this one, if there is one.
    ///
    /// If (u + v√d)² = a + b√d, then the norm a² - b²d is the square of u² - v²d, and
    /// 2u² is a plus that.
    pub fn sqrt_within(&self, roots: &[Rc<Root>], budget: &Budget) -> Result<Option<Self>, Fault> {
        let Some((root, below)) = roots.split_last() else {
            let Self::Base(value) = self else { return Ok(None) };
            return Ok(value.exact_sqrt(budget)?.map(Self::from));
        };
        let (a, b) = self.split(root);
        if b.is_zero() {
            if let Some(u) = a.sqrt_within(below, budget)? {
                return Ok(Some(u));
            }
            let v = a.over(&root.radicand, budget)?.sqrt_within(below, budget)?;
            return Ok(v.map(|v| Self::join(root, Self::int(0), v)));
        }
        let Some(n) = self.norm(budget)?.sqrt_within(below, budget)? else { return Ok(None) };
        for n in [n.negated(), n] {
            let square = a.plus(&n, budget)?.over(&Self::int(2), budget)?;
            if let Some(u) = square.sqrt_within(below, budget)? {
                let v = b.over(&u.plus(&u, budget)?, budget)?;
                return Ok(Some(Self::join(root, u, v)));
            }
        }
        Ok(None)
    }
}
