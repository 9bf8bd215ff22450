//! Differences in several dimensions, as sums of products of those on a line.

use super::Line;
use crate::analysis::{Property, Shape};
use crate::error::{Error, Result};
use crate::exact::{Fault, Precision, Rational, Ring};
use crate::syntax::Expr;
use std::collections::BTreeMap;

const MAX_POINTS: usize = 1000;
const AXES: [&str; 3] = ["x", "y", "z"];

/// A factor, and the difference along each axis.
pub type Term = (Rational, Vec<Line>);

/// Σ wⱼ f(x + oⱼh) / h^derivative, where x and the oⱼ are vectors.
pub struct Grid {
    pub terms: Vec<Term>,
    pub offsets: Vec<Vec<i64>>,
    pub weights: Vec<Rational>,
    pub derivative: usize,
    pub order: usize,
    /// The partial derivatives whose sum it stands for, each as its order along every axis.
    target: Vec<Vec<usize>>,
    /// The partial derivatives in the leading error, and their coefficients.
    error: Vec<(Vec<usize>, Rational)>,
}

/// The ways to share `total` among so many axes.
fn shares(total: usize, axes: usize) -> Vec<Vec<usize>> {
    if axes == 1 {
        return vec![vec![total]];
    }
    let starting = |first: usize| {
        shares(total - first, axes - 1).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    (0..=total).rev().flat_map(starting).collect()
}

fn partial(orders: &[usize]) -> String {
    orders.iter().zip(AXES).fold("f_".to_owned(), |name, (&order, axis)| name + &axis.repeat(order))
}

fn points(terms: &[Term]) -> Result<BTreeMap<Vec<i64>, Rational>> {
    let mut sum = BTreeMap::new();
    for (factor, lines) in terms {
        let count: usize = lines.iter().map(|line| line.offsets.len()).product();
        if count > MAX_POINTS {
            return Err(Error::limit(format!("{count} points are past the limit of {MAX_POINTS}")));
        }
        for mut index in 0..count {
            let (mut offset, mut weight) = (Vec::new(), factor.clone());
            for line in lines {
                let k = index % line.offsets.len();
                index /= line.offsets.len();
                offset.push(line.offsets[k]);
                weight = weight * &line.weights[k];
            }
            let entry = sum.entry(offset).or_insert(Rational::int(0));
            *entry = weight + &*entry;
        }
    }
    sum.retain(|_, weight| !weight.is_zero());
    Ok(sum)
}

impl Grid {
    /// The order is found by Taylor expansion against `target`, whose derivatives all have the same
    /// positive total order.
    pub fn new(terms: Vec<Term>, target: Vec<Vec<usize>>) -> Result<Self> {
        let (offsets, weights): (Vec<_>, Vec<_>) = points(&terms)?.into_iter().unzip();
        let derivative: usize = target[0].iter().sum();
        // For each term and axis, the moments so far.
        let mut moments = vec![vec![Vec::new(); target[0].len()]; terms.len()];
        for degree in 0..=derivative + 2 * super::MAX_REACH as usize + 2 {
            for ((_, lines), known) in terms.iter().zip(&mut moments) {
                for (line, known) in lines.iter().zip(known) {
                    known.push(line.moment(degree)?);
                }
            }
            let residual = |orders: Vec<usize>| {
                let products = terms.iter().zip(&moments).map(|((factor, _), known)| {
                    known.iter().zip(&orders).fold(factor.clone(), |p, (known, &k)| p * &known[k])
                });
                let value =
                    Rational::total(products) - Rational::int(target.contains(&orders).into());
                (!value.is_zero()).then_some((orders, value))
            };
            let error: Vec<_> =
                shares(degree, target[0].len()).into_iter().filter_map(residual).collect();
            if !error.is_empty() {
                let order = degree.saturating_sub(derivative);
                return Ok(Self { terms, offsets, weights, derivative, order, target, error });
            }
        }
        Err(Fault::Undecided.into())
    }

    /// What it stands for, such as `f_xx + f_yy`.
    pub fn operator(&self) -> String {
        self.target.iter().map(|orders| partial(orders)).collect::<Vec<_>>().join(" + ")
    }

    pub fn error_term(&self) -> String {
        let terms: Vec<_> =
            self.error.iter().map(|(orders, c)| format!("({c}) {}", partial(orders))).collect();
        format!("h^{} ({})", self.order, terms.join(" + "))
    }
}

impl Shape for Grid {
    fn kind(&self) -> &'static str {
        "grid-stencil"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["offsets", "weights", "operator", "derivative", "order"]
    }

    fn analysis_keys(&self) -> Vec<&'static str> {
        vec!["operator", "points", "order", "error_term"]
    }

    fn other_keys(&self) -> Vec<&'static str> {
        vec!["error_derivatives", "error_constants"]
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        Ok(match key {
            "offsets" => {
                let row = |offset: &Vec<i64>| offset.iter().copied().map(Expr::int).collect();
                Property::matrix(&self.offsets.iter().map(row).collect::<Vec<_>>(), precision)?
            }
            "weights" => Property::row(&self.weights, precision)?,
            "operator" => Property::Text(self.operator()),
            "derivative" => Property::Count(self.derivative as u32),
            "points" => Property::Count(self.offsets.len() as u32),
            "order" => Property::Count(self.order as u32),
            "error_derivatives" => {
                let row = |orders: &[usize]| orders.iter().map(|&k| Expr::int(k as i64)).collect();
                let rows: Vec<_> = self.error.iter().map(|term| row(&term.0)).collect();
                Property::matrix(&rows, precision)?
            }
            "error_constants" => {
                let row: Vec<_> = self.error.iter().map(|term| term.1.clone()).collect();
                Property::row(&row, precision)?
            }
            _ => Property::Text(self.error_term()),
        })
    }

    fn notes(&self) -> Result<Vec<String>> {
        Ok(vec![format!(
            "sum of weights[j] f(x + offsets[j] h) / h^{} = {} + O(h^{}), with the same h on \
             every axis",
            self.derivative,
            self.operator(),
            self.order
        )])
    }
}
