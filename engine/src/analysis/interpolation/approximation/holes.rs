//! Quotients such as sin(x)/x, which are 0/0 at zero and smooth through it.
//!
//! If a and b vanish to order m at zero, then a(z)/zᵐ is a mean of a⁽ᵐ⁾/m! between 0 and z
//! (Hermite and Genocchi), and so is b(z)/zᵐ of b⁽ᵐ⁾/m!. So on a disc or an interval that holds
//! zero, a/b lies in the quotient of enclosures of the two derivatives.

use crate::analysis::quadrature::formula::{is_zero, tidy};
use crate::error::Result;
use crate::syntax::{Expr, Kind};

/// The highest order of a common zero.
const MAX_ORDER: usize = 4;

/// The largest formula that is differentiated.
const MAX_SIZE: u64 = 400;

pub struct Hole {
    pub quotient: Expr,
    /// Of the numerator and the denominator. All their lower derivatives are exactly zero at zero.
    pub derivatives: [Expr; 2],
}

/// The quotients in `formula` that are shown to be 0/0 at zero.
pub fn find(formula: &Expr, variable: &str) -> Vec<Hole> {
    let vanishes = |part: &Expr| {
        let at_zero = || part.substitute(&[(variable.to_owned(), Expr::int(0))]);
        part.size() <= MAX_SIZE && at_zero().is_ok_and(|value| is_zero(&tidy(value)))
    };
    let lowered = |[a, b]: &[Expr; 2]| match vanishes(b) && vanishes(a) {
        true => Some([a.derivative(variable).ok()?, b.derivative(variable).ok()?]),
        false => None,
    };
    let mut holes: Vec<_> =
        formula.children().into_iter().flat_map(|part| find(part, variable)).collect();
    if let Kind::Quotient(a, b) = formula.kind() {
        let orders = std::iter::successors(lowered(&[a.clone(), b.clone()]), lowered);
        let hole = |derivatives| Hole { quotient: formula.clone(), derivatives };
        holes.extend(orders.take(MAX_ORDER).last().map(hole));
    }
    holes
}

/// A formula whose enclosure on a ball that holds zero is one of `formula` too.
pub fn filled(formula: &Expr, holes: &[Hole]) -> Result<Expr> {
    match holes.iter().find(|hole| hole.quotient == *formula) {
        Some(Hole { derivatives: [a, b], .. }) => Ok(a.clone() / b.clone()),
        None => formula.map_children(|part| filled(part, holes)),
    }
}
