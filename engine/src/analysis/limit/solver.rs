//! Settles each block of a recurrence by the first argument that applies.
//!
//! 1. The exact orbit repeats or divides by zero (`orbit`).
//! 2. The recurrence is linear (`affine`).
//! 3. The sequence is a function of ones that converge, or has no fixed point.
//! 4. It is a Möbius map or becomes monotone (`scalar`), or is a driven Möbius map (`driven`).
//! 5. A conserved quantity removes a sequence (`invariant`).
//! 6. With numbers, balls follow the orbit into a contracting box (`numeric`, `certified`).
//! 7. With symbols, 1 to 4 hold but for a thin set of their values.
//! 8. A fixed point at least attracts (`local`).

use super::fixed::FixedPoints;
use super::orbit::Orbit;
use super::radical::Radical;
use super::scalar::Map;
use super::spectrum::Speed;
use super::system::{State, System};
use super::{Convergence, Limit, Limits, Outcome, Recurrence, Sequence, Value};
use super::{affine, certified, driven, explain, invariant, local};
use crate::error::Result;
use crate::exact::{Budget, Precision, Signs};
use crate::syntax::Relation;
use std::rc::Rc;

use super::finding::{Block, Fate, Finding, Judge, Known};

struct Solver<'a> {
    recurrence: &'a Recurrence,
    system: System,
    precision: Precision,
    found: State<Finding>,
    steps: Vec<String>,
    radical: Option<Radical>,
}

/// The limits, and a change of symbol that may settle those that are undecided.
pub fn solve(
    recurrence: &Recurrence,
    precision: Precision,
    budget: &Rc<Budget>,
) -> Result<(Limits, Option<Radical>)> {
    let system = System::new(recurrence, budget)?;
    let assuming = Relation::describe(
        &[&recurrence.assumptions[..], &system.scope.narrowed.borrow()].concat(),
    );
    let mut solver = Solver {
        recurrence,
        system,
        precision,
        found: State::new(),
        steps: Vec::new(),
        radical: None,
    };
    for (name, right) in &recurrence.equations {
        solver.note(|_| format!("The next {name} is {right}."));
    }
    while let Some(members) =
        solver.system.blocks().into_iter().find(|b| !solver.found.contains_key(&b[0]))
    {
        let block = Block { closure: solver.system.closure(members[0]), members };
        let findings = match budget.portion(2, || solver.settle(&block)) {
            Ok(Some(findings)) => findings,
            Ok(None) => continue,
            Err(error) => block.each(|_| Finding::undecided(error.message())),
        };
        for (k, finding) in block.members.into_iter().zip(findings) {
            solver.note(|system| format!("For {}, {}.", system.names[k], finding.reason));
            solver.found.insert(k, finding);
        }
    }
    let sequences = solver
        .found
        .iter()
        .map(|(&k, finding)| solver.report(k, finding))
        .collect::<Result<_>>()?;
    Ok((Limits { sequences, assuming, steps: solver.steps }, solver.radical))
}

impl Solver<'_> {
    fn note(&mut self, step: impl FnOnce(&System) -> String) {
        if self.recurrence.explain {
            self.steps.push(step(&self.system));
        }
    }

    fn report(&self, k: usize, finding: &Finding) -> Result<Sequence> {
        let outcome = match &finding.fate {
            Fate::NoLimit => Outcome::NoLimit,
            Fate::Undecided => Outcome::Undecided,
            Fate::Converges(known) => Outcome::Converges(Limit {
                value: match &known.value {
                    Ok(exact) => Value::Exact(self.system.scope.closed_form(exact)?),
                    Err(value) => value.clone(),
                },
                convergence: known.convergence,
                rate: self
                    .system
                    .budget()
                    .portion(4, || known.speed.rate(&self.system))
                    .unwrap_or(super::Rate::Unknown),
            }),
        };
        Ok(Sequence { name: self.system.names[k].clone(), outcome, reason: finding.reason.clone() })
    }

    /// What is known of the sequences that feed the block, where they converge.
    fn upstream<'a>(
        &'a self,
        block: &'a Block,
    ) -> impl Iterator<Item = (usize, Option<&'a Known>)> {
        block.closure.iter().filter_map(|&k| Some((k, self.found.get(&k)?.known())))
    }

    /// The findings for the block, or `None` if the system was changed and must be sorted again.
    fn settle(&mut self, block: &Block) -> Result<Option<Vec<Finding>>> {
        let system = self.system.clone();
        let strict = Judge::new(&system);
        let orbit = Orbit::new(&system, &block.closure);
        let whole = |judge| match &orbit {
            Some(orbit) => orbit
                .settle(block, judge)?
                .map_or_else(|| affine::settle(block, &orbit.states[0], judge), |f| Ok(Some(f))),
            None => Ok(None),
        };
        if let Some(findings) = whole(strict)? {
            return Ok(Some(findings));
        }

        let limits: Option<State> =
            self.upstream(block).map(|(k, known)| Some((k, known?.value.clone().ok()?))).collect();
        let mut fixed = FixedPoints::default();
        if let Some(limits) = &limits {
            let proved = self
                .upstream(block)
                .all(|(_, known)| known.is_some_and(|k| k.convergence == Convergence::Proved));
            if proved && system.lacks_fixed_points(&block.members, limits) {
                let why = "it cannot converge: the equation for a limit has no real solution";
                return Ok(Some(block.each(|_| Finding::no_limit(why))));
            }
            fixed = system
                .budget()
                .portion(2, || FixedPoints::of(&block.members, limits, &system))
                .or_else(|error| {
                    if system.is_numeric(&block.closure) {
                        Ok(FixedPoints::default())
                    } else {
                        Err(error)
                    }
                })?;
            self.radical = self
                .radical
                .take()
                .or_else(|| fixed.unsolved.iter().find_map(|(_, e)| Radical::of(e, &system)));
            if self.recurrence.explain {
                self.steps.extend(explain::fixed_points(block, limits, &fixed, &system)?);
            }
            if let Some(finding) = self.prove(block, orbit.as_ref(), &fixed, strict)? {
                return Ok(Some(self.inherit(block, vec![finding])));
            }
        }

        if orbit.is_some()
            && block.members == block.closure
            && let Ok(Some((reduced, law))) =
                system.budget().portion(4, || invariant::reduce(&system, &block.members))
        {
            self.note(|_| format!("At every step {law}, which removes one sequence."));
            self.system = reduced;
            return Ok(None);
        }
        let numeric = system.is_numeric(&block.closure);
        if numeric
            && orbit.is_some()
            && let Some(findings) = certified::settle(block, &fixed, self.precision, strict)?
        {
            return Ok(Some(self.inherit(block, findings)));
        }

        let lenient = strict.lenient();
        if !numeric && let Some(findings) = whole(lenient)? {
            return Ok(Some(findings));
        }
        if limits.is_none() {
            let source =
                self.upstream(block).find(|(_, known)| known.is_none_or(|k| k.value.is_err()));
            let name = source.map_or("", |(k, _)| &system.names[k]);
            return Ok(Some(block.each(|_| {
                Finding::undecided(format!(
                    "it feeds on {name}, which has no known limit in closed form"
                ))
            })));
        }
        let findings = match if numeric {
            None
        } else {
            self.prove(block, orbit.as_ref(), &fixed, lenient)?
        } {
            Some(finding) => vec![finding],
            None => local::settle(block, &fixed, self.recurrence, lenient)?,
        };
        Ok(Some(self.inherit(block, findings)))
    }

    /// The proofs for a block of one sequence.
    fn prove(
        &self,
        block: &Block,
        orbit: Option<&Orbit>,
        fixed: &FixedPoints,
        judge: Judge,
    ) -> Result<Option<Finding>> {
        let (system, &[k]) = (judge.system, block.members.as_slice()) else { return Ok(None) };
        if let (false, [point]) = (system.reads(k).contains(&k), fixed.points.as_slice()) {
            let divisor = system.maps[k].denom().evaluate(&system.values(point));
            let sources: Vec<_> = system.reads(k).iter().map(|&j| &*system.names[j]).collect();
            let reason =
                format!("it is a continuous function of {} at the limit", sources.join(" and "));
            return Ok(judge
                .has(&divisor, Signs::NONZERO)?
                .then(|| judge.converges(point[&k].clone(), Speed::Finite, reason)));
        }
        let Some(orbit) = orbit else { return Ok(None) };
        let attempt = || match self.upstream(block).collect::<Vec<_>>().as_slice() {
            [] => {
                let map = Map::of(system, k);
                map.moebius(&orbit.states[0][&k], judge)?
                    .map_or_else(|| map.monotone(k, orbit, &fixed.points, judge), |f| Ok(Some(f)))
            }
            [(u, Some(Known { monotone_from: Some(step), .. }))] => {
                driven::settle(k, (*u, *step), orbit, &fixed.points, judge)
            }
            _ => Ok(None),
        };
        Ok(system.budget().portion(3, attempt).unwrap_or(None))
    }

    /// A sequence is no faster, and no more certain, than those that feed it.
    fn inherit(&self, block: &Block, mut findings: Vec<Finding>) -> Vec<Finding> {
        for finding in &mut findings {
            let Fate::Converges(known) = &mut finding.fate else { continue };
            for source in self.upstream(block).filter_map(|(_, known)| known) {
                known.convergence = known.convergence.max(source.convergence);
                known.speed = known.speed.clone().slower(source.speed.clone());
            }
        }
        findings
    }
}
