//! Fixed points in closed form.

use super::system::{State, System};
use crate::error::Result;
use crate::exact::{Fault, Field, Matrix, MultiPoly, Poly, Ring, Signs, Surd};

/// The roots of a polynomial that square roots can express.
#[derive(Default)]
pub struct Roots {
    pub real: Vec<Surd>,
    /// The squared modulus of each pair that is not real.
    pub complex: Vec<Surd>,
    /// The factors that were not solved.
    pub unsolved: Vec<Poly<Surd>>,
}

impl Roots {
    pub fn of(poly: &Poly<Surd>, system: &System) -> Result<Self> {
        let mut roots = Self::default();
        if poly.degree() <= 2 {
            return roots.solve(poly.clone(), system).map(|()| roots);
        }
        // The factors of the product of the conjugates show where the polynomial splits.
        let z = system.scope.variable("#z")?;
        let norm = poly.at(&system.scope.embed(z)).norm()?;
        let mut rest = poly.clone();
        for (factor, _) in norm.numer().factor(system.budget())?.factors {
            let factor = factor.in_variable(z).map(|c| system.scope.tower.embed(c.clone()));
            if factor.degree() > 0 {
                let part = rest.gcd(&factor)?;
                rest = rest.div_rem(&part)?.0;
                roots.solve(part, system)?;
            }
        }
        Ok(roots)
    }

    fn solve(&mut self, poly: Poly<Surd>, system: &System) -> Result<()> {
        let tower = &system.scope.tower;
        match poly.coefficients() {
            [] | [_] => {}
            [c, b] => self.real.push((-c).over(b)?),
            [c, b, a] => {
                let discriminant = b.power(2) - Surd::int(4) * a * c;
                match tower.either_sqrt(&discriminant) {
                    Ok(root) if root.is_zero() => self.real.push((-b).over(&(a + a))?),
                    Ok(root) => {
                        self.real.extend([(&root - b).over(&(a + a))?, (-root - b).over(&(a + a))?])
                    }
                    Err(Fault::NotReal) => self.complex.push(c.over(a)?),
                    Err(Fault::Undecided) => self.unsolved.push(poly),
                    Err(fault) => return Err(fault.into()),
                }
            }
            [c, odd, b, cubic, a] if odd.is_zero() && cubic.is_zero() => {
                let squares = Self::of(&Poly::new(vec![c.clone(), b.clone(), a.clone()]), system)?;
                if squares.real.is_empty() {
                    self.unsolved.push(poly);
                }
                for square in squares.real {
                    self.solve(Poly::new(vec![-square, Surd::int(0), Surd::int(1)]), system)?;
                }
            }
            _ => self.unsolved.push(poly),
        }
        Ok(())
    }
}

/// The fixed points of a block, with the sequences that feed it held at their limits.
#[derive(Default)]
pub struct FixedPoints {
    /// Each has the limits that feed the block as well.
    pub points: Vec<State>,
    /// Equations for a sequence that were not solved. The zero polynomial stands for a continuum.
    pub unsolved: Vec<(usize, Poly<Surd>)>,
}

impl FixedPoints {
    pub fn of(members: &[usize], upstream: &State, system: &System) -> Result<Self> {
        let equations: Vec<_> = members.iter().map(|&k| system.fixed_point_equation(k)).collect();
        let mut found = Self::solve(&equations, members, upstream, system)?;
        let defined = |p: &State| {
            members.iter().all(|&k| !system.maps[k].denom().evaluate(&system.values(p)).is_zero())
        };
        found.points.retain(defined);
        Ok(found)
    }

    /// Eliminates the last unknown by resultants, solves for the rest, and substitutes back.
    fn solve(
        equations: &[MultiPoly],
        unknowns: &[usize],
        known: &State,
        system: &System,
    ) -> Result<Self> {
        let Some((&k, rest)) = unknowns.split_last() else {
            return Ok(Self { points: vec![known.clone()], unsolved: Vec::new() });
        };
        let var = system.vars[k];
        let (mut with, mut without): (Vec<_>, Vec<_>) =
            equations.iter().cloned().partition(|f| f.degree(var) > 0);
        with.sort_by_key(|f| f.degree(var));
        for other in with.iter().skip(1).filter(|_| !rest.is_empty()) {
            without.push(with[0].resultant(other, var, system.budget())?);
        }
        let Self { points: partial, unsolved } = Self::solve(&without, rest, known, system)?;
        let mut found = Self { points: Vec::new(), unsolved };
        for state in partial {
            let mut polys =
                equations.iter().map(|f| system.in_sequence(f, k, &state)).filter(|p| !p.is_zero());
            let Some(first) = polys.next() else {
                found.unsolved.push((k, Poly::int(0)));
                continue;
            };
            let roots = Roots::of(&polys.try_fold(first, |gcd, poly| gcd.gcd(&poly))?, system)?;
            found.points.extend(
                roots.real.into_iter().map(|x| state.clone().into_iter().chain([(k, x)]).collect()),
            );
            found.unsolved.extend(roots.unsolved.into_iter().map(|poly| (k, poly)));
        }
        Ok(found)
    }
}

impl System {
    /// Whether some equation of the block is shown to have no real solution.
    pub fn lacks_fixed_points(&self, members: &[usize], upstream: &State) -> bool {
        members.iter().any(|&k| {
            let equation = self.fixed_point_equation(k).evaluate(&self.values(upstream));
            self.budget().portion(20, || self.scope.tower.proves(&equation, Signs::NONZERO))
                == Ok(true)
        })
    }

    /// The characteristic polynomial of the block's Jacobian at a fixed point.
    pub fn multipliers(&self, members: &[usize], point: &State) -> Result<Poly<Surd>> {
        let at = |poly: &MultiPoly| poly.evaluate(&self.values(point));
        let jacobian = Matrix::from_fn(members.len(), members.len(), |i, j| {
            let (map, var) = (&self.maps[members[i]], self.vars[members[j]]);
            let slope = at(&map.numer().derivative(var))
                - &point[&members[i]] * at(&map.denom().derivative(var));
            slope / at(map.denom())
        });
        Ok(jacobian.characteristic_polynomial()?)
    }
}
