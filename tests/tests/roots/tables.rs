//! Derivatives, iterations and roots, as claims see them.

use derivant_engine::{Claims, Verdict};

#[track_caller]
fn assert_verdict(verdict: Verdict, claims: &str) {
    let judgements = Claims::default().verify(claims).unwrap();
    assert!(!judgements.is_empty());
    for judgement in judgements {
        assert_eq!(judgement.verdict, verdict, "{judgement}");
    }
}

#[test]
fn the_classical_iterations_are_derived() {
    assert_verdict(
        Verdict::Proved,
        "assume x > 0, a > 0
         newton(x^2 - a).iteration == (x + a/x)/2
         newton(1/x - a).iteration == x*(2 - a*x)
         halley(x^3 - a).iteration == x*(x^3 + 2*a)/(2*x^3 + a)
         halley(x*exp(x) - a).second_derivative == (x + 2)*exp(x)
         halley(x^2 - a).order == 3
         fixed_point(1 + 1/x).derivative == -1/x^2
         newton_system([x^2 + y^2 - 1, x*y], [x, y]).jacobian[1] == [y, x]",
    );
    assert_verdict(Verdict::Refuted, "assume x > 0; newton(x^2 - a).iteration == (x - a/x)/2");
}

#[test]
fn polynomials_are_expanded_and_factored_exactly() {
    assert_verdict(
        Verdict::Proved,
        "horner((x - 1/2)^3).coefficients == [-1/8, 3/4, -3/2, 1]
         horner([5, -2, 0, 1], derivatives = 2).derivatives[1] == [0, 6, 0]
         bairstow([4, -4, -1, 2, -1]).degree == 4
         bairstow((x^2 - 2)^2*(x - 1)*(x^2 + 1)).real_roots == [-sqrt(2), 1, sqrt(2)]
         bairstow([2, -6, 6, -2]).factors == -2*(x - 1)^3",
    );
    // Wallis's cubic.
    assert_verdict(
        Verdict::Consistent,
        "bairstow(x^3 - 2*x - 5).real_roots[0] ~ 2.0945514815423265915",
    );
}
