//! From a claim to its verdict: a few sample points, then a proof, then many more points.
//!
//! A witness counts only once the claim as written is evaluated there, rigorously, and fails.

use super::Verdict;
use super::proof::{Attempt, Prover, special_points};
use super::report::Ruling;
use crate::analysis::points::{self, Point, Truth};
use crate::error::{Error, Result};
use crate::exact::{Budget, Decimal, Precision, Rational, Ring, Signs};
use crate::syntax::{Comparison, Expr, Function, Guards, Kind, Relation, Scope};
use std::collections::BTreeSet;
use std::rc::Rc;

/// How many points are tried before a proof, and after one fails.
const FIRST_SAMPLES: usize = 5;
const LATER_SAMPLES: usize = 200;

/// The fewest agreeing points that make a claim consistent.
const ENOUGH_SAMPLES: usize = 10;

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
fn worst(rulings: impl Iterator<Item = Result<Ruling>>) -> Result<Ruling> {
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

fn printed(expr: &Expr) -> Option<Decimal> {
    match expr.kind() {
        Kind::Number(_, decimal) => decimal.clone(),
        Kind::Negative(inner) => {
            printed(inner).map(|d| Decimal { digits: -d.digits, exponent: d.exponent })
        }
        _ => None,
    }
}

/// A value has the printed digits if it rounds to them, or is cut off to them.
fn digits(relation: &Relation, assumptions: &[Relation], budget: &Rc<Budget>) -> Result<Ruling> {
    let Relation { left, right, .. } = relation;
    let (value, decimal) = printed(right)
        .map(|d| (left, d))
        .or_else(|| Some((right, printed(left)?)))
        .ok_or_else(|| {
            Error::input("one side of `~` must be a printed number, such as 0.8084")
                .at(right.span())
        })?;
    let (centre, unit) = (decimal.to_rational(), Rational::scaled(1.into(), 10, decimal.exponent));
    let half = &unit * Rational::new(1, 2)?;
    let bounds = [(-1, Signs::POSITIVE), (1, Signs::NEGATIVE)].map(|(side, signs)| {
        // Digits that are cut off leave a whole unit open on the side away from zero.
        let (reach, signs) = if centre.sign() as i64 == -side {
            (&half, signs | Signs::ZERO)
        } else {
            (&unit, signs)
        };
        Relation::new(value.clone(), signs, (&centre + Rational::int(side) * reach).into())
    });
    let mut ruling =
        worst(bounds.iter().map(|bound| Case::new(bound, assumptions, budget)?.judge()))?;
    ruling.verdict = ruling.verdict.max(Verdict::Consistent);
    let count = (decimal.digits.abs().to_string().len() as u32 + 3).clamp(7, Precision::MAX_DIGITS);
    if let Ok(shown) = value.substitute(&ruling.witness)?.round(Precision::Digits(count)) {
        let off = Relation::new(
            Function::Abs.of(value.clone() - centre.into()),
            Signs::POSITIVE,
            half.into(),
        );
        let cut = ruling.verdict == Verdict::Consistent
            && points::truth(&off, &Vec::new(), budget)? == Truth::Holds;
        ruling.notes = vec![format!(
            "the value is {shown}{}",
            if cut { ": the digits are cut off, not rounded" } else { "" }
        )];
    }
    Ok(ruling)
}

/// One relation, with the assumptions that bear on it.
struct Case<'a> {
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
    failure: Option<(Point, Truth)>,
    /// A point at which neither side is defined.
    void: Option<Point>,
}

impl<'a> Case<'a> {
    fn new(relation: &Relation, assumptions: &[Relation], budget: &'a Rc<Budget>) -> Result<Self> {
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

    fn judge(&self) -> Result<Ruling> {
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
        let prover = Prover {
            relation: &self.relation,
            assumptions: &self.assumptions,
            budget: self.budget,
        };
        let attempt = match &evidence.failure {
            Some(_) => Ok(Attempt::Open(Vec::new())),
            None if self.symbols.is_empty()
                && evidence.agreeing == 1
                && self.truth(&Vec::new())? == Truth::Holds =>
            {
                Ok(Attempt::Proved(Vec::new()))
            }
            None => self.budget.portion(2, || prover.prove()),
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
        if let Some((point, truth)) = evidence.failure {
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
            enough && obstacle.is_none() && is_transcendental(&self.relation.difference());
        let verdict = if consistent { Verdict::Consistent } else { Verdict::Undecided };
        Ok(Ruling::new(
            verdict,
            [format!("{}; {agreement}", obstacle.as_deref().unwrap_or("no proof was found"))],
        ))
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
        self.budget.portion(50, || points::truth(&self.relation, point, self.budget))
    }

    /// Stops at a point where the sides differ, which is a better witness than an undefined side.
    fn try_points(
        &self,
        points: impl Iterator<Item = Point>,
        evidence: &mut Evidence,
    ) -> Result<()> {
        let mut points = points.take(if evidence.failure.is_some() { 0 } else { usize::MAX });
        points.try_for_each(|point| {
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
            (0, Some(point)) => return self.refuted(point, Truth::Undefined(false, false)),
            (0, None) => Ruling::new(
                Verdict::Undecided,
                ["it follows from the assumptions, but no point was found that meets them"
                    .to_owned()],
            ),
            _ => {
                let note = format!(
                    "where {}; elsewhere neither side is defined",
                    Relation::describe(narrowed)
                );
                Ruling::new(Verdict::Proved, (!narrowed.is_empty()).then_some(note))
            }
        })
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
                .map_or("is about 0".to_owned(), |x| format!("is {x}")),
        };
        let digits =
            |k: usize, count| values[k].as_ref().ok()?.round(Precision::Digits(count)).ok();
        let count = [7, 14, 28, 56, 112, 448]
            .into_iter()
            .find(|&count| digits(0, count) != digits(1, count))
            .unwrap_or(7);
        let mut notes =
            vec![format!("the left side {}; the right side {}", show(0, count), show(1, count))];

        let prover = Prover {
            relation: &self.relation,
            assumptions: &self.assumptions,
            budget: self.budget,
        };
        if truth != Truth::Fails
            && truth != Truth::Undefined(false, false)
            && let Ok(Attempt::Proved(narrowed)) =
                self.budget.portion(4, || prover.prove_where_defined())
            && !narrowed.is_empty()
        {
            notes.push(format!("it is proved if you assume {}", Relation::describe(&narrowed)));
        }
        for (name, formula) in self.solved.iter().rev() {
            let (value, scope) = (formula.substitute(&witness)?, Scope::new(self.budget.clone()));
            let simpler =
                scope.value(&value, Guards::Require).ok().and_then(|x| scope.closed_form(&x).ok());
            witness.push((name.clone(), simpler.unwrap_or(value)));
        }
        Ok(Ruling { verdict: Verdict::Refuted, witness, notes })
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

fn is_transcendental(expr: &Expr) -> bool {
    let own = match expr.kind() {
        Kind::Pi => true,
        Kind::Apply(function, _) => !matches!(function, Function::Sqrt | Function::Abs),
        Kind::Power(_, exponent) => {
            exponent.to_rational().is_none_or(|e| e.denom().bits() > 2 || e.denom() == &3.into())
        }
        _ => false,
    };
    own || expr.children().into_iter().any(is_transcendental)
}
