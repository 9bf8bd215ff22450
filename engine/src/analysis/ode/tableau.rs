//! A Runge-Kutta method, with its orders established.

use super::butcher::{Butcher, Exact, same};
use super::form::Form;
use super::order::{Order, Orders};
use super::quadratic::Quadratic;
use super::stability::Stability;
use crate::analysis::number::{decimal, measure};
use crate::analysis::printed::{Leeway, Print, ten_to, written};
use crate::error::{Error, Result};
use crate::exact::{Budget, Measured, Rational, Ring, Surd};
use crate::syntax::{Expr, Guards, Scope};
use std::cell::OnceCell;
use std::rc::Rc;

/// The digits at which entries that square roots do not express are checked.
pub const OPAQUE_DIGITS: u32 = 100;

/// Order conditions may cost this many times the standard allowance: those of order 14 need it.
const ALLOWANCES: u64 = 6;

pub struct Tableau {
    /// The entries, with the nodes filled in.
    pub butcher: Butcher,
    pub orders: Orders,
    /// For a table that meets its conditions only approximately.
    pub rounding: Option<Rounding>,
    /// The entries as they stand, or close to them if they are not surds.
    pub(super) exact: Exact,
    pub(super) scope: Rc<Scope>,
    /// The stability function, once it is asked for, and whether the digits settle its degrees.
    pub(super) stability: OnceCell<(Stability, bool)>,
    /// Who designed it, and how its order is known.
    pub notes: Vec<String>,
    /// Why it should not become a solver, though it can be analysed.
    pub objection: Option<Error>,
}

pub struct Rounding {
    /// The digits to which the conditions hold.
    pub digits: u32,
    /// The digits that were printed, unless the entries are formulas.
    pub printed: Option<u32>,
    pub(super) form: Form<Measured>,
}

impl Exact {
    fn orders(&self, words: u64, budget: &Budget) -> Result<Orders> {
        Ok(match self {
            Self::Integers(form) => Orders::of(form, words, budget)?,
            Self::Surds(form) => match Quadratic::form(form) {
                Some(form) => Orders::of(&form, words, budget)?,
                // Surds reduce every result, which takes far longer than the product does.
                None => Orders::of(form, 6 * words, budget)?,
            },
        })
    }
}

impl Tableau {
    /// A method that was derived in a basis of its own, with its entries.
    pub fn derived(butcher: Butcher, form: Form<Surd>, scope: Rc<Scope>) -> Result<Self> {
        let exact = Exact::Surds(form);
        let orders = exact.orders(1, scope.tower.budget())?;
        Ok(Self {
            butcher,
            orders,
            rounding: None,
            exact,
            scope,
            stability: OnceCell::new(),
            notes: Vec::new(),
            objection: None,
        })
    }

    /// A table of fractions whose orders a theorem gives, since its trees are too many to try.
    pub fn by_theorem(butcher: Butcher, orders: &[u32], theorem: &str) -> Result<Self> {
        let scope = Rc::new(Scope::new(Rc::default()));
        let (exact, _) = butcher.exact(&scope)?.ok_or(crate::exact::Fault::Undecided)?;
        let known = |&order| Order { order, sharp: true, residual: f64::NEG_INFINITY };
        let orders =
            Orders { rows: orders.iter().map(known).collect(), stage_order: 1, sums_agree: true };
        let butcher = standard(&butcher, &scope, None)?;
        Ok(Self {
            butcher,
            orders,
            rounding: None,
            exact,
            scope,
            stability: OnceCell::new(),
            notes: vec![theorem.to_owned()],
            objection: None,
        })
    }

    /// A table as it is written, with the orders that it has: exactly, or else to its digits.
    /// `stated` has the order that is claimed for each row, where one is.
    pub fn assess(butcher: &Butcher, stated: &[Option<u32>], leeway: Leeway) -> Result<Self> {
        Self::assess_within(butcher, stated, Print::of(&butcher.entries(), leeway))
    }

    /// The same, given how uncertain the entries are.
    pub fn assess_within(
        butcher: &Butcher,
        stated: &[Option<u32>],
        print: Option<Print>,
    ) -> Result<Self> {
        let entries = butcher.entries();
        let symbolic = entries.iter().any(|entry| !entry.symbols().is_empty());
        let allowance = Budget::STANDARD * if symbolic { 1 } else { ALLOWANCES };
        let scope = Rc::new(Scope::new(Rc::new(Budget::new(allowance))));
        let budget = scope.tower.budget();
        let mut print = print.filter(|_| !symbolic);
        let printed = print.as_ref().map(|print| print.digits);

        let (exact, exact_orders) = match butcher.exact(&scope)? {
            Some((exact, words)) => {
                let orders = exact.orders(words, budget)?;
                (exact, Some(orders))
            }
            None => {
                let slack = vec![ten_to(-i64::from(OPAQUE_DIGITS)); entries.len()];
                print.get_or_insert(Print { slack, digits: OPAQUE_DIGITS });
                let near = entries.iter().map(|entry| stand_in(entry).map(Expr::from));
                let near = butcher.with(&near.collect::<Result<Vec<Expr>>>()?);
                (near.exact(&scope)?.ok_or(crate::exact::Fault::Undecided)?.0, None)
            }
        };
        let meets = |orders: &Orders| {
            let enough = |(row, found): (usize, &Order)| {
                stated.get(row).copied().flatten().is_some_and(|order| found.order >= order)
            };
            orders.sums_agree && orders.rows.iter().enumerate().all(enough)
        };
        let mut rounding = None;
        let orders = match (exact_orders, print) {
            (Some(orders), None) => orders,
            (Some(orders), _) if meets(&orders) => orders,
            (exact_orders, print) => {
                let print = print.ok_or(crate::exact::Fault::Undecided)?;
                let form = butcher.measured(&print.slack, print.bits())?;
                let mut orders = Orders::of(&form, print.bits() / 64 + 4, budget)?;
                let worst = orders.rows.iter().map(|row| row.residual).fold(f64::MIN, f64::max);
                let digits = ((-worst).max(0.0) as u32).min(print.digits);
                // Few digits, or a high order, cannot tell the next condition's error from rounding.
                for (row, stated) in orders.rows.iter_mut().zip(stated) {
                    if let Some(order) = stated.filter(|&p| row.order > p && digits < 6.max(p)) {
                        (row.order, row.sharp) = (order, false);
                    }
                }
                let most = butcher.highest_order();
                orders.rows.iter_mut().for_each(|row| row.order = row.order.min(most));
                let gains = |exact: &Orders| {
                    orders.sums_agree && !exact.sums_agree
                        || orders.rows.iter().zip(&exact.rows).any(|(a, b)| a.order > b.order)
                };
                match exact_orders {
                    Some(exact) if !gains(&exact) => exact,
                    _ => {
                        rounding = Some(Rounding { digits, printed, form });
                        orders
                    }
                }
            }
        };
        let butcher = standard(butcher, &scope, rounding.as_ref().and_then(|r| r.printed))?;
        Ok(Self {
            butcher,
            orders,
            rounding,
            exact,
            scope,
            stability: OnceCell::new(),
            notes: Vec::new(),
            objection: None,
        })
    }

    pub fn stages(&self) -> usize {
        self.butcher.a.len()
    }

    pub fn order(&self) -> u32 {
        self.orders.rows[0].order
    }

    pub fn nodes(&self) -> &[Expr] {
        self.butcher.c.as_deref().unwrap_or_default()
    }

    /// The first symbol in the entries, if there is one.
    pub fn symbol(&self) -> Option<String> {
        self.butcher.entries().iter().find_map(|entry| entry.symbols().pop_first())
    }

    /// b less each embedded row. There are none if the difference sums to zero at each node, since
    /// it would then see no error in y' = f(t).
    pub fn estimates(&self) -> Result<Vec<Vec<Expr>>> {
        let (b, embedded) = (&self.butcher.weights[0], &self.butcher.weights[1..]);
        let difference = |(x, y): (&Expr, &Expr)| match same(x, y) {
            true => Ok(Expr::int(0)),
            false => simplified(&(x.clone() - y.clone()), &self.scope),
        };
        let rows = embedded.iter().map(|row| b.iter().zip(row).map(difference).collect());
        let rows: Vec<Vec<_>> = rows.collect::<Result<_>>()?;
        let blind_at = |row: &[Expr], node: &Expr| {
            let near = |x: Expr| x.enclose(128).is_ok_and(|x| x.is_zero() || x.magnitude() < -40);
            let here =
                row.iter().zip(self.nodes()).filter(|(_, c)| near((*c).clone() - node.clone()));
            near(Expr::sum(here.map(|(weight, _)| weight.clone()).collect()))
        };
        let blind = rows.iter().any(|row| self.nodes().iter().all(|node| blind_at(row, node)));
        Ok(if blind { Vec::new() } else { rows })
    }
}

/// A fraction with the first 400 bits of an entry, however small that is.
fn stand_in(entry: &Expr) -> Result<Rational> {
    if let Some(value) = entry.to_rational() {
        return Ok(value);
    }
    let nonzero = entry.enclose(400).ok().filter(|ball| ball.sign().is_some_and(|s| s.is_ne()));
    let zeros = nonzero.map_or(0, |ball| (-ball.magnitude()).max(0) as u64);
    if zeros > 10_000 {
        return Err(Error::limit(format!("{} is too small to analyse", entry.brief())));
    }
    Ok(measure(entry, &Rational::int(0), 400 + zeros)?.midpoint())
}

/// An entry in the one form that its value has. A decimal stays as it was printed.
fn simplified(entry: &Expr, scope: &Scope) -> Result<Expr> {
    if written(entry).is_some() || !entry.is_closed_form() {
        return entry.unplaced();
    }
    Ok(match entry.to_rational() {
        Some(value) => value.into(),
        None => scope.simplified(entry, Guards::Assume)?,
    })
}

/// The table with its entries in standard form, and its nodes filled in to the digits printed.
fn standard(butcher: &Butcher, scope: &Scope, printed: Option<u32>) -> Result<Butcher> {
    let entries = butcher.entries();
    let entries: Vec<_> = entries.iter().map(|x| simplified(x, scope)).collect::<Result<_>>()?;
    let mut table = butcher.with(&entries);
    if table.c.is_none() {
        let node = |row: &Vec<Expr>| {
            let sum = simplified(&Expr::sum(row.clone()), scope)?;
            let Some((value, digits)) = sum.to_rational().zip(printed) else { return Ok(sum) };
            let ends = row.iter().zip(&table.weights[0]).all(|(a, b)| same(a, b));
            Ok(if ends { Expr::int(1) } else { decimal(&value, digits) })
        };
        table.c = Some(table.a.iter().map(node).collect::<Result<_>>()?);
    }
    Ok(table)
}
