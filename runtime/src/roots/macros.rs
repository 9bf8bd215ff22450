//! The macro's public face. It passes `$crate` on, so that the dependency can be renamed.

/// Declares a root finder for a formula: `roots!(pub Name = request)`.
///
/// | Request | Functions of `Name` |
/// |---|---|
/// | `newton(f)`, `halley(f)` | `in_bracket(a..=b, options)`, `from_guess(x, options)`, `at`, `derivatives`, `step` |
/// | `fixed_point(g)` | `from_guess(x, options)`, `step` |
/// | `newton_system(equations, unknowns)` | `from_guess([x, y], options)`, `at`, `jacobian` |
/// | `horner(p)` | `at`, `derivatives` |
/// | `bairstow(p)` | `roots(options)`, `at`, `derivatives` |
///
/// Symbols other than the unknowns are parameters. If there are any, each function first takes an
/// array of their values, in the order of `Name::PARAMETERS`.
///
/// ```
/// use derivant::Tolerance;
/// derivant::roots!(pub Kepler = halley(x - e*sin(x) - m, parameters = [e, m]));
///
/// let root = Kepler::in_bracket([0.5, 1.0], 0.0..=3.2, Tolerance::relative(1e-14))?;
/// assert!((root.x - 1.4987011335178484).abs() <= root.error);
/// # Ok::<(), derivant::roots::Error<f64>>(())
/// ```
#[macro_export]
macro_rules! roots {
    ($($input:tt)*) => { $crate::__macros::declare! { roots $crate; $($input)* } };
}
