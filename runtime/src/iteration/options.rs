//! When an iteration stops, and what it may use on the way.

use super::{Operator, Report};
use crate::Tolerance;
use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow;

/// When to stop, and what to use on the way. A [`Tolerance`] converts to this.
///
/// The tolerance bounds the Euclidean norm of the residual, with no preconditioner applied. A
/// relative one is relative to the right side, or to the first residual if the right side is zero.
/// The methods on AᵀA bound the error instead: see [`Normal`](super::Normal).
///
/// ```
/// use core::ops::ControlFlow;
/// use derivant::Tolerance;
/// use derivant::iteration::{Options, Report, Solver, Workspace, conjugate_gradients};
///
/// let a = |x: &[f64], y: &mut [f64]| y.copy_from_slice(&[4.0 * x[0] + x[1], x[0] + 2.0 * x[1]]);
/// let (mut workspace, mut history) = (Workspace::new(), Vec::new());
/// let mut record = |report: Report| {
///     history.push(report.residual);
///     ControlFlow::Continue(())
/// };
/// let options = Options::new(Tolerance::relative(1e-12))
///     .diagonal_preconditioner(&[0.25, 0.5])
///     .monitor(&mut record)
///     .workspace(&mut workspace);
/// conjugate_gradients().solve(a, &[3.0, 4.0], &mut [0.0; 2], options)?;
/// assert_eq!((history.len(), history[0]), (3, 5.0));
/// # Ok::<(), derivant::iteration::Error>(())
/// ```
#[must_use]
pub struct Options<'a> {
    pub(super) tolerance: Option<Tolerance>,
    pub(super) max_steps: Option<usize>,
    pub(super) check_every: Option<usize>,
    pub(super) preconditioner: Option<Preconditioner<'a>>,
    pub(super) sum: Option<&'a mut Sum<'a>>,
    pub(super) first_row: usize,
    pub(super) monitor: Option<&'a mut Monitor<'a>>,
    pub(super) workspace: Option<&'a mut Workspace>,
}

type Sum<'a> = dyn FnMut(&mut [f64]) + 'a;
type Monitor<'a> = dyn FnMut(Report) -> ControlFlow<()> + 'a;

pub(super) enum Preconditioner<'a> {
    Diagonal(&'a [f64]),
    General(&'a mut dyn Operator),
}

impl<'a> Options<'a> {
    /// Stops once the residual meets `tolerance`.
    pub const fn new(tolerance: Tolerance) -> Self {
        Self { tolerance: Some(tolerance), max_steps: None, ..Self::steps(0) }
    }

    /// Takes `steps` steps, whatever the residual. A method that divides by the residual stops
    /// sooner if none is left.
    pub const fn steps(steps: usize) -> Self {
        Self {
            tolerance: None,
            max_steps: Some(steps),
            check_every: None,
            preconditioner: None,
            sum: None,
            first_row: 0,
            monitor: None,
            workspace: None,
        }
    }

    /// Gives up after `steps` steps.
    ///
    /// The default is 1,000 more than ten times the steps that the method's rate needs for sixteen
    /// digits, or with no known rate 10,000 more than a hundred for each unknown. It is at most a
    /// hundred million.
    pub const fn max_steps(self, steps: usize) -> Self {
        Self { max_steps: Some(steps), ..self }
    }

    /// Takes the residual's norm every `steps` steps, rounded up to whole cycles.
    ///
    /// By default the norm is taken half way to where the rate says that the tolerance will be
    /// met, so a few dozen times in a run of any length; with a monitor, at every step. Methods
    /// that need inner products in each step take it in each step.
    pub const fn check_every(self, steps: usize) -> Self {
        Self { check_every: Some(steps), ..self }
    }

    /// Multiplies each residual by `inverse`, an approximate inverse M⁻¹ of the matrix.
    ///
    /// The method's bounds are then those of M⁻¹A, or of I - M⁻¹(I - B). The conjugate methods
    /// need M symmetric and positive definite. [`Relaxation`](super::Relaxation) and
    /// [`Normal`](super::Normal) take no preconditioner.
    pub fn preconditioner(self, inverse: &'a mut impl Operator) -> Self {
        Self { preconditioner: Some(Preconditioner::General(inverse)), ..self }
    }

    /// A diagonal [`preconditioner`](Self::preconditioner), given by the diagonal of M⁻¹. It is
    /// applied in the same pass as the product.
    pub const fn diagonal_preconditioner(self, inverse: &'a [f64]) -> Self {
        Self { preconditioner: Some(Preconditioner::Diagonal(inverse)), ..self }
    }

    /// For vectors that are spread over many machines, each of which calls the solver with its
    /// own rows. `sum` must replace each number with its sum over all of them, as `MPI_Allreduce`
    /// does. Every decision rests on such sums, so all the machines stop at the same step.
    /// `first_row` is the index in the whole system of this machine's first row.
    pub fn sum(self, first_row: usize, sum: &'a mut impl FnMut(&mut [f64])) -> Self {
        Self { sum: Some(sum), first_row, ..self }
    }

    /// Shows `monitor` each residual that is measured. It can end the run, with
    /// [`Stop::Requested`](super::Stop::Requested).
    pub fn monitor(self, monitor: &'a mut impl FnMut(Report) -> ControlFlow<()>) -> Self {
        Self { monitor: Some(monitor), ..self }
    }

    /// Keeps the scratch vectors in `workspace`, so that a later solve allocates nothing.
    pub const fn workspace(self, workspace: &'a mut Workspace) -> Self {
        Self { workspace: Some(workspace), ..self }
    }
}

impl From<Tolerance> for Options<'_> {
    fn from(tolerance: Tolerance) -> Self {
        Self::new(tolerance)
    }
}

impl fmt::Debug for Options<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("tolerance", &self.tolerance)
            .field("max_steps", &self.max_steps)
            .field("check_every", &self.check_every)
            .finish_non_exhaustive()
    }
}

impl Preconditioner<'_> {
    pub fn fits(&self, size: usize) -> bool {
        match self {
            Self::Diagonal(inverse) => inverse.len() == size,
            Self::General(inverse) => inverse.fits(size),
        }
    }

    pub fn apply(&mut self, r: &[f64], z: &mut [f64]) {
        match self {
            Self::Diagonal(inverse) => {
                z.iter_mut().zip(r).zip(*inverse).for_each(|((z, r), m)| *z = r * m);
            }
            Self::General(inverse) => inverse.apply(r, z),
        }
    }
}

/// Scratch vectors that can be kept from one solve to the next, by any method.
#[derive(Clone, Debug, Default)]
pub struct Workspace(Vec<f64>);

impl Workspace {
    /// An empty workspace. It grows on first use, to between two and six times the size of `x`.
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// `count` vectors of `size`, with whatever they held, and then empty ones.
    pub(super) fn vectors<const N: usize>(&mut self, count: usize, size: usize) -> [&mut [f64]; N] {
        if self.0.len() < count * size {
            // Pages of zeros cost nothing until they are used, and a fused product uses one.
            self.0 = alloc::vec![0.0; count * size];
        }
        let mut vectors = self.0[..count * size].chunks_mut(size.max(1));
        core::array::from_fn(|_| vectors.next().unwrap_or_default())
    }
}
