//! What follows from a rule's node polynomial ω, if it integrates the interpolant.
//!
//! The weight at a node is q/ω' there, where q(x) is the integral of (ω(x) - ω(t))/(x - t). With n
//! nodes, the rule is exact below the degree n + k of the first ω xᵏ whose integral is not zero,
//! and that integral is its error on x^(n+k).

use super::formula::certified;
use super::{Arithmetic, Bits, Exact, Outcome, Source};
use crate::error::Result;
use crate::exact::{Fault, Field, Poly, Ring};
use crate::syntax::Expr;

/// The integral of `poly` xᵏ, if the moments reach so far.
pub fn integral<T: Ring>(poly: &Poly<T>, k: usize, moments: &[T]) -> Option<T> {
    let moments = moments.get(k..=k + poly.degree())?;
    let terms =
        poly.coefficients().iter().zip(moments).filter(|(c, m)| !c.is_zero() && !m.is_zero());
    Some(T::total(terms.map(|(c, moment)| c.clone() * moment)))
}

/// The weights at some zeros of `omega`.
pub fn weights<T: Field>(omega: &Poly<T>, moments: &[T], nodes: &[T]) -> Outcome<Vec<T>> {
    let coefficient = |i: usize| {
        let higher = Poly::new(omega.coefficients()[i + 1..].to_vec());
        integral(&higher, 0, moments).ok_or(Fault::Undecided)
    };
    let q = Poly::new((0..omega.degree()).map(coefficient).collect::<Outcome<_>>()?);
    let slope = omega.derivative();
    nodes.iter().map(|x| q.at(x).over(&slope.at(x))).collect()
}

/// A way to the node polynomial of a rule, measured from the origin of its source.
pub(crate) trait Nodes: Clone + Send + Sync + 'static {
    fn source(&self) -> &Source;

    fn count(&self) -> usize;

    /// The degree through which the rule is exact by its construction.
    fn least_degree(&self) -> usize;

    /// Whether the nodes and the weight are even about the origin.
    fn is_symmetric(&self) -> bool;

    /// About how many bits balls lose.
    fn guard(&self) -> u64;

    fn polynomial<A: Arithmetic>(&self, numbers: &A) -> Outcome<Poly<A::Number>>;
}

/// The degree as far as it can be shown, and the error on the next power if that is not zero.
fn search<A: Arithmetic>(
    nodes: &impl Nodes,
    numbers: &A,
    is_generic: impl Fn(&A::Number) -> bool,
) -> Outcome<(usize, Option<A::Number>)> {
    let (n, omega) = (nodes.count(), nodes.polynomial(numbers)?);
    let moments = nodes.source().moments(numbers, 2 * n + 1)?;
    for power in nodes.least_degree() + 1..=2 * n {
        let Some(error) = integral(&omega, power - n, &moments) else {
            return Ok((power - 1, None));
        };
        if nodes.is_symmetric() && power % 2 == 1 || error.is_zero() {
            continue;
        }
        let shown = is_generic(&error) || numbers.sign(&error)?.is_some();
        return Ok((power - 1, shown.then_some(error)));
    }
    Ok((2 * n, None))
}

/// The same, exactly. With symbols it is what holds for all but special values of them.
pub fn exact_accuracy(nodes: &impl Nodes, exact: &Exact) -> Result<(usize, Option<Expr>)> {
    let (degree, error) = search(nodes, exact, |error| !error.is_number())?;
    Ok((degree, error.map(|error| exact.formula(&error)).transpose()?))
}

/// The degree, and the error on the next power, in balls. They cannot show that an error is zero,
/// so where one seems to be, exact arithmetic has its turn if `may_be_exact`.
pub fn accuracy(nodes: &impl Nodes, may_be_exact: bool) -> (usize, Option<Expr>) {
    let mut known = nodes.least_degree();
    for bits in [nodes.guard() + 64, 2 * nodes.guard() + 512] {
        match search(nodes, &Bits(bits), |_| false) {
            Ok((degree, Some(first))) => {
                let owned = nodes.clone();
                let error = certified("the error constant", 0, move |bits| {
                    if first.spread().magnitude() + (bits.0 as i64) < first.magnitude() {
                        return Ok(first.clone());
                    }
                    let found = search(&owned, &Bits(bits.0 + owned.guard()), |_| false)?;
                    found.1.filter(|_| found.0 == degree).ok_or(Fault::Undecided)
                });
                return (degree, Some(error));
            }
            Ok((degree, None)) => known = degree,
            Err(_) => {}
        }
    }
    let exactly = may_be_exact.then(|| exact_accuracy(nodes, &Exact::numeric()).ok());
    exactly.flatten().unwrap_or((known, None))
}
