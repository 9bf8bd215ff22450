//! The macros' public faces. They pass `$crate` on, so that the dependency can be renamed.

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

/// A row of a method as an `[f64; N]`, each entry the nearest `f64`.
///
/// ```
/// const BETA: [f64; 3] = derivant::table!(adams_bashforth(2).beta);
/// assert_eq!(BETA, [-0.5, 1.5, 0.0]);
/// ```
#[macro_export]
macro_rules! table {
    ($($input:tt)*) => { $crate::__macros::table! { $($input)* } };
}

/// The nearest `f64` to a formula, which may use properties of methods.
///
/// ```
/// const Q: f64 = derivant::constant!(gap_chebyshev(eps = 3/5, rho = 4/5).q_even);
/// assert_eq!(Q, 50.0 / 49.0);
/// assert_eq!(derivant::constant!(0.1 + 0.2), 0.3);
/// ```
#[macro_export]
macro_rules! constant {
    ($($input:tt)*) => { $crate::__macros::constant! { $($input)* } };
}

/// Checks claims, separated by `;`. One that is refuted or undecided is a compile error.
///
/// ```
/// derivant::verify!(assume 0 < r < 1; (1 - sqrt(1 - r^2)) / r == r / (1 + sqrt(1 - r^2)));
/// ```
///
/// ```compile_fail
/// derivant::verify!(sqrt(x^2) == x);
/// ```
#[macro_export]
macro_rules! verify {
    ($($input:tt)*) => { $crate::__macros::verify! { $($input)* } };
}
