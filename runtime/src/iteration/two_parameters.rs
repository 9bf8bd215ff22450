//! Šisler's overrelaxation with two parameters. With G(v) = Bv + b and ω = 1/α, a sweep is
//! x' = x + ω (G(y) - x), and then y' = y + ω ((β + 1) G(x) - β G(x') - y).

use super::outcome::require;
use super::run::{self, Ended, Plan, Run};
use super::{Error, Operator, Options, Report, Solver, Workspace};
use libm::sqrt;

/// Two-parameter overrelaxation for x = Bx + b. A step is a sweep, and takes two products.
#[derive(Clone, Copy, Debug)]
pub struct TwoParameterSor {
    alpha: f64,
    beta: f64,
    rate: f64,
    /// For Ax = d, the s in B = I - sA.
    scale: Option<f64>,
}

/// Two-parameter overrelaxation with the best pair, for eigenvalues of B² in [s_min, s_max]. On
/// a wide interval that is SOR's pair.
///
/// # Errors
///
/// Unless s_min ≤ s_max < 1, with 0 not strictly between them.
pub fn two_parameter_sor(s_min: f64, s_max: f64) -> Result<TwoParameterSor, Error> {
    require(s_min.is_finite() && s_min <= s_max && s_max < 1.0 && (s_min >= 0.0 || s_max <= 0.0))?;
    let (near, far) = if s_min >= 0.0 { (s_min, s_max) } else { (s_max, s_min) };
    let root = sqrt(1.0 - far);
    let edge = far / (1.0 + root);
    if near.abs() <= edge.abs() {
        return Ok(TwoParameterSor::new(f64::midpoint(1.0, root), -1.0, edge.abs() / (1.0 + root)));
    }
    // c is 1 - 1/α. The manual has the two cases.
    let (ratio, rest) = (near / far, (1.0 - far) / (1.0 - near));
    let (c, rate) = if sqrt((1.0 - ratio) * (1.0 + ratio)) <= ratio * rest {
        let c = -far / (1.0 - far + sqrt(1.0 - 2.0 * near / (1.0 + ratio)));
        (c, c.abs() * sqrt((1.0 - ratio) / (1.0 + ratio)))
    } else {
        (-near * ratio * rest / (1.0 - near), (near * (1.0 - ratio) / (1.0 - near)).abs())
    };
    let alpha = 1.0 / (1.0 - c);
    Ok(TwoParameterSor::new(alpha, (c - rate) / near * (c + rate) * alpha * alpha - 1.0, rate))
}

impl TwoParameterSor {
    /// The method with these parameters. `rate` is the radius of a sweep; only the stopping rule
    /// uses it.
    pub const fn new(alpha: f64, beta: f64, rate: f64) -> Self {
        Self { alpha, beta, rate, scale: None }
    }

    /// Takes the matrix as the A of Ax = d, so that B is I - `scale`·A.
    #[must_use]
    pub const fn for_system(self, scale: f64) -> Self {
        Self { scale: Some(scale), ..self }
    }

    /// The factor by which a sweep shrinks the error in the long run.
    pub const fn rate(&self) -> f64 {
        self.rate
    }

    fn iterate(
        self,
        run: &mut Run,
        matrix: &mut dyn Operator,
        x: &mut [f64],
        workspace: &mut Workspace,
    ) -> Ended {
        let (omega, beta, scale) = (1.0 / self.alpha, self.beta, self.scale.unwrap_or(1.0));
        let [y, image, first, second] = workspace.vectors(2 + run.scratch_count(), x.len());
        let mut scratch = [first, second];
        y.copy_from_slice(x);
        let squares = run.correction(matrix, x, &mut scratch, true, |start, block| {
            let rows = image[start..].iter_mut().zip(&x[start..]).zip(&*block);
            rows.for_each(|((image, x), r)| *image = x + scale * r);
        });
        run.check(squares)?;
        loop {
            run.correction(matrix, y, &mut scratch, false, |start, block| {
                let rows = x[start..].iter_mut().zip(&y[start..]).zip(&*block);
                rows.for_each(|((x, y), r)| *x += omega * (y - *x + scale * r));
            });
            run.report.steps += 1;
            let due = run.is_due();
            let squares = run.correction(matrix, x, &mut scratch, due, |start, block| {
                let rows = y[start..].iter_mut().zip(&mut image[start..]).zip(&x[start..]);
                for (((y, image), x), r) in rows.zip(&*block) {
                    let next = x + scale * r;
                    *y += omega * (*image - *y + beta * (*image - next));
                    *image = next;
                }
            });
            if due {
                run.check(squares)?;
            }
        }
    }
}

impl<M: Operator> Solver<M> for TwoParameterSor {
    fn solve<'a>(
        &self,
        mut matrix: M,
        right: &[f64],
        x: &mut [f64],
        options: impl Into<Options<'a>>,
    ) -> Result<Report, Error> {
        require(self.alpha.is_normal() && self.beta.is_finite())?;
        let plan = Plan { fixed_point: self.scale.is_none(), ..Plan::new(Some(self.rate)) };
        run::solve(plan, matrix.fits(x.len()), right, x, options.into(), |run, x, workspace| {
            self.iterate(run, &mut matrix, x, workspace)
        })
    }
}
