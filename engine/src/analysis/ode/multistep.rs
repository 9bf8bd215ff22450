//! Linear multistep methods: Σ αⱼ y(n+j) = h Σ βⱼ f(n+j).
//!
//! The method has order p when it is exact for polynomials of degree p. Its local error is then
//! C h^(p+1) y^(p+1), where (p+1)! C is its defect on t^(p+1).

use super::locus::{Locus, has_roots_in_disc};
use super::properties::unbounded;
use super::region;
use crate::analysis::figure::Figure;
use crate::analysis::{Property, Shape};
use crate::error::{Error, Result};
use crate::exact::{Budget, Int, Poly, Precision, Rational, Ring};

const MAX_ANALYSED_STEPS: usize = 40;

#[derive(Clone)]
pub(crate) struct Multistep {
    pub alpha: Vec<Rational>,
    pub beta: Vec<Rational>,
    pub order: u32,
    pub error_constant: Rational,
    /// Why it should not become a solver, though it can be analysed.
    pub objection: Option<Error>,
}

impl Multistep {
    /// The method with these rows, oldest first, of one length, and with the last α = 1.
    pub fn new(alpha: Vec<Rational>, beta: Vec<Rational>) -> Result<Self> {
        if alpha.last().is_none_or(Ring::is_zero) {
            return Err(Error::input("the last entry of alpha is zero"));
        }
        let (mut terms, denominator) =
            Rational::over_common_denominator(&[&alpha[..], &beta].concat());
        // Before round q these hold αⱼ j^q and βⱼ j^(q-1).
        let (values, slopes) = terms.split_at_mut(alpha.len());
        let advance = |row: &mut [Int]| {
            row.iter_mut().zip(0..).for_each(|(term, j)| *term = Int::int(j) * &*term)
        };
        let sum = |row: &[Int]| row.iter().fold(Int::default(), |sum, term| sum + term);
        let mut degree = 0;
        loop {
            let defect = sum(values) - Int::from(degree) * sum(slopes);
            if !defect.is_zero() {
                let error_constant = Rational::new(defect, denominator * Int::factorial(degree))?;
                return Ok(Self {
                    alpha,
                    beta,
                    order: degree.saturating_sub(1),
                    error_constant,
                    objection: None,
                });
            }
            advance(values);
            if degree > 0 {
                advance(slopes);
            }
            degree += 1;
        }
    }

    pub fn steps(&self) -> usize {
        self.alpha.len() - 1
    }

    /// The power of h in the local error. It is 0 if even a constant is not kept.
    pub fn error_power(&self) -> u32 {
        if Rational::total(self.alpha.clone()).is_zero() { self.order + 1 } else { 0 }
    }

    pub fn is_explicit(&self) -> bool {
        self.beta[self.steps()].is_zero()
    }

    /// Whether the roots of ρ are in the unit disc, and simple on its edge.
    pub fn is_zero_stable(&self) -> Result<bool> {
        has_roots_in_disc(&Poly::new(self.alpha.clone()), true, &Budget::default())
    }

    /// Whether they are inside it, but for a simple root at 1.
    fn is_strongly_stable(&self) -> Result<bool> {
        let (rho, one) = (Poly::new(self.alpha.clone()), Rational::int(1));
        let rest = if rho.at(&one).is_zero() { rho.deflate(&one) } else { rho };
        has_roots_in_disc(&rest, false, &Budget::default())
    }

    fn locus(&self) -> Result<Locus> {
        if self.steps() > MAX_ANALYSED_STEPS {
            return Err(Error::limit(format!(
                "a stability region is found for at most {MAX_ANALYSED_STEPS} steps"
            )));
        }
        Ok(Locus::new(&self.alpha, &self.beta))
    }
}

/// The nearest `f64`.
pub(super) fn float(value: &Rational) -> f64 {
    value.round(Precision::F64).to_f64().unwrap_or_default()
}

impl Shape for Multistep {
    fn kind(&self) -> &'static str {
        "multistep"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["alpha", "beta", "order", "error_constant"]
    }

    fn analysis_keys(&self) -> Vec<&'static str> {
        let mut keys = vec!["steps", "structure", "order", "error_constant"];
        keys.extend(["zero_stable", "strongly_stable"]);
        if self.steps() <= MAX_ANALYSED_STEPS {
            keys.extend(["a_stable", "a_alpha", "real_interval"]);
        }
        keys
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        let text = |text: &str| Property::Text(text.to_owned());
        Ok(match key {
            "alpha" => Property::row(&self.alpha, precision)?,
            "beta" => Property::row(&self.beta, precision)?,
            "order" => Property::Count(self.order),
            "steps" => Property::Count(self.steps() as u32),
            "structure" => text(if self.is_explicit() { "explicit" } else { "implicit" }),
            "zero_stable" => Property::Flag(self.is_zero_stable()?),
            "strongly_stable" => Property::Flag(self.is_strongly_stable()?),
            "a_stable" => Property::Flag(self.locus()?.is_a_stable()?),
            "a_alpha" => match self.locus()?.angle()? {
                Some(angle) => Property::number(angle, precision)?,
                None => text("undecided"),
            },
            "real_interval" => match self.locus()?.real_interval()? {
                Some(length) => Property::number(length, precision)?,
                None => unbounded(),
            },
            _ => Property::number(self.error_constant.clone(), precision)?,
        })
    }

    fn notes(&self) -> Result<Vec<String>> {
        let power = self.error_power();
        Ok(vec![
            "sum alpha[j] y(n+j) = h sum beta[j] f(n+j), oldest first".to_owned(),
            format!("local error: error_constant * h^{power} * y^({power})"),
        ])
    }

    fn analysis_notes(&self) -> Result<Vec<String>> {
        Ok([&self.notes()?[1..], &[region::READING.to_owned()]].concat())
    }

    fn objection(&self) -> Option<&Error> {
        self.objection.as_ref()
    }

    fn figure(&self) -> Result<Option<Figure>> {
        self.locus()?;
        let terms = self.alpha.iter().zip(&self.beta).map(|(a, b)| vec![float(a), -float(b)]);
        Ok(Some(region::figure(&terms.collect::<Vec<_>>())))
    }
}
