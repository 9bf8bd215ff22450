//! Code that a released `derivant expand` printed still builds and solves. The samples in this
//! folder are what users have on disk: add to them, and never change one. The tables and the claims
//! are read in `engine/tests/exported.rs`.

#[rustfmt::skip]
#[allow(dead_code, clippy::all)]
mod code;

use code::*;
use derivant::Tolerance;
use derivant::fourier::Complex64;

const TOLERANCE: Tolerance = Tolerance::relative(1e-9);

#[track_caller]
fn assert_near(value: f64, truth: f64) {
    assert!((value - truth).abs() < 1e-4, "{value} is not {truth}");
}

#[test]
fn differential_equations() {
    let decay = |_: f64, y: &[f64; 1], slope: &mut [f64; 1]| slope[0] = -y[0];
    let ends = [
        explicit::Stored::solve(decay, 0.0..=1.0, [1.0], TOLERANCE),
        explicit::Stored::ensemble(decay, 0.0..=1.0, TOLERANCE).solve(&[[1.0]]).remove(0),
        doubled::Stored::solve(decay, 0.0..=1.0, [1.0], TOLERANCE),
        implicit::Stored::solve(decay, 0.0..=1.0, [1.0], TOLERANCE),
        multistep::Stored::solve(decay, 0.0..=1.0, [1.0], TOLERANCE),
        taylor::Stored::solve(0.0..=1.0, [1.0], TOLERANCE),
    ];
    ends.into_iter().for_each(|end| assert_near(end.unwrap().y[0], (-1_f64).exp()));
}

#[test]
fn linear_systems() {
    let a =
        derivant::iteration::Csr::new(&[0, 2, 4], &[0, 1, 0, 1], &[2.0, -1.0, -1.0, 2.0]).unwrap();
    let mut x = [[0.0; 2]; 3];
    semi::Stored::solve(a, &[0.0, 3.0], &mut x[0], TOLERANCE).unwrap();
    cycle::Stored::solve(a, &[0.0, 3.0], &mut x[1], TOLERANCE).unwrap();
    relaxation::Stored::solve(a, &[0.0, 3.0], &mut x[2], TOLERANCE).unwrap();
    x.into_iter().for_each(|x| assert_near(x[1], 2.0));
}

#[test]
fn integrals_and_differences() {
    assert_near(rule::Stored::integrate(0.0, 3.0, |x| x * x), 9.0);
    assert_near(rule::Stored::adaptive(0.0, 9.0, TOLERANCE, f64::sqrt).unwrap().value, 18.0);
    assert_near(series::Stored::evaluate(&[0.0, 0.0, 1.0], 3.0), 13.0);
    let mut curvature = [0.0; 4];
    stencil::Stored::apply(&[0.0, 1.0, 4.0, 9.0], 1.0, &mut curvature).unwrap();
    curvature.into_iter().for_each(|value| assert_near(value, 2.0));
}

#[test]
fn interpolants() {
    let (line, squares) = ([1.0, 3.0, 7.0], [0.0, 1.0, 9.0]);
    assert_near(spline::Stored::fit(&line).unwrap().at(2.0), 5.0);
    assert_near(fit::Stored::fit(&line).at(2.0), 5.0);
    assert_near(lagrange::Stored::at(&squares, 2.0), 4.0);
    assert_near(newton_form::Stored::fit(&squares).at(2.0), 4.0);
    assert_near(b_spline::Stored::at(&[2.0; 4], 1.5), 2.0);
    assert_near(filter::Stored::at([1.0, 2.0, 6.0], 1.0), 3.0);
    assert_near(approximation::Stored::at(0.5), 0.5_f64.exp());
}

#[test]
fn transforms() {
    let mut pulse = [Complex64::ZERO, Complex64::ONE, Complex64::ZERO];
    dft::Stored::forward(&mut pulse);
    assert_near(pulse[1].im, -0.75_f64.sqrt());
    let mut data = [3.0, 5.0];
    convolution::Stored::convolve_real(&mut data);
    assert_near(data[0], 13.0);
}

#[test]
fn roots() {
    let root = 2_f64.sqrt();
    assert_near(equation::Stored::in_bracket(1.0..=2.0, TOLERANCE).unwrap().x, root);
    assert_near(system::Stored::from_guess([1.0, 1.0], TOLERANCE).unwrap().x[0], root);
    assert_near(polynomial::Stored::roots(TOLERANCE).unwrap()[1].z.re, root);
}
