use super::*;
use crate::analysis::{Property, Value};
use crate::exact::{Field, Matrix, Precision, Rational, Ring};
use crate::{Claims, ErrorKind, Verdict};

fn derive(request: &str) -> Method {
    request.parse::<Request>().unwrap().derive().unwrap()
}

fn row(method: &Method, key: &str, precision: Option<Precision>) -> Vec<Value> {
    let Property::Row(row) = method.property(key, precision).unwrap() else {
        panic!("{key} is not a row")
    };
    row
}

fn rationals(method: &Method, key: &str) -> Vec<Rational> {
    let rational =
        |value: &Value| value.to_string().parse::<crate::Expr>().unwrap().to_rational().unwrap();
    row(method, key, None).iter().map(rational).collect()
}

fn assert_proved(claims: &str) {
    for judgement in Claims::default().verify(claims).unwrap() {
        assert_eq!(judgement.verdict, Verdict::Proved, "{judgement}");
    }
}

#[test]
fn adams_and_newton_cotes_have_their_published_values() {
    assert_proved(
        "adams_bashforth(6).beta == [-475/1440, 2877/1440, -7298/1440, 9982/1440, -7923/1440, 4277/1440, 0]
         adams_bashforth(1).beta == [1, 0]; adams_bashforth(4).error_constant == 251/720
         adams_moulton(4).beta == [-19/720, 106/720, -264/720, 646/720, 251/720]
         adams_moulton(1).error_constant == -1/12; adams_moulton(4).error_constant == -3/160
         newton_cotes(2).weights == [1/3, 4/3, 1/3]; newton_cotes(2).error_constant == -1/90
         newton_cotes(3).error_constant == -3/80*(2/3)^5; newton_cotes(4).error_constant == -8/945/2^7
         newton_cotes(8).weights[4] == -4540/14175",
    );
}

#[test]
fn adams_weights_solve_the_order_conditions_for_every_size() {
    for steps in 1..=14 {
        for (family, order) in [("adams_bashforth", steps), ("adams_moulton", steps + 1)] {
            let power = |t: usize, q: usize| Rational::int(t as i64).power(q as u32);
            let conditions =
                Matrix::from_fn(order, order, |q, j| power(j, q) * Rational::int(q as i64 + 1));
            let increments: Vec<_> =
                (1..=order).map(|q| power(steps, q) - power(steps - 1, q)).collect();
            let beta = rationals(&derive(&format!("{family}({steps})")), "beta");
            assert_eq!(beta[..order], conditions.solve(&increments).unwrap().unwrap());
            assert_proved(&format!("{family}({steps}).order == {order}"));
        }
    }
}

#[test]
fn newton_cotes_is_exact_through_its_degree_and_not_beyond() {
    for n in 1..=30_u32 {
        let rule = derive(&format!("newton_cotes({n})"));
        let (nodes, weights) = (rationals(&rule, "nodes"), rationals(&rule, "weights"));
        let is_exact = |q: u32| {
            let integral = Rational::int(i64::from(2 - 2 * (q % 2)))
                .over(&Rational::int(i64::from(q + 1)))
                .unwrap();
            Rational::total(nodes.iter().zip(&weights).map(|(x, w)| x.power(q) * w)) == integral
        };
        let Property::Count(degree) = rule.property("degree", None).unwrap() else { panic!() };
        assert!((0..=degree).all(is_exact) && !is_exact(degree + 1));
        assert_eq!(weights.iter().all(|w| w.sign().is_gt()), n <= 7 || n == 9);
    }
}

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
fn every_spelling_of_a_request_is_the_same() {
    let spellings: [&[&str]; 6] = [
        &["gap_chebyshev(1/2, 0.9, 3)"],
        &["Gap-Chebyshev", "eps=1/2", "RHO=0.9", "terms=3"],
        &["gap_chebyshev eps=1/2 rho=0.9 terms=3"],
        &["gap_chebyshev", "eps", "=", "1/2,", "rho", "=", "0.9", "3"],
        &["gap_chebyshev(terms", "=", "3,", "1/2,", "0.9)"],
        &["gap_chebyshev", "(1/2, 0.9, 1 + 2)"],
    ];
    for words in spellings {
        assert_eq!(
            derive(&Request::join_words(words)).request(),
            "gap_chebyshev(eps = 1/2, rho = 0.9, terms = 3)"
        );
    }
    assert_eq!(derive("chebyshev(rho = 1-r)").request(), "chebyshev(rho = 1 - r)");
}

#[test]
fn bad_requests_name_their_cause() {
    #[rustfmt::skip]
    let cases = [
        ("adams_bashfort(6)", "did you mean `adams_bashforth`"),
        ("chebyshev(rh = 0.5)", "did you mean `rho`"),
        ("chebyshev(1)", "rho = 1 is outside 0 <= rho < 1"),
        ("gap_chebyshev(eps = 2)", "eps = 2 is outside"),
        ("gap_chebyshev(0.95, 0.9)", "eps = 0.95 and rho = 0.9 are outside"),
        ("chebyshev(lo = 0, hi = 1)", "lo = 0 is outside"),
        ("chebyshev(0.5, rho = 0.5, terms = 2)", "too many"),
        ("chebyshev(rho = 0.5, rho = 0.5)", "twice"),
        ("chebyshev(rho = 0.5, lo = 1)", "do not go together"),
        ("chebyshev(q)", "names one of this method's sequences"),
        ("chebyshev(1/0)", "division by zero"),
        ("newton_cotes", "`intervals` is missing"),
        ("newton_cotes(0)", "outside 1 <= intervals"),
        ("newton_cotes(n)", "not a whole number"),
    ];
    let error = |request: &str| request.parse::<Request>().unwrap().derive().err().unwrap();
    for (request, cause) in cases {
        assert!(error(request).to_string().contains(cause), "{request}: {}", error(request));
    }
    assert_eq!(error("adams_moulton(4000000000)").kind(), ErrorKind::Limit);
}
