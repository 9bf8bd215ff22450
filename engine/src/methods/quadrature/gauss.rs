//! Gauss's rule, and Radau's and Lobatto's, which fix a node at one end or both.
//!
//! The free nodes of those two are the Gauss nodes of the weight times the distance from each fixed
//! one, and their weights are that rule's divided by those distances.

use super::{Derived, classical, given, placed, weight};
use crate::analysis::quadrature::formula::{scaled, tidy, times};
use crate::analysis::quadrature::{Gauss, Rule, Weight, zeros};
use crate::error::{Error, Result};
use crate::methods::Arguments;
use crate::syntax::Expr;
use std::cmp::Ordering;

fn gauss(weight: &Weight, n: usize) -> Result<Rule> {
    let Gauss { nodes, shares, norm, symmetric } = Gauss::new(weight, n)?;
    Ok(finished(weight, Rule::new(weight, nodes, &shares, (2 * n - 1, norm)), symmetric))
}

fn finished(weight: &Weight, mut rule: Rule, symmetric: bool) -> Rule {
    // The mean value theorem needs a weight of one sign, and so does any conclusion from a norm of 0.
    if weight.may_change_sign() {
        rule.error_constant.take_if(|constant| constant.is_zero());
        return Rule { symmetric, ..rule };
    }
    if rule.error_constant.as_ref().is_some_and(Expr::is_zero) {
        rule.remarks.push(
            "the nodes are all the points of the weight, so the rule is exact for every f"
                .to_owned(),
        );
    }
    Rule { mean_value: true, symmetric, ..rule }
}

pub(super) fn rule(arguments: &Arguments, weight: &Weight) -> Derived {
    placed(arguments, gauss(weight, arguments.count("n"))?)
}

pub(super) fn chebyshev(arguments: &Arguments) -> Derived {
    let (n, kind) = (arguments.count("n"), arguments.count("kind"));
    let weight = classical::chebyshev_weight(kind)?;
    let mut rule = gauss(&weight, n)?;
    if kind == 1 {
        // With x = cos t this is the midpoint rule in t.
        rule.weights = vec![tidy(weight.mass / Expr::int(n as i64)); n];
    }
    placed(arguments, rule)
}

pub(super) fn from_moments(arguments: &Arguments) -> Derived {
    let (weight, most) = given::moment_weight(arguments)?;
    Ok(Box::new(gauss(&weight, arguments.value("n").map_or(most, |_| arguments.count("n")))?))
}

/// A weight times the distance from one end of its interval.
struct Fixed {
    end: Expr,
    weight: Weight,
    /// The new mass over the old.
    ratio: Expr,
}

/// `side` is 0 for the left end and 1 for the right.
fn fixed(arguments: &Arguments, weight: &Weight, side: usize) -> Result<Fixed> {
    let end = weight.support.0[side].clone().ok_or_else(|| {
        let name = ["left", "right"][side];
        Error::input(format!(
            "the weight is on {}, which has no {name} end to put a node at",
            weight.support
        ))
        .at(arguments.place("weight"))
    })?;
    let (modified, ratio, sign) = weight.times_distance(&end)?;
    let ratio = match (sign == Ordering::Less) == (side == 1) {
        true => ratio,
        // Either the sign depends on the symbols, or there is no such weight.
        false if !ratio.symbols().is_empty() => tidy(-ratio),
        false => {
            return Err(Error::input(format!(
                "these moments belong to no positive weight on {}",
                weight.support
            )));
        }
    };
    Ok(Fixed { end, weight: modified, ratio })
}

/// The shares of the free nodes, from those in the Gauss rule of the modified weight.
fn freed(free: &Gauss, ratio: &Expr, distance: impl Fn(Expr) -> Expr) -> Vec<Expr> {
    let share = |(x, share): (&Expr, Expr)| tidy(share / distance(x.clone()));
    free.nodes.iter().zip(scaled(ratio, &free.shares)).map(share).collect()
}

fn end_share(weight: &Weight, end: &Expr, nodes: usize) -> Result<Expr> {
    weight.source(2 * nodes - 1, 2 * nodes - 1)?.end_weight(end, nodes)
}

pub(super) fn radau(arguments: &Arguments) -> Derived {
    let (n, weight) = (arguments.count("n"), weight(arguments)?);
    let is_left = arguments.word("end") == "left";
    let Fixed { end, weight: modified, ratio } = fixed(arguments, weight, usize::from(!is_left))?;
    let free = Gauss::new(&modified, n - 1)?;
    let mut shares =
        freed(&free, &ratio, |x| if is_left { x - end.clone() } else { end.clone() - x });
    let (mut nodes, position) = (free.nodes, if is_left { 0 } else { n - 1 });
    shares.insert(position, end_share(weight, &end, n)?);
    nodes.insert(position, end);
    let signed = if is_left { ratio } else { tidy(-ratio) };
    let error = free.norm.map(|norm| times(&signed, &norm));
    placed(
        arguments,
        finished(weight, Rule::new(weight, nodes, &shares, (2 * n - 2, error)), false),
    )
}

pub(super) fn lobatto(arguments: &Arguments) -> Derived {
    let (n, weight) = (arguments.count("n"), weight(arguments)?);
    let (left, right) = (fixed(arguments, weight, 0)?, fixed(arguments, weight, 1)?);
    let (low, high) = (&left.end, &right.end);
    let both = fixed(arguments, &left.weight, 1)?;
    let (free, ratio) = (Gauss::new(&both.weight, n - 2)?, times(&left.ratio, &both.ratio));
    let inner =
        freed(&free, &ratio, |x| Expr::product(vec![x.clone() - low.clone(), high.clone() - x]));
    // Times the distance from the other end, the rule is Radau's.
    let at_end = |end, other: &Fixed| {
        let factor = tidy(other.ratio.clone() / (high.clone() - low.clone()));
        Ok::<_, Error>(times(&factor, &end_share(&other.weight, end, n - 1)?))
    };
    let is_even = weight.source(0, 2 * n - 2)?;
    let symmetric = is_even.symmetric
        && tidy(low.clone() + high.clone() - times(&Expr::int(2), &is_even.origin)).is_zero();
    let last = at_end(high, &left)?;
    let first = if symmetric { last.clone() } else { at_end(low, &right)? };
    let mut shares = [vec![first], inner, vec![last]].concat();
    let nodes = [vec![low.clone()], free.nodes, vec![high.clone()]].concat();
    if symmetric {
        zeros::mirror_weights(&mut shares);
    }
    let error = free.norm.map(|norm| times(&tidy(-ratio), &norm));
    placed(
        arguments,
        finished(weight, Rule::new(weight, nodes, &shares, (2 * n - 3, error)), symmetric),
    )
}
