//! The kernels that interpolate, fit and filter with one polynomial.

use super::{assert_as_scipy, data, inner_points, points};
use derivant::interpolation;
use derivant::interpolation::ErrorKind;
use derivant_generated::interpolation::{Chebyshev17, CubicHermite, Slope7, Smooth5};

interpolation!(Lagrange = lagrange([-1, -0.25, 0, 0.5, 1.5, 2]));
interpolation!(Newton = newton_interpolation([-1, -0.25, 0, 0.5, 1.5, 2]));
interpolation!(Zeros = chebyshev_nodes(12, interval = [-1, 2]));
interpolation!(Extrema = chebyshev_nodes(12, 2, [-1, 2]));
interpolation!(Hermite = hermite_interpolation([-1, 0.5, 2], [3, 1, 2]));
interpolation!(Fit = least_squares([-1, -0.25, 0, 0.5, 1.5, 2], 3, weights = [1, 2, 3, 1, 2, 5]));

#[test]
fn interpolants_agree_with_scipy() {
    assert_as_scipy("lagrange", points().map(|x| Lagrange::at(&data(), x)));
    assert_as_scipy("lagrange", points().map(|x| Newton::fit(&data()).at(x)));
    let weighted = |x| Lagrange::basis(x).iter().zip(data::<6>()).map(|(l, f)| l * f).sum();
    assert_as_scipy("lagrange", points().map(weighted));
    assert_as_scipy("chebyshev 1", inner_points().map(|x| Zeros::at(&data(), x)));
    assert_as_scipy("chebyshev 2", inner_points().map(|x| Extrema::at(&data(), x)));
}

#[test]
fn fits_and_their_derivatives_agree_with_scipy() {
    let (hermite, fit) = (Hermite::fit(&data()), Fit::fit(&data()));
    assert_as_scipy("hermite 0", points().map(|x| hermite.at(x)));
    assert_as_scipy("least squares 0", points().map(|x| fit.at(x)));
    for m in 0..4 {
        assert_as_scipy(&format!("hermite {m}"), points().map(|x| hermite.derivative(m, x)));
        assert_as_scipy(&format!("least squares {m}"), points().map(|x| fit.derivative(m, x)));
    }
    assert_eq!([4, usize::MAX].map(|m| fit.derivative(m, 0.3)), [0.0; 2]);
}

#[test]
fn the_table_of_differences_is_that_of_a_cube() {
    let table =
        [[0.0, 0.0, 1.0, 1.0], [0.0, 1.0, 3.0, 0.0], [1.0, 2.0, 0.0, 0.0], [1.0, 0.0, 0.0, 0.0]];
    assert_eq!(CubicHermite::differences(&[0.0, 0.0, 1.0, 3.0]), table);
    assert_eq!(CubicHermite::fit(&[0.0, 0.0, 1.0, 3.0]).coefficients(), &table.map(|row| row[0]));
}

#[test]
fn the_barycentric_formula_holds_at_beside_and_far_from_the_nodes() {
    let values = data();
    assert_eq!(Lagrange::NODES.map(|x| Lagrange::at(&values, x)), values);
    assert_eq!(Lagrange::at(&values, 5e-324), values[2]);
    assert!(Lagrange::at(&values, f64::NAN).is_nan());
    let fifth = Lagrange::at(&Lagrange::NODES.map(|x| x.powi(5)), 1e6);
    assert!((fifth / 1e30 - 1.0).abs() < 1e-13, "{fifth}");
    let exp = Chebyshev17::at(&Chebyshev17::NODES.map(f64::exp), 0.3);
    assert!((exp - 0.3_f64.exp()).abs() < 1e-15, "{exp}");
}

#[test]
fn weights_outside_the_range_of_floats_are_scaled() {
    interpolation!(Tiny = chebyshev_nodes(40, 2, [0, 1e-20]));
    let found = Tiny::at(&Tiny::NODES.map(|x| (1e20 * x).sin()), 3e-21);
    assert!((found - 0.3_f64.sin()).abs() < 1e-15, "{found}");
}

#[test]
fn one_datum_gives_a_constant() {
    interpolation!(Point = lagrange([3]));
    interpolation!(Centre = newton_interpolation([3]));
    interpolation!(Mean = least_squares([1, 1, 2, 5], 0));
    interpolation!(Same = savitzky_golay(1, 0));
    assert_eq!([Point::at(&[7.0], -1.0), Centre::fit(&[7.0]).at(-1.0)], [7.0; 2]);
    assert_eq!(Mean::fit(&[1.0, 2.0, 3.0, 6.0]).at(9.0), 3.0);
    let mut out = [0.0; 2];
    Same::apply(&[4.0, 5.0], 1.0, &mut out).unwrap();
    assert_eq!(out, [4.0, 5.0]);
}

#[test]
fn filters_agree_with_scipy_up_to_the_edges() {
    interpolation!(Second = savitzky_golay(11, 4, 2));
    interpolation!(Third = savitzky_golay(9, 5, 3));
    interpolation!(Even = savitzky_golay(6, 2, 1));
    let filters = [Smooth5::apply, Slope7::apply, Second::apply, Third::apply];
    for (name, apply) in ["5 2 0", "7 3 1", "11 4 2", "9 5 3"].into_iter().zip(filters) {
        let mut out = [f64::NAN; 24];
        apply(&data::<24>(), 0.25, &mut out).unwrap();
        assert_as_scipy(&format!("filter {name}"), out);
    }
    assert_as_scipy("filter 6 2 1", [Even::at(data(), 0.25)]);
}

#[test]
fn a_filter_that_fails_writes_nothing() {
    let (u, mut out) = (data::<7>(), [9.0; 7]);
    let mut cause = |u: &[f64], h, n| Slope7::apply(u, h, &mut out[..n]).unwrap_err().kind;
    assert_eq!(
        [cause(&u[..6], 1.0, 6), cause(&[], 1.0, 0)],
        [6, 0].map(|length| ErrorKind::TooShort { length, needed: 7 })
    );
    assert_eq!(cause(&u, 1.0, 6), ErrorKind::SizeMismatch { expected: 7, found: 6 });
    for h in [0.0, -1.0, 5e-324, f64::INFINITY, f64::NAN] {
        assert_eq!(cause(&u, h, 7), ErrorKind::InvalidSpacing, "{h}");
    }
    assert_eq!(out, [9.0; 7]);
}
