//! A Möbius map whose coefficients depend on a convergent sequence: q' = (Aq + B)/(Cq + D), with
//! A to D polynomials in u.
//!
//! As for a Riccati equation, one particular solution makes it linear. If a curve q = h(u)
//! through the repelling fixed point is invariant, then y = 1/(q - h(u)) obeys y' = ay + b with
//! a tending to less than 1, so q tends to the other fixed point. The curve is sought among
//! Möbius functions: fitted to second order, and then checked exactly.

use super::finding::{Finding, Judge};
use super::orbit::Orbit;
use super::scalar::{Map, Ray};
use super::spectrum::{self, Speed};
use super::system::State;
use crate::error::Result;
use crate::exact::{Field, MultiPoly, Poly, Ring, Signs, Surd};

/// Everything is a polynomial in the offset of u from its limit.
struct Driven {
    /// A, B, C and D.
    matrix: [Poly<Surd>; 4],
    /// The next offset.
    driver: Map,
}

impl Driven {
    /// The numerator and denominator of the image of the curve `h`.
    fn image(&self, h: &Map) -> Map {
        let [a, b, c, d] = self.matrix.clone();
        Map { num: a * &h.num + &(b * &h.den), den: c * &h.num + &(d * &h.den) }
    }

    /// Zero just when `h` is invariant.
    fn defect(&self, h: &Map) -> Poly<Surd> {
        let degree = h.num.degree().max(h.den.degree());
        let later = |poly: &Poly<Surd>| poly.compose(&self.driver.num, &self.driver.den, degree);
        let image = self.image(h);
        image.num * &later(&h.den) - &(image.den * &later(&h.num))
    }

    fn curve_through(&self, p: &Surd) -> Result<Option<Map>> {
        let (one, mut series) = (Surd::int(1), vec![p.clone()]);
        let slope = self.driver.num.coefficient(1).over(&self.driver.den.coefficient(0))?;
        let [a, _, c, d] = self.matrix.each_ref().map(|entry| entry.coefficient(0));
        for order in 1..=2 {
            // The next term of the series changes the defect's term of that order linearly.
            let known = Map { num: Poly::new(series.clone()), den: Poly::int(1) };
            let scale = self.driver.den.coefficient(0).power(known.num.degree() as u32);
            let response = (&a - &c * p - (&c * p + &d) * slope.power(order)) * scale;
            if response.is_zero() {
                return Ok(None);
            }
            series.push(-self.defect(&known).coefficient(order as usize).over(&response)?);
        }
        let bend = if series[1].is_zero() { Surd::int(0) } else { series[2].over(&series[1])? };
        let curve = Map {
            num: Poly::new(vec![p.clone(), &series[1] - p * &bend]),
            den: Poly::new(vec![one, -bend]),
        };
        Ok(self.defect(&curve).is_zero().then_some(curve))
    }
}

/// Settles sequence `k`, fed by sequence `u`, which is monotone from step `from` on.
pub fn settle(
    k: usize,
    (u, from): (usize, usize),
    orbit: &Orbit,
    fixed: &[State],
    judge: Judge,
) -> Result<Option<Finding>> {
    let system = judge.system;
    let [num, den] =
        [system.maps[k].numer(), system.maps[k].denom()].map(|p| p.in_variable(system.vars[k]));
    let (Some(first), Some(start), true) =
        (fixed.first(), orbit.states.get(from), num.degree().max(den.degree()) == 1)
    else {
        return Ok(None);
    };
    for step in 0..from {
        if !orbit.can_leave(step, judge)? {
            return Ok(None);
        }
    }
    let centre = &first[&u];
    let local = |poly: MultiPoly| system.in_sequence(&poly, u, &State::new()).shift(centre);
    let matrix =
        [num.coefficient(1), num.coefficient(0), den.coefficient(1), den.coefficient(0)].map(local);
    let [driver_num, driver_den] =
        [system.maps[u].numer(), system.maps[u].denom()].map(|p| local(p.clone()));
    let driver = Map { num: driver_num - &driver_den.scale(centre), den: driver_den };
    let (driven, offset) = (Driven { matrix, driver }, &start[&u] - centre);
    let range = Ray { origin: Surd::int(0), direction: offset.clone(), bounded: true };

    let mut attracting = None;
    for point in fixed {
        let multipliers = system.multipliers(&[k], point)?;
        if spectrum::is_stable(&multipliers, judge)? == Some(true) {
            attracting = Some((&point[&k], -multipliers.coefficient(0)));
        }
    }
    for p in fixed.iter().map(|point| &point[&k]) {
        if attracting.as_ref().is_some_and(|(limit, _)| limit.equals(p) == Ok(true))
            || !judge.is_finite(p)?
        {
            continue;
        }
        let Some(curve) = driven.curve_through(p)? else { continue };
        if !(judge.is_finite(&curve.num.coefficient(1))?
            && judge.is_finite(&curve.den.coefficient(1))?)
            || range.constant_sign(&curve.den, judge)?.is_none()
        {
            continue;
        }
        let Some(divisor_sign) = range.constant_sign(&driven.image(&curve).den, judge)? else {
            continue;
        };
        let height = &start[&k] - curve.num.at(&offset).over(&curve.den.at(&offset))?;
        let name = &system.names[u];
        if height.is_zero() {
            let reason = format!("it is a fixed Möbius function of {name}, which converges");
            return Ok(Some(judge.converges(p.clone(), Speed::Finite, reason)));
        }
        // On this side of the curve the map is increasing and has no pole, so q stays there.
        let [a, b, c, d] = driven.matrix.clone();
        if let (Some((limit, multiplier)), Some(side)) = (&attracting, judge.sign(&height)?)
            && judge.is_finite(limit)?
            && range.has(&c, side.times(divisor_sign) | Signs::ZERO, judge)?
            && range.constant_sign(&(a * &d - &(b * &c)), judge)? == Some(Signs::POSITIVE)
        {
            let reason = format!(
                "the points that go to the repelling fixed point form an invariant curve in the plane of {name} and {}, and the sequence stays on one side of it",
                system.names[k]
            );
            return Ok(Some(judge.converges(
                (*limit).clone(),
                Speed::Factors(vec![multiplier.clone()]),
                reason,
            )));
        }
    }
    Ok(None)
}
