//! Recurrences x' = Ax + b, which can be settled completely.
//!
//! The differences of each sequence obey a shortest linear recurrence m. The sequence converges
//! just when the roots of m lie inside the unit circle, and then to Σ mⱼ xⱼ / Σ mⱼ.

use super::finding::{Block, Finding, Judge};
use super::spectrum::{self, Speed};
use super::system::{State, System};
use crate::error::Result;
use crate::exact::{Field, Matrix, Poly, Ring, Signs, Surd};

fn is_affine(system: &System, k: usize) -> bool {
    let degree = |m: &[u32]| system.vars.iter().filter_map(|&var| m.get(var)).sum::<u32>();
    let map = &system.maps[k];
    map.numer().terms().all(|(m, _)| degree(m) <= 1)
        && map.denom().terms().all(|(m, _)| degree(m) == 0)
}

pub fn settle(block: &Block, start: &State, judge: Judge) -> Result<Option<Vec<Finding>>> {
    let (system, n) = (judge.system, block.closure.len());
    if !block.closure.iter().all(|&k| is_affine(system, k)) {
        return Ok(None);
    }
    let mut states = vec![start.clone()];
    for k in 0..2 * n {
        states.push(system.step(&states[k])?);
    }
    let mut findings = Vec::new();
    for k in &block.members {
        let terms: Vec<_> = states.iter().map(|state| state[k].clone()).collect();
        let hankel = |rows, columns| {
            Matrix::from_fn(rows, columns, |i, j| &terms[i + j + 1] - &terms[i + j])
        };
        let Some(shortest) = hankel(n, n + 1).kernel()?.into_iter().next().map(Poly::new) else {
            return Ok(None);
        };
        let determinant =
            || hankel(shortest.degree(), shortest.degree()).characteristic_polynomial();
        findings.push(match spectrum::is_stable(&shortest, judge)? {
            Some(true) => {
                let weighted = shortest.coefficients().iter().zip(&terms).map(|(m, x)| m * x);
                let limit = Surd::total(weighted).over(&shortest.at(&Surd::int(1)))?;
                let speed = match shortest.coefficients().iter().filter(|c| !c.is_zero()).count() {
                    1 => Speed::Finite,
                    _ => Speed::of_roots(&shortest, system)?,
                };
                judge.converges(limit, speed, "the recurrence is linear, and each mode in this sequence decays")
            }
            // For special values of the symbols the start could miss a mode.
            Some(false) if judge.strict().has(&determinant()?.coefficient(0), Signs::NONZERO)? => {
                Finding::no_limit("it diverges: the recurrence is linear, and this sequence has a mode that does not decay")
            }
            _ => return Ok(None),
        });
    }
    Ok(Some(findings))
}
