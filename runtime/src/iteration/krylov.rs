//! Conjugate gradients (Hestenes and Stiefel) and conjugate residuals (Stiefel), in two terms.
//!
//! Each carries its residual along by a recurrence, which drifts from the true one. So a stop is
//! judged on the true residual, and if that is not good enough the method starts again from it.
//! The carried residual starts with norm 1, so the size of the right side does not matter.

use super::run::{self, End, Ended, Plan, Run};
use super::vector::{BLOCK, add_scaled, dot, scale_and_add};
use super::{Error, ErrorKind, Operator, Options, Report, Solver, Stop, Workspace};

/// How many fresh starts may fail to halve the true residual.
const MAX_IDLE_STARTS: u32 = 3;

/// A carried residual this far below its start says nothing more about the true one.
const FLOOR: f64 = 1e-20;

/// Conjugate gradients or conjugate residuals, for Ax = d with A symmetric.
///
/// They need no bounds on the spectrum. A step takes one product and two sums.
#[derive(Clone, Copy, Debug)]
pub struct Conjugate {
    residuals: bool,
}

/// Conjugate gradients, which minimise the error's A-norm. A must be positive definite.
pub const fn conjugate_gradients() -> Conjugate {
    Conjugate { residuals: false }
}

/// Conjugate residuals, which minimise the residual. A may be indefinite, though then the method
/// can break down.
pub const fn conjugate_residuals() -> Conjugate {
    Conjugate { residuals: true }
}

/// The steps from one fresh start.
struct Stretch<'r, 'a, 'o> {
    run: &'r mut Run<'a, 'o>,
    matrix: &'r mut dyn Operator,
    x: &'r mut [f64],
    /// The norm of the true residual at the start.
    unit: f64,
}

/// The end of a stretch, with the end of the run if the tolerance proves not to be met.
type Pause = Option<End>;

/// Pauses unless `divisor` is positive.
fn positive(divisor: f64) -> Result<f64, Pause> {
    match divisor {
        _ if !divisor.is_finite() => Err(Some(Err(ErrorKind::NotFinite))),
        ..=0.0 => Err(Some(Err(ErrorKind::Breakdown))),
        _ => Ok(divisor),
    }
}

impl Stretch<'_, '_, '_> {
    /// Stores A v in `product`, and returns its inner product with `v` on this machine.
    fn multiply(&mut self, v: &[f64], product: &mut [f64], scratch: &mut [f64]) -> f64 {
        let mut sum = 0.0;
        self.run.report.products += 1;
        self.matrix.stream(v, scratch, &mut |start, block| {
            sum += dot(block, &v[start..][..block.len()]);
            product[start..][..block.len()].copy_from_slice(block);
        });
        sum
    }

    /// Moves x along `p`, whose product is `q`. Returns the squares of `r` on this machine.
    fn advance(&mut self, alpha: f64, p: &[f64], q: &[f64], r: &mut [f64]) -> Result<f64, Pause> {
        let length = alpha * self.unit;
        if !length.is_finite() {
            return Err(Some(Err(ErrorKind::NotFinite)));
        }
        self.run.report.steps += 1;
        add_scaled(self.x, length, p);
        let blocks = r.chunks_mut(BLOCK).zip(q.chunks(BLOCK)).map(|(r, q)| {
            add_scaled(r, -alpha, q);
            dot(r, r)
        });
        Ok(blocks.sum())
    }

    fn observe(&mut self, squares: f64) -> Result<(), Pause> {
        let carried = libm::sqrt(squares);
        let residual = carried * self.unit;
        if carried <= FLOOR || residual <= self.run.target() || self.run.is_last() {
            return Err(None);
        }
        if !residual.is_finite() {
            return Err(Some(Err(ErrorKind::NotFinite)));
        }
        if self.run.show(residual) { Err(Some(Ok(Stop::Requested))) } else { Ok(()) }
    }

    fn gradients(&mut self, [r, scratch, p, q, z, _]: &mut [&mut [f64]; 6]) -> Result<(), Pause> {
        p.copy_from_slice(self.run.precondition(r, z));
        let mut rho = positive(self.run.sum([dot(r, p)])[0])?;
        loop {
            let curvature = self.multiply(p, q, scratch);
            let alpha = rho / positive(self.run.sum([curvature])[0])?;
            let squares = self.advance(alpha, p, q, r)?;
            let (plain, z) = (z.is_empty(), self.run.precondition(r, z));
            let [squares, next] = self.run.sum([squares, if plain { squares } else { dot(r, z) }]);
            self.observe(squares)?;
            scale_and_add(p, positive(next)? / rho, z);
            rho = next;
        }
    }

    /// `z` is M⁻¹r, kept by its own recurrence, and `w` holds M⁻¹q and then A z.
    fn residuals(&mut self, [r, scratch, p, q, w, z]: &mut [&mut [f64]; 6]) -> Result<(), Pause> {
        p.copy_from_slice(self.run.precondition(r, z));
        let rho = self.multiply(p, q, scratch);
        let (mut rho, plain) = (self.run.sum([rho])[0], z.is_empty());
        loop {
            positive(rho.abs())?;
            let scaled = dot(q, self.run.precondition(q, w));
            let alpha = rho / positive(self.run.sum([scaled])[0])?;
            let squares = self.advance(alpha, p, q, r)?;
            add_scaled(z, -alpha, w);
            let z = if plain { &**r } else { &**z };
            let next = self.multiply(z, w, scratch);
            let [squares, next] = self.run.sum([squares, next]);
            self.observe(squares)?;
            scale_and_add(p, next / rho, z);
            scale_and_add(q, next / rho, w);
            rho = next;
        }
    }
}

impl Conjugate {
    fn iterate(
        self,
        run: &mut Run,
        matrix: &mut dyn Operator,
        x: &mut [f64],
        workspace: &mut Workspace,
    ) -> Ended {
        let extra = usize::from(self.residuals) + usize::from(run.options.preconditioner.is_some());
        let mut vectors = workspace.vectors::<6>(4 + extra, x.len());
        let (mut pause, mut best, mut idle): (Pause, _, _) = (None, f64::INFINITY, 0);
        loop {
            let [r, scratch, ..] = &mut vectors;
            let squares = run.residual(matrix, x, scratch, true, |start, block| {
                r[start..][..block.len()].copy_from_slice(block);
            });
            let unit = run.measured(squares);
            if !unit.is_finite() {
                return Err(Err(ErrorKind::NotFinite));
            }
            let asked = pause.is_none() && run.show(unit);
            if unit <= run.target() {
                return Err(Ok(Stop::Tolerance));
            }
            pause.map_or(Ok(()), Err)?;
            run.go_on(asked)?;
            if unit < best / 2.0 {
                (best, idle) = (unit, 0);
            } else {
                idle += 1;
            }
            if unit == 0.0 || idle == MAX_IDLE_STARTS {
                return Err(run
                    .options
                    .tolerance
                    .map_or(Ok(Stop::RoundingLevel), |_| Err(ErrorKind::Rounding)));
            }

            r.iter_mut().for_each(|r| *r /= unit);
            let mut stretch = Stretch { run, matrix, x, unit };
            let steps = if self.residuals { Stretch::residuals } else { Stretch::gradients };
            pause = steps(&mut stretch, &mut vectors).err().flatten();
        }
    }
}

impl<M: Operator> Solver<M> for Conjugate {
    fn solve<'a>(
        &self,
        mut matrix: M,
        right: &[f64],
        x: &mut [f64],
        options: impl Into<Options<'a>>,
    ) -> Result<Report, Error> {
        let (plan, fits) = (Plan::new(None), matrix.fits(x.len()));
        run::solve(plan, fits, right, x, options.into(), |run, x, workspace| {
            self.iterate(run, &mut matrix, x, workspace)
        })
    }
}
