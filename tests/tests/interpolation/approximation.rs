//! That a proved bound is a bound, and what is refused for want of one.

use super::{assert_refused, numbers};
use derivant::approximation;

/// Checks a bound against mpmath's values, and gives the share of it that the worst error takes.
fn share(name: &str, at: fn(f64) -> f64, bound: f64, tolerance: f64) -> f64 {
    let truth = numbers(include_str!("fixtures/functions.txt"), name);
    let errors = truth.chunks(3).map(|row| ((at(row[0]) - row[1]) - row[2]).abs());
    let worst = errors.max_by(f64::total_cmp).unwrap();
    assert!(worst <= bound && bound <= tolerance, "{name}: {worst:e}, {bound:e}, {tolerance:e}");
    worst / bound
}

macro_rules! share_of_bound {
    ($name:ident, $interval:tt, $tolerance:literal, $($f:tt)*) => {{
        approximation!($name = chebyshev_approximation($($f)*, $interval, $tolerance));
        share(stringify!($name), $name::at, $name::BOUND, $tolerance)
    }};
}

#[test]
fn the_bound_holds_and_is_close_where_truncation_dominates() {
    let shares = [
        share_of_bound!(Exp, [0, 1], 1e-6, exp(x)),
        share_of_bound!(Runge, [-1, 1], 1e-10, 1 / (1 + 25 * x ^ 2)),
        share_of_bound!(NearBranch, [0.01, 1], 1e-9, ln(x)),
        share_of_bound!(Waves, [-1, 2], 1e-8, sin(30 * t) * atan(t)),
        share_of_bound!(Cube, [-3, -1], 1e-9, abs(x) ^ (1 / 3) + tanh(x)),
    ];
    assert!(shares.iter().all(|&share| share > 0.25), "{shares:?}");
}

#[test]
fn the_bound_holds_where_rounding_dominates() {
    share_of_bound!(Exp, [0, 1], 1e-15, exp(x));
    share_of_bound!(Far, [1e9, 1e9 + 3], 2e-15, sin(x));
    share_of_bound!(Cancelling, [0.5, 2], 5e-16, (exp(x) - 1 - x) / x ^ 2);
}

#[test]
fn the_bound_holds_at_any_scale() {
    share_of_bound!(Wide, [1e200, 4e200], 1e86, sqrt(x));
    share_of_bound!(Narrow, [1e-200, 3e-200], 1e186, 1 / x);
    share_of_bound!(Small, [660, 661], 1e-300, exp(-x));
}

#[test]
fn a_quotient_that_is_undefined_only_at_zero_takes_its_limit() {
    share_of_bound!(Sinc, [-2, 2], 1e-14, ln(sin(x) / x));
    share_of_bound!(Versine, [0, 3], 1e-15, (1 - cos(x)) / x ^ 2);
    for pole in ["sin(x)/x^2", "(sin(x) + 1e-60)/x", "abs(x)/x", "x/sin(4*x)", "(x - x)/(x - x)"] {
        let request = format!("chebyshev_approximation({pole}, [-1, 1], 1e-3)");
        assert_refused(&[(&request, "could not be shown smooth")]);
    }
}

#[test]
fn a_spike_between_the_samples_is_not_missed() {
    assert_refused(&[
        ("chebyshev_approximation(exp(-1e6*(x - 0.3137)^2), [0, 1], 1e-3)", "varies too fast"),
        ("chebyshev_approximation(x + 1e-30/(x - 0.3137), [0, 1], 1e-3)", "smooth near x = 0.3"),
    ]);
}

#[test]
fn a_polynomial_keeps_its_degree_and_the_ends_are_inside() {
    approximation!(Cubic = chebyshev_approximation(4 * x ^ 3 - 3 * x, [-1, 1], 1e-13));
    approximation!(Constant = chebyshev_approximation(pi, [0.1, 1 / 3], 1e-15));
    assert_eq!(Cubic::COEFFICIENTS, [0.0, 0.0, 0.0, 1.0]);
    assert_eq!([0.1, 1.0 / 3.0].map(Constant::at), [std::f64::consts::PI; 2]);
    for x in [1_f64.next_up(), -1.5, f64::INFINITY, f64::NAN] {
        assert!(Cubic::at(x).is_nan(), "{x}");
    }
}

#[test]
fn what_cannot_be_proved_is_refused() {
    for (arguments, cause) in [
        ("abs(x), [-1, 1], 1e-6", "abs(x) could not be shown smooth near x = 0"),
        ("tan(x), [0, 2], 1e-6", "tan(x) could not be shown smooth near x = 1.6"),
        ("sqrt(x), [0, 1], 1e-6", "could not be shown smooth near x = 0"),
        ("ln(x), [-2, -1], 1e-6", "ln(x) is not real"),
        ("x + 1/0, [0, 1], 1e-6", "1/0 divides by zero"),
        ("exp(x), [0, 1], 1e-17", "out of reach"),
        ("exp(x), [0, 1], 0", "must be positive"),
        ("exp(x), [0, 1]", "`tolerance` has no value"),
        ("exp(x), [0, 800], 1", "too large for f64"),
        ("sin(x), [0, 1200], 1e-6", "past the limit of 500"),
        ("x, [1, 1], 1e-6", "must start below its end"),
        ("x, [0, 1e-400], 1e-6", "too narrow"),
        ("x, [0, 1e400], 1e-6", "too large for f64"),
        ("x*y, [0, 1], 1e-6", "both `x` and `y`"),
    ] {
        assert_refused(&[(&format!("chebyshev_approximation({arguments})"), cause)]);
    }
}
