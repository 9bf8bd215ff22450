//! The picture of a stability region: the z for which every root ζ of a characteristic polynomial
//! is in the unit disc. Its edge is traced by marching squares.

use crate::analysis::figure::{Curve, Figure, Point};
use num_complex::Complex64;
use std::collections::BTreeMap;

pub const READING: &str =
    "stable within a_alpha degrees of the negative axis, and on it for a length real_interval";

/// Cells along each side.
const CELLS: i32 = 240;

/// `by_power[j]` is the coefficient of ζ^j, as a polynomial in z. The test is Schur and Cohn's.
fn is_stable(by_power: &[Vec<f64>], (x, y): Point) -> bool {
    let z = Complex64::new(x, y);
    let at = |poly: &Vec<f64>| poly.iter().rev().fold(Complex64::ZERO, |sum, c| sum * z + c);
    let mut c: Vec<_> = by_power.iter().map(at).collect();
    while let [first, .., last] = c[..] {
        let ratio = first / last.conj();
        if !ratio.norm_sqr().lt(&1.0) {
            return false;
        }
        c = c.iter().zip(c.iter().rev()).skip(1).map(|(a, b)| a - ratio * b.conj()).collect();
    }
    true
}

/// The half-width of a square that shows the region's shape: the farthest change between stable
/// and unstable along some rays.
fn reach(by_power: &[Vec<f64>]) -> f64 {
    let rays = (0..24).map(|k| (f64::from(k) + 0.5) * std::f64::consts::PI / 24.0);
    let changes = rays.filter_map(|angle| {
        let radii = (-240..170).map(|k| 1.04_f64.powi(k));
        let stable = |r: f64| is_stable(by_power, (r * angle.cos(), r * angle.sin()));
        radii.rev().find(|&r| stable(r) != stable(1.04 * r))
    });
    changes.reduce(f64::max).map_or(4.0, |farthest| 1.25 * farthest)
}

pub fn figure(by_power: &[Vec<f64>]) -> Figure {
    let reach = reach(by_power);
    let place = |(i, j): (i32, i32)| {
        let along = |k| reach * (2.0 * f64::from(k) / f64::from(CELLS) - 1.0);
        (along(i), along(j))
    };
    let inside = |(i, j): (i32, i32)| (0..=CELLS).contains(&i) && (0..=CELLS).contains(&j);
    let grid: Vec<Vec<_>> = (0..=CELLS)
        .map(|i| (0..=CELLS).map(|j| is_stable(by_power, place((i, j)))).collect())
        .collect();
    let stable = |corner: (i32, i32)| inside(corner) && grid[corner.0 as usize][corner.1 as usize];

    // A crossing is a stable corner and an unstable one. Each leads to the next, anticlockwise.
    let mut next = BTreeMap::new();
    for (i, j) in (-1..=CELLS).flat_map(|i| (-1..=CELLS).map(move |j| (i, j))) {
        let corner = |k: usize| [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)][k % 4];
        for k in (0..4).filter(|&k| stable(corner(k)) && !stable(corner(k + 1))) {
            let back = (k + 2..k + 5).find(|&m| stable(corner(m))).unwrap_or(k + 4);
            next.insert((corner(k), corner(k + 1)), (corner(back), corner(back - 1)));
        }
    }
    let locate = |(good, bad)| {
        let (mut from, mut to) = (place(good), place(bad));
        for _ in 0..if inside(bad) { 12 } else { 0 } {
            let middle = (from.0.midpoint(to.0), from.1.midpoint(to.1));
            *if is_stable(by_power, middle) { &mut from } else { &mut to } = middle;
        }
        (from, inside(bad))
    };

    // The loops are joined into one polygon by bridges of no width, so that holes stay holes.
    let (mut polygon, mut pieces) = (Vec::<Point>::new(), Vec::new());
    while let Some((&start, _)) = next.first_key_value() {
        let crossings = std::iter::successors(Some(start), |crossing| next.remove(crossing));
        let outline: Vec<_> = crossings.map(locate).collect();
        polygon.extend(outline.iter().map(|point| point.0));
        polygon.push(polygon[0]);
        let edges = outline.split(|point| !point.1).filter(|piece| piece.len() > 1);
        pieces.extend(edges.map(|piece| piece.iter().map(|point| point.0).collect()));
    }
    Figure {
        title: "Stability region".to_owned(),
        axes: [("Re hλ", -reach..reach), ("Im hλ", -reach..reach)],
        to_scale: true,
        shaded: [polygon].into_iter().filter(|polygon| !polygon.is_empty()).collect(),
        curves: vec![Curve { label: "edge of the stable region".to_owned(), pieces }],
    }
}
