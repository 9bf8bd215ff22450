//! What holds of every solver: its errors, its hooks and its use of memory.

use crate::matrices::*;
use core::ops::ControlFlow;
use derivant::Tolerance;
use derivant::iteration::{self as methods, *};
use std::sync::{Barrier, Mutex};

type Solve = dyn Fn(Csr, &[f64], &mut [f64], Options) -> Result<Report, Error> + Sync;

struct Method {
    name: &'static str,
    solve: Box<Solve>,
    takes_preconditioner: bool,
}

/// Every method, for eigenvalues in [1, 9].
fn every_method() -> Vec<Method> {
    fn method<S>(name: &'static str, solver: S, takes_preconditioner: bool) -> Method
    where
        S: for<'a> Solver<Csr<'a>> + Sync + 'static,
    {
        let solve: Box<Solve> = Box::new(move |a, d, x, options| solver.solve(a, d, x, options));
        Method { name, solve, takes_preconditioner }
    }
    vec![
        method("chebyshev", chebyshev(1.0, 9.0).unwrap(), true),
        method("stationary", stationary(1.0, 9.0).unwrap(), true),
        method("richardson", richardson(1.0, 9.0).unwrap(), true),
        method("cycle", chebyshev_cycle(1.0, 9.0, 3).unwrap(), true),
        method("two_parameter_sor", two_parameter_sor(0.0, 0.64).unwrap().for_system(0.2), true),
        method("gradients", conjugate_gradients(), true),
        method("residuals", conjugate_residuals(), true),
        method("jacobi", jacobi(), false),
        method("gauss_seidel", gauss_seidel(), false),
        method("sor", sor(0.8).unwrap(), false),
        method("me_t", me_t(9.0, 3).unwrap(), false),
        method("minimal_errors", minimal_errors(9.0, 3).unwrap(), false),
        method("normal_chebyshev", normal_chebyshev(1.0, 9.0, 3).unwrap(), false),
    ]
}

/// Rows (-2, 5, -2) times `scale`, with no coupling between one `part` of the rows and the next.
struct Chain(Vec<usize>, Vec<usize>, Vec<f64>);

impl Chain {
    fn new(size: usize, part: usize, scale: f64) -> Self {
        let mut chain = Self(vec![0], Vec::new(), Vec::new());
        for i in 0..size {
            for j in (i.saturating_sub(1)..=i + 1).filter(|j| j / part == i / part) {
                chain.1.push(j);
                chain.2.push(scale * if i == j { 5.0 } else { -2.0 });
            }
            chain.0.push(chain.1.len());
        }
        chain
    }

    fn matrix(&self) -> Csr<'_> {
        Csr::new(&self.0, &self.1, &self.2).unwrap()
    }
}

const SIZE: usize = 600;

fn usual<'a>() -> Options<'a> {
    Options::new(Tolerance::relative(1e-10))
}

#[test]
fn every_method_solves_at_any_scale_and_allocates_nothing_with_a_warm_workspace() {
    let (chain, solution) = (Chain::new(SIZE, SIZE, 1.0), random(SIZE, 1));
    let (a, mut workspace) = (chain.matrix(), Workspace::new());
    for Method { name, solve, .. } in every_method() {
        for scale in [1.0, 1e-250, 1e-160, 1e250] {
            let d: Vec<_> = times(a, &solution).iter().map(|d| d * scale).collect();
            let mut x = vec![0.0; SIZE];
            let counts = allocation_counter::measure(|| {
                solve(a, &d, &mut x, usual().workspace(&mut workspace)).unwrap();
            });
            x.iter_mut().for_each(|x| *x /= scale);
            assert!(distance(&x, &solution) < 1e-9, "{name} at {scale}");
            assert!(scale == 1.0 || counts.count_total == 0, "{name}");
        }
        let empty = solve(Chain::new(0, 1, 1.0).matrix(), &[], &mut [], usual());
        assert_eq!(empty.unwrap().steps, 0, "{name}");
    }
}

#[test]
fn every_failure_is_typed_and_keeps_the_last_iterate() {
    let (chain, d) = (Chain::new(SIZE, SIZE, 1.0), random(SIZE, 2));
    let a = chain.matrix();
    for Method { name, solve, takes_preconditioner } in every_method() {
        let kind = |a, d: &[f64], start: f64, options| {
            solve(a, d, &mut [start; SIZE], options).unwrap_err().kind
        };
        let (small, spoilt) = (Chain::new(5, 5, 1.0), Chain::new(SIZE, SIZE, f64::NAN));
        assert_eq!(kind(a, &d[1..], 0.0, usual()), ErrorKind::SizeMismatch);
        assert_eq!(kind(small.matrix(), &d, 0.0, usual()), ErrorKind::SizeMismatch);
        assert_eq!(
            kind(a, &d, 0.0, usual().diagonal_preconditioner(&[1.0])),
            ErrorKind::SizeMismatch
        );
        assert_eq!(kind(a, &d, f64::NAN, usual()), ErrorKind::NotFinite);
        assert_eq!(kind(a, &[f64::INFINITY; SIZE], 0.0, usual()), ErrorKind::NotFinite);
        assert_eq!(kind(spoilt.matrix(), &d, 0.0, usual()), ErrorKind::NotFinite, "{name}");
        assert_eq!(
            kind(a, &d, 0.0, Tolerance::relative(f64::NAN).into()),
            ErrorKind::InvalidTolerance
        );
        if !takes_preconditioner {
            let options = usual().diagonal_preconditioner(&d);
            assert_eq!(kind(a, &d, 0.0, options), ErrorKind::Preconditioned);
        }
        for steps in 0..5 {
            let (mut x, mut exactly) = (vec![0.0; SIZE], vec![0.0; SIZE]);
            let Error { kind, report, .. } =
                solve(a, &d, &mut x, usual().max_steps(steps)).unwrap_err();
            let left = distance(&times(a, &x), &d) * dot(&d, &d).sqrt();
            assert_eq!((kind, report.steps), (ErrorKind::TooManySteps, steps), "{name}");
            assert!((report.residual / left - 1.0).abs() < 1e-12, "{name}");
            assert_eq!(
                solve(a, &d, &mut exactly, Options::steps(steps)).unwrap().stop,
                Stop::Steps
            );
            assert_eq!(x, exactly, "{name}");
        }
    }
}

#[test]
fn wrong_bounds_are_found_out() {
    let (larger, d) = (Chain::new(SIZE, SIZE, 1.3), random(SIZE, 3));
    for Method { name, solve, .. } in &every_method()[..5] {
        let error = solve(larger.matrix(), &d, &mut [0.0; SIZE], usual()).unwrap_err();
        assert!(error.kind == ErrorKind::Diverged && error.report.steps < 200, "{name}");
    }
    let hollow = gauss_seidel().solve(diagonal(&[1.0, 0.0]), &[1.0; 2], &mut [0.0; 2], usual());
    assert_eq!(hollow.unwrap_err().kind, ErrorKind::ZeroDiagonal);
    let refusals = [
        chebyshev(0.0, 1.0).err(),
        chebyshev(1.0, f64::INFINITY).err(),
        stationary(2.0, 1.0).err(),
        gap_chebyshev(1.0, 3.0, 2.0, 4.0).err(),
        gap_stationary(1.0, f64::NAN, 2.0, 4.0).err(),
        chebyshev_cycle(1.0, 2.0, 0).err(),
        chebyshev_cycle(1.0, 2.0, usize::MAX).err(),
        indefinite_cycle(1.0, 5.0, 6.0).err(),
        sor(1.0).err(),
        two_parameter_sor(-0.1, 0.1).err(),
        me_t(0.0, 1).err(),
        normal_chebyshev(2.0, 1.0, 1).err(),
        Cycle::new(vec![], 0.5).solve(diagonal(&[]), &[], &mut [], usual()).err(),
        jacobi().with_factor(2.0).solve(diagonal(&[]), &[], &mut [], usual()).err(),
    ];
    assert_eq!(refusals.map(|error| error.unwrap().kind), [ErrorKind::InvalidBounds; 14]);
}

#[test]
fn a_monitor_sees_the_residual_and_can_stop_the_run() {
    let (chain, d) = (Chain::new(SIZE, SIZE, 1.0), random(SIZE, 4));
    for Method { name, solve, .. } in every_method() {
        let (mut seen, mut x) = (Vec::new(), vec![0.0; SIZE]);
        let mut monitor = |report: Report| {
            seen.push(report.residual);
            if report.steps == 6 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let report = solve(chain.matrix(), &d, &mut x, usual().monitor(&mut monitor)).unwrap();
        let left = distance(&times(chain.matrix(), &x), &d) * seen[0];
        assert_eq!((report.stop, report.steps), (Stop::Requested, 6), "{name}");
        assert_eq!(seen.len(), if name == "cycle" { 3 } else { 7 }, "{name}");
        assert!((seen[seen.len() - 1] / left - 1.0).abs() < 1e-9, "{name}");
    }
}

#[test]
fn a_preconditioner_undoes_a_bad_scale() {
    let (chain, solution) = (Chain::new(SIZE, SIZE, 1e3), random(SIZE, 5));
    let (d, inverse) = (times(chain.matrix(), &solution), [1e-3; SIZE]);
    for Method { name, solve, .. } in every_method().iter().filter(|m| m.takes_preconditioner) {
        let (mut x, mut y, mut general) = (vec![0.0; SIZE], vec![0.0; SIZE], diagonal(&inverse));
        solve(chain.matrix(), &d, &mut x, usual().diagonal_preconditioner(&inverse)).unwrap();
        solve(chain.matrix(), &d, &mut y, usual().preconditioner(&mut general)).unwrap();
        assert!(x == y && distance(&x, &solution) < 1e-9, "{name}");
    }
    // With the exact inverse but for a factor, conjugate methods end in as many steps as factors.
    let spectrum: Vec<_> = spread(1.0, 1e6).collect();
    let inverse: Vec<_> = (0..401).map(|i| [1.0, 2.0, 5.0][i % 3] / spectrum[i]).collect();
    for solver in [conjugate_gradients(), conjugate_residuals()] {
        let options = usual().diagonal_preconditioner(&inverse);
        let report = solver.solve(diagonal(&spectrum), &spectrum, &mut [0.0; 401], options);
        assert_eq!(report.unwrap().steps, 3);
    }
}

#[test]
fn few_inner_products_are_taken_and_few_steps_wasted() {
    let (d, angle) = (random(500, 6), std::f64::consts::PI / 501.0);
    let solver = methods::chebyshev(2.0 - 2.0 * angle.cos(), 4.0).unwrap();
    let run = |options| solver.solve(laplacian(), &d, &mut [0.0; 500], options).unwrap();
    let (sparing, eager) = (run(usual()), run(usual().check_every(1)));
    assert!(eager.steps > 3000 && eager.sums == eager.steps + 2);
    assert!(sparing.sums < 25 && sparing.steps <= eager.steps + eager.steps / 50, "{sparing:?}");
    assert_eq!(run(Options::steps(1000)).sums, 3);
}

#[test]
fn machines_that_share_their_sums_take_the_steps_of_one() {
    let (whole, half) = (Chain::new(60, 30, 1.0), Chain::new(30, 30, 1.0));
    // One machine's part of the residual is far below the other's.
    let d: Vec<_> =
        random(60, 7).iter().zip(0..).map(|(d, i)| if i < 30 { d * 1e-6 } else { *d }).collect();
    let (barrier, shared) = (Barrier::new(2), Mutex::new([Vec::new(), Vec::new()]));
    let machine = |solve: &Solve, rank: usize, rows: usize| {
        let (mut x, mut calls) = (vec![0.0; rows], 0);
        let mut sum = |parts: &mut [f64]| {
            shared.lock().unwrap()[rank] = parts.to_vec();
            barrier.wait();
            let [a, b] = shared.lock().unwrap().clone();
            parts.iter_mut().enumerate().for_each(|(k, part)| *part = a[k] + b[k]);
            barrier.wait();
            calls += 1;
        };
        let outcome =
            solve(half.matrix(), &d[30 * rank..][..30], &mut x, usual().sum(30 * rank, &mut sum));
        (outcome, x, calls)
    };
    for Method { name, solve, .. } in every_method() {
        let both = |rows| {
            std::thread::scope(|scope| {
                let other = scope.spawn(|| machine(&*solve, 1, rows));
                (machine(&*solve, 0, 30), other.join().unwrap())
            })
        };
        let mut x = vec![0.0; 60];
        let alone = solve(whole.matrix(), &d, &mut x, usual()).unwrap();
        let (first, second) = both(30);
        let report = first.0.unwrap();
        assert_eq!((report, report.sums), (second.0.unwrap(), first.2), "{name}");
        assert!(report.steps.abs_diff(alone.steps) <= 1, "{name}");
        assert!(distance(&[first.1, second.1].concat(), &x) < 1e-9, "{name}");
        assert_eq!(both(29).0.0.unwrap_err().kind, ErrorKind::SizeMismatch);
    }
}

#[test]
fn machines_begin_an_estimate_of_the_spectrum_differently() {
    let start = |first_row| {
        let (mut seen, mut sum) = (Vec::new(), |_: &mut [f64]| {});
        let identity = |x: &[f64], y: &mut [f64]| {
            seen.extend_from_slice(x);
            y.copy_from_slice(x);
        };
        let options = Options::steps(1).sum(first_row, &mut sum);
        derivant::iteration::estimate_spectrum(identity, 4, options).unwrap();
        seen
    };
    assert_ne!(start(0), start(4));
}
