//! The macro's public face. It passes `$crate` on, so that the dependency can be renamed.

/// Declares a solver for a linear system: `iteration!(pub Name = request)`.
///
/// `Name` is a unit struct with the method's constants, `solve(matrix, right_side, x, options)`, and
/// `solver()`, which gives the method as a [`Solver`](crate::iteration::Solver).
///
/// | Requests | Solve |
/// |---|---|
/// | `chebyshev`, `gap_chebyshev`, `stationary` and `gap_stationary` with `rho`; `two_parameter_sor` | x = Bx + g |
/// | the same four with `lo` and `hi`; `richardson`, `chebyshev_cycle`, `indefinite_cycle` | Ax = d |
/// | `jacobi_iteration`, `gauss_seidel`, `sor` | Ax = d, row by row |
///
/// ```
/// use derivant::Tolerance;
///
/// derivant::iteration!(pub Solver = chebyshev(lo = 1, hi = 3));
///
/// let a = |x: &[f64], y: &mut [f64]| {
///     y[0] = 2.0 * x[0] - x[1];
///     y[1] = 2.0 * x[1] - x[0];
/// };
/// let mut x = [0.0; 2];
/// let report = Solver::solve(a, &[0.0, 3.0], &mut x, Tolerance::relative(1e-12))?;
/// assert!((x[0] - 1.0).abs() < 1e-11 && report.steps < 25);
/// # Ok::<(), derivant::iteration::Error>(())
/// ```
#[macro_export]
macro_rules! iteration {
    ($($input:tt)*) => { $crate::__macros::declare! { iteration $crate; $($input)* } };
}
