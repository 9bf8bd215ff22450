//! The ends of a symmetric matrix's spectrum, by Lanczos's method.
//!
//! k steps give a tridiagonal matrix T whose extreme eigenvalues lie inside the spectrum and move
//! out to its ends. They do so without reorthogonalisation, so only a few vectors are kept.

use super::run::{Plan, Run};
use super::vector::{add_scaled, dot};
use super::{Error, ErrorKind, Operator, Options, Report, Stop, Workspace};
use alloc::vec::Vec;

/// The fewest steps that a tolerance accepts. Before them, an eigenvalue that lies alone, far from
/// a narrow cluster, may not have shown.
const MIN_STEPS: f64 = 16.0;

/// An estimate of the ends of a spectrum.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spectrum {
    /// The least eigenvalue is at most this, and the greatest at least `highest`, but for rounding.
    pub lowest: f64,
    /// See `lowest`.
    pub highest: f64,
    /// Some eigenvalue is this near to `lowest`, and some to `highest`. It is almost always the
    /// extreme one, but no product with the matrix can prove that.
    pub uncertainty: [f64; 2],
    /// The work done. It stops with [`Stop::Estimate`] if both uncertainties meet the tolerance.
    /// Its residual is the greater of them.
    pub report: Report,
}

impl Spectrum {
    /// Bounds for a solver: the estimates, widened by their uncertainties and by a hundredth.
    ///
    /// A positive lower end stays above a quarter of its estimate. If that is too high a solver
    /// is slower, but it still converges.
    pub fn bounds(&self) -> (f64, f64) {
        let low = self.lowest - self.uncertainty[0] - 0.01 * self.lowest.abs();
        let high = self.highest + self.uncertainty[1] + 0.01 * self.highest.abs();
        (if self.lowest > 0.0 { low.max(self.lowest / 4.0) } else { low }, high)
    }
}

/// Estimates the least and the greatest eigenvalue of a symmetric matrix with `size` rows, or with
/// a preconditioner those of M⁻¹A.
///
/// A relative tolerance is relative to each end; 0.1 is enough for a solver's bounds. Running out
/// of steps is no error here: the estimate is returned, with [`Stop::Steps`]. The start is
/// pseudo-random, and the same on every run.
///
/// # Errors
///
/// If the sizes differ or are 0, a product is not finite, or the preconditioner is not definite.
pub fn estimate_spectrum<'a>(
    mut matrix: impl Operator,
    size: usize,
    options: impl Into<Options<'a>>,
) -> Result<Spectrum, Error> {
    let (mut options, mut own) = (options.into(), Workspace::new());
    let workspace = options.workspace.take().unwrap_or(&mut own);
    let mut run = Run::new(Plan::new(None), &[], options);
    let estimate = run.admit(matrix.fits(size), &[], size);
    let estimate = estimate.and_then(|()| iterate(&mut run, &mut matrix, size, workspace));
    estimate.map_err(|kind| Error { kind, report: run.report })
}

/// A number in [-1, 1) from its index, by a multiplicative hash.
fn scattered(index: usize) -> f64 {
    let mix = |bits: u64, _| (bits ^ (bits >> 32)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (0..3).fold((index as u64).wrapping_add(1), mix) as i64 as f64 / -(i64::MIN as f64)
}

fn iterate(
    run: &mut Run,
    matrix: &mut dyn Operator,
    size: usize,
    workspace: &mut Workspace,
) -> Result<Spectrum, ErrorKind> {
    if run.unknowns == 0.0 {
        return Err(ErrorKind::SizeMismatch);
    }
    let count = 3 + usize::from(run.options.preconditioner.is_some());
    let [mut v, mut before, scratch, z] = workspace.vectors(count, size);
    // Machines that all began alike would never see a mode in which they differ.
    let first = run.options.first_row;
    v.iter_mut().enumerate().for_each(|(i, v)| *v = scattered(first.wrapping_add(i)));
    before.fill(0.0);
    // The diagonal of T, each entry with the one to its left.
    let (mut rows, mut next_check) = (Vec::<[f64; 2]>::new(), 1);
    // Each end at the last check, with its uncertainty.
    let mut known = [(0.0, f64::INFINITY); 2];
    loop {
        // The last row of T sets the scale, so that the squares of v stay in range.
        let scale = rows.last().map(|[alpha, beta]| alpha.abs().max(*beta));
        let unit = scale.filter(|scale| scale.is_normal()).unwrap_or(1.0);
        v.iter_mut().for_each(|v| *v /= unit);
        let squares = dot(v, run.precondition(v, z));
        let length = match run.sum([squares])[0] {
            squares if !squares.is_finite() => return Err(ErrorKind::NotFinite),
            squares if squares < 0.0 || squares == 0.0 && rows.is_empty() => {
                return Err(ErrorKind::Breakdown);
            }
            squares => libm::sqrt(squares),
        };
        let beta = if rows.is_empty() { 0.0 } else { length * unit };

        // If v is only rounding errors, T has all that the start can reach.
        let exhausted = length <= 8.0 * f64::EPSILON;
        if !rows.is_empty() && (exhausted || rows.len() >= next_check || run.is_last()) {
            // Once an end has converged, rounding spoils its new bound, so the old one is carried.
            for ((value, bound), side) in known.iter_mut().zip([-1.0, 1.0]) {
                let (now, last_entry) = end(&rows, side);
                (*value, *bound) = (now, (beta * last_entry).min(*bound + (now - *value).abs()));
            }
            let ([lowest, highest], uncertainty) = (known.map(|end| end.0), known.map(|end| end.1));
            run.report.residual = uncertainty[0].max(uncertainty[1]);
            let asked = run.show(run.report.residual);
            // An end that is zero but for rounding meets no relative tolerance.
            let reach = lowest.abs().max(highest.abs());
            let met = run.options.tolerance.is_some_and(|tolerance| {
                let is_known = |&(value, bound): &(f64, f64)| {
                    bound <= tolerance.at_scale(value.abs())
                        || value.abs() <= 1e-13 * reach && bound <= 1e-6 * reach
                };
                known.iter().all(is_known) && rows.len() as f64 >= run.unknowns.min(MIN_STEPS)
            });
            let stop = [
                (met || exhausted, Stop::Estimate),
                (asked, Stop::Requested),
                (run.is_last(), Stop::Steps),
            ];
            if let Some((_, stop)) = stop.into_iter().find(|stop| stop.0) {
                return Ok(Spectrum {
                    lowest,
                    highest,
                    uncertainty,
                    report: Report { stop, ..run.report },
                });
            }
            next_check =
                rows.len().saturating_add(run.options.check_every.unwrap_or(1 + rows.len() / 16));
        }

        v.iter_mut().chain(&mut *z).for_each(|v| *v /= length);
        let (direction, mut alpha) = (if z.is_empty() { &*v } else { &*z }, 0.0);
        matrix.stream(direction, scratch, &mut |start, block| {
            let next = &mut before[start..][..block.len()];
            next.iter_mut().zip(&*block).for_each(|(next, product)| *next = product - beta * *next);
            alpha += dot(next, &direction[start..][..block.len()]);
        });
        let [alpha] = run.sum([alpha]);
        add_scaled(before, -alpha, v);
        core::mem::swap(&mut v, &mut before);
        rows.push([alpha, beta]);
        (run.report.steps, run.report.products) = (rows.len(), rows.len());
    }
}

/// The extreme eigenvalue of T on one `side`, and the last entry of its unit eigenvector.
fn end(rows: &[[f64; 2]], side: f64) -> (f64, f64) {
    let unit = rows.iter().flatten().fold(f64::MIN_POSITIVE, |top, entry| entry.abs().max(top));
    // The last pivot of θ - side·T/unit and its slope in θ, if all the pivots are positive.
    let pivots = |theta: f64| {
        rows.iter().try_fold((1.0, 0.0), |(pivot, slope): (f64, f64), [alpha, beta]| {
            let ratio = beta / unit / pivot;
            let pivot = theta - side * alpha / unit - ratio * beta / unit;
            (pivot > 0.0).then_some((pivot, 1.0 + ratio * ratio * slope))
        })
    };
    // Gershgorin's discs lie within 3 of zero.
    let (mut inside, mut outside) = (-4.0, 4.0);
    for _ in 0..60 {
        let middle = f64::midpoint(inside, outside);
        *(if pivots(middle).is_some() { &mut outside } else { &mut inside }) = middle;
    }
    let slope = pivots(outside).map_or(1.0, |(_, slope)| slope);
    (side * outside * unit, 1.0 / libm::sqrt(slope))
}
