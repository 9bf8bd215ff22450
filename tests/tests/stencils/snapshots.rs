//! The emitted source, and the requests that have none.

use derivant_engine::{Request, emit};
use derivant_tests::expand;

#[test]
fn emitted_source() {
    for (kind, request) in [
        ("line", "finite_difference(1, [-2, -1, 0, 1, 2])"),
        ("staggered", "finite_difference(1, [-3/2, -1/2, 1/2, 3/2])"),
        ("grid", "laplacian(2, shape = isotropic)"),
    ] {
        insta::assert_snapshot!(kind, expand(request, "Difference"), request);
    }
}

#[test]
fn what_has_no_code_says_why() {
    for (request, cause) in [
        ("finite_difference(1, [0, a])", "depend on `a`"),
        ("finite_difference(1, [0, 17])", "past the limit of 16"),
        ("compact_difference(1, [-1, 0, 1], [-1, 1])", "not an explicit finite difference"),
        ("upwind", "not an explicit finite difference"),
    ] {
        let method = request.parse::<Request>().unwrap().derive().unwrap();
        let error = emit::source(&method, None).unwrap_err().to_string();
        assert!(error.contains(cause), "{request}: {error}");
    }
}
