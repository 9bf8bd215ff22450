//! Unknowns, errors and times of extreme sizes.

use derivant::Tolerance;
use derivant::ode::{ErrorKind, Options};
use derivant_generated::ode::*;

#[test]
fn a_huge_unknown_does_not_spoil_the_jacobian_of_a_small_one() {
    let f = |_: f64, y: &[f64; 2], slope: &mut [f64; 2]| *slope = [0.0, -100.0 * y[1] * y[1]];
    let (start, tolerance) = ([2e30, 1.0], Tolerance::relative(1e-6));
    for end in [
        Radau5::solve(f, 0.0..=1.0, start, tolerance),
        Bdf5::solve(f, 0.0..=1.0, start, tolerance),
        Esdirk4::solve(f, 0.0..=1.0, start, tolerance),
    ] {
        assert!((101.0 * end.unwrap().y[1] - 1.0).abs() < 1e-4);
    }
}

#[test]
fn an_estimate_that_overflows_is_not_taken_for_zero() {
    let f = |t: f64, _: &[f64; 1], slope: &mut [f64; 1]| slope[0] = 1.35e146 * (10.0 * t).cos();
    let options = Options::from(Tolerance::absolute(1e-8)).first_step(1.0).max_steps(100);
    assert!(DormandPrince8::solve(f, 0.0..=1.0, [0.0], options).is_err());
}

#[test]
fn fixed_steps_that_time_cannot_tell_apart_are_refused() {
    let run =
        |steps| Rk4::solve(|_, _, s| s[0] = 1.0, 1e16..=1e16 + 2.0, [0.0], Options::steps(steps));
    assert_eq!(run(1000).unwrap_err().kind, ErrorKind::StepTooSmall);
    assert!((run(1).unwrap().y[0] - 2.0).abs() < 1e-14);
}
