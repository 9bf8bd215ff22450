//! Rigorous steps along σ y'' + τ y' + λ y = 0, by Taylor series in fixed point.
//!
//! With y(x + h t) = Σ uₖ tᵏ, the equation gives
//!
//! σ (k+1)(k+2) u(k+2) = -(k+1)(σ' k + τ) h u(k+1) - (a k (k-1) + d k + λ) h² uₖ.
//!
//! Points are short binary fractions, so these factors are short integers and a term takes linear
//! time. The same recurrence, with upper bounds on its factors, carries the rounding errors.

use crate::analysis::quadrature::{Outcome, Pearson};
use crate::exact::{Ball, Fault, Field, Int, Ring};

/// The binary places of the bounds on the factors.
const PLACES: u64 = 16;
const ONE: u128 = 1 << PLACES;

/// How often a step may be halved.
const MAX_HALVINGS: u32 = 64;

/// The matrix that takes y and y' at one point to y and y' at another.
pub struct Transfer([[Ball; 2]; 2]);

impl Transfer {
    pub fn apply(&self, state: &[Ball; 2]) -> [Ball; 2] {
        self.0.each_ref().map(|row| &row[0] * &state[0] + &row[1] * &state[1])
    }

    fn after(&self, first: &Self) -> Self {
        let entry = |row: &[Ball; 2], j: usize| &row[0] * &first.0[0][j] + &row[1] * &first.0[1][j];
        Self(self.0.each_ref().map(|row| [entry(row, 0), entry(row, 1)]))
    }
}

pub struct Equation {
    pub pearson: Pearson<Int>,
    pub lambda: Int,
    pub bits: u64,
}

/// The recurrence for one step. Divided by `sigma`, its fields are σ' h, τ h, a h², d h² and λ h².
struct Factors {
    sigma: Int,
    terms: [Int; 5],
    /// Upper bounds on those quotients.
    bounds: [u128; 5],
}

impl Equation {
    /// The step from x to x + h, both in units of 2^-`scale`.
    pub fn transfer(&self, x: &Int, h: &Int, scale: u64) -> Outcome<Transfer> {
        self.halving(x, h, scale, MAX_HALVINGS)
    }

    /// Halves are composed before they meet a state: from zero to zero the whole is nearly
    /// triangular, so that balls do not swell by being turned.
    fn halving(&self, x: &Int, h: &Int, scale: u64, halvings: u32) -> Outcome<Transfer> {
        if let Some(factors) = self.factors(x, h, scale) {
            let step = Ball::fixed(h.clone(), Int::default(), -(scale as i64), self.bits);
            return factors.sum(&step, self.bits);
        }
        let (start, left) = (x << 1, halvings.checked_sub(1).ok_or(Fault::Undecided)?);
        let first = self.halving(&start, h, scale + 1, left)?;
        Ok(self.halving(&(start + h), h, scale + 1, left)?.after(&first))
    }

    /// The factors, if the series converges fast enough and its terms do not first grow too far.
    fn factors(&self, x: &Int, h: &Int, scale: u64) -> Option<Factors> {
        let Pearson { a, b, c, d, e } = &self.pearson;
        let (linear, square) = (a * x + (b << scale), h * h);
        let sigma = &linear * x + (c << (2 * scale));
        let (slope, tau) = ((linear + a * x) * h, (d * x + (e << scale)) * h);
        let terms = [slope, tau, a * &square, d * &square, &self.lambda * square];
        let bound = |term: &Int| match term.bits() + PLACES < sigma.bits() {
            true => Some(1),
            false => ((term.abs() << PLACES) / &sigma).to_i64().map(|bound| bound as u128 + 1),
        };
        sigma.sign().is_gt().then_some(())?;
        let [p, q, r, s, t] = terms.each_ref().map(bound);
        let bounds @ [slope, tau, a, d, lambda] = [p?, q?, r?, s?, t?];
        let tame = slope + a <= ONE / 2 && tau <= 12 * ONE && d <= 12 * ONE && lambda <= 64 * ONE;
        tame.then_some(Factors { sigma, terms, bounds })
    }
}

impl Factors {
    /// Bounds on the factors of u(j+1) and of uⱼ in u(j+2), for every j ≥ k.
    fn growth(&self, k: u128) -> [u128; 2] {
        let [slope, tau, a, d, lambda] = self.bounds;
        [slope + tau.div_ceil(k + 2), a + d.div_ceil(k + 2) + lambda.div_ceil((k + 1) * (k + 2))]
    }

    fn sum(self, h: &Ball, bits: u64) -> Outcome<Transfer> {
        let [slope, tau, a, d, lambda] = &self.terms;
        let (one, zero) = (Int::from(1) << bits, Int::default());
        // For the solutions that start as 1 and as t: the last two terms, the sum of the terms, and
        // the sum of those sums, from which Σ k uₖ follows without a multiplication.
        let mut series = [
            ([one.clone(), zero.clone()], one.clone(), &one << 1),
            ([zero, one.clone()], one.clone(), one),
        ];
        let (mut linear, mut quadratic, mut difference) = (tau.clone(), lambda.clone(), d.clone());
        let twice_a = a << 1;
        let (mut errors, mut value_error, mut slope_error) = ([0_u128; 2], 0, 0);
        let mut k = 0_u64;
        loop {
            let [near, far] = self.growth(k.into());
            let ended = series.iter().all(|(terms, ..)| terms.iter().all(Ring::is_zero));
            if ended && near + far <= ONE * 3 / 4 {
                break;
            }
            let (first, divisor) =
                (&linear * Int::from(k + 1), &self.sigma * Int::int(-(((k + 1) * (k + 2)) as i64)));
            for (terms, sum, sums) in &mut series {
                let next = (&first * &terms[1] + &quadratic * &terms[0]) / &divisor;
                *sum = std::mem::take(sum) + &next;
                *sums = std::mem::take(sums) + &*sum;
                terms[0] = std::mem::replace(&mut terms[1], next);
            }
            let error = (near * errors[1] + far * errors[0]).div_ceil(ONE) + 1;
            errors = [errors[1], error];
            (value_error, slope_error) =
                (value_error + error, slope_error + error * u128::from(k + 2));
            (linear, quadratic) = (linear + slope, quadratic + &difference);
            (difference, k) = (difference + &twice_a, k + 1);
        }
        // The last two terms are within their errors of zero, and later pairs shrink by 3/4 each.
        let tail = 6 * errors[0].max(errors[1]);
        let radii = [value_error + tail, slope_error + tail * u128::from(k + 9)];
        let radii = radii.map(|r| (Int::from((r >> 64) as u64) << 64) + Int::from(r as u64));
        let [[y, dy], [z, dz]] = series.map(|(_, sum, sums)| {
            let weighted = &sum * Int::from(k + 2) - sums;
            let ball = |mid, radius: &Int| Ball::fixed(mid, radius.clone(), -(bits as i64), bits);
            [ball(sum, &radii[0]), ball(weighted, &radii[1])]
        });
        Ok(Transfer([[y, z * h], [dy.over(h)?, dz]]))
    }
}
