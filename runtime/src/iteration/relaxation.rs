//! The methods that divide by the diagonal: Jacobi, Gauss-Seidel and SOR.

use super::outcome::require;
use super::run::{self, Ended, Plan, Run};
use super::{Error, ErrorKind, Options, Report, Solver, Sweep, Workspace};

/// Adds ω (d - Ax)ᵢ/Aᵢᵢ to each xᵢ: to one after another, or to all at once.
#[derive(Clone, Copy, Debug)]
pub struct Relaxation {
    omega: f64,
    successive: bool,
    rate: Option<f64>,
}

/// Jacobi's iteration.
pub const fn jacobi() -> Relaxation {
    Relaxation { omega: 1.0, successive: false, rate: None }
}

/// The Gauss-Seidel iteration.
pub const fn gauss_seidel() -> Relaxation {
    Relaxation { successive: true, ..jacobi() }
}

/// SOR with Young's factor, the best for a consistently ordered matrix A whose Jacobi matrix
/// I - A/diag(A) has its eigenvalues in [-rho, rho].
///
/// # Errors
///
/// Unless 0 ≤ rho < 1.
pub fn sor(rho: f64) -> Result<Relaxation, Error> {
    require((0.0..1.0).contains(&rho))?;
    let omega = 2.0 / (1.0 + libm::sqrt((1.0 - rho) * (1.0 + rho)));
    Ok(gauss_seidel().with_factor(omega).with_rate(omega - 1.0))
}

impl Relaxation {
    /// The same with the factor ω, which must be in (0, 2): damped Jacobi, or SOR.
    #[must_use]
    pub const fn with_factor(self, omega: f64) -> Self {
        Self { omega, rate: None, ..self }
    }

    /// Tells the stopping rule the factor by which a step shrinks the error.
    #[must_use]
    pub const fn with_rate(self, rate: f64) -> Self {
        Self { rate: Some(rate), ..self }
    }

    fn iterate(
        self,
        run: &mut Run,
        matrix: &mut impl Sweep,
        x: &mut [f64],
        workspace: &mut Workspace,
    ) -> Ended {
        if run.options.preconditioner.is_some() {
            return Err(Err(ErrorKind::Preconditioned));
        }
        let [factors, scratch, other] =
            workspace.vectors(3 - usize::from(self.successive), x.len());
        matrix.diagonal(factors);
        if run.sum([factors.contains(&0.0).into()]) != [0.0] {
            return Err(Err(ErrorKind::ZeroDiagonal));
        }
        factors.iter_mut().for_each(|entry| *entry = self.omega / *entry);

        if !self.successive {
            return run.trade(x, other, |run, due, current, next| {
                run.residual(matrix, current, scratch, due, |start, block| {
                    let rows =
                        next[start..].iter_mut().zip(&current[start..]).zip(&factors[start..]);
                    rows.zip(&*block).for_each(|(((next, x), factor), r)| *next = x + factor * r);
                })
            });
        }
        loop {
            if run.is_due() {
                let squares = run.residual(matrix, x, scratch, true, |_, _| {});
                run.check(squares)?;
            }
            matrix.sweep(factors, run.right, x, scratch);
            run.report.steps += 1;
            run.report.products += 1;
        }
    }
}

impl<M: Sweep> Solver<M> for Relaxation {
    fn solve<'a>(
        &self,
        mut matrix: M,
        right: &[f64],
        x: &mut [f64],
        options: impl Into<Options<'a>>,
    ) -> Result<Report, Error> {
        require(0.0 < self.omega && self.omega < 2.0)?;
        let (plan, fits) = (Plan::new(self.rate), matrix.fits(x.len()));
        run::solve(plan, fits, right, x, options.into(), |run, x, workspace| {
            self.iterate(run, &mut matrix, x, workspace)
        })
    }
}
