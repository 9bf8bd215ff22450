//! Overrelaxation on two vectors x and y, which are the two colours of a matrix that has them,
//! or else two copies of the unknowns. With ω = 1/α, a sweep of x = Bx + b is
//!
//! ```text
//! x' = (1 - ω) x + ω (B y + b)
//! y' = (1 - ω) y + ω ((β + 1) B x - β B x' + b)
//! ```
//!
//! SOR is β = -1, and Gauss-Seidel also has ω = 1. An eigenvalue s of B² gives the sweep two
//! eigenvalues, whose sum and product are linear in s. The pairs within a given radius form a
//! triangle, so the radius over an interval of s is that at its ends.

use super::peak::{Square, certified, matrix_power, peak};
use super::sketch::Sketch;
use super::{Algebra, Bound, Envelope, Scheme, float};
use crate::analysis::Property;
use crate::analysis::limit::Recurrence;
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Ball, Poly, Precision, Ring, Signs, Surd};
use crate::syntax::{Expr, Function, Kind, Relation};

#[derive(Clone)]
pub(crate) struct Sweep<T = Surd> {
    pub omega: T,
    pub beta: T,
}

impl<T: Ring> Sweep<T> {
    /// What a sweep does to the errors (x/t, y) along an eigenvector of B, where t² = s.
    fn matrix(&self, s: &T) -> Square<T> {
        let Self { omega, beta } = self.clone();
        let (keep, pull) = (T::int(1) - &omega, omega.clone() * s);
        let (mix, drop) = (beta.clone() * &omega + &T::int(1), beta * &omega * &pull);
        [[keep.clone(), omega], [pull * &mix, keep - &drop]]
    }

    /// E(s) and O(s), where `sweeps` turn errors of 1 in x and y into E + t O in x.
    fn error(&self, s: &T, sweeps: usize) -> [T; 2] {
        let [first, _] = matrix_power(&self.matrix(s), sweeps);
        first
    }

    /// The sum and the product of the eigenvalues.
    fn invariants(&self, s: &T) -> [T; 2] {
        let [[a, b], [c, d]] = self.matrix(s);
        [a.clone() + &d, a * &d - &(b * &c)]
    }
}

impl Sweep {
    /// The greatest modulus of an eigenvalue, for s between the end `near` zero and the `far` one.
    ///
    /// It is read off where it is attained, and then Schur and Cohn's test shows that no
    /// eigenvalue at either end is greater.
    pub fn radius(&self, algebra: &mut Algebra, [near, far]: &[Surd; 2]) -> Result<Expr> {
        let ends = [self.invariants(near), self.invariants(far)];
        let triangular = ends.iter().all(|[_, product]| product.is_zero());
        let square = if triangular { ends[1][0].power(2) } else { ends[0][1].clone() };
        for [sum, product] in &ends {
            let total = &square + product;
            let margins = [
                &square - product,
                total.power(2) - sum.power(2) * &square,
                Surd::int(4) * &square - sum.power(2),
                total,
            ];
            // The third margin follows from the others unless the radius is zero.
            let needed =
                |(k, margin): &(usize, Surd)| !margin.is_zero() && (*k != 2 || square.is_zero());
            for (_, margin) in margins.into_iter().enumerate().filter(needed) {
                let test =
                    Relation::new(algebra.formula(&margin)?, Signs::NONNEGATIVE, Expr::int(0));
                if !algebra.grants(test)? {
                    let message = "the radius for these parameters could not be certified";
                    return Err(Error::new(ErrorKind::Undecided, message));
                }
            }
        }
        let tower = &algebra.scope.tower;
        match tower.known_sqrt(&square)?.map(|root| tower.abs(&root)) {
            Some(Ok(root)) => algebra.formula(&root),
            _ => {
                let root = Function::Sqrt.of(algebra.formula(&square)?);
                Ok(if square.to_rational().is_some() { algebra.simplified(&root)? } else { root })
            }
        }
    }
}

pub(crate) struct Overrelaxation {
    pub algebra: Algebra,
    pub sweep: Sweep,
    /// The ends of the spectrum of B²: that nearer to zero, and the other.
    pub ends: [Surd; 2],
    pub negative: bool,
    /// Whether x and y are copies of the unknowns, so that a sweep costs two products.
    pub doubled: bool,
    pub rate: Expr,
    /// What the table shows before the rate, and after it.
    pub named: [Vec<(&'static str, Expr)>; 2],
    pub flags: Vec<(&'static str, bool)>,
    pub bounds: Vec<Expr>,
    pub recurrence: Option<Recurrence>,
    pub notes: Vec<String>,
}

impl Overrelaxation {
    /// ω, β and the magnitudes of the ends of the spectrum of B.
    fn parameters(&self) -> Result<[Expr; 4]> {
        let formula = |x: &Surd| self.algebra.formula(x);
        let root = |s: &Surd| {
            formula(&if self.negative { -s } else { s.clone() }).map(|s| Function::Sqrt.of(s))
        };
        let Sweep { omega, beta } = &self.sweep;
        Ok([formula(omega)?, formula(beta)?, root(&self.ends[0])?, root(&self.ends[1])?])
    }
}

impl Scheme for Overrelaxation {
    fn keys(&self) -> Vec<&'static str> {
        let [before, after] = self.named.each_ref().map(|all| all.iter().map(|part| part.0));
        before.chain(["rate"]).chain(after).chain(self.flags.iter().map(|flag| flag.0)).collect()
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        if let Some((_, flag)) = self.flags.iter().find(|flag| flag.0 == key) {
            return Ok(Property::Flag(*flag));
        }
        let named = self.named.iter().flatten().find(|part| part.0 == key);
        Property::number(named.map_or(&self.rate, |part| &part.1).clone(), precision)
    }

    fn notes(&self) -> Result<Vec<String>> {
        Ok(self.notes.iter().cloned().chain(self.algebra.assuming()).collect())
    }

    fn error_note(&self) -> String {
        match self.doubled {
            true => "a step is a sweep; from y = x the error of x is multiplied by error_polynomial(B); steps_needed is sure if B is normal",
            false => "a step is a sweep; in a red-black order the red part of an eigenvector of B is multiplied by error_polynomial, and steps_needed is sure if B is symmetric",
        }
        .to_owned()
    }

    fn conditions(&self) -> Vec<Relation> {
        self.algebra.conditions.clone()
    }

    fn recurrence(&self) -> Option<&Recurrence> {
        self.recurrence.as_ref()
    }

    fn bounds(&self) -> Vec<Expr> {
        self.bounds.clone()
    }

    /// If a 2 by 2 matrix M has the eigenvalues λ and μ, then Mᵏ = λᵏ + (M - λ)(λᵏ - μᵏ)/(λ - μ),
    /// and the quotient is at most k rᵏ⁻¹. With λ = 0 it is at most rᵏ⁻¹.
    fn envelope(&self) -> Result<Envelope> {
        let [omega, _, _, t] = self.parameters()?;
        let abs = |x: Expr| Function::Abs.of(x);
        let keep = abs(self.algebra.formula(&(Surd::int(1) - &self.sweep.omega))?);
        let times = |a: &Expr, b: &Expr| Expr::product(vec![a.clone(), b.clone()]);
        let pull = times(&abs(omega), &t);
        // Only x counts where there are copies. For SOR, M is the product of a step on each colour,
        // whose squared norm is at most that of its two rows.
        let first = keep + pull;
        let norm = match self.doubled {
            true => first,
            false => Expr::int(1) + first.power(2),
        };
        let rate = self.rate.clone();
        let bound = match self.sweep.invariants(&self.ends[1])[1].is_zero() && !self.doubled {
            true => Bound::Linear { constant: norm, slope: Expr::int(0) },
            false => Bound::Linear { constant: rate.clone(), slope: norm + rate.clone() },
        };
        Ok(Envelope { products: 1 + u32::from(self.doubled), ..Envelope::new(rate, bound) })
    }

    fn polynomial(&self, sweeps: usize) -> Result<Vec<Expr>> {
        let [omega, beta] =
            [&self.sweep.omega, &self.sweep.beta].map(|x| Poly::new(vec![x.clone()]));
        let s = Poly::with_root(&Surd::int(0));
        let parts = Sweep { omega, beta }.error(&s, sweeps);
        (0..2 * sweeps).map(|k| self.algebra.formula(&parts[k % 2].coefficient(k / 2))).collect()
    }

    fn maximum(&self, sweeps: usize) -> Result<Expr> {
        let [near, far] = &self.ends;
        if self.rate == Expr::int(0) && (sweeps > 1 || far.is_zero()) {
            return Ok(Expr::int(0));
        }
        let (negative, parameters) = (self.negative, self.parameters()?);
        if self.sweep.invariants(far)[1].is_zero() && near.is_zero() {
            // Gauss-Seidel's polynomial is a power of t.
            let root = parameters[3].clone();
            let power =
                Kind::Power(self.algebra.simplified(&root)?, Expr::int(2 * sweeps as i64 - 1));
            return if sweeps <= 16 {
                self.algebra.simplified(&power.into())
            } else {
                Ok(power.into())
            };
        }
        certified(sweeps, parameters, move |[omega, beta, near, far], bits| {
            let sweep = Sweep { omega: omega.clone(), beta: beta.clone() };
            if negative {
                // t is imaginary, so the squared magnitude is E² - s O².
                let square = |s: &Ball| {
                    let [even, odd] = sweep.error(s, sweeps);
                    Ok(even.power(2) - s * odd.power(2))
                };
                let ends = [&-far.power(2), &-near.power(2)];
                return peak(square, 2 * sweeps, ends, bits)?.sqrt();
            }
            let at = |t: &Ball| {
                let [even, odd] = sweep.error(&t.power(2), sweeps);
                Ok(even + odd * t)
            };
            let left = peak(at, 2 * sweeps, [&-far, &-near], bits)?;
            let right = peak(at, 2 * sweeps, [near, far], bits)?;
            Ok((&left + &right + (left - right).abs()).times_power_of_two(-1))
        })
    }

    fn sketch(&self, sweeps: usize) -> Result<Sketch> {
        let [omega, beta, near, far] = self.parameters()?.map(|x| float(&x));
        let (omega, beta, near, far, negative) = (omega?, beta?, near?, far?, self.negative);
        Ok(Sketch {
            variable: if negative { "eigenvalue of B, over i" } else { "eigenvalue of B" },
            spectrum: vec![[-far, -near], [near, far]],
            products: if self.doubled { 2 * sweeps } else { sweeps },
            decades: Box::new(move |t| {
                let s = if negative { -t * t } else { t * t };
                let sweep = |[x, y]: [f64; 2], _| {
                    let next = x + omega * (y - x);
                    [next, y + omega * (s * ((beta + 1.0) * x - beta * next) - y)]
                };
                let [even, odd] = [[1.0, 0.0], [0.0, 1.0]].map(|e| (0..sweeps).fold(e, sweep)[0]);
                if negative { even.hypot(t * odd) } else { (even + t * odd).abs() }.log10()
            }),
        })
    }
}
