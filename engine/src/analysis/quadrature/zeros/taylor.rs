//! Rigorous steps along σ y'' + τ y' + λ y = 0, by Taylor series in fixed point.
//!
//! With y(x + h t) = Σ uₖ tᵏ, the equation gives
//!
//! σ (k+1)(k+2) u(k+2) = -(k+1)(σ' k + τ) h u(k+1) - (a k (k-1) + d k + λ) h² uₖ.
//!
//! Points are short binary fractions, so these factors are short integers and a term takes linear
//! time. The same recurrence, with upper bounds on its factors, carries the rounding errors.

use super::series::Series;
use crate::analysis::quadrature::{Outcome, Pearson};
use crate::exact::{Ball, Fault, Field, Int, Ring};

/// The binary places of the bounds on the factors.
const PLACES: u64 = 16;
const ONE: u64 = 1 << PLACES;

/// How often a step may be halved.
const MAX_HALVINGS: u32 = 64;

/// The precision of a matrix that carries only radii.
const ROUGH_BITS: u64 = 48;

/// The matrix that takes y and y' at one point to y and y' at another.
struct Transfer([[Ball; 2]; 2]);

impl Transfer {
    fn apply(&self, state: &[Ball; 2]) -> [Ball; 2] {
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
    bounds: [u64; 5],
}

/// u₀ and u₁ with bounds on their errors, in units of 2^`exp`, for a sum to `bits` bits.
struct Opening {
    terms: [Int; 2],
    errors: [u128; 2],
    exp: i64,
    bits: u64,
}

/// Points and steps are in units of 2^-`scale`, and a state is y and y'.
impl Equation {
    /// The state at x + h, from that at x.
    pub fn step(&self, state: &[Ball; 2], x: &Int, h: &Int, scale: u64) -> Outcome<[Ball; 2]> {
        let Some(factors) = self.factors(x, h, scale) else {
            return Ok(self.halving(x, h, scale, MAX_HALVINGS)?.apply(state));
        };
        // Only the midpoints need all the bits. The radii go by the matrix, which does not swell
        // them as the bounds on the terms would.
        let step = self.length(h, scale);
        let [y, slope] = factors.sum(self.opening(&state.each_ref().map(Ball::midpoint), &step));
        let radii = state.each_ref().map(|x| x.spread().with_precision(ROUGH_BITS));
        let [dy, dslope] = factors.transfer(&step, ROUGH_BITS)?.apply(&radii);
        Ok([y + dy, slope.over(&step)? + dslope])
    }

    /// The solution within h of x.
    pub fn series(&self, state: &[Ball; 2], x: &Int, h: &Int, scale: u64) -> Outcome<Series> {
        let factors = self.factors(x, h, scale).ok_or(Fault::Undecided)?;
        let (opening, mut terms) = (self.opening(state, &self.length(h, scale)), Vec::new());
        let exp = opening.exp;
        let radii = factors.terms(opening, |term| terms.push(term.clone()));
        Ok(Series { terms, exp, radii })
    }

    fn length(&self, h: &Int, scale: u64) -> Ball {
        Ball::fixed(h.clone(), Int::default(), -(scale as i64), self.bits)
    }

    fn opening(&self, [y, slope]: &[Ball; 2], h: &Ball) -> Opening {
        let both = [y.clone(), slope * h];
        let live = || both.iter().filter(|x| !x.is_zero());
        let finest = live().map(|x| x.magnitude() - self.bits as i64);
        let known = live().map(Ball::spread).filter(|x| !x.is_zero()).map(|x| x.magnitude() - 8);
        let exp = finest.chain(known).max().unwrap_or(0);
        let [(u, r), (v, s)] = both.map(|x| x.in_units(exp));
        // Each radius has at most nine bits.
        let errors = [r, s].map(|radius| radius.residue(1 << 62).into());
        Opening { terms: [u, v], errors, exp, bits: self.bits }
    }

    /// Halves are composed before they meet a state: from zero to zero the whole is nearly
    /// triangular, so that balls do not swell by being turned.
    fn halving(&self, x: &Int, h: &Int, scale: u64, halvings: u32) -> Outcome<Transfer> {
        if let Some(factors) = self.factors(x, h, scale) {
            return factors.transfer(&self.length(h, scale), self.bits);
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
            false => ((term.abs() << PLACES) / &sigma).to_i64().map(|bound| bound as u64 + 1),
        };
        sigma.sign().is_gt().then_some(())?;
        let [p, q, r, s, t] = terms.each_ref().map(bound);
        let bounds @ [slope, tau, a, d, lambda] = [p?, q?, r?, s?, t?];
        let tame = slope.saturating_add(a) <= ONE / 2
            && tau <= 12 * ONE
            && d <= 12 * ONE
            && lambda <= 64 * ONE;
        tame.then_some(Factors { sigma, terms, bounds })
    }
}

impl Factors {
    /// Bounds on the factors of u(j+1) and of uⱼ in u(j+2), for every j ≥ k.
    fn growth(&self, k: u64) -> [u64; 2] {
        let [slope, tau, a, d, lambda] = self.bounds;
        [slope + tau.div_ceil(k + 2), a + d.div_ceil(k + 2) + lambda.div_ceil((k + 1) * (k + 2))]
    }

    /// Hands each uₖ to `each`, and returns bounds on the errors in Σ uₖ and in Σ k uₖ, term by term
    /// in magnitude and with the tail.
    fn terms(&self, opening: Opening, mut each: impl FnMut(&Int)) -> [Int; 2] {
        let [slope, tau, a, d, lambda] = &self.terms;
        let Opening { terms: [mut older, mut old], mut errors, .. } = opening;
        let (mut linear, mut quadratic, mut difference) = (tau.clone(), lambda.clone(), d.clone());
        let (mut value_error, mut slope_error) = (errors[0] + errors[1], errors[1]);
        let twice_a = a << 1;
        each(&older);
        each(&old);
        let mut k = 0_u64;
        loop {
            let [near, far] = self.growth(k);
            if older.is_zero() && old.is_zero() && near + far <= ONE * 3 / 4 {
                break;
            }
            let divisor = &self.sigma * Int::int(-(((k + 1) * (k + 2)) as i64));
            let next = (older * &quadratic + &old * (&linear * Int::from(k + 1))) / divisor;
            each(&next);
            (older, old) = (old, next);
            let error = (u128::from(near) * errors[1] + u128::from(far) * errors[0])
                .div_ceil(ONE.into())
                + 1;
            errors = [errors[1], error];
            (value_error, slope_error) =
                (value_error + error, slope_error + error * u128::from(k + 2));
            (linear, quadratic) = (linear + slope, quadratic + &difference);
            (difference, k) = (difference + &twice_a, k + 1);
        }
        // The last two terms are within their errors of zero, and later pairs shrink by 3/4 each.
        let tail = 6 * errors[0].max(errors[1]);
        let radii = [value_error + tail, slope_error + tail * u128::from(k + 9)];
        radii.map(|r| (Int::from((r >> 64) as u64) << 64) + Int::from(r as u64))
    }

    /// y and h y' at the end of the step.
    fn sum(&self, opening: Opening) -> [Ball; 2] {
        let (exp, bits) = (opening.exp, opening.bits);
        // From the sum of the partial sums, Σ k uₖ follows with one multiplication.
        let (mut sum, mut sums, mut count) = (Int::default(), Int::default(), 0_u64);
        let [value_radius, slope_radius] = self.terms(opening, |term| {
            sum = std::mem::take(&mut sum) + term;
            (sums, count) = (std::mem::take(&mut sums) + &sum, count + 1);
        });
        let weighted = &sum * Int::from(count) - sums;
        [Ball::fixed(sum, value_radius, exp, bits), Ball::fixed(weighted, slope_radius, exp, bits)]
    }

    fn transfer(&self, h: &Ball, bits: u64) -> Outcome<Transfer> {
        let [[y, dy], [z, dz]] = [[1, 0], [0, 1]].map(|start| {
            let terms = start.map(|u| Int::from(u) << bits);
            self.sum(Opening { terms, errors: [0; 2], exp: -(bits as i64), bits })
        });
        let h = h.with_precision(bits);
        Ok(Transfer([[y, z * &h], [dy.over(&h)?, dz]]))
    }
}
