//! Orthogonal polynomials of a weight that is given by its moments.

use crate::exact::{Fault, Field, Poly, Ring};

/// The monic polynomials p₀ to pₙ that are orthogonal for 2n moments, by Stieltjes's procedure:
/// p(k+1) = (x - αₖ) pₖ - βₖ p(k-1), with αₖ = ⟨x pₖ, pₖ⟩/⟨pₖ, pₖ⟩ and βₖ the ratio of norms.
///
/// The list stops early for a weight with too few points to have more.
pub fn monic_polynomials<T: Field>(moments: &[T]) -> Result<Vec<Poly<T>>, Fault> {
    // pₖ is orthogonal to lower powers, so only the top terms of the other factor count.
    let against_power = |p: &Poly<T>, power: usize| {
        T::total(
            p.coefficients().iter().zip(&moments[power..]).map(|(c, moment)| c.clone() * moment),
        )
    };
    let (mut all, mut older, mut older_norm) = (vec![Poly::int(1)], Poly::int(0), T::int(1));
    for k in 0..moments.len() / 2 {
        let p = all[k].clone();
        let norm = against_power(&p, k);
        if norm.is_zero() {
            break;
        }
        let subleading = k.checked_sub(1).map_or(T::int(0), |j| p.coefficient(j));
        let alpha = against_power(&p, k + 1).over(&norm)? + &subleading;
        all.push(Poly::with_root(&alpha) * &p - &older.scale(&norm.over(&older_norm)?));
        (older, older_norm) = (p, norm);
    }
    Ok(all)
}
