use super::*;
use crate::analysis::{Property, Value};
use crate::exact::{Precision, Rational};
use crate::{Claims, ErrorKind, Verdict};

pub fn derive(request: &str) -> Method {
    request.parse::<Request>().unwrap().derive().unwrap()
}

pub fn row(method: &Method, key: &str, precision: Option<Precision>) -> Vec<Value> {
    let Property::Row(row) = method.property(key, precision).unwrap() else {
        panic!("{key} is not a row")
    };
    row
}

pub fn rationals(method: &Method, key: &str) -> Vec<Rational> {
    let rational =
        |value: &Value| value.to_string().parse::<crate::Expr>().unwrap().to_rational().unwrap();
    row(method, key, None).iter().map(rational).collect()
}

pub fn assert_proved(claims: &str) {
    for judgement in Claims::default().verify(claims).unwrap() {
        assert_eq!(judgement.verdict, Verdict::Proved, "{judgement}");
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
        ("adams_bashforth(2, steps = 2)", "too many"),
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
