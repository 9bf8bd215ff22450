mod polynomials;
mod rules;

use crate::Request;
use crate::analysis::Value;
use crate::methods::tests::{derive, row};
use crate::syntax::Expr;

fn exprs(request: &str, key: &str) -> Vec<Expr> {
    let exact =
        |value| if let Value::Exact(expr) = value { expr } else { panic!("{key} is rounded") };
    row(&derive(request), key, None).into_iter().map(exact).collect()
}

#[test]
fn bad_requests_name_their_cause() {
    #[rustfmt::skip]
    let cases = [
        ("gauss_from_moments([1, 0, -1, 0])", "belong to no positive weight"),
        ("gauss_from_moments([0, 1])", "belong to no positive weight"),
        ("gauss_from_moments([1, 0, 1, 0, 1/2])", "belong to no positive weight"),
        ("from_moments([1, 1, 1, 2])", "belong to no positive weight"),
        ("from_moments([2, 0, 2/3, 0], interval = [0, 1])", "no positive weight on [0, 1]"),
        ("gauss_from_moments([1])", "at least two moments"),
        ("gauss_from_moments([1, 0, 1, 0], 3)", "too few moments"),
        ("gauss(4, discrete([0, 1, 2]))", "only 3 points"),
        ("discrete([0, 1], [1, -1])", "not positive"),
        ("discrete([0, 1], [1])", "2 points and 1 masses"),
        ("discrete([1, 2/2])", "given twice"),
        ("polynomial_weight(x, [[-1, 2]])", "not positive throughout"),
        ("polynomial_weight(0, [[-1, 2]])", "no positive weight"),
        ("polynomial_weight(exp(x), [[0, 1]])", "not a polynomial"),
        ("polynomial_weight(1, [[0, 2], [1, 3]])", "not overlap"),
        ("polynomial_weight(1, [[0]])", "two ends"),
        ("kernel(legendre, 0)", "no mass"),
        ("gauss_kronrod(3, hermite)", "no real extension"),
        ("gauss_kronrod(5, laguerre)", "no real extension"),
        ("gauss_patterson(9)", "choose n from 3, 7, 15"),
        ("gauss_jacobi(3, -1, 0)", "outside alpha > -1"),
        ("gauss_jacobi(3)", "give a number"),
        ("gauss_jacobi(3, 1e6, 0)", "past the limit"),
        ("gauss_laguerre(501, pi)", "past the limit"),
        ("gauss(251, charlier(1))", "past the limit"),
        ("gauss_lobatto(4, laguerre)", "no right end"),
        ("gauss(4, hermite, [0, 1])", "cannot move"),
        ("gauss(4, adams_bashforth(2))", "not a family of orthogonal polynomials"),
        ("gauss_legendre(4, [1, 1])", "is empty"),
        ("gauss_legendre(7, [a, b])", "cannot hold symbols"),
        ("kernel(legendre, x)", "variable of the weight"),
        ("interpolatory([])", "at least one node"),
        ("interpolatory([sqrt(8), 2*sqrt(2)])", "given twice"),
        ("composite(gauss_hermite(2), 2)", "the weight 1"),
        ("composite(gauss_legendre(2), 50001)", "past the limit"),
    ];
    for (request, cause) in cases {
        let error = request.parse::<Request>().unwrap().derive().err();
        let error = error.unwrap_or_else(|| panic!("{request} was accepted"));
        assert!(error.to_string().contains(cause), "{request}: {error}");
    }
}
