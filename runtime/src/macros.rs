//! The macros that give numbers and verdicts.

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
/// It also takes a table, as `runge_kutta(...)` or `multistep(...)`, or `file("path", order = 5)`
/// for the tables or the claims in a file. The path starts at the crate's manifest.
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
