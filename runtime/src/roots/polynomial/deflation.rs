//! Estimates of all the roots, by Bairstow's method with deflation.
//!
//! Bairstow's method is Newton's for the u and v that make x² + ux + v divide the polynomial. The
//! smallest roots are sought first, since dividing them out from the top is stable.

use super::evaluation::{scaled, size};
use crate::roots::Zero;
use core::f64::consts::TAU;
use num_complex::Complex64;

/// The starts that are tried for one factor, and the steps from each.
const STARTS: usize = 12;
const STEPS: usize = 60;

/// The golden angle. Turning each start by it keeps the roots that remain well spread.
pub const TURN: f64 = 2.399_963_229_728_653;

pub fn polar(radius: f64, angle: f64) -> Complex64 {
    let (sin, cos) = libm::sincos(angle);
    Complex64::new(radius * cos, radius * sin)
}

/// The sides of the Newton polygon, from the inside out: so many roots have about 2 to this power
/// as their size.
pub fn circles(p: &[f64]) -> impl Iterator<Item = (usize, f64)> {
    let (height, mut corner) = (|j: usize| libm::log2(p[j].abs()), 0);
    core::iter::from_fn(move || {
        let base = height(corner);
        let sides = (corner + 1..p.len()).rev().filter(|&j| p[j] != 0.0);
        let sides = sides.map(|j| (j - corner, (base - height(j)) / (j - corner) as f64));
        sides.min_by(|a, b| a.1.total_cmp(&b.1)).inspect(|side| corner += side.0)
    })
}

/// Points that are spread around those circles.
pub fn spread(p: &[f64], zeros: &mut [Zero]) {
    let points = circles(p).enumerate().flat_map(|(ring, (count, exponent))| {
        let angle = move |k| TAU * k as f64 / count as f64 + TURN * (ring + 1) as f64;
        (0..count).map(move |k| polar(libm::exp2(exponent), angle(k)))
    });
    zeros.iter_mut().zip(points).for_each(|(zero, z)| zero.z = z);
}

/// The root of x² + ux + v that is smaller, or else has a positive imaginary part.
fn smaller_root(u: f64, v: f64) -> Complex64 {
    match u * u / 4.0 - v {
        gap if gap < 0.0 => Complex64::new(-u / 2.0, libm::sqrt(-gap)),
        gap => (-v / (u / 2.0 + libm::sqrt(gap).copysign(u))).into(),
    }
}

/// |p(z)| over the sum of its terms' sizes: the change in the coefficients that makes z a root.
fn backward_error(p: &[f64], z: Complex64) -> f64 {
    let (radius, start) = (size(z), (Complex64::default(), 0.0));
    let (value, terms) = p.iter().rfold(start, |(v, t), c| (v * z + c, t * radius + c.abs()));
    size(value) / terms
}

/// Bairstow's correction to u and v.
fn correction(p: &[f64], u: f64, v: f64) -> [f64; 2] {
    // b divides p by the quadratic, and c divides b. Each holds its latest entry first.
    let (mut b, mut c) = ([0.0; 2], [0.0; 3]);
    for (j, &a) in p.iter().enumerate().rev() {
        b = [a - u * b[0] - v * b[1], b[0]];
        if j > 0 {
            c = [b[0] - u * c[0] - v * c[1], c[0], c[1]];
        }
    }
    // This sum stands for c[0] - b[1], which makes it Newton's method for the remainder itself.
    let [c1, c2, c3] = [-u * c[1] - v * c[2], c[1], c[2]];
    let determinant = c2 * c2 - c1 * c3;
    [(b[1] * c2 - b[0] * c3) / determinant, (b[0] * c2 - b[1] * c1) / determinant]
}

/// The best estimate of a root that has about this size. Only the smaller root of each quadratic is
/// judged, since a real root may have no partner of a like size.
fn small_root(p: &[f64], radius: f64, angle: &mut f64) -> Complex64 {
    let mut best = (f64::INFINITY, Complex64::from(radius));
    for _ in 0..STARTS {
        *angle += TURN;
        let (mut u, mut v) = (-2.0 * radius * libm::cos(*angle), radius * radius);
        for _ in 0..STEPS {
            let [du, dv] = correction(p, u, v);
            // A long step is cut short, to stay among the small roots.
            let reach = radius.max(u.abs() / 2.0);
            let excess = (du.abs() / reach).max(dv.abs() / (reach * radius).max(v.abs())).max(1.0);
            (u, v) = (u + du / excess, v + dv / excess);
            let z = smaller_root(u, v);
            let error = backward_error(p, z);
            if error <= 2.0 * f64::EPSILON * p.len() as f64 {
                return z;
            } else if error < best.0 {
                best = (error, z);
            } else if error.is_nan() {
                break;
            }
        }
    }
    best.1
}

/// Divides by x - z, or by the quadratic of z and its conjugate, and gives the quotient.
fn deflate(p: &mut [f64], z: Complex64) -> &mut [f64] {
    let (degree, radius) = (if z.im == 0.0 { 1 } else { 2 }, size(z));
    let (quotient, mut above) = (&mut p[degree..], [0.0; 2]);
    for c in quotient.iter_mut().rev() {
        *c += match degree {
            1 => z.re * above[0],
            _ => 2.0 * z.re * above[0] - radius * above[1] * radius,
        };
        above = [*c, above[0]];
    }
    quotient
}

/// Estimates the roots of a polynomial whose first and last coefficients are not zero.
pub fn estimate(p: &[f64], zeros: &mut [Zero], work: &mut [f64]) {
    let (mut rest, balanced) = work.split_at_mut(p.len());
    rest.copy_from_slice(p);
    let (mut slots, mut angle) = (zeros.iter_mut(), 0.0);
    while rest.len() > 1 {
        let inner = circles(rest).next().map(|circle| circle.1);
        let Some(exponent) = inner.filter(|exponent| exponent.is_finite()) else {
            return spread(p, zeros);
        };
        let (k, shift) = (libm::round(exponent) as i32, libm::ilogb(rest[0]));
        let balanced = &mut balanced[..rest.len()];
        for (j, (scaled, &c)) in balanced.iter_mut().zip(&*rest).enumerate() {
            *scaled = libm::scalbn(c, k * j as i32 - shift);
        }
        let mut z = match *balanced {
            [constant, slope] => (-constant / slope).into(),
            _ => small_root(balanced, libm::exp2(exponent - f64::from(k)), &mut angle),
        };
        // A pair that is all but real may stand for a single root.
        if z.im < 1e-7 * z.re.abs() {
            z.im = 0.0;
        }
        z = scaled(z, k);
        let found = [z, z.conj()].into_iter().take(if z.im == 0.0 { 1 } else { 2 });
        found.zip(&mut slots).for_each(|(z, slot)| slot.z = z);
        rest = deflate(rest, z);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec;

    /// Polishing would hide a fault here, since it converges from almost anywhere.
    #[test]
    fn the_estimates_are_roots_before_any_polishing() {
        let mut cases = vec![
            vec![-6.0, 11.0, -6.0, 1.0],
            vec![1.0, -4.0, 6.0, -4.0, 1.0],
            vec![-1.0, 1e100, -1e100, 1.0],
            (1..=25).map(|k| libm::sin(f64::from(k * k))).collect(),
        ];
        for (n, sign) in (1..=40).flat_map(|n| [(n, 1.0), (n, -1.0)]) {
            cases.push([vec![sign], vec![0.0; n - 1], vec![1.0]].concat());
        }
        for p in cases {
            let mut zeros = vec![Zero::default(); p.len() - 1];
            estimate(&p, &mut zeros, &mut vec![0.0; 2 * p.len()]);
            assert!(zeros.iter().all(|zero| backward_error(&p, zero.z) < 1e-9), "{p:?}");
            let product = zeros.iter().map(|zero| -zero.z).product::<Complex64>() * p[p.len() - 1];
            assert!(size(product / p[0] - 1.0) < 1e-3, "{p:?}");
        }
    }
}
