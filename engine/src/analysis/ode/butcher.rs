//! The entries of a Runge-Kutta method, and the numbers that they stand for.

use super::form::Form;
use crate::analysis::number::measure;
use crate::error::{Error, Result};
use crate::exact::{Fault, Int, Measured, MultiPoly, Rational, Ring, Surd};
use crate::syntax::{Expr, Guards, Scope};
use std::ops::Range;

/// The most stages that a method may have.
pub const MAX_STAGES: usize = 300;

/// A square A, and rows as long.
#[derive(Clone, Debug)]
pub struct Butcher<T = Expr> {
    pub a: Vec<Vec<T>>,
    /// b, then the embedded row if there is one, and then a coarser one.
    pub weights: Vec<Vec<T>>,
    /// The nodes, where they are given apart from the row sums.
    pub c: Option<Vec<T>>,
}

/// The names of the rows of weights.
pub const WEIGHTS: [&str; 3] = ["b", "b_embedded", "b_coarse"];

/// The entries in exact arithmetic.
pub enum Exact {
    Integers(Form<Int>),
    Surds(Form<Surd>),
}

impl<T: Clone> Butcher<T> {
    /// A row by row, the rows of weights, and the nodes.
    pub fn entries(&self) -> Vec<T> {
        self.a.iter().chain(&self.weights).chain(&self.c).flatten().cloned().collect()
    }

    /// A table of the same shape with other entries, in the order of `entries`.
    pub fn with<U: Clone>(&self, entries: &[U]) -> Butcher<U> {
        let mut rows = entries.chunks(self.a.len()).map(<[U]>::to_vec);
        Butcher {
            a: rows.by_ref().take(self.a.len()).collect(),
            weights: rows.by_ref().take(self.weights.len()).collect(),
            c: rows.next(),
        }
    }

    pub fn form(self, scale: T) -> Form<T>
    where
        T: crate::analysis::number::Number,
    {
        Form::of_stages(&self.a, self.c.as_deref(), self.weights, scale)
    }
}

/// Whether two entries in their standard forms are the same number.
pub fn same(x: &Expr, y: &Expr) -> bool {
    x == y || x.to_rational().is_some_and(|x| Some(x) == y.to_rational())
}

impl Butcher {
    /// A table from rows as they were written: those of A may stop short.
    pub fn new(
        mut a: Vec<Vec<Expr>>,
        weights: Vec<Vec<Expr>>,
        c: Option<Vec<Expr>>,
    ) -> Result<Self> {
        let stages = a.len();
        if stages == 0 {
            return Err(Error::input("A has no rows"));
        }
        let past = |most| format!("A has {stages} rows, past the limit of {most} stages");
        Error::unless_within(stages, MAX_STAGES, past)?;
        let named = WEIGHTS.into_iter().zip(&weights).chain(c.iter().map(|c| ("c", c)));
        let long = a.iter().filter(|row| row.len() > stages).map(|row| ("a row of A", row));
        if let Some((name, row)) = named.chain(long).find(|(_, row)| row.len() != stages) {
            let error = format!("{name} has {} entries, but A has {stages} rows", row.len());
            return Err(Error::input(error).at(row.last().and_then(Expr::span)));
        }
        a.iter_mut().for_each(|row| row.resize(stages, Expr::int(0)));
        Ok(Self { a, weights, c })
    }

    /// The least runs of stages that can be solved for one after another.
    pub fn blocks(&self) -> Vec<Range<usize>> {
        let (mut blocks, mut start, mut reach) = (Vec::new(), 0, 0);
        for (i, row) in self.a.iter().enumerate() {
            reach = row.iter().rposition(|entry| !entry.is_zero()).unwrap_or(0).max(reach);
            if reach <= i {
                blocks.push(start..i + 1);
                start = i + 1;
            }
        }
        blocks
    }

    pub fn is_explicit(&self) -> bool {
        self.a.iter().enumerate().all(|(i, row)| row[i..].iter().all(Expr::is_zero))
    }

    /// The highest order that so many stages allow, by Butcher's barriers if they are explicit.
    pub fn highest_order(&self) -> u32 {
        match self.a.len() as u32 {
            stages if !self.is_explicit() => 2 * stages,
            stages @ ..=4 => stages,
            stages @ ..=7 => stages - 1,
            stages @ ..=9 => stages - 2,
            stages => stages - 3,
        }
    }

    /// Whether the first stage is the start of the step.
    pub fn opens_at_start(&self) -> bool {
        self.a[0].iter().chain(self.c.iter().map(|c| &c[0])).all(Expr::is_zero)
    }

    /// Whether the last stage is the end of the step.
    pub fn closes_at_end(&self) -> bool {
        let last = self.a.len() - 1;
        self.a[last].iter().zip(&self.weights[0]).all(|(a, b)| same(a, b))
            && self.c.as_ref().is_none_or(|c| same(&c[last], &Expr::int(1)))
    }

    /// The values, unless some are numbers that square roots do not express.
    pub fn values(&self, scope: &Scope) -> Result<Option<Vec<Surd>>> {
        let mut values = Vec::new();
        for entry in self.entries() {
            let value = match entry.to_rational() {
                Some(value) => scope.tower.embed(&value),
                None if !entry.is_closed_form() => return Ok(None),
                None => scope.value(&entry, Guards::Assume)?,
            };
            if value.variables().iter().any(|&var| scope.embed(var).is_number()) {
                return Ok(None);
            }
            values.push(value);
        }
        Ok(Some(values))
    }

    /// The exact form over a common denominator, and that denominator's size in words.
    pub fn exact(&self, scope: &Scope) -> Result<Option<(Exact, u64)>> {
        let rational: Option<Vec<_>> = self.entries().iter().map(Expr::to_rational).collect();
        if let Some(values) = rational {
            let (integers, scale) = Rational::over_common_denominator(&values);
            let words = scale.words();
            return Ok(Some((Exact::Integers(self.with(&integers).form(scale)), words)));
        }
        let Some(values) = self.values(scope)? else { return Ok(None) };
        let mut scale = Int::from(1);
        for value in &values {
            let denominators = value.terms()?.into_iter().map(|term| term.0.denom().clone());
            scale =
                denominators.filter_map(|d| MultiPoly::to_int(&d)).fold(scale, |a, b| a.lcm(&b));
        }
        let (words, scale) = (scale.words(), Surd::from(scale));
        let scaled: Vec<_> = values.iter().map(|value| value * &scale).collect();
        Ok(Some((Exact::Surds(self.with(&scaled).form(scale)), words)))
    }

    /// The form in fixed point, each entry within its `slack` if there are any.
    pub fn measured(
        &self,
        slack: &[Rational],
        bits: u64,
    ) -> std::result::Result<Form<Measured>, Fault> {
        let none = Rational::int(0);
        let entries = self.entries();
        let each = entries
            .iter()
            .enumerate()
            .map(|(k, x)| measure(x, slack.get(k).unwrap_or(&none), bits));
        Ok(self.with(&each.collect::<std::result::Result<Vec<_>, _>>()?).form(Measured::int(1)))
    }
}
