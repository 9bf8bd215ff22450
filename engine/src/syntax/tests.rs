use super::*;
use crate::ErrorKind;
use crate::exact::{Precision, Ring};
use fastrand::Rng;

fn expr(text: &str) -> Expr {
    text.parse().unwrap()
}

fn scope(assumptions: &str) -> Scope {
    let scope = Scope::new(Default::default());
    Relation::parse(assumptions).unwrap().iter().for_each(|r| scope.assume(r).unwrap());
    scope
}

fn random(rng: &mut Rng, depth: u32) -> Expr {
    if depth == 0 {
        return expr(
            [
                "x",
                "y",
                "2",
                "3",
                "0.5",
                "1",
                "sqrt(1 - x^2)",
                "sqrt(1 - y^2)",
                "sqrt(6)",
                "sqrt(2)",
            ][rng.usize(..10)],
        );
    }
    let (a, b) = (random(rng, depth - 1), {
        let less = rng.u32(..depth);
        random(rng, less)
    });
    match rng.u8(..6) {
        0 => a + b,
        1 => a - b,
        2 => Expr::product(vec![a, b]),
        3 => a / b,
        4 => -a,
        _ => a.power(2),
    }
}

#[test]
fn precedence_is_the_usual_one() {
    let cases = [
        ("-2^2", "-4"),
        ("2^-1", "1/2"),
        ("2^3^2", "512"),
        ("8/4/2", "1"),
        ("1-2-3", "-4"),
        ("1/2*4", "2"),
        ("2**3", "8"),
        (".5e1 + 1_000", "1005"),
        ("0.9", "9/10"),
        ("(-8)^(1/3)", "-2"),
        ("min(2, 3) − max(−1, 0)", "2"),
    ];
    for (text, value) in cases {
        let exact = scope("0 < 1").value(&expr(text), Guards::Require).unwrap();
        assert_eq!(exact.to_rational().unwrap().to_string(), value, "{text}");
    }
}

#[test]
fn printing_and_closed_forms_keep_the_value() {
    let mut rng = Rng::with_seed(20);
    let point = [("x".to_owned(), expr("2/7")), ("y".to_owned(), expr("5/9"))];
    let mut compared = 0;
    for _ in 0..250 {
        let (scope, original) = (scope("0 < x < y < 1"), random(&mut rng, 3));
        let Ok(value) = scope.value(&original, Guards::Require) else { continue };
        let at_point =
            |e: &Expr| expr(&e.to_string()).substitute(&point).unwrap().enclose(200).unwrap();
        let truth = original.substitute(&point).unwrap().enclose(200).unwrap();
        for form in [original.clone(), scope.closed_form(&value).unwrap()] {
            let error = at_point(&form) - &truth;
            assert!(error.is_zero() || error.magnitude() < -120, "{original} became {form}");
        }
        compared += 1;
    }
    assert!(compared > 180);
}

#[test]
fn latex_reads_back_with_the_same_value() {
    let (mut rng, mut compared) = (Rng::with_seed(21), 0);
    let point = [("x".to_owned(), expr("2/7")), ("y".to_owned(), expr("5/9"))];
    for _ in 0..400 {
        let original = random(&mut rng, 4);
        let text = original.to_latex();
        let read =
            super::Parser::formula(&text, 0..text.len(), &Default::default(), |p| p.expression());
        let read = match read {
            // With nothing known of y, `y (a + b)` has two readings.
            Err(error) if error.message().contains("is not a function") => continue,
            read => read.unwrap_or_else(|error| panic!("{text}: {error}")).0,
        };
        compared += 1;
        let [one, other] =
            [original, read].map(|x| x.substitute(&point).unwrap().enclose(200).ok());
        assert_eq!(one.is_some(), other.is_some(), "{text}");
        assert!(one.zip(other).is_none_or(|(a, b)| !a.is_below(&b) && !b.is_below(&a)), "{text}");
    }
    assert!(compared > 300, "{compared}");
}

#[test]
fn closed_forms_are_those_of_a_textbook() {
    let cases = [
        ("(2 - 2*sqrt(1 - x^2))/x^2", "2/(1 + sqrt(1 - x^2))"),
        ("sqrt(1 - x^2)*sqrt(1 - y^2)", "sqrt((1 - x^2)*(1 - y^2))"),
        ("2 - x^2 - y^2 + 2*sqrt((1 - x^2)*(1 - y^2))", "(sqrt(1 - x^2) + sqrt(1 - y^2))^2"),
        ("(3 - 2*sqrt(3))/12", "1/4 - sqrt(3)/6"),
        ("2/(1 + sqrt(5))", "(sqrt(5) - 1)/2"),
        ("sqrt(6)*sqrt(10)", "2*sqrt(15)"),
        ("sqrt(5 + 2*sqrt(6))", "sqrt(3) + sqrt(2)"),
        ("(x^2 - y^2)/(x^2 - 1)", "(y^2 - x^2)/(1 - x^2)"),
    ];
    for (given, expected) in cases {
        let scope = scope("0 < x < y < 1");
        let value = scope.value(&expr(given), Guards::Require).unwrap();
        assert_eq!(scope.closed_form(&value).unwrap().to_string(), expected);
    }
}

#[test]
fn latex_keeps_names_as_names() {
    assert_eq!(
        expr("q_even*a12*eps - 2*3/x_a_b").to_latex(),
        r"q_{\mathrm{even}} a_{12} \varepsilon - \frac{2 \cdot 3}{x_{\mathrm{a\_b}}}"
    );
    assert_eq!(
        expr("input^(1/3) + (-x)^2").to_latex(),
        r"\sqrt[3]{\mathit{input}} + \left(-x\right)^{2}"
    );
}

#[test]
fn derived_functions_match_their_definitions() {
    for (_, function) in Function::NAMES {
        let x = expr("0.3");
        let Some(definition) = function.definition(&x) else { continue };
        assert_eq!(
            function.of(x).round(Precision::Digits(40)),
            definition.round(Precision::Digits(40))
        );
    }
}

#[test]
fn syntax_errors_point_at_their_cause() {
    for (text, at) in
        [("1 + * 2", 4), ("2x", 1), ("sqrt(1", 6), ("1 $ 2", 2), ("sqrt 2", 5), ("", 0)]
    {
        assert_eq!(text.parse::<Expr>().unwrap_err().span().unwrap().start, at, "{text}");
    }
}

#[test]
fn input_past_a_limit_is_refused() {
    for text in
        ["(".repeat(50_000), "-".repeat(50_000), "1/".repeat(50_000), "1e-99999999999".into()]
    {
        assert_eq!(text.parse::<Expr>().unwrap_err().kind(), ErrorKind::Limit);
    }
    let tower = scope("0 < 1").value(&expr("9^9^9^9"), Guards::Require);
    assert_eq!(tower.unwrap_err().kind(), ErrorKind::Limit);
}
