//! Conserved quantities.
//!
//! Where a step keeps a polynomial of the sequences constant, as the arithmetic and harmonic
//! means keep their product, the fixed points form a continuum and the start picks among them.
//! Solving the conservation law for one sequence removes it from the others' equations.

use super::system::{State, System};
use crate::error::Result;
use crate::exact::{Matrix, MultiPoly, RationalFunction, Ring, Signs, Surd};

/// The largest block in which a conserved quantity is sought.
const MAX_MEMBERS: usize = 4;

/// The system with one member of the block eliminated, and the law that was used.
pub fn reduce(system: &System, members: &[usize]) -> Result<Option<(System, String)>> {
    if !(2..=MAX_MEMBERS).contains(&members.len()) {
        return Ok(None);
    }
    let x = |k: usize| MultiPoly::variable(system.vars[members[k]]);
    let products =
        (0..members.len()).flat_map(|i| (0..=i).map(move |j| (i, j))).map(|(i, j)| x(i) * x(j));
    let monomials: Vec<_> = (0..members.len()).map(x).chain(products).collect();
    let change = |poly: &MultiPoly, (before, after): &(State, State)| {
        poly.evaluate(&system.values(after)) - poly.evaluate(&system.values(before))
    };

    // Candidates come from a few steps with numbers, and are then checked with symbols.
    let trial = |n: i64| {
        members
            .iter()
            .zip(2..)
            .map(|(&k, j)| (k, Surd::int((n * n * j * j + n * j.pow(3)) % 101 + j)))
            .collect()
    };
    let steps: Vec<_> = (1..monomials.len() as i64 + 5)
        .map(trial)
        .filter_map(|s: State| Some((s.clone(), system.step(&s).ok()?)))
        .collect();
    let symbols: State = members.iter().map(|&k| (k, system.scope.embed(system.vars[k]))).collect();
    let general = (symbols.clone(), system.step(&symbols)?);
    for weights in
        Matrix::from_fn(steps.len(), monomials.len(), |i, j| change(&monomials[j], &steps[i]))
            .kernel()?
    {
        let terms =
            weights.iter().zip(&monomials).map(|(w, m)| w * system.scope.tower.embed(m.clone()));
        let Some(law) = Surd::total(terms).to_fraction().map(|law| law.numer().clone()) else {
            continue;
        };
        if !change(&law, &general).is_zero() {
            continue;
        }
        let value = law.evaluate(&system.values(&system.starts));
        for &k in members.iter().rev() {
            let line = system.in_sequence(&law, k, &State::new());
            let degenerate = line.coefficient(1).power(2) + (line.coefficient(0) - &value).power(2);
            if line.degree() == 1 && system.scope.tower.proves(&degenerate, Signs::NONZERO)? {
                let text = format!(
                    "{} stays {}",
                    system.show(&line.at(&symbols[&k])),
                    system.show(&value)
                );
                return Ok(Some((eliminate(system, members, k, &law, value)?, text)));
            }
        }
    }
    Ok(None)
}

fn eliminate(
    system: &System,
    members: &[usize],
    k: usize,
    law: &MultiPoly,
    value: Surd,
) -> Result<System> {
    let (mut reduced, budget) = (system.clone(), system.budget());
    let line = law.in_variable(system.vars[k]).map(MultiPoly::clone);
    let rest = reduced.hide(value)?.plus(&(-line.coefficient(0)).into(), budget)?;
    let solved = rest.times(&RationalFunction::from(line.leading()).inverse()?, budget)?;
    for &j in members {
        reduced.maps[j] = system.maps[j].substitute(system.vars[k], &solved, budget)?;
    }
    Ok(reduced)
}
