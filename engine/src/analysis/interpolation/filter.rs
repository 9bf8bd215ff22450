//! The filters of Savitzky and Golay: a derivative of the least-squares fit to a sliding window.

use super::least_squares::Orthogonal;
use super::numbers::{Rows, dot};
use crate::analysis::{Property, Shape};
use crate::error::Result;
use crate::exact::{Int, Poly, Precision, Rational, Ring};
use crate::syntax::Expr;

pub struct Filter {
    pub degree: usize,
    pub derivative: usize,
    pub offsets: Vec<Rational>,
    /// The derivative of each pₖ, over the denominator of its row of the projection.
    slopes: Vec<Poly<Rational>>,
    /// For each datum, its numerators in the projection.
    columns: Rows<Int>,
}

impl Filter {
    /// Needs `derivative <= degree < window`.
    pub fn new(window: usize, degree: usize, derivative: usize) -> Result<Self> {
        let offset = |j| Rational::new(2 * j + 1 - window as i64, 2);
        let offsets = (0..window as i64).map(offset).collect::<std::result::Result<Vec<_>, _>>()?;
        let basis = Orthogonal::new(&offsets, &vec![Rational::int(1); window], degree, true)?;
        let (mut slopes, mut columns) = (Vec::new(), vec![Vec::new(); window]);
        for (p, row) in basis.recurrence.polynomials().zip(&basis.projection) {
            let (numerators, denominator) = Rational::over_common_denominator(row);
            let slope = (0..derivative).fold(p, |p, _| p.derivative());
            slopes.push(slope.scale(&Rational::new(1, denominator)?));
            columns.iter_mut().zip(numerators).for_each(|(column, entry)| column.push(entry));
        }
        Ok(Self { degree, derivative, offsets, slopes, columns })
    }

    /// The weights of the window's data in the derivative at `x`.
    fn at(&self, x: &Rational) -> Result<Vec<Expr>> {
        let values: Vec<_> = self.slopes.iter().map(|slope| slope.at(x)).collect();
        let (numerators, denominator) = Rational::over_common_denominator(&values);
        let weight =
            |column: &Vec<Int>| Rational::new(dot(column, &numerators), denominator.clone());
        self.columns.iter().map(|column| Ok(weight(column)?.into())).collect()
    }

    /// The weights at the window's middle.
    pub fn weights(&self) -> Result<Vec<Expr>> {
        self.at(&Rational::int(0))
    }

    /// The weights at each point before the middle.
    pub fn edges(&self) -> Result<Rows> {
        self.offsets[..self.offsets.len() / 2].iter().map(|x| self.at(x)).collect()
    }
}

impl Shape for Filter {
    fn kind(&self) -> &'static str {
        "filter"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["offsets", "weights", "edges", "degree", "derivative"]
    }

    fn analysis_keys(&self) -> Vec<&'static str> {
        vec!["degree", "derivative", "noise_gain"]
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        match key {
            "offsets" => Property::row(&self.offsets, precision),
            "weights" => Property::row(&self.weights()?, precision),
            "edges" => Property::matrix(&self.edges()?, precision),
            "degree" => Ok(Property::Count(self.degree as u32)),
            "derivative" => Ok(Property::Count(self.derivative as u32)),
            _ => {
                let weights: Vec<_> = self.weights()?.iter().flat_map(Expr::to_rational).collect();
                Property::number(dot(&weights, &weights), precision)
            }
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        let m = self.derivative;
        let sign = if m % 2 == 1 { ", and their sign changes" } else { "" };
        Ok(vec![
            format!(
                "sum of weights[j] f(x + offsets[j] h) / h^{m} is derivative {m} of the fit at x"
            ),
            format!(
                "edges[i] are the weights of the first data at point i; the end mirrors them{sign}"
            ),
        ])
    }

    fn analysis_notes(&self) -> Result<Vec<String>> {
        Ok(vec!["noise_gain multiplies the variance of independent noise, for h = 1".to_owned()])
    }
}
