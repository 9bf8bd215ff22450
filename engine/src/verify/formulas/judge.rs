//! A claim taken apart into single relations between numbers.

use super::case::Case;
use super::digits::digits;
use crate::error::{Error, Result};
use crate::exact::{Budget, Signs};
use crate::syntax::{Comparison, Guards, Kind, Relation, Scope};
use crate::verify::Verdict;
use crate::verify::report::Ruling;
use std::rc::Rc;

pub fn contradiction(assumptions: &[Relation]) -> Error {
    Error::input(format!(
        "the assumptions contradict each other: {}",
        Relation::describe(assumptions)
    ))
}

/// Judges relations that are claimed together. `ranges` are those of the methods that they name.
pub fn claim(
    parts: &[Relation],
    assumptions: &[Relation],
    ranges: &[Relation],
    budget: &Rc<Budget>,
) -> Result<Ruling> {
    let all = [assumptions, ranges].concat();
    let mut ruling = worst(parts.iter().map(|part| part_of_claim(part, &all, budget)))?;
    let scope = Scope::new(budget.clone());
    let implied = |range: &Relation| {
        Ok(scope
            .tower
            .proves(&scope.value(&range.difference(), Guards::Require)?, range.signs()?)?)
    };
    let stated = || assumptions.iter().try_for_each(|relation| scope.assume(relation)).is_ok();
    if !(ranges.is_empty()
        || stated() && ranges.iter().all(|range| implied(range) == Result::Ok(true)))
    {
        ruling.notes.push(format!("within the method's range, {}", Relation::describe(ranges)));
    }
    Ok(ruling)
}

/// The first ruling with the worst verdict.
pub fn worst(rulings: impl Iterator<Item = Result<Ruling>>) -> Result<Ruling> {
    let mut worst = Ruling::new(Verdict::Proved, []);
    for ruling in rulings {
        let ruling = ruling?;
        if ruling.verdict > worst.verdict
            || worst.notes.is_empty() && ruling.verdict == worst.verdict
        {
            worst = ruling;
        }
        if worst.verdict == Verdict::Refuted {
            break;
        }
    }
    Ok(worst)
}

fn part_of_claim(
    relation: &Relation,
    assumptions: &[Relation],
    budget: &Rc<Budget>,
) -> Result<Ruling> {
    match (relation.left.kind(), relation.right.kind(), relation.comparison) {
        (Kind::List(_), Kind::List(_), Comparison::Sign(Signs::NONZERO)) => {
            Err(Error::input("`!=` does not compare rows"))
        }
        (Kind::List(left), Kind::List(right), _) if left.len() != right.len() => Ok(Ruling::new(
            Verdict::Refuted,
            [format!("the rows have {} and {} entries", left.len(), right.len())],
        )),
        (Kind::List(left), Kind::List(right), comparison) => {
            worst(left.iter().zip(right).enumerate().map(|(k, (left, right))| {
                let entry = Relation { left: left.clone(), comparison, right: right.clone() };
                let mut ruling = part_of_claim(&entry, assumptions, budget)?;
                ruling
                    .notes
                    .iter_mut()
                    .take(1)
                    .for_each(|note| *note = format!("entry {k}: {note}"));
                Ok(ruling)
            }))
        }
        (.., Comparison::Digits) => digits(relation, assumptions, budget),
        _ => Case::new(relation, assumptions, budget)?.judge(),
    }
}

/// The relations between the entries of rows.
pub fn entries(relation: &Relation) -> Vec<Relation> {
    let (Kind::List(left), Kind::List(right)) = (relation.left.kind(), relation.right.kind())
    else {
        return vec![relation.clone()];
    };
    let pairs = left.iter().cloned().zip(right.iter().cloned());
    pairs.flat_map(|(left, right)| entries(&Relation { left, right, ..*relation })).collect()
}
