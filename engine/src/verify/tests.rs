use super::Verdict::{Consistent, Proved, Refuted, Undecided};
use super::*;
use fastrand::Rng;

fn judge(text: &str) -> Judgement {
    Claims::default().verify(text).unwrap().pop().unwrap()
}

fn check(verdict: Verdict, claims: &[&str]) {
    for claim in claims {
        assert_eq!(judge(claim).verdict, verdict, "{}", judge(claim));
    }
}

#[test]
fn true_algebraic_claims_are_proved() {
    check(
        Proved,
        &[
            "sqrt(5 + 2*sqrt(6)) = sqrt(2) + sqrt(3)",
            "sqrt(x^2) == abs(x)",
            "abs(x + y) <= abs(x) + abs(y)",
            "x^4*y^2 + x^2*y^4 + 1 >= 3*x^2*y^2",
            "1/(1 - x) + 1/(1 + x) == 2/(1 - x^2)",
            "assume x >= 0, y >= 0; sqrt(x*y) <= (x + y)/2 <= max(x, y)",
            "assume x^2 + y^2 == 1; x*y <= 1/2",
            "assume x^2 == 2; x^4 == 4",
            "assume y == 2*x, x > 0; y > x",
            "assume -1 <= r <= 1; 2/(1 + sqrt(1 - r^2)) > 1/2",
            "assume 0 < ε < ρ < 1; ε·ρ ≤ ρ − 0",
            "assume 0 < s < S < 1; let R = sqrt(1 - S); assume s > 1 - R; sqrt(s*(S - s)/(1 - s)) < 1 - R",
            "let x = 5; let f(x, y) = x - y; f(y, x) == y - 5",
            "(2^(1/3))^3 == 2",
            "sin(x)^2 + cos(x)^2 == 1",
            "cos(pi/12) == (sqrt(6) + sqrt(2))/4",
            "223/71 < pi < 22/7",
        ],
    );
}

#[test]
fn false_claims_are_refuted_at_a_point_where_they_fail() {
    #[rustfmt::skip]
    let cases = [
        ("sqrt(x^2) == x", "x = -1"),
        ("x/x == 1", "x = 0"),
        ("(x^2 - 2)^2 > 0", "x = sqrt(2)"),
        ("(x - 1.234567)^2 > 1e-30", "x = 1234567/1000000"),
        ("sqrt(x^2*(x - 1)) == x*sqrt(x - 1)", "x = 0"),
        ("sqrt(x)*sqrt(y) == sqrt(x*y)", "x = -1, y = -1"),
        ("assume x^2 == 2; x > 0", "x = -sqrt(2)"),
        ("assume -1 <= r <= 1; 2/(1 + sqrt(1 - r^2)) > 1", "r = 0"),
        ("assume x > 0; forget; abs(x) == x", "x = -1"),
        ("exp(x) > 1 + x", "x = 0"),
        ("x^k >= -x^k", "k = -1, x = -1"),
    ];
    for (claim, witness) in cases {
        assert_eq!(judge(claim).verdict, Refuted, "{claim}");
        assert_eq!(judge(claim).details()[0], format!("witness: {witness}"));
    }
    check(
        Refuted,
        &[
            "exp(pi*sqrt(163)) == 262537412640768744",
            "sqrt(2) == 1.4142135623730950488016887242096980785696718753769",
            "1 + 1e-5000 == 1",
            "1/0 == 1/0",
            "sqrt(-1 - x^2) == sqrt(-1 - x^2)",
            "[1, 2] == [1, 2, 3]",
            "gap_chebyshev.q_even < gap_chebyshev.q_odd",
        ],
    );
}

#[test]
fn printed_digits_may_be_rounded_or_cut_off_but_not_wrong() {
    check(
        Consistent,
        &[
            "pi ~ 3.1416",
            "pi ~ 3.1415",
            "-3.1415 ~ -pi",
            "1/8 ~ 0.13",
            "1/8 ~ 0.12",
            "6.9e-21 ~ 6e-21",
            "1/1000 ~ 0.00",
        ],
    );
    check(
        Refuted,
        &[
            "pi ~ 3.1417",
            "pi ~ 3.1414",
            "pi ~ 3.14160",
            "-pi ~ -3.1417",
            "0.13 ~ 0.12",
            "7e-21 ~ 6e-21",
        ],
    );
}

#[test]
fn agreement_is_never_a_proof() {
    check(Consistent, &["assume x > 0; atan(x) + atan(1/x) == pi/2", "4*atan(1) == pi"]);
    check(Undecided, &["4*atan(1) > pi"]);
}

#[test]
fn faulty_input_is_an_error_and_not_a_verdict() {
    #[rustfmt::skip]
    let cases = [
        ("assume x < 0, x > 1; 1 == 2", "contradict"),
        ("assume x^2 + y^2 < 0; x == y", "contradict"),
        ("assume rho > 2; chebyshev(rho).rate < 1", "contradict"),
        ("# only a comment", "no claim"),
        ("x + 1", "expected a comparison"),
        ("sqr(2) == 1", "did you mean `sqrt`"),
        ("pi ~ 22/7", "printed number"),
        ("chebyshev(0.5).rat == 1", "did you mean `rate`"),
        ("chebyshev(0.5).q[8] == 1", "`terms`"),
        ("let f(x) = x; f(1, 2) == 1", "takes 1"),
        ("let pi = 3; pi == 3", "built in"),
    ];
    for (text, cause) in cases {
        let error = Claims::default().verify(text).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
    let doubling = format!("let a = x; {} a == a", "let a = a + a; ".repeat(60));
    assert_eq!(Claims::default().verify(&doubling).unwrap_err().kind(), crate::ErrorKind::Limit);
}

type Formula = Box<dyn Fn(f64) -> f64>;

/// A random formula in x, as text and as a function that gives NaN where it is undefined.
fn formula(rng: &mut Rng, depth: u32) -> (String, Formula) {
    if depth == 0 || rng.u8(..6) == 0 {
        let n = f64::from(rng.u8(..4));
        return if rng.bool() {
            ("x".into(), Box::new(|x| x))
        } else {
            (n.to_string(), Box::new(move |_| n))
        };
    }
    let ((a, f), (b, g)) = (formula(rng, depth - 1), formula(rng, depth - 1));
    match rng.u8(..7) {
        0 => (format!("({a} + {b})"), Box::new(move |x| f(x) + g(x))),
        1 => (format!("({a} - {b})"), Box::new(move |x| f(x) - g(x))),
        2 => (format!("({a}*{b})"), Box::new(move |x| f(x) * g(x))),
        3 => (
            format!("({a}/{b})"),
            Box::new(move |x| if g(x) == 0.0 { f64::NAN } else { f(x) / g(x) }),
        ),
        4 => (format!("({a}^2)"), Box::new(move |x| f(x) * f(x))),
        5 => (format!("abs({a})"), Box::new(move |x| f(x).abs())),
        _ => (format!("sqrt({a})"), Box::new(move |x| f(x).sqrt())),
    }
}

#[test]
fn no_random_claim_is_proved_that_floating_point_contradicts() {
    let mut rng = Rng::with_seed(40);
    let mut proved = 0;
    for _ in 0..400 {
        let ((left, f), (right, g)) = (formula(&mut rng, 3), formula(&mut rng, 2));
        let low = rng.i32(-3..3);
        let claim = format!("assume {low} <= x <= {}; {left} >= {right}", low + 2);
        if judge(&claim).verdict == Proved {
            proved += 1;
            for x in (0..=64).map(|k| f64::from(low) + f64::from(k) / 32.0) {
                assert!(f(x) >= g(x) - 1e-7 || f(x).is_nan() && g(x).is_nan(), "{claim} at {x}");
            }
        }
    }
    assert!(proved > 50);
}
