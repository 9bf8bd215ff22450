//! Compact differences, which tie the derivatives at several points to the values.

use super::difference::{Leading, distinct, enough, symbol_note};
use super::formula::factorial;
use crate::analysis::{Property, Shape};
use crate::error::{Error, Result};
use crate::exact::{Matrix, Precision, Ring, Surd};
use crate::syntax::{Expr, Scope};

/// Σ aᵢ f^(derivative)(x + lᵢh) = Σ wⱼ f(x + oⱼh) / h^derivative, where a is 1 at l = 0.
pub struct Compact {
    derivative: usize,
    /// The l, the a, the o and the w.
    rows: [Vec<Expr>; 4],
    error: Leading,
}

const ROWS: [&str; 4] = ["left", "left_weights", "offsets", "weights"];

impl Compact {
    pub fn new(derivative: usize, left: &[Expr], offsets: &[Expr], scope: &Scope) -> Result<Self> {
        let (left, offsets) = (distinct(left, scope)?, distinct(offsets, scope)?);
        enough(derivative, offsets.len())?;
        let centre = left.iter().position(Ring::is_zero).ok_or_else(|| {
            Error::input("`left` must contain 0, where the derivative has the weight 1")
        })?;
        // What each weight adds to the right side minus the left, for xᵏ/k!.
        let taylor = |x: &Surd, k: usize| x.power(k as u32) / factorial::<Surd>(k);
        let entry = |k: usize, j: usize| match left.get(j) {
            Some(l) => k.checked_sub(derivative).map_or(Surd::int(0), |k| -taylor(l, k)),
            None => taylor(&offsets[j - left.len()], k),
        };
        let unknowns = left.len() + offsets.len() - 1;
        let solve = |conditions: usize| {
            let right: Vec<_> = (0..conditions).map(|k| -entry(k, centre)).collect();
            Matrix::from_fn(conditions, unknowns, |k, j| entry(k, j + usize::from(j >= centre)))
                .solve(&right)
        };
        // Symmetry can make a condition follow from the others, and then the next one decides.
        let solution = (unknowns..unknowns + 3).find_map(|count| solve(count).transpose());
        let mut all = solution.transpose()?.ok_or_else(|| {
            Error::input("the order conditions do not single out a scheme on these offsets")
                .with_help("add or remove an offset")
        })?;
        all.insert(centre, Surd::int(1));
        let (left_weights, weights) = all.split_at(left.len());
        if Surd::total(left_weights.iter().cloned()).is_zero() {
            return Err(Error::input(format!(
                "on these offsets the left weights sum to 0, so the scheme does not determine \
                 derivative {derivative}"
            )));
        }
        let residual = |k| Ok(Surd::total(all.iter().enumerate().map(|(j, w)| w * entry(k, j))));
        let powers = unknowns..left.len() * (derivative + 1) + offsets.len() + 1;
        let error = Leading::find(derivative, powers, residual, scope)?;
        let [l, a, o, w] =
            [&left[..], left_weights, &offsets, weights].map(|x| scope.closed_forms(x));
        Ok(Self { derivative, rows: [l?, a?, o?, w?], error })
    }
}

impl Shape for Compact {
    fn kind(&self) -> &'static str {
        "compact-stencil"
    }

    fn keys(&self) -> Vec<&'static str> {
        [&ROWS[..], &["derivative", "order", "error_constant"]].concat()
    }

    fn analysis_keys(&self) -> Vec<&'static str> {
        vec!["derivative", "order", "error_constant", "error_term"]
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        if let Some(row) = ROWS.iter().position(|name| *name == key) {
            return Property::row(&self.rows[row], precision);
        }
        Ok(match key {
            "derivative" => Property::Count(self.derivative as u32),
            "order" => self.error.order(),
            "error_constant" => Property::number(self.error.constant.clone(), precision)?,
            _ => Property::Text(self.error.term(self.derivative)),
        })
    }

    fn notes(&self) -> Result<Vec<String>> {
        let m = self.derivative;
        let reading = format!(
            "sum of weights[j] f(x + offsets[j] h) / h^{m} = sum of left_weights[i] \
             f^({m})(x + left[i] h) + error_constant h^order f^({m} + order)(x) + ..."
        );
        Ok([reading].into_iter().chain(symbol_note(&self.rows.concat())).collect())
    }
}
