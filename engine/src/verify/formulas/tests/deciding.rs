use super::{check, judge};
use crate::Verdict::{Consistent, Proved, Refuted, Undecided};

#[test]
fn sums_derivatives_integrals_and_maxima_have_their_textbook_values() {
    check(
        Proved,
        r"
        \sum_{k=1}^n k^3 = \frac{n^2 (n+1)^2}{4}
        \sum_{k=0}^{n} \binom{n}{k} a^k b^{n-k} = (a+b)^n for n = 0, 1, \dots, 6
        \prod_{k=2}^{n} (1 - 1/k^2) = \frac{n+1}{2n} for n in 1..9
        sum(sum(1, j in 1..k), k in 1..n) == binomial(n + 1, 2) for n in 0..5
        let G(a) = sum(a^k, k in 0..2); G(k) == 1 + k + k^2
        let I(f) = integral(f, x, -1, 1); I(x^2) == 2/3
        ∫₀¹ x²(1−x)³ dx = 1/60
        \int_a^b (x - a)(b - x) \,\mathrm{d}x = (b - a)^3/6
        \frac{d^2}{dx^2} (x e^x) = (x + 2) e^x
        d/dx atan(x) = 1/(1 + x^2)
        diff(asin(x), x) == 1/sqrt(1 - x^2)
        diff(x^x, x) == x^x*(1 + ln(x)) for x > 0
        T_5(x) = 16x^5 - 20x^3 + 5x
        T_k'(x) = k U_{k-1}(x) for k in 0..9
        T_k(\cos\theta) = \cos k\theta for k in 0..6
        T_k(x) = \cos(k \arccos x) for -1 \le x \le 1, k in 1..3
        exp(2 ln(x)) == x^2 + ln(exp(y)) - y for x > 0
        max(|T_k(x)|, x in [-1, 1]) == 1 for k in 0..16
        \max_{|x| \le 1} |x^3 - x| = \frac{2}{3\sqrt3}
        max(|x^2 - 2|, x in [-2, -1], [0, 1/2]) == 2
        min(|x^3 - 2|, x in [0, 2]) == 0
        max(x - x^4, x in [0, 1]) == 3/4^(4/3)
        max(√2 x - x^2, x in [0, 1]) == 1/2
        let R(z) = rk4.stability_function; R(x) == \sum_{j=0}^4 x^j/j!
        sum(rk4.b[i]*rk4.c[i]^3, i in 0..len(rk4.b) - 1) == 1/4
        chebyshev_t(3).beta[1] == 1/2
        ",
    );
    check(Undecided, "integral(1/x, x, 1, 2) > 0 \n diff(x*abs(x), x) == 2*abs(x)");
}

#[test]
fn what_drops_out_still_has_to_be_defined() {
    check(
        Refuted,
        "diff(ln(x), x) < 0 for x < 0
        diff(x + 1/a, x) == 1
        integral(x*(a/a), x, 0, 1) == 1/2
        integral(x/sqrt(a), x, -1, 1) == 0
        T(0, 1/x) == 1
        cos(acos(x)) == x
        binomial(1/x, 0) == 1",
    );
}

#[test]
fn algebraic_claims_in_one_symbol_are_decided() {
    check(
        Proved,
        "assume x^5 - x - 1 == 0; x^6 == x^2 + x
        assume x^3 == 2; x > 1.2599
        (2 + sqrt(5))^(1/3) + (2 - sqrt(5))^(1/3) == 1
        assume x >= 0; x^(1/3) <= (x + 2)/3
        (x^3)^(1/3) + (x^6)^(1/6) == 2*max(x, 0)
        root(x^5 - x - 1, 1)^5 == root(x^5 - x - 1, 1) + 1",
    );
    for (claim, witness) in [
        ("(x^3 - 2)^2 > 0", "x = 2^(1/3)"),
        ("(x^3 + 2)/(x^3 + 2) == 1", "x = -2^(1/3)"),
        ("abs(x^5 - x - 1) > 0", "x = root(x^5 - x - 1, 1)"),
        ("assume 0 < x < 1; sqrt(abs(x^3 - 3*x + 1)) > 0", "x = root(x^3 - 3*x + 1, 2)"),
    ] {
        assert_eq!(judge(claim).details()[0], format!("witness: {witness}"));
    }
    check(Refuted, "(2 + sqrt(5))^(1/3) + (2 - sqrt(5))^(1/3) == 1 + 1e-300");
}

#[test]
fn subdivision_proves_inequalities_and_finds_narrow_failures() {
    check(
        Proved,
        "exp(x) >= 1 + x
        cos(x) >= 1 - x^2/2
        assume x > 0; ln(x) <= x - 1
        assume x > 0; x - x^3/6 < sin(x) < x
        assume 0 < x < pi/2; sin(x) > 2*x/pi
        assume 0 <= x <= y <= 1; exp(x*y) + cos(y) < 3.8",
    );
    check(
        Refuted,
        "assume x >= 0; sin(x) < x
        assume x > 0; ln(x) < x - 1
        assume 0 <= x <= 2; exp(-1e12*(x - 0.7312345)^2) < 0.5
        assume 0 < x < 1; ln(x) > -50
        assume x > 1; ln(x) < 40
        assume 0 < x < 1.5708; asin(sin(x)) == x",
    );
}

#[test]
fn a_range_proves_only_itself() {
    let judgement = judge("for n in 1..39: n^2 + n + 41 != 41^2");
    assert_eq!((judgement.verdict, &*judgement.notes[0]), (Proved, "only for n in 1..39"));
    assert_eq!(judge("for n in 1..50; n^2 + n + 41 != 41^2").details()[0], "witness: n = 40");
    check(Proved, "assume k > 2; 2^k > 2*k for k in 1..9 \n assume 1 <= k <= 5; T(k, 1) == 1");
    check(
        Consistent,
        "T(k, 1) == 1 \n n! < 10^9 \n max(x*(a - x), x in [0, a]) == a^2/4 for a > 0",
    );
    check(Refuted, "T(k, -1) == 1 \n sum(k, k in 1..n) == n^2 \n max(a*x, x in [0, 1]) == a");
    check(Refuted, "floor(x) == x for 0 <= x <= 5");
    check(Consistent, "sum(binomial(n, 2k), k in 0..floor(n/2)) == 2^(n - 1)");
    // No value between the integers is a counterexample.
    check(Consistent, "sum(k, k in 1..n) >= n");
}

#[test]
fn an_edit_is_offered_only_if_it_is_proved() {
    #[rustfmt::skip]
    let cases = [
        (r"(a-b)^2 = a^2 + 2ab + b^2", r"(a-b)^2 = a^2 - 2ab + b^2"),
        ("(1 + x)³ = 1 + 3x + 3x² + x²", "(1 + x)³ = 1 + 3x + 3x² + x³"),
        ("T_5(x) = 16x^5 - 28x^3 + 5x", "T_5(x) = 16x^5 - 20x^3 + 5x"),
        ("sum(k^2, k in 1..24) == 4090", "sum(k^2, k in 1..24) == 4900"),
        (r"x \sqrt{1} + 1/x^2 = \sqrt{x^2 + 1} for x > 0", r"x \sqrt{1 + 1/x^2} = \sqrt{x^2 + 1} for x > 0"),
        ("sum(2^k, k in 0..n) = 2^n - 1 for n in 1..9", "sum(2^k, k in 0..n) = 2^(n + 1) - 1 for n in 1..9"),
        ("(a + b)*(a - b) == a^2 - b", "(a + b)*(a - b) == a^2 - b^2"),
        ("x^2 + 1 > 2*x", "x^2 + 1 >= 2*x"),
    ];
    for (printed, meant) in cases {
        let judgement = judge(printed);
        assert_eq!(judgement.suggestion.as_deref(), Some(meant));
        assert!(judgement.details().last().unwrap().ends_with(meant));
        check(Proved, meant);
    }
    // The first has no near miss; the second's is only consistent.
    for claim in ["(x + 1)^3 == x^2 + 7", "4*atan(1) == -pi"] {
        assert_eq!((judge(claim).verdict, judge(claim).suggestion), (Refuted, None));
    }
}

#[test]
fn conditions_before_a_colon_are_no_label() {
    check(
        Proved,
        "if x > 0: x^3 > 0
        Where x > 0: x^3 > 0
        For x > 0: x^3 > 0
        for every x in [1, 2]: x > 0",
    );
    check(Refuted, "For comparison: x^3 > 0");
}

#[test]
fn a_sum_is_not_proved_where_it_only_runs_backwards() {
    check(
        Undecided,
        "sum(1, k in n..n-5) == -4
        sum(k^2, k in n..1) < 0 for n >= 3
        subs(sum(k, k in 1..n), n, -5) == 10",
    );
    check(Proved, "subs(sum(k, k in 1..n), n, 5) == 15 \n sum(1, k in 20..n) == n - 19");
    check(
        Refuted,
        "sum(1/k, k in 1..n) + sum(1/k, k in n..3) < 3
        sum(1, k in 1..floor(x)) == x for x in [0, 5]",
    );
}

#[test]
fn what_may_well_be_true_is_not_refuted() {
    check(
        Undecided,
        "x_k > 0 for k in 1..3, x_k > 1
        assume h_k > 0; sum(h_k, k in 1..3) > 0
        diff(a^x, x) == 0 for a = 0, x > 0
        ln(ln(x) - 20) == ln(ln(x) - 20)",
    );
    check(Refuted, "assume x_max > 0; x_1 > 0");
}

#[test]
fn a_property_that_is_not_known_exactly_proves_nothing() {
    let opaque = "runge_kutta([[0, 0], [pi/4, 0]], [1 - 2/pi, 2/pi])";
    check(Proved, &format!("{opaque}.b[1] == 2/pi"));
    check(
        Consistent,
        &format!(
            "{opaque}.order == 2
            {opaque}.real_interval ~ 2.000000
            theta_method(1/2 - pi*1e-110).a_stable == 1
            runge_kutta([[0, 0], [0.3333333333, 0]], [-0.5, 1.5]).order == 2
            gauss(2, discrete([0, 1])).degree == 3"
        ),
    );
    check(
        Undecided,
        &format!(
            "{opaque}.real_interval == 2
            theta_method(pi/4).stability_denominator[1] == -pi/4
            interpolatory(gauss_legendre(7).nodes).degree == 13
            gauss(1, weight = kernel(legendre, at = 1/sqrt(3), n = 1)).degree == 2
            sum(gauss_collocation(4).dense[0]) == gauss_collocation(4).b[0]"
        ),
    );
    check(Refuted, "tsitouras_5.order == 6");
}

#[test]
fn methods_at_the_edge_of_their_kind_have_their_true_properties() {
    check(
        Proved,
        "predictor_corrector(multistep([1, 1], [1, 0]), adams_moulton(1)).order == 0
        jacobi_iteration(1 - 1e-80, reduction = 1 - 1e-76).steps_needed == 10001",
    );
    let tiny = "runge_kutta([[0, 0], [pi*1e-110, 0]], [1/2, 1/2]).stability_numerator[2]";
    check(Consistent, &format!("{tiny} ~ 1.57079632679489661923e-110"));
}

#[test]
fn huge_numbers_take_little_work() {
    check(Proved, "ln(30!) == sum(ln(k), k in 1..30) \n ln(514/9) == ln(2) + ln(257) - 2 ln(3)");
    check(Refuted, "ln(30!) == sum(ln(k), k in 1..29)");
    check(Proved, "sqrt((2^99999)^4*3) == (2^99999)^2*sqrt(3)");
    assert!(judge("sin((x*2^9999)^99999) == 0 for x = 0").verdict != Refuted);
}
