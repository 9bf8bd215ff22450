//! A claim for each value of its integers.
//!
//! Over a stated range, every value is judged, and the verdict says that it is about those alone.
//! A symbol that needs a value and has no range gets a few, which can refute but never prove.

use super::binding::{Binder, bind, is_free};
use super::bounds::Side;
use super::judge;
use super::lower::{Lowering, Met, Wanted};
use crate::analysis::Doubt;
use crate::analysis::points::{self, Point, Truth, describe};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Budget, Rational, Signs};
use crate::syntax::notation::Range;
use crate::syntax::{Expr, Kind, Relation, Scope};
use crate::verify::Verdict;
use crate::verify::report::Ruling;
use std::rc::Rc;

/// The most instances of one claim.
const MAX_INSTANCES: usize = 2000;

/// How many values are tried for a symbol with no range: for the first, and for any other.
const TRIALS: [usize; 2] = [12, 5];

/// The most notes on single instances that a verdict shows.
const MAX_NOTES: usize = 3;

/// Relations whose shorthands are written out, and what is assumed for them.
pub struct Claim {
    pub relations: Vec<Relation>,
    pub assumptions: Vec<Relation>,
    pub ranges: Vec<Range>,
}

/// A claim's plain formulas, once some of its symbols have values.
struct Instance {
    parts: Vec<Relation>,
    /// The ranges of the methods that it names.
    conditions: Vec<Relation>,
}

fn at(relations: &[Relation], point: &Point) -> Result<Vec<Relation>> {
    relations.iter().map(|relation| relation.map(|side| bind(side, point))).collect()
}

/// Whether the relation is between numbers, and does not hold.
fn fails(relation: &Relation, budget: &Rc<Budget>) -> bool {
    relation.difference().symbols().is_empty()
        && matches!(
            points::truth(relation, &Vec::new(), budget),
            Ok(Truth::Fails | Truth::Undefined(..))
        )
}

fn are_contradictory(relations: &[Relation], budget: &Rc<Budget>) -> bool {
    let scope = Scope::new(budget.clone());
    relations.iter().all(|relation| scope.assume(relation).is_ok()) && scope.is_contradictory()
}

/// Whether an assumption may be meant to hold of a symbol that it does not name, as one on `x_k` is
/// of `x_1`.
fn is_covered(name: &str, assumptions: &[Relation]) -> bool {
    let is_numbered = |subscript: &str| subscript.starts_with(|c: char| c.is_ascii_digit());
    let Some((stem, _)) = name.split_once('_').filter(|parts| is_numbered(parts.1)) else {
        return false;
    };
    let is_general = |other: &String| {
        other.split_once('_').is_some_and(|(own, k)| {
            own == stem && !is_numbered(k) && (k.len() == 1 || k.starts_with('('))
        })
    };
    assumptions.iter().any(|relation| relation.difference().symbols().iter().any(is_general))
}

impl Claim {
    pub fn judge(&self, lowering: &mut Lowering) -> Result<Ruling> {
        if self.relations.iter().any(|r| r.difference().contains(&|part| self.ties(part))) {
            let error = Error::input("an assumed equation ties a symbol to a bound variable");
            return Err(error.with_help("define the symbol with `let`"));
        }
        let mut ranges = self.ranges.iter().rev().collect::<Vec<_>>();
        let mut needed: Vec<&Range> = Vec::new();
        ranges.retain(|range| {
            let name = &range.name;
            let bounds = |r: &&Range| {
                r.runs.iter().any(|(a, b)| [a].into_iter().chain(b).any(|x| is_free(x, name)))
            };
            let used = self
                .relations
                .iter()
                .chain(&self.assumptions)
                .any(|r| is_free(&r.difference(), name));
            // A property's formula may have the symbol, though the text does not.
            let hidden = self
                .relations
                .iter()
                .any(|r| r.difference().contains(&|x| matches!(x.kind(), Kind::Property(..))));
            let keep =
                (used || needed.iter().any(bounds) || hidden && self.has_own(name, lowering))
                    && needed.iter().all(|later| later.name != *name);
            needed.extend(keep.then_some(*range));
            keep
        });
        ranges.reverse();
        let cases = ranges
            .iter()
            .try_fold(vec![Vec::new()], |cases, range| spread(cases, range, lowering))?;
        let Some(mut ruling) = self.over(&Vec::new(), cases, 0, lowering)? else {
            let error = Error::input("no value in the range meets the assumptions");
            return Err(error.at(ranges.last().and_then(|range| range.span.clone())));
        };
        if ruling.verdict <= Verdict::Consistent && !ranges.is_empty() {
            let ranges: Vec<_> = ranges.iter().map(|range| range.to_string()).collect();
            ruling.notes.insert(0, format!("only for {}", ranges.join(", ")));
        }
        Ok(match (lowering.resolver.doubt, ruling.verdict) {
            (None, _) => ruling,
            (Some(Doubt::Printed), _) => {
                sampled(ruling, "a property is that of a table to its printed digits".to_owned())
            }
            (_, Verdict::Refuted) => Ruling::new(
                Verdict::Undecided,
                ["it fails for a property that is known only closely, or as a lower bound"
                    .to_owned()],
            ),
            _ => {
                sampled(ruling, "a property is known only closely, or as a lower bound".to_owned())
            }
        })
    }

    /// Whether this binds a variable on which an assumed equation makes another of its symbols depend.
    fn ties(&self, part: &Expr) -> bool {
        let Some(Binder { body, variable, .. }) = Binder::of(part) else { return false };
        self.assumptions.iter().filter(|r| r.signs() == Ok(Signs::ZERO)).any(|equation| {
            let mut names = equation.difference().symbols();
            names.remove(variable) && names.iter().any(|name| is_free(body, name))
        })
    }

    /// Whether a symbol appears once properties are written out, or may for all that is known.
    fn has_own(&self, name: &str, lowering: &mut Lowering) -> bool {
        let instance = self.instance(&Vec::new(), lowering);
        instance
            .map_or(true, |instance| instance.parts.iter().any(|r| r.difference().mentions(name)))
    }

    /// Whether `i` is a free symbol other than as a subscript.
    pub fn has_imaginary_unit(&self) -> bool {
        fn bare(expr: &Expr) -> Result<Expr> {
            match expr.kind() {
                Kind::Call(name, _) if name.ends_with('_') => Ok(Expr::int(0)),
                _ => expr.map_children(bare),
            }
        }
        self.relations.iter().any(|r| bare(&r.difference()).is_ok_and(|x| is_free(&x, "i")))
    }

    /// Whether the claim may hold at a point, by a quick look.
    pub fn may_hold_at(&self, point: &Point, lowering: &mut Lowering) -> bool {
        let budget = lowering.budget();
        let holds = |relation: &Relation| {
            budget.spend(20_000 * relation.difference().size()).is_ok()
                && matches!(
                    budget.portion(20, || points::truth(relation, point, &budget)),
                    Ok(Truth::Holds | Truth::Close | Truth::Unknown)
                )
        };
        let entries =
            |instance: Instance| instance.parts.iter().flat_map(judge::entries).collect::<Vec<_>>();
        self.instance(point, lowering).is_ok_and(|instance| entries(instance).iter().all(holds))
    }

    fn instance(&self, point: &Point, lowering: &mut Lowering) -> Result<Instance> {
        lowering.met = Met::default();
        lowering.resolver.conditions.clear();
        let relations = at(&self.relations, point)?;
        let parts = relations.iter().map(|relation| relation.map(|side| lowering.value(side)));
        let parts = parts.collect::<Result<Vec<_>>>()?;
        Ok(Instance {
            parts: at(&parts, point)?,
            conditions: at(&lowering.resolver.conditions, point)?,
        })
    }

    /// The ruling over `base` extended by each case, or `None` if the assumptions admit none.
    /// `trials` counts the symbols whose values were not asked for.
    fn over(
        &self,
        base: &Point,
        cases: Vec<Point>,
        trials: usize,
        lowering: &mut Lowering,
    ) -> Result<Option<Ruling>> {
        let (mut rulings, mut fault) = (Vec::new(), None);
        for case in cases {
            lowering.next_value();
            let ruling = match self.one(&[base.clone(), case.clone()].concat(), trials, lowering) {
                Ok(Some(ruling)) => ruling,
                Ok(None) => continue,
                Err(error) if error.is_inconclusive() => {
                    Ruling::new(Verdict::Undecided, [error.to_string()])
                }
                // A value that nobody asked for may make no sense, as -1 does in a factorial.
                Err(error) if trials > 0 => {
                    fault.get_or_insert(error);
                    continue;
                }
                Err(error) => return Err(error),
            };
            if ruling.verdict == Verdict::Refuted {
                return Ok(Some(Ruling { witness: [case, ruling.witness].concat(), ..ruling }));
            }
            rulings.push((case, ruling));
        }
        match (summary(&rulings), fault) {
            (None, Some(error)) => Err(error),
            (ruling, _) => Ok(ruling),
        }
    }

    fn one(&self, point: &Point, trials: usize, lowering: &mut Lowering) -> Result<Option<Ruling>> {
        let (budget, assumptions) = (lowering.budget(), at(&self.assumptions, point)?);
        if assumptions.iter().any(|relation| fails(relation, &budget))
            || assumptions != self.assumptions && are_contradictory(&assumptions, &budget)
        {
            return Ok(None);
        }
        let instance = self.instance(point, lowering);
        let met = std::mem::take(&mut lowering.met);
        let obstacle = match instance {
            Ok(Instance { parts, conditions }) => {
                let mut ruling = judge::claim(&parts, &assumptions, &conditions, &budget)?;
                // A formula need not be meant for values at which its sum has no terms.
                if met.has_terms == Some(false) && trials > 0 && ruling.verdict == Verdict::Refuted
                {
                    return Ok(None);
                }
                if met.corner && ruling.undefined {
                    let note = format!(
                        "the rules of differentiation do not settle it at {}",
                        describe(&ruling.witness)
                    );
                    let rest = ruling.notes.into_iter().skip(1);
                    ruling = Ruling::new(Verdict::Undecided, [note].into_iter().chain(rest));
                }
                if ruling.witness.iter().any(|value| is_covered(&value.0, &assumptions)) {
                    let note =
                        "an assumption with a symbol for a subscript is not applied to each term";
                    ruling = Ruling::new(Verdict::Undecided, [note.to_owned()]);
                }
                if met.closed_sums.is_empty() {
                    return Ok(Some(ruling));
                }
                // A closed form is that of the sum only where the sum runs forwards.
                let forwards =
                    |length: &Expr| Relation::new(length.clone(), Signs::NONNEGATIVE, Expr::int(0));
                let forwards = at(&Vec::from_iter(met.closed_sums.iter().map(forwards)), point)?;
                let is_meant_backwards = |Relation { left: length, .. }: &Relation| {
                    let short = Relation::new(length.clone(), Signs::NONPOSITIVE, Expr::int(-1));
                    assumptions
                        .iter()
                        .any(|r| !r.difference().symbols().is_disjoint(&length.symbols()))
                        && !are_contradictory(&[&assumptions[..], &[short]].concat(), &budget)
                };
                if ruling.verdict == Verdict::Proved
                    && !forwards.iter().any(is_meant_backwards)
                    && !forwards.iter().any(|relation| fails(relation, &budget))
                    && !are_contradictory(&[&assumptions[..], &forwards].concat(), &budget)
                {
                    ruling.notes.push(
                        "for all integer limits of a sum, unless it runs backwards".to_owned(),
                    );
                    return Ok(Some(ruling));
                }
                Error::new(ErrorKind::Undecided, "the limits of a sum have no values")
            }
            Err(error) if error.is_inconclusive() => error,
            Err(error) => return Err(error),
        };
        let has_value = |name: &String| point.iter().any(|value| value.0 == *name);
        match met.wanted {
            Some(Wanted::Integer(name)) if !has_value(&name) => {
                self.for_integers(point, &name, &assumptions, trials, lowering)
            }
            Some(Wanted::Reals(mut names)) if !names.iter().any(has_value) => {
                names.extend(assumptions.iter().flat_map(|r| r.difference().symbols()));
                let (names, scope) = (Vec::from_iter(names), Scope::new(budget.clone()));
                let seed = assumptions
                    .iter()
                    .try_for_each(|r| scope.assume(r))
                    .ok()
                    .and_then(|()| points::seed(&scope));
                let cases: Vec<_> = points::samples(&names, &assumptions, seed, &budget)
                    .take(2 * TRIALS[trials.min(1)])
                    .collect();
                let note = format!("{}; it holds at sample points", obstacle.message());
                let ruling = self.over(point, cases, trials + 1, lowering)?.ok_or(obstacle)?;
                Ok(Some(sampled(ruling, note)))
            }
            _ => Err(obstacle),
        }
    }

    /// Judges the claim for the integers between an assumption's bounds, or else for the first few.
    fn for_integers(
        &self,
        point: &Point,
        name: &str,
        assumptions: &[Relation],
        trials: usize,
        lowering: &mut Lowering,
    ) -> Result<Option<Ruling>> {
        let [low, high] = Side::of(name, assumptions).inner();
        let whole = |x: Rational| x.floor().to_i64().filter(|n| n.unsigned_abs() < 1 << 40);
        let (low, high) = (low.and_then(|x| whole(-x)).map(|n| -n), high.and_then(whole));
        let count = TRIALS[trials.min(1)] as i64;
        let all = low.zip(high).filter(|(low, high)| high - low < 100 && trials == 0);
        let (first, last) = all.unwrap_or_else(|| {
            let first = low.unwrap_or(high.filter(|&n| n < 1).map_or(1, |n| n - count + 1));
            (first, (first + count - 1).min(high.unwrap_or(i64::MAX)))
        });
        let cases = (first..=last).map(|n| vec![(name.to_owned(), Expr::int(n))]).collect();
        let tried = format!("{name} in {first}..{last}");
        let Some(mut ruling) =
            self.over(point, cases, trials + usize::from(all.is_none()), lowering)?
        else {
            let error =
                Error::new(ErrorKind::Undecided, format!("no {tried} fits the assumptions"));
            return Err(error.with_help(format!("give a range: `for {name} in 1..20`")));
        };
        if all.is_none() {
            return Ok(Some(sampled(
                ruling,
                format!("no {tried} refutes it, which proves nothing of other {name}"),
            )));
        }
        if ruling.verdict <= Verdict::Consistent {
            ruling
                .notes
                .insert(0, format!("only for the integers {tried} that meet the assumptions"));
        }
        Ok(Some(ruling))
    }
}

/// A ruling on some instances, as one on them all.
fn sampled(mut ruling: Ruling, note: String) -> Ruling {
    if ruling.verdict <= Verdict::Consistent {
        ruling.verdict = Verdict::Consistent;
        ruling.notes.insert(0, note);
    }
    ruling
}

/// Each case with each value of one more range.
fn spread(cases: Vec<Point>, range: &Range, lowering: &mut Lowering) -> Result<Vec<Point>> {
    let mut spread = Vec::new();
    for case in cases {
        for (first, last) in &range.runs {
            let first = bind(first, &case)?;
            let values = match last {
                Some(last) => {
                    let mut end = |x: &Expr| {
                        lowering.end_of_range(x).map_err(|error| match error.is_inconclusive() {
                            true => Error::input(error.message()).at(error.span()),
                            false => error,
                        })
                    };
                    (end(&first)?..=end(&bind(last, &case)?)?)
                        .take(MAX_INSTANCES + 1)
                        .map(Expr::int)
                        .collect()
                }
                None => vec![lowering.value(&first)?.unplaced()?],
            };
            if let Some(name) = values.first().and_then(|x| x.symbols().pop_first()) {
                return Err(Error::input(format!("`{name}` has no value")).at(first.span()));
            }
            spread.extend(
                values.into_iter().map(|x| [case.clone(), vec![(range.name.clone(), x)]].concat()),
            );
            if spread.len() > MAX_INSTANCES {
                let message = format!("the ranges are past the limit of {MAX_INSTANCES} cases");
                return Err(Error::limit(message).at(range.span.clone()));
            }
        }
    }
    Ok(spread)
}

/// The worst verdict, with the notes of the instances that have it.
fn summary(rulings: &[(Point, Ruling)]) -> Option<Ruling> {
    let verdict = rulings.iter().map(|(_, ruling)| ruling.verdict).max()?;
    let (mut shared, mut single) = (Vec::new(), Vec::new());
    for (case, ruling) in rulings.iter().filter(|(_, ruling)| ruling.verdict == verdict) {
        for note in &ruling.notes {
            if !shared.contains(note) {
                match rulings.iter().all(|(_, other)| other.notes.contains(note)) {
                    true => shared.push(note.clone()),
                    false => single.push(format!("{}: {note}", describe(case))),
                }
            }
        }
    }
    if single.len() > MAX_NOTES {
        single[MAX_NOTES] = format!("and {} more notes on single values", single.len() - MAX_NOTES);
        single.truncate(MAX_NOTES + 1);
    }
    Some(Ruling::new(verdict, shared.into_iter().chain(single)))
}
