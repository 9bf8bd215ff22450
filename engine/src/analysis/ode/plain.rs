//! The kinds that have nothing to analyse: what they were derived as is all that they give.

use super::properties::conditions;
use crate::analysis::{Property, Shape};
use crate::error::Result;
use crate::exact::Precision;
use crate::syntax::Expr;

/// The order conditions of Runge-Kutta methods, through an order.
pub struct Conditions(pub u32);

impl Shape for Conditions {
    fn kind(&self) -> &'static str {
        "order-conditions"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["conditions"]
    }

    fn property(&self, _: &str, _: Option<Precision>) -> Result<Property> {
        conditions(self.0)
    }

    fn notes(&self) -> Result<Vec<String>> {
        Ok(vec!["each weight, summed over all its indices, equals its value".to_owned()])
    }
}

/// A multistep formula on unequal steps.
pub struct VariableStep {
    pub alpha: Vec<Expr>,
    pub beta: Vec<Expr>,
    pub order: u32,
}

impl Shape for VariableStep {
    fn kind(&self) -> &'static str {
        "variable-step"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["alpha", "beta", "order"]
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        match key {
            "alpha" => Property::row(&self.alpha, precision),
            "beta" => Property::row(&self.beta, precision),
            _ => Ok(Property::Count(self.order)),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        Ok(vec![
            "sum alpha[j] y(n+j) = h sum beta[j] f(n+j), oldest first, where h is the new step"
                .to_owned(),
            "each ratio is a step over the one before it, oldest first".to_owned(),
        ])
    }
}

/// The Taylor-series method for one system.
pub struct Taylor {
    pub order: u32,
    /// The names of the unknowns, and of the constants that are given at run time.
    pub state: Vec<String>,
    pub parameters: Vec<String>,
    /// The derivative of each unknown.
    pub rates: Vec<Expr>,
}

impl Shape for Taylor {
    fn kind(&self) -> &'static str {
        "taylor"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["order"]
    }

    fn property(&self, _: &str, _: Option<Precision>) -> Result<Property> {
        Ok(Property::Count(self.order))
    }

    fn notes(&self) -> Result<Vec<String>> {
        Ok(vec![
            "its coefficients depend on the solution; `expand` gives their recurrences".to_owned(),
        ])
    }
}
