//! Newton's method for a small system, damped by Deuflhard's natural monotonicity test.
//!
//! Krawczyk's test confirms the answer: if -Y f(x) + (I - Y J(x + D)) D lies inside the box D, for
//! any matrix Y, then there is a root in x + D.

use super::interval::Interval;
use super::real::Real;
use super::{Error, ErrorKind, Options, Root};
use core::array::from_fn;
use core::cmp::Ordering;

/// How often a step is halved before the iteration is said to be at rest.
const HALVINGS: i32 = 40;

/// How often the box is widened before the test is given up.
const INFLATIONS: usize = 8;

type Matrix<T, const N: usize> = [[T; N]; N];

/// N equations in N unknowns.
pub trait System<const N: usize> {
    /// Their left sides.
    fn residual<T: Real>(&self, x: [T; N]) -> [T; N];

    /// Those, and a row of derivatives for each.
    fn linearised<T: Real>(&self, x: [T; N]) -> ([T; N], Matrix<T, N>);
}

fn dot<T: Real, const N: usize>(row: &[f64; N], x: impl Fn(usize) -> T) -> T {
    (0..N).fold(T::exact(0.0), |sum, j| sum + T::exact(row[j]) * x(j))
}

/// -Y f.
fn correction<T: Real, const N: usize>(y: &Matrix<f64, N>, f: [T; N]) -> [T; N] {
    from_fn(|i| -dot(&y[i], |j| f[j]))
}

fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, |most, x| Real::max(most, x.abs()))
}

/// Gauss-Jordan elimination, with pivots chosen as if each row were scaled to 1.
fn inverse<const N: usize>(a: Matrix<f64, N>) -> Option<Matrix<f64, N>> {
    let mut rows: [_; N] =
        from_fn(|i| (a[i], from_fn::<_, N, _>(|j| f64::from(i == j)), largest(a[i])));
    for k in 0..N {
        let size = |i: &usize| (rows[*i].0[k] / rows[*i].2).abs();
        let best = (k..N).max_by(|i, j| size(i).total_cmp(&size(j)))?;
        rows.swap(k, best);
        let (left, right, _) = rows[k];
        let pivot = [left, right].map(|half| half.map(|x| x / left[k]));
        for (i, (left, right, _)) in rows.iter_mut().enumerate() {
            let factor = left[k];
            for (half, pivot) in [left, right].into_iter().zip(pivot) {
                *half = if i == k { pivot } else { from_fn(|j| half[j] - factor * pivot[j]) };
            }
        }
    }
    Some(rows.map(|row| row.1)).filter(|y| y.as_flattened().iter().all(|x| x.is_finite()))
}

struct Search<'a, S, const N: usize> {
    system: &'a S,
    options: Options,
    x: [f64; N],
    iterations: usize,
}

impl<S: System<N>, const N: usize> Search<'_, S, N> {
    fn enclosure(&self, x: [f64; N]) -> [Interval; N] {
        self.system.residual(x.map(Interval::exact))
    }

    fn is_exact_root(&self, x: [f64; N]) -> bool {
        self.enclosure(x).iter().all(|f| f.sign() == Some(Ordering::Equal))
    }

    /// Bounds on the distance to a root, by Krawczyk's test.
    fn confirm(&self, y: &Matrix<f64, N>) -> Option<[f64; N]> {
        let centre = correction(y, self.enclosure(self.x));
        let mut image = centre;
        for _ in 0..INFLATIONS {
            let radii = image.map(|d| 2.0 * d.magnitude() + f64::MIN_POSITIVE);
            let offsets = radii.map(|radius| Interval::new(-radius, radius));
            let region = from_fn(|i| Interval::exact(self.x[i]) + offsets[i]);
            let (range, jacobian) = self.system.linearised(region);
            if !range.iter().all(|f| f.is_defined()) {
                return None;
            }
            image = from_fn(|i| {
                let entry = |j| Interval::exact(f64::from(i == j)) - dot(&y[i], |k| jacobian[k][j]);
                (0..N).fold(centre[i], |sum, j| sum + entry(j) * offsets[j])
            });
            if (0..N).all(|i| image[i].magnitude() < radii[i]) {
                return Some(image.map(Interval::magnitude));
            }
        }
        None
    }

    /// The bounds where no step can improve `x`, or else `failure` if it is plainly no root.
    fn settle(
        &mut self,
        y: Option<&Matrix<f64, N>>,
        scale: f64,
        failure: ErrorKind,
    ) -> Result<[f64; N], ErrorKind> {
        let scale = scale.max(largest(self.x));
        let cleaned = self.x.map(|x| if x.abs() < f64::EPSILON * scale { 0.0 } else { x });
        if self.is_exact_root(self.x) {
            return Ok([0.0; N]);
        }
        let Some(error) = y.and_then(|y| self.confirm(y)) else {
            if self.is_exact_root(cleaned) {
                self.x = cleaned;
                return Ok([0.0; N]);
            }
            let around =
                self.x.map(|x| Interval::exact(x) * Interval::new(1.0 - 1e-15, 1.0 + 1e-15));
            let is_near = self.system.residual(around).iter().all(|f| f.holds_zero());
            return Err(if is_near { ErrorKind::Unconfirmed } else { failure });
        };
        let accepted = (0..N).all(|i| self.options.accepts(self.x[i], error[i], scale));
        if accepted { Ok(error) } else { Err(ErrorKind::Rounding) }
    }

    /// The longest part of `step` that leaves a shorter correction, if any part does.
    fn damped(&self, y: &Matrix<f64, N>, step: [f64; N]) -> Option<[f64; N]> {
        let attempt = |part: f64, counted: [bool; N]| {
            let norm = |d: [f64; N]| largest((0..N).map(|i| d[i] * f64::from(counted[i])));
            let next = from_fn(|i| self.x[i] + part * step[i]);
            let left = norm(correction(y, self.system.residual(next)));
            (left < (1.0 - part / 4.0) * norm(step)).then_some(next)
        };
        attempt(1.0, [true; N]).or_else(|| {
            // Unknowns whose steps are only rounding error must not hold back the others.
            let exact = correction(y, self.enclosure(self.x));
            let live = from_fn(|i| {
                !exact[i].holds_zero() && step[i].abs() > f64::EPSILON * self.x[i].abs()
            });
            let halvings = if live.contains(&true) { HALVINGS } else { 0 };
            (0..halvings).find_map(|k| attempt(libm::scalbn(1.0, -k), live))
        })
    }

    fn run(&mut self) -> Result<[f64; N], ErrorKind> {
        self.options.check()?;
        let scale = largest(self.x);
        if !scale.is_finite() {
            return Err(ErrorKind::InvalidGuess);
        }
        loop {
            let (f, jacobian) = self.system.linearised(self.x);
            if !largest(f).is_finite() {
                return Err(ErrorKind::NotFinite);
            }
            if !largest(jacobian.map(largest)).is_finite() {
                return self.settle(None, scale, ErrorKind::NotFinite);
            }
            let Some(y) = inverse(jacobian) else {
                return self.settle(None, scale, ErrorKind::ZeroDerivative);
            };
            let step = correction(&y, f);
            let meets = |d: &[f64; N]| (0..N).all(|i| d[i].abs() <= self.options.target(self.x[i]));
            if let Some(error) = meets(&step).then(|| self.confirm(&y)).flatten().filter(meets) {
                return Ok(error);
            }
            match self.damped(&y, step) {
                None => return self.settle(Some(&y), scale, ErrorKind::NoConvergence),
                Some(_) if self.iterations >= self.options.max_iterations => {
                    return Err(ErrorKind::NoConvergence);
                }
                Some(next) => (self.x, self.iterations) = (next, self.iterations + 1),
            }
        }
    }
}

/// A confirmed root of a system.
pub fn solve_system<const N: usize>(
    system: &impl System<N>,
    guess: [f64; N],
    options: Options,
) -> Result<Root<[f64; N]>, Error<[f64; N]>> {
    let mut search = Search { system, options, x: guess, iterations: 0 };
    let outcome = search.run();
    let Search { x, iterations, .. } = search;
    outcome.map(|error| Root { x, error, iterations }).map_err(|kind| Error { kind, x, iterations })
}
