//! Real polynomials, with their coefficients from the constant term up.
//!
//! All the roots are found in three stages: estimates by Bairstow's method with deflation,
//! polishing on the polynomial as it was given, and a bound on each error.

mod bounds;
mod deflation;
mod evaluation;
mod polishing;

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
pub fn bairstow(
    coefficients: &[f64],
    options: impl Into<Options>,
) -> Result<Vec<Zero>, Error<Vec<Zero>>> {
    let refuse = |reason| Error { kind: ErrorKind::Input(reason), x: Vec::new(), iterations: 0 };
    let degree = match coefficients.iter().rposition(|&c| c != 0.0) {
        None => return Err(refuse("every number is a root of the zero polynomial")),
        Some(degree) if degree > MAX_DEGREE => {
            return Err(refuse("the degree is past the limit of 1000"));
        }
        Some(degree) => degree,
    };
    let factor = Factor { high: &coefficients[..=degree], low: &[], multiplicity: 1 };
    solve(&[factor], vec![Zero::default(); degree], &mut vec![0.0; 2 * degree + 2], options.into())
}

/// A power of a polynomial.
#[derive(Clone, Copy, Debug)]
pub struct Factor<'a> {
    /// The nearest `f64` to each coefficient.
    pub high: &'a [f64],
    /// The nearest to what each of those leaves, or nothing if they are exact.
    pub low: &'a [f64],
    /// The power.
    pub multiplicity: usize,
}

/// The roots of a product of degree `N` whose factors share none, with no allocation.
pub fn factored<const N: usize>(
    factors: &[Factor],
    options: Options,
) -> Result<[Zero; N], Error<[Zero; N]>> {
    solve(factors, [Zero::default(); N], [[0.0; N]; 4].as_flattened_mut(), options)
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
        if all.iter().all(accepted) { Ok(()) } else { Err(ErrorKind::Imprecise) }
    });
    match outcome {
        Ok(()) => Ok(zeros),
        Err(kind) => Err(Error { kind, x: zeros, iterations }),
    }
}

impl Factor<'_> {
    fn find(
        &self,
        zeros: &mut [Zero],
        work: &mut [f64],
        options: &Options,
        iterations: &mut usize,
    ) -> Result<(), ErrorKind> {
        if !self.high.iter().all(|c| c.is_finite()) {
            return Err(ErrorKind::Input("the coefficients must be finite"));
        }
        if self.high.last() == Some(&0.0) {
            return Err(ErrorKind::Input("the leading coefficient is zero"));
        }
        let count = self.high.iter().take_while(|&&c| c == 0.0).count();
        let (origin, zeros) = zeros.split_at_mut(count);
        origin.fill(Zero { multiplicity: count, ..Zero::default() });
        let low = self.low.get(count..).unwrap_or_default();
        let p = Self { high: &self.high[count..], low, multiplicity: 1 };
        if zeros.is_empty() {
            return Ok(());
        }
        if deflation::circles(p.high).any(|(_, exponent)| exponent.abs() > 1000.0) {
            return Err(ErrorKind::Input("a root's size is outside the range 1e-300 to 1e300"));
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
