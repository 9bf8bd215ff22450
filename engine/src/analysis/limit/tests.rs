use super::*;
use crate::exact::{Ball, Ring};
use crate::{Claims, Verdict};
use fastrand::Rng;

fn solve(equations: &str, starts: &str, assumptions: &str) -> Vec<Sequence> {
    let mut recurrence = Recurrence::default();
    recurrence.equation(equations).unwrap();
    if !starts.is_empty() {
        recurrence.start(starts).unwrap();
    }
    if !assumptions.is_empty() {
        recurrence.assume(assumptions).unwrap();
    }
    recurrence.limits(Precision::Digits(20)).unwrap().sequences
}

fn limit(sequence: &Sequence) -> &Limit {
    let Outcome::Converges(limit) = &sequence.outcome else { panic!("{sequence:?}") };
    limit
}

#[test]
fn textbook_limits_are_proved() {
    #[rustfmt::skip]
    let cases = [
        ("a = 1 + 1/a", "a = 1", "", "(1 + sqrt(5))/2"),
        ("x = a + b/x", "x = a", "a > 0, b > 0", "(a + sqrt(a^2 + 4*b))/2"),
        ("a = 1/(1 - r^2*a/4)", "a = 2", "-1 < r < 1", "2/(1 + sqrt(1 - r^2))"),
        ("p = q + p*r/(p + r)", "p = p0", "q > 0, r > 0, p0 >= 0", "(q + sqrt(q*(q + 4*r)))/2"),
        ("x = (x + a/x)/2", "x = 1", "a > 0", "sqrt(a)"),
        ("x = (x + a/x)/2", "x = -1", "a > 0", "-sqrt(a)"),
        ("x = (4*x + a/x^4)/5", "x = 1", "a > 0", "a^(1/5)"),
        ("x = (2*x + 2/x^2)/3", "x = 1", "", "2^(1/3)"),
        ("y = y*(3 - a*y^2)/2", "y = 1", "0 < a < 2", "1/sqrt(a)"),
        ("x = r*x*(1 - x)", "x = 1/2", "1 < r < 3", "(r - 1)/r"),
        ("a = a^2 + 1/4", "a = 0", "", "1/2"),
        ("a = pi/(1 + a)", "a = 1", "", "(sqrt(1 + 4*pi) - 1)/2"),
        ("a = 2*a + 1", "a = -1", "", "-1"),
        ("a = b, b = (a + b)/2", "a = u, b = v", "", "(u + 2*v)/3"),
        ("a = (a + b)/2, b = 2*a*b/(a + b)", "a = x, b = y", "0 < y < x", "sqrt(x*y)"),
        ("a = 1/(1 + b), b = 1/(2 + a)", "a = 0, b = 1", "", "sqrt(3) - 1"),
        // Wallis's cubic, whose root is 2.09455 14815 42326 59148…
        ("x = x - (x^3 - 2*x - 5)/(3*x^2 - 2)", "x = 2", "", "2.0945514815423265915"),
    ];
    for (equations, starts, assumptions, expected) in cases {
        let sequences = solve(equations, starts, assumptions);
        let found = limit(&sequences[0]);
        assert_eq!(
            (&*found.value.to_string(), found.convergence),
            (expected, Convergence::Proved),
            "{equations}"
        );
    }
}

#[test]
fn rates_are_named() {
    let rate = |equation, start| limit(&solve(equation, start, "")[0]).rate.clone();
    assert!(matches!(rate("x = (x + 2/x)/2", "x = 1"), Rate::Superlinear(Some(2))));
    assert!(matches!(rate("x = x*(x^2 + 6)/(3*x^2 + 2)", "x = 1"), Rate::Superlinear(Some(3))));
    assert!(matches!(
        rate("x = x - (x^3 - x - 1)/(3*x^2 - 1)", "x = 1"),
        Rate::Superlinear(Some(2))
    ));
    assert!(matches!(rate("x = x/(1 + x)", "x = 1"), Rate::Sublinear));
    assert!(matches!(rate("x = 3", "x = 1"), Rate::Finite));
    assert!(
        matches!(rate("x = 1 + 1/x", "x = 1"), Rate::Linear(f) if f.to_string() == "(3 - sqrt(5))/2")
    );
    // The slope at the root of x³ + x = 1 is -2x³ = -0.6353443….
    assert!(
        matches!(rate("x = 1/(1 + x^2)", "x = 1"), Rate::AtMost(f) if f.to_string().starts_with("0.63534"))
    );
}

#[test]
fn sequences_without_limits_say_why() {
    #[rustfmt::skip]
    let cases = [
        ("a = 1/(1 - a)", "a = 2", "", "period 3"),
        ("a = b, b = (1 + b)/a", "a = 1, b = 2", "", "period 5"),
        ("x = 3.5*x*(1 - x)", "x = 1/3", "", "cycle of period 4"),
        ("a = 1/(1 - a)", "a = 0", "", "step 2 divides by zero"),
        ("a = 2 - 1/a", "a = 99/100", "", "step 100 divides by zero"),
        ("a = a^2", "a = 2", "", "+infinity"),
        ("a = -a^3", "a = 2", "", "every other term"),
        ("a = b, b = a + b", "a = 1, b = 1", "", "diverges"),
        ("a = r*a", "a = 1", "r > 1", "diverges"),
        ("x = (x - 2/x)/2", "x = 1", "", "no real solution"),
        ("a = 1/(1 - r^2*a/4)", "a = 2", "r > 1", "no real solution"),
    ];
    for (equations, starts, assumptions, why) in cases {
        let sequence = &solve(equations, starts, assumptions)[0];
        assert!(
            matches!(sequence.outcome, Outcome::NoLimit) && sequence.reason.contains(why),
            "{sequence:?}"
        );
    }
}

#[test]
fn what_is_not_known_is_not_claimed() {
    #[rustfmt::skip]
    let undecided = [
        ("x = 4*x*(1 - x)", "x = 1/3", ""),
        ("a = 1/(1 - r^2*a/4)", "a = 2", ""),
        ("x = (x + a/x)/2", "x = s", "a > 0"),
        ("a = a^2", "a = s", "s > 0"),
        ("a = c/a", "a = 1", "c > 0"),
        ("a = r*a", "a = s", "r > 1"),
        ("a = a^2 + b^2, b = a*b", "a = 2, b = 1", ""),
    ];
    for (equations, starts, assumptions) in undecided {
        assert!(
            matches!(solve(equations, starts, assumptions)[0].outcome, Outcome::Undecided),
            "{equations}"
        );
    }
    let convergence = |e, s, a| limit(&solve(e, s, a)[0]).convergence;
    assert_eq!(convergence("a = 1 + 1/a", "", ""), Convergence::Local);
    assert_eq!(
        convergence("a = 1/(p + b), b = 1/(q + a)", "a = 0, b = 0", "p > 0, q > 0"),
        Convergence::Local
    );
    // At r = 1 the sequence stays at 1.
    assert_eq!(convergence("a = r*a", "a = 1", "0 < r <= 1"), Convergence::AlmostEverywhere);
}

#[test]
fn the_gap_recurrence_typed_by_a_user_gives_the_published_limits() {
    let equations = "w = 1/(1 - (r^2 + e^2)/2 - (r^2 - e^2)^2/16*w), \
                     q = (w - q)/(w - q - (r^2 - e^2)^2/16*w^2)";
    let sequences = solve(equations, "w = 4/(2 - r^2 - e^2), q = 2", "0 < e < r < 1");
    let q = limit(&sequences[1]);
    assert_eq!(q.convergence, Convergence::Proved);
    let claim =
        format!("assume 0 < e < r < 1; {} == 2/(1 + sqrt((1 - e^2)*(1 - r^2)) + e*r)", q.value);
    assert_eq!(Claims::default().verify(&claim).unwrap()[0].verdict, Verdict::Proved);
}

#[test]
fn random_recurrences_go_where_they_are_said_to() {
    let mut rng = Rng::with_seed(30);
    let (mut converged, mut without) = (0, 0);
    for _ in 0..120 {
        let c = [(); 5].map(|()| rng.i32(-4..=4));
        let (lead, start) = (rng.i32(1..=3), rng.i32(-6..=6));
        let equation = format!(
            "x = ({} + {}*x + {}*x^2)/({lead} + {}*x + {}*x^2)",
            c[0],
            c[1],
            c[2],
            c[3],
            c[4].max(0)
        );
        let sequence = &solve(&equation, &format!("x = {start}/7"), "")[0];
        let step = |x: f64| {
            let c = c.map(f64::from);
            (c[0] + c[1] * x + c[2] * x * x) / (f64::from(lead) + c[3] * x + c[4].max(0.0) * x * x)
        };
        let late = (0..20_000).fold(f64::from(start) / 7.0, |x, _| step(x));
        match &sequence.outcome {
            Outcome::Converges(Limit { rate: Rate::Finite, .. }) | Outcome::Undecided => {}
            Outcome::Converges(limit) => {
                let value: Ball =
                    limit.value.to_string().parse::<Expr>().unwrap().enclose(100).unwrap();
                let value = if value.is_zero() {
                    0.0
                } else {
                    value.round(Precision::F64).unwrap().to_f64().unwrap()
                };
                let slack = if matches!(limit.rate, Rate::Sublinear) { 0.05 } else { 1e-9 };
                assert!((late - value).abs() < slack, "{equation} from {start}/7");
                converged += 1;
            }
            Outcome::NoLimit => {
                let settled = (step(late) - late).abs() < 1e-9;
                assert!(
                    !settled || sequence.reason.contains("by zero"),
                    "{equation} from {start}/7"
                );
                without += 1;
            }
        }
    }
    assert!(converged > 30 && without > 20, "{converged} and {without}");
}

#[test]
fn a_divisor_that_must_not_vanish_is_named() {
    for (equation, start) in [("x = (c*x + 1)/(2*c)", "x = 0"), ("x = (2*x + c/x^2)/3", "x = 1/c")]
    {
        let mut recurrence = Recurrence::default();
        recurrence.equation(equation).unwrap().start(start).unwrap();
        let assuming = recurrence.limits(Precision::Digits(20)).unwrap().assuming;
        assert!(assuming.ends_with("c != 0"), "{equation}: {assuming}");
    }
}

#[test]
fn a_hidden_identity_is_no_thin_set() {
    let found = solve("x = x/(1 + (exp(2*a) - exp(a)^2)^2*x)", "x = 1", "");
    assert!(matches!(found[0].outcome, Outcome::Undecided), "{:?}", found[0]);
}
