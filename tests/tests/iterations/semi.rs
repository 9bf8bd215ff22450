//! Macro-made semi-iterations.

use crate::matrices::{diagonal, largest, spread};
use derivant::Tolerance;
use derivant::iteration::{ErrorKind, Operator, Options};
use derivant_engine::exact::Precision;
use derivant_engine::{Format, Request};

derivant::iteration!(Plain = chebyshev(rho = 0.9));
derivant::iteration!(Gap = gap_chebyshev(eps = 1 / 2, rho = 9 / 10));
derivant::iteration!(Wide = gap_chebyshev(eps = 0.85, rho = 0.99));
derivant::iteration!(Linear = chebyshev(lo = 1, hi = 4));
derivant::iteration!(LinearGap = gap_chebyshev(lo = 1, gap_lo = 2, gap_hi = 8, hi = 9));
derivant::iteration!(TwoPoints = gap_chebyshev(0.7, 0.7));
derivant::iteration!(Poisson = chebyshev(rho = cos(pi / 201)));
derivant::iteration!(NearOne = chebyshev(rho = 1 - 1e-12));
derivant::iteration!(GapNearOne = gap_chebyshev(eps = 0.5, rho = 0.9999999));
derivant::iteration!(NoGap = gap_chebyshev(eps = 0, rho = 0.99999));
derivant::iteration!(NarrowGap = gap_chebyshev(eps = 0.01, rho = 0.8));
derivant::iteration!(Tiny = gap_chebyshev(eps = 1e-8, rho = 2e-5));

/// The most that the coefficients differ from the nearest `f64`, in units in the last place.
fn worst_error(request: &str, emitted: impl Iterator<Item = f64>) -> u64 {
    let table = request.parse::<Request>().unwrap().derive().unwrap().table(Some(Precision::F64));
    let text = table.unwrap().render(Format::Text).unwrap();
    let nearest = text
        .lines()
        .filter(|line| line.starts_with("q["))
        .map(|line| line.split("= ").nth(1).unwrap());
    let errors = nearest
        .skip(1)
        .zip(emitted)
        .map(|(text, q)| q.to_bits().abs_diff(text.parse::<f64>().unwrap().to_bits()));
    errors.max().unwrap()
}

#[test]
fn tables_give_the_nearest_floats_far_past_their_ends() {
    assert_eq!(worst_error("chebyshev(0.9, 600)", Plain::coefficients()), 0);
    assert_eq!(worst_error("gap_chebyshev(0.5, 0.9, 600)", Gap::coefficients()), 0);
    assert_eq!(worst_error("gap_chebyshev(0.85, 0.99, 600)", Wide::coefficients()), 0);
    assert_eq!(worst_error("chebyshev(0.6, 600)", Linear::coefficients()), 0);
    assert_eq!(Gap::coefficients().take(2).collect::<Vec<_>>(), [100.0 / 47.0, 2491.0 / 2099.0]);
}

#[test]
fn recurrences_stay_within_a_few_units_in_the_last_place() {
    let errors = [
        worst_error("chebyshev(cos(pi/201), 10000)", Poisson::coefficients()),
        worst_error("chebyshev(1 - 1e-12, 10000)", NearOne::coefficients()),
        worst_error("gap_chebyshev(0.5, 0.9999999, 10000)", GapNearOne::coefficients()),
        worst_error("gap_chebyshev(0, 0.99999, 10000)", NoGap::coefficients()),
        worst_error("gap_chebyshev(0.01, 0.8, 10000)", NarrowGap::coefficients()),
        worst_error("gap_chebyshev(1e-8, 2e-5, 10000)", Tiny::coefficients()),
    ];
    assert!(errors.iter().all(|&error| error <= 2), "{errors:?}");
}

#[test]
fn the_error_polynomials_are_the_chebyshev_polynomials_of_the_theory() {
    let chebyshev = |k: usize, u: f64| {
        if u <= 1.0 { (k as f64 * u.max(-1.0).acos()).cos() } else { (k as f64 * u.acosh()).cosh() }
    };
    let spectrum: Vec<_> = spread(0.5, 0.9).flat_map(|t| [t, -t]).collect();
    let (zero, sigma, tau) = (vec![0.0; spectrum.len()], 0.53, 0.28);
    for k in 0..20 {
        let (mut plain, mut gap) = (vec![1.0; zero.len()], vec![1.0; zero.len()]);
        Plain::solve(diagonal(&spectrum), &zero, &mut plain, Options::steps(k)).unwrap();
        Gap::solve(diagonal(&spectrum), &zero, &mut gap, Options::steps(2 * k)).unwrap();
        for ((t, plain), gap) in spectrum.iter().zip(plain).zip(gap) {
            assert!((plain * chebyshev(k, 1.0 / 0.9) - chebyshev(k, t / 0.9)).abs() < 1e-9);
            assert!(
                (gap * chebyshev(k, (1.0 - sigma) / tau) - chebyshev(k, (t * t - sigma) / tau))
                    .abs()
                    < 1e-9
            );
        }
    }
    for (steps, maximum) in (1..).zip([0.9, 0.595745, 0.468223, 0.215740]) {
        let mut x = vec![1.0; zero.len()];
        Gap::solve(diagonal(&spectrum), &zero, &mut x, Options::steps(steps)).unwrap();
        assert!((largest(&x) - maximum).abs() < 1e-6);
    }
}

#[test]
fn linear_systems_are_solved_in_the_predicted_steps() {
    let check = |spectrum: Vec<f64>, rate: f64, solve: &dyn Fn(&[f64], &mut [f64]) -> usize| {
        let mut x = vec![0.0; spectrum.len()];
        let steps = solve(&spectrum, &mut x) as f64;
        assert!(x.iter().all(|x| (x - 1.0).abs() < 1e-10));
        assert!((steps - 1e-12_f64.ln() / rate.ln()).abs() < 2.5);
    };
    let tolerance = Tolerance::relative(1e-12);
    check(spread(1.0, 4.0).collect(), 1.0 / 3.0, &|a, x| {
        Linear::solve(diagonal(a), a, x, tolerance).unwrap().steps
    });
    let gapped = spread(1.0, 2.0).chain(spread(8.0, 9.0)).collect();
    check(gapped, (1.0_f64 / 7.0).sqrt(), &|a, x| {
        LinearGap::solve(diagonal(a), a, x, tolerance).unwrap().steps
    });
    let report = TwoPoints::solve(diagonal(&[0.7, -0.7]), &[1.0, 2.0], &mut [0.0; 2], tolerance);
    assert_eq!(report.unwrap().steps, 2);
}

/// Jacobi's matrix for -u'' = f.
struct Jacobi(usize);

impl Operator for Jacobi {
    fn apply(&mut self, x: &[f64], y: &mut [f64]) {
        for (i, y) in y.iter_mut().enumerate() {
            *y = (x.get(i.wrapping_sub(1)).unwrap_or(&0.0) + x.get(i + 1).unwrap_or(&0.0)) / 2.0;
        }
    }

    fn fits(&self, size: usize) -> bool {
        size == self.0
    }
}

#[test]
fn a_long_run_reaches_the_solution_of_poissons_equation() {
    let mut x = [0.0; 200];
    let report =
        Poisson::solve(Jacobi(200), &[1.0; 200], &mut x, Tolerance::relative(1e-10)).unwrap();
    assert!((1400..1600).contains(&report.steps));
    assert!(x.iter().zip(1..).all(|(x, i)| (x - f64::from(i * (201 - i))).abs() < 1e-5));
}

#[test]
fn each_failure_is_a_typed_error() {
    let tolerance = Tolerance::relative(1e-10);
    let failure = |spectrum: &[f64], g: &[f64], mut x: Vec<f64>, options: Options| {
        Plain::solve(diagonal(spectrum), g, &mut x, options).unwrap_err().kind
    };
    let solve = |t: f64| failure(&[t], &[1.0], vec![0.0], tolerance.into());
    assert_eq!([solve(1.1), solve(-1.5), solve(1.001)], [ErrorKind::Diverged; 3]);
    assert_eq!([solve(1.0), solve(0.9999)], [ErrorKind::TooManySteps; 2]);
    assert_eq!(solve(f64::NAN), ErrorKind::NotFinite);
    assert_eq!(
        failure(&[0.5], &[f64::INFINITY], vec![0.0], tolerance.into()),
        ErrorKind::NotFinite
    );
    assert_eq!(failure(&[1.0], &[1.0], vec![1e20], tolerance.into()), ErrorKind::TooManySteps);
    assert_eq!(failure(&[0.5], &[1.0], vec![0.0; 2], tolerance.into()), ErrorKind::SizeMismatch);
    assert_eq!(
        failure(&[0.5], &[1.0], vec![0.0], Tolerance::absolute(-1.0).into()),
        ErrorKind::InvalidTolerance
    );
    assert_eq!(
        Plain::solve(Jacobi(3), &[1.0], &mut [0.0], tolerance).unwrap_err().kind,
        ErrorKind::SizeMismatch
    );
}

#[test]
fn the_report_describes_the_iterate_that_is_left() {
    for steps in 0..6 {
        let (mut x, options) = ([0.0], Options::new(Tolerance::absolute(0.0)).max_steps(steps));
        let report = Plain::solve(diagonal(&[0.25]), &[1.0], &mut x, options).unwrap_err().report;
        assert_eq!((report.steps, report.residual), (steps, (0.25 * x[0] - x[0] + 1.0).abs()));
    }
}

#[test]
fn expanded_code_is_the_macros_code() {
    assert!(
        derivant_generated::iteration::Chebyshev9::coefficients()
            .take(500)
            .eq(Plain::coefficients().take(500))
    );
    assert!(
        derivant_generated::iteration::Gap85To99::coefficients()
            .take(500)
            .eq(Wide::coefficients().take(500))
    );
    assert!(
        worst_error(
            "gap_chebyshev(0.5, 0.9999, 2000)",
            derivant_generated::iteration::Gap5To9999::coefficients()
        ) <= 2
    );
}
