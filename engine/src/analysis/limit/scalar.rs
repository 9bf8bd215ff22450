//! Proofs for one sequence that feeds only on itself: x' = P(x)/Q(x).

use super::finding::{Finding, Judge};
use super::orbit::Orbit;
use super::spectrum::Speed;
use super::system::{State, System};
use crate::error::Result;
use crate::exact::{Fault, Field, Poly, Ring, Signs, Surd};

/// How many steps a Möbius map with numbers may take to pass its pole.
const MAX_MOEBIUS_STEPS: usize = 300;

/// The highest degree of a map that is also tried composed with itself.
const MAX_SQUARED_DEGREE: usize = 4;

#[derive(Clone)]
pub struct Map {
    pub num: Poly<Surd>,
    pub den: Poly<Surd>,
}

/// The points `origin + t · direction`, for t in (0, 1] if it is bounded and t > 0 if not.
pub struct Ray {
    pub origin: Surd,
    pub direction: Surd,
    pub bounded: bool,
}

impl Ray {
    /// The polynomial in a basis that is positive on the ray: Taylor's, or Bernstein's.
    fn coefficients(&self, poly: &Poly<Surd>) -> Vec<Surd> {
        let along = poly.shift(&self.origin).dilate(&self.direction);
        let one = Surd::int(1);
        let (t, one_plus_t) = (Poly::with_root(&Surd::int(0)), Poly::with_root(&-one));
        let basis =
            if self.bounded { along.compose(&t, &one_plus_t, poly.degree()) } else { along };
        (0..=poly.degree()).map(|k| basis.coefficient(k)).collect()
    }

    /// Whether the sign of `poly` on the ray is shown to be `signs`, a strict sign or a weak one.
    pub fn has(&self, poly: &Poly<Surd>, signs: Signs, judge: Judge) -> Result<bool> {
        let coefficients = self.coefficients(poly);
        if !judge.all(&coefficients, signs | Signs::ZERO)? {
            return Ok(false);
        }
        let candidates = if self.bounded { 1 } else { coefficients.len() };
        for c in coefficients.iter().rev().take(candidates) {
            if judge.has(c, signs)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The strict sign that `poly` keeps on the ray and at its origin.
    pub fn constant_sign(&self, poly: &Poly<Surd>, judge: Judge) -> Result<Option<Signs>> {
        let Some(sign) = judge.sign(&poly.at(&self.origin))? else { return Ok(None) };
        Ok(self.has(poly, sign, judge)?.then_some(sign))
    }
}

impl Map {
    pub fn of(system: &System, k: usize) -> Self {
        let [num, den] = [system.maps[k].numer(), system.maps[k].denom()]
            .map(|p| system.in_sequence(p, k, &State::new()));
        Self { num, den }
    }

    fn degree(&self) -> usize {
        self.num.degree().max(self.den.degree())
    }

    /// The map, and the map done twice where that is small enough.
    fn iterates(&self) -> Vec<Self> {
        let twice = |poly: &Poly<Surd>| poly.compose(&self.num, &self.den, self.degree());
        let square = (self.degree() <= MAX_SQUARED_DEGREE)
            .then(|| Self { num: twice(&self.num), den: twice(&self.den) });
        [self.clone()].into_iter().chain(square).collect()
    }

    /// The speed at which points near the fixed point `p` approach it.
    pub fn speed(&self, p: &Surd) -> Result<Speed> {
        let error = (self.num.clone() - &self.den.scale(p)).shift(p);
        Ok(match error.coefficients().iter().position(|c| !c.is_zero()) {
            None => Speed::Finite,
            Some(0 | 1) => Speed::Factors(vec![error.coefficient(1).over(&self.den.at(p))?]),
            Some(order) => Speed::Superlinear(Some(order as u32)),
        })
    }

    /// x' = (αx + β)/(γx + δ). The product of the first k denominators obeys the linear recurrence
    /// of the matrix, whose eigenvalues are λ₁ ≥ |λ₂| once its trace is positive. If one
    /// denominator exceeds 0 and λ₂, all later ones do, and λ₁'s eigenvector takes over.
    pub fn moebius(&self, start: &Surd, judge: Judge) -> Result<Option<Finding>> {
        let trace = self.num.coefficient(1) + self.den.coefficient(0);
        let (true, Some(sign)) =
            (self.degree() == 1 && self.den.degree() == 1, judge.sign(&trace)?)
        else {
            return Ok(None);
        };
        let flip = Surd::int(if sign == Signs::POSITIVE { 1 } else { -1 });
        let (num, den, trace) = (self.num.scale(&flip), self.den.scale(&flip), trace * flip);
        let determinant =
            num.coefficient(1) * den.coefficient(0) - num.coefficient(0) * den.coefficient(1);
        let gap =
            match judge.system.scope.tower.sqrt(&(trace.power(2) - Surd::int(4) * &determinant)) {
                Err(Fault::NotReal | Fault::Undecided) => return Ok(None),
                gap => gap?,
            };
        let [larger, smaller] = [&trace + &gap, trace - gap].map(|twice| twice / Surd::int(2));
        let limit = (&larger - den.coefficient(0)).over(&den.leading())?;
        if !judge.is_finite(&limit)? {
            return Ok(None);
        }
        let mut x = start.clone();
        for step in 0..if limit.is_number() && start.is_number() { MAX_MOEBIUS_STEPS } else { 4 } {
            let divisor = den.at(&x);
            if divisor.is_zero() {
                return Ok(Some(Finding::no_limit(format!("step {} divides by zero", step + 1))));
            }
            if judge.all(&[divisor.clone(), &divisor - &smaller], Signs::POSITIVE)? {
                let reason = format!(
                    "the map is a Möbius map, and from step {step} on the sequence is past its pole and in this fixed point's basin"
                );
                let finding =
                    judge.converges(limit, Speed::Factors(vec![smaller.over(&larger)?]), reason);
                let monotone = judge.has(&determinant, Signs::NONNEGATIVE)?;
                return Ok(Some(finding.monotone_from(monotone.then_some(step))));
            }
            if !judge.has(&divisor, Signs::NONZERO)? {
                break;
            }
            x = num.at(&x).over(&divisor)?;
        }
        Ok(None)
    }

    /// Looks for a term from which the sequence, or every other term of it, moves monotonically
    /// to a fixed point, or away for good.
    pub fn monotone(
        &self,
        k: usize,
        orbit: &Orbit,
        fixed: &[State],
        judge: Judge,
    ) -> Result<Option<Finding>> {
        let (iterates, numeric) = (self.iterates(), judge.system.is_numeric(&[k]));
        for (step, state) in orbit.states.iter().enumerate().take(if numeric { 12 } else { 3 }) {
            for (stride, map) in iterates.iter().enumerate() {
                for p in fixed.iter().map(|point| &point[&k]) {
                    if judge.is_finite(p)? && self.traps(map, p, &state[&k], judge)? {
                        let terms = if stride == 0 { "the sequence" } else { "every other term" };
                        let reason = format!(
                            "from step {step} on {terms} moves monotonically to this fixed point"
                        );
                        let finding = judge.converges(p.clone(), self.speed(p)?, reason);
                        return Ok(Some(finding.monotone_from((stride == 0).then_some(step))));
                    }
                }
            }
            if let Some(finding) = self.escapes(&state[&k], None, judge.strict())? {
                return Ok(Some(finding));
            }
            if !orbit.can_leave(step, judge)? {
                break;
            }
        }
        Ok(None)
    }

    /// Whether 0 ≤ (map(t) - p)/(t - p) < 1 on a ray from `p` that holds `x`.
    fn traps(&self, map: &Self, p: &Surd, x: &Surd, judge: Judge) -> Result<bool> {
        let slope = (map.num.clone() - &map.den.scale(p)).deflate(p);
        let mut directions = Vec::new();
        for (side, signs) in [(1, Signs::NONNEGATIVE), (-1, Signs::NONPOSITIVE)] {
            directions.extend(judge.has(&(x - p), signs)?.then(|| (Surd::int(side), false)));
        }
        for (direction, bounded) in directions.into_iter().chain([(x - p, true)]) {
            let ray = Ray { origin: p.clone(), direction, bounded };
            if let Some(sign) = ray.constant_sign(&map.den, judge)?
                && ray.has(&slope, sign | Signs::ZERO, judge)?
                && ray.has(&(map.den.clone() - &slope), sign, judge)?
                && ray.constant_sign(&self.den, judge)?.is_some()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Shows that a sequence with a term at `x`, or beyond it on `only_side`, is unbounded: the
    /// map moves every point from there on further out.
    pub fn escapes(
        &self,
        x: &Surd,
        only_side: Option<i64>,
        judge: Judge,
    ) -> Result<Option<Finding>> {
        for (stride, map) in self.iterates().iter().enumerate() {
            let motion = map.num.clone() - &(map.den.clone() * &Poly::with_root(&Surd::int(0)));
            for side in
                [1, -1].into_iter().filter(|&side| only_side.is_none_or(|only| only == side))
            {
                let ray = Ray { origin: x.clone(), direction: Surd::int(side), bounded: false };
                if let Some(sign) = ray.constant_sign(&map.den, judge)?
                    && ray.constant_sign(&motion.scale(&ray.direction), judge)? == Some(sign)
                {
                    let terms = if stride == 0 {
                        "it diverges"
                    } else {
                        "it diverges: every other term goes"
                    };
                    return Ok(Some(Finding::no_limit(format!(
                        "{terms} to {}infinity",
                        if side < 0 { "-" } else { "+" }
                    ))));
                }
            }
        }
        Ok(None)
    }
}
