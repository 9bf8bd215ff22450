//! A table as printed, and the orders that it has.

use super::linear::Linear;
use crate::analysis::number::measure;
use crate::analysis::ode::butcher::{WEIGHTS, same};
use crate::analysis::ode::order::Order;
use crate::analysis::ode::{Butcher, Tableau};
use crate::analysis::printed::{Leeway, Print};
use crate::analysis::quadrature::formula::tidy;
use crate::error::Result;
use crate::exact::{Measured, Rational, Ring};
use crate::syntax::Expr;
use std::fmt;
use std::rc::Rc;

/// The names of rows that are b less an embedded row.
pub const ERROR_WEIGHTS: [&str; 3] = ["", "error_weights", "coarse_error_weights"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableKind {
    RungeKutta,
    Multistep,
    Quadrature,
    Stencil,
}

impl TableKind {
    pub const ALL: [Self; 4] = [Self::RungeKutta, Self::Multistep, Self::Quadrature, Self::Stencil];

    pub fn name(self) -> &'static str {
        ["runge-kutta", "multistep", "quadrature", "stencil"][self as usize]
    }

    /// What its accuracy is called.
    pub fn measure(self) -> &'static str {
        if self == Self::Quadrature { "degree" } else { "order" }
    }
}

/// An entry's place: its row's name, and its indices from 0.
#[derive(Clone, Debug)]
pub struct Slot {
    pub key: &'static str,
    pub index: Vec<usize>,
    /// Whether the entry follows from the kind of table, and so cannot be misprinted.
    pub implied: bool,
}

/// With indices from 1.
impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.key)?;
        self.index.iter().try_for_each(|index| write!(f, "[{}]", index + 1))
    }
}

pub enum Layout {
    /// With whether each row of weights is printed as its difference from b.
    RungeKutta(Butcher<()>, Vec<bool>),
    Linear(Linear),
}

/// A row's *level* is how far down its list of conditions it gets: its order, plus `offset`.
#[derive(Clone)]
pub struct Sheet {
    pub kind: TableKind,
    pub(super) layout: Rc<Layout>,
    pub slots: Rc<[Slot]>,
    pub entries: Vec<Expr>,
    /// The level that is claimed for each row of weights, where one is.
    pub(super) stated: Vec<Option<u32>>,
    pub(super) offset: u32,
}

#[derive(Clone, Debug)]
pub struct Finding {
    /// The level of each row of weights.
    pub rows: Vec<Order>,
    pub sums_agree: bool,
    /// The digits to which the conditions hold, unless they hold exactly.
    pub digits: Option<u32>,
}

impl Finding {
    pub fn of(tableau: &Tableau) -> Self {
        let digits = tableau.rounding.as_ref().map(|rounding| rounding.digits);
        Self { rows: tableau.orders.rows.clone(), sums_agree: tableau.orders.sums_agree, digits }
    }

    pub fn levels(&self) -> Vec<u32> {
        self.rows.iter().map(|row| row.order).collect()
    }

    pub fn total(&self) -> u32 {
        self.rows.iter().map(|row| row.order).sum()
    }
}

pub(super) fn slots(key: &'static str, count: usize, implied: bool) -> impl Iterator<Item = Slot> {
    (0..count).map(move |i| Slot { key, index: vec![i], implied })
}

/// x - y, as one number if both are.
pub fn minus(x: &Expr, y: &Expr) -> Expr {
    match x.to_rational().zip(y.to_rational()) {
        Some((x, y)) => (x - y).into(),
        None if x.is_zero() => super::slips::negated(y),
        None if y.is_zero() => x.clone(),
        None => x.clone() - y.clone(),
    }
}

impl Sheet {
    pub fn runge_kutta(butcher: &Butcher, differences: &[bool]) -> Self {
        let (stages, rows) = (butcher.a.len(), butcher.weights.len());
        let differences: Vec<_> =
            (0..rows).map(|row| differences.get(row) == Some(&true)).collect();
        let matrix = (0..stages * stages).map(|k| Slot {
            key: "A",
            index: vec![k / stages, k % stages],
            implied: false,
        });
        let keys =
            (0..rows).map(|row| if differences[row] { ERROR_WEIGHTS[row] } else { WEIGHTS[row] });
        let vectors =
            keys.chain(butcher.c.as_ref().map(|_| "c")).flat_map(|key| slots(key, stages, false));
        let entries = butcher.entries();
        Self {
            kind: TableKind::RungeKutta,
            slots: matrix.chain(vectors).collect(),
            layout: Rc::new(Layout::RungeKutta(
                butcher.with(&vec![(); entries.len()]),
                differences,
            )),
            entries,
            stated: vec![None; rows],
            offset: 0,
        }
    }

    /// Claims an order, or a degree, for each row of weights that is given one.
    pub fn stating(mut self, orders: &[Option<u32>]) -> Self {
        let least = self.least();
        for (level, order) in self.stated.iter_mut().zip(orders) {
            *level = order.map(|order| order.saturating_add(self.offset).max(least)).or(*level);
        }
        self
    }

    pub fn stated_order(&self, row: usize) -> Option<i64> {
        self.stated.get(row).copied().flatten().map(|level| self.order(level))
    }

    /// The order or the degree at a level. A rule that misses even constants has degree -1.
    pub fn order(&self, level: u32) -> i64 {
        (i64::from(level) - i64::from(self.offset))
            .max(-i64::from(self.kind == TableKind::Quadrature))
    }

    /// The level below which a row is no method at all.
    pub(super) fn least(&self) -> u32 {
        self.offset + u32::from(self.kind != TableKind::Quadrature)
    }

    /// The number of stages, or of weights in a row.
    pub fn size(&self) -> usize {
        self.places(["b", "beta", "weights", "weights"][self.kind as usize]).len()
    }

    /// The entries of the row or the matrix with this name.
    pub fn places(&self, key: &str) -> Vec<usize> {
        (0..self.slots.len()).filter(|&k| self.slots[k].key == key).collect()
    }

    /// The names of its rows, in order.
    pub fn keys(&self) -> Vec<&'static str> {
        let mut keys: Vec<_> = self.slots.iter().map(|slot| slot.key).collect();
        keys.dedup();
        keys
    }

    pub fn with(&self, entries: Vec<Expr>) -> Self {
        Self { entries, ..self.clone() }
    }

    /// The Runge-Kutta table with some values for the entries, given the way to subtract them.
    pub fn butcher<T: Clone>(
        &self,
        values: &[T],
        minus: impl Fn(&T, &T) -> T,
    ) -> Option<Butcher<T>> {
        let Layout::RungeKutta(shape, differences) = &*self.layout else { return None };
        let mut butcher = shape.with(values);
        for row in (0..differences.len()).filter(|&row| differences[row]) {
            let pairs = butcher.weights[0].iter().zip(&butcher.weights[row]);
            butcher.weights[row] = pairs.map(|(b, e)| minus(b, e)).collect();
        }
        Some(butcher)
    }

    pub fn tableau(&self, leeway: Leeway) -> Option<Result<Tableau>> {
        let print = Print::of(&self.entries, leeway).and_then(|print| {
            Some(Print { slack: self.butcher(&print.slack, |x, y| x + y)?.entries(), ..print })
        });
        Some(Tableau::assess_within(&self.butcher(&self.entries, minus)?, &self.stated, print))
    }

    pub fn find(&self, leeway: Leeway) -> Result<Finding> {
        if let Layout::Linear(linear) = &*self.layout {
            return linear.find(self, leeway);
        }
        Ok(Finding::of(&self.tableau(leeway).ok_or(crate::exact::Fault::Undecided)??))
    }

    /// Whether the table is a method, and has the orders that are claimed. Radau IA with one stage
    /// and Lobatto IIIB with two have nodes that are not their row sums.
    pub fn accepts(&self, finding: &Finding) -> bool {
        let enough =
            |(row, stated): (&Order, &Option<u32>)| row.order >= stated.unwrap_or(self.least());
        let excused = || {
            let explicit =
                self.butcher(&self.entries, minus).is_some_and(|table| table.is_explicit());
            !explicit && self.size() <= 2 && finding.rows[0].order as usize >= self.size()
        };
        (finding.sums_agree || excused())
            && finding.rows.iter().zip(&self.stated).all(enough)
            && !self.repeats_b()
    }

    /// Whether the embedded row is b again, and so estimates nothing.
    pub(super) fn repeats_b(&self) -> bool {
        let rows =
            self.butcher(&self.entries, minus).map(|table| table.weights).unwrap_or_default();
        let is_same = |(x, y): (&Expr, &Expr)| same(x, y) || tidy(x.clone() - y.clone()).is_zero();
        rows.len() > 1 && rows[0].iter().zip(&rows[1]).all(is_same)
    }

    /// The entries with their uncertainties, and the bits that they are held to: for an exact
    /// table, enough to tell which fraction a number is.
    pub fn measured(&self, leeway: Leeway, least_bits: u64) -> Result<(Vec<Measured>, u64)> {
        let print = Print::of(&self.entries, leeway);
        let longest = self.entries.iter().map(|entry| entry.to_string().len() as u64).max();
        let bits = print.as_ref().map_or(400 + 7 * longest.unwrap_or(0).min(500), Print::bits);
        let sizes = self.entries.iter().filter(|x| !x.is_zero()).filter_map(|x| x.enclose(64).ok());
        let range = sizes.map(|x| x.magnitude().unsigned_abs()).max().unwrap_or(0).min(20_000);
        let (bits, none) = (bits.max(least_bits) + range, Rational::int(0));
        let each = self.entries.iter().enumerate().map(|(k, entry)| {
            let value = measure(entry, print.as_ref().map_or(&none, |print| &print.slack[k]), bits);
            value.map_err(|fault| crate::Error::from(fault).at(entry.span()))
        });
        Ok((each.collect::<Result<_>>()?, bits))
    }
}
