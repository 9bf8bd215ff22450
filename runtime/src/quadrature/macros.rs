//! The macros' public faces. They pass `$crate` on, so that the dependency can be renamed.

/// Declares an integrator: `quadrature!(pub Name = request)`.
///
/// `Name` is a unit struct with `NODES`, `WEIGHTS` and `DEGREE`, and these functions:
///
/// | Rule | Functions |
/// |---|---|
/// | for the weight 1 | `integrate(a, b, f)`, `composite(a, b, panels, f)`, `tensor(a, b, f)` |
/// | with an embedded rule, too | `adaptive(a, b, options, f)`: see [`Pair::adaptive`](crate::quadrature::Pair::adaptive) |
/// | Romberg's, too | `table(a, b, f)` |
/// | for another weight | `integrate(f)` and `tensor(f)`, over the weight's own interval |
///
/// ```
/// use derivant::Tolerance;
///
/// derivant::quadrature!(pub Gauss7 = gauss_legendre(7));
/// assert!((Gauss7::integrate(0.0, 1.0, f64::exp) - 1_f64.exp_m1()).abs() < 1e-15);
/// assert!((Gauss7::tensor([0.0; 2], [1.0, 2.0], |[x, y]| x * y) - 1.0).abs() < 1e-15);
///
/// derivant::quadrature!(Hermite = gauss_hermite(20));
/// let mean = Hermite::integrate(f64::cos) / std::f64::consts::PI.sqrt();
/// assert!((mean - (-0.25_f64).exp()).abs() < 1e-15);
///
/// derivant::quadrature!(Kronrod = gauss_kronrod(10));
/// let f = |x: f64| (-x).exp() / x.sqrt();
/// let gamma = Kronrod::adaptive(0.0, f64::INFINITY, Tolerance::relative(1e-10), f)?;
/// assert!((gamma.value - std::f64::consts::PI.sqrt()).abs() <= gamma.error);
/// # Ok::<(), derivant::quadrature::Error>(())
/// ```
#[macro_export]
macro_rules! quadrature {
    ($($input:tt)*) => { $crate::__macros::declare! { quadrature $crate; $($input)* } };
}

/// Declares an evaluator of series in orthogonal polynomials: `series!(pub Name = request)`.
///
/// `Name` is a unit struct with `evaluate(&coefficients, x)`, `evaluate_with_derivative` and
/// `basis(x)`. The classical polynomials have their usual scale and others are monic, unless the
/// request has a `normalization`.
///
/// ```
/// derivant::series!(pub Chebyshev = chebyshev_t(3));
/// // 1 + 2 T₂, where T₂ = 2x² - 1.
/// assert_eq!(Chebyshev::evaluate(&[1.0, 0.0, 2.0], 3.0), 35.0);
/// assert_eq!(Chebyshev::basis(0.5), [1.0, 0.5, -0.5, -1.0]);
/// ```
///
/// More coefficients than there are polynomials is a compile error.
///
/// ```compile_fail
/// derivant::series!(Legendre = legendre(1));
/// Legendre::evaluate(&[1.0, 2.0, 3.0], 0.5);
/// ```
#[macro_export]
macro_rules! series {
    ($($input:tt)*) => { $crate::__macros::declare! { series $crate; $($input)* } };
}
