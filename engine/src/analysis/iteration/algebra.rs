//! Exact arithmetic on a method's parameters, which may be numbers or symbols.

use crate::analysis::Value;
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Budget, Fault, Field, Precision, Signs, Surd};
use crate::syntax::{Expr, Guards, Relation, Scope};
use std::rc::Rc;

pub(crate) struct Algebra {
    pub scope: Scope,
    /// The inside of the family's range.
    range: Vec<Relation>,
    /// What the derivation had to assume of the symbols besides.
    pub conditions: Vec<Relation>,
}

impl Algebra {
    pub fn new(range: &[Relation], budget: &Rc<Budget>) -> Result<Self> {
        let scope = Scope::new(budget.clone());
        range.iter().try_for_each(|relation| scope.assume(relation))?;
        Ok(Self { scope, range: range.to_vec(), conditions: Vec::new() })
    }

    pub fn value(&self, expr: &Expr) -> Result<Surd> {
        self.scope.value(expr, Guards::Require)
    }

    pub fn formula(&self, value: &Surd) -> Result<Expr> {
        Ok(self.scope.closed_form(&value.clone().checked()?)?)
    }

    pub fn simplified(&self, expr: &Expr) -> Result<Expr> {
        self.scope.simplified(expr, Guards::Require)
    }

    /// Whether the sign of `value` is shown to be one of `signs`, with a part of the budget.
    pub fn shows(&self, value: &Surd, signs: Signs) -> Result<bool> {
        let tower = &self.scope.tower;
        match tower.budget().portion(20, || tower.proves(value, signs)) {
            Err(Fault::TooLarge | Fault::Undecided) => Ok(false),
            shown => Ok(shown?),
        }
    }

    /// Whether `relation` holds. If that depends on the symbols, it becomes a condition on them.
    pub fn grants(&mut self, relation: Relation) -> Result<bool> {
        let (gap, signs) = (self.value(&relation.difference())?, relation.signs()?);
        if self.shows(&gap, signs)? {
            return Ok(true);
        }
        if self.shows(&gap, !signs)? {
            return Ok(false);
        }
        if gap.is_number() {
            return Err(Error::new(ErrorKind::Undecided, format!("{relation} is not decided")));
        }
        self.scope.tower.assume(&gap, signs)?;
        self.conditions.push(relation);
        Ok(true)
    }

    pub fn assumptions(&self) -> Vec<Relation> {
        [&self.range[..], &self.conditions].concat()
    }

    /// The note that states the assumptions, if there are any.
    pub fn assuming(&self) -> Option<String> {
        let all = self.assumptions();
        (!all.is_empty()).then(|| format!("assuming {}", Relation::describe(&all)))
    }

    /// The root of a function that is linear in `unknown`.
    pub fn linear_root(function: &str, unknown: &str) -> Result<Expr> {
        let (function, scope) = (function.parse::<Expr>()?.unplaced()?, Scope::new(Rc::default()));
        let at = |value| {
            scope.value(&function.substitute(&[(unknown.to_owned(), value)])?, Guards::Assume)
        };
        let (start, end) = (at(Expr::int(0))?, at(Expr::int(1))?);
        Ok(scope.closed_form(&start.over(&(&start - end))?)?)
    }
}

/// Whether one number is greater than another. Balls come first, since an exact power is long.
pub(crate) fn exceeds(left: &Expr, right: &Expr) -> Result<bool> {
    let gap = left.clone() - right.clone();
    let by_balls = |bits| gap.enclose(bits).ok()?.sign();
    if let Some(sign) = [128, 512, 2048].into_iter().find_map(by_balls) {
        return Ok(sign.is_gt());
    }
    let relation = Relation::new(left.clone(), Signs::POSITIVE, right.clone());
    Algebra::new(&[], &Rc::new(Budget::new(Budget::STANDARD / 4)))?.grants(relation)
}

/// The nearest `f64` to a number.
pub(crate) fn float(number: &Expr) -> Result<f64> {
    nearest(&Value::Exact(number.clone()))
}

pub(super) fn nearest(value: &Value) -> Result<f64> {
    let rounded = match value {
        Value::Exact(number) => number.round(Precision::F64)?.to_f64(),
        Value::Rounded(rounded) => rounded.to_f64(),
    };
    Ok(rounded.ok_or(Fault::Undecided)?)
}
