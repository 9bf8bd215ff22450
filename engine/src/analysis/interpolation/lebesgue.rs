//! The Lebesgue constant: the maximum of λ(x) = Σ |lⱼ(x)| on an interval that holds the nodes.
//!
//! Beyond the outer nodes λ grows, so there only the ends count. In a gap between nodes it is a
//! polynomial that changes sign in every other gap, so all its roots are real and ln λ is concave.
//! The tangent to ln λ at any one point therefore bounds λ on the whole gap.

use super::lagrange::{basis, weights};
use super::nodes::compare;
use super::numbers::{Derivation, Rows, derive_row};
use crate::analysis::quadrature::formula::{certified, tidy};
use crate::analysis::quadrature::{Arithmetic, Bits, Exact, Outcome};
use crate::error::Result;
use crate::exact::{Ball, Fault, Field, Poly, Ring, Surd};
use crate::syntax::{Expr, Kind};
use std::cmp::Ordering;

/// The most nodes for which the peaks are roots of quadratics.
const MAX_IN_RADICALS: usize = 4;

/// The bits that rounding may cost in a sum over the nodes.
const GUARD: u64 = 40;

/// For nodes that ascend.
pub fn constant(nodes: Vec<Expr>, ends: &[Expr; 2]) -> Result<Expr> {
    let mut largest = match in_radicals(&nodes) {
        Some(peak) => peak,
        None => {
            let nodes = nodes.clone();
            certified("the Lebesgue constant", GUARD, move |bits| highest_peak(&nodes, bits))
        }
    };
    for (end, outer) in ends.iter().zip([&nodes[0], &nodes[nodes.len() - 1]]) {
        if compare(end, outer)? != Some(Ordering::Equal) {
            let value = derive_row(&[&nodes, std::slice::from_ref(end)], Outside)?.remove(0);
            let size = match compare(&value, &Expr::int(0))? {
                Some(Ordering::Less) => tidy(-value),
                _ => value,
            };
            let gap = (size.clone() - largest.clone()).enclose(128).ok().and_then(|x| x.sign());
            largest = match gap {
                Some(Ordering::Greater) => size,
                Some(_) => largest,
                None if size == largest => largest,
                None => Kind::Max(size, largest).into(),
            };
        }
    }
    Ok(largest)
}

/// ±λ at a point beyond the nodes, where the signs of the lⱼ alternate.
struct Outside;

impl Derivation for Outside {
    fn run<T: Field>(&self, given: &[Vec<T>]) -> Outcome<Rows<T>> {
        let (mut omega, mut sum) = (T::int(1), T::int(0));
        for (node, weight) in given[0].iter().zip(weights(&given[0])?) {
            let distance = given[1][0].clone() - node;
            (omega, sum) = (omega * &distance, weight.over(&distance)? - &sum);
        }
        Ok(vec![vec![omega * &sum]])
    }
}

/// The maximum between the outer nodes as a formula, if it has a short one.
fn in_radicals(nodes: &[Expr]) -> Option<Expr> {
    if nodes.len() <= 2 {
        return Some(Expr::int(1));
    }
    if nodes.len() > MAX_IN_RADICALS || !nodes.iter().all(Expr::is_closed_form) {
        return None;
    }
    let exact = Exact::thrifty();
    let basis = basis(&exact.values(nodes).ok()?).ok()?;
    let mut largest = Surd::int(1);
    for gap in 0..nodes.len() - 1 {
        let signed = basis.iter().enumerate().map(|(j, l)| {
            let steps = if j <= gap { gap - j } else { j - gap - 1 };
            if steps % 2 == 0 { l.clone() } else { -l.clone() }
        });
        let lambda = Poly::total(signed);
        let [c, b, a] = [0, 1, 2].map(|k| lambda.derivative().coefficient(k));
        // The root of the derivative at which it falls.
        let x = match a.is_zero() {
            true => -c / b,
            false => {
                let root = exact.scope.tower.sqrt(&(b.power(2) - Surd::int(4) * &a * c)).ok()?;
                -(b + root) / (Surd::int(2) * a)
            }
        };
        let peak = lambda.at(&x);
        if exact.sign(&(&peak - &largest)).ok()??.is_gt() {
            largest = peak;
        }
    }
    exact.formula(&largest).ok()
}

/// The search for the peak in one gap.
struct Climb {
    width: Ball,
    bracket: [Ball; 2],
    x: Ball,
    /// Holds the peak, once the tangent is flat enough to say anything.
    peak: Option<Ball>,
    is_done: bool,
}

impl Climb {
    /// Bounds the peak from `x`, and takes a step of Newton's iteration on (ln λ)'.
    fn step(&mut self, nodes: &[Ball], weights: &[Ball], bits: u64) -> Outcome<()> {
        let mut omega = Ball::int(1);
        let [mut r1, mut r2, mut a, mut b, mut c] = [0; 5].map(Ball::int);
        for (node, weight) in nodes.iter().zip(weights) {
            let distance = &self.x - node;
            let r = distance.inverse()?;
            let (term, square) = ((weight * &r).abs(), &r * &r);
            (b, c) = (b + &term * &r, c + &term * &square);
            (omega, a, r1, r2) = (omega * distance, a + term, r1 + r, r2 + square);
        }
        let (value, ratio) = (omega.abs() * &a, b.over(&a)?);
        let slope = r1 - &ratio;
        let curvature = c.over(&a)?.times_power_of_two(1) - r2 - ratio.power(2);

        // exp(t) ≤ 1 + 2t for t ≤ 1.
        let rise = (&slope * &self.width).largest();
        let is_flat = rise.is_zero() || rise.magnitude() <= 0;
        self.peak = is_flat.then(|| value.hull(&(&value + (&value * &rise).times_power_of_two(1))));
        match slope.sign() {
            Some(sign) if sign.is_ne() && rise.magnitude() > GUARD as i64 - 4 - bits as i64 => {
                self.bracket[usize::from(sign.is_lt())] = self.x.clone();
            }
            _ => self.is_done = true,
        }
        let [low, high] = &self.bracket;
        let newton = slope.over(&curvature).ok().map(|step| (&self.x - step).midpoint());
        let inside = newton.filter(|x| low.is_below(x) && x.is_below(high));
        self.x = inside.unwrap_or_else(|| (low + high).times_power_of_two(-1).midpoint());
        Ok(())
    }
}

/// The maximum between the outer nodes.
fn highest_peak(nodes: &[Expr], bits: &Bits) -> Outcome<Ball> {
    let nodes = bits.values(nodes)?;
    let weights = weights(&nodes)?;
    let start = |ends: &[Ball]| Climb {
        width: &ends[1] - &ends[0],
        bracket: [ends[0].clone(), ends[1].clone()],
        x: (&ends[0] + &ends[1]).times_power_of_two(-1).midpoint(),
        peak: None,
        is_done: false,
    };
    let mut climbs: Vec<_> = nodes.windows(2).map(start).collect();
    for _ in 0..bits.0 {
        for climb in climbs.iter_mut().filter(|climb| !climb.is_done) {
            climb.step(&nodes, &weights, bits.0)?;
        }
        let floor = |x: &Ball| (x - x.spread().largest()).midpoint();
        let peaks = climbs.iter().flat_map(|climb| &climb.peak);
        let best = peaks.reduce(|a, b| if floor(a).is_below(&floor(b)) { b } else { a });
        if let Some(best) = best.cloned() {
            climbs.retain(|climb| climb.peak.as_ref().is_none_or(|peak| !peak.is_below(&best)));
        }
        if climbs.iter().all(|climb| climb.is_done) {
            break;
        }
    }
    let peaks: Option<Vec<_>> = climbs.into_iter().map(|climb| climb.peak).collect();
    peaks.and_then(|all| all.into_iter().reduce(|a, b| a.hull(&b))).ok_or(Fault::Undecided)
}
