//! A difference on whole offsets, which can slide along an axis of a grid.

use super::formula::factorial;
use super::{Data, Difference, Formula};
use crate::error::{Error, Result};
use crate::exact::{Fault, Field, Rational, Ring};
use crate::syntax::{Expr, Guards, Scope};
use std::rc::Rc;

/// The farthest that a stencil on a grid may reach from its centre.
pub const MAX_REACH: i64 = 16;

#[derive(Clone, PartialEq)]
pub struct Line {
    pub derivative: usize,
    pub offsets: Vec<i64>,
    pub weights: Vec<Rational>,
    order: Option<usize>,
    data: Data,
}

/// An offset on a grid.
pub fn whole(offset: &Expr, scope: &Scope) -> Result<i64> {
    let value = scope.value(offset, Guards::Assume)?.to_rational();
    let error = match value.as_ref().and_then(Rational::to_int) {
        Some(n) => match n.to_i64().filter(|n| (-MAX_REACH..=MAX_REACH).contains(n)) {
            Some(n) => return Ok(n),
            None => Error::limit(format!("{} is past the limit of {MAX_REACH}", offset.brief())),
        },
        None => Error::input(format!("{} is not a whole number", offset.brief())),
    };
    Err(error.at(offset.span()))
}

impl Line {
    pub fn of(difference: &Difference) -> Result<Self> {
        let scope = Scope::new(Rc::default());
        let offsets: Vec<_> =
            difference.offsets.iter().map(|offset| whole(offset, &scope)).collect::<Result<_>>()?;
        let (derivative, data) = (difference.derivative, difference.data);
        let exact: Vec<_> = offsets.iter().copied().map(Rational::int).collect();
        let weights = Formula::new(derivative, &exact, data)?.weights;
        Ok(Self { derivative, offsets, weights, order: difference.error.order, data })
    }

    /// The difference of point values. For derivative 0 that is the value itself.
    pub fn new(derivative: usize, offsets: &[Expr], scope: &Scope) -> Result<Self> {
        let offsets = if derivative == 0 { &[Expr::int(0)] } else { offsets };
        Self::of(&Difference::new(derivative, offsets, Data::Points, scope)?)
    }

    /// What it gives for xᵏ/k!, from point values.
    pub fn moment(&self, k: usize) -> std::result::Result<Rational, Fault> {
        let terms = self.offsets.iter().zip(&self.weights);
        Rational::total(terms.map(|(&o, w)| Rational::int(o).power(k as u32) * w))
            .over(&factorial(k))
    }

    /// For each point so near the start of an axis that the stencil or its mirror image does not
    /// fit, the weights of the first values that give the same order.
    pub fn closures(&self) -> Result<Vec<Vec<Rational>>> {
        let reach = self.offsets.iter().map(|offset| offset.abs()).max().unwrap_or(0);
        let width = reach.max((self.derivative + self.order.unwrap_or(1)) as i64);
        let row = |point: i64| {
            let offsets: Vec<_> = (0..width).map(|k| Rational::int(k - point)).collect();
            Ok(Formula::new(self.derivative, &offsets, self.data)?.weights)
        };
        (0..reach).map(row).collect()
    }
}
