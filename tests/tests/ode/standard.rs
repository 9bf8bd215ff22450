//! The standard problems: errors follow the tolerance, for no more work than SciPy's.
//! `--nocapture` prints the ratios.

use crate::problems::*;
use derivant::Tolerance;
use derivant::ode::Solution;
use derivant_generated::ode::*;

/// The error and the evaluations at tolerances 10^(-k/4). As in SciPy's count, differences for a
/// Jacobian are left out.
fn runs<const N: usize>(
    problem: &Problem<N>,
    quarters: std::ops::RangeInclusive<i32>,
    solve: impl Fn(Tolerance) -> Solution<[f64; N]>,
) -> Vec<[f64; 3]> {
    let run = |k: i32| {
        let tolerance = 10_f64.powf(f64::from(-k) / 4.0);
        let end = solve(Tolerance::relative(tolerance).or_absolute(tolerance * problem.floor));
        assert_eq!(end.t, problem.end);
        let errors =
            end.y.iter().zip(problem.truth).map(|(y, x)| (y - x).abs() / (problem.floor + x.abs()));
        let evaluations = end.counts.evaluations - (N + 1) * end.counts.jacobians;
        [tolerance, errors.fold(0.0, f64::max), evaluations as f64]
    };
    quarters.map(run).collect()
}

/// Each error is within `amplification` of its tolerance, and the work is within `most` of SciPy's.
fn judge(name: &str, runs: &[[f64; 3]], amplification: f64, scipy: Option<([f64; 2], f64)>) {
    let worst = runs.iter().map(|[tolerance, error, _]| error / tolerance).fold(0.0, f64::max);
    let ratio = scipy.map(|([offset, slope], _)| {
        let logs =
            runs.iter().map(|[_, error, work]| work.log10() - offset - slope * error.log10());
        10_f64.powf(logs.sum::<f64>() / runs.len() as f64)
    });
    println!("{name}: error up to {worst:.1e} tolerances, work over SciPy's {ratio:.2?}");
    assert!(
        worst < amplification && ratio.zip(scipy).is_none_or(|(ratio, (_, most))| ratio < most)
    );
}

macro_rules! trial {
    ($method:ident, $problem:ident, $quarters:expr, $amplification:expr, $scipy:expr) => {{
        let Problem { f, end, start, scipy, .. } = $problem;
        let runs = runs(&$problem, $quarters, |tolerance| $method::solve(f, 0.0..=end, start, tolerance).unwrap());
        let scipy = Option::map($scipy, |(line, most): (usize, f64)| (scipy[line], most));
        judge(stringify!($method on $problem), &runs, $amplification, scipy);
    }};
}

/// A close pass of the moon, or of another star, magnifies every earlier error.
#[test]
fn orbits() {
    trial!(DormandPrince5, ARENSTORF, 24..=44, 1e5, Some((0, 1.1)));
    trial!(DormandPrince8, ARENSTORF, 24..=44, 1e5, Some((1, 1.1)));
    trial!(Verner9, ARENSTORF, 24..=44, 1e5, None);
    trial!(DormandPrince5, PLEIADES, 24..=44, 5e3, Some((0, 1.1)));
    trial!(DormandPrince8, PLEIADES, 24..=44, 5e3, Some((1, 1.1)));
    trial!(Tsitouras5, PLEIADES, 24..=44, 5e3, None);
    trial!(Adams5, PLEIADES, 24..=44, 1e5, None);
}

#[test]
fn stiff_problems_by_radau() {
    trial!(Radau5, VAN_DER_POL, 16..=32, 1.0, Some((0, 1.5)));
    trial!(Radau5, ROBERTSON, 16..=32, 1.0, Some((0, 1.5)));
    trial!(Radau5, HIRES, 16..=32, 1.0, Some((0, 1.5)));
}

#[test]
fn stiff_problems_by_the_other_implicit_methods() {
    derivant::ode!(Radau13 = radau_iia(7));
    derivant::ode!(Lobatto = lobatto_iiic(3));
    macro_rules! all_three {
        ($($method:ident $amplification:literal),*) => {$(
            trial!($method, VAN_DER_POL, 16..=32, $amplification, None);
            trial!($method, ROBERTSON, 16..=32, $amplification, None);
            trial!($method, HIRES, 16..=32, $amplification, None);
        )*};
    }
    all_three!(Radau13 1.0, Esdirk4 50.0, Lobatto 100.0, Bdf5 200.0, TrBdf2 3e3);
}
