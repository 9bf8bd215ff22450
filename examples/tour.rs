//! A tour of the macros.

use derivant::{Tolerance, fourier::Complex64};

derivant::iteration!(Gap = gap_chebyshev(eps = 0.85, rho = 0.99));
derivant::ode!(Radau = radau_iia(3));
derivant::quadrature!(Gauss7 = gauss_legendre(7));
derivant::fourier!(Dft5 = dft(5));
const BETA: [f64; 7] = derivant::table!(adams_bashforth(6).beta);
const Q: f64 = derivant::constant!(gap_chebyshev(eps = 1 / 2, rho = 9 / 10).q_even);
derivant::verify!(assume 0 < r < 1; (1 - sqrt(1 - r^2)) / r == r / (1 + sqrt(1 - r^2)));

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let b = |x: &[f64], y: &mut [f64]| y.copy_from_slice(&[0.9 * x[1], 0.9 * x[0]]);
    let mut x = [0.0; 2];
    let report = Gap::solve(b, &[1.0, 1.0], &mut x, Tolerance::relative(1e-12))?;
    println!("x = {x:?} after {} steps", report.steps);
    assert!((x[0] - 10.0).abs() < 1e-9);

    let end =
        Radau::solve(|_, y, slope| slope[0] = -y[0], 0.0..=1.0, [1.0], Tolerance::relative(1e-9))?;
    let area = Gauss7::integrate(0.0, 1.0, |t| (-t).exp());
    println!("exp(-1) = {} = 1 - {area}", end.y[0]);
    assert!((end.y[0] + area - 1.0).abs() < 1e-9);

    let mut wave = std::array::from_fn(|j| Complex64::cis(std::f64::consts::TAU * j as f64 / 5.0));
    Dft5::forward(&mut wave);
    assert!((wave[1].norm() - 5.0).abs() < 1e-9);

    println!("beta = {BETA:?}\nq* = {Q}");
    Ok(())
}
