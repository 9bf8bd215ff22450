//! A table's conditions as one list of residuals, lowest order first: precisely, to judge by, and
//! in `f64`, to search with.

use super::fit::dot;
use super::linear::Numbers;
use super::sheet::{Layout, Sheet};
use crate::analysis::number::{Number, measure};
use crate::analysis::ode::form::Simplifying;
use crate::analysis::ode::trees::{Forest, Weights};
use crate::error::Result;
use crate::exact::{Int, Measured, Rational, Ring};
use std::ops::{Add, Mul, Neg, Sub};

pub struct Conditions<'a> {
    pub sheet: &'a Sheet,
    /// The level that each row should have.
    targets: Vec<u32>,
    /// Places at which the list may be cut, ascending. The last is its end.
    pub cuts: Vec<usize>,
    /// Each residual's tree or polynomial, and its row. A tableau's row sums come before them.
    listed: Vec<(usize, usize)>,
    sums: usize,
    forest: Forest,
    numbers: Option<(Numbers<Measured>, Numbers<Float>)>,
    pub bits: u64,
}

impl<'a> Conditions<'a> {
    pub fn new(sheet: &'a Sheet, targets: &[u32], bits: u64) -> Result<Self> {
        let (mut forest, mut listed) = (Forest::new(false), Vec::new());
        let (sums, top) = (sheet.places("c").len(), targets.iter().copied().max().unwrap_or(0));
        let mut cuts = vec![sums];
        let numbers = match &*sheet.layout {
            Layout::RungeKutta(..) => None,
            Layout::Linear(linear) => {
                let precise = |x: &_| Ok(measure(x, &Rational::int(0), bits)?);
                let rough = |x: &_| precise(x).map(|x: Measured| Float(x.to_f64(0)));
                Some((linear.numbers(top, precise)?, linear.numbers(top, rough)?))
            }
        };
        for level in 1..=top {
            let places = match &*sheet.layout {
                Layout::RungeKutta(..) => forest.of_order(level).unwrap_or_default(),
                Layout::Linear(linear) => level as usize - 1..level.min(linear.depth()) as usize,
            };
            let rows = (0..targets.len()).filter(|&row| targets[row] >= level);
            listed.extend(places.flat_map(|place| rows.clone().map(move |row| (place, row))));
            cuts.extend(
                (numbers.is_none() || level % 4 == 0 || level == top)
                    .then_some(sums + listed.len()),
            );
        }
        cuts.dedup();
        Ok(Self { sheet, targets: targets.to_vec(), cuts, listed, sums, forest, numbers, bits })
    }

    /// Each residual, with the decimal logarithm of what the entries' uncertainties allow it.
    pub fn measure(&self, x: &[Measured]) -> Vec<(Measured, f64)> {
        if let (Layout::Linear(linear), Some((numbers, _))) = (&*self.sheet.layout, &self.numbers) {
            let all: Vec<_> = linear.measure(x, numbers, self.bits).collect();
            return self.listed.iter().map(|&(k, row)| all[k][row].clone()).collect();
        }
        let Some(table) = self.sheet.butcher(x, |b, e| b - e) else { return Vec::new() };
        let (form, one) = (table.form(Measured::int(1)), Measured::int(1));
        let mut all: Vec<_> =
            form.defects(Simplifying::Stages).take(1).flatten().take(self.sums).collect();
        let mut weights = Weights::new(&form, false);
        (1..=self.targets.iter().copied().max().unwrap_or(0))
            .for_each(|order| _ = weights.of_order(order));
        for run in self.listed.chunk_by(|a, b| a.0 == b.0) {
            let rows: Vec<_> = run.iter().map(|listed| listed.1).collect();
            let density =
                Rational::new(1, self.forest.trees[run[0].0].density).unwrap_or(Rational::int(0));
            let share = Measured::new(&density, &Rational::int(0), self.bits);
            all.extend(
                weights.defects(run[0].0, &rows, &one).into_iter().map(|defect| defect * &share),
            );
        }
        let rounding = (8.0 - self.bits as f64) * 2_f64.log10();
        all.into_iter()
            .map(|residual| (residual.log_radius().max(rounding), residual))
            .map(|(bound, r)| (r, bound))
            .collect()
    }

    /// The first `count` residuals, and the work that they took.
    pub fn floats(&self, x: &[f64], count: usize) -> (Vec<f64>, usize) {
        let listed = &self.listed[..count.saturating_sub(self.sums)];
        let (stages, differences) = match (&*self.sheet.layout, &self.numbers) {
            (Layout::Linear(linear), Some((_, numbers))) => {
                let x: Vec<_> = x.iter().copied().map(Float).collect();
                let depth = listed.last().map_or(0, |last| last.0 + 1);
                let all: Vec<_> = linear.residuals(&x, numbers).take(depth).collect();
                return (
                    listed.iter().map(|&(k, row)| all[k][row].0.0).collect(),
                    12 * depth * x.len(),
                );
            }
            (Layout::RungeKutta(shape, differences), _) => (shape.a.len(), differences),
            _ => return (Vec::new(), 0),
        };
        let row = |i: usize| &x[i * stages..][..stages];
        let nodes = &x[x.len() - self.sums..];
        let mut all: Vec<_> =
            nodes.iter().enumerate().map(|(i, c)| row(i).iter().sum::<f64>() - c).collect();
        let trees = &self.forest.trees[..listed.last().map_or(0, |last| last.0 + 1)];
        let (mut values, mut slopes) = (vec![1.0; trees.len() * stages], Vec::new());
        for (place, tree) in trees.iter().enumerate().skip(1) {
            while slopes.len() <= tree.child * stages {
                let value = &values[slopes.len()..][..stages];
                slopes.extend((0..stages).map(|i| dot(row(i), value)));
            }
            (0..stages).for_each(|i| {
                values[place * stages + i] =
                    values[tree.rest * stages + i] * slopes[tree.child * stages + i]
            });
        }
        all.extend(listed.iter().map(|&(tree, weights)| {
            let weight = |k: usize| dot(row(stages + k), &values[tree * stages..][..stages]);
            let weight =
                if differences[weights] { weight(0) - weight(weights) } else { weight(weights) };
            weight - 1.0 / trees[tree].density as f64
        }));
        (all, 200 + stages * (stages + slopes.len() + 3 * count))
    }
}

#[derive(Clone)]
pub struct Float(f64);

impl From<Int> for Float {
    fn from(value: Int) -> Self {
        Self(Measured::from(value).to_f64(0))
    }
}

impl Ring for Float {
    fn is_zero(&self) -> bool {
        self.0 == 0.0
    }

    fn int(n: i64) -> Self {
        Self(n as f64)
    }
}

impl Number for Float {}

impl Neg for Float {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident),*) => {$(
        impl $trait<&Self> for Float {
            type Output = Self;
            fn $method(self, other: &Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul);
