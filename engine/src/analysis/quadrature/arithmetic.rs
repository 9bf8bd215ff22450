//! The two arithmetics that a derivation runs in: exact, or balls of some precision.

use crate::error::{ErrorKind, Result};
use crate::exact::{Ball, Budget, Fault, Field, Ring, Signs, Surd};
use crate::syntax::{Batch, Expr, Guards, Relation, Scope};
use std::cmp::Ordering;
use std::rc::Rc;

pub(crate) type Outcome<T> = std::result::Result<T, Fault>;

pub(crate) trait Arithmetic {
    type Number: Field;

    fn value(&self, expr: &Expr) -> Outcome<Self::Number>;

    /// The sign, if it can be shown.
    fn sign(&self, value: &Self::Number) -> Outcome<Option<Ordering>>;

    fn values(&self, exprs: &[Expr]) -> Outcome<Vec<Self::Number>> {
        exprs.iter().map(|expr| self.value(expr)).collect()
    }
}

/// Balls of this many bits.
pub(crate) struct Bits(pub u64);

/// Exact values, under assumptions about the symbols.
pub(crate) struct Exact {
    pub scope: Scope,
}

impl Arithmetic for Bits {
    type Number = Ball;

    fn value(&self, expr: &Expr) -> Outcome<Ball> {
        Ok(expr.enclose(self.0)?.with_precision(self.0))
    }

    fn sign(&self, value: &Ball) -> Outcome<Option<Ordering>> {
        Ok(value.sign())
    }
}

impl Arithmetic for Exact {
    type Number = Surd;

    fn value(&self, expr: &Expr) -> Outcome<Surd> {
        self.scope.value(expr, Guards::Assume).map_err(|error| match error.kind() {
            ErrorKind::Exhausted | ErrorKind::Limit => Fault::TooLarge,
            ErrorKind::Undefined => Fault::DivisionByZero,
            _ => Fault::Undecided,
        })
    }

    fn sign(&self, value: &Surd) -> Outcome<Option<Ordering>> {
        if let Some(rational) = value.clone().checked()?.to_rational() {
            return Ok(Some(rational.sign()));
        }
        for (signs, sign) in
            [(Signs::POSITIVE, Ordering::Greater), (Signs::NEGATIVE, Ordering::Less)]
        {
            if self.scope.tower.proves(value, signs)? {
                return Ok(Some(sign));
            }
        }
        Ok(value.is_zero().then_some(Ordering::Equal))
    }
}

impl Exact {
    pub fn new(assumptions: &[Relation]) -> Result<Self> {
        let scope = Scope::new(Rc::default());
        assumptions.iter().try_for_each(|relation| scope.assume(relation))?;
        Ok(Self { scope })
    }

    /// With no assumptions about any symbols.
    pub fn numeric() -> Self {
        Self { scope: Scope::new(Rc::default()) }
    }

    /// For values without symbols, where certified digits will do if exact ones are dear.
    pub fn thrifty() -> Self {
        Self { scope: Scope::new(Rc::new(Budget::new(Budget::STANDARD / 20))) }
    }

    pub fn formula(&self, value: &Surd) -> Result<Expr> {
        Ok(self.scope.closed_form(&value.clone().checked()?)?)
    }

    pub fn formulas(&self, values: &[Surd]) -> Result<Vec<Expr>> {
        values.iter().map(|value| self.formula(value)).collect()
    }
}

/// `count` numbers with no closed form, which `enclose` finds together, losing about `guard` bits.
pub(crate) fn batch(
    label: &str,
    count: usize,
    guard: u64,
    enclose: impl Fn(&Bits) -> Outcome<Vec<Ball>> + Send + Sync + 'static,
) -> Vec<Expr> {
    let batch = Batch::new(move |bits| {
        Ok(enclose(&Bits(bits + guard))?.iter().map(|ball| ball.with_precision(bits)).collect())
    });
    (0..count).map(|index| batch.entry(index, label.to_owned())).collect()
}
