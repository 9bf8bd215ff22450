use super::exprs;
use crate::analysis::quadrature::Rule;
use crate::exact::{Ball, Field, Int, Precision, Rational, Ring};
use crate::methods::tests::{assert_proved, derive, rationals, row};
use crate::syntax::Expr;

const BITS: u64 = 600;

fn ball(text: &str) -> Ball {
    text.parse::<Expr>().unwrap().enclose(BITS).unwrap()
}

/// `moment(k)` is a formula for the integral of x^k.
#[track_caller]
fn assert_degree(request: &str, degree: u32, moment: &dyn Fn(u32) -> String) {
    let method = derive(request);
    let rule = method.shape_as::<Rule>("").unwrap();
    let balls = |row: &[Expr]| row.iter().map(|x| x.enclose(BITS).unwrap()).collect::<Vec<_>>();
    let nodes = balls(&rule.nodes);
    assert!(nodes.windows(2).all(|pair| pair[0].is_below(&pair[1])), "{request}");
    assert_eq!(rule.degree, degree, "{request}");
    let is_nothing = |x: &Ball| x.is_zero() || x.sign().is_none() && x.magnitude() < -300;
    let first_error = |weights: &[Expr], degree| {
        let mut terms = balls(weights);
        for k in 0..=degree {
            let error = ball(&moment(k)) - Ball::total(terms.clone());
            assert!(is_nothing(&error), "{request} is not exact for x^{k}");
            terms.iter_mut().zip(&nodes).for_each(|(term, x)| *term = &*term * x);
        }
        let error = ball(&moment(degree + 1)) - Ball::total(terms);
        assert!(error.sign().is_some_and(|sign| sign.is_ne()), "{request} is exact beyond");
        error
    };
    let error =
        first_error(&rule.weights, degree).over(&Int::factorial(degree + 1).into()).unwrap();
    let constant = rule.error_constant.as_ref().unwrap().enclose(BITS).unwrap();
    assert!(is_nothing(&(error.over(&constant).unwrap() - Ball::int(1))), "{request}");
    rule.embedded.iter().for_each(|embedded| drop(first_error(&embedded.weights, embedded.degree)));
}

fn unit(k: u32) -> String {
    format!("{}/{}", 2 - 2 * (k % 2), k + 1)
}

fn odd_above(n: u32) -> u32 {
    n - 1 + n % 2
}

#[test]
fn rules_for_the_weight_one_are_exact_through_their_degree_and_not_beyond() {
    for n in (1..=16).chain([25, 33]) {
        assert_degree(&format!("gauss_legendre({n})"), 2 * n - 1, &unit);
        assert_degree(&format!("gauss_radau({n})"), 2 * n - 2, &unit);
        assert_degree(&format!("gauss_radau({n}, end = right)"), 2 * n - 2, &unit);
        assert_degree(&format!("gauss_lobatto({})", n + 1), 2 * n - 1, &unit);
        assert_degree(&format!("gauss_kronrod({n})"), 3 * n + 1 + n % 2, &unit);
        assert_degree(&format!("clenshaw_curtis({})", n + 1), odd_above(n + 1), &unit);
        assert_degree(&format!("fejer({n})"), odd_above(n), &unit);
        assert_degree(&format!("fejer({n}, 2)"), odd_above(n), &unit);
        assert_degree(&format!("newton_cotes({n})"), odd_above(n + 1), &unit);
        assert_degree(&format!("newton_cotes_open({})", n + 1), odd_above(n), &unit);
    }
    for (n, degree) in [(3, 5), (7, 11), (15, 23), (31, 47)] {
        assert_degree(&format!("gauss_patterson({n})"), degree, &unit);
    }
    assert_degree("gauss_patterson(19, start = 4)", 29, &unit);
    (1..=6).for_each(|k| assert_degree(&format!("romberg({k})"), 2 * k + 1, &unit));
    assert_degree("interpolatory([1/7, -1, 0.9])", 2, &unit);
    assert_degree("interpolatory([-sin(1), 0, sin(1)])", 3, &unit);
    assert_degree("interpolatory(gauss_legendre(4).nodes)", 7, &unit);
    assert_degree("composite(gauss_lobatto(9), 3)", 15, &unit);
    assert_degree("composite(gauss_radau(3), 2)", 4, &unit);
    assert_degree("composite(romberg(2), 5)", 5, &unit);
}

#[test]
fn moved_rules_keep_their_degree() {
    let moment = |k| format!("(3^{0} - (1/2)^{0})/{0}", k + 1);
    assert_degree("gauss_legendre(3, [1/2, 3])", 5, &moment);
    assert_degree("gauss_kronrod(7, interval = [1/2, 3])", 23, &moment);
    assert_degree("composite(newton_cotes(2, [0, pi]), 3, [1/2, 3])", 3, &moment);
    assert_degree("interpolatory([1/2, 7/4, 3], interval = [1/2, 3])", 3, &moment);
    assert_degree("gauss_lobatto(9, polynomial_weight(1, [[1/2, 3]]))", 15, &moment);
    assert_degree("gauss_kronrod(6, polynomial_weight(1, [[1/2, 3]]))", 19, &moment);
    // On [0, 1] this weight is (2x)^(1/3).
    let moment = |k| format!("2^(1/3)/({k} + 4/3)");
    assert_degree("gauss_jacobi(14, 0, 1/3, [0, 1])", 27, &moment);
    assert_degree("gauss_radau(6, jacobi(alpha = 0, beta = 1/3), right, [0, 1])", 10, &moment);
    assert_degree("gauss_lobatto(7, jacobi(alpha = 0, beta = 1/3), [0, 1])", 11, &moment);
    assert_degree("gauss_kronrod(6, jacobi(alpha = 0, beta = 1/3), [0, 1])", 19, &moment);
}

#[test]
fn weighted_rules_are_exact_through_their_degree_and_not_beyond() {
    let laguerre = |k| Int::factorial(k + 2).to_string();
    let hermite = |k: u32| {
        format!("{}*sqrt(pi)*{}/{}/2^{k}", 1 - k % 2, Int::factorial(k), Int::factorial(k / 2))
    };
    let chebyshev = |k: u32| format!("{}*pi*{}/2^{k}", 1 - k % 2, Int::binomial(k, k / 2));
    let pieces = |k| format!("((-1/3)^{0} - (-1)^{0})/{0} + (2^{1} - 1)/{1}", k + 1, k + 2);
    let weight = "polynomial_weight(pieces = [1, x], intervals = [[-1, -1/3], [1, 2]])";
    for n in [1, 2, 3, 4, 5, 6, 13, 20] {
        assert_degree(&format!("gauss_laguerre({n}, 2)"), 2 * n - 1, &laguerre);
        assert_degree(&format!("gauss_radau({n}, laguerre(alpha = 2))"), 2 * n - 2, &laguerre);
        assert_degree(&format!("gauss_hermite({n})"), 2 * n - 1, &hermite);
        assert_degree(&format!("gauss_chebyshev({n})"), 2 * n - 1, &chebyshev);
        assert_degree(&format!("gauss_lobatto({}, chebyshev_t)", n + 1), 2 * n - 1, &chebyshev);
        assert_degree(&format!("gauss({n}, {weight})"), 2 * n - 1, &pieces);
        assert_degree(&format!("gauss_radau({n}, {weight}, right)"), 2 * n - 2, &pieces);
        assert_degree(&format!("gauss_lobatto({}, {weight})", n + 1), 2 * n - 1, &pieces);
    }
    // This extension is Lobatto's rule, whose degree is far above the least that it could have.
    assert_degree("gauss_kronrod(6, chebyshev_t)", 23, &chebyshev);
    assert_degree("gauss_kronrod(4, hermite)", 13, &hermite);
    assert_degree("interpolatory([0, 1, 3], laguerre(alpha = 2))", 2, &laguerre);
}

#[test]
fn small_rules_have_their_published_closed_forms() {
    assert_proved(
        "gauss_legendre(4).nodes[3] == sqrt(3/7 + 2/7*sqrt(6/5))
         gauss_legendre(5).nodes[3] == sqrt(5 - 2*sqrt(10/7))/3
         gauss_legendre(5).weights[0] == (322 - 13*sqrt(70))/900
         gauss_legendre(3).error_constant == 1/15750
         gauss_lobatto(7).weights[1] == (124 - 7*sqrt(15))/350
         gauss_lobatto(300).weights[0] == 2/(300*299); gauss_radau(128).weights[0] == 2/128^2
         gauss_radau(3).nodes[1] == (1 - sqrt(6))/5; gauss_hermite(3).weights[0] == sqrt(pi)/6
         gauss_laguerre(2, a).nodes[0] == a + 2 - sqrt(a + 2)
         gauss_legendre(2, [a, b]).error_constant == (b - a)^5/4320
         gauss(3, discrete([5, 0, 0.35], [1, 2, 3])).weights == [2, 3, 1]
         newton_cotes(2).weights == [1/3, 4/3, 1/3]; newton_cotes(2).error_constant == -1/90
         newton_cotes(3).error_constant == -3/80*(2/3)^5; newton_cotes(8).weights[4] == -4540/14175
         newton_cotes_open(4).error_constant == 14/45/2^5
         romberg(3).extrapolation[3] == [-1/2835, 84/2835, -1344/2835, 4096/2835]",
    );
    assert!(
        (1..=5).all(|n| exprs(&format!("gauss_legendre({n})"), "nodes")
            .iter()
            .all(Expr::is_closed_form))
    );
}

#[test]
fn negative_weights_bring_a_warning() {
    for n in 1..=14 {
        let rule = derive(&format!("newton_cotes({n})"));
        let warned = rule.shape.notes().unwrap().iter().any(|note| note.contains("negative"));
        assert_eq!(warned, rationals(&rule, "weights").iter().any(|w| *w < Rational::int(0)));
        assert_eq!(warned, n > 7 && n != 9);
    }
}

#[test]
fn a_node_that_is_exactly_zero_or_a_float_is_rounded() {
    let has = |request: &str, precision, wanted: &str| {
        row(&derive(request), "nodes", Some(precision)).iter().any(|x| x.to_string() == wanted)
    };
    // The sum of (-1)^k C(n + alpha, k) C(n + beta, n - k) is zero for these.
    assert!(has("gauss_jacobi(14, 16, 13)", Precision::Digits(5), "0"));
    assert!(has("gauss_chebyshev(20, 2)", Precision::DoubleDouble, "0.5 + 0.0"));
    assert!(has("gauss_chebyshev(20, 2, [-1, 3])", Precision::F64, "0.0"));
    assert!(has("gauss_chebyshev(20, 2, [0, 1])", Precision::Digits(1), "0.2"));
    assert!(has("gauss(14, krawtchouk(13, 1/3))", Precision::F64, "0.0"));
}

#[test]
fn the_march_and_the_recurrence_agree_to_many_digits() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..6 {
        let (n, alpha, beta) = (rng.u32(13..40), rng.i32(-99..300), rng.i32(-99..3000));
        // A parameter that is not written as a fraction is not known to be one.
        let [plain, disguised] = ["", "+ sin(1)^2 + cos(1)^2 - 1"]
            .map(|zero| derive(&format!("gauss_jacobi({n}, {alpha}/100 {zero}, {beta}/100)")));
        for key in ["nodes", "weights"] {
            let [a, b] =
                [&plain, &disguised].map(|rule| row(rule, key, Some(Precision::Digits(120))));
            assert!(
                a.iter().zip(&b).all(|(a, b)| a.to_string() == b.to_string()),
                "{}",
                plain.request()
            );
        }
    }
}
