//! π and the elementary functions on balls.
//!
//! Each makes its argument small, sums a Taylor series in ball arithmetic with the tail added to
//! the radius, and undoes the reduction. Guard bits only keep the result tight: it is rigorous
//! whatever their number.

use super::{Ball, LEAST_BITS};
use crate::exact::{Fault, Field, Int, Ring};
use std::cmp::Ordering;

/// Sums `first · (1 + x r(1) + x² r(1) r(2) + …)`, where `ratio(k)` is r(k) as a fraction.
/// With |x r(k)| ≤ 1/2 the tail is at most the last term.
fn series(first: &Ball, x: &Ball, ratio: impl Fn(i64) -> (i64, i64)) -> Result<Ball, Fault> {
    let (mut sum, mut term) = (first.clone(), first.clone());
    let negligible = first.magnitude() - x.bits as i64;
    for k in 1.. {
        let (num, den) = ratio(k);
        term = (term * x * Ball::int(num)).over(&Ball::int(den))?;
        sum = sum + &term;
        if term.is_zero() || term.magnitude() < negligible {
            break;
        }
    }
    Ok(sum.widened(&term))
}

/// `x + s x³/3 + x⁵/5 + …`: atanh for `s` = 1 and atan for -1. Needs x² ≤ 1/2.
fn odd_reciprocal_series(x: &Ball, s: i64) -> Result<Ball, Fault> {
    series(x, &x.power(2), |k| (s * (2 * k - 1), 2 * k + 1))
}

impl Ball {
    /// π, by Machin's formula 16 atan(1/5) - 4 atan(1/239) in fixed point.
    pub fn pi(bits: u64) -> Self {
        let scale = bits + 32;
        let (mut mid, mut rad) = (Int::default(), 0_u64);
        for (weight, n) in [(16, 5), (-4, 239)] {
            // Each term is cut off by less than a unit, and so is the alternating tail.
            let (mut power, mut k) = ((Int::int(weight) << scale) / Int::int(n), 1);
            while !power.is_zero() {
                mid = mid + &power / Int::int(k);
                (power, k, rad) = (power / Int::int(-n * n), k + 2, rad + 1);
            }
            rad += 1;
        }
        Self { mid, rad: rad.into(), exp: -(scale as i64), bits: scale }.with_precision(bits)
    }

    /// How many halvings balance the series' length against the work of undoing them.
    fn halvings(&self) -> i64 {
        if self.is_zero() {
            0
        } else {
            (self.magnitude() + 2 + self.bits.isqrt() as i64 / 2).max(0)
        }
    }

    /// The exponential.
    pub fn exp(&self) -> Result<Self, Fault> {
        if !self.is_zero() && self.magnitude() > 21 {
            return Err(if self.sign().is_some() { Fault::TooLarge } else { Fault::Undecided });
        }
        self.increasing(|x| {
            let halvings = x.halvings();
            let small =
                x.with_precision(x.bits + halvings as u64 + 24).times_power_of_two(-halvings);
            let value = series(&Self::int(1), &small, |k| (1, k))?;
            Ok((0..halvings).fold(value, |value, _| value.power(2)))
        })
    }

    /// The natural logarithm: ln x = 2^(s+1) atanh((y - 1)/(y + 1)) for y = x^(1/2^s).
    pub fn ln(&self) -> Result<Self, Fault> {
        if self.sign().ok_or(Fault::Undecided)? != Ordering::Greater {
            return Err(Fault::NotReal);
        }
        self.increasing(|x| {
            let (one, closeness) = (Self::int(1), 3 + x.bits.isqrt() / 4);
            let (mut y, mut roots) = (x.with_precision(x.bits + closeness + 32), 0);
            while !(&y - &one).is_zero() && (&y - &one).magnitude() > -(closeness as i64) {
                (y, roots) = (y.sqrt()?, roots + 1);
            }
            let z = (&y - &one).over(&(y + one))?;
            Ok(odd_reciprocal_series(&z, 1)?.times_power_of_two(roots + 1))
        })
    }

    /// The sine and the cosine.
    pub fn sin_cos(&self) -> Result<(Self, Self), Fault> {
        // Reducing the angle takes π to as many more bits as the angle has.
        if self.magnitude() > 4096 && !self.is_zero() {
            return Err(Fault::TooLarge);
        }
        let bits = self.bits.max(LEAST_BITS);
        let whole = if self.is_zero() { 0 } else { self.magnitude().max(0) as u64 };
        let working = bits + 2 * bits.isqrt() + 32;
        let mut x = self.midpoint().with_precision(working + whole);
        if whole > 3 {
            let turn = Self::pi(x.bits).times_power_of_two(1);
            let turns = Self::from(x.over(&turn)?.at_scale(0).mid);
            x = (&x - turns * turn).with_precision(working);
        }
        let halvings = x.halvings();
        let small = x.times_power_of_two(-halvings);
        let square = small.power(2);
        let mut sin = series(&small, &square, |k| (-1, 2 * k * (2 * k + 1)))?;
        let mut cos = series(&Self::int(1), &square, |k| (-1, 2 * k * (2 * k - 1)))?;
        for _ in 0..halvings {
            let twice = sin.times_power_of_two(1);
            (sin, cos) = (&twice * cos, Self::int(1) - twice * sin);
        }
        // Neither function has a slope above 1.
        let finish = |value: Self| value.widened(&self.spread()).with_precision(bits);
        Ok((finish(sin), finish(cos)))
    }

    /// The arctangent, by atan x = 2 atan(x / (1 + √(1 + x²))).
    pub fn atan(&self) -> Result<Self, Fault> {
        self.increasing(|x| {
            let (one, smallness) = (Self::int(1), 2 + x.bits.isqrt() as i64 / 4);
            let (mut y, mut halvings) = (x.with_precision(x.bits + 32), 0);
            while !y.is_zero() && y.magnitude() > -smallness {
                y = y.over(&((y.power(2) + &one).sqrt()? + &one))?;
                halvings += 1;
            }
            Ok(odd_reciprocal_series(&y, -1)?.times_power_of_two(halvings))
        })
    }

    /// The arcsine, as 2 atan(x / (1 + √(1 - x²))).
    pub fn asin(&self) -> Result<Self, Fault> {
        let one = Self::int(1);
        let cos = ((&one - self) * (&one + self)).sqrt()?;
        Ok(self.over(&(cos + one))?.atan()?.times_power_of_two(1))
    }
}
