//! The stable ranges, against known results and against sampling in floating point.

use crate::{assert_proved, property};
use derivant::{constant, table};
use std::f64::consts::PI;

#[test]
fn the_classical_schemes_have_their_ranges() {
    for (request, range, limit) in [
        ("upwind", "0 <= nu <= 1", "1"),
        ("upwind(implicit)", "nu <= -1 or nu >= 0", "infinite"),
        ("centred", "nu = 0", "0"),
        ("centred(implicit)", "every nu", "infinite"),
        ("lax_friedrichs", "-1 <= nu <= 1", "1"),
        ("lax_wendroff", "-1 <= nu <= 1", "1"),
        ("advection([-2, -1, 0])", "0 <= nu <= 2", "2"),
        ("advection([-2, -1, 0, 1])", "nu = -1 or 0 <= nu <= 1 or nu = 2", "1"),
        ("heat_theta(0)", "0 <= nu <= 1/2", "1/2"),
        ("heat_theta(0.4)", "0 <= nu <= 5/2", "5/2"),
        ("heat_theta(1/2)", "nu >= 0", "infinite"),
        ("heat_theta(1)", "nu >= 0", "infinite"),
        ("two_level([0, 1], [1 + nu, 1 - nu], [1 - nu, 1 + nu])", "every nu", "infinite"),
        ("two_level([0], [2 + nu^2])", "no nu", "0"),
        (
            "two_level([-1, 0, 1], [1/4 + nu/2, 1/2, 1/4 - nu/2])",
            "-sqrt(2)/2 <= nu <= sqrt(2)/2",
            "sqrt(2)/2",
        ),
    ] {
        assert_eq!(property(request, "stable_range").unwrap(), range, "{request}");
        assert_eq!(property(request, "limit").unwrap(), limit, "{request}");
    }
}

#[test]
fn a_stable_point_that_is_alone_and_irrational_is_left_undecided() {
    assert_eq!(
        property("two_level([0], [1 + (nu^2 - 2)^2])", "stable_range").unwrap(),
        "undecided"
    );
}

#[test]
fn amplification_factors_are_the_textbook_ones() {
    assert_proved(
        "upwind.amplification_squared == 1 - 2*nu*(1 - nu)*(1 - cos(xi))
         centred.amplification_squared == 1 + nu^2*(1 - cos(xi)^2)
         lax_wendroff.amplification_squared == 1 - nu^2*(1 - nu^2)*(1 - cos(xi))^2",
    );
    assert_proved(
        "assume nu > 0, theta > 0
         let q = 2*nu*(1 - cos(xi))
         heat_theta(theta).amplification_squared == ((1 - (1 - theta)*q)/(1 + theta*q))^2",
    );
    assert_eq!(property("upwind", "amplification").unwrap(), "(nu)*exp(-i*xi) + (1 - nu)");
}

#[test]
fn steps_of_runge_kutta_methods_have_their_closed_forms() {
    for (stencil, method, limit) in [
        ("1, [-1, 0, 1]", "rk4", "2*sqrt(2)"),
        ("1, [-1, 0, 1]", "explicit_rk3(1/2, 1)", "sqrt(3)"),
        ("1, [-1, 0, 1]", "heun", "0"),
        ("1, [-1, 0, 1]", "gauss_collocation(2)", "infinite"),
        ("1, [-1, 0]", "euler", "1"),
        ("1, [-1, 0]", "heun", "1"),
        ("1, [-1, 0]", "backward_euler", "infinite"),
        ("1, [0, 1]", "euler", "0"),
        ("1, [0, 1]", "euler, sign = 1", "1"),
        ("1, [-2, -1, 0]", "heun", "1/2"),
        ("2, [-1, 0, 1]", "euler", "1/2"),
        ("2, [-1, 0, 1]", "euler, sign = -1", "0"),
        ("2, [-2, -1, 0, 1, 2]", "euler", "3/8"),
        ("4, [-2, -1, 0, 1, 2]", "euler", "1/8"),
    ] {
        let request = format!("stable_step(finite_difference({stencil}), {method})");
        assert_eq!(property(&request, "limit").unwrap(), limit, "{request}");
    }
}

/// The greatest |R(νλ)|² over many modes, where R is the Taylor polynomial of exp.
fn growth(offsets: &[f64], weights: &[f64], degree: u32, nu: f64) -> f64 {
    let squared = |xi: f64| {
        let part = |f: fn(f64) -> f64| -> f64 {
            offsets.iter().zip(weights).map(|(o, w)| nu * w * f(o * xi)).sum()
        };
        let (x, y) = (part(f64::cos), part(f64::sin));
        let horner = |(a, b), k| (1.0 + (a * x - b * y) / k, (a * y + b * x) / k);
        let (a, b): (f64, f64) = (1..=degree).rev().map(f64::from).fold((1.0, 0.0), horner);
        a * a + b * b
    };
    (0..=20_000).map(|k| squared(PI * f64::from(k) / 20_000.0)).fold(0.0, f64::max)
}

#[test]
fn limits_with_no_closed_form_are_where_growth_begins() {
    macro_rules! check {
        ($degree:literal, $sign:literal, $method:tt, $($stencil:tt)*) => {
            let limit = constant!(stable_step($($stencil)*, $method).limit);
            let (offsets, weights) = (table!($($stencil)*.offsets), table!($($stencil)*.weights));
            let at = |share: f64| growth(&offsets, &weights, $degree, (share * limit).copysign($sign));
            assert!([0.1, 0.5, 0.99999].into_iter().all(|share| at(share) < 1.0 + 1e-12), "{limit}");
            assert!(at(1.00001) > 1.0 + 1e-9, "{limit}");
        };
    }
    check!(4, 1.0, rk4, finite_difference(2, [-1, 0, 1]));
    check!(4, -1.0, rk4, finite_difference(1, [-3, -2, -1, 0, 1, 2, 3]));
    check!(4, -1.0, rk4, finite_difference(1, [-1, 0]));
    check!(4, -1.0, rk4, finite_difference(1, [-2, -1, 0, 1]));
}

#[test]
fn a_limit_that_the_longest_waves_set_is_found() {
    // For small ξ, |g|² = 1 + (ν⁴/4 - ν/6) ξ⁴, so growth begins too gently for sampling to see.
    let limit = constant!(stable_step(finite_difference(1, [-2, -1, 0, 1]), heun).limit);
    assert_eq!(limit, constant!((2 / 3) ^ (1 / 3)));
}

#[test]
fn a_scheme_on_three_points_has_its_range_in_any_symbols() {
    let range = property("heat_theta(theta)", "stable_range").unwrap();
    let ends: Vec<_> = range.split(" and ").map(|end| end.strip_suffix(" >= 0").unwrap()).collect();
    assert_eq!(ends.len(), 2);
    assert_proved(&format!("{} == 4*nu\n{} == 4*nu*(1 - 2*nu*(1 - 2*theta))", ends[0], ends[1]));
}

#[test]
fn bad_requests_name_their_cause() {
    for (request, cause) in [
        ("heat_theta(theta)", "give every other symbol a rational value"),
        ("two_level([0, 1], [1])", "1 entries for 2 offsets"),
        ("two_level([1], [1])", "must contain 0"),
        ("two_level([0], [1], [0])", "new level is zero"),
        ("two_level([0], [1/nu])", "needs polynomials"),
        ("two_level([0], [xi])", "names the phase"),
        ("two_level([0, 0], [1, 1])", "is repeated"),
        ("advection([0])", "too few offsets"),
        ("stable_step(rk4, rk4)", "not a finite difference"),
        ("stable_step(finite_difference(1, [0, 1]), bdf(2))", "not a Runge-Kutta method"),
        ("stable_step(finite_difference(1, [0, 1]), tsitouras_5)", "only to some digits"),
        ("stable_step(finite_difference(1, [0, 1]), euler, 2)", "neither 1 nor -1"),
        ("stable_step(finite_difference(1, [-9, 0]), rk4)", "past the limit"),
    ] {
        let error = property(request, "limit").unwrap_err();
        let text = format!("{error} {}", error.help().unwrap_or_default());
        assert!(text.contains(cause), "{request}: {text}");
    }
}
