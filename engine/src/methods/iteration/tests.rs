use crate::analysis::Value;
use crate::exact::Precision;
use crate::methods::tests::{assert_proved, derive, rationals, row};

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
