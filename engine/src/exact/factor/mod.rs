//! Factoring polynomials in several variables.
//!
//! Contents and repeated factors come from gcds. What is left is factored in one variable, with
//! large integers for the others, and each factor is read back from its digits and checked by
//! division. No result elsewhere depends on a factor's being irreducible.

mod univariate;

use super::{Budget, Fault, Int, MultiPoly, Poly, Var};

/// A polynomial as a constant times powers of factors.
///
/// The factors are primitive, square-free, pairwise coprime, have a positive leading coefficient,
/// and have no content in any of their variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factored {
    /// The integer factor, with the sign.
    pub constant: Int,
    /// Each factor with its multiplicity.
    pub factors: Vec<(MultiPoly, u32)>,
}

/// The most that the search for irreducible factors of one polynomial may cost.
const SPLITTING_WORK: u64 = 60_000_000;

impl MultiPoly {
    /// The factors that gcds alone can separate.
    pub fn square_free_factors(&self, budget: &Budget) -> Result<Factored, Fault> {
        let (constant, primitive) = self.primitive();
        let mut factors = Vec::new();
        separate(primitive, &mut factors, budget)?;
        Ok(Factored { constant, factors })
    }

    /// The factors, irreducible wherever finding them is cheap.
    pub fn factor(&self, budget: &Budget) -> Result<Factored, Fault> {
        let Factored { constant, factors: coarse } = self.square_free_factors(budget)?;
        let mut factors = Vec::new();
        for (poly, multiplicity) in coarse {
            let attempt = Budget::new(SPLITTING_WORK);
            let allowed = attempt.left();
            let pieces = split(&poly, &attempt).unwrap_or_else(|_| vec![poly]);
            budget.spend(allowed - attempt.left())?;
            factors.extend(pieces.into_iter().map(|piece| (piece, multiplicity)));
        }
        factors.sort();
        Ok(Factored { constant, factors })
    }
}

fn separate(f: MultiPoly, out: &mut Vec<(MultiPoly, u32)>, budget: &Budget) -> Result<(), Fault> {
    let variables = f.variables();
    let Some(&var) = variables.first() else { return Ok(()) };
    for &other in &variables {
        let content = f.content_in(other, budget)?;
        if !content.is_constant() {
            separate(f.without(&content, budget)?, out, budget)?;
            return separate(content, out, budget);
        }
    }
    // Musser's method: `present` is the product of the factors of multiplicity k or more.
    let mut repeated = f.gcd(&f.derivative(var), budget)?;
    let mut present = f.without(&repeated, budget)?;
    for multiplicity in 1.. {
        if present.is_constant() {
            break;
        }
        let higher = present.gcd(&repeated, budget)?;
        let exact = present.without(&higher, budget)?;
        out.extend((!exact.is_constant()).then_some((exact, multiplicity)));
        (repeated, present) = (repeated.without(&higher, budget)?, higher);
    }
    Ok(())
}

/// Splits a square-free polynomial that has no content in any variable.
fn split(f: &MultiPoly, budget: &Budget) -> Result<Vec<MultiPoly>, Fault> {
    let mut others: Vec<Var> = f.variables().into_iter().collect();
    others.sort_by_key(|&var| std::cmp::Reverse(f.degree(var)));
    let Some(main) = others.pop().filter(|&var| f.degree(var) > 1) else {
        return Ok(vec![f.clone()]);
    };
    if !others.is_empty() {
        let small = others.iter().try_fold(f.clone(), |image, &var| {
            image.at_int(var, &Int::from(7 + 4 * var * var + 6 * var), budget)
        })?;
        let irreducible = image_factors(&small, main, budget).is_ok_and(|all| all.len() == 1);
        if irreducible && small.degree(main) == f.degree(main) {
            return Ok(vec![f.clone()]);
        }
    }

    // A factor scaled to the leading coefficient of f divides lead·f, which sets the bases.
    let mut bound = f.times(&f.in_variable(main).leading(), budget)?;
    let (mut image, mut bases) = (f.clone(), Vec::new());
    for &var in &others {
        let base = (bound.height() << 8) + Int::from(37);
        (bound, image) = (bound.at_int(var, &base, budget)?, image.at_int(var, &base, budget)?);
        bases.push((var, base));
    }
    let (mut rest, mut pieces) = (f.clone(), Vec::new());
    for factor in image_factors(&image, main, budget)? {
        let scaled = factor.scale(&(image.leading() / factor.leading()));
        let packed = MultiPoly::from_coefficients(&scaled.map(|c| c.clone().into()), main);
        let multiple = bases.iter().rev().fold(packed, |poly, (var, base)| poly.digits(base, *var));
        let candidate =
            multiple.without(&multiple.content_in(main, budget)?, budget)?.primitive().1;
        if let Some(quotient) = rest.divide(&candidate, budget)? {
            pieces.push(candidate);
            rest = quotient;
        }
    }
    pieces.extend((!rest.is_constant()).then_some(rest));
    Ok(pieces)
}

fn image_factors(image: &MultiPoly, var: Var, budget: &Budget) -> Result<Vec<Poly<Int>>, Fault> {
    if image.degree(var) == 0 {
        return Err(Fault::Undecided);
    }
    univariate::factor(&image.primitive().1.in_variable(var).map(MultiPoly::leading), budget)
}
