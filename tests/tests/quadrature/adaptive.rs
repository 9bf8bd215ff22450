//! Adaptive integration of singular, peaked and oscillating integrands with known values.

use derivant::quadrature::{Error, ErrorKind, Options, Pair};
use derivant::{Tolerance, quadrature};
use std::f64::consts::PI;

quadrature!(Kronrod15 = gauss_kronrod(7));
quadrature!(Kronrod21 = gauss_kronrod(10));
quadrature!(Kronrod7 = gauss_kronrod(3, interval = [0, 1]));
quadrature!(Patterson = gauss_patterson(15));
quadrature!(Fejer = fejer(15, kind = 2));
quadrature!(Curtis = clenshaw_curtis(17));
quadrature!(Romberg = romberg(4));
quadrature!(Simpson = romberg(1));

type Integrand = fn(f64) -> f64;

const INFINITY: f64 = f64::INFINITY;
const OPEN: [Pair; 5] =
    [Kronrod15::PAIR, Kronrod21::PAIR, Kronrod7::PAIR, Patterson::PAIR, Fejer::PAIR];
const CLOSED: [Pair; 3] = [Curtis::PAIR, Romberg::PAIR, Simpson::PAIR];

struct Case {
    name: &'static str,
    f: Integrand,
    ends: (f64, f64),
    truth: f64,
}

/// In the order of `fixtures/qag.c`.
fn cases() -> Vec<Case> {
    let case = |name, f, ends, truth| Case { name, f, ends, truth };
    vec![
        case("exp(x)", f64::exp, (0.0, 1.0), 1_f64.exp_m1()),
        case("sqrt(x)", f64::sqrt, (0.0, 1.0), 2.0 / 3.0),
        case("ln(x)", f64::ln, (0.0, 1.0), -1.0),
        case("x^-0.5", |x| x.powf(-0.5), (0.0, 1.0), 2.0),
        case("x^-0.9", |x| x.powf(-0.9), (0.0, 1.0), 10.0),
        case("x^-0.95", |x| x.powf(-0.95), (0.0, 1.0), 20.0),
        case("abs(x-1/3)", |x| (x - 1.0 / 3.0).abs(), (0.0, 1.0), 5.0 / 18.0),
        case("step(x-0.3)", |x| f64::from(x > 0.3), (0.0, 1.0), 0.7),
        case(
            "lorentzian",
            |x| 1.0 / (1e-8 + (x - 0.3).powi(2)),
            (0.0, 1.0),
            1e4 * (7e3_f64.atan() + 3e3_f64.atan()),
        ),
        case("gaussian", |x| (-1e4 * (x - 0.4).powi(2)).exp(), (0.0, 1.0), PI.sqrt() / 100.0),
        case("cos(100x)", |x| (100.0 * x).cos(), (0.0, 1.0), 100_f64.sin() / 100.0),
        case(
            "x*sin(1000x)",
            |x| x * (1e3 * x).sin(),
            (0.0, 1.0),
            1e3_f64.sin() / 1e6 - 1e3_f64.cos() / 1e3,
        ),
    ]
}

fn relative(tolerance: f64) -> Options {
    Tolerance::relative(tolerance).into()
}

#[track_caller]
fn assert_meets(pair: &Pair, Case { name, f, ends, truth }: &Case, tolerance: f64) -> usize {
    let mut calls = 0;
    let counted = |x| {
        calls += 1;
        f(x)
    };
    let estimate = pair.adaptive(ends.0, ends.1, relative(tolerance), counted);
    let estimate = estimate.unwrap_or_else(|error| panic!("{name} at {tolerance}: {error}"));
    let error = (estimate.value - truth).abs();
    assert!(
        error <= tolerance * truth.abs(),
        "{name} at {tolerance}: {estimate:?} is off by {error}"
    );
    assert_eq!(calls, estimate.evaluations);
    calls
}

#[test]
fn every_pair_meets_the_tolerance() {
    for case in cases() {
        let is_finite = (case.f)(case.ends.0).is_finite();
        for pair in OPEN.iter().chain(CLOSED[..2].iter().filter(|_| is_finite)) {
            for tolerance in [1e-3, 1e-6, 1e-9] {
                assert_meets(pair, &case, tolerance);
            }
        }
    }
}

/// `cargo test --test quadrature qag -- --nocapture` prints the comparison.
#[test]
fn evaluations_are_close_to_those_of_gsl_s_qag() {
    let lines = include_str!("fixtures/qag.txt").lines().filter(|line| !line.starts_with('#'));
    let (mut ours, mut theirs) = (0, 0);
    for (case, line) in cases().iter().zip(lines) {
        let [name, count, _] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let (calls, count) =
            (assert_meets(&Kronrod21::PAIR, case, 1e-10), count.parse::<usize>().unwrap());
        let value = Kronrod21::adaptive(0.0, 1.0, relative(1e-10), case.f).unwrap().value;
        println!("{calls:6} {:8.1e}   qag: {line}", (value / case.truth - 1.0).abs());
        assert!(name == case.name && calls <= count + count / 4, "{line}: {calls}");
        (ours, theirs) = (ours + calls, theirs + count);
    }
    assert!(theirs > 0 && ours <= theirs + theirs / 20, "{ours} against {theirs}");
}

#[test]
fn intervals_may_be_infinite_reversed_or_empty() {
    let case = |name, f, ends, truth| Case { name, f, ends, truth };
    let cases = [
        case("gauss", |x| (-x * x).exp(), (-INFINITY, INFINITY), PI.sqrt()),
        case("cauchy", |x| 1.0 / (1.0 + x * x), (INFINITY, 0.0), -PI / 2.0),
        case("left", f64::exp, (-INFINITY, 2.0), 2_f64.exp()),
        case("far", |x| x.powi(-2), (1e9, INFINITY), 1e-9),
        case("damped", |x| (-x).exp() * x.cos(), (0.0, INFINITY), 0.5),
        case("empty", |_| f64::NAN, (INFINITY, INFINITY), 0.0),
    ];
    for pair in OPEN.iter().chain(&CLOSED) {
        cases.iter().for_each(|case| _ = assert_meets(pair, case, 1e-7));
    }
    let slow = case("slow", |x| 1.0 / (x.sqrt() * (1.0 + x)), (0.0, INFINITY), PI);
    assert_meets(&Kronrod15::PAIR, &slow, 1e-12);
}

#[test]
fn equally_spaced_nodes_are_not_fooled_by_a_wave() {
    let wave =
        Case { name: "wave", f: |x| (2.0 * PI * x).cos().powi(2), ends: (0.0, 4.0), truth: 2.0 };
    CLOSED.iter().for_each(|pair| _ = assert_meets(pair, &wave, 1e-6));
}

#[test]
fn each_way_to_fail_has_its_own_error() {
    let fail = |a, b, options, f: Integrand| -> Error {
        Kronrod15::adaptive(a, b, options, f).unwrap_err()
    };
    let usual = relative(1e-10);
    assert_eq!(fail(f64::NAN, 1.0, usual, f64::exp).kind, ErrorKind::InvalidInterval);
    assert_eq!(fail(0.0, 1.0, relative(-1.0), f64::exp).kind, ErrorKind::InvalidTolerance);

    let pole = fail(-1.0, 1.0, usual, f64::recip);
    assert_eq!((pole.kind, pole.at), (ErrorKind::NotFinite, Some(0.0)));
    assert_eq!(fail(0.0, 1e300, usual, |_| 1e300).kind, ErrorKind::NotFinite);

    let tight = fail(0.0, 1.0, relative(1e-18), f64::sqrt);
    assert_eq!(tight.kind, ErrorKind::Rounding);
    assert!((tight.estimate.value - 2.0 / 3.0).abs() < 1e-14);
    assert_eq!(fail(-1.0, 1.0, usual, f64::sin).kind, ErrorKind::Rounding);
    assert!(
        Kronrod15::adaptive(-1.0, 1.0, Tolerance::relative(1e-10).or_absolute(1e-12), f64::sin)
            .is_ok()
    );

    let near_one = fail(0.0, 1.0, usual, |x| (1.0 - x).powf(-0.5));
    assert!(near_one.kind == ErrorKind::Singular && near_one.at.unwrap() > 0.999_999);
    assert!((near_one.estimate.value - 2.0).abs() <= near_one.estimate.error);

    let short = fail(0.0, 1.0, usual.max_evaluations(100), |x| (1e4 * x).sin());
    assert!(short.kind == ErrorKind::TooManyEvaluations && short.estimate.evaluations <= 100);
}

#[test]
fn a_divergent_integral_is_never_an_answer() {
    let divergent: [(Integrand, f64, f64); 5] = [
        (f64::recip, 0.0, 1.0),
        (f64::recip, 1.0, INFINITY),
        (|x| x.powi(-2), 0.0, 1.0),
        (|x| (x - 0.3).abs().recip(), 0.0, 1.0),
        (f64::sin, 0.0, INFINITY),
    ];
    for (pair, tolerance) in OPEN.iter().flat_map(|pair| [(pair, 1e-2), (pair, 1e-8)]) {
        for (f, a, b) in divergent {
            let outcome = pair.adaptive(a, b, relative(tolerance).max_evaluations(50_000), f);
            assert!(outcome.is_err(), "{outcome:?} from {a} to {b} at {tolerance}");
        }
    }
}

/// Halving soon puts a jump between a cut and the nearest node, where neither rule sees it.
#[test]
fn jumps_and_kinks_are_found_wherever_they_are() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut misses = [0; 3];
    for _ in 0..300 {
        let c = 0.05 + 0.9 * rng.f64();
        let cases: [(&dyn Fn(f64) -> f64, f64); 3] = [
            (&|x| if x > c { x.exp() } else { 0.0 }, 1_f64.exp() - c.exp()),
            (&|x| (x - c).abs(), (c * c + (1.0 - c).powi(2)) / 2.0),
            (&|x| (x - c).abs().sqrt(), (c.powf(1.5) + (1.0 - c).powf(1.5)) / 1.5),
        ];
        for ((f, truth), misses) in cases.into_iter().zip(&mut misses) {
            let estimate = Kronrod21::adaptive(0.0, 1.0, relative(1e-9), f).unwrap();
            *misses += usize::from((estimate.value / truth - 1.0).abs() > 1e-9);
        }
    }
    assert_eq!(misses, [0; 3]);
}

#[test]
fn a_huge_piece_leaves_no_trace_in_the_totals() {
    for pair in [Kronrod15::PAIR, Kronrod21::PAIR] {
        for width in (10..140).step_by(3).map(|digits| 0.1_f64.powi(digits)) {
            let peak = |x: f64| width / (x * x + width * width);
            let found = pair.adaptive(-1.0, 1.0, Tolerance::relative(1e-10), peak).unwrap();
            assert!((found.value - PI).abs() < 1e-8, "{width}: {found:?}");
        }
    }
}
