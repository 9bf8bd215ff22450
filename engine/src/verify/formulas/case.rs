//! From one relation to its verdict: a few sample points, then proofs, then many more points.
//!
//! A witness counts only once the claim as written is evaluated there, rigorously, and fails.

use super::bounds::near_edges;
use super::identities;
use super::judge::contradiction;
use super::line::Line;
use super::proof::{Attempt, Prover, special_points};
use super::subdivide::Subdivision;
use crate::analysis::points::{self, Point, Truth};
use crate::error::Result;
use crate::exact::{Budget, Precision, Rational, Signs};
use crate::syntax::{Comparison, Expr, Guards, Kind, Relation, Scope, algebraic};
use crate::verify::Verdict;
use crate::verify::report::Ruling;
use std::collections::BTreeSet;
use std::rc::Rc;

/// How many points are tried before a proof, and after one fails.
const FIRST_SAMPLES: usize = 5;
const LATER_SAMPLES: usize = 200;

/// The fewest agreeing points that make a claim consistent.
const ENOUGH_SAMPLES: usize = 10;

/// What evaluating one node at a point costs, in units of [`Budget`].
const SAMPLE: u64 = 3000;

/// One relation, with the assumptions that bear on it.
pub struct Case<'a> {
    relation: Relation,
    assumptions: Vec<Relation>,
    /// Symbols that an assumed equation gives in terms of the others.
    solved: Point,
    symbols: Vec<String>,
    budget: &'a Rc<Budget>,
}

/// What sample points have shown.
#[derive(Default)]
struct Evidence {
    agreeing: usize,
    unclear: usize,
    /// The first point that was tried.
    example: Option<Point>,
    failure: Option<(Point, Truth)>,
    /// A point at which neither side is defined.
    void: Option<Point>,
}

impl<'a> Case<'a> {
    pub fn new(
        relation: &Relation,
        assumptions: &[Relation],
        budget: &'a Rc<Budget>,
    ) -> Result<Self> {
        let mut symbols: BTreeSet<_> = relation.difference().symbols();
        let bears = |symbols: &BTreeSet<String>, r: &Relation| {
            let own = r.difference().symbols();
            own.is_empty() || !own.is_disjoint(symbols)
        };
        while let Some(more) = assumptions
            .iter()
            .filter(|r| bears(&symbols, r))
            .map(|r| r.difference().symbols())
            .find(|s| !s.is_subset(&symbols))
        {
            symbols.extend(more);
        }
        let assumptions = assumptions.iter().filter(|r| bears(&symbols, r)).cloned().collect();
        let mut case = Self {
            relation: relation.clone(),
            assumptions,
            solved: Vec::new(),
            symbols: Vec::new(),
            budget,
        };
        while let Some(definition) = case.assumptions.iter().find_map(definition) {
            let values = [definition];
            // The equation stays, as x == x, since it says that its side is defined.
            let put = |relation: &Relation| relation.map(|side| side.substitute(&values));
            case.relation = put(&case.relation)?;
            case.assumptions = case.assumptions.iter().map(put).collect::<Result<_>>()?;
            symbols.remove(&values[0].0);
            case.solved.extend(values);
        }
        case.symbols = symbols.into_iter().collect();
        Ok(case)
    }

    pub fn judge(&self) -> Result<Ruling> {
        let scope = Scope::new(self.budget.clone());
        let assumed = self.assumptions.iter().try_for_each(|relation| scope.assume(relation));
        if assumed.is_ok() && scope.is_contradictory() {
            return Err(contradiction(&self.assumptions));
        }
        let equations =
            self.assumptions.iter().filter(|r| r.comparison == Comparison::Sign(Signs::ZERO));
        let roots = equations
            .filter_map(|r| scope.value(&r.difference(), Guards::Require).ok())
            .flat_map(|x| special_points(&scope, &x));
        let mut samples =
            points::samples(&self.symbols, &self.assumptions, points::seed(&scope), self.budget)
                .chain(self.admitted(roots.collect()));

        let mut evidence = Evidence::default();
        self.try_points(samples.by_ref().take(FIRST_SAMPLES), &mut evidence)?;
        if let Some(point) = evidence.void.clone().filter(|_| self.symbols.is_empty()) {
            return self.refuted(point, Truth::Undefined(false, false));
        }
        let attempt = match &evidence.failure {
            Some((_, Truth::Fails)) => Ok(Attempt::Open(Vec::new())),
            None if self.symbols.is_empty()
                && evidence.agreeing == 1
                && self.truth(&Vec::new())? == Truth::Holds =>
            {
                Ok(Attempt::Proved(Vec::new()))
            }
            _ => match self.budget.portion(3, || self.on_the_line()) {
                Ok(Some(ruling)) => return Ok(ruling),
                Err(error) if !error.is_inconclusive() => return Err(error),
                _ if evidence.failure.is_some() => Ok(Attempt::Open(Vec::new())),
                _ => self.attempt(),
            },
        };
        let obstacle = match attempt {
            Ok(Attempt::Proved(narrowed)) => return self.proved(&narrowed, samples, evidence),
            Ok(Attempt::Open(suspects)) => {
                self.try_points(self.admitted(suspects), &mut evidence).map(|()| None)?
            }
            Err(error) if error.is_inconclusive() => Some(error.to_string()),
            Err(error) => return Err(error),
        };
        self.try_points(samples.take(LATER_SAMPLES), &mut evidence)?;
        let edges = evidence.example.as_ref().map(|point| near_edges(point, &self.assumptions));
        let mut at_edges = Evidence::default();
        if evidence.failure.is_none() {
            self.try_points(self.admitted(edges.unwrap_or_default()), &mut at_edges)?;
        }
        if let Some((point, truth)) = evidence.failure.or(at_edges.failure) {
            return self.refuted(point, truth);
        }

        let agreement = match (self.symbols.is_empty(), evidence.agreeing) {
            (_, 0) => "no point was found at which it could be checked".to_owned(),
            (true, _) => "the sides agree to over 100 digits".to_owned(),
            (false, count) => format!("it holds at {count} sample points"),
        };
        let enough = evidence.agreeing >= if self.symbols.is_empty() { 1 } else { ENOUGH_SAMPLES }
            && evidence.unclear <= evidence.agreeing / 4;
        // For an algebraic claim a failed proof is itself a warning.
        let consistent =
            enough && obstacle.is_none() && !algebraic::is_algebraic(&self.relation.difference());
        let verdict = if consistent { Verdict::Consistent } else { Verdict::Undecided };
        let mut notes =
            vec![format!("{}; {agreement}", obstacle.as_deref().unwrap_or("no proof was found"))];
        notes.extend(self.where_defined());
        Ok(Ruling::new(verdict, notes))
    }

    fn prover<'b>(&'b self, relation: &'b Relation) -> Prover<'b> {
        Prover { relation, assumptions: &self.assumptions, budget: self.budget }
    }

    fn by_addition_theorems(&self) -> Option<Attempt> {
        let expanded =
            identities::expanded(&self.relation).ok().filter(|new| *new != self.relation)?;
        let attempt = self.budget.portion(8, || self.prover(&expanded).prove());
        attempt.ok().filter(|attempt| matches!(attempt, Attempt::Proved(_)))
    }

    /// Tries each kind of proof in turn, and gathers the points that they suspect.
    fn attempt(&self) -> Result<Attempt> {
        // An equation between values of functions seldom holds while they count as independent.
        if self.symbols.is_empty()
            && let Some(proved) = self.by_addition_theorems()
        {
            return Ok(proved);
        }
        let direct = self.budget.portion(2, || self.prover(&self.relation).prove());
        let mut suspects = match &direct {
            Ok(Attempt::Open(suspects)) => suspects.clone(),
            Err(error) if error.is_inconclusive() => Vec::new(),
            _ => return direct,
        };
        if self.relation.signs()? != Signs::ZERO && !self.symbols.is_empty() {
            let subdivided = self.budget.portion(6, || {
                Subdivision::new(&self.relation, &self.symbols, &self.assumptions, self.budget)?
                    .prove()
            });
            match subdivided {
                Ok(Attempt::Open(more)) => suspects.extend(more),
                Ok(proved) => return Ok(proved),
                Err(_) => {}
            }
        }
        if !self.symbols.is_empty()
            && let Some(proved) = self.by_addition_theorems()
        {
            return Ok(proved);
        }
        if suspects.is_empty() { direct } else { Ok(Attempt::Open(suspects)) }
    }

    /// Decides an algebraic claim in one symbol, at every root and between them.
    fn on_the_line(&self) -> Result<Option<Ruling>> {
        let all = self.assumptions.iter().chain([&self.relation]);
        let functions: Vec<_> = all.map(Relation::difference).collect();
        let [symbol] = &self.symbols[..] else { return Ok(None) };
        if !functions.iter().all(algebraic::is_algebraic) {
            return Ok(None);
        }
        let (mut evidence, mut outside) = (Evidence::default(), 0);
        let values = Line::cut_by(&functions, symbol, self.budget)?.points();
        for value in &values {
            let point = vec![(symbol.clone(), value.clone())];
            let truths: Vec<_> =
                self.assumptions.iter().map(|r| self.truth_of(r, &point)).collect();
            if truths.iter().any(|truth| matches!(truth, Ok(Truth::Fails | Truth::Undefined(..)))) {
                outside += 1;
                continue;
            }
            match truths.iter().all(|truth| *truth == Ok(Truth::Holds)).then(|| self.truth(&point))
            {
                Some(Ok(Truth::Holds)) => evidence.agreeing += 1,
                Some(Ok(Truth::Fails)) => return self.refuted(point, Truth::Fails).map(Some),
                Some(Ok(Truth::Undefined(false, false))) => _ = evidence.void.get_or_insert(point),
                Some(Ok(truth @ Truth::Undefined(..))) => {
                    _ = evidence.failure.get_or_insert((point, truth))
                }
                _ => evidence.unclear += 1,
            }
        }
        let note = match evidence {
            _ if outside == values.len() => return Err(contradiction(&self.assumptions)),
            Evidence { failure: Some((point, truth)), .. } => {
                return self.refuted(point, truth).map(Some);
            }
            Evidence { unclear: 1.., .. } => return Ok(None),
            Evidence { agreeing: 0, void: Some(point), .. } => {
                return self.refuted(point, Truth::Undefined(false, false)).map(Some);
            }
            Evidence { void: None, .. } => None,
            _ => Some(match self.budget.portion(8, || self.prover(&self.relation).prove()) {
                Ok(Attempt::Proved(narrowed)) if !narrowed.is_empty() => {
                    only_where(&Relation::describe(&narrowed))
                }
                _ => only_where("the sides are defined"),
            }),
        };
        Ok(Some(Ruling::new(Verdict::Proved, note)))
    }

    fn admitted(&self, points: Vec<Point>) -> impl Iterator<Item = Point> {
        let value = |point: &Point, name: &String| {
            point.iter().find(|v| v.0 == *name).map_or(Expr::int(0), |v| v.1.clone())
        };
        let whole = points.into_iter().map(move |point| {
            self.symbols.iter().map(|name| (name.clone(), value(&point, name))).collect()
        });
        whole.filter(|point| points::admits(&self.assumptions, point, self.budget))
    }

    fn truth(&self, point: &Point) -> Result<Truth> {
        self.truth_of(&self.relation, point)
    }

    fn truth_of(&self, relation: &Relation, point: &Point) -> Result<Truth> {
        let parts = if self.symbols.is_empty() { 4 } else { 20 };
        self.budget.portion(parts, || points::truth(relation, point, self.budget))
    }

    /// Stops at a point where the sides differ, which is a better witness than an undefined side.
    fn try_points(
        &self,
        points: impl Iterator<Item = Point>,
        evidence: &mut Evidence,
    ) -> Result<()> {
        let mut points = points.take(if evidence.failure.is_some() { 0 } else { usize::MAX });
        points.try_for_each(|point| {
            self.budget.spend(SAMPLE * self.relation.difference().size()).ok()?;
            evidence.example.get_or_insert_with(|| point.clone());
            match self.truth(&point) {
                Ok(Truth::Holds) => evidence.agreeing += 1,
                Ok(Truth::Close)
                    if self.relation.signs().is_ok_and(|signs| signs.contains(Signs::ZERO)) =>
                {
                    evidence.agreeing += 1
                }
                Ok(Truth::Fails) => {
                    evidence.failure = Some((point, Truth::Fails));
                    return None;
                }
                Ok(Truth::Undefined(false, false)) => {
                    evidence.void.get_or_insert(point);
                }
                Ok(truth @ Truth::Undefined(..)) => {
                    evidence.failure.get_or_insert((point, truth));
                }
                _ => evidence.unclear += 1,
            }
            Some(())
        });
        Ok(())
    }

    /// A proof counts once some point shows that it is about something.
    fn proved(
        &self,
        narrowed: &[Relation],
        samples: impl Iterator<Item = Point>,
        mut evidence: Evidence,
    ) -> Result<Ruling> {
        for point in samples.take(if evidence.agreeing == 0 { LATER_SAMPLES } else { 0 }) {
            if evidence.agreeing == 0 {
                self.try_points([point].into_iter(), &mut evidence)?;
            }
        }
        if evidence.agreeing == 0 && !narrowed.is_empty() {
            let scope = Scope::new(self.budget.clone());
            self.assumptions
                .iter()
                .chain(narrowed)
                .try_for_each(|relation| scope.assume(relation))?;
            self.try_points(
                self.admitted(points::seed(&scope).into_iter().collect()),
                &mut evidence,
            )?;
        }
        Ok(match (evidence.agreeing, evidence.void) {
            (0, Some(_)) => Ruling::new(
                Verdict::Undecided,
                ["no point was found at which the sides are defined".to_owned()],
            ),
            (0, None) => Ruling::new(
                Verdict::Undecided,
                ["it follows from the assumptions, but no point was found that meets them"
                    .to_owned()],
            ),
            _ => {
                let note = only_where(&Relation::describe(narrowed));
                Ruling::new(Verdict::Proved, (!narrowed.is_empty()).then_some(note))
            }
        })
    }

    /// A note on the assumptions that a proof lacks only to keep both sides defined.
    fn where_defined(&self) -> Option<String> {
        match self.budget.portion(4, || self.prover(&self.relation).prove_where_defined()) {
            Ok(Attempt::Proved(narrowed)) if !narrowed.is_empty() => {
                Some(format!("it is proved if you assume {}", Relation::describe(&narrowed)))
            }
            _ => None,
        }
    }

    fn refuted(&self, mut witness: Point, truth: Truth) -> Result<Ruling> {
        let sides =
            [self.relation.left.substitute(&witness)?, self.relation.right.substitute(&witness)?];
        let values = sides.each_ref().map(|side| {
            let scope = Scope::new(self.budget.clone());
            scope
                .value(side, Guards::Require)
                .map(|value| value.to_rational().map_or_else(|| side.clone(), Expr::from))
        });
        let show = |k: usize, count| match &values[k] {
            Ok(value) if value.to_rational().is_some() && value.to_string().len() <= 30 => {
                format!("is {value}")
            }
            Err(error) if !error.is_inconclusive() => format!("is undefined ({})", error.message()),
            _ => sides[k]
                .round(Precision::Digits(count))
                .map_or_else(|_| exactly(&sides[k], self.budget), |x| format!("is {x}")),
        };
        let digits =
            |k: usize, count| values[k].as_ref().ok()?.round(Precision::Digits(count)).ok();
        let count = [7, 14, 28, 56, 112, 448]
            .into_iter()
            .find(|&count| digits(0, count) != digits(1, count))
            .unwrap_or(7);
        let mut notes =
            vec![format!("the left side {}; the right side {}", show(0, count), show(1, count))];

        if truth != Truth::Fails && truth != Truth::Undefined(false, false) {
            notes.extend(self.where_defined());
        }
        let exponent = |name: &str| {
            self.relation
                .difference()
                .contains(&|x| matches!(x.kind(), Kind::Power(_, e) if e.mentions(name)))
        };
        for (name, value) in
            witness.iter().filter(|(name, _)| ["j", "k", "m", "n"].contains(&&**name))
        {
            if exponent(name) && value.to_rational().is_none_or(|x| x.to_int().is_none()) {
                notes.push(format!(
                    "{name} is real here; for integers, write `for {name} in 1..20`"
                ));
            }
        }
        for (name, formula) in self.solved.iter().rev() {
            let (value, scope) = (formula.substitute(&witness)?, Scope::new(self.budget.clone()));
            let simpler =
                scope.value(&value, Guards::Require).ok().and_then(|x| scope.closed_form(&x).ok());
            witness.push((name.clone(), simpler.unwrap_or(value)));
        }
        Ok(Ruling { verdict: Verdict::Refuted, witness, notes, undefined: truth != Truth::Fails })
    }
}

/// `(x, formula)` for an assumption `x == formula`.
fn definition(relation: &Relation) -> Option<(String, Expr)> {
    let Relation { left, comparison: Comparison::Sign(Signs::ZERO), right } = relation else {
        return None;
    };
    [(left, right), (right, left)].into_iter().find_map(|(side, other)| match side.kind() {
        Kind::Symbol(name) if !other.symbols().contains(name) => {
            Some((name.clone(), other.clone()))
        }
        _ => None,
    })
}

fn only_where(conditions: &str) -> String {
    format!("where {conditions}; elsewhere neither side is defined")
}

/// What is known of a number that cannot be rounded.
fn exactly(number: &Expr, budget: &Budget) -> String {
    match algebraic::sign(number, budget) {
        Ok(sign) if sign.is_eq() => "is 0".to_owned(),
        Err(error) if !error.is_inconclusive() => format!("is undefined ({})", error.message()),
        _ => number.enclose(256).and_then(|x| x.midpoint().bounds()).map_or(
            "is not known".to_owned(),
            |(x, _)| {
                let small = x.abs() < Rational::scaled(1.into(), 10, -50);
                if small {
                    "is about 0".to_owned()
                } else {
                    format!("is about {}", x.round(Precision::Digits(7)))
                }
            },
        ),
    }
}
