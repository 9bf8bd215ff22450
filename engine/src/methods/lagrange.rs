//! Integrals of Lagrange basis polynomials, which are the weights of every rule that integrates
//! an interpolant.

use crate::exact::{Fault, Int, Poly, Rational, Ring};

/// The integral from 0 to `end` of each Lagrange basis polynomial on distinct integer nodes.
///
/// The basis polynomial of a node is w(x)/(x - node) over its own value at the node, for
/// w = ∏ (x - node). All is done in integers, with one reduction for each weight.
pub fn integrals(nodes: &[i64], end: i64) -> Result<Vec<Rational>, Fault> {
    let nodes: Vec<_> = nodes.iter().copied().map(Int::from).collect();
    let w = nodes.iter().fold(Poly::int(1), |product, node| product * &Poly::with_root(node));
    let common = (1..=nodes.len()).fold(Int::from(1), |lcm, k| lcm.lcm(&k.into()));
    let shares: Vec<_> = (1..=nodes.len()).map(|k| &common / Int::from(k)).collect();
    let weight = |node| {
        let basis = w.deflate(node);
        let antiderivative = basis.coefficients().iter().zip(&shares).map(|(c, share)| c * share);
        let integral = Poly::new(antiderivative.collect()).at(&end.into()) * Int::from(end);
        Rational::new(integral, basis.at(node) * &common)
    };
    nodes.iter().map(weight).collect()
}
