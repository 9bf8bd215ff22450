//! Least squares on fixed nodes. Gram-Schmidt makes the monic polynomials pₖ that are orthogonal for
//! ⟨f, g⟩ = Σ wⱼ f(xⱼ) g(xⱼ), and the best fit is then Σ pₖ ⟨f, pₖ⟩/⟨pₖ, pₖ⟩.

use super::nodes::{compare, sorted, symbol_note};
use super::numbers::{self, Derivation, Rows, derive, dot, padded};
use crate::analysis::quadrature::{Coefficients, Outcome};
use crate::analysis::{Property, Shape};
use crate::error::{Error, Result};
use crate::exact::{Field, Poly, Precision, Ring};
use crate::syntax::Expr;
use std::cell::OnceCell;
use std::cmp::Ordering;

pub struct LeastSquares {
    pub nodes: Vec<Expr>,
    pub degree: usize,
    pub values: Option<Vec<Expr>>,
    weights: Vec<Expr>,
    is_symmetric: bool,
    recurrence: OnceCell<Result<Rows>>,
    fit: OnceCell<Result<Rows>>,
}

/// The orthogonal polynomials through some degree.
pub(super) struct Orthogonal<T> {
    /// As many of α and of β as the degree.
    pub recurrence: Coefficients<T>,
    pub norms: Vec<T>,
    /// Row k takes data to their coefficient of pₖ.
    pub projection: Rows<T>,
}

impl<T: Field> Orthogonal<T> {
    /// Orthogonalises x pₖ, which is already orthogonal to all but pₖ and pₖ₋₁. If nodes and weights
    /// are symmetric about zero, it is orthogonal to pₖ too.
    pub fn new(nodes: &[T], weights: &[T], degree: usize, is_symmetric: bool) -> Outcome<Self> {
        let times =
            |a: &[T], b: &[T]| a.iter().zip(b).map(|(a, b)| a.clone() * b).collect::<Vec<_>>();
        let (mut p, mut older) = (vec![T::int(1); nodes.len()], vec![T::int(0); nodes.len()]);
        let (mut alpha, mut beta) = (Vec::new(), Vec::new());
        let (mut norms, mut projection) = (Vec::<T>::new(), Vec::new());
        for k in 0..=degree {
            let weighted = times(&p, weights);
            let norm = dot(&weighted, &p);
            let scale = norm.inverse()?;
            projection.push(weighted.iter().map(|x| scale.clone() * x).collect());
            if k < degree {
                let raised = times(&p, nodes);
                let a = if is_symmetric { T::int(0) } else { dot(&raised, &weighted) * &scale };
                let b = norms.last().map_or(Ok(norm.clone()), |last| norm.over(last))?;
                let entry =
                    |j: usize| raised[j].clone() - &(a.clone() * &p[j]) - &(b.clone() * &older[j]);
                let next = (0..nodes.len()).map(entry).collect();
                older = std::mem::replace(&mut p, next);
                alpha.push(a);
                beta.push(b);
            }
            norms.push(norm);
        }
        Ok(Self { recurrence: Coefficients { alpha, beta }, norms, projection })
    }
}

#[derive(Clone, Copy)]
enum Part {
    /// The rows α, β and the norms, and then the projection.
    Recurrence,
    Basis,
    /// The rows of coefficients, of monomial coefficients, and of the residual.
    Fit,
}

/// A part, derived from the nodes, the weights and for a fit the values.
struct Fit {
    part: Part,
    degree: usize,
    is_symmetric: bool,
}

impl Derivation for Fit {
    fn run<T: Field>(&self, given: &[Vec<T>]) -> Outcome<Rows<T>> {
        let Orthogonal { recurrence, norms, projection } =
            Orthogonal::new(&given[0], &given[1], self.degree, self.is_symmetric)?;
        let length = self.degree + 1;
        Ok(match self.part {
            Part::Recurrence => {
                [vec![recurrence.alpha, recurrence.beta, norms], projection].concat()
            }
            Part::Basis => recurrence.polynomials().map(|p| padded(&p, length)).collect(),
            Part::Fit => {
                let c: Vec<_> = projection.iter().map(|row| dot(row, &given[2])).collect();
                let sum = Poly::total(recurrence.polynomials().zip(&c).map(|(p, c)| p.scale(c)));
                let squares = |row: &[T]| row.iter().map(|x| x.power(2)).collect::<Vec<_>>();
                let residual = match given[0].len() == length {
                    true => T::int(0),
                    false => dot(&squares(&given[2]), &given[1]) - &dot(&squares(&c), &norms),
                };
                vec![c, padded(&sum, length), vec![residual]]
            }
        })
    }
}

impl LeastSquares {
    pub fn new(
        nodes: Vec<Expr>,
        degree: usize,
        values: Option<Vec<Expr>>,
        weights: Option<Vec<Expr>>,
    ) -> Result<Self> {
        let found = sorted(&nodes)?.0.len();
        if found <= degree {
            let needed = degree + 1;
            return Err(Error::input(format!(
                "too few distinct nodes: degree {degree} needs {needed} or more, not {found}"
            )));
        }
        let weights = weights.unwrap_or_else(|| vec![Expr::int(1); nodes.len()]);
        for weight in &weights {
            if compare(weight, &Expr::int(0))?.is_some_and(Ordering::is_le) {
                let message = format!("the weight {} is not positive", weight.brief());
                return Err(Error::input(message).at(weight.span()));
            }
        }
        let same = |a: &Expr, b: &Expr| a == b || compare(a, b) == Ok(Some(Ordering::Equal));
        let is_symmetric = (0..nodes.len().div_ceil(2)).all(|i| {
            let j = nodes.len() - 1 - i;
            same(&nodes[i], &-nodes[j].clone()) && same(&weights[i], &weights[j])
        });
        let (recurrence, fit) = Default::default();
        Ok(Self { nodes, degree, values, weights, is_symmetric, recurrence, fit })
    }

    fn derive(&self, part: Part) -> Result<Rows> {
        let values = self.values.as_deref().filter(|_| matches!(part, Part::Fit));
        let fit = Fit { part, degree: self.degree, is_symmetric: self.is_symmetric };
        derive(&[&self.nodes, &self.weights, values.unwrap_or_default()], fit)
    }

    /// The rows α, β and the norms, and then the projection.
    pub fn recurrence(&self) -> Result<&Rows> {
        self.recurrence.get_or_init(|| self.derive(Part::Recurrence)).as_ref().map_err(Error::clone)
    }

    fn fit(&self) -> Result<&Rows> {
        self.fit.get_or_init(|| self.derive(Part::Fit)).as_ref().map_err(Error::clone)
    }
}

impl Shape for LeastSquares {
    fn kind(&self) -> &'static str {
        "least-squares"
    }

    fn keys(&self) -> Vec<&'static str> {
        let own: &[_] = match self.values {
            Some(_) => &["values", "coefficients", "monomial", "residual"],
            None => &["projection"],
        };
        [&["nodes", "alpha", "beta", "norms"], own, &["degree"]].concat()
    }

    fn other_keys(&self) -> Vec<&'static str> {
        let fitted = self.values.as_ref().map(|_| "polynomial");
        ["weights", "projection", "basis"].into_iter().chain(fitted).collect()
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        let row = |row: &[Expr]| numbers::row(row, precision);
        match key {
            "nodes" => row(&self.nodes),
            "weights" => row(&self.weights),
            "values" => row(self.values.as_deref().unwrap_or_default()),
            "alpha" => row(&self.recurrence()?[0]),
            "beta" => row(&self.recurrence()?[1]),
            "norms" => row(&self.recurrence()?[2]),
            "projection" => numbers::matrix(&self.recurrence()?[3..], precision),
            "basis" => numbers::matrix(&self.derive(Part::Basis)?, precision),
            "coefficients" => row(&self.fit()?[0]),
            "monomial" => row(&self.fit()?[1]),
            "polynomial" => numbers::polynomial(&self.fit()?[1]),
            "residual" => numbers::value(&self.fit()?[2][0], precision).map(Property::Number),
            _ => Ok(Property::Count(self.degree as u32)),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        let notes = [
            "p(k+1) = (x - alpha[k]) p(k) - beta[k] p(k-1) from p(0) = 1, with the squared norms[k]",
            "the fit is the sum of coefficients[k] p(k)",
            match self.values {
                Some(_) => "it is also the sum of monomial[k] x^k; residual is its sum of squares",
                None => "coefficients[k] = sum of projection[k][j] values[j]",
            },
        ];
        let given = [&self.nodes[..], &self.weights].concat();
        let symbols = symbol_note(&given, "the nodes must differ, and the weights be positive");
        Ok(notes.map(String::from).into_iter().chain(symbols).collect())
    }
}
