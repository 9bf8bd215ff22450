//! The order of each row of weights: by the simplifying conditions where they settle it, and
//! otherwise tree by tree.

use super::form::{Basis, Form, Simplifying};
use super::trees::Weights;
use crate::analysis::number::Number;
use crate::exact::{Budget, Fault};

/// A condition whose uncertainty is above this, as a power of ten, shows nothing.
const VAGUE: f64 = -1.5;

#[derive(Clone, Copy, Debug)]
pub struct Order {
    pub order: u32,
    /// Whether the next order is shown to fail.
    pub sharp: bool,
    /// For inexact numbers, the decimal logarithm of the largest residual through that order.
    pub residual: f64,
}

#[derive(Clone, Debug)]
pub struct Orders {
    /// One for each row of weights.
    pub rows: Vec<Order>,
    pub stage_order: u32,
    /// Whether the nodes are the row sums.
    pub sums_agree: bool,
}

impl Orders {
    /// `words` is the size of an entry, by which the work is metered.
    pub fn of<T: Number>(form: &Form<T>, words: u64, budget: &Budget) -> Result<Self, Fault> {
        let stages = form.holds_through(Simplifying::Stages)?;
        let largest = |condition, through: u32| {
            let defects = form.defects(condition).take(through as usize).zip(1..);
            let sizes = defects.flat_map(|(all, k)| {
                all.into_iter()
                    .filter_map(move |x| Some(x.inexactness()?[0] - f64::log10(k.into())))
            });
            sizes.fold(f64::NEG_INFINITY, f64::max)
        };
        let (mut rows, mut open, mut bounds) = (Vec::new(), Vec::new(), Vec::new());
        for row in 0..form.weights.len() {
            let quadrature = form.holds_through(Simplifying::Quadrature(row))?;
            let columns = form.holds_through(Simplifying::Columns(row))?;
            let shown = quadrature.min(stages + columns + 1).min(2 * stages + 2);
            let mut found = Order { order: 0, sharp: true, residual: f64::NEG_INFINITY };
            if shown == quadrature || form.basis == Basis::Powers {
                let used = [
                    largest(Simplifying::Quadrature(row), shown),
                    largest(Simplifying::Stages, stages.min(shown)),
                    largest(Simplifying::Columns(row), shown.saturating_sub(stages + 1)),
                ];
                let residual = used.into_iter().fold(found.residual, f64::max);
                found = Order { order: shown, sharp: shown == quadrature, residual };
            } else {
                found.residual = largest(Simplifying::Stages, stages.min(1));
                open.push(row);
            }
            rows.push(found);
            bounds.push(quadrature);
        }

        let mut weights = Weights::new(form, stages == 0);
        let entries: u64 = form.a.0.iter().map(|row| row.len() as u64).sum();
        for order in 1.. {
            open.retain(|&row| bounds[row] >= order);
            let Some(trees) = weights.of_order(order).filter(|_| !open.is_empty()) else { break };
            let (unit, mut next) = (form.scale.power(order), rows.clone());
            let grown = if unit.inexactness().is_some() { words } else { words * u64::from(order) };
            let cost = entries / 6 * (30 + words * grown)
                + form.stages() as u64 * (90 + grown * grown / 2);
            for tree in trees {
                if open.is_empty() {
                    break;
                }
                budget.spend(cost)?;
                let density = (weights.forest.trees[tree].density as f64).log10();
                for (row, defect) in
                    open.clone().into_iter().zip(weights.defects(tree, &open, &unit))
                {
                    let [size, radius] = defect.inexactness().unwrap_or([f64::NEG_INFINITY; 2]);
                    let (holds, vague) = (defect.vanishes()?, radius - density > VAGUE);
                    next[row].residual = next[row].residual.max(size - density);
                    if !holds || vague {
                        rows[row].sharp = !holds;
                        open.retain(|&other| other != row);
                    }
                }
            }
            open.iter().for_each(|&row| rows[row] = Order { order, ..next[row] });
        }
        open.iter().for_each(|&row| rows[row].sharp = false);
        Ok(Self { stage_order: stages.min(bounds[0]), sums_agree: stages > 0, rows })
    }
}
