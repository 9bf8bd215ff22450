//! Each method does on a matrix what the engine derives for it.

use crate::matrices::*;
use core::f64::consts::PI;
use derivant::Tolerance;
use derivant::iteration::{self as methods, ErrorKind, Operator, Options, Solver};

derivant::iteration!(Richardson = richardson(1, 9));
derivant::iteration!(Stationary = stationary(lo = 1, hi = 100));
derivant::iteration!(GapStationary = gap_stationary(0.85, 0.99));
derivant::iteration!(Six = chebyshev_cycle(1, 100, 6));
derivant::iteration!(Long = chebyshev_cycle(1, 10000, 1024));
derivant::iteration!(Natural = chebyshev_cycle(1, 10000, 1024, natural));
derivant::iteration!(Leja = chebyshev_cycle(1, 10000, 1000));
derivant::iteration!(Indefinite = indefinite_cycle(1, 10, 2));
derivant::iteration!(Jacobi = jacobi_iteration(cos(pi / 21)));
derivant::iteration!(Seidel = gauss_seidel(cos(pi / 21)));
derivant::iteration!(Sor = sor(cos(pi / 21)));
derivant::iteration!(Published = two_parameter_sor(0.9, 0.96));
derivant::iteration!(Best = two_parameter_sor(0.9, 0.96, best));
derivant::iteration!(Tangent = two_parameter_sor(0.6, 0.75, best));
derivant::iteration!(Wide = two_parameter_sor(0.1, 0.96));
derivant::iteration!(Negative = two_parameter_sor(-0.96, -0.8));
derivant::iteration!(NegativeBest = two_parameter_sor(-3, -2, best));

/// The error after `steps` from an error of 1 in every place.
fn error<M>(solver: &impl Solver<M>, matrix: M, size: usize, steps: usize) -> Vec<f64> {
    let mut x = vec![1.0; size];
    solver.solve(matrix, &vec![0.0; size], &mut x, Options::steps(steps)).unwrap();
    x
}

/// The factor for each `span` steps, late in a run. A double eigenvalue adds a quarter of a percent.
fn assert_rate<M: Copy>(solver: impl Solver<M>, matrix: M, size: usize, span: usize, rate: f64) {
    let spans = ((-250.0 / rate.ln()) as usize).min(400) / 2 * 2;
    let [early, late] = [1, 2].map(|k| largest(&error(&solver, matrix, size, k * spans * span)));
    let measured = (late / early).powf(1.0 / spans as f64);
    assert!((measured.ln() / rate.ln() - 1.0).abs() < 0.01, "{measured} against {rate}");
}

/// A B with blocks [[0, t], [±t, 0]], so that B² has the eigenvalues `squares`.
fn two_cyclic(squares: &[f64]) -> impl Operator + Copy {
    move |x: &[f64], y: &mut [f64]| {
        for (k, s) in squares.iter().enumerate() {
            let t = s.abs().sqrt();
            (y[2 * k], y[2 * k + 1]) = (t * x[2 * k + 1], t.copysign(*s) * x[2 * k]);
        }
    }
}

fn both_signs(low: f64, high: f64) -> Vec<f64> {
    spread(low, high).flat_map(|t| [t, -t]).collect()
}

#[test]
fn measured_rates_are_the_derived_ones() {
    let on = |low, high| spread(low, high).collect::<Vec<_>>();
    assert_rate(Richardson::solver(), diagonal(&on(1.0, 9.0)), 401, 1, Richardson::RATE);
    assert_rate(Stationary::solver(), diagonal(&on(1.0, 100.0)), 401, 1, Stationary::RATE);
    assert_rate(Six::solver(), diagonal(&on(1.0, 100.0)), 401, Six::LENGTH, Six::RATE);
    let gap = both_signs(0.85, 0.99);
    assert_rate(GapStationary::solver(), diagonal(&gap), 802, 1, GapStationary::RATE);
    let indefinite = [on(-2.0, -1.0), on(1.0, 10.0)].concat();
    assert_rate(Indefinite::solver(), diagonal(&indefinite), 802, 6, Indefinite::RATE);

    assert_rate(Jacobi::solver(), laplacian(), 20, 1, Jacobi::RATE);
    assert_rate(Seidel::solver(), laplacian(), 20, 1, Seidel::RATE);
    assert_rate(Sor::solver(), laplacian(), 20, 1, Sor::RATE);

    for (solver, low, high) in [
        (Published::solver(), 0.9, 0.96),
        (Best::solver(), 0.9, 0.96),
        (Tangent::solver(), 0.6, 0.75),
        (Wide::solver(), 0.1, 0.96),
        (Negative::solver(), -0.96, -0.8),
        (NegativeBest::solver(), -3.0, -2.0),
    ] {
        assert_rate(solver, two_cyclic(&on(low, high)), 802, 1, solver.rate());
    }
}

#[test]
fn certified_maxima_are_reached_on_a_fine_spectrum_and_not_passed() {
    let check = |request: String, measured: f64| {
        let ratio = measured / derived(&request, "error_maximum");
        assert!((0.995..1.0 + 1e-9).contains(&ratio), "{request}: {ratio}");
    };
    let (gap, line) = (both_signs(0.85, 0.99), spread(1.0, 100.0).collect::<Vec<_>>());
    let (roots, squares) = (both_signs(0.9_f64.sqrt(), 0.96_f64.sqrt()), spread(-3.0, -2.0));
    let squares: Vec<_> = squares.collect();
    let gap_chebyshev = methods::gap_chebyshev(0.01, 0.15, 1.85, 1.99).unwrap().fixed_point();
    for k in [1, 2, 3, 6, 7, 35, 36] {
        let measured = largest(&error(&gap_chebyshev, diagonal(&gap), 802, k));
        check(format!("gap_chebyshev(0.85, 0.99, after = {k})"), measured);
        let measured = largest(&error(&GapStationary::solver(), diagonal(&gap), 802, k));
        check(format!("gap_stationary(0.85, 0.99, after = {k})"), measured);
        let measured = largest(&error(&Stationary::solver(), diagonal(&line), 401, k));
        check(format!("stationary(lo = 1, hi = 100, after = {k})"), measured);
        let measured = largest(&error(&Best::solver(), diagonal(&roots), 802, k));
        check(format!("two_parameter_sor(0.9, 0.96, best, after = {k})"), measured);
        let pairs = error(&NegativeBest::solver(), two_cyclic(&squares), 802, k);
        let norms: Vec<_> = pairs.chunks(2).map(|x| x[0].hypot(x[1]) / 2_f64.sqrt()).collect();
        check(format!("two_parameter_sor(-3, -2, best, after = {k})"), largest(&norms));

        // Pairs of a red and a black unknown, each with an eigenvalue of B.
        let couplings = both_signs(0.0, (PI / 21.0).cos());
        let pairs = methods::ByRow::new(|i, x| x[i] - couplings[i / 2] * x[i ^ 1], |_| 1.0);
        for (name, solver) in [("sor", Sor::solver()), ("gauss_seidel", Seidel::solver())] {
            let red: Vec<_> = error(&solver, pairs, 1604, k).into_iter().step_by(2).collect();
            check(format!("{name}(cos(pi/21), after = {k})"), largest(&red));
        }
    }
}

#[test]
fn the_steps_that_are_promised_are_enough_and_not_many_more() {
    fn check<M: Copy>(request: &str, solver: impl Solver<M>, matrix: M, size: usize) {
        let steps = derived(request, "steps_needed") as usize;
        let after = |steps| largest(&error(&solver, matrix, size, steps));
        assert!(after(steps) <= 1e-8 && after(steps / 2 + steps / 4) > 1e-8, "{request}");
    }
    let (gap, line) = (both_signs(0.85, 0.99), spread(1.0, 100.0).collect::<Vec<_>>());
    let on_line = diagonal(&line);
    check("richardson(1, 100)", methods::richardson(1.0, 100.0).unwrap(), on_line, 401);
    check("chebyshev(lo = 1, hi = 100)", methods::chebyshev(1.0, 100.0).unwrap(), on_line, 401);
    check("stationary(lo = 1, hi = 100)", Stationary::solver(), on_line, 401);
    check("chebyshev_cycle(1, 100, 6)", Six::solver(), on_line, 401);
    check("gap_stationary(0.85, 0.99)", GapStationary::solver(), diagonal(&gap), 802);
    check("sor(cos(pi/21))", Sor::solver(), laplacian(), 20);
    check("gauss_seidel(cos(pi/21))", Seidel::solver(), laplacian(), 20);
    let roots = both_signs(0.9_f64.sqrt(), 0.96_f64.sqrt());
    check("two_parameter_sor(0.9, 0.96)", Published::solver(), diagonal(&roots), 802);
}

#[test]
fn a_long_cycle_stays_accurate_where_the_natural_order_overflows() {
    let spectrum: Vec<_> = evenly(1.0, 10_000.0, 60).collect();
    let (matrix, solution) = (reflected(&spectrum, [1, 1]), random(60, 2));
    let d = times(matrix.clone(), &solution);
    let once = |cycle: methods::Cycle| {
        let mut x = vec![0.0; 60];
        let report = cycle.solve(matrix.clone(), &d, &mut x, Options::steps(cycle.length()));
        report.map(|_| distance(&x, &solution) / cycle.rate()).map_err(|error| error.kind)
    };
    assert_eq!(once(Natural::solver()), Err(ErrorKind::NotFinite));
    assert!(Long::RATE < 3e-9 && once(Long::solver()).unwrap() <= 1.0);
    assert!(once(Leja::solver()).unwrap() <= 1.0);
    for n in (1..40).chain([255, 257, 777, 1023, 1025]) {
        assert!(once(methods::chebyshev_cycle(1.0, 10_000.0, n).unwrap()).unwrap() <= 1.0, "{n}");
    }
    let mut x = vec![0.0; 60];
    let report = Long::solve(matrix, &d, &mut x, Tolerance::relative(1e-11)).unwrap();
    assert_eq!(report.steps, 2048);
}

#[test]
fn run_time_bounds_give_the_methods_of_the_macro() {
    derivant::iteration!(Chebyshev = chebyshev(lo = 1, hi = 100));
    derivant::iteration!(Gap = gap_chebyshev(lo = 1, gap_lo = 20, gap_hi = 70, hi = 100));
    fn same<M: Copy>(made: impl Solver<M>, derived: impl Solver<M>, matrix: M, size: usize) {
        for steps in [1, 2, 5, 13, 30] {
            let expected = error(&derived, matrix, size, steps);
            assert!(distance(&error(&made, matrix, size, steps), &expected) < 1e-9, "{steps}");
        }
    }
    let line: Vec<_> = spread(1.0, 100.0).collect();
    let (a, narrow) = (diagonal(&line), spread(1.0, 9.0).collect::<Vec<_>>());
    same(methods::chebyshev(1.0, 100.0).unwrap(), Chebyshev::solver(), a, 401);
    same(methods::stationary(1.0, 100.0).unwrap(), Stationary::solver(), a, 401);
    same(methods::chebyshev_cycle(1.0, 100.0, 6).unwrap(), Six::solver(), a, 401);
    let (a, gap) = (diagonal(&narrow), both_signs(0.85, 0.99));
    same(methods::gap_chebyshev(1.0, 20.0, 70.0, 100.0).unwrap(), Gap::solver(), a, 401);
    same(methods::richardson(1.0, 9.0).unwrap(), Richardson::solver(), a, 401);
    same(methods::indefinite_cycle(1.0, 10.0, 2.0).unwrap(), Indefinite::solver(), a, 401);
    let made = methods::gap_stationary(0.01, 0.15, 1.85, 1.99).unwrap().fixed_point();
    same(made, GapStationary::solver(), diagonal(&gap), 802);
    same(methods::sor((PI / 21.0).cos()).unwrap(), Sor::solver(), laplacian(), 20);
    for (solver, low, high) in [
        (Best::solver(), 0.9, 0.96),
        (Tangent::solver(), 0.6, 0.75),
        (Wide::solver(), 0.1, 0.96),
        (NegativeBest::solver(), -3.0, -2.0),
    ] {
        let (made, squares) = (methods::two_parameter_sor(low, high).unwrap(), spread(low, high));
        assert!((made.rate() / solver.rate() - 1.0).abs() < 1e-13);
        same(made, solver, two_cyclic(&squares.collect::<Vec<_>>()), 802);
    }
    for (made, derived) in [
        (methods::gap_chebyshev(1.0, 20.0, 70.0, 100.0).unwrap().rate(), Gap::RATE),
        (methods::chebyshev_cycle(1.0, 10_000.0, 1024).unwrap().rate(), Long::RATE),
        (methods::indefinite_cycle(1.0, 10.0, 2.0).unwrap().rate(), Indefinite::RATE),
    ] {
        assert!((made / derived - 1.0).abs() < 1e-13);
    }
}

#[test]
fn no_pair_of_parameters_beats_the_best() {
    // The largest root of (1 - α + λα)² = s(1 + β - λβ) at the two ends.
    let radius = |ends: [f64; 2], alpha: f64, beta: f64| {
        let at = |s: f64| {
            let sum = (2.0 * alpha * (alpha - 1.0) - s * beta) / (alpha * alpha);
            let product = ((1.0 - alpha).powi(2) - s * (1.0 + beta)) / (alpha * alpha);
            let root = (sum * sum - 4.0 * product).max(0.0).sqrt();
            ((sum.abs() + root) / 2.0).max(product.max(0.0).sqrt())
        };
        at(ends[0]).max(at(ends[1]))
    };
    let mut generator = fastrand::Rng::with_seed(6);
    for far in [0.3, 0.75, 0.99, -0.5, -4.0, -30.0] {
        for part in [0.1, 0.52, 0.6, 0.7, 0.8, 0.92, 0.995] {
            let mut ends = [(far * part * 1e4_f64).round() / 1e4, far];
            ends.sort_by(f64::total_cmp);
            let request = format!("two_parameter_sor({:.4}, {:.4}, best)", ends[0], ends[1]);
            let [alpha, beta, rate] = ["alpha", "beta", "rate"].map(|key| derived(&request, key));
            assert!((radius(ends, alpha, beta) - rate).abs() < 1e-6, "{request}");
            for trial in 0..8000 {
                let mut near = |x: f64| x + (generator.f64() - 0.5) * 8.0 / 4_f64.powi(trial % 8);
                assert!(radius(ends, near(alpha), near(beta)) > rate - 1e-7, "{request}");
            }
        }
    }
}
