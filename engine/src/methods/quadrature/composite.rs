//! A rule repeated on equal panels of its interval.

use super::{Derived, MAX_NODES, interval};
use crate::analysis::quadrature::formula::{affine, compare, tidy, times};
use crate::analysis::quadrature::{Embedded, Rule, Support};
use crate::error::Error;
use crate::methods::Arguments;
use crate::syntax::Expr;
use std::cmp::Ordering;

pub(super) fn rule(arguments: &Arguments) -> Derived {
    let at_rule = |error: Error| error.at(arguments.place("rule"));
    let rule = arguments.method("rule")?.shape_as::<Rule>("a quadrature rule").map_err(at_rule)?;
    let (n, panels) = (rule.nodes.len(), arguments.count("panels"));
    let within = |count: usize| {
        let past =
            |most| format!("{panels} panels of {n} nodes are past the limit of {most} nodes");
        Error::unless_within(count, MAX_NODES as usize, past)
    };
    // Whether panels share their ends is known only once the nodes are found.
    within((n - 1).saturating_mul(panels))?;
    let Some([a, b]) = rule.support.finite().filter(|_| rule.density.is_one()) else {
        return Err(at_rule(Error::input(
            "only a rule for the weight 1 can be repeated on panels",
        )));
    };
    if rule.nodes.iter().any(|x| rule.support.excludes(x)) {
        return Err(at_rule(Error::input(
            "a rule with nodes outside its interval cannot be repeated",
        )));
    }
    let is_at = |k: usize, end| compare(&rule.nodes[k], end) == Some(Ordering::Equal);
    let shared = usize::from(is_at(0, a) && is_at(n - 1, b));
    let count = (n - shared) * panels + shared;
    within(count)?;

    let [low, high] = interval(arguments)?.unwrap_or_else(|| [a.clone(), b.clone()]);
    let width = tidy((high.clone() - low.clone()) / Expr::int(panels as i64));
    let first = rule.moved(&low, &tidy(low.clone() + width.clone()))?;
    let mut nodes = first.nodes[..shared].to_vec();
    for k in 0..panels as i64 {
        nodes.extend(affine(&times(&Expr::int(k), &width), &Expr::int(1), &first.nodes[shared..]));
    }
    let repeated = |weights: &[Expr]| {
        let mut panel = weights[shared..].to_vec();
        if shared == 1 {
            panel[n - 2] = tidy(weights[0].clone() + weights[n - 1].clone());
        }
        let earlier = panel.iter().cycle().take(panel.len() * (panels - 1));
        weights[..shared].iter().chain(earlier).chain(&weights[shared..]).cloned().collect()
    };
    let mut remarks = first.remarks.clone();
    remarks.retain(|remark| !remark.contains("extrapolation"));
    Ok(Box::new(Rule {
        nodes,
        weights: repeated(&first.weights),
        error_constant: first.error_constant.as_ref().map(|c| times(&Expr::int(panels as i64), c)),
        support: Support([Some(low), Some(high)]),
        embedded: first.embedded.as_ref().map(|Embedded { weights, degree }| Embedded {
            weights: repeated(weights),
            degree: *degree,
        }),
        extrapolation: Vec::new(),
        remarks,
        ..first
    }))
}
