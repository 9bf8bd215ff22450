//! A polynomial: its derivatives' coefficients, and its factors of each multiplicity.

use super::{formula, list, names};
use crate::analysis::{Property, Shape};
use crate::error::{Error, Result};
use crate::exact::{Budget, Int, MultiPoly, Poly, Precision, Rational, Ring, Surd};
use crate::syntax::{self, Expr, Guards, Kind, Scope, algebraic};
use std::rc::Rc;

pub const MAX_DEGREE: usize = 100;

pub struct Polynomial {
    pub parameters: Vec<String>,
    /// The coefficients of the polynomial and of each derivative, from the constant term up.
    pub rows: Vec<Vec<Expr>>,
    /// Factors that share no root, with their powers. There are none unless roots are wanted.
    pub factors: Vec<(Vec<Expr>, usize)>,
}

/// A multiple with whole coefficients, if all are rational.
fn whole(coefficients: &[Expr]) -> Option<Poly<Int>> {
    let fractions: Vec<_> = coefficients.iter().map(Expr::to_rational).collect::<Option<_>>()?;
    Some(Poly::new(Rational::over_common_denominator(&fractions).0))
}

impl Polynomial {
    /// The formula multiplied out.
    pub fn expand(expr: &Expr, unknown: &str, scope: &Scope) -> Result<Poly<Surd>> {
        let of = |part: &Expr| Self::expand(part, unknown, scope);
        let within = |degree: usize| match degree <= MAX_DEGREE {
            true => Ok(()),
            false => Err(Error::limit(format!("the degree is past the limit of {MAX_DEGREE}"))
                .at(expr.span())
                .with_help(
                    "`derivant::roots::bairstow` and `horner` take longer ones at run time",
                )),
        };
        let refusal = || {
            Error::input(format!("{} is not a polynomial in `{unknown}`", expr.brief()))
                .at(expr.span())
                .with_help("`newton` and `halley` take any formula")
        };
        Ok(match expr.kind() {
            _ if !expr.mentions(unknown) => Poly::new(vec![scope.value(expr, Guards::Assume)?]),
            Kind::Symbol(_) => Poly::with_root(&Surd::int(0)),
            Kind::Negative(inner) => -of(inner)?,
            Kind::Sum(all) => Poly::total(all.iter().map(of).collect::<Result<Vec<_>>>()?),
            Kind::Product(all) => all.iter().try_fold(Poly::int(1), |product, part| {
                let part = of(part)?;
                within(product.degree() + part.degree()).map(|()| product * &part)
            })?,
            Kind::Quotient(a, b) if !b.mentions(unknown) => {
                of(a)? * &of(&(Expr::int(1) / b.clone()).with_span(expr.span()))?
            }
            Kind::Power(base, exponent) => {
                let power = scope.value(exponent, Guards::Assume)?.to_rational();
                let power = power.filter(|n| n.to_int().is_some() && n.sign().is_ge());
                let power = power.ok_or_else(refusal)?.min(Rational::int(1 << 16));
                let (base, power) = (of(base)?, power.floor().to_i64().unwrap_or_default());
                within(base.degree().max(1) * power as usize)?;
                base.power(power as u32)
            }
            _ => return Err(refusal()),
        })
    }

    pub fn new(
        poly: &Poly<Surd>,
        derivatives: usize,
        parameters: Vec<String>,
        scope: &Scope,
    ) -> Result<Self> {
        let all = std::iter::successors(Some(poly.clone()), |poly| Some(poly.derivative()));
        let rows =
            all.take(derivatives + 1).map(|poly| Ok(scope.closed_forms(poly.coefficients())?));
        Ok(Self { parameters, rows: rows.collect::<Result<_>>()?, factors: Vec::new() })
    }

    /// Readies it for the search for roots. Rational coefficients let multiple roots be separated
    /// exactly, so that rounding does not split them.
    pub fn factored(self, budget: &Budget) -> Result<Self> {
        if self.degree() == 0 {
            return Err(Error::input("a constant has no roots to find"));
        }
        let mut factors = vec![(self.rows[0].clone(), 1)];
        if let Some(poly) = whole(&self.rows[0]) {
            let poly = MultiPoly::from_coefficients(&poly.map(|c| c.clone().into()), 0);
            let found = poly.square_free_factors(budget)?.factors;
            let row = |factor: &MultiPoly| {
                let poly = factor.in_variable(0);
                let lead = poly.leading().leading();
                let monic = |c: &MultiPoly| Ok(Rational::new(c.leading(), lead.clone())?.into());
                poly.coefficients().iter().map(monic).collect::<Result<_>>()
            };
            let each = found.iter().map(|(factor, power)| Ok((row(factor)?, *power as usize)));
            factors = each.collect::<Result<_>>()?;
        }
        Ok(Self { factors, ..self })
    }

    pub fn degree(&self) -> usize {
        self.rows[0].len().saturating_sub(1)
    }

    fn is_rational(&self) -> bool {
        self.rows[0].iter().all(|c| c.to_rational().is_some())
    }

    /// The distinct real roots, ascending.
    fn real_roots(&self) -> Result<Vec<Expr>> {
        let parts = self.factors.iter().filter_map(|factor| whole(&factor.0));
        let (product, budget) = (parts.fold(Poly::int(1), |p, part| p * &part), Rc::default());
        let product = MultiPoly::from_coefficients(&product.map(|c| c.clone().into()), 0);
        // A root is written most simply from its irreducible factor.
        let mut roots: Vec<Expr> = Vec::new();
        for (factor, _) in product.factor(Rc::as_ref(&budget))?.factors {
            let factor = factor.in_variable(0).map(MultiPoly::leading);
            for root in algebraic::real_roots(&factor, &budget)? {
                let mut place = 0;
                while place < roots.len()
                    && algebraic::sign(&(root.clone() - roots[place].clone()), &budget)?.is_gt()
                {
                    place += 1;
                }
                roots.insert(place, root);
            }
        }
        Ok(roots)
    }

    fn factorisation(&self) -> Expr {
        let power = |(row, power): &(Vec<Expr>, usize)| {
            let poly = Poly::new(row.iter().filter_map(Expr::to_rational).collect());
            syntax::Polynomial::write(&poly, &Expr::symbol("x")).power(*power as u32)
        };
        let leading = self.rows[0].last().filter(|c| **c != Expr::int(1)).cloned();
        Expr::product(leading.into_iter().chain(self.factors.iter().map(power)).collect())
    }
}

impl Shape for Polynomial {
    fn kind(&self) -> &'static str {
        "real-polynomial"
    }

    fn keys(&self) -> Vec<&'static str> {
        let mut keys = vec!["degree", "coefficients"];
        keys.extend((!self.parameters.is_empty()).then_some("parameters"));
        keys.extend((self.rows.len() > 1).then_some("derivatives"));
        if !self.factors.is_empty() && self.is_rational() {
            keys.extend(["factors", "real_roots"]);
        }
        keys
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        match key {
            "degree" => Ok(Property::Count(self.degree() as u32)),
            "coefficients" => formula(list(&self.rows[0]), precision),
            "parameters" => Ok(names(&self.parameters)),
            "derivatives" => {
                let entry = |row: &[Expr], k| row.get(k).cloned().unwrap_or_else(|| Expr::int(0));
                let padded = |row: &Vec<Expr>| {
                    list(&(0..self.degree().max(1)).map(|k| entry(row, k)).collect::<Vec<_>>())
                };
                formula(list(&self.rows[1..].iter().map(padded).collect::<Vec<_>>()), precision)
            }
            "factors" => formula(self.factorisation(), precision),
            _ => Property::row(&self.real_roots()?, precision),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        let mut notes = vec![
            "coefficients[k] multiplies x^k, and derivatives[j] is that row for derivative j + 1"
                .to_owned(),
        ];
        if self.keys().contains(&"factors") {
            notes.push("no factor has a multiple root; real_roots lists each root once".to_owned());
        }
        Ok(notes)
    }
}
