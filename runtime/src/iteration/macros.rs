//! The macro's public face. It passes `$crate` on, so that the dependency can be renamed.

/// Declares a solver for a linear system: `iteration!(pub Name = request)`.
///
/// `Name` is a unit struct with the method's constants, an endless `coefficients()`, and
/// `solve(matrix, right_side, x, options)`. A request with `rho` solves x = Bx + g; one with `lo`
/// and `hi` solves Ax = d.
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
    ($($input:tt)*) => { $crate::__macros::iteration! { $crate; $($input)* } };
}
