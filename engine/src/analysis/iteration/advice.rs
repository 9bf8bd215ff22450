//! The iterations that suit a spectrum, ranked by products with the matrix.

use super::shape::count;
use super::sketch::{self, Sketch};
use super::{Iteration, float};
use crate::analysis::figure::Figure;
use crate::analysis::{Property, Shape};
use crate::error::Result;
use crate::exact::Precision;
use crate::syntax::{Expr, Function};

/// The most products for which the polynomials are plotted.
const PLOTTED_PRODUCTS: u64 = 12;

/// The digits of a rate in the ranking, unless others are asked for.
const RATE_DIGITS: Precision = Precision::Digits(8);

pub(crate) struct Candidate {
    /// How to ask for it.
    pub request: String,
    pub iteration: Iteration,
    /// The eigenvalue of the matrix that it iterates on, as a polynomial in that of A.
    pub eigenvalue: Vec<Expr>,
    pub remark: String,
}

struct Ranked {
    candidate: Candidate,
    products: Option<u64>,
    rate: Expr,
}

pub(crate) struct Advice {
    spectrum: Vec<[Expr; 2]>,
    reduction: Expr,
    definite: bool,
    ranking: Vec<Ranked>,
}

impl Candidate {
    /// The request without its arguments.
    fn name(&self) -> String {
        let (name, _) = self.request.split_once('(').unwrap_or_default();
        let (_, suffix) = self.request.rsplit_once(')').unwrap_or_default();
        format!("{name}{suffix}")
    }

    /// The products with A in one with the matrix that it iterates on: 1 or 2.
    fn cost(&self) -> usize {
        self.eigenvalue.len() - 1
    }
}

impl Advice {
    /// Candidates that tie stay in their order.
    pub fn new(
        spectrum: Vec<[Expr; 2]>,
        reduction: Expr,
        definite: bool,
        candidates: Vec<Candidate>,
    ) -> Result<Self> {
        let ranked = |candidate: Candidate| {
            let envelope = candidate.iteration.scheme.envelope()?;
            let each = u64::from(envelope.products) * candidate.cost() as u64;
            let products = candidate.iteration.steps_needed()?.map(|steps| steps * each);
            let rate = envelope.rate_per_product()?;
            let rate = if candidate.cost() == 2 { Function::Sqrt.of(rate) } else { rate };
            Ok(Ranked { candidate, products, rate })
        };
        let mut ranking = candidates.into_iter().map(ranked).collect::<Result<Vec<_>>>()?;
        ranking.sort_by_key(|line| line.products.unwrap_or(u64::MAX));
        Ok(Self { spectrum, reduction, definite, ranking })
    }

    fn sketch(&self, candidate: &Candidate, products: usize) -> Result<Sketch> {
        let scheme = &candidate.iteration.scheme;
        let each = scheme.envelope()?.products as usize * candidate.cost();
        let own = scheme.sketch((products / each).max(1))?;
        let map = candidate.eigenvalue.iter().map(float).collect::<Result<Vec<_>>>()?;
        let spectrum = self.spectrum.iter().map(|[low, high]| Ok([float(low)?, float(high)?]));
        Ok(Sketch {
            variable: "eigenvalue of A",
            spectrum: spectrum.collect::<Result<_>>()?,
            products: own.products * candidate.cost(),
            decades: Box::new(move |x| (own.decades)(map.iter().rfold(0.0, |sum, c| sum * x + c))),
        })
    }
}

impl Shape for Advice {
    fn kind(&self) -> &'static str {
        "advice"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["ranking", "best", "products_needed", "reduction"]
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        let best = &self.ranking[0];
        let record = |Ranked { candidate, products, rate }: &Ranked| {
            let digits = precision.unwrap_or(RATE_DIGITS);
            Ok(vec![
                ("method", Property::Text(candidate.request.clone())),
                ("products", count(*products)),
                ("rate_per_product", Property::number(rate.clone(), Some(digits))?),
                ("remark", Property::Text(candidate.remark.clone())),
            ])
        };
        match key {
            "best" => Ok(Property::Text(best.candidate.request.clone())),
            "products_needed" => Ok(count(best.products)),
            "reduction" => Property::number(self.reduction.clone(), precision),
            _ => self.ranking.iter().map(record).collect::<Result<_>>().map(Property::Records),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        let krylov = match self.definite {
            true => {
                "conjugate_residuals needs no more products than the best of these to shrink the residual, nor conjugate_gradients the error's A-norm; both take inner products at every step"
            }
            false => {
                "conjugate_residuals needs no more products than the best of these to shrink the residual, unless it breaks down; it takes inner products at every step"
            }
        };
        Ok(vec![
            "for A x = d: the products with A that are sure to shrink the error and the residual by `reduction`, if A is symmetric".to_owned(),
            krylov.to_owned(),
            "sor and gauss_seidel are not ranked: their rates depend on the order of the rows".to_owned(),
        ])
    }

    fn figure(&self) -> Result<Option<Figure>> {
        let needed = self.ranking[0].products.unwrap_or(u64::MAX);
        let products = needed.min(PLOTTED_PRODUCTS).next_multiple_of(2) as usize;
        // A Chebyshev cycle has the polynomial of `chebyshev`.
        let candidates = self.ranking.iter().map(|line| &line.candidate);
        let sketches = candidates
            .filter(|candidate| !candidate.request.starts_with("chebyshev_cycle"))
            .map(|candidate| Ok((candidate.name(), self.sketch(candidate, products)?)));
        Ok(sketch::figure(&sketches.collect::<Result<Vec<_>>>()?))
    }
}
