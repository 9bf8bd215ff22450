//! Solves -Δu = f on the unit square with u = 0 on its boundary. The five-point Laplacian is the
//! matrix of a Chebyshev iteration, and halving the spacing quarters the error.

use derivant::Tolerance;
use derivant::stencil::Edges;
use std::f64::consts::PI;

derivant::stencil!(Laplacian = laplacian(2));
// The eigenvalues of -Δ lie between 19 and 8/h² on every grid here.
derivant::iteration!(Solver = chebyshev(lo = 19, hi = 8 * 64 * 64));

/// The solution, and minus its Laplacian.
fn problem(x: f64, y: f64) -> (f64, f64) {
    let (along_x, along_y) = (x * (1.0 - x) * x.exp(), (PI * y).sin());
    (along_x * along_y, (x * (x + 3.0) * x.exp() + PI * PI * along_x) * along_y)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("intervals  steps     error  order");
    let mut coarser: Option<f64> = None;
    for intervals in [8, 16, 32, 64] {
        let (n, h) = (intervals - 1, 1.0 / intervals as f64);
        let at = |k: usize| problem(h * (k / n + 1) as f64, h * (k % n + 1) as f64);
        let (exact, f): (Vec<_>, Vec<_>) = (0..n * n).map(at).unzip();

        let matrix = Laplacian::on([n, n], h, Edges::Zero)?.scaled(-1.0);
        let mut u = vec![0.0; n * n];
        let report = Solver::solve(matrix, &f, &mut u, Tolerance::relative(1e-10))?;

        let error = u.iter().zip(&exact).map(|(u, exact)| (u - exact).abs()).fold(0.0, f64::max);
        print!("{intervals:>9} {:>6} {error:>9.2e}", report.steps);
        if let Some(coarser) = coarser.replace(error) {
            let order = (coarser / error).log2();
            print!(" {order:>6.3}");
            assert!((order - Laplacian::ORDER as f64).abs() < 0.05);
        }
        println!();
    }
    Ok(())
}
