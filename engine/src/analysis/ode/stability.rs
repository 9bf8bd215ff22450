//! What a Runge-Kutta method's stability function R = P/Q says, decided exactly.
//!
//! By the maximum principle |R| ≤ 1 on a sector of the left half-plane if R has no pole there and
//! |Q|² - |P|² ≥ 0 on its edge, which is a question about the sign of one real polynomial.

use crate::analysis::chart::first_negative;
use crate::analysis::number::{Number, sign};
use crate::error::Result;
use crate::exact::{Ball, Fault, Field, Measured, Poly, Rational, RealRoot, Ring, Surd};
use crate::syntax::{Batch, Expr, Guards, Scope};
use std::cell::OnceCell;
use std::rc::Rc;

/// The most bits of an angle that bisection is asked for.
const MAX_ANGLE_BITS: u64 = 500;

/// P, Q, and the polynomials whose signs say where |R| ≤ 1.
pub struct Stability<T = Surd> {
    pub p: Poly<T>,
    pub q: Poly<T>,
    /// |Q|² - |P|² at z = iy, in y².
    imaginary: Poly<T>,
    /// Q - P and Q + P at z = -x.
    real: [Poly<T>; 2],
    a_stable: OnceCell<Result<bool>>,
}

/// The half-angle of the widest stable sector.
pub enum Angle {
    Degrees(Expr),
    Undecided,
}

fn reflected<T: Ring>(poly: &Poly<T>) -> Poly<T> {
    poly.dilate(&T::int(-1))
}

impl<T: Number> Stability<T> {
    pub fn new([p, q]: [Poly<T>; 2]) -> Self {
        // An explicit method is never A-stable, and its products are the longest.
        let even = match q.degree() {
            0 => Poly::int(-1),
            _ => reflected(&q) * &q - &(reflected(&p) * &p),
        };
        let imaginary =
            reflected(&Poly::new(even.coefficients().iter().step_by(2).cloned().collect()));
        let real = [q.clone() - &p, q.clone() + &p].map(|poly| reflected(&poly));
        Self { p, q, imaginary, real, a_stable: OnceCell::new() }
    }
}

impl Stability<Measured> {
    /// Whether the digits leave no doubt about the degrees of P and Q.
    pub fn is_resolved(&self) -> bool {
        [&self.p, &self.q].into_iter().all(|poly| {
            let c = poly.coefficients();
            let top = c.iter().rposition(|c| !c.holds_zero()).unwrap_or(0);
            c[top..].iter().all(|higher| higher.log_radius() < c[top].log_size() - 3.0)
        })
    }
}

impl Stability {
    /// Without the coefficients that are only the rounding of a printed table.
    pub fn cleaned(self, blurred: &Stability<Measured>) -> Self {
        let clean = |exact: &Poly<Surd>, blurred: &Poly<Measured>| {
            let kept = exact.coefficients().iter().enumerate().map(|(k, c)| {
                if blurred.coefficient(k).holds_zero() { Surd::int(0) } else { c.clone() }
            });
            Poly::new(kept.collect())
        };
        Self {
            p: clean(&self.p, &blurred.p),
            q: clean(&self.q, &blurred.q),
            imaginary: clean(&self.imaginary, &blurred.imaginary),
            real: [0, 1].map(|k| clean(&self.real[k], &blurred.real[k])),
            a_stable: OnceCell::new(),
        }
    }

    pub fn is_numeric(&self) -> bool {
        self.p.coefficients().iter().chain(self.q.coefficients()).all(Surd::is_number)
    }

    /// P and Q with constant terms of 1 and, where that is cheap to find, no common factor.
    pub fn reduced(&self) -> Result<[Poly<Surd>; 2]> {
        let cheap = (1..=12).contains(&self.q.degree());
        let common = if cheap { self.p.gcd(&self.q)? } else { Poly::int(1) };
        let reduce = |poly: &Poly<Surd>| -> Result<_> {
            let rest = poly.div_rem(&common)?.0;
            Ok(rest.scale(&rest.coefficient(0).inverse()?))
        };
        Ok([reduce(&self.p)?, reduce(&self.q)?])
    }

    /// Whether every pole is right of the imaginary axis.
    fn has_poles_only_on_the_right(&self) -> Result<bool> {
        Ok(is_hurwitz(&reflected(&self.q))?
            || is_hurwitz(&reflected(&self.q.div_rem(&self.p.gcd(&self.q)?)?.0))?)
    }

    pub fn is_a_stable(&self, scope: &Scope) -> Result<bool> {
        let decide = || {
            Ok(self.p.degree() == 0 && self.q.degree() == 0
                || first_negative(&self.imaginary, scope)?.is_none()
                    && self.has_poles_only_on_the_right()?)
        };
        self.a_stable.get_or_init(decide).clone()
    }

    pub fn is_l_stable(&self, scope: &Scope) -> Result<bool> {
        Ok(self.p.degree() < self.q.degree() && self.is_a_stable(scope)?)
    }

    /// The largest L with |R| ≤ 1 on [-L, 0], unless there is no largest.
    pub fn real_interval(&self, scope: &Scope) -> Result<Option<RealRoot>> {
        if self.is_a_stable(scope)? {
            return Ok(None);
        }
        if self.q.degree() > 0 {
            return first_negative(&(self.real[0].clone() * &self.real[1]), scope);
        }
        // With a constant Q the two factors share no root, and each alone is far less work.
        let ends = [first_negative(&self.real[0], scope)?, first_negative(&self.real[1], scope)?];
        let [Some(one), Some(other)] = ends else { return Ok(ends.into_iter().flatten().next()) };
        let below = |bits| (one.polished(bits) - other.polished(bits)).sign();
        let side = [128, 1024, 8192].into_iter().find_map(below).ok_or(Fault::Undecided)?;
        Ok(Some(if side.is_lt() { one } else { other }))
    }

    pub fn angle(&self, scope: &Scope) -> Result<Angle> {
        if self.is_a_stable(scope)? {
            return Ok(Angle::Degrees(Expr::int(90)));
        }
        if self.p.degree() > self.q.degree() || self.real_interval(scope)?.is_some() {
            return Ok(Angle::Degrees(Expr::int(0)));
        }
        let nearly_one = Rational::int(1) - Rational::scaled(1.into(), 2, -60);
        if !self.has_poles_only_on_the_right()?
            || !is_stable_ray(&self.p, &self.q, &nearly_one, scope)?
        {
            return Ok(Angle::Undecided);
        }
        let written = |poly: &Poly<Surd>| {
            poly.coefficients()
                .iter()
                .map(|c| scope.closed_form(c))
                .collect::<std::result::Result<Vec<_>, _>>()
        };
        let both = [written(&self.p)?, written(&self.q)?];
        let angle = Batch::new(move |bits| match bits <= MAX_ANGLE_BITS {
            true => Ok(vec![bisect_angle(&both, bits).map_err(|_| Fault::TooLarge)?]),
            false => Err(Fault::TooLarge),
        });
        Ok(Angle::Degrees(angle.entry(0, "a_alpha".to_owned())))
    }
}

/// Whether all roots are left of the imaginary axis, by Routh's table.
fn is_hurwitz(poly: &Poly<Surd>) -> Result<bool> {
    let part =
        |skipped| poly.coefficients().iter().rev().skip(skipped).step_by(2).cloned().collect();
    let (mut upper, mut lower): (Vec<_>, Vec<_>) = (part(0), part(1));
    while let Some(pivot) = lower.first() {
        if sign(pivot)? != sign(&upper[0])? {
            return Ok(false);
        }
        let ratio = upper[0].over(pivot)?;
        let entry = |k: usize| lower.get(k).map_or(upper[k].clone(), |x| &upper[k] - &ratio * x);
        let next = (1..upper.len()).map(entry).collect();
        (upper, lower) = (lower, next);
    }
    Ok(true)
}

/// Whether |R| ≤ 1 on the ray whose angle from the negative axis has this cosine.
fn is_stable_ray(p: &Poly<Surd>, q: &Poly<Surd>, cosine: &Rational, scope: &Scope) -> Result<bool> {
    let (size, x) = (p.degree().max(q.degree()) + 1, Surd::from(cosine));
    let mut cosines = vec![Surd::int(1), x.clone()];
    for k in 2..size {
        cosines.push(Surd::int(2) * &x * &cosines[k - 1] - &cosines[k - 2]);
    }
    let mut margin = vec![Surd::int(0); 2 * size];
    for (j, k) in (0..size).flat_map(|j| (0..size).map(move |k| (j, k))) {
        let product = q.coefficient(j) * q.coefficient(k) - p.coefficient(j) * p.coefficient(k);
        margin[j + k] = product * &cosines[j.abs_diff(k)] + &margin[j + k];
    }
    Ok(first_negative(&reflected(&Poly::new(margin)), scope)?.is_none())
}

fn bisect_angle(both: &[Vec<Expr>; 2], bits: u64) -> Result<Ball> {
    let scope = Scope::new(Rc::default());
    let read = |row: &[Expr]| {
        row.iter().map(|c| scope.value(c, Guards::Require)).collect::<Result<_>>().map(Poly::new)
    };
    let (p, q) = (read(&both[0])?, read(&both[1])?);
    let (mut unstable, mut stable) = (Rational::int(0), Rational::int(1));
    // Rounding asks for far more bits than it needs.
    for _ in 0..bits.saturating_sub(40) {
        let middle = unstable.midpoint(&stable);
        *if is_stable_ray(&p, &q, &middle, &scope)? { &mut stable } else { &mut unstable } =
            middle.clone();
    }
    Ok(degrees(&Ball::new(&unstable, bits).hull(&Ball::new(&stable, bits)), bits)?)
}

/// The angle that has this cosine, in degrees.
pub fn degrees(cosine: &Ball, bits: u64) -> std::result::Result<Ball, Fault> {
    Ok(Ball::int(90) - (cosine.asin()? * Ball::int(180)).over(&Ball::pi(bits))?)
}
