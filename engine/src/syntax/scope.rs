//! The exact value of an expression, in a tower whose variables have names.
//!
//! Anything that is not algebraic over square roots, such as π or exp(x), becomes a variable of
//! its own. What holds for every value of that variable holds for its true one.

use super::enclose::{MAX_EXPONENT, small_fraction};
use super::{Expr, Function, Kind, Relation};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Budget, Fault, MultiPoly, Rational, Ring, Search, Signs, Surd, Tower, Var};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// The most symbols and transcendental terms in one problem.
const MAX_VARIABLES: usize = 200;

/// What to do about the conditions for an expression to be defined.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Guards {
    /// They must follow from the assumptions.
    Require,
    /// They join the assumptions.
    Assume,
}

#[derive(Clone, Copy, PartialEq)]
enum Head {
    Named,
    Apply(Function),
    Root(u32),
    Power,
}

/// What a variable of the tower stands for.
struct Atom {
    expr: Expr,
    head: Head,
    arguments: Vec<Surd>,
}

pub(crate) struct Scope {
    pub tower: Tower,
    atoms: RefCell<Vec<Atom>>,
    guards: Cell<Guards>,
    /// The argument of the function whose definition is being evaluated, with its value.
    argument: RefCell<Option<(Expr, Surd)>>,
    /// The guards that were assumed and did not already follow.
    pub narrowed: RefCell<Vec<Relation>>,
    /// The last guard that could not be shown.
    pub doubt: RefCell<Option<(Surd, Signs)>>,
    /// In a proof by cases, whether each undecided sign is taken as positive, and how many of
    /// those choices have been used.
    choices: RefCell<Option<(Vec<bool>, usize)>>,
}

impl Scope {
    pub fn new(budget: Rc<Budget>) -> Self {
        Self {
            tower: Tower::new(budget),
            atoms: RefCell::default(),
            guards: Cell::new(Guards::Require),
            argument: RefCell::default(),
            narrowed: RefCell::default(),
            doubt: RefCell::default(),
            choices: RefCell::default(),
        }
    }

    /// A scope for one case of a proof: where a magnitude's sign is open, it assumes the next of
    /// `choices`, and then `true`.
    pub fn for_case(budget: Rc<Budget>, choices: Vec<bool>) -> Self {
        Self { choices: RefCell::new(Some((choices, 0))), ..Self::new(budget) }
    }

    /// The choices for the case after this one, if there is one.
    pub fn next_case(&self) -> Option<Vec<bool>> {
        let (mut choices, _) = self.choices.borrow().clone()?;
        choices.truncate(choices.iter().rposition(|&positive| positive)?);
        choices.push(false);
        Some(choices)
    }

    /// What a variable stands for.
    pub fn atom(&self, var: Var) -> Expr {
        self.atoms.borrow()[var].expr.clone()
    }

    /// The variable of a symbol.
    pub fn variable(&self, name: &str) -> Result<Var> {
        self.opaque(&Expr::symbol(name), Head::Named, Vec::new())?;
        Ok(self.find(&Expr::symbol(name), Head::Named, &[]).unwrap_or_default())
    }

    /// The values that a point found in the tower gives to the symbols.
    pub fn symbols_at(&self, search: &Search) -> Option<Vec<(String, Expr)>> {
        let Search::Found(point) = search else { return None };
        let atoms = self.atoms.borrow();
        let values = atoms.iter().enumerate().filter_map(|(var, atom)| match atom.expr.kind() {
            Kind::Symbol(name) => {
                Some((name.clone(), point.get(&var).map_or(Expr::int(0), |x| x.clone().into())))
            }
            _ => None,
        });
        Some(values.collect())
    }

    /// Adds a relation, and that its sides are defined, to the assumptions.
    pub fn assume(&self, relation: &Relation) -> Result<()> {
        let difference = self.value(&relation.difference(), Guards::Assume)?;
        Ok(self.tower.assume(&difference, relation.signs()?)?)
    }

    /// Whether no variable stands for the value of a function.
    pub fn has_only_names(&self) -> bool {
        self.atoms.borrow().iter().all(|atom| atom.head == Head::Named)
    }

    /// Whether the assumptions are shown to contradict each other.
    pub fn is_contradictory(&self) -> bool {
        self.tower.find(&Surd::int(1), Signs::POSITIVE) == Ok(Search::Empty)
    }

    /// The exact value.
    pub fn value(&self, expr: &Expr, guards: Guards) -> Result<Surd> {
        self.guards.set(guards);
        self.of(expr)
    }

    /// The expression in the one form that its value has.
    pub fn simplified(&self, expr: &Expr, guards: Guards) -> Result<Expr> {
        Ok(self.closed_form(&self.value(expr, guards)?)?)
    }

    fn of(&self, expr: &Expr) -> Result<Surd> {
        if let Some((argument, value)) = &*self.argument.borrow()
            && std::ptr::eq(argument.kind(), expr.kind())
        {
            return Ok(value.clone());
        }
        let value = self.of_kind(expr).and_then(|value| Ok(value.checked()?));
        value.map_err(|error| error.at(expr.span()))
    }

    fn of_kind(&self, expr: &Expr) -> Result<Surd> {
        Ok(match expr.kind() {
            Kind::Number(value, _) => self.tower.embed(value),
            Kind::Symbol(_) | Kind::Pi | Kind::Certified(_) => {
                self.opaque(expr, Head::Named, Vec::new())?
            }
            Kind::Negative(inner) => -self.of(inner)?,
            Kind::Sum(all) => {
                all.iter().try_fold(Surd::int(0), |sum, x| self.of(x).map(|x| sum + x))?
            }
            Kind::Product(all) => {
                all.iter().try_fold(Surd::int(1), |p, x| self.of(x).map(|x| p * x))?
            }
            Kind::Quotient(a, b) => self.of(a)? / self.guarded(b, Signs::NONZERO)?,
            Kind::Power(base, exponent) => self.power(expr, base, exponent)?,
            Kind::Max(a, b) => {
                let (a, b) = (self.of(a)?, self.of(b)?);
                (self.magnitude(&(&a - &b))? + a + b) / Surd::int(2)
            }
            Kind::Apply(function, x) => self.apply(expr, *function, x)?,
            Kind::Call(name, _) => {
                return Err(Error::unknown("function", name, Function::NAMES.map(|f| f.0)));
            }
            _ => return Err(Error::input(format!("{} is not a number", expr.brief()))),
        })
    }

    /// The value of `expr`, whose sign must be one of `signs` for what contains it to be defined.
    fn guarded(&self, expr: &Expr, signs: Signs) -> Result<Surd> {
        let value = self.of(expr)?;
        self.guard(&value, expr, signs)?;
        Ok(value)
    }

    fn guard(&self, value: &Surd, expr: &Expr, signs: Signs) -> Result<()> {
        if self.tower.proves(value, signs)? {
            return Ok(());
        }
        let needed = Relation::new(expr.clone(), signs, Expr::int(0));
        if value.is_number() && self.tower.proves(value, !signs)? {
            return Err(match signs {
                Signs::NONZERO => Fault::DivisionByZero.into(),
                _ => {
                    Error::new(ErrorKind::Undefined, format!("not real, since that needs {needed}"))
                }
            });
        }
        if self.guards.get() == Guards::Assume && !value.is_number() {
            self.narrowed.borrow_mut().push(needed);
            return Ok(self.tower.assume(value, signs)?);
        }
        self.doubt.replace(Some((value.clone(), signs)));
        Err(Error::new(ErrorKind::Undecided, format!("{needed} could not be shown")))
    }

    fn magnitude(&self, value: &Surd) -> Result<Surd> {
        let known = self.tower.abs(value);
        if !matches!(known, Err(Fault::Undecided)) {
            return Ok(known?);
        }
        let Some((choices, used)) = &mut *self.choices.borrow_mut() else {
            let value = self.closed_form(value)?.brief();
            let message = format!(
                "this has a corner where {value} is 0, and the sign of {value} is not settled"
            );
            return Err(Error::new(ErrorKind::Undecided, message));
        };
        choices.resize(choices.len().max(*used + 1), true);
        let chosen = if choices[*used] { value.clone() } else { -value };
        *used += 1;
        self.tower.assume(&chosen, Signs::NONNEGATIVE)?;
        // The region may be wider than what was assumed, and the choice must hold on all of it.
        if self.tower.proves(&chosen, Signs::NONNEGATIVE)? {
            Ok(chosen)
        } else {
            Err(Fault::Undecided.into())
        }
    }

    fn sqrt(&self, value: &Surd) -> Result<Surd> {
        self.magnitude(&self.tower.either_sqrt(value)?)
    }

    fn power(&self, whole: &Expr, base: &Expr, exponent: &Expr) -> Result<Surd> {
        let e = self.of(exponent)?;
        let rational = e.to_rational();
        let Some((p, q)) = rational.as_ref().and_then(small_fraction) else {
            if rational.is_some_and(|e| e.abs() > Rational::int(MAX_EXPONENT)) {
                return Err(Error::limit(format!(
                    "the exponent is past the limit of {MAX_EXPONENT}"
                )));
            }
            // Other bases are allowed for some exponents, so this is not a guard to assume.
            let b = self.of(base)?;
            if !self.tower.proves(&b, Signs::POSITIVE)? {
                let message = format!("{} is only handled for a positive base", whole.brief());
                return Err(Error::new(ErrorKind::Undecided, message));
            }
            return self.positive(self.opaque(whole, Head::Power, vec![b, e])?);
        };
        let real = if q % 2 == 0 { Signs::NONNEGATIVE } else { Signs::ANY };
        let signs = if p < 0 { real & Signs::NONZERO } else { real };
        let b = if signs == Signs::ANY { self.of(base)? } else { self.guarded(base, signs)? };
        let power = self.root(b, base, q)?.power(p.unsigned_abs() as u32);
        Ok(if p < 0 { Surd::int(1) / power } else { power })
    }

    fn root(&self, value: Surd, expr: &Expr, order: u32) -> Result<Surd> {
        if let Some(x) = value.to_rational()
            && let Some(root) = x.abs().exact_root(order)
        {
            return Ok(self.tower.embed(&if x.sign().is_lt() { -root } else { root }));
        }
        if order.is_power_of_two() && order <= 16 {
            return (0..order.ilog2()).try_fold(value, |x, _| self.sqrt(&x));
        }
        let written = Kind::Power(expr.clone(), Rational::new(1, order)?.into()).into();
        let root = self.opaque(&written, Head::Root(order), vec![value.clone()])?;
        if self.choices.borrow().is_some() {
            self.tower.assume(&(root.power(order) - value), Signs::ZERO)?;
            if order.is_multiple_of(2) {
                self.tower.assume(&root, Signs::NONNEGATIVE)?;
            }
        }
        Ok(root)
    }

    fn positive(&self, value: Surd) -> Result<Surd> {
        self.tower.assume(&value, Signs::POSITIVE)?;
        Ok(value)
    }

    fn apply(&self, whole: &Expr, function: Function, argument: &Expr) -> Result<Surd> {
        if let Some(definition) = function.definition(argument) {
            // The definition names the argument up to four times, and that must not multiply.
            let known = (argument.clone(), self.of(argument)?);
            let outer = self.argument.replace(Some(known));
            let value = definition.within_limits().and_then(|definition| self.of(&definition));
            self.argument.replace(outer);
            return value;
        }
        let (x, one) = (self.of(argument)?, Surd::int(1));
        match function {
            Function::Sqrt => {
                return self.guard(&x, argument, Signs::NONNEGATIVE).and_then(|()| self.sqrt(&x));
            }
            Function::Abs => return self.magnitude(&x),
            Function::Exp if x.is_zero() => return Ok(one),
            Function::Atan | Function::Asin if x.is_zero() => return Ok(x),
            Function::Sin | Function::Cos => {
                let shift = Rational::new(i64::from(function == Function::Sin), 2)?;
                let exact =
                    self.over_pi(&x).map(|turns| self.cos_pi(&(turns - shift))).transpose()?;
                if let Some(value) = exact.flatten() {
                    return Ok(value);
                }
            }
            Function::Ln if x.equals(&one)? => return Ok(Surd::int(0)),
            Function::Ln => self.guard(&x, argument, Signs::POSITIVE)?,
            Function::Asin => {
                let room = Expr::int(1) - argument.clone().power(2);
                self.guard(&(&one - x.power(2)), &room, Signs::NONNEGATIVE)?;
            }
            _ => {}
        }
        let arguments = vec![x];
        let value = self.opaque(whole, Head::Apply(function), arguments.clone())?;
        let partner = match function {
            Function::Exp => return self.positive(value),
            Function::Sin => Function::Cos,
            Function::Cos => Function::Sin,
            _ => return Ok(value),
        };
        let room = one - value.power(2);
        match self
            .find(whole, Head::Apply(partner), &arguments)
            .filter(|_| self.choices.borrow().is_some())
        {
            Some(var) => self.tower.assume(&(room - self.embed(var).power(2)), Signs::ZERO)?,
            None if !value.is_number() => self.tower.assume(&room, Signs::NONNEGATIVE)?,
            None => {}
        }
        Ok(value)
    }

    /// The rational number that `x` is π times, if there is one.
    fn over_pi(&self, x: &Surd) -> Option<Rational> {
        match self.find(&Kind::Pi.into(), Head::Named, &[]) {
            Some(pi) => (x / self.embed(pi)).to_rational(),
            None => x.to_rational().filter(Ring::is_zero),
        }
    }

    /// cos(π r), for the angles that a few halvings reach from π and π/3.
    fn cos_pi(&self, r: &Rational) -> Result<Option<Surd>> {
        let Some(den) = r.denom().to_i64().filter(|den| 24 % den == 0) else { return Ok(None) };
        let num = r.numer().residue(2 * den as u64) as i64;
        let num = num.min(2 * den - num);
        let size = match den {
            1 => Surd::int(1),
            3 => Surd::int(1) / Surd::int(2),
            _ => match self.cos_pi(&(r + r))? {
                Some(double) => self.tower.sqrt(&((double + Surd::int(1)) / Surd::int(2)))?,
                None => return Ok(None),
            },
        };
        Ok(Some(if 2 * num > den { -size } else { size }))
    }

    /// The value that is one variable.
    pub fn embed(&self, var: Var) -> Surd {
        self.tower.embed(MultiPoly::variable(var))
    }

    fn find(&self, expr: &Expr, head: Head, arguments: &[Surd]) -> Option<Var> {
        self.atoms.borrow().iter().position(|atom| {
            let same = atom.arguments.iter().zip(arguments).all(|(a, b)| a.equals(b) == Ok(true));
            atom.head == head && same && (head != Head::Named || atom.expr == *expr)
        })
    }

    fn opaque(&self, expr: &Expr, head: Head, arguments: Vec<Surd>) -> Result<Surd> {
        if let Some(var) = self.find(expr, head, &arguments) {
            return Ok(self.embed(var));
        }
        if self.atoms.borrow().len() >= MAX_VARIABLES {
            return Err(Error::limit(format!(
                "past the limit of {MAX_VARIABLES} symbols and function values"
            )));
        }
        let number = expr.clone();
        let value = match expr.symbols().is_empty() {
            true => self.tower.constant(move |bits| number.enclose(bits))?,
            false => self.tower.symbol(),
        };
        self.atoms.borrow_mut().push(Atom { expr: expr.clone(), head, arguments });
        Ok(value)
    }
}
