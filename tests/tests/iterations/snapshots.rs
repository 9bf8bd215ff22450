//! The emitted source of iterations. `semi.rs` and `rates.rs` run the same code.

use derivant_tests::expand;

#[test]
fn a_table_for_a_linear_system() {
    insta::assert_snapshot!(expand("chebyshev(lo = 1, hi = 4)", "Linear"));
}

#[test]
fn a_table_with_two_limits() {
    insta::assert_snapshot!(expand("gap_chebyshev(eps = 1/2, rho = 9/10)", "Gap"));
}

#[test]
fn a_recurrence_in_offsets() {
    insta::assert_snapshot!(expand("gap_chebyshev(eps = 0.01, rho = 0.8)", "NarrowGap"));
}

#[test]
fn cycles_and_sweeps() {
    let requests = [
        "gap_stationary(0.85, 0.99)",
        "chebyshev_cycle(1, 100, 6)",
        "indefinite_cycle(1, 10, 2)",
        "sor(0.9)",
        "two_parameter_sor(0.6, 0.75, best)",
    ];
    insta::assert_snapshot!(requests.map(|request| expand(request, "Solver")).join("\n"));
}
