//! The loop of a semi-iteration: x(k+1) = qₖ (xₖ + s rₖ - x(k-1)) + x(k-1), after x₁ = x₀ + s r₀.
//!
//! For x = Bx + g the residual is r = Bx + g - x and s = 1; for Ax = d it is r = d - Ax.

use super::{Error, ErrorKind, Operator, Options, Report};
use alloc::vec::Vec;

/// With right bounds a symmetric matrix's residual never grows. This much growth is allowed for
/// one that is only similar to a symmetric matrix, as Jacobi's is.
const MAX_GROWTH: f64 = 1e6;

const MAX_DEFAULT_STEPS: usize = 100_000_000;

/// Scratch vectors that can be kept from one solve to the next.
#[derive(Clone, Debug, Default)]
pub struct Workspace(Vec<f64>);

impl Workspace {
    /// An empty workspace. It grows on first use, to twice the size of `x`.
    pub const fn new() -> Self {
        Self(Vec::new())
    }
}

/// A semi-iteration with given coefficients. Emitted solvers make one for each solve.
#[derive(Clone, Debug)]
pub struct SemiIteration<Q> {
    /// The s for Ax = d.
    scale: Option<f64>,
    rate: f64,
    coefficients: Q,
}

impl<Q: Iterator<Item = f64>> SemiIteration<Q> {
    /// For x = Bx + g, with the coefficients q₁, q₂, …. `rate` sets the default limit on steps.
    pub fn fixed_point(rate: f64, coefficients: Q) -> Self {
        Self { scale: None, rate, coefficients }
    }

    /// For Ax = d, where the coefficients are those of B = I - `scale`·A.
    pub fn linear(scale: f64, rate: f64, coefficients: Q) -> Self {
        Self { scale: Some(scale), rate, coefficients }
    }

    /// Iterates from `x`, and leaves the last iterate there.
    ///
    /// # Errors
    ///
    /// One for each [`ErrorKind`].
    pub fn solve(
        self,
        matrix: impl Operator,
        right: &[f64],
        x: &mut [f64],
        options: Options,
        workspace: &mut Workspace,
    ) -> Result<Report, Error> {
        let refuse = |kind| Err(Error { kind, report: Report { steps: 0, residual: f64::NAN } });
        if right.len() != x.len() || matrix.size().is_some_and(|size| size != x.len()) {
            return refuse(ErrorKind::SizeMismatch);
        }
        if options.tolerance.is_some_and(|tolerance| !tolerance.is_valid()) {
            return refuse(ErrorKind::InvalidTolerance);
        }
        if !(x.iter().all(|value| value.is_finite()) && norm(right.iter().copied()).is_finite()) {
            return refuse(ErrorKind::NotFinite);
        }
        workspace.0.clear();
        workspace.0.reserve_exact(2 * x.len());
        workspace.0.extend_from_slice(x);
        workspace.0.resize(2 * x.len(), 0.0);
        let (other, product) = workspace.0.split_at_mut(x.len());

        let vectors = [&mut *x, &mut *other, product];
        let (report, failure) = match self.scale {
            // Bx - x comes first, so that g is not lost beside a large x.
            None => self.run(matrix, right, vectors, options, |g, bx, x| (bx - x) + g),
            Some(_) => self.run(matrix, right, vectors, options, |d, ax, _| d - ax),
        };
        if report.steps % 2 == 1 {
            x.copy_from_slice(other);
        }
        failure.map_or(Ok(report), |kind| Err(Error { kind, report }))
    }

    /// The two iterates trade places at each step.
    fn run(
        self,
        mut matrix: impl Operator,
        right: &[f64],
        [mut current, mut previous, product]: [&mut [f64]; 3],
        options: Options,
        residual: impl Fn(f64, f64, f64) -> f64,
    ) -> (Report, Option<ErrorKind>) {
        let sixteen_digits = libm::log(1e-16) / libm::log(self.rate.min(1.0 - f64::EPSILON));
        let max_steps = options
            .max_steps
            .unwrap_or(((10.0 * sixteen_digits + 1000.0) as usize).min(MAX_DEFAULT_STEPS));
        let (scale, mut size, mut first) =
            (self.scale.unwrap_or(1.0), norm(right.iter().copied()), 0.0);
        let mut coefficients = core::iter::once(1.0).chain(self.coefficients);
        let mut steps = 0;
        loop {
            matrix.apply(current, product);
            let q = coefficients.next();
            let (factor, mut squares) = (q.unwrap_or(1.0), 0.0);
            for (((old, &x), &y), &b) in
                previous.iter_mut().zip(&*current).zip(&*product).zip(right)
            {
                let r = residual(b, y, x);
                squares += r * r;
                *old += factor * (x - *old + scale * r);
            }
            let residuals =
                right.iter().zip(&*product).zip(&*current).map(|((&b, &y), &x)| residual(b, y, x));
            let report = Report { steps, residual: root_of_sum(squares, residuals) };
            if steps == 0 {
                size = if size > 0.0 { size } else { report.residual };
                // A start at the solution leaves only rounding errors, which may grow.
                first = report.residual.max(1e-9 * size);
            }

            let last = steps >= max_steps || q.is_none();
            let failure = match options.tolerance {
                _ if !report.residual.is_finite() => Some(ErrorKind::NotFinite),
                Some(tolerance) if report.residual <= tolerance.at_scale(size) => None,
                _ if report.residual > MAX_GROWTH * first => Some(ErrorKind::Diverged),
                None if steps >= max_steps => None,
                _ if last && report.residual > 2.0 * first => Some(ErrorKind::Diverged),
                _ if last => Some(ErrorKind::TooManySteps),
                _ => {
                    core::mem::swap(&mut current, &mut previous);
                    steps += 1;
                    continue;
                }
            };
            return (report, failure);
        }
    }
}

fn norm(values: impl Iterator<Item = f64> + Clone) -> f64 {
    root_of_sum(values.clone().map(|value| value * value).sum(), values)
}

/// The norm of `values`, whose squares sum to `squares`. Squares that underflow would pass a
/// wrong answer as converged, so near the ends of the range it is computed again without them.
fn root_of_sum(squares: f64, values: impl Iterator<Item = f64>) -> f64 {
    if (1e-280..1e300).contains(&squares) || squares.is_nan() {
        libm::sqrt(squares)
    } else {
        values.fold(0.0, libm::hypot)
    }
}
