//! The derived weights, orders and error terms.

use crate::{assert_proved, assert_row, property};

#[test]
fn weights_are_sympys() {
    let lines = include_str!("fixtures/weights.txt").lines().filter(|line| !line.starts_with('#'));
    assert_eq!(lines.clone().count(), 21);
    for (request, weights) in lines.map(|line| line.split_once(": ").unwrap()) {
        let weights: Vec<_> = weights.split("; ").collect();
        let claims = weights.iter().enumerate().map(|(k, weight)| {
            format!("assume 0 < a < b < c < d\n{request}.weights[{k}] == {weight}")
        });
        claims.for_each(|claim| assert_proved(&claim));
    }
}

#[test]
fn orders_and_error_constants_are_those_of_taylor_expansion() {
    for (request, order, constant) in [
        ("finite_difference(1, [0, 1])", 1, "1/2"),
        ("finite_difference(1, [-1, 1])", 2, "1/6"),
        ("finite_difference(1, [0, 1, 2])", 2, "-1/3"),
        ("finite_difference(2, [-1, 0, 1])", 2, "1/12"),
        ("finite_difference(2, [-2, -1, 0, 1, 2])", 4, "-1/90"),
        ("finite_difference(1, [-a, 0, b])", 2, "a*b/6"),
        ("finite_difference(2, [-a, 0, b])", 1, "(b - a)/3"),
        ("finite_difference(2, [-a, 0, a])", 2, "a^2/12"),
        ("finite_difference(1, [-pi, 0, 1])", 2, "pi/6"),
        ("finite_difference(0, [0], averages)", 2, "1/24"),
        ("finite_difference(0, [-1/2, 1/2], averages)", 2, "1/6"),
        ("finite_difference(0, [-5/2, -3/2, -1/2, 1/2, 3/2], averages)", 5, "-1/60"),
        ("compact_difference(1, [-1, 0, 1], [-1, 0, 1])", 4, "-1/120"),
        ("compact_difference(2, [-1, 0, 1], [-1, 0, 1])", 4, "-1/200"),
    ] {
        assert_proved(&format!(
            "{request}.order == {order}\n{request}.error_constant == {constant}"
        ));
    }
    assert_eq!(property("finite_difference(0, [-1, 0, 1])", "order").unwrap(), "infinite");
    let widest: Vec<_> = (-50..=50).collect();
    assert_eq!(property(&format!("finite_difference(2, {widest:?})"), "order").unwrap(), "100");
}

#[test]
fn compact_schemes_are_the_classical_ones() {
    let sixth = "compact_difference(1, [-1, 0, 1], [-2, -1, 1, 2])";
    assert_row(&format!("{sixth}.left_weights"), &["1/3", "1", "1/3"]);
    assert_row(&format!("{sixth}.weights"), &["-1/36", "-7/9", "7/9", "1/36"]);
    assert_proved(&format!("{sixth}.order == 6"));
    let numerov = "compact_difference(2, [-1, 0, 1], [-1, 0, 1])";
    assert_row(&format!("{numerov}.left_weights"), &["1/10", "1", "1/10"]);
    assert_row(&format!("{numerov}.weights"), &["6/5", "-12/5", "6/5"]);
    assert_row("compact_difference(1, [0, 1], [0, 1, 2]).weights", &["-5/2", "2", "1/2"]);
}

#[test]
fn laplacians_have_their_weights_and_errors() {
    assert_row("laplacian(2).weights", &["1", "1", "-4", "1", "1"]);
    let nine = "laplacian(2, shape = isotropic)";
    let weights = ["1/6", "2/3", "1/6", "2/3", "-10/3", "2/3", "1/6", "2/3", "1/6"];
    assert_row(&format!("{nine}.weights"), &weights);
    assert_eq!(
        property(nine, "error_term").unwrap(),
        "h^2 ((1/12) f_xxxx + (1/6) f_xxyy + (1/12) f_yyyy)"
    );
    assert_proved("laplacian(3, shape = isotropic).points == 19\nlaplacian(3, 32).order == 32");
    assert_row("partial_difference([1, 1], [-1, 0, 1]).weights", &["1/4", "-1/4", "-1/4", "1/4"]);
}

#[test]
fn bad_requests_name_their_cause() {
    for (request, cause) in [
        ("finite_difference(1, [0, 1, 2/2])", "is repeated"),
        ("finite_difference(1, [a, a])", "is repeated"),
        ("finite_difference(2, [0, 1])", "needs 3 or more, not 2"),
        ("finite_difference(0, [])", "too few offsets"),
        ("finite_difference(101, [0])", "past the limit"),
        ("finite_difference(1, [a, b, c, d, f, g, h, j, k, l, m, n, p])", "13 symbols are past"),
        ("compact_difference(1, [-1, 1], [-1, 1])", "must contain 0"),
        ("partial_difference([], [0, 1])", "names no derivative"),
        ("partial_difference([-1, 1], [0, 1])", "cannot be negative"),
        ("partial_difference([1, 1], [0, 1/2])", "not a whole number"),
        ("partial_difference([1, 1], [0, 17])", "past the limit of 16"),
        ("laplacian(2, 3)", "an even order"),
        ("laplacian(2, 4, isotropic)", "has order 2"),
    ] {
        let error = property(request, "order").unwrap_err().to_string();
        assert!(error.contains(cause), "{request}: {error}");
    }
    // The second offset is 1 in disguise.
    assert!(property("finite_difference(1, [1, sin(1)^2 + cos(1)^2])", "order").is_err());
}
