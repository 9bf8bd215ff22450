use crate::analysis::{Property, Value};
use crate::exact::{Budget, Poly, Precision, Rational, RealRoot, Ring};
use crate::methods::tests::{assert_proved, derive, rationals, row};
use crate::{Claims, Request, Verdict};

#[test]
fn the_recurrences_equal_the_definitions_by_orthogonality() {
    for request in [
        "gap_chebyshev(terms = 10)",
        "chebyshev(terms = 14)",
        "gap_chebyshev(2/7, 0.93, 40)",
        "gap_chebyshev(1/sqrt(5), sqrt(3)/2, 12)",
    ] {
        let method = derive(request);
        let [recurrence, definition] = ["q", "q_orthogonal"].map(|key| {
            format!(
                "{:?}",
                row(&method, key, None).iter().map(Value::to_string).collect::<Vec<_>>()
            )
        });
        assert_eq!(recurrence, definition);
    }
}

#[test]
fn gap_coefficients_and_limits_have_their_known_values() {
    assert_proved(
        "gap_chebyshev(1/2, 9/10, 5).q == [2, 100/47, 2491/2099, 209900/96301, 4391689/3980285]
         gap_chebyshev(1/2, 9/10).q_even == (145 - 5*sqrt(57))/98
         gap_chebyshev(1/2, 9/10).q_odd == (55 - 5*sqrt(57))/8
         assume 0 < r < 1
         gap_chebyshev(0, r).q == chebyshev(r).q
         gap_chebyshev(0, r).q_odd == chebyshev(r).q_limit
         gap_chebyshev(r, r, 4).q == [2, 1/(1 - r^2), 1, 1/(1 - r^2)]
         chebyshev(r).rate^2 == (1 - sqrt(1 - r^2))/(1 + sqrt(1 - r^2))
         chebyshev(lo = 1, hi = 9).rate == 1/2
         gap_chebyshev(lo = 1, gap_lo = 2, gap_hi = 7, hi = 9).q == gap_chebyshev(2/5, 4/5).q",
    );
}

#[test]
fn rounded_rows_are_the_exact_ones_rounded() {
    // q₁ of the last is 5/4, a tie at two digits.
    for request in [
        "gap_chebyshev(0.3, 0.999, 120)",
        "gap_chebyshev(1e-8, 2e-5, 30)",
        "gap_chebyshev(sqrt(0.1), sqrt(0.3), 4)",
    ] {
        let method = derive(request);
        for precision in
            [Precision::F64, Precision::F32, Precision::Digits(2), Precision::Digits(50)]
        {
            let expected: Vec<_> =
                rationals(&method, "q").iter().map(|q| q.round(precision).to_string()).collect();
            assert_eq!(
                row(&method, "q", Some(precision)).iter().map(Value::to_string).collect::<Vec<_>>(),
                expected
            );
        }
    }
}

#[test]
fn cycles_and_sweeps_have_their_known_values() {
    assert_proved(
        "chebyshev_cycle(1, 2, 16).indices == [0, 15, 7, 8, 3, 12, 4, 11, 1, 14, 6, 9, 2, 13, 5, 10]
         chebyshev_cycle(1, 9, 3).error_polynomial == chebyshev(lo = 1, hi = 9, after = 3).error_polynomial
         chebyshev_cycle(1, 9, 40).rate == 2/(2^40 + 2^-40)
         chebyshev_cycle(1, 9, reduction = 1e-6).n == 21
         chebyshev_cycle(2, 2, 50).rate == 0
         indefinite_cycle(1, 10, 5).steps == [-101/20, 10, 10]
         indefinite_cycle(1, 10, 5).rate == 9801/10100
         indefinite_cycle(1, 10, 101/20).k == 1
         indefinite_cycle(1, 1000, 2).k == 549
         two_parameter_sor(3/5, 3/4).rate == sqrt(1/10)
         two_parameter_sor(3/5, 3/4, best).alpha == 4/7
         two_parameter_sor(3/5, 3/4, best).beta == -26/35
         two_parameter_sor(3/5, 3/4, best).rate == 3/10
         two_parameter_sor(1/2, 3/4).beats_sor == 0
         two_parameter_sor(1/2, 3/4, best).rate == 1/3
         two_parameter_sor(-3, -1/2).alpha == 3/2
         two_parameter_sor(1/2, 1/2, best).error_maximum == 0
         gap_chebyshev(1/2, 9/10).error_maxima[2] == 28/47
         indefinite_cycle(1, 10, k = 2).steps_needed == 1839
         assume 0 < r < 1
         richardson(1 - r, 1 + r).rate == jacobi_iteration(r).rate
         richardson(r, 3).factor == 2/(r + 3)
         gauss_seidel(r).rate == r^2
         sor(r).omega == 2/(1 + sqrt(1 - r^2))
         sor(r).rate == chebyshev(r).rate^2
         stationary(r, after = 3).error_maximum == chebyshev(r).rate^3*(1 + 3*sqrt(1 - r^2))",
    );
}

#[test]
fn steps_are_counted_exactly_even_on_a_tie() {
    assert_proved(
        "jacobi_iteration(0.1).steps_needed == 8
         jacobi_iteration(0.1 + 1e-90).steps_needed == 9
         jacobi_iteration(1 - 1e-12, 1/2).steps_needed == 693147180560
         chebyshev(lo = 1, hi = 9, reduction = 16/65).steps_needed == 3
         chebyshev(0).steps_needed == 1
         gap_chebyshev(0.7, 0.7).steps_needed == 2
         two_parameter_sor(0.9, 0.96).products_needed == 2*two_parameter_sor(0.9, 0.96).steps_needed",
    );
}

/// The second derivation: the exact polynomial at the ends and at the roots of its derivative.
#[test]
fn certified_maxima_are_those_at_the_critical_points() {
    for (family, eps, rho) in [
        ("gap_chebyshev", (1, 2), (9, 10)),
        ("gap_chebyshev", (1, 1000), (999, 1000)),
        ("gap_chebyshev", (9, 10), (901, 1000)),
        ("gap_stationary", (5, 13), (4, 5)),
    ] {
        let ends = [eps, rho].map(|(p, q)| Rational::new(p, q).unwrap());
        for steps in [3, 4, 7, 11] {
            let method = derive(&format!("{family}({}, {}, after = {steps})", ends[0], ends[1]));
            let exact = rationals(&method, "error_polynomial");
            let slope = Poly::new(Rational::over_common_denominator(&exact).0).derivative();
            let roots = RealRoot::isolate(&slope, &Budget::default()).unwrap().into_iter();
            let points = roots.map(|mut root| root.enclose(100).bounds().unwrap().0);
            let inside = points.filter(|t| (&ends[0]..=&ends[1]).contains(&t)).chain(ends.clone());
            let top = inside.map(|t| Poly::new(exact.clone()).at(&t).abs()).max().unwrap();
            let digits = Precision::Digits(40);
            let found = row(&method, "error_maxima", Some(digits))[steps].to_string();
            assert!(!top.is_zero() && found == top.round(digits).to_string(), "{family}: {found}");
        }
    }
}

#[test]
fn maxima_in_closed_form_are_the_polynomials_at_the_outer_end() {
    for steps in [33, 34, 47] {
        let method = derive(&format!("gap_chebyshev(1/3, 9/10, after = {steps})"));
        let end =
            Poly::new(rationals(&method, "error_polynomial")).at(&Rational::new(9, 10).unwrap());
        let found = &row(&method, "error_maxima", Some(Value::DIGITS))[steps];
        assert_eq!(found.to_string(), end.round(Value::DIGITS).to_string());
    }
}

#[test]
fn printed_claims_get_their_verdicts() {
    let claims = include_str!("../../../../examples/iterations.claims");
    for judgement in Claims::default().verify(claims).unwrap() {
        let expected = match &judgement.label {
            label if label.ends_with("misprinted") || label.ends_with("excludes") => {
                Verdict::Refuted
            }
            label if label.contains('~') => Verdict::Consistent,
            _ => Verdict::Proved,
        };
        assert_eq!(judgement.verdict, expected, "{judgement}");
    }
}

#[test]
fn a_claim_with_symbols_states_the_condition_that_it_rests_on() {
    let claim = "assume 0 < s < S < 1; two_parameter_sor(s, S).beats_sor == 1";
    let verdict = Claims::default().verify(claim).unwrap()[0].to_string();
    assert!(verdict.contains("s > 1 - sqrt(1 - S)"), "{verdict}");
}

#[test]
fn advice_ranks_the_methods_that_apply() {
    let names = |request: &str| {
        let Ok(Property::Records(lines)) = derive(request).property("ranking", None) else {
            panic!("{request} has no ranking")
        };
        let name = |line: &Vec<(&str, Property)>| match &line[0].1 {
            Property::Text(request) => request.split('(').next().unwrap().to_owned(),
            other => panic!("{other:?}"),
        };
        lines.iter().map(name).collect::<Vec<_>>().join(" ")
    };
    let plain = "chebyshev chebyshev_cycle stationary richardson";
    assert_eq!([names("advice(1, 100)"), names("advice(-100, -1)")], [plain; 2]);
    assert_eq!(names("advice(1, 2, 3, 100)"), plain);
    assert_eq!(
        names("advice(1, 2, 80, 81)"),
        format!("gap_chebyshev gap_stationary two_parameter_sor {plain}")
    );
    assert_eq!(names("advice(-30, -1, 1, 3)"), "normal_chebyshev indefinite_cycle richardson");
    assert_eq!(names("advice(-3, -1, 2, 3)"), "normal_chebyshev richardson");
    assert_proved(
        "advice(1, 9, 1e-6).products_needed == 21
         advice(-3, -1, 2, 3, 1e-6).products_needed == 42",
    );
}

#[cfg(feature = "plot")]
#[test]
fn a_plot_has_a_curve_for_each_method() {
    let svg = derive("advice(-30, -1, 1, 3)").plot().unwrap();
    for label in ["normal_chebyshev, 12", "indefinite_cycle on -A, 11", "richardson on A^2, 12"] {
        assert!(svg.contains(label), "{label}");
    }
    for request in ["sor(0.9)", "two_parameter_sor(-3, -2)", "gap_stationary(0.7, 0.7)"] {
        let svg = derive(request).plot().unwrap();
        assert!(svg.contains(r##"stroke="#0072B2""##) && !svg.contains("NaN"), "{request}");
    }
}

#[test]
fn bad_requests_name_their_cause() {
    for (request, cause) in [
        ("indefinite_cycle(1, 10, 8, 3)", "can diverge; take k <= 1"),
        ("indefinite_cycle(1, 10)", "`big_n` has no value, so `k` cannot be chosen"),
        ("indefinite_cycle(1, 10, 10)", "outside 0 < m < big_n < big_m"),
        ("chebyshev_cycle(1, 2, 5000)", "past the limit"),
        ("two_parameter_sor(-0.1, 0.5)", "are outside"),
        ("richardson(1, 2, reduction = 1)", "reduction = 1 is outside"),
        ("advice(-1, 2)", "holds 0"),
        ("advice(1)", "`hi` has no value"),
    ] {
        let error = request.parse::<Request>().unwrap().derive().err().unwrap();
        assert!(error.to_string().contains(cause), "{request}: {error}");
    }
}
