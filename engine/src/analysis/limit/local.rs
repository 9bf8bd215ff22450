//! When convergence cannot be proved: which fixed point attracts, and whether the start is seen
//! to reach it at sample values of the symbols.

use super::finding::{Block, Finding, Judge};
use super::fixed::FixedPoints;
use super::solver;
use super::system::State;
use super::{Convergence, Limit, Outcome, Recurrence, Value, spectrum};
use crate::analysis::points::{self, Point, Truth};
use crate::error::Result;
use crate::exact::{Precision, Ring, Signs};
use crate::syntax::Relation;

/// At how many points the limit is checked, of how many that are drawn.
const CHECKS: usize = 8;
const DRAWS: usize = 64;

pub fn settle(
    block: &Block,
    fixed: &FixedPoints,
    recurrence: &Recurrence,
    judge: Judge,
) -> Result<Vec<Finding>> {
    let system = judge.system;
    let (mut attracting, mut doubtful) = (Vec::new(), false);
    for point in &fixed.points {
        match spectrum::is_stable(&system.multipliers(&block.members, point)?, judge)? {
            Some(true) => attracting.push(point),
            Some(false) => {}
            None => doubtful = true,
        }
    }
    let list = |points: &[&State], k| {
        points.iter().map(|p| system.show(&p[&k])).collect::<Vec<_>>().join(" and ")
    };
    let undecided = |why: &dyn Fn(usize) -> String| Ok(block.each(|k| Finding::undecided(why(k))));
    let missing =
        block.closure.iter().find(|k| !system.starts.contains_key(k)).map(|&k| &system.names[k]);
    let numeric = system.is_numeric(&block.closure);
    let advice = match missing {
        Some(name) => format!("; give a start for {name}"),
        None if numeric => String::new(),
        None => "; narrow the symbols with an assumption".to_owned(),
    };

    let (point, reason) = match (missing, attracting.as_slice(), fixed.unsolved.first()) {
        (Some(name), [only], None) if !doubtful => {
            (*only, format!("it is the only fixed point that attracts; {name} has no start"))
        }
        (_, [], Some((_, equation))) if equation.is_zero() => {
            return undecided(&|_| format!("the fixed points are not isolated{advice}"));
        }
        (_, [], Some((k, equation))) => {
            let why = if equation.degree() == 2 {
                "whose roots are not shown to be real"
            } else {
                "which was not solved"
            };
            let equation = system.show_equation(equation, *k);
            return undecided(&|_| format!("a limit would be a root of {equation}, {why}{advice}"));
        }
        (_, [], None) if fixed.points.is_empty() => {
            return undecided(&|_| "no real fixed point was found".to_owned());
        }
        (_, [], None) => {
            let all: Vec<_> = fixed.points.iter().collect();
            let verdict = if doubtful {
                format!("is shown to attract{advice}")
            } else {
                "attracts, and the sequence was not seen to land on one".to_owned()
            };
            return undecided(&|k| format!("no fixed point ({}) {verdict}", list(&all, k)));
        }
        _ if missing.is_some() || numeric => {
            return undecided(&|k| {
                format!(
                    "points near {} are attracted, but the start was not shown to get there{advice}",
                    list(&attracting, k)
                )
            });
        }
        _ => match reached(block, &attracting, recurrence, judge)? {
            Ok(found) => found,
            Err(why) => {
                return undecided(&|k| {
                    format!("points near {} are attracted, but {why}{advice}", list(&attracting, k))
                });
            }
        },
    };
    let speed = block.speed_at(point, system)?;
    Ok(block.each(|k| {
        judge
            .converges(point[&k].clone(), speed.clone(), reason.clone())
            .at_best(Convergence::Local)
    }))
}

/// The one fixed point that the start reaches at every sample where its limit is proved.
fn reached<'a>(
    block: &Block,
    attracting: &[&'a State],
    recurrence: &Recurrence,
    judge: Judge,
) -> Result<std::result::Result<(&'a State, String), String>> {
    let (system, symbols) = (judge.system, recurrence.parameters());
    let budget = system.scope.tower.budget();
    let assumptions = [&recurrence.assumptions[..], &system.scope.narrowed.borrow()].concat();
    let drawn: Vec<Point> =
        points::samples(&symbols, &assumptions, points::seed(&system.scope), budget)
            .take(DRAWS)
            .collect();
    let (mut candidates, mut confirmed) = (attracting.to_vec(), 0);
    for sample in drawn.iter().step_by(drawn.len().div_ceil(CHECKS).max(1)) {
        let Ok((limits, _)) = budget.portion(CHECKS as u64, || {
            solver::solve(&recurrence.at(sample)?, Precision::Digits(20), budget)
        }) else {
            continue;
        };
        let mut proved = true;
        for &k in &block.members {
            match &limits.sequences[k].outcome {
                Outcome::Converges(Limit {
                    value: Value::Exact(value),
                    convergence: Convergence::Proved,
                    ..
                }) => {
                    candidates.retain(|point| {
                        let same = system
                            .scope
                            .closed_form(&point[&k])
                            .map(|x| Relation::new(x, Signs::ZERO, value.clone()));
                        same.is_ok_and(|same| {
                            matches!(
                                points::truth(&same, sample, budget),
                                Ok(Truth::Holds | Truth::Close)
                            )
                        })
                    });
                }
                Outcome::Undecided => proved = false,
                _ => candidates.clear(),
            }
        }
        if candidates.is_empty() {
            return Ok(Err(format!(
                "the start does not always go to one place: see {}",
                points::describe(sample)
            )));
        }
        confirmed += usize::from(proved);
    }
    Ok(match candidates.as_slice() {
        [only] if confirmed > 0 => Ok((
            only,
            format!(
                "this fixed point attracts, and the start is proved to reach it at {confirmed} sample values of the symbols"
            ),
        )),
        _ => Err("the start was not shown to get there".to_owned()),
    })
}
