//! Zeros in square roots: by factoring, and by halving the degree of a polynomial that is even or
//! odd about the mean of its zeros, as every quadratic is.

use crate::analysis::quadrature::{Arithmetic, Exact, Outcome};
use crate::exact::{Fault, Field, MultiPoly, Poly, Rational, Ring, Surd};

/// The highest degree at which radicals are looked for.
pub(crate) const MAX_IN_RADICALS: usize = 12;

/// All the zeros, or none if some have no such form.
pub(crate) fn in_radicals(exact: &Exact, poly: &Poly<Surd>) -> Outcome<Option<Vec<Surd>>> {
    let n = poly.degree();
    if n == 0 {
        return Ok(Some(Vec::new()));
    }
    let mean = -poly.coefficient(n - 1).over(&(poly.leading() * Surd::int(n as i64)))?;
    let centred = if mean.is_zero() { poly.clone() } else { poly.shift(&mean) };
    let every_other = |first: usize| centred.coefficients().iter().skip(first).step_by(2);
    if !every_other(1 - n % 2).all(Ring::is_zero) {
        return by_factors(exact, poly);
    }
    let Some(squares) = in_radicals(exact, &Poly::new(every_other(n % 2).cloned().collect()))?
    else {
        return Ok(None);
    };
    let offsets = squares.iter().map(|y| exact.scope.tower.sqrt(y)).collect::<Outcome<Vec<_>>>()?;
    let below = offsets.iter().rev().map(|offset| &mean - offset);
    let above = offsets.iter().map(|offset| &mean + offset);
    Ok(Some(below.chain((n % 2 == 1).then(|| mean.clone())).chain(above).collect()))
}

fn by_factors(exact: &Exact, poly: &Poly<Surd>) -> Outcome<Option<Vec<Surd>>> {
    let rational: Option<Vec<_>> = poly.coefficients().iter().map(Surd::to_rational).collect();
    let Some(rational) = rational else { return Ok(None) };
    let whole = Poly::new(Rational::over_common_denominator(&rational).0);
    let tower = &exact.scope.tower;
    let factors =
        MultiPoly::from_coefficients(&whole.map(|c| c.clone().into()), 0).factor(tower.budget())?;
    if factors.factors.len() < 2 || factors.factors.iter().any(|factor| factor.1 > 1) {
        return Ok(None);
    }
    let mut all: Vec<Surd> = Vec::new();
    for (factor, _) in &factors.factors {
        let factor = factor.in_variable(0).map(|c| tower.embed(&Rational::from(c.leading())));
        let Some(zeros) = in_radicals(exact, &factor)? else { return Ok(None) };
        for zero in zeros {
            let mut place = 0;
            for other in &all {
                place +=
                    usize::from(exact.sign(&(other - &zero))?.ok_or(Fault::Undecided)?.is_lt());
            }
            all.insert(place, zero);
        }
    }
    Ok(Some(all))
}
