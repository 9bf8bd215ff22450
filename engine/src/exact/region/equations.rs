//! Searching among conditions that include equations, or admit zero.

use super::{Condition, Search, Signs, cells, coordinates, search_generic, tidy};
use crate::exact::{Budget, Fault, Field, MultiPoly, Var};

/// How many case splits deep a search may go.
const MAX_DEPTH: usize = 60;

/// Searches for a point that meets `conditions`. The `dormant` equations hold as well, but were
/// eliminated: they wake when a variable is solved for, and until then no point counts as found.
pub fn search(
    conditions: Vec<Condition>,
    dormant: &[MultiPoly],
    depth: usize,
    budget: &Budget,
) -> Result<Search, Fault> {
    budget.spend(20_000)?;
    let Some(conditions) = tidy(conditions) else { return Ok(Search::Empty) };
    if depth > MAX_DEPTH {
        return Ok(Search::Unknown);
    }
    let (equations, others): (Vec<_>, _) =
        conditions.into_iter().partition(|c| c.signs == Signs::ZERO);
    let equations = equations.into_iter().map(|c| c.poly).collect();
    Problem { equations, others, dormant, depth: depth + 1, budget }.search()
}

struct Problem<'a> {
    equations: Vec<MultiPoly>,
    others: Vec<Condition>,
    dormant: &'a [MultiPoly],
    depth: usize,
    budget: &'a Budget,
}

fn vanishing(polys: impl IntoIterator<Item = MultiPoly>) -> impl Iterator<Item = Condition> {
    polys.into_iter().map(|poly| Condition::new(poly, Signs::ZERO))
}

impl Problem<'_> {
    fn with(&self, equations: Vec<MultiPoly>, others: Vec<Condition>) -> Result<Search, Fault> {
        search(vanishing(equations).chain(others).collect(), self.dormant, self.depth, self.budget)
    }

    /// The search with equation `k` replaced by `polys`.
    fn replacing(&self, k: usize, polys: &[MultiPoly]) -> Result<Search, Fault> {
        let mut equations = self.equations.clone();
        equations.splice(k..=k, polys.iter().cloned());
        self.with(equations, self.others.clone())
    }

    /// What a point of this problem says about the one that it was relaxed from.
    fn found(&self, outcome: Search) -> Search {
        if self.dormant.is_empty() || outcome == Search::Empty { outcome } else { Search::Unknown }
    }

    fn search(&self) -> Result<Search, Fault> {
        for (k, equation) in self.equations.iter().enumerate() {
            let factors = equation.factor(self.budget)?.factors;
            if factors.len() > 1 || factors[0].1 > 1 {
                let each = |all: Search, (f, _)| all.or(|| self.replacing(k, &[f]));
                return factors.into_iter().try_fold(Search::Empty, each);
            }
        }
        let linear = self.equations.iter().enumerate().flat_map(|(k, f)| {
            f.variables().into_iter().filter(|&v| f.degree(v) == 1).map(move |v| (k, v))
        });
        let slope = |&(k, var): &(usize, Var)| self.equations[k].derivative(var);
        if let Some((k, var)) =
            linear.min_by_key(|c| (slope(c).variables().len(), slope(c).words()))
        {
            return self.solve_linear(k, var);
        }
        if let Some(k) = self.others.iter().position(Condition::is_weak) {
            let narrowed = |signs| {
                let mut others = self.others.clone();
                others[k].signs = others[k].signs & signs;
                self.with(self.equations.clone(), others)
            };
            return narrowed(Signs::NONZERO)?.or(|| narrowed(Signs::ZERO));
        }
        match self.equations.as_slice() {
            [] => Ok(self.found(search_generic(self.others.clone(), self.budget)?)),
            [equation] => self.hypersurface(equation),
            [first, rest @ ..] => self.eliminate(first, rest),
        }
    }

    /// Equation `k` is a·var + b = 0: either var = -b/a, or a = b = 0.
    fn solve_linear(&self, k: usize, var: Var) -> Result<Search, Fault> {
        let line = self.equations[k].in_variable(var);
        let (a, minus_b) = (line.leading(), -line.coefficient(0));
        let all = vanishing(self.equations.iter().chain(self.dormant).cloned());
        let mut conditions = vec![Condition::new(a.clone(), Signs::NONZERO)];
        for Condition { poly, signs } in all.chain(self.others.iter().cloned()) {
            // An even power of a keeps the sign.
            let degree = poly.degree(var).next_multiple_of(2);
            let poly = poly.substitute(var, (&minus_b, &a), degree, self.budget)?;
            conditions.push(Condition::new(poly, signs));
        }
        let mut outcome = search(conditions, &[], self.depth, self.budget)?;
        if let Search::Found(point) = &mut outcome {
            let [num, den] = [&minus_b, &a].map(|poly| poly.evaluate(&coordinates(point)));
            point.insert(var, num.over(&den)?);
        }
        outcome.or(|| self.replacing(k, &[a, minus_b]))
    }

    /// One equation among strict conditions. Near a smooth zero the polynomial changes sign;
    /// at any other zero its gradient vanishes too.
    fn hypersurface(&self, equation: &MultiPoly) -> Result<Search, Fault> {
        for other in &self.others {
            let shared = equation.gcd(&other.poly, self.budget)?;
            if !shared.is_constant() {
                return self.replacing(0, &[equation.without(&shared, self.budget)?]);
            }
        }
        if cells::find(&self.others, Some(equation), self.budget)?.is_some() {
            return Ok(self.found(Search::Exists));
        }
        let gradient = equation.variables().into_iter().map(|var| equation.derivative(var));
        self.with(gradient.chain([equation.clone()]).collect(), self.others.clone())
    }

    /// Several equations: their resultants vanish wherever they all do.
    fn eliminate(&self, first: &MultiPoly, rest: &[MultiPoly]) -> Result<Search, Fault> {
        let uses = |var: &Var| rest.iter().filter(|f| f.degree(*var) > 0).count();
        let Some(var) = first.variables().into_iter().max_by_key(uses) else {
            return Ok(Search::Unknown);
        };
        let mut conditions = self.others.clone();
        for other in rest {
            let implied = match other.degree(var) {
                0 => other.clone(),
                _ => first.resultant(other, var, self.budget)?,
            };
            conditions.push(Condition::new(implied, Signs::ZERO));
        }
        search(conditions, &[self.dormant, &self.equations].concat(), self.depth, self.budget)
    }
}
