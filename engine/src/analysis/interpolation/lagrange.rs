//! Lagrange interpolation: p = Σ fⱼ lⱼ, with lⱼ(x) = wⱼ ω(x)/(x - xⱼ) for ω = ∏ (x - xₖ) and the
//! barycentric weights wⱼ = 1/ω'(xⱼ).

use super::nodes::{compare, distinct, symbol_note};
use super::numbers::{self, Derivation, Rows, derive, derive_row, padded};
use crate::analysis::quadrature::Outcome;
use crate::analysis::{Property, Shape};
use crate::error::{Error, Result};
use crate::exact::{Field, Poly, Precision, Ring};
use crate::syntax::Expr;
use std::cell::OnceCell;
use std::cmp::Ordering;

pub struct Lagrange {
    pub nodes: Vec<Expr>,
    pub weights: Vec<Expr>,
    pub values: Option<Vec<Expr>>,
    /// The places of the nodes, ascending.
    order: Vec<usize>,
    /// Where the Lebesgue constant is taken, if not between the outer nodes.
    interval: Option<[Expr; 2]>,
    lebesgue: OnceCell<Result<Expr>>,
}

pub(super) fn weights<T: Field>(nodes: &[T]) -> Outcome<Vec<T>> {
    let weight = |j: usize| {
        let others = nodes[..j].iter().chain(&nodes[j + 1..]);
        others.fold(T::int(1), |product, x| (nodes[j].clone() - x) * &product).inverse()
    };
    (0..nodes.len()).map(weight).collect()
}

pub(super) fn basis<T: Field>(nodes: &[T]) -> Outcome<Vec<Poly<T>>> {
    let omega = nodes.iter().fold(Poly::int(1), |product, x| product * &Poly::with_root(x));
    Ok(nodes.iter().zip(weights(nodes)?).map(|(x, w)| omega.deflate(x).scale(&w)).collect())
}

/// What is derived from the nodes, and for `Monomial` the values.
enum Part {
    Weights,
    Basis,
    Monomial,
}

impl Derivation for Part {
    fn run<T: Field>(&self, given: &[Vec<T>]) -> Outcome<Rows<T>> {
        let (nodes, n) = (&given[0], given[0].len());
        Ok(match self {
            Self::Weights => vec![weights(nodes)?],
            Self::Basis => basis(nodes)?.iter().map(|l| padded(l, n)).collect(),
            Self::Monomial => {
                let terms = basis(nodes)?.into_iter().zip(&given[1]).map(|(l, f)| l.scale(f));
                vec![padded(&Poly::total(terms), n)]
            }
        })
    }
}

impl Lagrange {
    pub fn new(
        nodes: Vec<Expr>,
        values: Option<Vec<Expr>>,
        interval: Option<[Expr; 2]>,
    ) -> Result<Self> {
        let order = distinct(&nodes)?;
        if let Some([low, high]) = &interval {
            for node in [order[0], order[order.len() - 1]].map(|k| &nodes[k]) {
                if [compare(low, node)?, compare(node, high)?].contains(&Some(Ordering::Greater)) {
                    let message = format!("the node {} is outside the interval", node.brief());
                    return Err(Error::input(message).at(node.span()));
                }
            }
        }
        let weights = derive_row(&[&nodes], Part::Weights)?;
        Ok(Self { nodes, weights, values, order, interval, lebesgue: OnceCell::new() })
    }

    /// For nodes that ascend inside the interval, and whose weights are known.
    pub fn known(nodes: Vec<Expr>, weights: Vec<Expr>, interval: [Expr; 2]) -> Self {
        let (order, interval) = ((0..nodes.len()).collect(), Some(interval));
        Self { nodes, weights, values: None, order, interval, lebesgue: OnceCell::new() }
    }

    fn is_numeric(&self) -> bool {
        self.nodes.iter().chain(self.interval.iter().flatten()).all(|x| x.symbols().is_empty())
    }

    fn ends(&self) -> [Expr; 2] {
        let outer = || [0, self.order.len() - 1].map(|k| self.nodes[self.order[k]].clone());
        self.interval.clone().unwrap_or_else(outer)
    }

    fn lebesgue(&self) -> Result<Expr> {
        let nodes: Vec<_> = self.order.iter().map(|&k| self.nodes[k].clone()).collect();
        self.lebesgue.get_or_init(|| super::lebesgue::constant(nodes, &self.ends())).clone()
    }

    fn monomial(&self) -> Result<Vec<Expr>> {
        derive_row(&[&self.nodes, self.values.as_deref().unwrap_or_default()], Part::Monomial)
    }
}

impl Shape for Lagrange {
    fn kind(&self) -> &'static str {
        "barycentric"
    }

    fn keys(&self) -> Vec<&'static str> {
        let fitted: &[_] = if self.values.is_some() { &["values", "monomial"] } else { &[] };
        [&["nodes", "weights"], fitted, &["degree"]].concat()
    }

    fn analysis_keys(&self) -> Vec<&'static str> {
        if self.is_numeric() { vec!["degree", "interval", "lebesgue"] } else { vec!["degree"] }
    }

    fn other_keys(&self) -> Vec<&'static str> {
        ["basis", "lebesgue"]
            .into_iter()
            .chain(self.values.as_ref().map(|_| "polynomial"))
            .collect()
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        match key {
            "nodes" => numbers::row(&self.nodes, precision),
            "weights" => numbers::row(&self.weights, precision),
            "values" => numbers::row(self.values.as_deref().unwrap_or_default(), precision),
            "degree" => Ok(Property::Count(self.nodes.len() as u32 - 1)),
            "interval" => numbers::row(&self.ends(), precision),
            "basis" => numbers::matrix(&derive(&[&self.nodes], Part::Basis)?, precision),
            "monomial" => numbers::row(&self.monomial()?, precision),
            "polynomial" => numbers::polynomial(&self.monomial()?),
            _ if self.is_numeric() => Property::number(self.lebesgue()?, precision),
            _ => Err(Error::input("the Lebesgue constant needs nodes that are numbers")),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        let reading = "p(x) = (sum of t[j] f(nodes[j])) / (sum of t[j]), \
                       with t[j] = weights[j] / (x - nodes[j])";
        let fitted = self.values.as_ref().map(|_| "p(x) = sum of monomial[k] x^k".to_owned());
        let symbols = symbol_note(&self.nodes, "the nodes must differ");
        Ok([reading.to_owned()].into_iter().chain(fitted).chain(symbols).collect())
    }

    fn analysis_notes(&self) -> Result<Vec<String>> {
        Ok(vec![String::from(match self.is_numeric() {
            true => "lebesgue is the largest |p(x)| on the interval, for data no larger than 1",
            false => "the Lebesgue constant needs nodes that are numbers",
        })])
    }
}
