//! A recurrence as rational functions.
//!
//! An irrational coefficient hides behind a variable of its own. Rationalising it away would
//! give the map poles that it does not have.

use super::Recurrence;
use crate::error::{Error, Result};
use crate::exact::{Budget, Fault, MultiPoly, Poly, RationalFunction, Ring, Surd, Var};
use crate::syntax::{Expr, Guards, Kind, Relation, Scope};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// Values of some of the sequences, by their numbers.
pub type State<T = Surd> = BTreeMap<usize, T>;

#[derive(Clone)]
pub(crate) struct System {
    pub scope: Rc<Scope>,
    pub names: Vec<String>,
    /// The variable of each sequence.
    pub vars: Vec<Var>,
    pub maps: Vec<RationalFunction>,
    pub starts: State,
    hidden: BTreeMap<Var, Surd>,
}

impl System {
    pub fn new(recurrence: &Recurrence, budget: &Rc<Budget>) -> Result<Self> {
        let scope = Rc::new(Scope::new(budget.clone()));
        let names: Vec<_> = recurrence.equations.iter().map(|e| e.0.clone()).collect();
        if names.is_empty() {
            return Err(Error::input("a recurrence needs an equation, such as `a = 1 + 1/a`"));
        }
        for name in recurrence.parameters() {
            scope.variable(&name)?;
        }
        let vars = names.iter().map(|name| scope.variable(name)).collect::<Result<_>>()?;
        let mut system = Self {
            scope,
            names,
            vars,
            maps: Vec::new(),
            starts: State::new(),
            hidden: BTreeMap::new(),
        };

        for relation in &recurrence.assumptions {
            system.refuse_sequences(&relation.difference(), "an assumption")?;
            system.scope.assume(relation)?;
        }
        for (k, (name, right)) in recurrence.equations.iter().enumerate() {
            let map = system.rational(right)?.norm()?;
            system.maps.push(map);
            if let Some((_, start)) = recurrence.starts.iter().find(|start| start.0 == *name) {
                system.refuse_sequences(start, "a start")?;
                system.starts.insert(k, system.scope.value(start, Guards::Assume)?);
            }
        }
        if system.scope.is_contradictory() {
            let all = [&recurrence.assumptions[..], &system.scope.narrowed.borrow()].concat();
            return Err(Error::input(format!("no values meet {}", Relation::describe(&all))));
        }
        // The start of a sequence that nothing reads is of no account.
        for k in 0..system.names.len() {
            if (0..system.names.len()).all(|reader| !system.reads(reader).contains(&k)) {
                system.starts.entry(k).or_insert_with(|| Surd::int(0));
            }
        }
        Ok(system)
    }

    fn sequence_in(&self, expr: &Expr) -> Option<&String> {
        let symbols = expr.symbols();
        self.names.iter().find(|name| symbols.contains(*name))
    }

    fn refuse_sequences(&self, expr: &Expr, what: &str) -> Result<()> {
        self.sequence_in(expr).map_or(Ok(()), |name| {
            Err(Error::input(format!("{what} cannot depend on the sequence `{name}`")).with_help(
                format!("to constrain its start, start it at a symbol: {name} = {name}0"),
            ))
        })
    }

    /// A formula in the sequences, as a rational function of the tower's variables.
    pub fn rational(&mut self, expr: &Expr) -> Result<Surd> {
        if self.sequence_in(expr).is_none() || matches!(expr.kind(), Kind::Symbol(_)) {
            let value = self.scope.value(expr, Guards::Assume)?;
            let fraction = self.hide(value)?;
            return Ok(self.scope.tower.embed(fraction));
        }
        let not_rational = || {
            Error::input(format!("{} is not rational in the sequences", expr.brief()))
                .with_help("they may be combined by + - * / and whole powers")
        };
        let mut all =
            |exprs: &[Expr]| exprs.iter().map(|x| self.rational(x)).collect::<Result<Vec<_>>>();
        let value = match expr.kind() {
            Kind::Sum(terms) => Surd::total(all(terms)?),
            Kind::Product(factors) => all(factors)?.into_iter().fold(Surd::int(1), |p, x| p * x),
            Kind::Negative(inner) => -self.rational(inner)?,
            Kind::Quotient(a, b) => {
                if self.sequence_in(b).is_none() {
                    // This assumes that it is not zero, which the report then says.
                    self.scope.value(&(Expr::int(1) / b.clone()), Guards::Assume)?;
                }
                self.rational(a)? / self.rational(b)?
            }
            Kind::Power(base, exponent) => {
                let exponent = self.scope.value(exponent, Guards::Require)?.to_rational();
                let n = exponent.and_then(|e| e.to_int()?.to_i64()).ok_or_else(not_rational)?;
                let size = u32::try_from(n.unsigned_abs()).map_err(|_| Fault::TooLarge)?;
                let power = self.rational(base)?.power(size);
                if n < 0 { Surd::int(1) / power } else { power }
            }
            _ => return Err(not_rational()),
        };
        Ok(value.checked()?)
    }

    /// The value as a rational function, behind a variable if it has square roots.
    pub fn hide(&mut self, value: Surd) -> Result<RationalFunction> {
        if let Some(fraction) = value.to_fraction() {
            return Ok(fraction);
        }
        let known = self.hidden.iter().find(|(_, known)| known.equals(&value) == Ok(true));
        let var = match known {
            Some((var, _)) => *var,
            None => self.scope.variable(&format!("#{}", self.hidden.len()))?,
        };
        self.hidden.insert(var, value);
        Ok(MultiPoly::variable(var).into())
    }

    pub fn budget(&self) -> &Budget {
        self.scope.tower.budget()
    }

    /// The sequences that the equation of sequence `k` reads.
    pub fn reads(&self, k: usize) -> Vec<usize> {
        let variables = self.maps[k].variables();
        (0..self.vars.len()).filter(|&j| variables.contains(&self.vars[j])).collect()
    }

    /// Sequence `k` and all that feed it, directly or not.
    pub fn closure(&self, k: usize) -> Vec<usize> {
        let (mut found, mut queue) = (BTreeSet::from([k]), vec![k]);
        while let Some(next) = queue.pop() {
            queue.extend(self.reads(next).into_iter().filter(|&j| found.insert(j)));
        }
        found.into_iter().collect()
    }

    /// The groups of sequences that feed each other, each after those that feed it.
    pub fn blocks(&self) -> Vec<Vec<usize>> {
        let mut by_closure: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for k in 0..self.vars.len() {
            let closure = self.closure(k);
            by_closure.entry((closure.len(), closure)).or_default().push(k);
        }
        by_closure.into_values().collect()
    }

    /// The value of a variable that is not a sequence, or a sequence as a symbol.
    pub fn coefficient(&self, var: Var) -> Surd {
        self.hidden.get(&var).cloned().unwrap_or_else(|| self.scope.embed(var))
    }

    /// The value of each variable in a state. Sequences that it lacks stay symbols.
    pub fn values<'a>(&'a self, state: &'a State) -> impl Fn(Var) -> Surd + 'a {
        move |var| {
            let given = self.vars.iter().position(|&v| v == var).and_then(|k| state.get(&k));
            given.cloned().unwrap_or_else(|| self.coefficient(var))
        }
    }

    /// `poly` as a polynomial in sequence `k`, the others taking their values in `state`.
    pub fn in_sequence(&self, poly: &MultiPoly, k: usize, state: &State) -> Poly<Surd> {
        poly.in_variable(self.vars[k]).map(|c| c.evaluate(&self.values(state)))
    }

    /// The equation that a limit of sequence `k` meets, with its denominator cleared.
    pub fn fixed_point_equation(&self, k: usize) -> MultiPoly {
        self.maps[k].numer() - MultiPoly::variable(self.vars[k]) * self.maps[k].denom()
    }

    /// Whether the equations and starts of these sequences have no symbols.
    pub fn is_numeric(&self, sequences: &[usize]) -> bool {
        sequences.iter().all(|k| {
            let mut others =
                self.maps[*k].variables().into_iter().filter(|var| !self.vars.contains(var));
            others.all(|var| self.coefficient(var).is_number())
                && self.starts.get(k).is_none_or(Surd::is_number)
        })
    }
}
