//! Equations, with the derivatives that their iterations need.

use super::collect::{collected, derivative};
use super::{formula, list, names};
use crate::analysis::{Property, Shape};
use crate::error::{Error, Result};
use crate::exact::{Budget, Precision};
use crate::syntax::Expr;

#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    Newton,
    Halley,
    FixedPoint,
}

/// f(x) = 0, or x = f(x) for a fixed point.
pub struct Equation {
    pub rule: Rule,
    pub unknown: String,
    pub parameters: Vec<String>,
    /// f and f′, and f″ for Halley's method.
    pub derivatives: Vec<Expr>,
}

/// As many equations fᵢ(x) = 0 as unknowns.
pub struct System {
    pub unknowns: Vec<String>,
    pub parameters: Vec<String>,
    pub equations: Vec<Expr>,
    pub jacobian: Vec<Vec<Expr>>,
}

impl Equation {
    pub fn new(
        rule: Rule,
        f: Expr,
        unknown: String,
        parameters: Vec<String>,
        budget: &Budget,
    ) -> Result<Self> {
        let slope = derivative(&f, &unknown, budget)?;
        if rule != Rule::FixedPoint && slope == Expr::int(0) {
            let message = format!("{} does not depend on `{unknown}`", f.brief());
            return Err(Error::input(message).at(f.span()));
        }
        let curvature = (rule == Rule::Halley).then(|| derivative(&slope, &unknown, budget));
        let derivatives = [f, slope].into_iter().chain(curvature.transpose()?).collect();
        Ok(Self { rule, unknown, parameters, derivatives })
    }

    /// The next iterate.
    fn iteration(&self) -> Result<Expr> {
        let times = |factors: &[&Expr]| Expr::product(factors.iter().copied().cloned().collect());
        let (f, slope, two) = (&self.derivatives[0], &self.derivatives[1], &Expr::int(2));
        let step = match (self.rule, self.derivatives.get(2)) {
            (Rule::FixedPoint, _) => return Ok(f.clone()),
            (_, None) => f.clone() / slope.clone(),
            (_, Some(curvature)) => {
                times(&[two, f, slope]) / (times(&[two, slope, slope]) - times(&[f, curvature]))
            }
        };
        collected(&(Expr::symbol(&self.unknown) - step).within_limits()?, &Budget::default())
    }
}

impl Shape for Equation {
    fn kind(&self) -> &'static str {
        "root-finder"
    }

    fn keys(&self) -> Vec<&'static str> {
        let mut keys = vec!["unknown"];
        keys.extend((!self.parameters.is_empty()).then_some("parameters"));
        keys.extend(&["function", "derivative", "second_derivative"][..self.derivatives.len()]);
        keys.extend(["iteration", "order"]);
        keys
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        match key {
            "unknown" => Ok(Property::Text(self.unknown.clone())),
            "parameters" => Ok(names(&self.parameters)),
            "function" => formula(self.derivatives[0].clone(), precision),
            "derivative" => formula(self.derivatives[1].clone(), precision),
            "second_derivative" => formula(self.derivatives[2].clone(), precision),
            "iteration" => formula(self.iteration()?, precision),
            _ => Ok(Property::Count(match self.rule {
                Rule::FixedPoint => 1,
                Rule::Newton => 2,
                Rule::Halley => 3,
            })),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        let condition = match self.rule {
            Rule::FixedPoint => "a fixed point where |derivative| < 1",
            _ => "a simple root",
        };
        Ok(vec![format!(
            "iteration is the next {}; it converges with at least this order near {condition}",
            self.unknown
        )])
    }
}

impl System {
    pub fn new(
        equations: Vec<Expr>,
        unknowns: Vec<String>,
        parameters: Vec<String>,
        budget: &Budget,
    ) -> Result<Self> {
        let row = |f| unknowns.iter().map(|x| derivative(f, x, budget)).collect();
        let jacobian: Vec<Vec<_>> = equations.iter().map(row).collect::<Result<_>>()?;
        let zero = Expr::int(0);
        for (k, (f, x)) in equations.iter().zip(&unknowns).enumerate() {
            if jacobian[k].iter().all(|entry| *entry == zero) {
                let message = format!("{} depends on no unknown", f.brief());
                return Err(Error::input(message).at(f.span()));
            }
            if jacobian.iter().all(|row| row[k] == zero) {
                return Err(Error::input(format!("no equation depends on `{x}`")));
            }
        }
        Ok(Self { unknowns, parameters, equations, jacobian })
    }
}

impl Shape for System {
    fn kind(&self) -> &'static str {
        "system-root-finder"
    }

    fn keys(&self) -> Vec<&'static str> {
        let mut keys = vec!["unknowns"];
        keys.extend((!self.parameters.is_empty()).then_some("parameters"));
        keys.extend(["equations", "jacobian", "order"]);
        keys
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        match key {
            "unknowns" => Ok(names(&self.unknowns)),
            "parameters" => Ok(names(&self.parameters)),
            "equations" => formula(list(&self.equations), precision),
            "jacobian" => {
                let rows: Vec<_> = self.jacobian.iter().map(|row| list(row)).collect();
                formula(list(&rows), precision)
            }
            _ => Ok(Property::Count(2)),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        Ok(vec![
            "a step adds the d that solves jacobian d = -equations; it converges with at least \
             this order near a root where the Jacobian is not singular"
                .to_owned(),
        ])
    }
}
