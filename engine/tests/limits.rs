//! Input past a limit is refused, in every verb, and the limit is named.
#![cfg(feature = "cli")]

mod common;

use common::{Run, json_of, run, run_with};

#[track_caller]
fn assert_refused(run: Run, limit: &str) {
    let Run { status, stdout, stderr } = run;
    assert!(
        status == 2 && stdout.is_empty() && stderr.contains(limit),
        "{status}: {stdout}{stderr}"
    );
    assert!(stderr.len() < 2000, "the message repeats the input");
}

fn nested(open: &str, close: &str) -> String {
    format!("{}1{}", open.repeat(50_000), close.repeat(50_000))
}

#[test]
fn a_formula_past_a_limit_is_refused_wherever_it_stands() {
    let formulas = [
        ("1e-99999999999".to_owned(), "limit of 100000"),
        ("9^9^9^9".to_owned(), "limit of 100000"),
        ("7".repeat(100_001), "limit of 100000 digits"),
        (vec!["1e99999"; 3000].join("*"), "limit of 5000000"),
        (nested("(", ")"), "limit of 200 levels"),
        (nested("[", "]"), "limit of 200 levels"),
        (nested("2^", ""), "limit of 200 levels"),
    ];
    for (x, limit) in formulas {
        let lines = [
            format!("table 'adams_bashforth({x})'"),
            format!("analyze 'theta_method({x})'"),
            format!("expand 'chebyshev({x})'"),
            format!("limit 'a = a/2 + {x}' --start a=1"),
            format!("limit 'a = a/2' --start 'a={x}'"),
            format!("verify '{x} == 1'"),
            format!("verify 'y > 0' --assume 'y > {x}'"),
        ];
        lines.iter().for_each(|line| assert_refused(run(line), limit));
    }
}

#[test]
fn a_size_past_a_limit_is_refused() {
    let cases = [
        ("table adams_bashforth 4000000000", "steps <= 1000"),
        ("analyze gauss_collocation 1e30", "stages <= 100"),
        ("verify 'bdf(4000000000).order == 1'", "steps <= 1000"),
        ("table 'composite(gauss_legendre(2000), 100000)'", "limit of 100000 nodes"),
        ("table rk4 --digits 4000000000", "limit of 10000"),
        ("table gauss_legendre 3000 --digits 10000", "limit of 20000000 digits"),
        ("refine examples/rkf45.py --digits 1001", "1 to 1000"),
        ("verify examples/rkf45.py --order 4000000000", "limit of 4000"),
    ];
    cases.iter().for_each(|(line, limit)| assert_refused(run(line), limit));
}

#[test]
fn a_file_past_a_limit_is_refused() {
    let table = |entry: &str| format!("A = [[0, 0], [{entry}, 0]]\nb = [1/2, 1/2]\n");
    let files = [
        (" ".repeat((4 << 20) + 1), "limit of 4 MiB"),
        ("1 ".repeat(1_000_001), "limit of 1000000"),
        (table("1e-99999999999"), "limit of 20000"),
        (format!("x = [{}]", "\"1e-20000\", ".repeat(300)), "limit of 5000000"),
        (table(&nested("(", ")")), "limit of 60 levels"),
        (table(&nested("√", "")), "limit of 60 levels"),
        (table(&nested(r"\frac ", "")), "limit of 60 levels"),
        (table(&format!("(2){}", ".sqrt()".repeat(50_000))), "limit of 60 levels"),
        (format!("x = 1\n{}{}", "x = [x, x]\n".repeat(50), table("1")), "limit of 2000000 terms"),
        (
            format!("A = [{}]\nb = [{}]", "[], ".repeat(400), "1/400, ".repeat(400)),
            "limit of 300 stages",
        ),
        (format!("assume {}\nx > 0", vec!["x > 1"; 201].join(", ")), "limit of 200 assumptions"),
    ];
    for (text, limit) in files {
        assert_refused(run_with("verify -", text.as_bytes()), limit);
    }
}

#[test]
fn names_cannot_nest_a_value_without_end() {
    for step in ["x = sqrt(x)\n", "x = [x]\n"] {
        let text = format!("x = 2\n{}A = [[0, 0], [x, 0]]\nb = [1/2, 1/2]\n", step.repeat(50_000));
        assert_refused(run_with("verify -", text.as_bytes()), "`x` has no value");
    }
}

#[test]
fn limits_on_time_and_memory_can_be_raised() {
    assert_refused(run("table lobatto_iiia 101"), "--raise size");
    assert_refused(run("table charlier 1 501 --raise size=2"), "n <= 500");
    let rule = json_of("table 'composite(newton_cotes(1), 100000)' --raise size=2");
    assert_eq!(rule["nodes"].as_array().unwrap().len(), 100_001);
    assert_refused(run("table gauss_chebyshev 3 kind=5 --raise size"), "kind <= 4");

    assert_refused(run("table savitzky_golay 203 0"), "window <= 201");
    assert_eq!(json_of("table savitzky_golay 203 0 --raise size")["weights"][202], "1/203");

    let third = json_of("table rk4 --digits 10001 --raise digits")["b"][1].clone();
    assert_eq!(third, format!("0.{}", "3".repeat(10_001)));

    let long = format!("# {}\n1 < 2", " ".repeat(4 << 20));
    assert_eq!(run_with("verify - --raise file=2", long.as_bytes()).stdout, "-:2: proved: 1 < 2\n");

    let claim = "verify '(7^99999)^10 == (49^99999)^5'";
    assert_eq!([run(claim).status, run(&format!("{claim} --raise work")).status], [3, 0]);

    assert_refused(run("list --raise nesting"), "size, digits, work, file");
    assert_refused(run("list --raise size=101"), "1 to 100");
}

#[test]
fn functions_of_functions_do_not_multiply_the_work() {
    for name in ["tanh", "tan", "sinh"] {
        let x = format!("{}x{}", format!("{name}(").repeat(16), ")".repeat(16));
        assert_eq!(run(&format!("verify '{x} == 2 + {x}' --assume '0 < x < 1/99'")).status, 1);
    }
}

#[test]
fn assumptions_that_contradict_each_other_prove_nothing() {
    let contradictions = [
        "1 < 0",
        "pi < 3",
        "x > 1, x < 0",
        "x^2 + y^2 + z^2 < 0",
        "x < y, y < z, z < x",
        "exp(x) < 0",
        "sin(x) > 2",
        "sqrt(x) < 0",
    ];
    for assumed in contradictions {
        assert_refused(run(&format!("verify 'x == 7' --assume '{assumed}'")), "contradict");
        assert_refused(run(&format!("verify 'x == 7 for {assumed}'")), "contradict");
        assert_refused(
            run(&format!("limit 'a = a*x' --start a=1 --assume '{assumed}'")),
            "no values",
        );
    }
    assert_refused(run("verify 'k == 7' --assume 'k in 1..3, k > 5'"), "no value");
    assert_refused(run("verify 'chebyshev(rho).rate == 7' --assume 'rho > 2'"), "contradict");
}
