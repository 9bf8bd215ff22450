//! One equation: known roots, orders of convergence, and each way to fail.

use crate::kind;
use derivant::roots::{Error, ErrorKind, Options, Root};
use derivant::{Tolerance, constant, roots};
use derivant_generated::roots::{Kepler, LambertW};
use std::f64::consts::{FRAC_PI_2, LN_2, PI, SQRT_2};

roots!(Square = newton(x ^ 2 - a));
roots!(SquareHalley = halley(x ^ 2 - a));
roots!(Tangent = newton(tan(x)));

const TIGHT: Tolerance = Tolerance::relative(1e-14);

fn best() -> Options {
    Options::default()
}

/// `truth` is the nearest `f64` to the root, so it may be half a unit further off than the root is.
#[track_caller]
fn assert_root(outcome: Result<Root<f64>, Error<f64>>, truth: f64) {
    let root = outcome.unwrap();
    assert!((root.x - truth).abs() <= root.error + truth.abs() * f64::EPSILON / 2.0, "{root:?}");
    assert!(root.error <= 1e-14 * truth.abs(), "{root:?}");
}

#[test]
fn known_roots_are_found_by_both_methods_from_both_starts() {
    macro_rules! check {
        ($bracket:expr, $truth:expr, $($f:tt)*) => {{
            roots!(Newton = newton($($f)*));
            roots!(Halley = halley($($f)*));
            for options in [best(), TIGHT.into()] {
                assert_root(Newton::in_bracket($bracket, options), $truth);
                assert_root(Halley::in_bracket($bracket, options), $truth);
                assert_root(Newton::from_guess(1.1 * $truth, options), $truth);
                assert_root(Halley::from_guess(0.9 * $truth, options), $truth);
            }
        }};
    }
    check!(2.0..=3.0, 2.094_551_481_542_326_5, x ^ 3 - 2 * x - 5);
    check!(0.0..=1.0, 0.739_085_133_215_160_7, cos(t) - t);
    check!(3.0..=4.0, PI, sin(x));
    check!(-700.0..=700.0, LN_2, exp(x) - 2);
    check!(1e-300..=1e300, constant!(exp(1)), ln(x) - 1);
    check!(1.0..=3.0, 2.0, x ^ x - 4);
    check!(-100.0..=1.0, -8.0, x ^ (1 / 3) + 2);
    check!(-50.0..=1.0, -32.0, x ^ (3 / 5) + 8);
    check!(0.0..=1.0, 0.5, asin(x) - pi / 6);
    check!(0.0..=9.0, 0.25, sqrt(x) - 1 / 2);
    check!(0.0..=9.0, 2.5, abs(x - 1) - 3 / 2);
    check!(-1e9..=1e9, constant!(ln(3) / 2), tanh(x) - 1 / 2);
}

#[test]
fn derivatives_agree_with_differences() {
    macro_rules! check {
        ($($f:literal),*) => {$({
            roots!(F = $f);
            let (x, h) = (0.37, 1e-5);
            let [below, at, above] = [x - h, x, x + h].map(F::derivatives);
            assert_eq!(at[0], F::at(x));
            for k in 0..2 {
                let difference = (above[k] - below[k]) / (2.0 * h);
                assert!((difference / at[k + 1] - 1.0).abs() < 1e-7, "{}: {at:?}", $f);
            }
        })*};
    }
    check!(
        "halley(x^2*sin(3*x)/(1 + x^2) - cos(x)^3)",
        "halley(tan(x)*atan(2*x) + asin(x)*acos(x/2))",
        "halley(sinh(x)^2/cosh(3*x) - tanh(x^2))",
        "halley(ln(1 + exp(-x))/sqrt(x) + 2^x + x^x + x^pi)",
        "halley(abs(x - 1)^3 - (x - 2)^(2/3) + (x - 3)^(-1/5))"
    );
}

#[test]
fn the_orders_are_two_and_three() {
    let order = |step: fn([f64; 1], f64) -> f64| {
        let error = |h: f64| step([2.0], SQRT_2 + h) - SQRT_2;
        (error(2e-3) / error(1e-3)).log2()
    };
    assert!((order(Square::step) - 2.0).abs() < 0.01);
    assert!((order(SquareHalley::step) - 3.0).abs() < 0.01);
    assert!(Square::in_bracket([2.0], 1.0..=2.0, TIGHT).unwrap().iterations <= 5);
}

#[test]
fn square_roots_are_right_at_every_scale() {
    for exponent in -280..=280 {
        let a = 1.7 * 10_f64.powi(exponent);
        assert_root(Square::in_bracket([a], 0.0..=1e150, TIGHT), a.sqrt());
        assert_root(SquareHalley::from_guess([a], 1.0, best()), a.sqrt());
    }
}

#[test]
fn generated_solvers_invert_their_functions() {
    for k in 1..100 {
        let (x, e) = (f64::from(k) / 32.0, f64::from(k) / 100.0);
        let anomaly = Kepler::in_bracket([e, x - e * x.sin()], 0.0..=PI, best()).unwrap();
        let w = LambertW::from_guess([x * x.exp()], 1.0, best()).unwrap();
        assert!((anomaly.x / x - 1.0).abs() < 1e-14 && (w.x / x - 1.0).abs() < 1e-14, "{k}");
    }
}

#[test]
fn a_bracket_saves_what_newton_alone_loses() {
    roots!(Arctangent = newton(atan(x - 1)));
    roots!(Cycle = newton(x ^ 3 - 2 * x + 2));
    assert!(Arctangent::step(Arctangent::step(5.0)) > 100.0);
    assert_root(Arctangent::from_guess(5.0, TIGHT), 1.0);
    assert_root(Arctangent::in_bracket(f64::MIN..=f64::MAX, TIGHT), 1.0);
    assert_eq!(kind(Cycle::from_guess(0.0, TIGHT)), ErrorKind::NoConvergence);
    assert_root(Cycle::in_bracket(3.0..=-3.0, TIGHT), -1.769_292_354_238_631_4);
}

#[test]
fn roots_at_zero_and_at_an_end_are_found() {
    assert_eq!(Tangent::in_bracket(-1.0..=0.5, TIGHT).unwrap().x, 0.0);
    assert_eq!(Square::from_guess([0.0], 1.0, TIGHT).unwrap().x, 0.0);
    assert_root(Square::in_bracket([4.0], 2.0..=3.0, TIGHT), 2.0);
    assert_root(Square::in_bracket([4.0], 2.0..=2.0, TIGHT), 2.0);
}

#[test]
fn an_underflow_does_not_lead_out_of_the_bracket() {
    roots!(Power = newton(x ^ 201));
    assert!(Power::in_bracket(1e-8..=2.0, TIGHT).is_err());
    assert_eq!(Power::in_bracket(-1.0..=2.0, TIGHT).unwrap().x, 0.0);
}

#[test]
fn an_infinite_parameter_gives_no_root() {
    roots!(Line = newton(a * x + sin(x)));
    let outcome = Line::in_bracket([f64::INFINITY], -1.0..=2.0, Tolerance::absolute(1e-3));
    assert_eq!(kind(outcome), ErrorKind::NotFinite);
}

#[test]
fn poles_and_jumps_are_not_roots() {
    roots!(Reciprocal = halley(1 / x));
    roots!(Jump = newton((x - 1 / 3) / abs(x - 1 / 3) + x / 10));
    for options in [best(), TIGHT.into(), Tolerance::absolute(0.5).into()] {
        let error = Tangent::in_bracket(1.0..=2.0, options).unwrap_err();
        assert_eq!(error.kind, ErrorKind::Discontinuity);
        assert!((error.x - FRAC_PI_2).abs() < 1e-15);
        assert_eq!(kind(Reciprocal::in_bracket(-1.0..=1.0, options)), ErrorKind::Discontinuity);
        assert_eq!(kind(Reciprocal::in_bracket(-1.0..=2.0, options)), ErrorKind::Discontinuity);
        assert!(Jump::in_bracket(0.0..=1.0, options).is_err());
    }
}

#[test]
fn a_small_value_is_not_a_root() {
    roots!(Decay = newton(exp(-x ^ 2)));
    roots!(NearMiss = halley(x ^ 2 - 2 * x + 1 + 1e-20));
    for options in [best(), Tolerance::absolute(1e-3).into()] {
        for guess in [0.5, 27.0, 40.0] {
            assert!(Decay::from_guess(guess, options).is_err());
            assert!(NearMiss::from_guess(guess, options).is_err());
            assert!(Square::from_guess([-1e-300], guess, options).is_err());
        }
    }
}

#[test]
fn a_multiple_root_has_an_honest_bound_or_none() {
    roots!(Factored = newton((x - 1 / 3) ^ 3));
    roots!(Expanded = newton(x ^ 3 - x ^ 2 + x / 3 - 1 / 27));
    roots!(Double = newton((x ^ 2 - 2) ^ 2));
    roots!(ExactDouble = newton((x - 3) ^ 2));
    assert_root(Factored::in_bracket(0.0..=1.0, TIGHT), 1.0 / 3.0);
    let root = Expanded::in_bracket(0.0..=1.0, best()).unwrap();
    assert!((root.x - 1.0 / 3.0).abs() <= root.error && root.error < 1e-4, "{root:?}");
    assert_eq!(kind(Expanded::from_guess(1.0, TIGHT)), ErrorKind::Rounding);
    let error = Double::from_guess(1.0, TIGHT).unwrap_err();
    assert!(error.kind == ErrorKind::Unconfirmed && (error.x - SQRT_2).abs() < 1e-15);
    assert_root(ExactDouble::from_guess(1.0, TIGHT), 3.0);
}

#[test]
fn each_failure_has_its_kind() {
    use ErrorKind::*;
    assert_eq!(kind(Square::in_bracket([2.0], 2.0..=3.0, TIGHT)), NoSignChange);
    assert_eq!(kind(Square::from_guess([2.0], 0.0, TIGHT)), ZeroDerivative);
    assert_eq!(kind(SquareHalley::from_guess([2.0], 0.0, TIGHT)), ZeroDerivative);
    assert_eq!(kind(Square::from_guess([-1.0], 0.3, TIGHT)), NoConvergence);
    assert_eq!(kind(Square::from_guess([2.0], 1.0, Tolerance::relative(1e-20))), Rounding);
    for bad in [f64::NAN, f64::INFINITY] {
        assert_eq!(kind(Square::from_guess([bad], 1.0, TIGHT)), NotFinite);
        assert_eq!(kind(Square::from_guess([2.0], bad, TIGHT)), InvalidGuess);
        assert_eq!(kind(Square::in_bracket([2.0], 0.0..=bad, TIGHT)), InvalidInterval);
        assert_eq!(
            kind(Square::from_guess([2.0], 1.0, Tolerance::absolute(bad))),
            InvalidTolerance
        );
    }
    let error = Square::from_guess([4.0], 4.0, best().max_iterations(1)).unwrap_err();
    assert_eq!(error.to_string(), "the iteration does not converge (iteration 1, at 2.5)");
}

#[test]
fn a_fixed_point_is_confirmed_however_slowly_it_attracts() {
    roots!(Cosine = fixed_point(cos(x)));
    roots!(Linear = fixed_point(rate * (x - 1) + 1));
    roots!(Logistic = fixed_point(3.2 * x * (1 - x)));
    assert_root(Cosine::from_guess(0.0, TIGHT), 0.739_085_133_215_160_7);
    // Here a step is a thousandth of the error.
    let patient = Options::new(Tolerance::absolute(1e-6)).max_iterations(100_000);
    let root = Linear::from_guess([0.999], 0.0, patient).unwrap();
    assert!((root.x - 1.0).abs() <= root.error && root.error <= 1e-6);
    assert_eq!(kind(Linear::from_guess([10.0], 0.0, TIGHT)), ErrorKind::NotFinite);
    assert_eq!(kind(Logistic::from_guess(0.3, TIGHT)), ErrorKind::NoConvergence);
}
