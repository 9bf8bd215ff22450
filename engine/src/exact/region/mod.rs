//! Whether some real point meets a list of sign conditions on polynomials.
//!
//! For strict conditions the answer is complete (`cells`). Equations are solved for a variable,
//! crossed, or eliminated (`equations`), and may leave the answer unknown.

mod cells;
mod equations;
mod signs;

pub use signs::Signs;

use super::{Budget, Fault, MultiPoly, Rational, Ring, Var};
use std::collections::BTreeMap;

/// Values of variables. One that is missing is zero.
pub type Point = BTreeMap<Var, Rational>;

fn coordinates(point: &Point) -> impl Fn(Var) -> Rational {
    |var| point.get(&var).cloned().unwrap_or_else(|| Rational::int(0))
}

/// "The sign of `poly` is one of `signs`."
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Condition {
    pub poly: MultiPoly,
    pub signs: Signs,
}

impl Condition {
    pub fn new(poly: MultiPoly, signs: Signs) -> Self {
        Self { poly, signs }
    }

    fn holds_at(&self, point: &Point) -> bool {
        self.signs.contains(self.poly.sign_at(&coordinates(point)).into())
    }

    /// Whether the condition admits zero and something else.
    pub fn is_weak(&self) -> bool {
        self.signs.contains(Signs::ZERO) && self.signs != Signs::ZERO
    }
}

/// The outcome of a search for a point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Search {
    /// There is none.
    Empty,
    /// Here is one.
    Found(Point),
    /// There is one, but no rational one is at hand.
    Exists,
    /// The means ran out.
    Unknown,
}

impl Search {
    /// The outcome for a union of this set and the one that `other` searches.
    pub fn or(self, other: impl FnOnce() -> Result<Self, Fault>) -> Result<Self, Fault> {
        if matches!(self, Self::Found(_)) {
            return Ok(self);
        }
        Ok(match (self, other()?) {
            (_, found @ Self::Found(_)) => found,
            (Self::Exists, _) | (_, Self::Exists) => Self::Exists,
            (Self::Empty, Self::Empty) => Self::Empty,
            _ => Self::Unknown,
        })
    }
}

/// The same conditions with each polynomial primitive and stated once, or `None` if they
/// plainly contradict each other.
pub fn tidy(conditions: impl IntoIterator<Item = Condition>) -> Option<Vec<Condition>> {
    let mut merged: BTreeMap<MultiPoly, Signs> = BTreeMap::new();
    for Condition { poly, signs } in conditions {
        let (content, primitive) = poly.primitive();
        if primitive.is_constant() {
            signs.contains(content.sign().into()).then_some(())?;
            continue;
        }
        let known = merged.entry(primitive).or_insert(Signs::ANY);
        *known = *known & signs.times(content.sign().into());
        (*known != Signs::NONE).then_some(())?;
    }
    merged.retain(|_, signs| *signs != Signs::ANY);
    Some(merged.into_iter().map(|(poly, signs)| Condition { poly, signs }).collect())
}

/// Searches only where no polynomial vanishes, which misses nothing but a nowhere dense set.
pub fn search_generic(conditions: Vec<Condition>, budget: &Budget) -> Result<Search, Fault> {
    let strict = tidy(conditions).and_then(|all| {
        tidy(all.into_iter().map(|c| Condition::new(c.poly, c.signs & Signs::NONZERO)))
    });
    let Some(strict) = strict else { return Ok(Search::Empty) };
    Ok(cells::find(&strict, None, budget)?.map_or(Search::Empty, Search::Found))
}

/// Searches everywhere.
pub fn search(conditions: Vec<Condition>, budget: &Budget) -> Result<Search, Fault> {
    equations::search(conditions, &[], 0, budget)
}
