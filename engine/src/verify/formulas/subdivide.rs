//! Proofs of inequalities by subdivision.
//!
//! A box is done with once an enclosure of the claim holds on it, or one of an assumption fails. In
//! one symbol, derivatives settle a stretch at whose end the sides touch: a function that rises
//! from zero is positive.

use super::bounds::Side;
use super::proof::Attempt;
use crate::analysis::points::{self, Point, Truth};
use crate::error::Result;
use crate::exact::{Ball, Budget, Interval, Ring, Signs};
use crate::syntax::{Expr, Function, Guards, Kind, Relation, Scope, small_fraction};
use std::collections::VecDeque;
use std::rc::Rc;

/// How often one symbol's range may be cut, and how far out an unbounded one.
const MAX_DEPTH: usize = 80;
const MAX_BITS: u64 = 400;

/// The highest derivative that is looked at, and its greatest size.
const MAX_ORDER: usize = 10;
const MAX_SIZE: u64 = 1500;

/// What enclosing a node costs, and a function's value, in units of [`Budget`].
const NODE: u64 = 3000;
const FUNCTION: u64 = 100_000;

pub struct Subdivision<'a> {
    gap: Expr,
    wanted: Signs,
    symbols: &'a [String],
    assumptions: &'a [Relation],
    budget: &'a Rc<Budget>,
    /// Signs that symbols, divisors and radicands are proved to have under the assumptions.
    known: Vec<(Expr, Signs)>,
    /// In one symbol, the gap and its derivatives.
    derivatives: Vec<Expr>,
}

impl<'a> Subdivision<'a> {
    pub fn new(
        relation: &Relation,
        symbols: &'a [String],
        assumptions: &'a [Relation],
        budget: &'a Rc<Budget>,
    ) -> Result<Self> {
        let gap = relation.difference();
        let next = |f: &Expr| {
            let [symbol] = symbols else { return None };
            (f.size() <= MAX_SIZE)
                .then(|| f.derivative(symbol).ok())?
                .filter(|f| f.size() <= MAX_SIZE)
        };
        let derivatives =
            std::iter::successors(Some(gap.clone()), next).take(MAX_ORDER + 1).collect();
        let mut critical: Vec<_> = symbols.iter().map(|name| Expr::symbol(name)).collect();
        gather(&gap, &mut critical);
        let known = critical.into_iter().take(40).filter_map(|part| {
            let signs = budget.portion(40, || proved_signs(&part, assumptions, budget))?;
            Some((part, signs))
        });
        let (wanted, known) = (relation.signs()?, known.collect());
        Ok(Self { gap, wanted, symbols, assumptions, budget, known, derivatives })
    }

    pub fn prove(&self) -> Result<Attempt> {
        let whole: Vec<_> = self.symbols.iter().map(|s| Side::of(s, self.assumptions)).collect();
        let (mut boxes, mut suspects) = (VecDeque::from([(whole, 0)]), Vec::new());
        while let Some((sides, depth)) = boxes.pop_front() {
            let Ok(signs) = self.signs_on(&sides, &mut suspects) else { break };
            if self.wanted.contains(signs) {
                if boxes.is_empty() && suspects.is_empty() {
                    return Ok(Attempt::Proved(Vec::new()));
                }
                continue;
            }
            let Some(middle) = sides.iter().map(Side::middle).collect::<Option<Vec<_>>>() else {
                break;
            };
            let point: Point =
                self.symbols.iter().cloned().zip(middle.iter().cloned().map(Expr::from)).collect();
            let at = |x: &Expr| Side { low: Some(x.clone()), high: Some(x.clone()) }.interval();
            let centre: Vec<_> = point.iter().map(|(_, x)| at(x)).collect();
            let Ok(there) = self.enclose(&self.gap, &centre, &[]) else { break };
            let fails = there.is_none_or(|gap| gap.signs() & self.wanted == Signs::NONE);
            let k = depth % sides.len();
            let spent = depth >= MAX_DEPTH * sides.len() || middle[k].numer().bits() > MAX_BITS;
            if spent || fails && points::admits(self.assumptions, &point, self.budget) {
                suspects.push(point);
            }
            if !suspects.is_empty() {
                break;
            }
            let (mut lower, mut upper) = (sides.clone(), sides);
            (lower[k].high, upper[k].low) =
                (Some(middle[k].clone().into()), Some(middle[k].clone().into()));
            boxes.extend([(lower, depth + 1), (upper, depth + 1)]);
        }
        Ok(Attempt::Open(suspects))
    }

    /// The signs that the gap may have where a box meets the assumptions; any if it may be undefined.
    fn signs_on(&self, sides: &[Side], suspects: &mut Vec<Point>) -> Result<Signs> {
        let ranges: Vec<_> = sides.iter().map(Side::interval).collect();
        for assumption in self.assumptions {
            let gap = self.enclose(&assumption.difference(), &ranges, &[])?;
            if gap.map_or(Signs::ANY, |gap| gap.signs()) & assumption.signs()? == Signs::NONE {
                return Ok(Signs::NONE);
            }
        }
        let signs =
            self.enclose(&self.gap, &ranges, &self.known)?.map_or(Signs::ANY, |gap| gap.signs());
        let [side] = sides else { return Ok(signs) };
        if self.wanted.contains(signs) || !self.wanted.contains(self.within(0, side)?) {
            return Ok(signs);
        }
        for end in side.low.iter().chain(&side.high) {
            let point = vec![(self.symbols[0].clone(), end.clone())];
            let excludes = |r| points::truth(r, &point, self.budget) == Ok(Truth::Fails);
            if !self.wanted.contains(self.at(0, end)?) && !self.assumptions.iter().any(excludes) {
                suspects.push(point);
                return Ok(Signs::ANY);
            }
        }
        Ok(self.wanted)
    }

    /// The signs that a derivative may have strictly between the ends.
    fn within(&self, order: usize, side: &Side) -> Result<Signs> {
        let enclosed =
            self.derivatives.get(order).map(|f| self.enclose(f, &[side.interval()], &[]));
        let Some(range) = enclosed.transpose()?.flatten() else { return Ok(Signs::ANY) };
        let mut signs = range.signs();
        if signs.members().count() == 1 {
            return Ok(signs);
        }
        let ends = [&side.low, &side.high]
            .map(|end| end.as_ref().map_or(Ok(Signs::ANY), |x| self.at(order, x)));
        let [low, high] = ends;
        let (low, high) = (low?, high?);
        // Nothing is gained where it changes sign.
        if low.times(high) == Signs::NEGATIVE {
            return Ok(signs);
        }
        let slope = self.within(order + 1, side)?;
        for (end, change) in [(low, slope), (high, slope.flipped())] {
            if !(end | change).contains(Signs::NONZERO) {
                let strict = !(end & change).contains(Signs::ZERO);
                signs = signs & (end | change) & if strict { Signs::NONZERO } else { Signs::ANY };
            }
        }
        Ok(signs)
    }

    /// The sign of a derivative at a point.
    fn at(&self, order: usize, x: &Expr) -> Result<Signs> {
        let (f, point) =
            (&self.derivatives[order], Side { low: Some(x.clone()), high: Some(x.clone()) });
        let signs =
            self.enclose(f, &[point.interval()], &[])?.map_or(Signs::ANY, |value| value.signs());
        if signs.members().count() == 1 {
            return Ok(signs);
        }
        self.budget.spend(20 * FUNCTION)?;
        let zero = Relation::new(f.clone(), Signs::ZERO, Expr::int(0));
        let truth = points::truth(&zero, &vec![(self.symbols[0].clone(), x.clone())], self.budget)?;
        Ok(if truth == Truth::Holds { Signs::ZERO } else { signs })
    }

    /// The values of an expression on a box, if it is defined on all of it. With `known`, only the
    /// points count that meet the assumptions.
    fn enclose(
        &self,
        expr: &Expr,
        ranges: &[Interval],
        known: &[(Expr, Signs)],
    ) -> Result<Option<Interval>> {
        self.budget.spend(cost(expr))?;
        Ok(Enclosure { symbols: self.symbols, ranges, known }.of(expr))
    }
}

fn cost(expr: &Expr) -> u64 {
    let own = match expr.kind() {
        Kind::Apply(..) => FUNCTION,
        Kind::Power(_, exponent) if exponent.to_rational().is_none_or(|e| e.to_int().is_none()) => {
            FUNCTION
        }
        _ => NODE,
    };
    own + expr.children().into_iter().map(cost).sum::<u64>()
}

/// Adds the parts whose sign decides whether `expr` is defined.
fn gather(expr: &Expr, critical: &mut Vec<Expr>) {
    let part = match expr.kind() {
        Kind::Quotient(_, x) | Kind::Apply(Function::Sqrt | Function::Ln, x) => Some(x),
        Kind::Power(x, e)
            if e.to_rational().is_none_or(|e| e.to_int().is_none() || e.sign().is_lt()) =>
        {
            Some(x)
        }
        _ => None,
    };
    critical.extend(part.filter(|x| !x.symbols().is_empty() && !critical.contains(x)).cloned());
    expr.children().into_iter().for_each(|child| gather(child, critical));
}

fn proved_signs(part: &Expr, assumptions: &[Relation], budget: &Rc<Budget>) -> Option<Signs> {
    let scope = Scope::new(budget.clone());
    assumptions.iter().try_for_each(|relation| scope.assume(relation)).ok()?;
    let value = scope.value(part, Guards::Require).ok()?;
    [Signs::POSITIVE, Signs::NEGATIVE, Signs::NONNEGATIVE, Signs::NONZERO]
        .into_iter()
        .find(|&signs| scope.tower.proves(&value, signs) == Ok(true))
}

struct Enclosure<'a> {
    symbols: &'a [String],
    ranges: &'a [Interval],
    known: &'a [(Expr, Signs)],
}

impl Enclosure<'_> {
    fn of(&self, expr: &Expr) -> Option<Interval> {
        let int = |n| Interval::from(Ball::int(n));
        let range = match expr.kind() {
            Kind::Symbol(name) => self.ranges[self.symbols.iter().position(|s| s == name)?].clone(),
            Kind::Negative(x) => self.of(x)?.negated(),
            Kind::Sum(all) => all.iter().try_fold(int(0), |sum, x| Some(sum.plus(&self.of(x)?)))?,
            Kind::Product(all) => {
                all.iter().try_fold(int(1), |p, x| Some(p.times(&self.of(x)?)))?
            }
            Kind::Quotient(a, b) => self.of(a)?.times(&self.of(b)?.inverse()?),
            Kind::Max(a, b) => self.of(a)?.max(&self.of(b)?),
            Kind::Power(base, exponent) => {
                match exponent.to_rational().as_ref().and_then(small_fraction) {
                    Some((p, q)) => {
                        let base = self.of(base)?;
                        let power = if q == 1 { base } else { base.root(q)? }
                            .power(p.unsigned_abs() as u32);
                        if p < 0 { power.inverse()? } else { power }
                    }
                    None => self.of(base)?.ln()?.times(&self.of(exponent)?).exp(),
                }
            }
            Kind::Apply(function, x) => apply(*function, &self.of(x)?)?,
            _ => expr.enclose(Interval::BITS).ok()?.into(),
        };
        let known = self.known.iter().find(|known| known.0 == *expr);
        Some(known.map_or(range.clone(), |known| range.within(known.1)))
    }
}

fn apply(function: Function, x: &Interval) -> Option<Interval> {
    let int = |n| Interval::from(Ball::int(n));
    Some(match function {
        Function::Sqrt => x.root(2)?,
        Function::Abs => x.abs(),
        Function::Exp => x.exp(),
        Function::Ln => x.ln()?,
        Function::Atan => x.atan(),
        Function::Asin => x.asin()?,
        Function::Acos => Interval::from(Ball::pi(Interval::BITS).times_power_of_two(-1))
            .plus(&x.asin()?.negated()),
        Function::Sinh => x.sinh(),
        Function::Cosh => x.sinh().power(2).plus(&int(1)).root(2)?,
        Function::Tanh => {
            let shortfall = x.plus(x).exp().plus(&int(1)).inverse()?.times(&int(-2));
            int(1).plus(&shortfall).within(x.signs())
        }
        Function::Sin | Function::Cos | Function::Tan => match (function, x.sin_cos()) {
            (Function::Sin, [sin, _]) => sin,
            (Function::Cos, [_, cos]) => cos,
            (_, [sin, cos]) => sin.times(&cos.inverse()?),
        },
    })
}
