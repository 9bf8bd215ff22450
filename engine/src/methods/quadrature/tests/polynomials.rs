use super::exprs;
use crate::analysis::quadrature::{Arithmetic, Coefficients, Exact, Pearson};
use crate::exact::Precision;
use crate::methods::tests::{assert_proved, derive, row};
use crate::syntax::Expr;

#[test]
fn the_classical_coefficients_are_those_of_the_moments_for_every_equation() {
    let exact = Exact::numeric();
    let symbols =
        ["-1", "b", "c", "d", "e"].map(|text| exact.value(&text.parse::<Expr>().unwrap()).unwrap());
    let equation = Pearson::from(symbols);
    let direct = equation.coefficients(3).unwrap();
    let general = Coefficients::from_moments(&equation.moments(7).unwrap()).unwrap();
    let [direct, general] = [direct, general].map(|all| [all.alpha, all.beta].concat());
    assert_eq!(general.len(), 7);
    assert!(direct.iter().zip(&general).all(|(a, b)| a.equals(b).unwrap()));
}

/// The formulas are those of the NIST Digital Library of Mathematical Functions, chapter 18.
#[test]
fn recurrences_have_their_published_values() {
    assert_proved(
        "legendre(4).beta == [2, 1/3, 4/15, 9/35]; chebyshev_t(3).beta == [pi, 1/2, 1/4]
         chebyshev_u(2).beta == [pi/2, 1/4]; hermite(3).beta == [sqrt(pi), 1/2, 1]
         laguerre(3, a).alpha == [a + 1, a + 3, a + 5]; laguerre(3, a).beta[2] == 2*(2 + a)
         gegenbauer(4, l).beta[3] == 3*(2 + 2*l)/(4*(3 + l)*(2 + l))
         jacobi(3, a, b).alpha[2] == (b^2 - a^2)/((4 + a + b)*(6 + a + b))
         jacobi(1, 2, 3).beta[0] == 16/15; hermite.beta_k == k/2
         charlier(m).alpha[3] == 3 + m; charlier(m).beta[3] == 3*m
         krawtchouk(9, p).alpha[2] == 7*p + 2*(1 - p); krawtchouk(9, p).beta[2] == 16*p*(1 - p)
         meixner(b, c).alpha[2] == (2 + (2 + b)*c)/(1 - c); meixner(b, c).beta[2] == 2*(1 + b)*c/(1 - c)^2
         hahn(4, 0, 0).beta[3] == 9*(25 - 9)/(4*35); discrete([0, 1, 2, 3, 4]).beta[3] == 9*(25 - 9)/(4*35)
         from_moments([1, m, m^2 + v, m^3 + 3*m*v]).beta == [1, v]
         polynomial_weight(1 - x^2, [[-1, 0], [0, 1]]).beta == jacobi(8, 1, 1).beta",
    );
}

#[test]
fn polynomials_have_their_usual_scale_and_norms() {
    assert_proved(
        "legendre(4).polynomial == [3/8, 0, -30/8, 0, 35/8]; legendre(2).norms == [2, 2/3, 2/5]
         legendre(2, monic).polynomials[2] == [-1/3, 0, 1]; legendre(2, monic).norms[2] == 8/45
         legendre(1, orthonormal).polynomial == [0, sqrt(3/2)]
         chebyshev_t(4).polynomial == [1, 0, -8, 0, 8]; chebyshev_t(2).norms == [pi, pi/2, pi/2]
         chebyshev_u(3).polynomial == [0, -4, 0, 8]; hermite(3).polynomial == [0, -12, 0, 8]
         hermite(3).norms[3] == 48*sqrt(pi); laguerre(2).polynomial == [1, -2, 1/2]
         gegenbauer(2, l).polynomial == [-l, 0, 2*l*(1 + l)]
         jacobi(1, a, b).polynomial == [(a - b)/2, (a + b + 2)/2]
         hermite(2).zeros == [-sqrt(1/2), sqrt(1/2)]; laguerre(2).moments == [1, 1, 2, 6]",
    );
}

#[test]
fn kernel_polynomials_are_sums_of_the_polynomials() {
    // The sum of P(k)(t) P(k)(x)/norm for k <= 2, made monic.
    assert_proved(
        "assume t > 1
         kernel(legendre(3), t).polynomial[1] == 3/2*t/(5/2*(3*t^2 - 1)/2*3/2)
         kernel(legendre(6), 1).alpha == jacobi(5, 1, 0).alpha
         kernel(polynomial_weight(1, [[-1, 1]]), -1).beta == jacobi(7, 0, 1).beta",
    );
    let inside = derive("kernel(legendre(4), 1/3)");
    assert!(inside.shape.notes().unwrap().iter().any(|note| note.contains("not positive")));
}

#[test]
fn moments_of_a_few_points_give_those_points() {
    let request = "gauss_from_moments([2, 3, 5, 9, 17, 33])";
    assert_eq!(exprs(request, "nodes"), [1, 2].map(Expr::int));
    let digits =
        row(&derive("from_moments([1, 1/pi, 1/2, 1/3])"), "beta", Some(Precision::Digits(5)));
    assert_eq!(digits[1].to_string(), "0.39868");
}
