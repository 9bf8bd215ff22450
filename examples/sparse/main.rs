//! Solves a sparse system by every method that applies to it, and prints the work of each.
//!
//! The matrix is a Matrix Market file, or by default Poisson's on a grid of a million points.
//! Nothing is known about it beforehand, so the bounds come from Lanczos's method at run time.

mod market;
mod system;

use derivant::Tolerance;
use derivant::iteration::{self as methods, Csr, Error, Options, Report, Solver, Workspace};
use std::process::ExitCode;
use std::time::Instant;
use system::System;

const USAGE: &str = "usage: sparse [MATRIX.mtx [RIGHT.mtx]] [--grid 1000] [--tolerance 1e-6] [--max-steps 20000] [--only METHOD]";

type Failure = Box<dyn std::error::Error>;

struct Settings {
    files: Vec<String>,
    grid: usize,
    tolerance: f64,
    max_steps: usize,
    only: Option<String>,
}

fn settings() -> Result<Settings, Failure> {
    let mut settings =
        Settings { files: Vec::new(), grid: 1000, tolerance: 1e-6, max_steps: 20_000, only: None };
    if cfg!(test) {
        return Ok(Settings { grid: 20, ..settings });
    }
    let mut words = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    while let Some(word) = words.next() {
        let mut value = || words.next().ok_or(format!("{word} needs a value"));
        let bad = |_| format!("{word} needs a number");
        match word.as_str() {
            "--grid" => settings.grid = value()?.parse().map_err(bad)?,
            "--max-steps" => settings.max_steps = value()?.parse().map_err(bad)?,
            "--tolerance" => settings.tolerance = value()?.parse().unwrap_or(f64::NAN),
            "--only" => settings.only = Some(value()?),
            _ if word.starts_with('-') || settings.files.len() == 2 => return Err(USAGE.into()),
            _ => settings.files.push(word),
        }
    }
    if !((1..=5000).contains(&settings.grid)
        && 0.0 < settings.tolerance
        && settings.tolerance < 1.0)
    {
        return Err("--grid must be from 1 to 5000, and --tolerance between 0 and 1".into());
    }
    Ok(settings)
}

fn load(settings: &Settings) -> Result<System, Failure> {
    let mut files = settings.files.iter().map(|path| {
        let bytes = std::fs::read(path).map_err(|error| error.to_string());
        bytes.and_then(|bytes| market::read(&bytes)).map_err(|cause| format!("{path}: {cause}"))
    });
    Ok(match files.next() {
        Some(matrix) => System::from_files(matrix?, files.next().transpose()?)?,
        None => System::poisson(settings.grid),
    })
}

/// ‖a - b‖/‖b‖, or ‖a‖ if b is zero.
fn distance(a: &[f64], b: &[f64]) -> f64 {
    let gap = a.iter().zip(b).map(|(a, b)| a - b).fold(0.0, f64::hypot);
    let size = b.iter().copied().fold(0.0, f64::hypot);
    if size > 0.0 { gap / size } else { gap }
}

struct Trials<'a> {
    settings: &'a Settings,
    /// The system as it was given, on which every answer is checked.
    given: &'a System,
    workspace: Workspace,
    tried: usize,
    solved: usize,
}

impl Trials<'_> {
    /// Runs a method, unless its `rate` says that it would run out of steps.
    fn run<'s>(
        &mut self,
        name: &str,
        solver: impl Solver<Csr<'s, usize, u32>>,
        rate: Option<f64>,
        (system, inverse): (&'s System, Option<&[f64]>),
    ) {
        let Settings { tolerance, max_steps, only, .. } = self.settings;
        if only.as_ref().is_some_and(|only| only != name) {
            return;
        }
        let predicted = rate.map_or(0.0, |rate| (tolerance.ln() / rate.min(1.0).ln()).abs());
        if predicted > *max_steps as f64 {
            return println!("{name:<20} not run: it would take about {predicted:.1e} steps");
        }
        let mut options = Options::new(Tolerance::relative(*tolerance)).max_steps(*max_steps);
        if let Some(inverse) = inverse {
            options = options.diagonal_preconditioner(inverse);
        }
        let (matrix, mut x) = (system.matrix(), vec![0.0; system.size()]);
        let start = Instant::now();
        let outcome =
            solver.solve(matrix, &system.right, &mut x, options.workspace(&mut self.workspace));
        let seconds = start.elapsed().as_secs_f64();

        let (Report { steps, products, sums, .. }, end) = match outcome {
            Ok(report) => (report, report.stop.to_string()),
            Err(error @ Error { report, .. }) => (report, error.to_string()),
        };
        let residual = distance(&self.given.times(&x), &self.given.right);
        let solution = self.given.solution.as_ref();
        let error = solution.map_or("-".to_owned(), |s| format!("{:.1e}", distance(&x, s)));
        println!(
            "{name:<20} {steps:>6} {products:>8} {sums:>6} {seconds:>8.2} {residual:>8.1e} {error:>8}  {end}"
        );
        self.tried += 1;
        self.solved += usize::from(outcome.is_ok() && residual <= 10.0 * tolerance);
    }

    /// For a positive definite system, where the eigenvalues of A/diag(A) are in [lo, hi].
    fn definite(
        &mut self,
        system: &System,
        inverse: &[f64],
        lo: f64,
        hi: f64,
    ) -> Result<(), Error> {
        let (scaled, plain) = ((system, Some(inverse)), (system, None));
        self.run("conjugate_gradients", methods::conjugate_gradients(), None, scaled);
        self.run("conjugate_residuals", methods::conjugate_residuals(), None, scaled);

        let chebyshev = methods::chebyshev(lo, hi)?;
        let rate = chebyshev.rate();
        self.run("chebyshev", chebyshev, Some(rate), scaled);
        self.run("stationary", methods::stationary(lo, hi)?, Some(rate), scaled);
        // The fewest cycles of at most 4,096 steps, each of which gives its share of the reduction.
        let length = |cycles: u32| {
            let share = self.settings.tolerance.powf(1.0 / f64::from(cycles));
            ((share / 2.0).ln() / rate.ln()).abs().ceil().max(1.0) as usize
        };
        let length = (1..100).map(length).find(|&length| length <= 4096).unwrap_or(4096);
        self.run("chebyshev_cycle", methods::chebyshev_cycle(lo, hi, length)?, Some(rate), scaled);

        let rho = (hi - lo) / (hi + lo);
        if let Ok(solver) = methods::two_parameter_sor(0.0, rho * rho) {
            let rate = Some(solver.rate());
            self.run("two_parameter_sor", solver.for_system(2.0 / (lo + hi)), rate, scaled);
        }
        self.run("richardson", methods::richardson(lo, hi)?, Some(rho), scaled);

        // These rates are for a consistently ordered matrix, but both converge on any definite one.
        let rho = (1.0 - lo).clamp(0.0, 1.0 - f64::EPSILON);
        self.run("sor", methods::sor(rho)?, Some(rate * rate), plain);
        self.run("gauss_seidel", methods::gauss_seidel(), Some(rho * rho), plain);
        self.run("jacobi", methods::jacobi(), Some(rho), plain);
        Ok(())
    }

    /// The methods on AᵀA, with rows of length 1, since they square the condition number.
    fn any(&mut self, rate: Option<f64>) -> Result<(), Error> {
        let length = |i| self.given.row(i).map(|entry| entry.1).fold(0.0, f64::hypot);
        let system = self.given.divided(|i| Some(length(i)).filter(|&l| l > 0.0).unwrap_or(1.0));
        let (norm, width) = system.norm_and_width();
        let norm = norm.max(1.0);
        self.run("me_t", methods::me_t(norm, width)?, rate, (&system, None));
        self.run("minimal_errors", methods::minimal_errors(norm, width)?, rate, (&system, None));
        Ok(())
    }
}

fn solve() -> Result<(), Failure> {
    let settings = settings()?;
    let given = load(&settings)?;
    let (n, symmetric) = (given.size(), given.is_symmetric());
    let kind = if symmetric { "symmetric" } else { "not symmetric" };
    println!("{n} unknowns, {} entries, {kind}", given.nonzeros());

    // A negative definite system is negated.
    let system = given.divided(|_| 1_f64.copysign(given.entry(0, 0)));
    let inverse: Vec<_> = (0..n).map(|i| 1.0 / system.entry(i, i)).collect();
    let mut bounds = None;
    if symmetric && inverse.iter().all(|entry| entry.is_normal() && *entry > 0.0) {
        let options = Options::new(Tolerance::relative(0.25)).max_steps(settings.max_steps);
        let (start, options) = (Instant::now(), options.diagonal_preconditioner(&inverse));
        let spectrum = methods::estimate_spectrum(system.matrix(), n, options)?;
        let ((lo, hi), steps) = (spectrum.bounds(), spectrum.report.steps);
        let seconds = start.elapsed().as_secs_f64();
        println!(
            "A/diag(A) has its spectrum in about [{lo:.4e}, {hi:.4e}]: {steps} Lanczos steps, {seconds:.2} s"
        );
        bounds = (lo > 0.0).then_some((lo, hi));
    }

    println!("\nmethod                steps products   sums  seconds residual    error");
    let workspace = Workspace::new();
    let mut trials = Trials { settings: &settings, given: &given, workspace, tried: 0, solved: 0 };
    if let Some((lo, hi)) = bounds {
        trials.definite(&system, &inverse, lo, hi)?;
    } else if symmetric {
        trials.run("conjugate_residuals", methods::conjugate_residuals(), None, (&system, None));
    } else if inverse.iter().all(|entry| entry.is_finite()) {
        trials.run("gauss_seidel", methods::gauss_seidel(), None, (&system, None));
        trials.run("jacobi", methods::jacobi(), None, (&system, None));
    }
    trials.any(bounds.map(|(lo, hi)| (hi - lo) / (hi + lo)))?;

    assert!(!cfg!(test) || (trials.tried, trials.solved) == (12, 12));
    match (trials.tried, trials.solved) {
        (0, _) => Err("no method was run".into()),
        (_, 0) => Err("no method brought the residual down to the tolerance".into()),
        _ => Ok(()),
    }
}

fn main() -> ExitCode {
    solve().map_or_else(
        |failure| {
            eprintln!("error: {failure}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
