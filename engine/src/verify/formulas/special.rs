//! The polynomials and numbers that claims may name.

use crate::error::{Error, Result};
use crate::exact::{Budget, Fault, Field, Int, Poly, Rational, Ring};
use crate::syntax::{Expr, Kind, Polynomial};
use std::rc::Rc;

/// The highest degree of a Chebyshev polynomial or a binomial coefficient.
pub const MAX_DEGREE: i64 = 1000;

fn ratio(p: i64, q: i64) -> Rational {
    Rational::new(p, q).unwrap_or_else(|_| Rational::int(0))
}

/// The integral of x^n from 0.
pub fn antiderivative(n: usize) -> Poly<Rational> {
    Polynomial::monomial(ratio(1, n as i64 + 1), n + 1)
}

/// A derivative of x^n.
pub fn derivative(n: usize, order: u32) -> Poly<Rational> {
    let falling = (0..order.into()).fold(Int::int(1), |c, j: i64| c * Int::int(n as i64 - j));
    Polynomial::monomial(falling.into(), n.saturating_sub(order as usize))
}

/// S_n(x) = 1^n + ... + x^n for each n through `degree`: S_n' = n S_(n-1) + c, with S_n(1) = 1.
pub fn power_sums(degree: usize) -> Vec<Poly<Rational>> {
    let mut sums = vec![antiderivative(0)];
    for n in 1..=degree {
        let terms = sums[n - 1].coefficients().iter().zip(1..).map(|(c, k)| c * ratio(n as i64, k));
        let integral = Poly::new([Rational::int(0)].into_iter().chain(terms).collect());
        let linear = Rational::int(1) - integral.at(&Rational::int(1));
        sums.push(integral + &Polynomial::monomial(linear, 1));
    }
    sums
}

/// T_n, or U_n if it is of the `second` kind, by p(n+1) = 2x p(n) - p(n-1).
pub fn chebyshev(n: i64, second: bool) -> Poly<Rational> {
    if second && n < -1 {
        return -chebyshev(-n - 2, true);
    }
    let x = Poly::new(vec![Int::int(0), Int::int(1)]);
    // Both start from the degrees -1 and 0.
    let (mut before, mut poly) = (if second { Poly::int(0) } else { x.clone() }, Poly::int(1));
    let twice = x.scale(&Int::int(2));
    for _ in 0..if second { n } else { n.abs() } {
        (poly, before) = (twice.clone() * &poly - &before, poly);
    }
    if second && n == -1 { before } else { poly }.map(|c| c.clone().into())
}

pub fn factorial(n: u32, budget: &Budget) -> Result<Expr> {
    budget.spend(u64::from(n).pow(2))?;
    Ok(Rational::from(Int::factorial(n)).into())
}

/// n (n - 1) ... (n - k + 1)/k!, for any n.
pub fn binomial(n: &Expr, k: i64, budget: &Budget) -> Result<Expr> {
    let Ok(count) = u32::try_from(k) else {
        return Ok(Expr::product(vec![Expr::int(0), n.clone()]));
    };
    let scale = Rational::from(Int::factorial(count));
    let Some(n) = n.to_rational() else {
        let factors = (0..k).map(|j| n.clone() - Expr::int(j));
        let guard = Kind::Power(n.clone(), Expr::int(0)).into();
        return Ok(Expr::product(factors.chain((k == 0).then_some(guard)).collect()) / scale.into());
    };
    budget.spend((u64::from(count) * n.words()).pow(2) * 10)?;
    let top = (0..k).fold(Int::int(1), |top, j| top * (n.numer() - n.denom() * Int::int(j)));
    Ok(Rational::new(top, n.denom().power(count))?.over(&scale)?.into())
}

/// The integer below a number, or with `up` above it.
pub fn floor(x: &Expr, up: bool) -> Result<Expr> {
    let x = if up { -x.clone() } else { x.clone() };
    let (low, high) = match x.to_rational() {
        Some(x) => (x.clone(), x),
        None => x.enclose(1024)?.bounds()?,
    };
    if low.floor() != high.floor() {
        return Err(Fault::Undecided.into());
    }
    Ok(Rational::from(if up { -low.floor() } else { low.floor() }).into())
}

/// A real root of a polynomial in one symbol, counted from the least as 1.
pub fn root(polynomial: &Expr, place: usize, budget: &Rc<Budget>) -> Result<Expr> {
    let symbol = polynomial.symbols().pop_first().unwrap_or_default();
    if Polynomial::of(polynomial, &symbol, budget)?.and_then(|p| p.rational()).is_none() {
        return Err(Error::input(
            "`root` takes a polynomial in one symbol, with rational coefficients",
        ));
    }
    let roots = super::line::Line::cut_by(std::slice::from_ref(polynomial), &symbol, budget)?.roots;
    let root = place.checked_sub(1).and_then(|k| roots.get(k)).cloned();
    root.ok_or_else(|| {
        Error::input(format!(
            "there is no real root {place} among the {} here, which count from 1",
            roots.len()
        ))
    })
}

/// The sum, product, length, greatest or least of a row.
pub fn of_row(name: &str, row: &Expr) -> Result<Expr> {
    let Kind::List(items) = row.kind() else {
        return Err(Error::input(format!("`{name}` of one argument takes a row")));
    };
    match name {
        "sum" => Ok(Expr::sum(items.clone())),
        "product" => Ok(Expr::product(items.clone())),
        "len" => Ok(Expr::int(items.len() as i64)),
        _ => extreme(items, name == "max").ok_or_else(|| Error::input("the row is empty")),
    }
}

/// The greatest or the least of some formulas.
pub fn extreme(items: &[Expr], greatest: bool) -> Option<Expr> {
    if items.len() < 2 {
        return items.first().cloned();
    }
    let (left, right) = items.split_at(items.len() / 2);
    let (a, b) = (extreme(left, greatest)?, extreme(right, greatest)?);
    let known = match (a.to_rational(), b.to_rational()) {
        (Some(a), Some(b)) => Some(a.cmp(&b)),
        _ => (a.clone() - b.clone()).enclose(256).ok().and_then(|gap| gap.sign()),
    };
    Some(match known {
        Some(order) => {
            if order.is_ge() == greatest {
                a
            } else {
                b
            }
        }
        None if greatest => Kind::Max(a, b).into(),
        None => -Expr::from(Kind::Max(-a, -b)),
    })
}
