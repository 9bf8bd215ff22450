//! The nearest table that meets its conditions to many more digits.
//!
//! Levenberg and Marquardt's iteration, damped in proportion to the residual, takes the shortest
//! steps to the solutions, however many there are. The solutions of high orders are degenerate, so
//! each simplifying condition that a tableau meets to its digits is imposed as well.

use super::conditions::Conditions;
use super::fit::Group;
use super::search::classes;
use super::sheet::{Finding, Sheet, TableKind};
use crate::analysis::number::measure;
use crate::analysis::ode::form::Simplifying;
use crate::analysis::printed::{Leeway, Print, length, ten_to, written};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Budget, Measured, Rational, Ring};
use crate::syntax::Expr;

pub struct Refined {
    /// Each entry: exact if it was kept, and otherwise to more than the digits asked for.
    pub entries: Vec<(Expr, bool)>,
    /// In how many directions the entries that moved could still move.
    pub freedom: usize,
}

/// The exact value of an entry that is a zero, a formula, or a fraction too simple for chance.
fn kept(entry: &Expr, slack: &Rational, digits: u32, recognise: bool) -> Option<Expr> {
    let Some(value) = entry.to_rational().filter(|_| !slack.is_zero()) else {
        return slack.is_zero().then(|| entry.clone());
    };
    let simplest = Rational::simplest_between(&(&value - slack), &(&value + slack));
    let simple =
        Rational::from(simplest.denom().power(2)) * slack < ten_to(-3) && !simplest.is_zero();
    let short = written(entry)
        .is_some_and(|d| 2 * length(&d.digits) <= i64::from(digits) || d.digits.is_zero());
    if short { Some(value.into()) } else { (simple && recognise).then(|| simplest.into()) }
}

/// Solves (N + damping I) x = right by LDLᵀ, and gives the pivots too.
fn solve(
    normal: &[Vec<Measured>],
    damping: &Measured,
    right: &[Measured],
) -> (Vec<Measured>, Vec<Measured>) {
    let (mut lower, mut inverses, mut pivots) =
        (Vec::<Vec<Measured>>::new(), Vec::<Measured>::new(), Vec::new());
    for row in normal {
        let mut scaled = Vec::new();
        for (entry, earlier) in row.iter().zip(&lower) {
            scaled.push(entry - Measured::dot(scaled.iter().zip(earlier)));
        }
        let factors: Vec<_> =
            scaled.iter().zip(&inverses).map(|(x, inverse)| x * inverse).collect();
        let pivot = &row[lower.len()] + damping - Measured::dot(scaled.iter().zip(&factors));
        inverses.push(
            if pivot.log_size() < damping.log_size() - 1.0 { damping } else { &pivot }
                .midpoint_inverse(),
        );
        pivots.push(pivot);
        lower.push(factors);
    }
    let mut x = Vec::new();
    right.iter().zip(&lower).for_each(|(b, row)| x.push(b - Measured::dot(row.iter().zip(&x))));
    for i in (0..x.len()).rev() {
        x[i] = &x[i] * &inverses[i]
            - Measured::dot(lower[i + 1..].iter().map(|row| &row[i]).zip(&x[i + 1..]));
    }
    (x, pivots)
}

struct Problem<'a> {
    conditions: Conditions<'a>,
    /// Which of the simplifying conditions are imposed.
    imposed: Vec<bool>,
    depth: usize,
    budget: Budget,
}

fn simplifying(sheet: &Sheet, x: &[Measured], depth: usize) -> Vec<Measured> {
    let Some(table) = sheet.butcher(x, |b, e| b - e) else { return Vec::new() };
    let form = table.form(Measured::int(1));
    let kinds =
        [Simplifying::Stages].into_iter().chain((0..form.weights.len()).map(Simplifying::Columns));
    kinds.flat_map(|kind| form.defects(kind).take(depth).flatten().collect::<Vec<_>>()).collect()
}

impl Problem<'_> {
    fn residuals(&self, x: &[Measured]) -> Vec<Measured> {
        let more = simplifying(self.conditions.sheet, x, self.depth).into_iter().zip(&self.imposed);
        let own = self.conditions.measure(x).into_iter().map(|(residual, _)| residual);
        own.chain(more.filter(|(_, imposed)| **imposed).map(|(residual, _)| residual)).collect()
    }

    /// Moves `x` onto the solutions, and gives their dimension there.
    fn iterate(
        &self,
        x: &mut [Measured],
        unknowns: &[Group],
        digits: f64,
    ) -> Result<Option<usize>> {
        let (bits, sheet) = (self.conditions.bits, self.conditions.sheet);
        let power =
            |exponent: f64| Measured::new(&ten_to(exponent as i64), &Rational::int(0), bits);
        // Tiny weights of a rule move in proportion to their size.
        let scale = |group: &Group| {
            if sheet.kind == TableKind::Quadrature {
                x[group[0].0].log_size().min(0.0)
            } else {
                0.0
            }
        };
        let scales: Vec<_> = unknowns.iter().map(scale).map(power).collect();
        let shift = |x: &mut [Measured], k: usize, change: &Measured| {
            unknowns[k].iter().for_each(|&(entry, sign)| {
                x[entry] = change * &scales[k] * Measured::int(sign.into()) + &x[entry]
            });
        };
        let (step, inverse, mut before) =
            (power(-digits - 15.0), power(digits + 15.0), f64::INFINITY);
        for round in 0..60 {
            let residuals = self.residuals(x);
            let size = residuals.iter().map(Measured::log_size).fold(-2.0 * digits, f64::max);
            if size > -2.0 || round > 8 && size > before - 0.5 {
                break;
            }
            let count =
                (unknowns.len() * residuals.len() * (unknowns.len() / 2 + 3 * sheet.size())) as u64;
            self.budget.spend(count * (20 + (bits / 64).pow(2)))?;
            let column = |k: usize| {
                let mut ahead = x.to_vec();
                shift(&mut ahead, k, &step);
                self.residuals(&ahead)
                    .iter()
                    .zip(&residuals)
                    .map(|(a, b)| (a - b) * &inverse)
                    .collect::<Vec<_>>()
            };
            let columns: Vec<_> = (0..unknowns.len()).map(column).collect();
            let dot = |a: &[Measured], b: &[Measured]| {
                Measured::dot(a.iter().zip(b)) + power(-9.0 * digits)
            };
            let normal: Vec<Vec<_>> = (0..columns.len())
                .map(|i| columns[..=i].iter().map(|c| dot(&columns[i], c)).collect())
                .collect();
            let right: Vec<_> = columns.iter().map(|column| -dot(column, &residuals)).collect();
            let (changes, pivots) = solve(&normal, &power((1.7 * size).max(-1.5 * digits)), &right);
            changes.iter().enumerate().for_each(|(k, change)| shift(x, k, change));
            if size < -digits - 5.0 && changes.iter().all(|change| change.log_size() < -digits) {
                return Ok(Some(pivots.iter().filter(|pivot| pivot.log_size() < -digits).count()));
            }
            before = size;
        }
        Ok(None)
    }
}

/// `finding` has the levels that the table should meet, and the digits to which it does.
pub fn refine(sheet: &Sheet, finding: &Finding, digits: u32) -> Result<Refined> {
    let Some((print, held)) = Print::of(&sheet.entries, Leeway::Printed).zip(finding.digits) else {
        return Ok(Refined {
            entries: sheet.entries.iter().map(|x| (x.clone(), true)).collect(),
            freedom: 0,
        });
    };
    let working = f64::from(digits.max(35) + 5);
    let leeway = if held + 4 < print.digits { Leeway::Digits(held) } else { Leeway::Printed };
    let (blurred, bits) =
        sheet.measured(leeway, ((2.0 * working + 60.0) * 10_f64.log2()) as u64)?;
    let depth = finding.rows[0].order as usize / 2 + 1;
    let holds = |residual: &Measured| residual.holds_zero() && residual.log_radius() < -4.0;
    let imposed: Vec<_> = simplifying(sheet, &blurred, depth).iter().map(holds).collect();
    let conditions = Conditions::new(sheet, &finding.levels(), bits)?;
    let mut problem =
        Problem { conditions, imposed, depth, budget: Budget::new(10 * Budget::STANDARD) };

    // A fraction or a simplifying condition may be a coincidence, so each is given up in turn.
    for attempt in 0..3 {
        let each = sheet
            .entries
            .iter()
            .zip(&print.slack)
            .map(|(x, slack)| kept(x, slack, print.digits, attempt == 0));
        let fixed: Vec<_> = each.collect();
        let start = fixed
            .iter()
            .zip(&sheet.entries)
            .map(|(fixed, x)| measure(fixed.as_ref().unwrap_or(x), &Rational::int(0), bits));
        let mut x = start.collect::<std::result::Result<Vec<_>, _>>()?;
        let mut unknowns = classes(sheet, &blurred);
        unknowns.iter_mut().for_each(|class| class.retain(|entry| fixed[entry.0].is_none()));
        unknowns.retain(|class| !class.is_empty());
        problem.depth = if attempt == 2 { 0 } else { depth };
        if let Some(freedom) = problem.iterate(&mut x, &unknowns, working)? {
            let entry = |(fixed, x): (Option<Expr>, Measured)| {
                fixed.map_or_else(|| (x.midpoint().into(), false), |x| (x, true))
            };
            return Ok(Refined { entries: fixed.into_iter().zip(x).map(entry).collect(), freedom });
        }
    }
    Err(Error::new(
        ErrorKind::Undecided,
        "no table that meets the conditions was found near this one",
    ))
}
