//! Conjugate gradients and residuals, and Lanczos's estimate.

use crate::matrices::*;
use derivant::Tolerance;
use derivant::iteration::{
    ErrorKind, Options, Solver, Stop, chebyshev, conjugate_gradients, conjugate_residuals,
    estimate_spectrum,
};

#[test]
fn two_terms_give_the_iterates_of_three() {
    let spectrum: Vec<_> = evenly(1.0, 30.0, 40).collect();
    let (matrix, d) = (reflected(&spectrum, [3, 3]), random(40, 4));
    let a = |x: &[f64]| times(matrix.clone(), x);
    for (solver, weighted) in [(conjugate_gradients(), false), (conjugate_residuals(), true)] {
        // The weight W A is I for gradients, and A for residuals.
        let inner = |u: &[f64], v: &[f64]| if weighted { dot(&a(u), v) } else { dot(u, v) };
        let (mut x, mut before, mut old) = (vec![0.0; 40], vec![0.0; 40], d.clone());
        for step in 1..=15 {
            let r: Vec<_> = a(&x).iter().zip(&d).map(|(y, d)| d - y).collect();
            let a1 = if step == 1 { 0.0 } else { inner(&a(&r), &old) / inner(&old, &old) };
            let a2 = inner(&a(&r), &r) / inner(&r, &r);
            let next = (0..40).map(|i| (r[i] + a1 * before[i] + a2 * x[i]) / (a1 + a2)).collect();
            (before, old) = (std::mem::replace(&mut x, next), r);

            let mut shipped = vec![0.0; 40];
            solver.solve(matrix.clone(), &d, &mut shipped, Options::steps(step)).unwrap();
            assert!(distance(&shipped, &x) < 1e-10);
        }
    }
}

#[test]
fn residuals_solve_an_indefinite_system_on_which_gradients_break_down() {
    let spectrum: Vec<_> = evenly(-5.0, -1.0, 20).chain(evenly(2.0, 9.0, 30)).collect();
    let (matrix, solution) = (reflected(&spectrum, [5, 5]), random(50, 6));
    let (d, tolerance) = (times(matrix.clone(), &solution), Tolerance::relative(1e-12));
    let mut x = vec![0.0; 50];
    conjugate_residuals().solve(matrix.clone(), &d, &mut x, tolerance).unwrap();
    assert!(distance(&x, &solution) < 1e-10);

    x.fill(0.0);
    let error = conjugate_gradients().solve(matrix.clone(), &d, &mut x, tolerance).unwrap_err();
    let left = distance(&times(matrix, &x), &d) * dot(&d, &d).sqrt();
    assert!(
        error.kind == ErrorKind::Breakdown && (error.report.residual / left - 1.0).abs() < 1e-9
    );

    let balanced = diagonal(&[1.0, -1.0]);
    let error = conjugate_residuals().solve(balanced, &[1.0; 2], &mut [0.0; 2], tolerance);
    assert_eq!(error.unwrap_err().kind, ErrorKind::Breakdown);
}

#[test]
fn a_carried_residual_is_not_taken_for_the_true_one() {
    let d = random(300, 7);
    for solver in [conjugate_gradients(), conjugate_residuals()] {
        let error = solver.solve(laplacian(), &d, &mut [0.0; 300], Tolerance::relative(1e-17));
        assert_eq!(error.unwrap_err().kind, ErrorKind::Rounding);
        let report = solver.solve(diagonal(&[2.0]), &[1.0], &mut [0.0], Options::steps(9)).unwrap();
        assert_eq!((report.stop, report.steps), (Stop::RoundingLevel, 1));
    }
}

#[test]
fn lanczos_brackets_the_spectrum() {
    let lone: Vec<_> = evenly(1.0, 1.01, 3000).chain([0.02, 7.0]).collect();
    let spectra = [evenly(0.01, 50.0, 500).collect(), evenly(-3.0, 8.0, 200).collect(), lone];
    for (spectrum, scale) in spectra.iter().zip([1.0, 1e-200, 1e200]) {
        let mut spectrum: Vec<_> = spectrum.iter().map(|x| x * scale).collect();
        spectrum.sort_by(f64::total_cmp);
        let (n, matrix) = (spectrum.len(), reflected(&spectrum, [8, 8]));
        let found = estimate_spectrum(matrix, n, Tolerance::relative(0.05)).unwrap();
        let ((lo, hi), least, most) = (found.bounds(), spectrum[0], spectrum[n - 1]);
        assert!(found.report.stop == Stop::Estimate && found.report.steps < 200, "{found:?}");
        assert!(least - 0.07 * least.abs() < lo && lo < least, "{found:?}");
        assert!(most < hi && hi < 1.07 * most, "{found:?}");
    }
    let singular: Vec<_> = evenly(0.0, 1.0, 50).collect();
    let found =
        estimate_spectrum(reflected(&singular, [8, 8]), 50, Tolerance::relative(0.1)).unwrap();
    assert!(found.lowest.abs() < 1e-12 && found.report.steps < 100, "{found:?}");
    for value in [0.0, 3.0] {
        let found = estimate_spectrum(diagonal(&[value; 9]), 9, Tolerance::relative(0.1)).unwrap();
        assert!((found.lowest - value).abs() + (found.highest - value).abs() < 1e-14, "{found:?}");
    }
    let failure =
        |d: &[f64]| estimate_spectrum(diagonal(d), d.len(), Options::steps(5)).unwrap_err();
    assert_eq!(failure(&[1.0, f64::NAN]).kind, ErrorKind::NotFinite);
    assert_eq!(failure(&[]).kind, ErrorKind::SizeMismatch);
}

#[test]
fn estimated_bounds_serve_a_preconditioned_solver() {
    let weights: Vec<_> = (0..100).map(|i| 10_f64.powi(i % 4)).collect();
    let inverse: Vec<_> = weights.iter().map(|w| 1.0 / (w * w)).collect();
    let weigh = |x: &[f64]| x.iter().zip(&weights).map(|(x, w)| x * w).collect::<Vec<_>>();
    let matrix =
        |x: &[f64], y: &mut [f64]| y.copy_from_slice(&weigh(&times(laplacian(), &weigh(x))));
    let options =
        |tolerance| Options::new(Tolerance::relative(tolerance)).diagonal_preconditioner(&inverse);

    let found = estimate_spectrum(matrix, 100, options(1e-6)).unwrap();
    let least = 2.0 - 2.0 * (std::f64::consts::PI / 101.0).cos();
    assert!(
        (found.lowest / least - 1.0).abs() < 1e-6 && (found.highest + least - 4.0).abs() < 1e-6
    );
    let (lo, hi) = found.bounds();
    let report = chebyshev(lo, hi).unwrap().solve(matrix, &weights, &mut [0.0; 100], options(1e-8));
    assert!(report.unwrap().steps < 800);
}
