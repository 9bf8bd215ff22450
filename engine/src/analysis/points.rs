//! Relations at single points, and sample points that meet assumptions.

use crate::error::{ErrorKind, Result};
use crate::exact::{Budget, Fault, Rational, Ring, Signs, Surd};
use crate::syntax::{Expr, Guards, Kind, Relation, Scope, algebraic};
use std::rc::Rc;

/// A value for each symbol.
pub type Point = Vec<(String, Expr)>;

/// What is known of a relation between numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Truth {
    Holds,
    Fails,
    /// The sides agree to hundreds of digits, and nothing shows that they are equal.
    Close,
    /// Whether the left side is defined, and whether the right is; not both.
    Undefined(bool, bool),
    Unknown,
}

/// `x = 1/2, y = 3`.
pub fn describe(point: &Point) -> String {
    point.iter().map(|(name, value)| format!("{name} = {value}")).collect::<Vec<_>>().join(", ")
}

/// Decides a relation at a point: by balls, and exactly where they touch.
pub fn truth(relation: &Relation, point: &Point, budget: &Rc<Budget>) -> Result<Truth> {
    let (signs, relation) = (relation.signs()?, relation.map(|side| side.substitute(point))?);
    let verdict = |holds| if holds { Truth::Holds } else { Truth::Fails };
    let by_balls = |bits| match [&relation.left, &relation.right].map(|side| side.enclose(bits)) {
        [Ok(left), Ok(right)] => {
            let (gap, scale) = (&left - &right, left.magnitude().max(right.magnitude()).min(0));
            match gap.sign() {
                Some(sign) => verdict(signs.contains(sign.into())),
                None if gap.magnitude() < scale.max(-400) - 400 => Truth::Close,
                None => Truth::Unknown,
            }
        }
        sides if sides.iter().all(|s| !matches!(s, Err(Fault::Undecided | Fault::TooLarge))) => {
            Truth::Undefined(sides[0].is_ok(), sides[1].is_ok())
        }
        _ => Truth::Unknown,
    };
    let quick = by_balls(128);
    if !matches!(quick, Truth::Close | Truth::Unknown) {
        return Ok(quick);
    }
    // The tower knows nothing of a polynomial's root but its digits.
    let gap = relation.difference();
    let has_root = gap.contains(&|part| matches!(part.kind(), Kind::Certified(_)));
    if let Some(truth) = has_root.then(|| algebraically(&relation, signs, budget)).flatten() {
        return Ok(truth);
    }
    let scope = Scope::new(budget.clone());
    let exact = [&relation.left, &relation.right].map(|side| scope.value(side, Guards::Require));
    let defined = |side: &Result<Surd>| match side {
        Err(error) if error.kind() != ErrorKind::Undefined => None,
        _ => Some(side.is_ok()),
    };
    match (&exact, defined(&exact[0]).zip(defined(&exact[1]))) {
        ([Ok(left), Ok(right)], _) => {
            let gap = left - right;
            if gap.variables().is_empty() {
                let shown = |signs: Signs| scope.tower.proves(&gap, signs) == Ok(true);
                if let Some(holds) =
                    [true, false].into_iter().find(|&h| shown(if h { signs } else { !signs }))
                {
                    return Ok(verdict(holds));
                }
            }
        }
        (_, Some((left, right))) => return Ok(Truth::Undefined(left, right)),
        _ => {}
    }
    let known = (!has_root).then(|| algebraically(&relation, signs, budget)).flatten();
    Ok(known.unwrap_or_else(|| by_balls(1200)))
}

/// Decides a relation between algebraic numbers.
fn algebraically(relation: &Relation, signs: Signs, budget: &Budget) -> Option<Truth> {
    let gap = relation.difference();
    (gap.symbols().is_empty() && algebraic::is_algebraic(&gap)).then_some(())?;
    let defined = |side: &Expr| match algebraic::sign(side, budget) {
        Ok(_) => Some(true),
        Err(error) => (error.kind() == ErrorKind::Undefined).then_some(false),
    };
    match algebraic::sign(&gap, budget) {
        Ok(sign) => Some(if signs.contains(sign.into()) { Truth::Holds } else { Truth::Fails }),
        Err(error) if error.kind() == ErrorKind::Undefined => {
            Some(Truth::Undefined(defined(&relation.left)?, defined(&relation.right)?))
        }
        Err(_) => None,
    }
}

/// Whether every assumption is shown to hold at the point.
pub fn admits(assumptions: &[Relation], point: &Point, budget: &Rc<Budget>) -> bool {
    assumptions.iter().all(|relation| truth(relation, point, budget) == Ok(Truth::Holds))
}

/// Values that make simple witnesses, and then some that are large or small.
#[rustfmt::skip]
const SIMPLE: [(i64, i64); 24] = [
    (1, 2), (2, 1), (3, 5), (4, 5), (1, 3), (3, 1), (-1, 1), (1, 1), (0, 1), (-1, 2), (-2, 1), (9, 10),
    (1, 10), (5, 1), (3, 2), (-3, 1), (10, 1), (-10, 1), (100, 1), (-100, 1), (1, 1000), (-1, 1000),
    (100_000, 1), (-100_000, 1),
];

/// The same endless sequence of numbers on every machine.
struct Stream(u64);

impl Stream {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0 * 48_271 % 0x7fff_ffff;
        (self.0 % bound as u64) as usize
    }

    fn simple(&mut self, among: usize) -> Rational {
        let (num, den) = SIMPLE[self.below(among.min(SIMPLE.len()))];
        Rational::new(num, den).unwrap_or_else(|_| Rational::int(0))
    }
}

/// Distinct points that meet the assumptions: simple ones first, then a walk from `seed` that
/// presses against the edges of the region.
pub fn samples<'a>(
    symbols: &'a [String],
    assumptions: &'a [Relation],
    seed: Option<Point>,
    budget: &'a Rc<Budget>,
) -> impl Iterator<Item = Point> + 'a {
    let named = |values: &[Rational]| -> Point {
        symbols.iter().cloned().zip(values.iter().cloned().map(Expr::from)).collect()
    };
    let inside = move |values: &[Rational]| admits(assumptions, &named(values), budget);
    let seed = seed.unwrap_or_default();
    let from_seed =
        |name: &String| seed.iter().find(|v| v.0 == *name).and_then(|v| v.1.to_rational());
    let mut current: Vec<_> =
        symbols.iter().map(|s| from_seed(s).unwrap_or_else(|| Rational::int(1))).collect();
    let (mut stream, mut seen) = (Stream(1), Vec::new());
    (0..if symbols.is_empty() { 1 } else { 500 }).filter_map(move |round| {
        let mut next = current.clone();
        if round < 120 {
            next.iter_mut().for_each(|value| *value = stream.simple(2 + round / 4));
        } else if round > 120 {
            let k = stream.below(symbols.len());
            let mut outside =
                stream.simple(SIMPLE.len()) + Rational::new(stream.below(97), 97).ok()?;
            next[k] = outside.clone();
            for _ in 0..if inside(&next) { 0 } else { 2 + 6 * stream.below(5) } {
                let margin = (&outside - &current[k]).abs() * Rational::new(1, 8).ok()?;
                let middle = outside.midpoint(&current[k]);
                next[k] = Rational::simplest_between(&(&middle - &margin), &(middle + margin));
                if inside(&next) { current = next.clone() } else { outside = next[k].clone() }
            }
        }
        if inside(&next) {
            current = next;
        } else if round <= 120 || !inside(&current) {
            return None;
        }
        (!seen.contains(&current)).then(|| seen.push(current.clone())).map(|()| named(&current))
    })
}

/// A point that the tower finds in the region of `scope`. It may have been made for a wider
/// region than the assumptions describe.
pub fn seed(scope: &Scope) -> Option<Point> {
    let search =
        scope.tower.budget().portion(4, || scope.tower.find(&Surd::int(1), Signs::POSITIVE));
    scope.symbols_at(&search.ok()?)
}
