//! `table!`, `constant!` and `verify!`, and every macro's compile errors.

const BETA: [f64; 7] = derivant::table!(adams_bashforth(6).beta);
const Q: f64 = derivant::constant!(gap_chebyshev(eps = 1 / 2, rho = 9 / 10).q_even);

derivant::verify!(assume 0 < r < 1; (1 - sqrt(1 - r^2)) / r == r / (1 + sqrt(1 - r^2)));
derivant::verify! {
    let work(e, r) = gap_chebyshev(e, r).work_ratio;
    first: work(.50, .79) ~ .8084;
    adams_moulton(3).order == 4;
}

derivant::verify!(file("tables/kutta.tex", order = 3));
derivant::verify!(runge_kutta(order = 2, A = [[], [2 / 3]], b = [1 / 4, 3 / 4]));

// Names that a generic parameter of the emitted code could hide.
derivant::ode!(F = heun);
derivant::ode!(N = radau_iia(1));
derivant::ode!(Y = bdf(2));
derivant::ode!(S = bogacki_shampine);

#[test]
fn a_solver_may_have_a_name_of_one_letter() {
    let tolerance = derivant::Tolerance::absolute(1e-6);
    let rise = |_: f64, _: &[f64; 1], slope: &mut [f64; 1]| *slope = [2.0];
    let ends = [
        F::solve(rise, 0.0..=1.0, [0.0], tolerance),
        N::solve(rise, 0.0..=1.0, [0.0], tolerance),
        Y::solve(rise, 0.0..=1.0, [0.0], tolerance),
        S::solve(rise, 0.0..=1.0, [0.0], tolerance),
    ];
    assert!(ends.into_iter().all(|end| (end.unwrap().y[0] - 2.0).abs() < 1e-9));
}

macro_rules! squared {
    ($x:expr) => {
        derivant::constant!($x ^ 2)
    };
}

#[test]
fn constants_are_the_nearest_floats() {
    // A quotient of small integers is correctly rounded by the hardware.
    assert_eq!(BETA, [-475.0, 2877.0, -7298.0, 9982.0, -7923.0, 4277.0, 0.0].map(|n| n / 1440.0));
    assert!((Q - (145.0 - 5.0 * 57_f64.sqrt()) / 98.0).abs() <= f64::EPSILON);
    assert_eq!(
        derivant::table!([pi, sqrt(2), ln(2)]),
        [std::f64::consts::PI, 2_f64.sqrt(), std::f64::consts::LN_2]
    );
    assert_eq!(derivant::constant!(-adams_bashforth(2).beta[1]), -1.5);
    assert_eq!(derivant::constant!("2**-1074"), 5e-324);
    assert_eq!(squared!(1 + 2), 9.0);
}

#[test]
fn hidden_zeros_and_ties_are_rounded_exactly() {
    derivant::verify!(sqrt(2) * sqrt(8) == 4);
    assert_eq!(derivant::constant!(sqrt(2) * sqrt(3) - sqrt(6)), 0.0);
    assert_eq!(derivant::constant!(sin(pi)), 0.0);
    assert_eq!(derivant::constant!(sqrt(1 / 3) * sqrt(3) + 2 ^ (-53)), 1.0);
}

#[test]
fn each_error_points_at_its_cause() {
    trybuild::TestCases::new().compile_fail("tests/compile_errors/*.rs");
}
