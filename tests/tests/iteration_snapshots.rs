//! The emitted source of iterations. `solvers.rs` runs the same code.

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
