//! Exact proofs of one relation.
//!
//! The left side is evaluated wherever it is defined, and there the right side must be defined
//! too, and the relation hold. If that left out any points, the sides change places. So a
//! relation is proved only if its sides are undefined at the same points, or nowhere.

use crate::analysis::points::Point;
use crate::error::Result;
use crate::exact::{Budget, Rational, Signs, Surd};
use crate::syntax::{Expr, Function, Guards, Kind, Relation, Scope};
use std::rc::Rc;

/// The most cases, one for each choice of undecided signs, in one proof.
const MAX_CASES: usize = 64;

pub enum Attempt {
    /// It holds wherever these conditions for being defined are met.
    Proved(Vec<Relation>),
    /// It was not proved, and may fail at these points.
    Open(Vec<Point>),
}

pub struct Prover<'a> {
    pub relation: &'a Relation,
    pub assumptions: &'a [Relation],
    pub budget: &'a Rc<Budget>,
}

impl Prover<'_> {
    pub fn prove(&self) -> Result<Attempt> {
        let Relation { left, right, .. } = self.relation;
        let signs = self.relation.signs()?;
        match self.by_cases(left, right, signs, Guards::Require)? {
            Attempt::Proved(narrowed) if !narrowed.is_empty() => {
                self.by_cases(right, left, signs.flipped(), Guards::Require)
            }
            attempt => Ok(attempt),
        }
    }

    /// Tries to prove the relation only where both sides are defined.
    pub fn prove_where_defined(&self) -> Result<Attempt> {
        self.by_cases(
            &self.relation.left,
            &self.relation.right,
            self.relation.signs()?,
            Guards::Assume,
        )
    }

    fn by_cases(
        &self,
        first: &Expr,
        second: &Expr,
        signs: Signs,
        guards: Guards,
    ) -> Result<Attempt> {
        let (mut choices, mut narrowed) = (Vec::new(), Vec::new());
        for _ in 0..MAX_CASES {
            let scope = Scope::for_case(self.budget.clone(), choices);
            let gap = || {
                self.assumptions.iter().try_for_each(|relation| scope.assume(relation))?;
                scope.narrowed.take();
                Ok(scope.value(first, Guards::Assume)? - scope.value(second, guards)?)
            };
            let doubt = match gap() as Result<Surd> {
                Ok(gap) if scope.tower.proves(&gap, signs)? => None,
                Ok(gap) => Some(Some((gap, signs))),
                Err(error)
                    if matches!(
                        error.kind(),
                        crate::ErrorKind::Undecided | crate::ErrorKind::Undefined
                    ) =>
                {
                    Some(scope.doubt.take())
                }
                Err(error) => return Err(error),
            };
            if let Some(doubt) = doubt.filter(|_| !scope.is_contradictory()) {
                return Ok(Attempt::Open(
                    doubt.map_or(Vec::new(), |(value, signs)| suspects(&scope, &value, signs)),
                ));
            }
            for guard in scope.narrowed.take() {
                narrowed.extend((!narrowed.contains(&guard)).then_some(guard));
            }
            let Some(next) = scope.next_case() else { return Ok(Attempt::Proved(narrowed)) };
            choices = next;
        }
        Ok(Attempt::Open(Vec::new()))
    }
}

/// Points where the sign of `value` may not be one of `signs`.
fn suspects(scope: &Scope, value: &Surd, signs: Signs) -> Vec<Point> {
    let budget = scope.tower.budget();
    let found = (!signs).members().filter_map(|sign| {
        scope.symbols_at(&budget.portion(3, || scope.tower.find(value, sign)).ok()?)
    });
    found.chain(special_points(scope, value)).collect()
}

/// The zeros and poles of a value in one symbol that are rational or quadratic.
pub fn special_points(scope: &Scope, value: &Surd) -> Vec<Point> {
    let find = || -> Option<Vec<Point>> {
        let (norm, variables) = (value.norm().ok()?, value.variables());
        let var = *variables.first().filter(|_| variables.len() == 1)?;
        let Kind::Symbol(name) = scope.atom(var).kind().clone() else { return None };
        let mut roots = Vec::new();
        for (factor, _) in (norm.numer() * norm.denom()).factor(scope.tower.budget()).ok()?.factors
        {
            match factor.in_variable(var).map(|c| c.leading()).coefficients() {
                [c, b] => roots.push(Rational::new(-c, b.clone()).ok()?.into()),
                [c, b, a] => {
                    let centre = Rational::new(-b, a + a).ok()?;
                    let root = Function::Sqrt
                        .of((&centre * &centre - Rational::new(c.clone(), a.clone()).ok()?).into());
                    roots.extend([
                        Expr::from(centre.clone()) + root.clone(),
                        Expr::from(centre) - root,
                    ]);
                }
                _ => {}
            }
        }
        let simplified = roots.iter().filter_map(|root| {
            let numbers = Scope::new(scope.tower.budget().clone());
            numbers.closed_form(&numbers.value(root, Guards::Require).ok()?).ok()
        });
        Some(simplified.map(|root| vec![(name.clone(), root)]).collect())
    };
    find().unwrap_or_default()
}
