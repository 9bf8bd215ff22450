//! The emitted source.

use derivant_tests::expand;

#[test]
fn emitted_source() {
    for (kind, request) in [
        ("lagrange", "lagrange([0, 1, 3], [1, 0, 2])"),
        ("chebyshev_nodes", "chebyshev_nodes(4)"),
        ("hermite", "hermite_interpolation([0, 2], [3, 1])"),
        ("least_squares", "least_squares([0, 1, 2, 4], 2)"),
        ("b_spline", "b_spline(1, [0, 0, 1, 3])"),
        ("uniform_b_spline", "b_spline(2)"),
        ("cubic_spline", "cubic_spline([0, 1, 3], clamped)"),
        ("filter", "savitzky_golay(5, 2, 1)"),
        ("approximation", "chebyshev_approximation(ln(x), [1, 2], 1e-6)"),
    ] {
        insta::assert_snapshot!(kind, expand(request, "Kernel"), request);
    }
}
