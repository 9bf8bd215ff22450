//! The zeros of a polynomial that a three-term recurrence defines, at quadratic cost.
//!
//! With every β positive, the number of zeros above x is the number of negative ratios
//! p(k+1)(x)/pₖ(x). That count steers bisection and Newton's method in fixed point. A ball
//! computation then certifies each result: a polynomial of degree n has a zero within n |p/p'| of
//! any point.

use super::require_apart;
use crate::analysis::quadrature::{Coefficients, Outcome};
use crate::exact::{Ball, Fault, Field, Int, Poly, Ring, report_progress};
use std::iter::successors;

/// The binary places with which zeros are first told apart.
const FIRST_PLACES: u64 = 112;

/// The zeros of a monic polynomial. Fails with [`Fault::NotReal`] if they are not real and simple,
/// which is when Euclid's algorithm on it and its derivative meets a β that is not positive.
/// The result has `bits` bits at most, though the polynomial needs many more.
pub(crate) fn of_polynomial(poly: &Poly<Ball>, bits: u64) -> Outcome<Vec<Ball>> {
    let n = poly.degree();
    let size = poly.coefficients().iter().map(Ball::precision).fold(bits, u64::max);
    let share = Ball::int(n as i64).with_precision(size).inverse()?;
    // Both are monic, and their leading ones are left out.
    let mut high = poly.coefficients()[..n].to_vec();
    let mut low = poly.derivative().scale(&share).coefficients()[..n - 1].to_vec();
    let (mut alpha, mut beta) = (Vec::new(), Vec::new());
    for m in (1..=n).rev() {
        let below = |j: usize| j.checked_sub(1).map_or(Ball::int(0), |j| low[j].clone());
        let a = below(m - 1) - &high[m - 1];
        let mut rest: Vec<_> = (0..m - 1).map(|j| below(j) - &a * &low[j] - &high[j]).collect();
        let b = rest.pop().unwrap_or_else(|| Ball::int(1));
        if !b.sign().ok_or(Fault::Undecided)?.is_gt() {
            return Err(Fault::NotReal);
        }
        high =
            std::mem::replace(&mut low, rest.iter().map(|c| c.over(&b)).collect::<Outcome<_>>()?);
        alpha.insert(0, a);
        beta.insert(0, b);
    }
    of_recurrence(&Coefficients { alpha, beta }, bits)
}

/// The zeros of pₙ, in balls of `bits` bits less the 1.3 n or so that the recurrence loses.
pub(crate) fn of_recurrence(coefficients: &Coefficients<Ball>, bits: u64) -> Outcome<Vec<Ball>> {
    let coefficients = coefficients.with_precision(bits);
    let quickly = attempt(&coefficients, FIRST_PLACES.min(bits), bits);
    quickly.or_else(|_| attempt(&coefficients, bits, bits))
}

/// Separates the zeros with `first` places, and refines them with nearly twice as many each time.
fn attempt(coefficients: &Coefficients<Ball>, first: u64, bits: u64) -> Outcome<Vec<Ball>> {
    let n = coefficients.alpha.len();
    let symmetric = coefficients.alpha.iter().all(Ring::is_zero);
    let places =
        successors(Some(first), |&places| (places < bits).then(|| bits.min(2 * places - 64)));
    let searches: Vec<_> = places.map(|places| Search::new(coefficients, places)).collect();
    let (rough, mut zeros) = (searches[0].zeros(symmetric)?, Vec::new());
    for x in &rough {
        report_progress("zeros", zeros.len(), rough.len());
        let finer =
            |x: Int, pair: &[Search]| pair[1].refine(x << (pair[1].places - pair[0].places));
        let x = searches.windows(2).fold(x.clone(), finer);
        let unit = searches[searches.len() - 1].unit;
        zeros.push(certify(coefficients, Ball::fixed(x, Int::default(), unit, bits + 2))?);
    }
    if symmetric {
        let centre = (n % 2 == 1).then(|| Ball::int(0).with_precision(bits));
        zeros = zeros.iter().rev().map(|x| -x).chain(centre).chain(zeros.clone()).collect();
    }
    require_apart(&zeros)?;
    if zeros.len() == n { Ok(zeros) } else { Err(Fault::Undecided) }
}

impl Coefficients<Ball> {
    pub fn with_precision(&self, bits: u64) -> Self {
        let row = |row: &[Ball]| row.iter().map(|ball| ball.with_precision(bits)).collect();
        Self { alpha: row(&self.alpha), beta: row(&self.beta) }
    }
}

fn certify(coefficients: &Coefficients<Ball>, x: Ball) -> Outcome<Ball> {
    let (n, values) = (coefficients.alpha.len(), coefficients.values(&x));
    let (mut slope, mut older) = (Ball::int(0), Ball::int(0));
    for ((a, b), value) in coefficients.alpha.iter().zip(&coefficients.beta).zip(&values) {
        let next = (&x - a) * &slope - older * b + value;
        older = std::mem::replace(&mut slope, next);
    }
    let step = values[n].over(&slope).map_err(|_| Fault::Undecided)?;
    Ok(x.widened(&(step * Ball::int(n as i64))))
}

/// The recurrence in fixed point, scaled so that its zeros are between -1 and 1.
struct Search {
    alpha: Vec<Int>,
    /// With twice the places.
    beta: Vec<Int>,
    places: u64,
    /// The binary exponent of a unit in the last place.
    unit: i64,
}

impl Search {
    fn new(coefficients: &Coefficients<Ball>, places: u64) -> Self {
        let Coefficients { alpha, beta } = coefficients;
        let beta = &beta[..alpha.len()];
        // Gershgorin: no zero is past |α| + 2√β.
        let sizes = alpha.iter().filter(|a| !a.is_zero()).map(Ball::magnitude);
        let size = sizes.chain(beta.iter().skip(1).map(|b| b.magnitude() / 2 + 1)).max();
        let unit = size.unwrap_or(0) + 2 - places as i64;
        let alpha = alpha.iter().map(|a| a.floor_at(unit)).collect();
        let later = beta.iter().skip(1).map(|b| b.floor_at(2 * unit));
        Self { alpha, beta: std::iter::once(Int::default()).chain(later).collect(), places, unit }
    }

    /// All the zeros, or the positive ones of an even or odd polynomial.
    fn zeros(&self, symmetric: bool) -> Outcome<Vec<Int>> {
        let (n, one, mut zeros) = (self.alpha.len(), Int::from(1) << self.places, Vec::new());
        // Each bracket has its ends, and how many zeros are above each.
        let mut brackets =
            vec![if symmetric { (Int::default(), n / 2, one, 0) } else { (-&one, n, one, 0) }];
        while let Some((low, above_low, high, above_high)) = brackets.pop() {
            let middle = (&low + &high) >> 1;
            match above_low - above_high {
                0 => {}
                1 => zeros.push(self.polish(low, high, above_high)),
                _ if middle == low => return Err(Fault::Undecided),
                _ => {
                    let above = self.at(&middle).0.clamp(above_high, above_low);
                    brackets.push((middle.clone(), above, high, above_high));
                    brackets.push((low, above_low, middle, above));
                }
            }
        }
        Ok(zeros)
    }

    /// Newton's method from near a zero, until the next step would be lost in the last place.
    fn refine(&self, mut x: Int) -> Int {
        for _ in 0..4 {
            let Some(step) = self.at(&x).1 else { break };
            x = x - &step;
            if step.bits() + 16 <= self.places / 2 {
                break;
            }
        }
        x
    }

    /// The number of zeros above x, and p/p' there.
    fn at(&self, x: &Int) -> (usize, Option<Int>) {
        let unit = Int::from(1) << (2 * self.places);
        let (mut ratio, mut growth) = (Int::from(1), Int::default());
        let (mut above, mut sum) = (0, Int::default());
        for (a, b) in self.alpha.iter().zip(&self.beta) {
            let term = b / &ratio;
            ratio = x - a - &term;
            if ratio.is_zero() {
                ratio = Int::from(1);
            }
            // The ratio's logarithmic derivative.
            growth = (term * growth + &unit) / &ratio;
            above += usize::from(ratio.sign().is_lt());
            sum = sum + &growth;
        }
        (above, (!sum.is_zero()).then(|| unit / sum))
    }

    /// The one zero between `low` and `high`, which has `above_high` zeros above it.
    fn polish(&self, mut low: Int, mut high: Int, above_high: usize) -> Int {
        let (mut x, mut last) = ((&low + &high) >> 1, &high - &low);
        while (&high - &low).bits() > 4 {
            let (above, step) = self.at(&x);
            *(if above > above_high { &mut low } else { &mut high }) = x.clone();
            let step = step.unwrap_or_else(|| &high - &low + &last);
            let next = &x - &step;
            let inside = low <= next && next <= high;
            if inside && step.bits() <= 12 {
                return next;
            }
            // Newton's step is taken only while it shrinks faster than bisection's.
            (x, last) = match inside && (step.abs() << 1) < last {
                true => (next, step.abs()),
                false => ((&low + &high) >> 1, (&high - &low) >> 1),
            };
        }
        x
    }
}
