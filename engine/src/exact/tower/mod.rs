//! Towers of square roots over rational functions, with assumptions about the symbols.
//!
//! An element stands for a function on the *region*: the points that meet the assumptions.
//! Rationalising a denominator can give it poles that the formula it came from lacks, as
//! 1/(1 + √(1 - r²)) = (1 - √(1 - r²))/r² does at r = 0. What the tower says about signs holds
//! for any continuous function that equals the element away from those poles.

mod element;
mod sign;
mod simplex;
mod sqrt;
mod surd;

pub use surd::Surd;

use super::region::Condition;
use super::{Ball, Budget, Fault, MultiPoly, RationalFunction, Ring, Signs, Var};
use element::{Element, Root};
use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// Gives a ball around a constant at any precision.
type Enclosure = Rc<dyn Fn(u64) -> Result<Ball, Fault>>;

/// A union of intersections of conditions.
type Cases = Vec<Vec<Condition>>;

/// A field of symbols and square roots that grows as it is used, and what is assumed of them.
#[derive(Clone)]
pub struct Tower(Rc<State>);

struct State {
    budget: Rc<Budget>,
    /// One entry a variable: `None` for a symbol.
    variables: RefCell<Vec<Option<Enclosure>>>,
    roots: RefCell<Vec<Rc<Root>>>,
    region: RefCell<Cases>,
    /// Whether the region is known to lie in the closure of its interior, so that what holds on
    /// a dense part of the interior holds everywhere by continuity.
    regular: Cell<bool>,
    /// Denominators met in choosing the branch of a root. Where one vanishes, only continuity
    /// shows that the choice is right.
    branch_poles: RefCell<BTreeSet<MultiPoly>>,
    known_signs: RefCell<BTreeMap<(MultiPoly, sign::Reach), Signs>>,
}

impl Default for Tower {
    fn default() -> Self {
        Self::new(Rc::default())
    }
}

impl PartialEq for Tower {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Tower {
    /// The rational numbers, with all work in the tower paid for from `budget`.
    pub fn new(budget: Rc<Budget>) -> Self {
        Self(Rc::new(State {
            budget,
            variables: RefCell::default(),
            roots: RefCell::default(),
            region: RefCell::new(vec![Vec::new()]),
            regular: Cell::new(true),
            branch_poles: RefCell::default(),
            known_signs: RefCell::default(),
        }))
    }

    /// What pays for the work.
    pub fn budget(&self) -> &Rc<Budget> {
        &self.0.budget
    }

    /// Whether the region is known to lie in the closure of its interior.
    pub(crate) fn is_regular_region(&self) -> bool {
        self.0.regular.get()
    }

    fn wrap(&self, element: Element) -> Surd {
        Surd { element: Ok(element), tower: Some(self.clone()) }
    }

    fn unwrap<'a>(&self, value: &'a Surd) -> Result<&'a Element, Fault> {
        match &value.tower {
            Some(tower) if tower != self => Err(Fault::DifferentTowers),
            _ => value.element(),
        }
    }

    /// A rational function of this tower's variables.
    pub fn embed(&self, value: impl Into<RationalFunction>) -> Surd {
        self.wrap(value.into().into())
    }

    fn variable(&self, enclosure: Option<Enclosure>) -> Surd {
        let mut variables = self.0.variables.borrow_mut();
        variables.push(enclosure);
        self.embed(MultiPoly::variable(variables.len() - 1))
    }

    /// A new real symbol. Variables are numbered from 0 in the order that they are made.
    pub fn symbol(&self) -> Surd {
        self.variable(None)
    }

    /// A new variable for a number known only through balls, such as π. Identities that treat
    /// it as a symbol are found; relations that are special to its value are not.
    pub fn constant(
        &self,
        enclose: impl Fn(u64) -> Result<Ball, Fault> + 'static,
    ) -> Result<Surd, Fault> {
        let first =
            [64, 512, 4096].into_iter().map(&enclose).find(|b| !matches!(b, Err(Fault::Undecided)));
        let ball = first.ok_or(Fault::Undecided)??;
        let slack = if ball.is_zero() { Ball::int(1) } else { ball.largest() };
        let (low, high) =
            ball.widened(&slack.times_power_of_two(-40)).with_precision(48).bounds()?;
        let value = self.variable(Some(Rc::new(enclose)));
        for (bound, signs) in [(low, Signs::POSITIVE), (high, Signs::NEGATIVE)] {
            // The bounds only help proofs, so running out of work here is no failure.
            self.assume_bound(&value - Surd::from(&bound), signs).ok();
        }
        Ok(value)
    }

    fn assume_bound(&self, offset: Surd, signs: Signs) -> Result<(), Fault> {
        self.restrict(vec![vec![Condition::new(offset.norm()?.numer().clone(), signs)]], true)
    }

    fn are_constants(&self, variables: &BTreeSet<Var>) -> bool {
        let all = self.0.variables.borrow();
        variables.iter().all(|&var| matches!(all.get(var), Some(Some(_))))
    }

    fn enclose(&self, element: &Element, bits: u64) -> Result<Ball, Fault> {
        let mut balls = BTreeMap::new();
        for var in element.variables() {
            let enclosure = self.0.variables.borrow().get(var).cloned().flatten();
            balls.insert(var, enclosure.ok_or(Fault::Undecided)?(bits)?);
        }
        element.enclose(&|var| balls[&var].clone(), bits)
    }
}
