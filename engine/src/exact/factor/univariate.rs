//! Factoring in one variable, after Zassenhaus: factor modulo a prime, lift the factors by
//! Hensel's lemma past the size that a true factor can have, and try their products.

use crate::exact::modular::{Prime, Residues};
use crate::exact::{Budget, Fault, Int, Poly, Ring};

/// The irreducible factors of a primitive, square-free polynomial.
pub fn factor(f: &Poly<Int>, budget: &Budget) -> Result<Vec<Poly<Int>>, Fault> {
    let n = f.degree() as u64;
    let mut best: Option<(Prime, Vec<Residues>)> = None;
    let usable = Prime::from(101).take(50).filter_map(|prime| {
        let image = prime.reduce(f);
        let square_free = || prime.gcd(&image, &prime.reduce(&f.derivative())).len() == 1;
        (image.len() > f.degree() && square_free()).then_some((prime, image))
    });
    budget.spend(300 * n.pow(3))?;
    for (prime, image) in usable.take(3) {
        let factors = prime.factor(&image);
        if factors.len() <= 1 {
            return Ok(vec![f.clone()]);
        }
        if best.as_ref().is_none_or(|(_, fewest)| factors.len() < fewest.len()) {
            best = Some((prime, factors));
        }
    }
    let (prime, factors) = best.ok_or(Fault::Undecided)?;

    // Mignotte: a factor times lead(f) has coefficients below 2^n ‖f‖₂ lead(f).
    let height = f.coefficients().iter().map(Int::bits).max().unwrap_or(0);
    let bits = height + f.leading().bits() + 2 * n + 2;
    let mut modulus = Int::from(prime.0);
    while modulus.bits() <= bits {
        modulus = modulus.power(2);
    }
    let product_cost = n * n * (200 + 2 * modulus.words().pow(2));
    budget.spend(20 * product_cost * factors.len() as u64)?;
    let lifted = factors.iter().map(|g| lift(f, g, prime, &modulus)).collect();
    recombine(f.clone(), lifted, &modulus, || budget.spend(product_cost))
}

/// Lifts a monic factor of `f` modulo the prime to one modulo `target`, doubling the digits each
/// time. This is Newton's iteration on f mod g = 0, with the cofactor's inverse refined alongside.
fn lift(f: &Poly<Int>, factor: &[u64], prime: Prime, target: &Int) -> Poly<Int> {
    let widen = |poly: &[u64]| Poly::new(poly.iter().map(|&c| Int::from(c)).collect());
    let cofactor = prime.div_rem(&prime.reduce(f), factor).0;
    let (mut g, mut inverse) = (widen(factor), widen(&prime.inverse_mod(&cofactor, factor)));
    let mut modulus = Int::from(prime.0);
    while modulus < *target {
        modulus = modulus.power(2);
        let small = |c: &Int| c.balanced_mod(&modulus);
        let divide = |a: &Poly<Int>, g: &Poly<Int>| {
            let (quotient, remainder) = a.divide_with(g, |top| small(&top));
            (quotient, remainder.map(small))
        };
        g = divide(&(divide(f, &g).1 * &inverse), &g).1 + &g;
        let unit = divide(&(divide(f, &g).0 * &inverse), &g).1;
        inverse = divide(&((Poly::int(2) - &unit) * &inverse), &g).1;
    }
    g
}

fn recombine(
    mut f: Poly<Int>,
    mut pool: Vec<Poly<Int>>,
    modulus: &Int,
    pay: impl Fn() -> Result<(), Fault>,
) -> Result<Vec<Poly<Int>>, Fault> {
    let (mut found, mut chosen) = (Vec::new(), vec![0]);
    while 2 * chosen.len() <= pool.len() {
        pay()?;
        let product = chosen.iter().fold(Poly::from(f.leading()), |product, &k| {
            (product * &pool[k]).map(|c: &Int| c.balanced_mod(modulus))
        });
        let content = product.coefficients().iter().fold(Int::default(), |gcd, c| gcd.gcd(c));
        let candidate = product.map(|c| c / &content);
        let quotient = f.divide_with(&candidate, |top| top / candidate.leading()).0;
        if quotient.clone() * &candidate == f {
            chosen.iter().rev().for_each(|&k| drop(pool.remove(k)));
            found.push(candidate);
            (f, chosen) = (quotient, (0..chosen.len()).collect());
        } else {
            next_subset(&mut chosen, pool.len());
        }
    }
    found.push(f);
    Ok(found)
}

/// Steps to the next subset of `0..n` of the same size, or to the first of the next size.
fn next_subset(chosen: &mut Vec<usize>, n: usize) {
    let size = chosen.len();
    match (0..size).rfind(|&i| chosen[i] < n - size + i) {
        Some(i) => {
            let first = chosen[i] + 1;
            chosen.truncate(i);
            chosen.extend(first..first + size - i);
        }
        None => *chosen = (0..=size).collect(),
    }
}
