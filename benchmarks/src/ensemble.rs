//! Many trajectories of the Lorenz system, beside Boost.Odeint in a loop.

use crate::harness::{compare, growth, timed};
use crate::ode::{Dopri, boost, truth};
use crate::problems::{Problem, lorenz};
use derivant::ode::Options;
use derivant::{Arithmetic, Tolerance};
use std::time::Instant;

/// Spread through the box that holds the attractor.
fn starts(count: usize) -> Vec<[f64; 3]> {
    let along = |k: usize, step: f64| 40.0 * (k as f64 * step).fract();
    (1..=count)
        .map(|k| [along(k, 0.8192) - 20.0, along(k, 0.6711) - 20.0, along(k, 0.5497)])
        .collect()
}

pub fn run() {
    let problem = Problem {
        name: "Lorenz",
        end: 3.0,
        starts: starts(4096),
        tolerances: vec![1e-8],
        floor: 1.0,
    };
    let ensemble = |tolerance, arithmetic| {
        let options = Options::from(problem.tolerance(tolerance)).arithmetic(arithmetic);
        Dopri::ensemble(lorenz, 0.0..=problem.end, options)
    };
    if let Some(boost) = &mut boost() {
        let truth = truth(&problem, lorenz);
        for (work, arithmetic, target) in [
            ("4,096 trajectories", Arithmetic::Fastest, Some(4.0)),
            ("4,096 reproducible", Arithmetic::Reproducible, None),
        ] {
            let ours = &mut |tolerance, repeats| {
                let (ensemble, mut ends) = (ensemble(tolerance, arithmetic), Vec::new());
                let seconds = timed(repeats, || ends = ensemble.solve(&problem.starts));
                (seconds, ends.into_iter().flat_map(|end| end.unwrap().y).collect())
            };
            problem.race((work, "Boost", target), &truth, ours, &mut problem.asking(boost));
        }
    }

    let ensemble = ensemble(1e-8, Arithmetic::Fastest);
    growth("trajectories", 4096, |count| ensemble.solve(&starts(count)));
}

pub fn threads() {
    let tolerance = Tolerance::relative(1e-8).or_absolute(1e-8);
    let (ensemble, starts) = (Dopri::ensemble(lorenz, 0.0..=3.0, tolerance), starts(4096));
    assert_eq!(ensemble.par_solve(&starts), ensemble.solve(&starts));
    let elapsed = |work: &dyn Fn() -> Vec<_>| {
        let start = Instant::now();
        std::hint::black_box(work());
        start.elapsed().as_secs_f64()
    };
    compare(
        &format!(
            "4,096 on {} threads, by the clock",
            std::thread::available_parallelism().unwrap()
        ),
        "one thread",
        None,
        || elapsed(&|| ensemble.par_solve(&starts)),
        || elapsed(&|| ensemble.solve(&starts)),
    );
}
