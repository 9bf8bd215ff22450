//! Real polynomials, with their coefficients from the constant term up.
//!
//! All the roots are found in three stages: estimates by Bairstow's method with deflation,
//! polishing on the polynomial as it was given, and a bound on each error.

mod bounds;
mod deflation;
mod evaluation;
mod polishing;

use super::interval::Interval;
use super::real::Real;
use super::{Error, ErrorKind, Options, Zero};
use alloc::vec;
use alloc::vec::Vec;

/// The highest degree. Up to it, the powers of a number within √2 of 1 stay far inside the range.
const MAX_DEGREE: usize = 1000;

/// The value of a polynomial at `x` and its first `K - 1` derivatives, by Horner's rule. The
/// coefficients run from the constant term up.
///
/// ```
/// // 5 - 2x + x³ at 2
/// assert_eq!(derivant::roots::horner(&[5.0, -2.0, 0.0, 1.0], 2.0), [9.0, 10.0, 12.0]);
/// ```
pub fn horner<const K: usize>(coefficients: &[f64], x: f64) -> [f64; K] {
    let mut values = [0.0; K];
    for (done, &coefficient) in coefficients.iter().rev().enumerate() {
        for k in (0..K.min(done + 1)).rev() {
            let carried = if k == 0 { coefficient } else { k as f64 * values[k - 1] };
            values[k] = if k == done { carried } else { values[k] * x + carried };
        }
    }
    values
}

/// All the roots of a real polynomial of degree up to 1,000, in order of their real and then their
/// imaginary parts. The coefficients run from the constant term up.
///
/// A multiple root is listed as often as it counts, and complex roots are exact conjugates.
///
/// ```
/// use derivant::roots::{Complex64, Options, bairstow};
/// // (x - 2)(x² + 1)
/// let roots = bairstow(&[-2.0, 1.0, -2.0, 1.0], Options::default())?;
/// assert!((roots[1].z - Complex64::I).l1_norm() < 1e-15);
/// assert_eq!(roots[2].z, Complex64::new(2.0, 0.0));
/// # Ok::<(), derivant::roots::Error<Vec<derivant::roots::Zero>>>(())
/// ```
///
/// # Errors
///
/// If the polynomial is zero, not finite or out of range, or a root is not found to the tolerance.
pub fn bairstow(
    coefficients: &[f64],
    options: impl Into<Options>,
) -> Result<Vec<Zero>, Error<Vec<Zero>>> {
    let refuse = |kind| Error { kind, x: Vec::new(), iterations: 0 };
    let degree = match coefficients.iter().rposition(|&c| c != 0.0) {
        None => return Err(refuse(ErrorKind::InvalidPolynomial)),
        Some(degree) if degree > MAX_DEGREE => {
            return Err(refuse(ErrorKind::OutOfRange));
        }
        Some(degree) => degree,
    };
    let factor = Factor::new(&coefficients[..=degree], &[], 1);
    solve(&[factor], vec![Zero::default(); degree], &mut vec![0.0; 2 * degree + 2], options.into())
}

/// A power of a polynomial.
#[derive(Clone, Copy, Debug)]
pub struct Factor<'a> {
    /// The nearest `f64` to each coefficient.
    high: &'a [f64],
    /// The nearest to what each of those leaves, or nothing if they are exact.
    low: &'a [f64],
    /// How far each may be from the true coefficient, or nothing if they are known.
    slack: &'a [f64],
    multiplicity: usize,
}

/// The roots of a product of degree `N` whose factors share none, with no allocation.
pub fn factored<const N: usize>(
    factors: &[Factor],
    options: Options,
) -> Result<[Zero; N], Error<[Zero; N]>> {
    solve(factors, [Zero::default(); N], [[0.0; N]; 4].as_flattened_mut(), options)
}

/// The roots of a polynomial of degree `N` whose `M` coefficients are computed, and so rounded. The
/// bounds hold for every polynomial that the intervals allow.
pub fn enclosed<const M: usize, const N: usize>(
    coefficients: [Interval; M],
    options: Options,
) -> Result<[Zero; N], Error<[Zero; N]>> {
    // A centre of zero would pass for an exact one, and at the constant term for an exact root.
    let high =
        coefficients.map(|c| if c.holds_zero() { c.magnitude() } else { c.low.midpoint(c.high) });
    let slack: [_; M] =
        core::array::from_fn(|j| (coefficients[j] - Interval::exact(high[j])).magnitude());
    factored(&[Factor { slack: &slack, ..Factor::new(&high, &[], 1) }], options)
}

/// `work` has room for twice the coefficients of any factor.
fn solve<Z: AsMut<[Zero]>>(
    factors: &[Factor],
    mut zeros: Z,
    work: &mut [f64],
    options: Options,
) -> Result<Z, Error<Z>> {
    let (all, mut start, mut iterations) = (zeros.as_mut(), 0, 0);
    all.fill(Zero { error: f64::INFINITY, ..Zero::default() });
    let outcome = options.check().and_then(|()| {
        for factor in factors {
            let (degree, copies) = (factor.high.len() - 1, factor.multiplicity);
            let own = &mut all[start..][..degree * copies];
            factor.find(&mut own[..degree], work, &options, &mut iterations)?;
            own[..degree].iter_mut().for_each(|zero| zero.multiplicity *= copies);
            (1..copies).for_each(|copy| own.copy_within(..degree, copy * degree));
            start += own.len();
        }
        all.sort_unstable_by(|a, b| a.z.re.total_cmp(&b.z.re).then(a.z.im.total_cmp(&b.z.im)));
        let accepted = |zero: &Zero| options.accepts(evaluation::size(zero.z), zero.error, 0.0);
        if all.iter().all(accepted) { Ok(()) } else { Err(ErrorKind::Rounding) }
    });
    match outcome {
        Ok(()) => Ok(zeros),
        Err(kind) => Err(Error { kind, x: zeros, iterations }),
    }
}

impl<'a> Factor<'a> {
    /// The polynomial whose coefficients are `high + low`, to this power. `low` may be empty.
    pub const fn new(high: &'a [f64], low: &'a [f64], multiplicity: usize) -> Self {
        Self { high, low, slack: &[], multiplicity }
    }

    /// The least size that the leading coefficient may have.
    fn least_leading(&self) -> f64 {
        self.high.last().map_or(0.0, |c| c.abs()) - self.slack.last().unwrap_or(&0.0)
    }

    fn find(
        &self,
        zeros: &mut [Zero],
        work: &mut [f64],
        options: &Options,
        iterations: &mut usize,
    ) -> Result<(), ErrorKind> {
        let is_finite = self.high.iter().chain(self.slack).all(|c| c.is_finite());
        if !is_finite || self.least_leading() <= 0.0 {
            return Err(ErrorKind::InvalidPolynomial);
        }
        if zeros.len() > MAX_DEGREE {
            return Err(ErrorKind::OutOfRange);
        }
        let count = self.high.iter().take_while(|&&c| c == 0.0).count();
        let (origin, zeros) = zeros.split_at_mut(count);
        origin.fill(Zero { multiplicity: count, ..Zero::default() });
        let [high, low, slack] =
            [self.high, self.low, self.slack].map(|row| row.get(count..).unwrap_or_default());
        let p = Self { high, low, slack, multiplicity: 1 };
        if zeros.is_empty() {
            return Ok(());
        }
        if deflation::circles(p.high).any(|(_, exponent)| exponent.abs() > 1000.0) {
            return Err(ErrorKind::OutOfRange);
        }
        deflation::estimate(p.high, zeros, work);
        let most = options.max_iterations;
        if !polishing::polish(&p, zeros, most.min(polishing::PATIENCE), iterations) {
            // Deflation can spoil the estimates of a high degree. Circles of the right sizes cannot.
            if most > polishing::PATIENCE {
                deflation::spread(p.high, zeros);
            }
            if !polishing::polish(&p, zeros, most.saturating_sub(polishing::PATIENCE), iterations) {
                zeros.iter_mut().for_each(|zero| zero.error = f64::INFINITY);
                return Err(ErrorKind::NoConvergence);
            }
        }
        bounds::enclose(&p, zeros, work);
        bounds::pair_conjugates(zeros);
        let is_bounded = zeros.iter().all(|zero| zero.error.is_finite());
        if is_bounded { Ok(()) } else { Err(ErrorKind::Unconfirmed) }
    }
}
