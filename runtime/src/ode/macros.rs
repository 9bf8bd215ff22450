//! The macro's public face. It passes `$crate` on, so that the dependency can be renamed.

/// Declares a solver for y' = f(t, y): `ode!(pub Name = request)`.
///
/// The request is any Runge-Kutta, multistep or Taylor method, or `file("path")` for a table in a
/// file. One that lacks its stated order, or is not zero-stable, is a compile error.
///
/// ```
/// use derivant::Tolerance;
///
/// derivant::ode!(pub Dopri = dormand_prince_5);
///
/// let spring = |_t: f64, &[x, v]: &[f64; 2], dy: &mut [f64; 2]| *dy = [v, -x];
/// let end = Dopri::solve(spring, 0.0..=10.0, [1.0, 0.0], Tolerance::relative(1e-9))?;
/// assert!((end.y[0] - 10_f64.cos()).abs() < 1e-7);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[macro_export]
macro_rules! ode {
    ($($input:tt)*) => { $crate::__macros::declare! { ode $crate; $($input)* } };
}
