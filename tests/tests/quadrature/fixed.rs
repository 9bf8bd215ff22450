//! Fixed rules and series, against integrals and identities that are known.

use derivant::{quadrature, series};
use derivant_tests::expand;
use std::f64::consts::PI;

quadrature!(Midpoint = gauss_legendre(1));
quadrature!(Trapezoid = newton_cotes(1));
quadrature!(Simpson = newton_cotes(2));
quadrature!(Gauss7 = gauss_legendre(7));
quadrature!(Gauss40 = gauss_legendre(40));
quadrature!(Shifted = gauss_legendre(4, interval = [0, 1]));
quadrature!(Radau = gauss_radau(4));
quadrature!(Radau30 = gauss_radau(30, end = right));
quadrature!(Lobatto = gauss_lobatto(6));
quadrature!(Idle = interpolatory([-1, -1 / 3, 1]));
quadrature!(Romberg = romberg(4));
quadrature!(Hermite = gauss_hermite(9));
quadrature!(Laguerre = gauss_laguerre(30));
quadrature!(Mean = gauss_laguerre(1));
quadrature!(Logarithm = gauss_from_moments([1, 1 / 4, 1 / 9, 1 / 16, 1 / 25, 1 / 36]));
quadrature!(Jacobi = gauss_jacobi(7, 1 / 3, -1 / 4));

series!(Chebyshev = chebyshev_t(12));
series!(Second = chebyshev_u(6));
series!(Legendre = legendre(6));
series!(Physicists = hermite(4));
series!(Associated = laguerre(3, alpha = 2));
series!(Orthonormal = jacobi(6, 1 / 3, -1 / 4, orthonormal));

#[track_caller]
fn assert_close(value: f64, truth: f64) {
    assert!((value - truth).abs() <= 2e-14 * truth.abs().max(1.0), "{value} is not {truth}");
}

macro_rules! assert_degrees {
    ($($rule:ident),*) => {$(
        let integral = |k: i32| (1.5_f64.powi(k + 1) - (-0.5_f64).powi(k + 1)) / f64::from(k + 1);
        let degree = $rule::DEGREE as i32;
        for k in 0..=degree {
            assert_close($rule::integrate(-0.5, 1.5, |x| x.powi(k)), integral(k));
            assert_close($rule::composite(1.5, -0.5, 3, |x| x.powi(k)), -integral(k));
        }
        let error = $rule::integrate(-0.5, 1.5, |x| x.powi(degree + 1)) - integral(degree + 1);
        assert!(degree > 20 || error.abs() > 1e-6, "{}", stringify!($rule));
        // The loop and the straight line are the same sum.
        assert_eq!($rule::integrate(0.1, 0.7, f64::exp), $rule::RULE.integrate(0.1, 0.7, f64::exp));
    )*};
}

#[test]
fn each_integrator_is_exact_through_its_degree_and_not_beyond() {
    assert_degrees!(Midpoint, Trapezoid, Simpson, Gauss7, Gauss40, Shifted, Radau, Radau30);
    assert_degrees!(Lobatto, Idle, Romberg);
    assert_close(Shifted::WEIGHTS.iter().sum(), 1.0);
}

#[test]
fn weighted_integrators_give_the_moments() {
    assert_close(Hermite::integrate(|x| x.powi(16)), 2_027_025.0 / 256.0 * PI.sqrt());
    assert_close(Hermite::tensor(|[x, y]| (x * y).powi(2)), PI / 4.0);
    assert_close(Laguerre::integrate(|x| x.powi(10)), 3_628_800.0);
    assert_close(Mean::integrate(|x| 3.0 * x), 3.0);
    assert_close(Logarithm::integrate(|x| x.powi(5)), 1.0 / 36.0);
}

#[test]
fn ends_are_exact_and_shared_nodes_are_evaluated_once() {
    let mut seen = Vec::new();
    let area = Simpson::composite(0.1, 0.7, 5, |x| {
        seen.push(x);
        1.0
    });
    seen.sort_by(f64::total_cmp);
    assert_close(area, 0.6);
    assert_eq!((seen.len(), seen[0], seen[10]), (11, 0.1, 0.7));
    assert!(Lobatto::integrate(0.1, 0.7, |x| ((x - 0.1) * (0.7 - x)).sqrt()).is_finite());
    assert!(Simpson::composite(0.0, 1.0, 0, |x| x).is_nan());
    assert_eq!(Midpoint::integrate(f64::MIN, f64::MAX, |_| 0.25), f64::MAX / 2.0);
}

#[test]
fn a_million_panels_do_not_drift() {
    assert!((Simpson::composite(0.0, 1.0, 1_000_000, f64::exp) - 1_f64.exp_m1()).abs() < 1e-15);
}

#[test]
fn a_box_is_the_product_of_its_sides_and_allocates_nothing() {
    let allocations = allocation_counter::measure(|| {
        let volume =
            Gauss7::tensor([0.0, 1.0, 2.0], [1.0, 3.0, -1.0], |[x, y, z]| x * y * y * z.powi(3));
        assert_close(volume, 0.5 * (26.0 / 3.0) * (-15.0 / 4.0));
    });
    assert_eq!(allocations.count_total, 0);
}

#[test]
fn romberg_s_table_holds_the_classical_rules() {
    let table = Romberg::table(0.0, PI, f64::sin);
    assert_close(table[3][0], Trapezoid::composite(0.0, PI, 8, f64::sin));
    assert_close(table[3][1], Simpson::composite(0.0, PI, 4, f64::sin));
    assert_close(table[4][4], Romberg::integrate(0.0, PI, f64::sin));
}

#[test]
fn series_agree_with_closed_forms() {
    let (coefficients, angle) =
        (std::array::from_fn::<_, 13, _>(|k| 1.0 / (k as f64 + 1.0)), 0.7_f64);
    let sum = |term: &dyn Fn(f64) -> f64| (0..13).map(|k| coefficients[k] * term(k as f64)).sum();
    let (value, slope) = Chebyshev::evaluate_with_derivative(&coefficients, angle.cos());
    assert_close(value, sum(&|k| (k * angle).cos()));
    assert_close(slope, sum(&|k| k * (k * angle).sin() / angle.sin()));
    assert_close(Second::basis(angle.cos())[6], (7.0 * angle).sin() / angle.sin());
    assert_close(Legendre::evaluate(&[0.0, 0.0, 0.0, 1.0], 0.3), (5.0 * 0.027 - 0.9) / 2.0);
    assert_eq!(Physicists::basis(2.0), [1.0, 4.0, 14.0, 40.0, 76.0]);
    assert_close(Associated::evaluate(&[0.0, 0.0, 1.0], 3.0), 4.5 - 12.0 + 6.0);
    assert_eq!(Legendre::evaluate(&[], 0.5), 0.0);
    assert!(Legendre::FAMILY.evaluate(&[1.0; 8], 0.5).is_nan());
}

#[test]
fn orthonormal_polynomials_are_orthonormal() {
    for (i, j) in (0..7).flat_map(|i| (0..7).map(move |j| (i, j))) {
        let product = Jacobi::integrate(|x| Orthonormal::basis(x)[i] * Orthonormal::basis(x)[j]);
        assert_close(product, f64::from(i == j));
    }
}

#[test]
fn emitted_source_keeps_its_form() {
    let requests = ["gauss_kronrod(2)", "gauss_laguerre(2)", "legendre(3)"];
    insta::assert_snapshot!(requests.map(|request| expand(request, "Name")).join("\n"));
}
