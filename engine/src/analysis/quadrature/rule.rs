//! Quadrature rules for the weight 1 on [-1, 1].
//!
//! A rule has degree d when it is exact for polynomials of degree d. Its error constant is the
//! integral minus the sum, for x^(d+1)/(d+1)!.

use crate::analysis::{Property, Shape};
use crate::error::Result;
use crate::exact::{Int, Precision, Rational, Ring};

pub(crate) struct Rule {
    pub nodes: Vec<Rational>,
    pub weights: Vec<Rational>,
    pub degree: u32,
    pub error_constant: Rational,
}

impl Rule {
    /// The rule with these nodes, ascending, and weights that sum to 2.
    pub fn new(nodes: Vec<Rational>, weights: Vec<Rational>) -> Result<Self> {
        let (points, spacing) = Rational::over_common_denominator(&nodes);
        let (mut terms, mut denominator) = Rational::over_common_denominator(&weights);
        let mut power = 0_u32;
        loop {
            // The integral of x^power is 2/(power + 1), or 0.
            let (integral, parts) =
                (Int::int(if power.is_multiple_of(2) { 2 } else { 0 }), Int::from(power + 1));
            let defect = integral * &denominator
                - terms.iter().fold(Int::default(), |sum, t| sum + t) * parts;
            if !defect.is_zero() {
                let error_constant =
                    Rational::new(defect, denominator * Int::factorial(power + 1))?;
                return Ok(Self {
                    nodes,
                    weights,
                    degree: power.saturating_sub(1),
                    error_constant,
                });
            }
            terms.iter_mut().zip(&points).for_each(|(term, point)| *term = point * &*term);
            (denominator, power) = (denominator * &spacing, power + 1);
        }
    }
}

impl Shape for Rule {
    fn kind(&self) -> &'static str {
        "quadrature"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["nodes", "weights", "interval", "weight", "degree", "order", "error_constant"]
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        match key {
            "nodes" => Property::row(&self.nodes, precision),
            "weights" => Property::row(&self.weights, precision),
            "interval" => Property::row(&[-1, 1].map(Rational::int), precision),
            "weight" => Ok(Property::Text("1".to_owned())),
            "degree" => Ok(Property::Count(self.degree)),
            "order" => Ok(Property::Count(self.degree + 1)),
            _ => Property::number(self.error_constant.clone(), precision),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        let mut notes = vec![format!(
            "integral of f over [-1, 1] = sum weights[j] f(nodes[j]) + error_constant * f^({})(xi)",
            self.degree + 1
        )];
        if self.weights.iter().any(|weight| weight.sign().is_lt()) {
            notes.push("some weights are negative, so the rule amplifies errors in f".to_owned());
        }
        Ok(notes)
    }
}
