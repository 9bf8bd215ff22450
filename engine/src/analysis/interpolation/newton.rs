//! Newton's form, p = Σ f[z₀, …, zₖ] (x - z₀)…(x - zₖ₋₁), whose centres z repeat each node as often
//! as it has data. A divided difference over k + 1 equal centres is f⁽ᵏ⁾/k!.

use super::nodes::{distinct, symbol_note};
use super::numbers::{self, Derivation, Rows, derive, derive_row, padded};
use crate::analysis::quadrature::Outcome;
use crate::analysis::{Property, Shape};
use crate::error::Result;
use crate::exact::{Field, Int, Poly, Precision, Ring};
use crate::syntax::Expr;

pub struct Newton {
    pub centres: Vec<Expr>,
    /// Which derivative the datum at each centre is.
    pub derivatives: Vec<usize>,
    pub values: Option<Vec<Expr>>,
}

#[derive(Clone, Copy)]
enum Part {
    Factors,
    Weights,
    Basis,
    Table,
    Monomial,
}

/// A part, derived from the centres and, for the last two, the data.
struct Differences {
    part: Part,
    derivatives: Vec<usize>,
}

impl Differences {
    /// Entry `[k][i]` is 1/(zᵢ₊ₖ - zᵢ), or 1/k! where those are one node.
    fn factors<T: Field>(&self, centres: &[T]) -> Outcome<Rows<T>> {
        let n = centres.len();
        let factor = |k: usize, i: usize| match self.derivatives[i + k] >= k {
            true => T::from(Int::factorial(k as u32)).inverse(),
            false => (centres[i + k].clone() - &centres[i]).inverse(),
        };
        (0..n).map(|k| (0..n - k).map(|i| factor(k, i)).collect()).collect()
    }

    /// Entry `[k][i]` is f[zᵢ, …, zᵢ₊ₖ].
    fn table<T: Field>(&self, factors: &[Vec<T>], data: &[T]) -> Rows<T> {
        let mut table: Rows<T> = Vec::new();
        for (k, row) in factors.iter().enumerate() {
            let entry = |(i, factor): (usize, &T)| {
                let numerator = match self.derivatives[i + k] >= k {
                    true => data[i - self.derivatives[i] + k].clone(),
                    false => table[k - 1][i + 1].clone() - &table[k - 1][i],
                };
                if numerator.is_zero() { numerator } else { numerator * factor }
            };
            table.push(row.iter().enumerate().map(entry).collect());
        }
        table
    }
}

impl Derivation for Differences {
    fn run<T: Field>(&self, given: &[Vec<T>]) -> Outcome<Rows<T>> {
        let (centres, n) = (&given[0], given[0].len());
        let factors = self.factors(centres)?;
        let coefficients = |data: &[T]| -> Vec<T> {
            self.table(&factors, data).into_iter().map(|mut row| row.swap_remove(0)).collect()
        };
        let expanded = |data: &[T]| {
            let nested = coefficients(data).into_iter().zip(centres).rev();
            let step = |p: Poly<T>, (c, z)| Poly::with_root(z) * &p + &Poly::new(vec![c]);
            padded(&nested.fold(Poly::int(0), step), n)
        };
        let units = (0..n).map(|j| (0..n).map(|i| T::int(i64::from(i == j))).collect::<Vec<_>>());
        let square = |rows: Rows<T>| rows.into_iter().map(|r| padded(&Poly::new(r), n)).collect();
        Ok(match self.part {
            Part::Factors => square(factors),
            Part::Table => square(self.table(&factors, &given[1])),
            Part::Monomial => vec![expanded(&given[1])],
            Part::Basis => units.map(|unit| expanded(&unit)).collect(),
            Part::Weights => {
                let columns: Rows<T> = units.map(|unit| coefficients(&unit)).collect();
                (0..n).map(|k| columns.iter().map(|column| column[k].clone()).collect()).collect()
            }
        })
    }
}

impl Newton {
    pub fn new(
        nodes: &[Expr],
        multiplicities: &[usize],
        values: Option<Vec<Expr>>,
    ) -> Result<Self> {
        distinct(nodes)?;
        let repeated = nodes.iter().zip(multiplicities);
        let (centres, derivatives) =
            repeated.flat_map(|(node, &count)| (0..count).map(move |k| (node.clone(), k))).unzip();
        Ok(Self { centres, derivatives, values })
    }

    fn of(&self, part: Part) -> Differences {
        Differences { part, derivatives: self.derivatives.clone() }
    }

    fn data(&self) -> [&[Expr]; 2] {
        [&self.centres, self.values.as_deref().unwrap_or_default()]
    }

    /// What each entry of the table of differences is multiplied by.
    pub fn factors(&self) -> Result<Rows> {
        derive(&[&self.centres], self.of(Part::Factors))
    }
}

impl Shape for Newton {
    fn kind(&self) -> &'static str {
        "newton-form"
    }

    fn keys(&self) -> Vec<&'static str> {
        let own: &[_] = match self.values {
            Some(_) => &["values", "differences", "coefficients", "monomial"],
            None => &["weights"],
        };
        [&["centres", "derivatives"], own, &["degree"]].concat()
    }

    fn other_keys(&self) -> Vec<&'static str> {
        ["weights", "basis"].into_iter().chain(self.values.as_ref().map(|_| "polynomial")).collect()
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        let table = || derive(&self.data(), self.of(Part::Table));
        let monomial = || derive_row(&self.data(), self.of(Part::Monomial));
        let general = |part| numbers::matrix(&derive(&[&self.centres], self.of(part))?, precision);
        match key {
            "centres" => numbers::row(&self.centres, precision),
            "derivatives" => {
                let orders: Vec<_> =
                    self.derivatives.iter().map(|&k| Expr::int(k as i64)).collect();
                numbers::row(&orders, precision)
            }
            "values" => numbers::row(self.data()[1], precision),
            "differences" => numbers::matrix(&table()?, precision),
            "coefficients" => {
                let first: Vec<_> = table()?.iter().map(|row| row[0].clone()).collect();
                numbers::row(&first, precision)
            }
            "monomial" => numbers::row(&monomial()?, precision),
            "polynomial" => numbers::polynomial(&monomial()?),
            "weights" => general(Part::Weights),
            "basis" => general(Part::Basis),
            _ => Ok(Property::Count(self.centres.len() as u32 - 1)),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        let notes = [
            "p(x) = sum of coefficients[k] (x - centres[0]) ... (x - centres[k - 1])",
            "values[j] is the derivative of order derivatives[j] at centres[j]",
            match self.values {
                Some(_) => "differences[k][i] = f[centres[i], ..., centres[i + k]]",
                None => "coefficients[k] = sum of weights[k][j] values[j]",
            },
        ];
        let symbols = symbol_note(&self.centres, "the nodes must differ");
        Ok(notes.map(String::from).into_iter().chain(symbols).collect())
    }
}
