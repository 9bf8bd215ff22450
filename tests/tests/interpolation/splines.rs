//! B-splines and cubic splines.

use super::{assert_as_scipy, data, inner_points, points};
use derivant::interpolation;
use derivant::interpolation::{CubicSpline, Ends, ErrorKind};
use derivant_generated::interpolation::CubicBSpline;

interpolation!(Basis = b_spline(3, [-1, -1, -1, -1, -0.25, 0.5, 0.5, 1.5, 2, 2, 2, 2]));
interpolation!(Quintic = b_spline(5));
interpolation!(Natural = cubic_spline([-1, -0.25, 0, 0.5, 1.5, 2]));
interpolation!(Clamped = cubic_spline([-1, -0.25, 0, 0.5, 1.5, 2], clamped));
interpolation!(Periodic = cubic_spline([-1, -0.25, 0, 0.5, 1.5, 2], periodic));

#[test]
fn b_splines_agree_with_scipy() {
    assert_as_scipy("b-spline basis", inner_points().flat_map(Basis::basis));
    assert_as_scipy("b-spline 0", inner_points().map(|x| Basis::at(&data(), x)));
    for m in 0..4 {
        let shifts = |x| Quintic::derivative(&data::<4>(), m, 3.0 * x + 3.1);
        assert_as_scipy(&format!("uniform {m}"), points().map(shifts));
        let sum = |x| Basis::derivative(&data(), m, x);
        assert_as_scipy(&format!("b-spline {m}"), inner_points().map(sum));
    }
}

#[test]
fn b_splines_vanish_beyond_their_knots() {
    for x in [-1.5, 1e300, f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!([Basis::at(&data(), x), Quintic::at(&[1.0], x)], [0.0; 2]);
    }
    assert!(Basis::at(&data(), f64::NAN).is_nan() && Quintic::at(&[1.0], f64::NAN).is_nan());
    assert_eq!(Quintic::at(&[], 2.0), 0.0);
    assert_eq!([0.0, 1.0, 2.0, 4.0].map(|x| CubicBSpline::at(&[6.0], x)), [0.0, 1.0, 4.0, 0.0]);
}

#[test]
fn shifts_of_a_high_degree_sum_to_one() {
    interpolation!(High = b_spline(14));
    for x in [14.0, 21.3, 29.99] {
        assert!((High::at(&[1.0; 30], x) - 1.0).abs() < 4e-15);
    }
}

#[test]
fn cubic_splines_agree_with_scipy_on_fixed_knots_and_on_any() {
    let (open, mut closed) = (data::<6>(), data::<6>());
    closed[5] = closed[0];
    for (name, values, ends, fixed) in [
        ("natural", open, Ends::Natural, Natural::fit(&open)),
        ("clamped", open, Ends::Clamped([0.5, -2.0]), Clamped::fit(&open, [0.5, -2.0])),
        ("periodic", closed, Ends::Periodic, Periodic::fit(&closed)),
    ] {
        let (fixed, any) =
            (fixed.unwrap(), CubicSpline::new(&Natural::KNOTS, &values, ends).unwrap());
        assert_eq!(Natural::KNOTS.map(|x| fixed.at(x)), values);
        for m in 0..4 {
            assert_as_scipy(&format!("{name} {m}"), points().map(|x| fixed.derivative(m, x)));
            assert_as_scipy(&format!("{name} {m}"), points().map(|x| any.derivative(m, x)));
        }
    }
}

#[test]
fn a_periodic_spline_converges_at_order_four() {
    let error = |pieces: u32| {
        let step = std::f64::consts::TAU / f64::from(pieces);
        let knots: Vec<_> = (0..=pieces).map(|k| f64::from(k) * step).collect();
        let values: Vec<_> = knots.iter().map(|x| x.sin()).collect();
        let spline = CubicSpline::new(&knots, &values, Ends::Periodic).unwrap();
        let middles = knots.iter().map(|x| x - step / 2.0);
        middles.map(|x| (spline.at(x) - x.sin()).abs()).fold(0.0, f64::max)
    };
    assert!(((error(64) / error(128)).log2() - 4.0).abs() < 0.01);
    assert!(error(100_000) < 4e-15);
}

#[test]
fn two_knots_give_a_line_or_a_constant() {
    interpolation!(Line = cubic_spline([0, 2]));
    interpolation!(Flat = cubic_spline([0, 2], periodic));
    assert_eq!(Line::fit(&[1.0, 5.0]).unwrap().slopes(), [2.0; 2]);
    assert_eq!(Flat::fit(&[3.0; 2]).unwrap().at(7.5), 3.0);
    assert_eq!(CubicSpline::new(&[0.0, 2.0], &[1.0, 5.0], Ends::Natural).unwrap().at(3.0), 7.0);
    assert_eq!(CubicSpline::new(&[0.0, 2.0], &[3.0; 2], Ends::Periodic).unwrap().at(7.5), 3.0);
}

#[test]
fn bad_data_name_their_cause_and_their_place() {
    use ErrorKind::*;
    let cause = |knots: &[f64], values: &[f64], ends| {
        let error = CubicSpline::new(knots, values, ends).unwrap_err();
        (error.kind, error.index)
    };
    let (line, natural) = ([0.0, 1.0, 2.0], Ends::Natural);
    assert_eq!(cause(&[], &[], natural), (TooShort { length: 0, needed: 2 }, None));
    assert_eq!(cause(&[1.0], &[1.0], natural), (TooShort { length: 1, needed: 2 }, None));
    assert_eq!(cause(&line, &[1.0], natural), (SizeMismatch { expected: 3, found: 1 }, None));
    assert_eq!(cause(&[0.0, 1.0, 1.0], &line, natural), (InvalidKnot, Some(2)));
    assert_eq!(cause(&[f64::NAN, 1.0, 2.0], &line, natural), (InvalidKnot, Some(0)));
    assert_eq!(cause(&line, &[0.0, f64::INFINITY, 0.0], natural), (NotFinite, Some(1)));
    assert_eq!(cause(&line, &[0.0, 1e308, -1e308], natural), (NotFinite, None));
    assert_eq!(cause(&line, &line, Ends::Clamped([0.0, f64::NAN])), (NotFinite, None));
    assert_eq!(cause(&line, &line, Ends::Periodic), (NotPeriodic, None));
    let message = Periodic::fit(&data()).unwrap_err().to_string();
    assert_eq!(message, "periodic data must end with their first value");
}

#[test]
fn fixed_knots_allocate_nothing() {
    let values = data();
    let fit = || assert_eq!(Natural::fit(&values).unwrap().at(0.0), values[2]);
    assert_eq!(allocation_counter::measure(fit).count_total, 0);
}
