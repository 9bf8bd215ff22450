//! Linear multistep methods: Σ αⱼ y(n+j) = h Σ βⱼ f(n+j).
//!
//! The method has order p when it is exact for polynomials of degree p. Its local error is then
//! C h^(p+1) y^(p+1), where (p+1)! C is its defect on t^(p+1).

use crate::analysis::{Property, Shape};
use crate::error::Result;
use crate::exact::{Int, Precision, Rational, Ring};

pub(crate) struct Multistep {
    pub alpha: Vec<Rational>,
    pub beta: Vec<Rational>,
    pub order: u32,
    pub error_constant: Rational,
}

impl Multistep {
    /// The method with these rows, oldest first, of one length, and with the last α = 1.
    pub fn new(alpha: Vec<Rational>, beta: Vec<Rational>) -> Result<Self> {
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
                return Ok(Self { alpha, beta, order: degree.saturating_sub(1), error_constant });
            }
            advance(values);
            if degree > 0 {
                advance(slopes);
            }
            degree += 1;
        }
    }
}

impl Shape for Multistep {
    fn kind(&self) -> &'static str {
        "multistep"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["alpha", "beta", "order", "error_constant"]
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        match key {
            "alpha" => Property::row(&self.alpha, precision),
            "beta" => Property::row(&self.beta, precision),
            "order" => Ok(Property::Count(self.order)),
            _ => Property::number(self.error_constant.clone(), precision),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        let power = self.order + 1;
        Ok(vec![
            "sum alpha[j] y(n+j) = h sum beta[j] f(n+j), oldest first".to_owned(),
            format!("local error: error_constant * h^{power} * y^({power})"),
        ])
    }
}
