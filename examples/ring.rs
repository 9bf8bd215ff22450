//! Solves x = Bx + g on a ring of 200,000 unknowns whose couplings alternate between s and t.
//! The eigenvalues of B lie in ±[s - t, s + t], so the spectrum has a gap.

use derivant::Tolerance;
use derivant::iteration::{Error, Options, Report};

const UNKNOWNS: usize = 200_000;
const S: f64 = 0.92;
const T: f64 = 0.07;

derivant::iteration!(Plain = chebyshev(rho = 0.99));
derivant::iteration!(Gap = gap_chebyshev(eps = 0.85, rho = 0.99));
const PREDICTED_RATIO: f64 = derivant::constant!(gap_chebyshev(eps = 0.85, rho = 0.99).work_ratio);

fn ring(x: &[f64], y: &mut [f64]) {
    let n = x.len();
    for i in (0..n).step_by(2) {
        y[i] = S * x[i + 1] + T * x[(i + n - 1) % n];
        y[i + 1] = S * x[i] + T * x[(i + 2) % n];
    }
}

fn norm(values: impl Iterator<Item = f64>) -> f64 {
    values.map(|value| value * value).sum::<f64>().sqrt()
}

fn main() -> Result<(), Error> {
    // A solution with every frequency in it.
    let solution: Vec<f64> = (0..UNKNOWNS).map(|i| (i as f64).powi(2).sin()).collect();
    let mut g = vec![0.0; UNKNOWNS];
    ring(&solution, &mut g);
    g.iter_mut().zip(&solution).for_each(|(g, x)| *g = x - *g);

    // The bounds of the theory on the error's reduction, computed without Derivant.
    let (eps, rho) = (S - T, S + T);
    let (a, b) = ((1.0 - eps * eps).sqrt(), (1.0 - rho * rho).sqrt());
    let plain_bound = |k: i32| 2.0 * (rho / (1.0 + b)).powi(k);
    let gap_bound = |k: i32| 2.0 * ((a - b) / (a + b)).powi(k / 2) / eps.powi(k % 2);

    let check = |name: &str, report: Report, x: &[f64], bound: f64| {
        let error =
            norm(x.iter().zip(&solution).map(|(x, s)| x - s)) / norm(solution.iter().copied());
        println!(
            "{name:<14} {:>5} {:>9.1e} {error:>9.1e} {bound:>9.1e}",
            report.steps, report.residual
        );
        assert!(error <= bound, "the error is above its bound");
    };
    println!("{UNKNOWNS} unknowns\n{:<14} steps  residual     error     bound", "");
    let options = || Options::new(Tolerance::relative(1e-12)).check_every(1);

    let mut x = vec![0.0; UNKNOWNS];
    let plain = Plain::solve(ring, &g, &mut x, options())?;
    check("chebyshev", plain, &x, plain_bound(plain.steps as i32));

    x.fill(0.0);
    let gap = Gap::solve(ring, &g, &mut x, options())?;
    check("gap_chebyshev", gap, &x, gap_bound(gap.steps as i32));

    let ratio = gap.steps as f64 / plain.steps as f64;
    println!("ratio of steps: measured {ratio:.4}, predicted {PREDICTED_RATIO:.4}");
    assert!((ratio - PREDICTED_RATIO).abs() < 0.02);
    Ok(())
}
