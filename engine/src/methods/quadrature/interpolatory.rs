//! The rule that integrates the interpolant on given nodes.

use super::{Derived, interval, placed, reals, weight};
use crate::analysis::quadrature::formula::{affine, compare, is_number, tidy, times};
use crate::analysis::quadrature::interpolatory::{Nodes, accuracy, exact_accuracy, weights};
use crate::analysis::quadrature::{Arithmetic, Exact, Outcome, Rule, Source, Weight, batch, zeros};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Poly, Ring};
use crate::methods::Arguments;
use crate::syntax::Expr;
use std::cmp::Ordering;

#[derive(Clone)]
struct Given {
    source: Source,
    /// Measured from the source's origin.
    offsets: Vec<Expr>,
    symmetric: bool,
}

impl Nodes for Given {
    fn source(&self) -> &Source {
        &self.source
    }

    fn count(&self) -> usize {
        self.offsets.len()
    }

    fn least_degree(&self) -> usize {
        self.count() - 1
    }

    fn is_symmetric(&self) -> bool {
        self.symmetric
    }

    fn guard(&self) -> u64 {
        32 + 4 * self.count() as u64
    }

    fn polynomial<A: Arithmetic>(&self, numbers: &A) -> Outcome<Poly<A::Number>> {
        Ok(numbers.values(&self.offsets)?.iter().fold(Poly::int(1), |p, x| p * &Poly::with_root(x)))
    }
}

impl Given {
    fn shares<A: Arithmetic>(&self, numbers: &A) -> Outcome<Vec<A::Number>> {
        let moments = self.source.moments(numbers, self.count())?;
        weights(&self.polynomial(numbers)?, &moments, &numbers.values(&self.offsets)?)
    }
}

/// Items at distinct points, in ascending order. Those that their symbols do not order stay as they came.
pub(super) fn ascending<T>(items: Vec<T>, point_of: impl Fn(&T) -> &Expr) -> Result<Vec<T>> {
    let mut sorted = Vec::new();
    for item in items {
        let (point, mut place) = (point_of(&item), sorted.len());
        while let Some(other) = place.checked_sub(1).map(|k| point_of(&sorted[k])) {
            match compare(other, point) {
                Some(Ordering::Equal) => {
                    return Err(Error::input(format!("{} is given twice", point.brief())));
                }
                Some(Ordering::Greater) => place -= 1,
                None if is_number(other) && is_number(point) => {
                    let cause =
                        format!("{} and {} could not be told apart", other.brief(), point.brief());
                    return Err(Error::new(ErrorKind::Undecided, cause));
                }
                _ => break,
            }
        }
        sorted.insert(place, item);
    }
    Ok(sorted)
}

/// The rule on these ascending nodes.
pub(super) fn rule(weight: &Weight, nodes: Vec<Expr>) -> Result<Rule> {
    let n = nodes.len();
    let source = weight.source(n, 2 * n + 1)?;
    let offsets = affine(&tidy(-source.origin.clone()), &Expr::int(1), &nodes);
    let opposite =
        |k: usize| compare(&offsets[k], &-offsets[n - 1 - k].clone()) == Some(Ordering::Equal);
    let symmetric = source.symmetric && (0..n.div_ceil(2)).all(opposite);
    let is_numeric = source.is_numeric() && nodes.iter().all(is_number);
    let given = Given { source, offsets, symmetric };

    // A number such as cos(1) is a variable to exact arithmetic, and formulas in many of them swell.
    let exact = if is_numeric { Exact::numeric() } else { weight.exact()? };
    let is_algebraic =
        |x: &Expr| x.is_closed_form() && exact.value(x).is_ok_and(|x| x.variables().is_empty());
    let exactly = (!is_numeric || nodes.iter().all(is_algebraic)).then(|| {
        let attempt =
            || Ok((exact.formulas(&given.shares(&exact)?)?, exact_accuracy(&given, &exact)?));
        exact.scope.tower.budget().portion(if is_numeric { 4 } else { 1 }, attempt)
    });
    let (mut shares, accuracy) = match exactly {
        Some(Ok(found)) => found,
        Some(Err(error)) if !is_numeric => return Err(error),
        _ => {
            let owned = given.clone();
            (
                batch("a weight", n, given.guard(), move |bits| owned.shares(bits)),
                accuracy(&given, false),
            )
        }
    };
    if symmetric {
        zeros::mirror_weights(&mut shares);
    }
    Ok(Rule { symmetric, ..Rule::new(weight, nodes, &shares, accuracy) }.with_warnings())
}

pub(super) fn family(arguments: &Arguments) -> Derived {
    let (weight, at_nodes) =
        (weight(arguments)?, |error: Error| error.at(arguments.place("nodes")));
    let given = ascending(reals(&arguments.row("nodes"))?, |x| x).map_err(at_nodes)?;
    if given.is_empty() {
        return Err(at_nodes(Error::input("at least one node is needed")));
    }
    let (Some([low, high]), Some([a, b])) = (interval(arguments)?, weight.support.finite()) else {
        return placed(arguments, rule(weight, given)?);
    };
    let factor = tidy((b.clone() - a.clone()) / (high.clone() - low.clone()));
    let standard = affine(&tidy(a.clone() - times(&factor, &low)), &factor, &given);
    Ok(Box::new(Rule { nodes: given, ..rule(weight, standard)?.moved(&low, &high)? }))
}
