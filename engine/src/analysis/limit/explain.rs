//! Formulas for messages, and the steps from a block's equations to its fixed points.

use super::finding::{Block, Judge};
use super::fixed::FixedPoints;
use super::spectrum;
use super::system::{State, System};
use crate::error::Result;
use crate::exact::{Poly, RationalFunction, Ring, Signs, Surd};
use crate::syntax::Expr;

pub fn fixed_points(
    block: &Block,
    limits: &State,
    fixed: &FixedPoints,
    system: &System,
) -> Result<Vec<String>> {
    let (mut steps, judge) = (Vec::new(), Judge::new(system));
    if !system.reads(block.members[0]).iter().any(|k| block.members.contains(k)) {
        return Ok(steps);
    }
    let given: Vec<_> = limits.keys().map(|&j| &*system.names[j]).collect();
    let opening = if given.is_empty() {
        "A".to_owned()
    } else {
        format!("With {} at the limit, a", given.join(" and "))
    };
    for &k in &block.members {
        let equation = system.in_sequence(&system.fixed_point_equation(k), k, limits);
        steps.push(format!(
            "{opening} limit of {} solves {}.",
            system.names[k],
            system.show_equation(&equation, k)
        ));
    }
    for point in &fixed.points {
        let multipliers = system.multipliers(&block.members, point)?;
        let place: Vec<_> = block
            .members
            .iter()
            .map(|k| format!("{} = {}", system.names[*k], system.show_whole(&point[k])))
            .collect();
        // The product of the eigenvalues, up to its sign.
        let product = multipliers.coefficient(0);
        let verdict = match spectrum::is_stable(&multipliers, judge)? {
            Some(true) => "attracts",
            Some(false) if judge.has(&(product.power(2) - Surd::int(1)), Signs::POSITIVE)? => {
                "repels"
            }
            Some(false) => "does not attract to first order",
            None => "is not shown to attract throughout",
        };
        let slope = (multipliers.degree() == 1)
            .then(|| format!(": the map's slope there is {}", system.show_whole(&-product)));
        steps.push(format!(
            "The fixed point {} {verdict}{}.",
            place.join(", "),
            slope.unwrap_or_default()
        ));
    }
    Ok(steps)
}

impl System {
    /// A short formula, for messages.
    pub fn show(&self, value: &Surd) -> String {
        self.scope.closed_form(value).map_or_else(|_| "?".to_owned(), |expr| expr.brief())
    }

    /// A formula of any length, for explanations.
    pub fn show_whole(&self, value: &Surd) -> String {
        self.scope.closed_form(value).map_or_else(|_| "?".to_owned(), |expr| expr.to_string())
    }

    /// `poly = 0` in sequence `k`, by falling powers.
    pub fn show_equation(&self, poly: &Poly<Surd>, k: usize) -> String {
        let written = || -> Result<Expr> {
            let irrational = poly.coefficients().iter().any(|c| c.to_fraction().is_none());
            let mut scale = match irrational {
                true => poly.leading(),
                false => self.scope.tower.embed(RationalFunction::content(
                    &poly.coefficients().iter().filter_map(Surd::to_fraction).collect::<Vec<_>>(),
                    self.budget(),
                )?),
            };
            if self.scope.closed_form(&(poly.leading() / &scale))?.after_minus().is_some() {
                scale = -scale;
            }
            let mut terms = Vec::new();
            for (power, c) in
                poly.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero())
            {
                let c = self.scope.closed_form(&(c / &scale))?;
                let (negative, size) = c.after_minus().map_or((false, c), |size| (true, size));
                let unknown = (power > 0).then(|| Expr::symbol(&self.names[k]).power(power as u32));
                let term = Expr::product(
                    (size != Expr::int(1)).then_some(size).into_iter().chain(unknown).collect(),
                );
                terms.push(if negative { -term } else { term });
            }
            Ok(Expr::sum(terms))
        };
        written().map_or_else(|_| "0 = 0".to_owned(), |expr| format!("{expr} = 0"))
    }
}
