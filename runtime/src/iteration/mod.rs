//! Iterations for linear systems, behind one interface: [`Solver`].
//!
//! `iteration!` declares a solver whose constants are derived while the program compiles. The
//! functions here make the same methods from bounds that are known only at run time, such as those
//! of [`estimate_spectrum`], and the methods that have no constants.
//!
//! ```
//! use derivant::Tolerance;
//! use derivant::iteration::{Csr, Options, Solver, chebyshev, estimate_spectrum};
//!
//! // [[2, -1], [-1, 2]] in compressed rows.
//! let a = Csr::new(&[0, 2, 4], &[0, 1, 0, 1], &[2.0, -1.0, -1.0, 2.0])?;
//! let (lo, hi) = estimate_spectrum(a, 2, Options::steps(20))?.bounds();
//! let mut x = [0.0; 2];
//! chebyshev(lo, hi)?.solve(a, &[0.0, 3.0], &mut x, Tolerance::relative(1e-12))?;
//! assert!((x[0] - 1.0).abs() < 1e-11);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cycle;
mod krylov;
mod lanczos;
#[cfg(feature = "macros")]
mod macros;
mod normal;
mod operator;
mod options;
mod outcome;
mod relaxation;
mod run;
mod semi;
mod sparse;
mod two_parameters;
mod update;
mod vector;

pub use cycle::{Cycle, chebyshev_cycle, indefinite_cycle, richardson};
pub use krylov::{Conjugate, conjugate_gradients, conjugate_residuals};
pub use lanczos::{Spectrum, estimate_spectrum};
pub use normal::{Normal, me_t, minimal_errors, normal_chebyshev};
pub(crate) use operator::in_blocks;
pub use operator::{ByRow, Operator, Sweep, Transpose, WithTranspose};
pub use options::{Options, Workspace};
pub use outcome::{Error, ErrorKind, Report, Stop};
pub use relaxation::{Relaxation, gauss_seidel, jacobi, sor};
pub use semi::{SemiIteration, chebyshev, gap_chebyshev, gap_stationary, stationary};
pub use sparse::Csr;
pub use two_parameters::{TwoParameterSor, two_parameter_sor};
pub(crate) use update::Update;

/// A method that solves systems whose matrix is an `M`.
///
/// Every method takes any [`Operator`], but that those on AᵀA need a [`Transpose`], and those that
/// work row by row a [`Sweep`].
pub trait Solver<M> {
    /// Iterates from `x`, and leaves the last iterate there, whatever the outcome.
    ///
    /// # Errors
    ///
    /// See [`ErrorKind`].
    fn solve<'a>(
        &self,
        matrix: M,
        right: &[f64],
        x: &mut [f64],
        options: impl Into<Options<'a>>,
    ) -> Result<Report, Error>;
}
