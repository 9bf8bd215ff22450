//! The macros' public faces. They pass `$crate` on, so that the dependency can be renamed.

/// Declares an interpolant, a fit or a filter on fixed nodes: `interpolation!(pub Name = request)`.
///
/// `Name` is a unit struct with the method's constants and these functions. None allocates.
///
/// | Request | Functions |
/// |---|---|
/// | `lagrange`, `chebyshev_nodes` | `at(values, x)`, `basis(x)` |
/// | `newton_interpolation`, `hermite_interpolation` | `fit(values)`, a [`Polynomial`](crate::interpolation::Polynomial); `differences(values)` |
/// | `least_squares` | `fit(values)`, a [`Polynomial`](crate::interpolation::Polynomial) |
/// | `cubic_spline` | `fit(values)`, or `fit(values, slopes)` if clamped: a [`CubicSpline`](crate::interpolation::CubicSpline) |
/// | `b_spline` | `at(coefficients, x)`, `derivative(coefficients, order, x)`; on given knots, `basis(x)` |
/// | `savitzky_golay` | `at(window, h)`; for an odd window, `apply(u, h, out)` |
///
/// ```
/// derivant::interpolation!(pub Parabola = lagrange([0, 1, 2]));
///
/// assert!((Parabola::at(&[0.0, 1.0, 4.0], 1.5) - 2.25).abs() < 1e-15);
/// ```
#[macro_export]
macro_rules! interpolation {
    ($($input:tt)*) => { $crate::__macros::declare! { interpolation $crate; $($input)* } };
}

/// Declares a Chebyshev series for a formula, with a proved bound on its absolute error:
/// `approximation!(pub Name = chebyshev_approximation(f, interval, tolerance))`.
///
/// `Name` is a unit struct with `INTERVAL`, `COEFFICIENTS`, `DEGREE`, `BOUND` and `at(x)`. For every
/// `f64` in the interval, `at(x)` is within `BOUND` of the formula's true value, all rounding
/// included. Outside it, `at(x)` is NaN. The formula must be analytic on the interval, though a
/// quotient such as `sin(x)/x` takes its limit at 0. If no bound within the tolerance can be proved,
/// the build fails.
///
/// ```
/// derivant::approximation!(pub Exp = chebyshev_approximation(exp(x), [0, 1], 1e-12));
///
/// assert!(Exp::BOUND <= 1e-12);
/// assert!((Exp::at(0.3) - 0.3_f64.exp()).abs() <= 1e-12);
/// assert!(Exp::at(1.5).is_nan());
/// ```
#[macro_export]
macro_rules! approximation {
    ($($input:tt)*) => { $crate::__macros::declare! { approximation $crate; $($input)* } };
}
