//! Semi-iterations: x(k+1) = qₖ (B xₖ + g - x(k-1)) + x(k-1), after x₁ = B x₀ + g.
//!
//! The coefficients come, a period at a time, from a rational recurrence. Their limits are found
//! by the general mechanism in `limit`; no formula for one is written here.

use super::algebra::nearest;
use super::shape::require_numbers;
use super::sketch::Sketch;
use super::{Bound, Envelope, Scheme};
use crate::analysis::limit::{Flow, Limits, Outcome, Recurrence, State, System};
use crate::analysis::quadrature::Coefficients;
use crate::analysis::{Property, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Ball, Budget, Fault, Field, Precision, RationalFunction, Ring, Surd};
use crate::syntax::{Expr, Function, Guards};
use std::cell::OnceCell;
use std::rc::Rc;

/// How many coefficients a table checks against the orthogonality that defines them.
const CHECKED_TERMS: usize = 8;

/// What a family gives to define a semi-iteration.
pub(crate) struct Definition {
    pub recurrence: Recurrence,
    /// For each coefficient in a period: its formula in the state, and the sequence that has
    /// the same limit.
    pub period: Vec<(Expr, &'static str)>,
    /// The key under which each sequence's limit is a property.
    pub limit_keys: Vec<&'static str>,
    /// The bounds on the spectrum of B, by name.
    pub bounds: Vec<(&'static str, Expr)>,
    /// The 2j-th moment of the error polynomials' weight, given the bounds. The odd ones vanish.
    pub even_moment: fn(&[Surd], u32) -> Surd,
    /// For Ax = d, the s in B = I - sA.
    pub scale: Option<Expr>,
    /// The method to compare the work with.
    pub baseline: Option<Box<SemiIteration>>,
    pub terms: usize,
}

pub(crate) struct SemiIteration {
    pub definition: Definition,
    pub(super) system: System,
    /// The coefficients of a period, as functions of the state.
    pub(super) outputs: Vec<RationalFunction>,
    /// The sequences that the coefficients depend on.
    pub(super) state: Vec<usize>,
    limits: OnceCell<Result<Limits>>,
}

/// The limit of the sequence `name`, if it was found as a formula.
pub(crate) fn closed_limit(limits: &Limits, name: &str) -> Result<Expr> {
    let sequence = limits.sequences.iter().find(|s| s.name == name);
    if let Some(Outcome::Converges(limit)) = sequence.map(|s| &s.outcome)
        && let Value::Exact(formula) = &limit.value
    {
        return Ok(formula.clone());
    }
    let reason = sequence.map_or("", |s| &s.reason);
    Err(Error::new(
        ErrorKind::Undecided,
        format!("the limit of {name} was not found in closed form: {reason}"),
    ))
}

impl SemiIteration {
    pub fn new(definition: Definition, budget: &Rc<Budget>) -> Result<Self> {
        let mut system = System::new(&definition.recurrence, budget)?;
        let outputs =
            definition.period.iter().map(|(formula, _)| Ok(system.rational(formula)?.norm()?));
        let outputs: Vec<_> = outputs.collect::<Result<_>>()?;
        let used = |k: &usize| outputs.iter().any(|q| q.variables().contains(&system.vars[*k]));
        let state = (0..system.vars.len()).filter(used).collect();
        Ok(Self { definition, system, outputs, state, limits: OnceCell::new() })
    }

    pub(super) fn start(&self) -> State {
        self.state.iter().map(|k| (*k, self.system.starts[k].clone())).collect()
    }

    /// q₀ and on, from the recurrence.
    pub fn exact(&self, count: usize) -> Result<Vec<Surd>> {
        let (mut state, mut q) = (self.start(), Vec::new());
        while q.len() < count {
            if !q.is_empty() {
                state = self.system.step(&state)?;
            }
            for output in self.outputs.iter().take(count - q.len()) {
                q.push(output.evaluate(&self.system.values(&state))?.checked()?);
            }
        }
        Ok(q)
    }

    /// q₀ and on, from the definition: qₖ = pₖ(1)/p(k+1)(1) for the weight's monic orthogonal
    /// polynomials. q₀ only starts the recurrence, and is taken from it.
    pub fn by_orthogonality(&self, count: usize) -> Result<Vec<Surd>> {
        let bounds = self
            .definition
            .bounds
            .iter()
            .map(|(_, bound)| self.value(bound))
            .collect::<Result<Vec<_>>>()?;
        let moment = |j| Ok([(self.definition.even_moment)(&bounds, j).checked()?, Surd::int(0)]);
        let moments = (0..count as u32).map(moment).collect::<Result<Vec<_>>>()?.concat();
        let at_one = Coefficients::from_moments(&moments)?.values(&Surd::int(1));
        let ratios = at_one[1..].windows(2).map(|pair| Ok(pair[0].over(&pair[1])?.checked()?));
        self.exact(1)?.into_iter().map(Ok).chain(ratios).collect()
    }

    /// Balls for the state and the coefficients of each period in turn.
    pub(super) fn periods(
        &self,
        bits: u64,
    ) -> Result<impl Iterator<Item = Result<[Vec<Ball>; 2]>>> {
        let flow = Flow::new(&self.system, &self.state, bits)?;
        let mut next: std::result::Result<Vec<_>, _> =
            self.start().values().map(|x| x.enclose(bits)).collect();
        Ok(std::iter::repeat_with(move || {
            let state = next.clone()?;
            let q = self
                .outputs
                .iter()
                .map(|output| flow.value(output, &state))
                .collect::<std::result::Result<_, _>>()?;
            next = flow.step(&state).map(|(image, _)| image);
            Ok([state, q])
        }))
    }

    /// q₀ and on, correctly rounded. Only what balls cannot settle, such as a tie, is done exactly.
    pub fn rounded(&self, count: usize, precision: Precision) -> Result<Vec<Value>> {
        require_numbers(&self.bounds(), "floating-point coefficients need one")?;
        let mut found = vec![None; count];
        for bits in precision.schedule().take(3) {
            let Some(last) = found.iter().rposition(Option::is_none) else { break };
            let Ok(periods) = self.periods(bits) else { continue };
            let balls = periods.map_while(|period| period.ok()).flat_map(|[_, q]| q);
            for (slot, ball) in
                found[..=last].iter_mut().zip(balls).filter(|(slot, _)| slot.is_none())
            {
                *slot = ball.round(precision).map(Value::Rounded);
            }
        }
        let exact =
            self.exact(found.iter().rposition(Option::is_none).map_or(0, |last| last + 1))?;
        let settled = |(k, slot): (usize, Option<Value>)| {
            slot.map_or_else(|| Value::of(self.formula(&exact[k])?, Some(precision)), Ok)
        };
        found.into_iter().enumerate().map(settled).collect()
    }

    pub(super) fn value(&self, expr: &Expr) -> Result<Surd> {
        self.system.scope.value(expr, Guards::Require)
    }

    pub fn formula(&self, value: &Surd) -> Result<Expr> {
        Ok(self.system.scope.closed_form(&value.clone().checked()?)?)
    }

    /// The limit of a sequence of the recurrence.
    pub fn limit(&self, name: &str) -> Result<Expr> {
        let budget = self.system.scope.tower.budget();
        let limits = self
            .limits
            .get_or_init(|| self.definition.recurrence.limits_within(Precision::F64, budget));
        closed_limit(limits.as_ref().map_err(Error::clone)?, name)
    }

    /// The limits of the coefficients of a period.
    pub fn limits(&self) -> Result<Vec<Expr>> {
        self.definition.period.iter().map(|(_, name)| self.limit(name)).collect()
    }

    /// The factor by which a step shrinks the error in the long run. Within the spectrum the two
    /// eigenvalues of a period have equal moduli, and their product is ∏(q - 1).
    pub fn rate(&self) -> Result<Expr> {
        let mut product = Surd::int(1);
        for limit in self.limits()? {
            product = product * (self.value(&limit)? - Surd::int(1));
        }
        let (tower, mut roots) = (&self.system.scope.tower, (2 * self.outputs.len()).ilog2());
        while roots > 0
            && let Some(Ok(root)) = tower.known_sqrt(&product)?.map(|root| tower.abs(&root))
        {
            (product, roots) = (root, roots - 1);
        }
        Ok((0..roots).fold(self.formula(&product)?, |rate, _| Function::Sqrt.of(rate)))
    }

    /// The ratio of steps to those of the baseline, in the long run.
    fn work_ratio(&self, baseline: &Self) -> Result<Expr> {
        let rate = self.rate()?;
        if rate == Expr::int(0) {
            return Ok(rate);
        }
        Ok(Function::Ln.of(baseline.rate()?) / Function::Ln.of(rate))
    }

    pub(super) fn step_notes(&self) -> Vec<String> {
        let mut notes = vec![
            "x(k+1) = q[k] (B x(k) + g - x(k-1)) + x(k-1) for k >= 1, after x(1) = B x(0) + g"
                .to_owned(),
        ];
        notes.extend(
            self.definition
                .scale
                .as_ref()
                .map(|_| "for A x = d, B = I - scale * A and g = scale * d".to_owned()),
        );
        let assumptions = &self.definition.recurrence.assumptions;
        notes.extend(
            (!assumptions.is_empty())
                .then(|| format!("assuming {}", crate::syntax::Relation::describe(assumptions))),
        );
        notes
    }

    fn row(&self, values: Result<Vec<Surd>>, precision: Option<Precision>) -> Result<Property> {
        let row = values
            .and_then(|all| all.iter().map(|q| Value::of(self.formula(q)?, precision)).collect());
        row.map(Property::Row).map_err(|error| match error.kind() {
            ErrorKind::Exhausted => error.with_help("ask for fewer terms, or for rounded ones"),
            _ => error,
        })
    }
}

impl Scheme for SemiIteration {
    fn keys(&self) -> Vec<&'static str> {
        let Definition { limit_keys, bounds, scale, baseline, .. } = &self.definition;
        let derived =
            scale.iter().flat_map(|_| bounds.iter().map(|bound| bound.0).chain(["scale"]));
        let keys = ["q"].into_iter().chain(limit_keys.iter().copied()).chain(["rate"]);
        keys.chain(baseline.as_ref().map(|_| "work_ratio")).chain(derived).collect()
    }

    fn other_keys(&self) -> Vec<&'static str> {
        vec!["q_orthogonal"]
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        let Definition { recurrence, limit_keys, bounds, scale, baseline, terms, .. } =
            &self.definition;
        let bound = bounds.iter().find(|bound| bound.0 == key).map(|bound| &bound.1);
        let number = match (key, precision, baseline) {
            ("q", Some(precision), _) => return self.rounded(*terms, precision).map(Property::Row),
            ("q", ..) => return self.row(self.exact(*terms), None),
            ("q_orthogonal", ..) => return self.row(self.by_orthogonality(*terms), precision),
            ("rate", ..) => self.rate()?,
            ("work_ratio", _, Some(baseline)) => self.work_ratio(baseline)?,
            _ => match limit_keys.iter().position(|known| *known == key) {
                Some(k) => self.limit(&recurrence.equations[k].0)?,
                None => {
                    self.formula(&self.value(bound.or(scale.as_ref()).ok_or(Fault::Undecided)?)?)?
                }
            },
        };
        Property::number(number, precision)
    }

    fn notes(&self) -> Result<Vec<String>> {
        let mut notes = self.step_notes();
        let defined = self.by_orthogonality(self.definition.terms.min(CHECKED_TERMS))?;
        for (k, (a, b)) in defined.iter().zip(self.exact(defined.len())?).enumerate() {
            if !a.equals(&b)? {
                return Err(Error::new(
                    ErrorKind::Undecided,
                    format!("the two derivations of q[{k}] differ"),
                ));
            }
        }
        let last = defined.len() - 1;
        notes.extend((last > 0).then(|| {
            format!(
                "checked: through q[{last}] the recurrence equals the definition by orthogonality"
            )
        }));
        Ok(notes)
    }

    fn error_note(&self) -> String {
        let matrix = if self.definition.scale.is_some() { "A" } else { "B" };
        format!(
            "the error is multiplied by error_polynomial({matrix}); steps_needed is sure if {matrix} is symmetric"
        )
    }

    fn recurrence(&self) -> Option<&Recurrence> {
        Some(&self.definition.recurrence)
    }

    fn bounds(&self) -> Vec<Expr> {
        let Definition { bounds, scale, .. } = &self.definition;
        bounds.iter().map(|bound| &bound.1).chain(scale).cloned().collect()
    }

    fn envelope(&self) -> Result<Envelope> {
        let spans = if self.gap()?[0].is_zero() { 1 } else { 2 };
        Ok(Envelope { spans, ..Envelope::new(self.rate()?, Bound::Chebyshev) })
    }

    fn polynomial(&self, steps: usize) -> Result<Vec<Expr>> {
        self.expanded(self.exact(steps)?)
    }

    fn maximum(&self, steps: usize) -> Result<Expr> {
        self.orthogonal_maximum(steps)
    }

    fn sketch(&self, steps: usize) -> Result<Sketch> {
        let q = self.rounded(steps, Precision::F64)?;
        self.sketched(q.iter().map(nearest).collect::<Result<_>>()?)
    }
}
