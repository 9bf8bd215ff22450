//! Fixed rules beside `gauss-quad` and GSL, and adaptive integration beside GSL's `qag`.

use crate::harness::{compare, growth, timed};
use crate::peer::Peer;
use derivant::Tolerance;
use gauss_quad::GaussLegendre;
use std::f64::consts::FRAC_PI_4;
use std::hint::black_box;

derivant::quadrature!(Gauss8 = gauss_legendre(8));
derivant::quadrature!(Gauss20 = gauss_legendre(20));
derivant::quadrature!(Kronrod = gauss_kronrod(10));

/// Its place in `peers/gsl.cpp`, its name, and its integral over [0, 1].
type Integrand = (usize, &'static str, f64);

fn check(name: &str, value: f64, truth: f64) {
    assert!((value / truth - 1.0).abs() < 1e-10, "{name}: {value} is not {truth}");
}

fn fixed(
    (place, name, truth): Integrand,
    f: impl Fn(f64) -> f64,
    (nodes, rule): (usize, impl Fn(f64, f64) -> f64),
    gsl: &mut Option<Peer>,
) {
    const REPEATS: usize = 100_000;
    let (work, theirs) =
        (format!("{nodes} nodes, {name}"), GaussLegendre::new(nodes.try_into().unwrap()));
    let ours = || rule(black_box(0.0), black_box(1.0));
    let theirs = || theirs.integrate(black_box(0.0), black_box(1.0), &f);
    [ours(), theirs()].into_iter().for_each(|value| check(name, value, truth));
    compare(&work, "gauss-quad", Some(1.0), || timed(REPEATS, ours), || timed(REPEATS, theirs));
    if let Some(gsl) = gsl {
        let request = format!("fixed {REPEATS} {place} {nodes}");
        check(name, gsl.numbers(&request).1[0], truth);
        compare(&work, "GSL", Some(1.0), || timed(REPEATS, ours), || gsl.ask(&request).0);
    }
}

fn adaptive((place, name, truth): Integrand, f: impl Fn(f64) -> f64, gsl: &mut Option<Peer>) {
    let Some(gsl) = gsl else { return };
    let tolerance = Tolerance::relative(1e-10);
    let ours = || Kronrod::adaptive(black_box(0.0), black_box(1.0), tolerance, &f).unwrap();
    let repeats = 1_000_000 / ours().evaluations;
    let request = format!("adaptive {repeats} {place} 1e-10");
    [ours().value, gsl.numbers(&request).1[0]]
        .into_iter()
        .for_each(|value| check(name, value, truth));
    let work = format!("Adaptive, {name}");
    compare(&work, "GSL", Some(1.0), || timed(repeats, ours), || gsl.ask(&request).0);
}

pub fn run() {
    let gsl = &mut Peer::compiled("gsl.cpp", &[], &["-lgsl", "-lgslcblas"], "libgsl-dev");
    let (ratio, f) = ((0, "1/(1 + x²)", FRAC_PI_4), |x: f64| 1.0 / (1.0 + x * x));
    let exp = (1, "exp x", 1_f64.exp_m1());
    fixed(ratio, f, (8, |a, b| Gauss8::integrate(a, b, f)), gsl);
    fixed(ratio, f, (20, |a, b| Gauss20::integrate(a, b, f)), gsl);
    fixed(exp, f64::exp, (20, |a, b| Gauss20::integrate(a, b, f64::exp)), gsl);

    adaptive(ratio, f, gsl);
    adaptive(exp, f64::exp, gsl);
    adaptive((2, "√x", 2.0 / 3.0), f64::sqrt, gsl);
    adaptive((3, "ln x", -1.0), f64::ln, gsl);
    let peak = (4, "a narrow peak", 1e4 * (7e3_f64.atan() + 3e3_f64.atan()));
    adaptive(peak, |x| 1.0 / (1e-8 + (x - 0.3) * (x - 0.3)), gsl);
    adaptive((5, "cos 100x", 100_f64.sin() / 100.0), |x| (100.0 * x).cos(), gsl);

    growth("a composite rule, panels", 10_000, |panels| Gauss20::composite(0.0, 1.0, panels, f));
    growth("adaptive, the frequency of a wave", 5000, |frequency| {
        let wave = |x: f64| (frequency as f64 * x).cos();
        Kronrod::adaptive(0.0, 1.0, Tolerance::absolute(1e-10), wave).unwrap()
    });
}
