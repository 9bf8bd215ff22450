//! The emitted source.

use derivant_tests::expand;

#[test]
fn emitted_source() {
    for (kind, request) in [
        ("newton", "newton(x*exp(x) - 1/3)"),
        ("halley", "halley(x - e*sin(x) - m)"),
        ("fixed_point", "fixed_point(cos(x))"),
        ("system", "newton_system([x^2 + y^2 - r^2, y - exp(x)], [x, y])"),
        ("horner", "horner(x^3/3 - 2*x + 5, derivatives = 2)"),
        ("bairstow", "bairstow((x - 1/3)^2*(x^2 + 1))"),
        ("bairstow_with_parameters", "bairstow(x^2 - 2*a*x + a^2/3)"),
    ] {
        insta::assert_snapshot!(kind, expand(request, "Solver"), request);
    }
}
