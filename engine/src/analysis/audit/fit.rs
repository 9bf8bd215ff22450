//! Whether changing some entries can make the conditions hold, and to what.
//!
//! Gauss-Newton iteration in `f64` screens each choice of entries, on the lowest conditions first,
//! so that most choices cost very little. A misprint far down a long decimal is invisible to `f64`,
//! but then the problem is linear, and the precise residuals can be scaled up. The choices that
//! survive are iterated to full precision.

use super::conditions::Conditions;
use crate::exact::Measured;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

/// Entries that change as one, each with its sign.
pub type Group = Vec<(usize, i8)>;

/// A table's entries, and how they fail.
pub struct Start<'a> {
    conditions: &'a Conditions<'a>,
    pub precise: Vec<Measured>,
    x: Vec<f64>,
    /// The residuals and their bounds, times `2^exponent`, which is not 1 only if they are tiny.
    residuals: Vec<f64>,
    bounds: Vec<f64>,
    exponent: i64,
    /// What is left of each residual if a choice fits.
    tolerances: Vec<f64>,
    columns: RefCell<BTreeMap<Group, Vec<f64>>>,
    /// The floating-point operations so far.
    pub work: Cell<usize>,
}

pub struct Fit {
    pub precise: Vec<Measured>,
    /// The decimal logarithm of how uncertain each group's new value is, if the conditions now hold.
    pub spreads: Option<Vec<f64>>,
    /// That of the largest residual.
    pub left: f64,
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The rows of the matrix that takes residuals to the least-squares change of each unknown, by
/// Gram-Schmidt. A column that depends on the earlier ones gets no row.
fn pseudoinverse(columns: &[Vec<f64>], tolerances: &[f64]) -> Vec<Option<Vec<f64>>> {
    let mut rows: Vec<Option<Vec<f64>>> = Vec::new();
    let mut basis: Vec<Vec<f64>> = Vec::new();
    let unit = tolerances.iter().copied().fold(f64::MAX, f64::min);
    let weighted = |column: &[f64]| {
        column.iter().zip(tolerances).map(|(x, t)| x * (unit / t)).collect::<Vec<_>>()
    };
    for column in columns {
        let (own, mut rest) = (weighted(column), weighted(column));
        for direction in basis.iter().chain(&basis) {
            let share = dot(direction, &rest);
            rest.iter_mut().zip(direction).for_each(|(x, q)| *x -= share * q);
        }
        let square = dot(&rest, &rest);
        if !(square > 1e-16 * dot(&own, &own) && largest(column) > 1e-13 && square.is_finite()) {
            rows.push(None);
            continue;
        }
        let new: Vec<_> = rest.iter().map(|x| x / square).collect();
        for row in rows.iter_mut().flatten() {
            let share = dot(row, &own);
            row.iter_mut().zip(&new).for_each(|(x, n)| *x -= share * n);
        }
        basis.push(rest.iter().map(|x| x / square.sqrt()).collect());
        rows.push(Some(new));
    }
    rows.into_iter().map(|row| row.map(|row| weighted(&row))).collect()
}

fn changes(inverse: &[Option<Vec<f64>>], residuals: &[f64]) -> Vec<f64> {
    inverse.iter().map(|row| row.as_ref().map_or(0.0, |row| -dot(row, residuals))).collect()
}

fn shift(x: &mut [f64], group: &Group, change: f64) {
    group.iter().for_each(|&(entry, sign)| x[entry] += f64::from(sign) * change);
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |top, x| x.abs().max(top))
}

impl<'a> Start<'a> {
    pub fn new(conditions: &'a Conditions<'a>, precise: Vec<Measured>) -> Self {
        let measured = conditions.measure(&precise);
        let top = measured.iter().map(|(r, bound)| r.log_size().max(*bound)).fold(-1e9, f64::max);
        let exponent = if top < -7.0 { (-top * 10_f64.log2()) as i64 } else { 0 };
        let residuals: Vec<_> = measured.iter().map(|(r, _)| r.to_f64(exponent)).collect();
        let scaled = |bound: f64| (bound * 10_f64.log2() + exponent as f64).exp2().max(1e-100);
        let bounds: Vec<_> = measured.iter().map(|(_, bound)| scaled(*bound)).collect();
        let x: Vec<_> = precise.iter().map(|x| x.to_f64(0)).collect();

        let first =
            residuals.iter().zip(&bounds).position(|(r, bound)| r.abs() > *bound).unwrap_or(0);
        let cut = conditions.cuts.iter().copied().find(|&cut| cut > first).unwrap_or(0);
        // The largest entries may be the misprints.
        let mut sizes: Vec<_> = x.iter().map(|x| x.abs()).collect();
        sizes.sort_by(|a, b| b.total_cmp(a));
        let rounding =
            if exponent == 0 { 1e-12 * sizes.get(4).map_or(1.0, |x| x.max(1.0)) } else { 1e-9 };
        let floor = 1e-4 * largest(&residuals[..cut]).min(1.0) + rounding;
        let tolerances = bounds
            .iter()
            .map(|bound| (4.0 * bound).min(0.01 / f64::from(exponent == 0)) + floor)
            .collect();
        Self {
            conditions,
            precise,
            x,
            residuals,
            bounds,
            exponent,
            tolerances,
            columns: RefCell::default(),
            work: Cell::new(0),
        }
    }

    /// How many conditions fail.
    pub fn failing(&self) -> usize {
        self.residuals.iter().zip(&self.bounds).filter(|(r, bound)| r.abs() > **bound).count()
    }

    /// The largest ratio of a residual to its bound.
    pub fn excess(&self) -> f64 {
        self.residuals
            .iter()
            .zip(&self.bounds)
            .map(|(r, bound)| r.abs() / bound)
            .fold(0.0, f64::max)
    }

    /// The decimal logarithm of the largest residual.
    pub fn worst(&self) -> f64 {
        largest(&self.residuals).log10() - self.exponent as f64 * 2_f64.log10()
    }

    fn floats(&self, x: &[f64], count: usize) -> Vec<f64> {
        let (residuals, work) = self.conditions.floats(x, count);
        self.work.set(self.work.get() + work);
        residuals
    }

    fn column(&self, x: &mut [f64], group: &Group, count: usize) -> Vec<f64> {
        let (step, kept): (f64, Vec<_>) =
            (1e-6 * x[group[0].0].abs().max(1.0), group.iter().map(|entry| x[entry.0]).collect());
        let [ahead, behind] = [step, -step].map(|step| {
            shift(x, group, step);
            let residuals = self.floats(x, count);
            group.iter().zip(&kept).for_each(|(entry, value)| x[entry.0] = *value);
            residuals
        });
        ahead.iter().zip(behind).map(|(a, b)| (a - b) / (2.0 * step)).collect()
    }

    /// The worst ratio of a residual to its tolerance.
    fn misfit(&self, residuals: &[f64]) -> f64 {
        let ratios =
            residuals.iter().zip(&self.tolerances).map(|(r, tolerance)| r.abs() / tolerance);
        ratios.fold(0.0, |top, ratio| if ratio.is_nan() { f64::INFINITY } else { ratio.max(top) })
    }

    fn fits_linearly(&self, groups: &[&Group], cut: usize) -> bool {
        let mut known = self.columns.borrow_mut();
        let mut column = |group: &Group| {
            if !known.contains_key(group) {
                known.insert(
                    group.clone(),
                    self.column(&mut self.x.clone(), group, self.residuals.len()),
                );
            }
            known[group][..cut].to_vec()
        };
        let columns: Vec<_> = groups.iter().map(|group| column(group)).collect();
        let mut left = self.residuals[..cut].to_vec();
        self.work.set(self.work.get() + 500 + 20 * cut);
        for (column, change) in
            columns.iter().zip(changes(&pseudoinverse(&columns, &self.tolerances[..cut]), &left))
        {
            left.iter_mut().zip(column).for_each(|(r, slope)| *r += slope * change);
        }
        self.misfit(&left) <= 1.0
    }

    fn converges(&self, x: &mut [f64], groups: &[&Group], cut: usize) -> bool {
        let mut before = f64::INFINITY;
        for round in 0..25 {
            let residuals = self.floats(x, cut);
            let misfit = self.misfit(&residuals);
            if misfit <= 1.0 || !misfit.is_finite() || round > 1 && misfit > 0.7 * before {
                return misfit <= 1.0;
            }
            let columns: Vec<_> = groups.iter().map(|group| self.column(x, group, cut)).collect();
            let changes = changes(&pseudoinverse(&columns, &self.tolerances[..cut]), &residuals);
            if changes.iter().all(|change| change.abs() < 1e-14) {
                break;
            }
            groups.iter().zip(changes).for_each(|(group, change)| shift(x, group, change));
            before = misfit;
        }
        false
    }

    /// Entries near which the conditions seem to hold once these groups are changed.
    pub fn screen(&self, groups: &[&Group]) -> Option<Vec<f64>> {
        let failing = |cut: &&usize| self.misfit(&self.residuals[..**cut]) > 1.0;
        let mut cuts = self.conditions.cuts.iter().filter(failing).copied();
        if self.exponent != 0 {
            return cuts.all(|cut| self.fits_linearly(groups, cut)).then(|| self.x.clone());
        }
        // Row sums are linear in the entries.
        let sums = self.conditions.cuts[0];
        if sums > 0 && !self.fits_linearly(groups, sums) && largest(&self.x) < 1e6 {
            return None;
        }
        // Iteration may not find its way across zero, so a change of sign is tried outright.
        let mut x = self.x.clone();
        if let [group] = groups {
            group.iter().for_each(|&(entry, _)| x[entry] = -x[entry]);
            if cuts.clone().all(|cut| self.misfit(&self.floats(&x, cut)) <= 1.0) {
                return Some(x);
            }
            x.clone_from(&self.x);
        }
        for cut in cuts {
            let fresh = x == self.x;
            if !self.converges(&mut x, groups, cut) {
                x.clone_from(&self.x);
                if fresh || groups.len() == 1 && cut > 40 || !self.converges(&mut x, groups, cut) {
                    return None;
                }
            }
        }
        Some(x)
    }

    /// Iterates from `x` until the conditions hold to their bounds, or stop improving.
    pub fn polish(&self, groups: &[&Group], x: &[f64]) -> Fit {
        let moved = |(k, entry): (usize, &Measured)| entry.moved(x[k] - self.x[k], 0);
        let mut here =
            Start::new(self.conditions, self.precise.iter().enumerate().map(moved).collect());
        let mut done = false;
        loop {
            let count = here.residuals.len();
            let columns: Vec<_> =
                groups.iter().map(|group| here.column(&mut here.x.clone(), group, count)).collect();
            let floor = 1e-8 * largest(&here.residuals);
            let inverse = pseudoinverse(
                &columns,
                &here.bounds.iter().map(|bound| bound + floor).collect::<Vec<_>>(),
            );
            if done {
                let spread = |row: &Option<Vec<f64>>| {
                    let sum: f64 = row
                        .as_ref()?
                        .iter()
                        .zip(&here.bounds)
                        .map(|(x, bound)| x.abs() * bound)
                        .sum();
                    Some((2.0 * sum).log10() - here.exponent as f64 * 2_f64.log10())
                };
                let spreads = inverse
                    .iter()
                    .map(spread)
                    .collect::<Option<_>>()
                    .filter(|_| here.excess() <= 3.0);
                return Fit { left: here.worst(), precise: here.precise, spreads };
            }
            let mut precise = here.precise.clone();
            for (group, change) in groups.iter().zip(changes(&inverse, &here.residuals)) {
                group.iter().for_each(|&(k, sign)| {
                    precise[k] = precise[k].moved(f64::from(sign) * change, here.exponent)
                });
            }
            let next = Start::new(self.conditions, precise);
            done = here.excess() <= 1.0 || !next.worst().lt(&(here.worst() - 0.4));
            here = next;
        }
    }
}
