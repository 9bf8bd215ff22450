//! The exact tables, claims about them, and the requests that are refused.

use super::assert_refused;
use derivant_engine::exact::Precision;
use derivant_engine::{Claims, Format, Request, Verdict};

fn verdicts(claims: &str) -> Vec<Verdict> {
    Claims::default().verify(claims).unwrap().iter().map(|judgement| judgement.verdict).collect()
}

#[track_caller]
fn assert_proved(claims: &str) {
    let judgements = Claims::default().verify(claims).unwrap();
    assert!(!judgements.is_empty());
    for judgement in judgements {
        assert_eq!(judgement.verdict, Verdict::Proved, "{judgement}");
    }
}

#[test]
fn tables_agree_with_sympy_and_mpmath() {
    let lines = include_str!("fixtures/claims.txt").lines();
    let (digits, exact): (Vec<_>, Vec<_>) = lines.partition(|line| line.contains('~'));
    assert_proved(&exact.join("\n"));
    assert_eq!(verdicts(&digits.join("\n")), [Verdict::Consistent; 5]);
}

#[test]
fn symbols_give_the_textbook_formulas() {
    assert_proved(
        "assume h > 0
         lagrange([-h, 0, h]).weights[1] == -1/h^2
         newton_interpolation([0, h, 2*h], [a, b, c]).coefficients[2] == (a - 2*b + c)/(2*h^2)
         hermite_interpolation([0, h], [2, 2]).basis[0][3] == 2/h^3
         b_spline(2, [0, h, 2*h, 3*h]).pieces[1][2] == -1/h^2
         cubic_spline([0, h, 2*h], values = [0, a, 0]).slopes[0] == 3*a/(2*h)
         least_squares([-h, 0, h], 1, [a, b, c]).monomial[1] == (c - a)/(2*h)",
    );
}

#[test]
fn exact_cubic_splines_meet_their_conditions() {
    assert_proved(
        "cubic_spline([0, 1, 3, 4], clamped, [0, 1, 27, 64], [0, 48]).pieces[1][2] == 3
         cubic_spline([0, 1, 3, 4], clamped, [0, 1, 27, 64], [0, 48]).pieces[2][3] == 1
         let ring(i, k) = cubic_spline([0, 1, 3, 4], periodic, [2, -1, 5, 2]).pieces[i][k]
         ring(2, 1) + 2*ring(2, 2) + 3*ring(2, 3) == ring(0, 1)
         ring(2, 2) + 3*ring(2, 3) == ring(0, 2)
         let free(i, k) = cubic_spline([0, 1, 3, 4], natural, [2, -1, 5, 2]).pieces[i][k]
         free(0, 2) + 3*free(0, 3) == free(1, 2)
         free(2, 2) + 3*free(2, 3) == 0",
    );
}

#[test]
fn claims_about_constants_and_bounds_are_decided_both_ways() {
    assert_proved(
        "lagrange([-1, 0, 1]).lebesgue == 5/4
         chebyshev_nodes(2).lebesgue == sqrt(2)
         chebyshev_nodes(4, 2).lebesgue == 5/3
         chebyshev_nodes(3, interval = [0, 2]).nodes[2] == 1 + sqrt(3)/2
         savitzky_golay(5, 2).noise_gain == 17/35
         chebyshev_approximation(exp(x), [0, 1], 1e-9).bound <= 1e-9",
    );
    let wrong = "savitzky_golay(5, 2).weights[0] == 3/35\nchebyshev_nodes(9, 2).lebesgue < 2";
    assert_eq!(verdicts(wrong), [Verdict::Refuted; 2]);
}

#[test]
fn every_table_leaves_in_every_format() {
    use Format::*;
    for (request, digits) in [
        ("lagrange([0, 1, 3], [1, 0, 2])", "0.16666666666666666"),
        ("chebyshev_nodes(5)", "0.9510565162951535"),
        ("newton_interpolation([0, 3], [0, 1])", "0.3333333333333333"),
        ("hermite_interpolation([0, 1], [4, 1])", "0.16666666666666666"),
        ("b_spline(3)", "0.6666666666666666"),
        ("cubic_spline([0, 1, 3])", "0.3333333333333333"),
        ("least_squares([0, 1, 2], 0)", "0.3333333333333333"),
        ("savitzky_golay(3, 1)", "0.8333333333333334"),
        ("chebyshev_approximation(x/3, [-1, 1], 1e-15)", "0.3333333333333333"),
    ] {
        let method = request.parse::<Request>().unwrap().derive().unwrap();
        let table = method.table(Some(Precision::F64)).unwrap();
        for format in [Text, Json, Csv, Markdown, Latex, Rust, C, Fortran, Python, Julia, Matlab] {
            let text = table.render(format).unwrap();
            assert!(text.contains(digits), "{text}");
        }
    }
}

#[test]
fn bad_requests_name_their_cause() {
    assert_refused(&[
        ("lagrange([0, 1, 2/2])", "is repeated"),
        ("lagrange([sqrt(8), 2*sqrt(2)])", "is repeated"),
        ("lagrange([0, 1], [1])", "must have a length of 2, not 1"),
        ("lagrange([0, 2], interval = [0, 1])", "2 is outside the interval"),
        ("lagrange([0, h])", "depend on `h`"),
        ("lagrange([1, 1 + 1e-20])", "are the same f64"),
        ("chebyshev_nodes(1, 2)", "n must be 2 or more"),
        ("chebyshev_nodes(4000000000)", "257"),
        ("hermite_interpolation([0, 1], [2, 0])", "multiplicity 0 is not a whole number"),
        ("hermite_interpolation([0, 1], [40, 40])", "past the limit of 64"),
        ("newton_interpolation([0, 1e-400])", "outside the range of f64"),
        ("b_spline(2, [0, 1, 2])", "too few knots"),
        ("b_spline(1, [0, 2, 1])", "must ascend"),
        ("b_spline(1, [0, 0, 0, 1])", "more than the 2 times"),
        ("cubic_spline([0])", "too few knots"),
        ("cubic_spline([0, 1, 1])", "is repeated"),
        ("cubic_spline([0, 1], periodic, [1, 2])", "must end with their first value"),
        ("cubic_spline([0, 1], clamped, [1, 2])", "need their slopes"),
        ("least_squares([0, 1, 1], 2)", "too few distinct nodes"),
        ("least_squares([0, 1], 1, weights = [1, 0])", "not positive"),
        ("savitzky_golay(3, 3)", "needs a window of more than 3"),
        ("savitzky_golay(5, 1, 2)", "always zero"),
    ]);
}
