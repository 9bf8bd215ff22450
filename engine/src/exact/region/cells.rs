//! The open cells of a cylindrical algebraic decomposition (Collins; McCallum, Strzeboński).
//!
//! Where the leading coefficients, discriminants and resultants of some polynomials do not
//! vanish, their roots in the last variable move continuously and never meet. So one rational
//! point between each two roots, level by level, visits every open set on which their signs are
//! constant.

use super::{Condition, Point, coordinates};
use crate::exact::{Budget, Fault, Int, MultiPoly, Poly, Rational, RealRoot, Ring, Var};
use std::collections::BTreeSet;

/// A variable, and the coprime polynomials whose roots in it bound the cells.
type Level = (Var, Vec<MultiPoly>);

/// A point that meets the strict `conditions`, if there is one.
///
/// With `crossing`, a point beside which that polynomial changes sign while the conditions still
/// hold. It must be square-free, have no content, and share no factor with a condition.
pub fn find(
    conditions: &[Condition],
    crossing: Option<&MultiPoly>,
    budget: &Budget,
) -> Result<Option<Point>, Fault> {
    let mut basis = Vec::new();
    for poly in conditions.iter().map(|c| &c.poly).chain(crossing) {
        include(&mut basis, poly, budget)?;
    }
    let mut levels = Vec::new();
    let mut choices = crossing.map_or_else(|| variables(&basis), MultiPoly::variables);
    while let Some(&var) = choices.iter().min_by_key(|&&var| cost(&basis, var)) {
        let (top, mut rest): (Vec<_>, _) = basis.into_iter().partition(|p| p.degree(var) > 0);
        for (k, poly) in top.iter().enumerate().filter(|_| variables(&top).len() > 1) {
            include(&mut rest, &poly.in_variable(var).leading(), budget)?;
            for other in top[..k].iter().chain([&poly.derivative(var)]) {
                include(&mut rest, &poly.resultant(other, var, budget)?, budget)?;
            }
        }
        levels.push((var, top));
        basis = rest;
        choices = variables(&basis);
    }
    // A variable that the projection lost is free at its level.
    let all = conditions.iter().map(|c| &c.poly).chain(crossing).flat_map(MultiPoly::variables);
    let mut point: Point = all.map(|var| (var, Rational::int(0))).collect();
    point.retain(|var, _| levels.iter().all(|level| level.0 != *var));
    let found = Lift { conditions, crossing, budget }.descend(&levels, &mut point)?;
    Ok(found.then_some(point))
}

fn variables(polys: &[MultiPoly]) -> BTreeSet<Var> {
    polys.iter().flat_map(MultiPoly::variables).collect()
}

/// Brown's heuristic: project first the variable of least degree and in the fewest polynomials.
fn cost(basis: &[MultiPoly], var: Var) -> (u32, usize) {
    let degrees = || basis.iter().map(|p| p.degree(var)).filter(|&d| d > 0);
    (degrees().max().unwrap_or(0), degrees().count())
}

/// Adds the factors of `poly` to a set of square-free, pairwise coprime polynomials.
fn include(basis: &mut Vec<MultiPoly>, poly: &MultiPoly, budget: &Budget) -> Result<(), Fault> {
    for (mut new, _) in poly.square_free_factors(budget)?.factors {
        // A gcd takes an image in each variable, which it does not pay for.
        let images = 100 * new.variables().len() as u64;
        for k in 0..basis.len() {
            budget.spend(images * (new.words() + basis[k].words()))?;
            let shared = new.gcd(&basis[k], budget)?;
            if !shared.is_constant() {
                new = new.without(&shared, budget)?;
                basis[k] = basis[k].without(&shared, budget)?;
                basis.push(shared);
            }
        }
        basis.push(new);
        basis.retain(|poly| !poly.is_constant());
    }
    Ok(())
}

struct Lift<'a> {
    conditions: &'a [Condition],
    crossing: Option<&'a MultiPoly>,
    budget: &'a Budget,
}

impl Lift<'_> {
    /// Extends `point` through `levels`, from the last. It is left at the point found.
    fn descend(&self, levels: &[Level], point: &mut Point) -> Result<bool, Fault> {
        let Some(((var, polys), above)) = levels.split_last() else { return Ok(true) };
        let settled: Vec<_> = (self.conditions.iter())
            .filter(|c| c.poly.degree(*var) > 0 && above.iter().all(|l| c.poly.degree(l.0) == 0))
            .collect();
        let mut samples = samples(polys, *var, point, self.budget)?;
        let crossing = self.crossing.filter(|_| above.is_empty());
        if crossing.is_none() {
            samples.sort_by_key(|x| (x.numer().bits() + x.denom().bits(), x.sign().is_lt()));
        }
        let mut previous = None;
        for sample in samples {
            self.budget.spend(settled.iter().map(|c| 3000 * c.poly.words()).sum())?;
            point.insert(*var, sample);
            let inside = settled.iter().all(|c| c.holds_at(point));
            let found = match crossing {
                None => inside && self.descend(above, point)?,
                Some(poly) => {
                    let sign = inside.then(|| poly.sign_at(&coordinates(point)));
                    let before = std::mem::replace(&mut previous, sign);
                    before.zip(sign).is_some_and(|(a, b)| a != b)
                }
            };
            if found {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// A simple rational number in each gap between the roots of `polys` above `point`, ascending.
fn samples(
    polys: &[MultiPoly],
    var: Var,
    point: &Point,
    budget: &Budget,
) -> Result<Vec<Rational>, Fault> {
    let mut product = Poly::<Int>::int(1);
    for poly in polys {
        budget.spend(3000 * poly.words())?;
        let above = poly.in_variable(var).map(|c| c.evaluate(&coordinates(point)));
        product = product * &Poly::new(Rational::over_common_denominator(above.coefficients()).0);
    }
    let mut roots = RealRoot::isolate(&product, budget)?;
    // Narrow intervals leave room for simple samples.
    roots.iter_mut().for_each(|root| (0..6).for_each(|_| root.bisect()));
    let (Some(first), Some(last)) = (roots.first(), roots.last()) else {
        return Ok(vec![Rational::int(0)]);
    };
    let mut samples = vec![-Rational::from((-first.bounds().0).floor() + Int::from(1))];
    for pair in roots.windows(2) {
        let (low, high) = (pair[0].bounds().1, pair[1].bounds().0);
        let margin = (high - low) * Rational::new(1, 8)?;
        samples.push(Rational::simplest_between(&(low + &margin), &(high - margin)));
    }
    samples.push((last.bounds().1.floor() + Int::from(1)).into());
    Ok(samples)
}
