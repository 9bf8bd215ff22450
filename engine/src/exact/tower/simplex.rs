//! The sign of a polynomial on a simplex, from those of its coefficients (Pólya).
//!
//! n + 1 independent linear forms in n variables are coordinates. If the assumptions make them all
//! positive, as 0 < x < y < 1 does, a polynomial whose coefficients in them share a sign has it.

use super::Tower;
use crate::exact::region::Condition;
use crate::exact::{Budget, Fault, Int, Matrix, MultiPoly, Rational, Ring, Signs, Var};

/// Smaller polynomials are left to the complete method.
const LEAST_TERMS: usize = 12;

/// The most linear assumptions from which a simplex is chosen.
const MAX_FACES: usize = 6;

/// A linear form that is not negative: its constant and coefficients, and whether it is positive.
type Face = (Vec<Int>, bool);

impl Tower {
    /// A set that holds every sign that `poly` takes on the region.
    pub(super) fn signs_on_simplex(&self, poly: &MultiPoly) -> Signs {
        let variables = Vec::from_iter(poly.variables());
        if variables.len() < 2 || poly.terms().len() < LEAST_TERMS {
            return Signs::ANY;
        }
        let on_case = |case: &Vec<Condition>| {
            let unit = (0..=variables.len()).map(|k| Int::int(i64::from(k == 0))).collect();
            let faces = case.iter().filter_map(|condition| face(condition, &variables));
            let faces: Vec<_> = faces.take(MAX_FACES).chain([(unit, true)]).collect();
            let choices = (0_u32..1 << faces.len())
                .filter(|set| set.count_ones() as usize == variables.len() + 1);
            let mut found = choices.filter_map(|set| {
                let chosen: Vec<_> = faces
                    .iter()
                    .enumerate()
                    .filter(|(k, _)| set >> k & 1 == 1)
                    .map(|f| f.1)
                    .collect();
                self.budget()
                    .portion(16, || signs(poly, &variables, &chosen, self.budget()))
                    .ok()?
            });
            found.next().unwrap_or(Signs::ANY)
        };
        let region = self.0.region.borrow();
        let mut each = region.iter().map(on_case);
        let first = each.next().unwrap_or(Signs::ANY);
        each.try_fold(first, |all, signs| (all != Signs::ANY).then_some(all | signs))
            .unwrap_or(Signs::ANY)
    }
}

fn face(Condition { poly, signs }: &Condition, variables: &[Var]) -> Option<Face> {
    let side = [(Signs::NONNEGATIVE, 1), (Signs::NONPOSITIVE, -1)]
        .into_iter()
        .find(|side| side.0.contains(*signs))?;
    let mut form = vec![Int::default(); variables.len() + 1];
    for (monomial, c) in poly.terms() {
        let place = match monomial.iter().sum::<u32>() {
            0 => 0,
            1 => 1 + variables.iter().position(|&var| var + 1 == monomial.len())?,
            _ => return None,
        };
        form[place] = c * Int::int(side.1);
    }
    Some((form, !signs.contains(Signs::ZERO)))
}

fn signs(
    poly: &MultiPoly,
    variables: &[Var],
    faces: &[&Face],
    budget: &Budget,
) -> Result<Option<Signs>, Fault> {
    let n = faces.len();
    let matrix = Matrix::from_fn(n, n, |i, j| Rational::from(faces[i].0[j].clone()));
    let mut columns = Vec::new();
    for j in 0..n {
        let unit: Vec<_> = (0..n).map(|i| Rational::int(i64::from(i == j))).collect();
        let Some(column) = matrix.clone().solve(&unit)? else { return Ok(None) };
        columns.extend(column);
    }
    // The result is homogeneous, so the first coordinate may be left out of it.
    let (inverse, fresh) = (Rational::over_common_denominator(&columns).0, variables[n - 2]);
    let form = |i: usize| {
        let term =
            |j: usize| MultiPoly::variable(fresh + j) * MultiPoly::from(inverse[j * n + i].clone());
        MultiPoly::total((1..n).map(term)) + MultiPoly::from(inverse[i].clone())
    };
    let mut poly = poly.clone();
    for (&var, i) in variables.iter().zip(1..) {
        poly = poly.substitute(var, (&form(i), &form(0)), poly.degree(var), budget)?;
    }
    let signs = poly.terms().fold(Signs::NONE, |all, (_, c)| all | c.sign().into());
    let edge = if faces.iter().all(|face| face.1) { Signs::NONE } else { Signs::ZERO };
    Ok((signs.members().count() == 1).then_some(signs | edge))
}
