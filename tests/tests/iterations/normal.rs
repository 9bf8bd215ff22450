//! me-T and its two halves, on P diag(d) Q.

use crate::matrices::*;
use derivant::Tolerance;
use derivant::iteration::{
    Error, ErrorKind, Normal, Report, Solver, Stop, me_t, minimal_errors, normal_chebyshev,
};

/// The outcome, and the relative error.
fn solve(
    solver: Normal,
    d: &[f64],
    seeds: [u64; 2],
    tolerance: f64,
) -> (Result<Report, Error>, f64) {
    let (matrix, solution) = (reflected(d, seeds), random(d.len(), 10));
    let (right, mut x) = (times(matrix.clone(), &solution), vec![0.0; d.len()]);
    (solver.solve(matrix, &right, &mut x, Tolerance::relative(tolerance)), distance(&x, &solution))
}

#[test]
fn the_steps_are_about_those_of_the_published_trial() {
    let even: Vec<_> = evenly(0.01, 1.0, 100).collect();
    let clusters: Vec<_> =
        (0..100).map(|k| [0.01, 0.5, 1.0][k % 3] * (1.0 - 1e-5 * k as f64)).collect();
    let [both, alone] = [me_t, minimal_errors].map(|make| make(1.0, 100).unwrap());
    let chebyshev = normal_chebyshev(0.0099, 1.0, 100).unwrap();
    for (solver, spectrum, steps, stop) in [
        (both, &even, 300..600, Stop::Estimate),
        (both, &clusters, 10..60, Stop::Estimate),
        (alone, &even, 110..160, Stop::Estimate),
        (alone, &clusters, 10..40, Stop::Estimate),
        (chebyshev, &even, 900..1250, Stop::Tolerance),
    ] {
        let (report, error) = solve(solver, spectrum, [9, 9], 1e-8);
        let report = report.unwrap();
        assert!(steps.contains(&report.steps) && report.stop == stop, "{report:?}");
        assert!(error < 1e-7, "{error}");
        assert_eq!(report.sums < 50, stop == Stop::Tolerance || report.steps < 48);
    }
}

#[test]
fn unsymmetric_and_indefinite_systems_meet_a_guaranteed_tolerance() {
    let signed: Vec<_> =
        evenly(0.02, 1.0, 60).zip([1.0, -1.0].iter().cycle()).map(|(d, s)| d * s).collect();
    for (seeds, scale) in [([1, 1], 1.0), ([1, 2], 1.0), ([3, 4], 1e-100), ([5, 6], 1e100)] {
        let d: Vec<_> = signed.iter().map(|d| d * scale).collect();
        for make in [me_t, minimal_errors] {
            let solver = make(1.5 * scale, 60).unwrap().at_least(0.01 * scale).unwrap();
            let (report, error) = solve(solver, &d, seeds, 1e-7);
            assert!(report.unwrap().stop == Stop::Tolerance && error <= 1e-7);
        }
    }
}

#[test]
fn each_stop_is_a_distinct_outcome() {
    let (solver, mut d) = (me_t(1.0, 50).unwrap(), evenly(0.1, 1.0, 50).collect::<Vec<_>>());
    let (report, error) = solve(solver, &d, [1, 2], 1e-18);
    assert!(report.unwrap().stop == Stop::RoundingLevel && error < 1e-12);
    let kind = |solver, d: &[f64]| solve(solver, d, [1, 2], 1e-8).0.unwrap_err().kind;
    assert_eq!(kind(me_t(0.5, 50).unwrap(), &d), ErrorKind::WrongBounds);
    assert_eq!(kind(normal_chebyshev(0.5, 1.0, 50).unwrap(), &d), ErrorKind::WrongBounds);

    // A singular system with a solution gets its shortest one, and one with none is refused.
    d[0] = 0.0;
    let (matrix, tolerance) = (reflected(&d, [1, 2]), Tolerance::relative(1e-9));
    let mut shortest = vec![0.0; 50];
    derivant::iteration::Transpose::apply_transposed(
        &mut matrix.clone(),
        &random(50, 3),
        &mut shortest,
    );
    for solver in [solver, minimal_errors(1.0, 50).unwrap()] {
        let mut x = vec![0.0; 50];
        solver.solve(matrix.clone(), &times(matrix.clone(), &shortest), &mut x, tolerance).unwrap();
        assert!(distance(&x, &shortest) < 1e-8);
        for seed in 0..10 {
            let error = solver.solve(matrix.clone(), &random(50, seed), &mut [0.0; 50], tolerance);
            assert_eq!(error.unwrap_err().kind, ErrorKind::Singular);
        }
    }

    let zero = reflected(&[0.0; 3], [1, 2]);
    let error = solver.solve(zero.clone(), &[1.0; 3], &mut [0.0; 3], tolerance).unwrap_err();
    assert_eq!((error.kind, error.report.steps), (ErrorKind::Singular, 0));
    let report = solver.solve(zero, &[0.0; 3], &mut [0.0; 3], tolerance).unwrap();
    assert_eq!((report.stop, report.steps), (Stop::RoundingLevel, 0));
}

#[test]
fn a_condition_number_of_a_hundred_thousand_is_not_taken_for_singularity() {
    for seed in 0..4 {
        let d: Vec<_> = evenly(-5.0, 0.0, 12).map(|power| 10_f64.powf(power)).collect();
        for make in [me_t, minimal_errors] {
            let solver = make(1.0, 12).unwrap().at_least(1e-5).unwrap();
            let (report, error) = solve(solver, &d, [seed, seed + 1], 1e-4);
            assert!(report.unwrap().stop == Stop::Tolerance && error <= 1e-4);
        }
    }
}
