//! Greatest common divisors and resultants of polynomials in several variables.
//!
//! Three methods in turn: a test modulo a prime, which proves most pairs coprime; the heuristic
//! of Char, Geddes and Gonnet, which reads the gcd from the digits of an integer gcd and checks
//! it by division; and Collins's subresultant sequence, which always works.

use super::modular::Prime;
use super::{Budget, Fault, Int, MultiPoly, Poly, Ring, Var};

impl MultiPoly {
    /// The greatest common divisor, with a positive leading coefficient.
    pub fn gcd(&self, other: &Self, budget: &Budget) -> Result<Self, Fault> {
        if self.is_one() || other.is_one() {
            return Ok(Self::int(1));
        }
        let words = self.words() + other.words();
        budget.spend(words * (100 + self.leading().words().min(other.leading().words())))?;
        let ((m, a), (n, b)) = (self.primitive(), other.primitive());
        let gcd = if a.is_zero() || b.is_zero() {
            a + b
        } else if a == b {
            a
        } else {
            primitive_gcd(&a, &b, budget)?
        };
        let content = m.gcd(&n);
        Ok(gcd.map(|c| c * &content))
    }

    /// The gcd of the coefficients as a polynomial in `var`.
    pub(crate) fn content_in(&self, var: Var, budget: &Budget) -> Result<Self, Fault> {
        let poly = self.in_variable(var);
        poly.coefficients().iter().try_fold(Self::default(), |gcd, c| gcd.gcd(c, budget))
    }

    /// The resultant with respect to `var`, up to its sign. It vanishes wherever both do,
    /// provided that `var` occurs in one of them.
    pub fn resultant(&self, other: &Self, var: Var, budget: &Budget) -> Result<Self, Fault> {
        let (last, resultant) = subresultants(self, other, var, budget)?;
        Ok(if last.degree(var) > 0 { Self::default() } else { resultant })
    }

    /// The polynomial in `var` with small coefficients whose value at `base` is `self`.
    pub(super) fn digits(&self, base: &Int, var: Var) -> Self {
        let (mut rest, mut digits) = (self.clone(), Vec::new());
        while !rest.is_zero() {
            let digit = rest.map(|c| c.balanced_mod(base));
            rest = (rest - &digit).map(|c| c / base);
            digits.push(digit);
        }
        Self::from_coefficients(&Poly::new(digits), var)
    }

    /// The result of putting an integer for `var`.
    pub(super) fn at_int(&self, var: Var, value: &Int, budget: &Budget) -> Result<Self, Fault> {
        self.substitute(var, (&value.clone().into(), &Self::int(1)), self.degree(var), budget)
    }
}

fn primitive_gcd(a: &MultiPoly, b: &MultiPoly, budget: &Budget) -> Result<MultiPoly, Fault> {
    let mut shared = None;
    for &var in a.variables().intersection(&b.variables()) {
        if may_share_factor(a, b, var, budget)? {
            shared = Some(var);
            break;
        }
    }
    let Some(var) = shared else { return Ok(MultiPoly::int(1)) };
    if let Ok(Some(gcd)) = budget.portion(2, || heuristic_gcd(a, b, var, budget)) {
        return Ok(gcd);
    }
    sequence_gcd(a, b, var, budget)
}

/// False only if no common factor contains `var`: such a factor would survive in an image that
/// keeps the degree of `a`.
fn may_share_factor(
    a: &MultiPoly,
    b: &MultiPoly,
    var: Var,
    budget: &Budget,
) -> Result<bool, Fault> {
    budget.spend(8 * u64::from(a.degree(var)) * u64::from(b.degree(var)))?;
    let prime = Prime(0x7fff_ffff);
    let image = prime.image(a, var);
    Ok(image.len() <= a.degree(var) as usize || prime.gcd(&image, &prime.image(b, var)).len() > 1)
}

/// With a base above twice the smaller height, a candidate that divides both is the gcd.
fn heuristic_gcd(
    a: &MultiPoly,
    b: &MultiPoly,
    var: Var,
    budget: &Budget,
) -> Result<Option<MultiPoly>, Fault> {
    let mut base = (a.height().min(b.height()) << 4) + Int::from(29);
    for _ in 0..4 {
        let image = a.at_int(var, &base, budget)?.gcd(&b.at_int(var, &base, budget)?, budget)?;
        let candidate = image.digits(&base, var).primitive().1;
        if a.divide(&candidate, budget)?.is_some() && b.divide(&candidate, budget)?.is_some() {
            return Ok(Some(candidate));
        }
        base = &base * base.root(2) + Int::from(7);
    }
    Ok(None)
}

pub(super) fn sequence_gcd(
    a: &MultiPoly,
    b: &MultiPoly,
    var: Var,
    budget: &Budget,
) -> Result<MultiPoly, Fault> {
    let content = a.content_in(var, budget)?.gcd(&b.content_in(var, budget)?, budget)?;
    let last = subresultants(a, b, var, budget)?.0;
    let gcd = last.without(&last.content_in(var, budget)?, budget)?;
    Ok(gcd.times(&content, budget)?.primitive().1)
}

/// The last polynomial of the subresultant sequence that is not zero, and its principal
/// coefficient, which is the resultant when that polynomial is free of `var`.
fn subresultants(
    a: &MultiPoly,
    b: &MultiPoly,
    var: Var,
    budget: &Budget,
) -> Result<(MultiPoly, MultiPoly), Fault> {
    let (mut a, mut b) = (a.in_variable(var), b.in_variable(var));
    if a.degree() < b.degree() {
        std::mem::swap(&mut a, &mut b);
    }
    let (mut lead, mut principal) = (MultiPoly::int(1), MultiPoly::int(1));
    while !b.is_zero() {
        let drop = (a.degree() - b.degree()) as u32;
        let divisor = lead.times(&principal.raised(drop, budget)?, budget)?;
        let remainder = pseudo_remainder(&a, &b, budget)?;
        let next = remainder.iter().map(|c| c.without(&divisor, budget));
        let next = Poly::new(next.collect::<Result<_, _>>()?);
        lead = b.leading();
        if drop > 0 {
            let old = principal.raised(drop - 1, budget)?;
            principal = lead.raised(drop, budget)?.without(&old, budget)?;
        }
        (a, b) = (b, next);
    }
    Ok((MultiPoly::from_coefficients(&a, var), principal))
}

/// The remainder of `lead(b)^(deg a - deg b + 1) · a` by `b`.
fn pseudo_remainder(
    a: &Poly<MultiPoly>,
    b: &Poly<MultiPoly>,
    budget: &Budget,
) -> Result<Vec<MultiPoly>, Fault> {
    let (mut rest, lead) = (a.coefficients().to_vec(), b.leading());
    while rest.len() > b.degree() && b.degree() > 0 {
        let top = rest.pop().unwrap_or_default();
        let start = rest.len() - b.degree();
        for (k, c) in rest.iter_mut().enumerate() {
            *c = c.times(&lead, budget)?;
            if k >= start {
                *c = &*c - top.times(&b.coefficients()[k - start], budget)?;
            }
        }
    }
    rest.truncate(b.degree());
    Ok(rest)
}
