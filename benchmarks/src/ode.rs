//! Dormand-Prince beside Boost.Odeint and `ode_solvers`.

use crate::harness::{compare, growth, timed};
use crate::peer::Peer;
use crate::problems::{Problem, arenstorf, lorenz, pleiades};
use derivant::ode::Options;
use derivant::{Arithmetic, Tolerance};
use ode_solvers::dop_shared::OutputType;
use ode_solvers::{Dopri5, SVector, System};
use std::hint::black_box;

derivant::ode!(pub Dopri = dormand_prince_5);
derivant::ode!(pub Reference = dormand_prince_8);

pub trait Slope<const N: usize>: Fn(f64, &[f64; N], &mut [f64; N]) + Copy {}
impl<const N: usize, F: Fn(f64, &[f64; N], &mut [f64; N]) + Copy> Slope<N> for F {}

pub fn boost() -> Option<Peer> {
    Peer::compiled("odeint.cpp", &[], &[], "libboost-dev")
}

/// The end states by a method of higher order, near the rounding error.
pub fn truth<const N: usize>(
    problem: &Problem<N>,
    f: fn(f64, &[f64; N], &mut [f64; N]),
) -> Vec<f64> {
    let solve = |y, tolerance| {
        Reference::solve(f, 0.0..=problem.end, y, problem.tolerance(tolerance)).unwrap().y
    };
    problem.each(solve)(1e-15, 1).1
}

struct Wrapped<F>(F);

impl<const N: usize, F: Slope<N>> System<f64, SVector<f64, N>> for Wrapped<F> {
    fn system(&self, t: f64, y: &SVector<f64, N>, slope: &mut SVector<f64, N>) {
        self.0(t, &y.data.0[0], &mut slope.data.0[0]);
    }
}

fn fixed(boost: &mut Peer) {
    const STEPS: usize = 10_000;
    let request = format!("fixed 20 10 {STEPS} 1 1 1");
    for (work, arithmetic, target) in [
        ("Lorenz, a fixed step", Arithmetic::Fastest, Some(1.3)),
        ("Lorenz, a fixed step, reproducible", Arithmetic::Reproducible, None),
    ] {
        let options = Options::steps(STEPS).arithmetic(arithmetic);
        let solve =
            || Dopri::solve(lorenz, 0.0..=black_box(10.0), black_box([1.0; 3]), options.clone());
        let (ours, theirs) = (solve().unwrap().y, boost.numbers(&request).1);
        assert!((0..3).all(|i| (ours[i] - theirs[i]).abs() < 1e-9), "{ours:?} is not {theirs:?}");
        let steps = STEPS as f64;
        compare(
            work,
            "Boost",
            target,
            || timed(20, solve) / steps,
            || boost.ask(&request).0 / steps,
        );
    }
}

fn adaptive<const N: usize>(
    problem: &Problem<N>,
    f: impl Slope<N>,
    truth: &[f64],
    boost: Option<&mut Peer>,
    target: f64,
) {
    let (end, work) = (problem.end, format!("{}, adaptive", problem.name));
    let ours = &mut problem.each(|y, tolerance| {
        Dopri::solve(f, 0.0..=end, y, problem.tolerance(tolerance)).unwrap().y
    });
    if let Some(boost) = boost {
        problem.race((&work, "Boost", Some(target)), truth, ours, &mut problem.asking(boost));
    }
    let theirs = &mut problem.each(|y, tolerance| {
        // Its defaults, but with no dense output and no limit on the steps.
        let (system, y, most) = (Wrapped(f), SVector::from(y), u32::MAX);
        #[rustfmt::skip]
        let mut solver = Dopri5::from_param(
            system, 0.0, end, end, y, tolerance, tolerance * problem.floor,
            0.9, 0.04, 0.2, 10.0, end, 0.0, most, 1000, OutputType::Sparse,
        );
        solver.integrate().unwrap();
        solver.y_out().last().unwrap().data.0[0]
    });
    problem.race((&work, "ode_solvers", Some(1.0)), truth, ours, theirs);
}

pub fn explicit() {
    let mut boost = boost();
    boost.iter_mut().for_each(fixed);

    let problem = Problem::new("Lorenz", 10.0, [1.0; 3], 1e-7, 1.0);
    adaptive(&problem, lorenz, &truth(&problem, lorenz), boost.as_mut(), 1.3);

    let start = [0.994, 0.0, 0.0, -2.001_585_106_379_082_4];
    let problem = Problem::new("Arenstorf", 17.065_216_560_157_964, start, 1e-7, 1.0);
    adaptive(&problem, arenstorf, &start, boost.as_mut(), 1.0);

    #[rustfmt::skip]
    let start = [
        3.0, 3.0, -1.0, -3.0, 2.0, -2.0, 2.0, 3.0, -3.0, 2.0, 0.0, 0.0, -4.0, 4.0,
        0.0, 0.0, 0.0, 0.0, 0.0, 1.75, -1.5, 0.0, 0.0, 0.0, -1.25, 1.0, 0.0, 0.0,
    ];
    let problem = Problem::new("Pleiades", 3.0, start, 1e-7, 1.0);
    adaptive(&problem, pleiades, &truth(&problem, pleiades), boost.as_mut(), 1.0);

    growth("Lorenz, fixed steps", 100_000, |steps| {
        Dopri::solve(lorenz, 0.0..=100.0, [1.0; 3], Options::steps(steps)).unwrap()
    });
    growth("Lorenz, adaptive, the span", 1000, |end| {
        Dopri::solve(lorenz, 0.0..=end as f64, [1.0; 3], Tolerance::absolute(1e-9)).unwrap()
    });
    growth("a chain of decays, adaptive, unknowns", 10_000, |size| {
        Dopri::solve(chain, 0.0..=10.0, vec![1.0; size], Tolerance::absolute(1e-9)).unwrap()
    });
}

pub fn chain(_: f64, y: &[f64], slope: &mut [f64]) {
    slope[0] = -y[0];
    slope[1..].iter_mut().zip(y.windows(2)).for_each(|(slope, y)| *slope = y[0] - 2.0 * y[1]);
}
