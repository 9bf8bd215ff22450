//! A printed table beside the catalogue: which method it is, and where it differs from that.

use super::ode::designed;
use super::{Method, Request};
use crate::analysis::audit::{
    ERROR_WEIGHTS, Edit, Sheet, Slip, TableKind, Wanted, negated, slip_between,
};
use crate::analysis::number::{decimal, measure};
use crate::analysis::ode::Butcher;
use crate::analysis::ode::butcher::WEIGHTS;
use crate::analysis::printed::{self, Leeway, Print};
use crate::analysis::{Property, Value};
use crate::error::{Error, Result};
use crate::exact::{Rational, Ring};
use crate::syntax::{Expr, Guards, Scope};
use std::rc::Rc;

/// The most differences from a known method whose slips are named.
const MAX_SLIPS: usize = 6;

/// A method's entries under the names that a printed table's have.
pub struct Known {
    pub request: String,
    rows: Vec<(&'static str, Vec<Vec<Expr>>)>,
}

/// How a table compares with a known method.
pub struct Comparison {
    /// The entries that differ beyond their digits, with the right values.
    pub edits: Vec<Edit>,
    /// Whether all the others are shown to be equal, and not only to agree to their digits.
    pub is_exact: bool,
}

impl Known {
    pub fn of(method: &Method, sheet: &Sheet) -> Result<Self> {
        if method.shape.kind() != sheet.kind.name() {
            return Err(Error::input(format!(
                "{} is a {} method, but the table is read as a {} one",
                method.request(),
                method.shape.kind(),
                sheet.kind.name()
            )));
        }
        let exact = |row: Vec<Value>| {
            row.into_iter()
                .filter_map(|x| if let Value::Exact(x) = x { Some(x) } else { None })
                .collect()
        };
        let keys = ["A", "c", "alpha", "beta", "nodes", "offsets", "weights", "weights_embedded"];
        let mut rows = Vec::new();
        for key in keys.into_iter().chain(WEIGHTS).filter(|key| method.key(key).is_ok()) {
            match method.property(key, None)? {
                Property::Row(row) => rows.push((key, vec![exact(row)])),
                Property::Matrix(matrix) => {
                    rows.push((key, matrix.into_iter().map(exact).collect()))
                }
                _ => {}
            }
        }
        Ok(Self { request: method.request().to_owned(), rows })
    }

    fn tabled(request: &str, Butcher { a, weights, c }: Butcher) -> Self {
        let vectors = WEIGHTS.into_iter().zip(weights).chain(c.map(|c| ("c", c)));
        let rows = [("A", a)].into_iter().chain(vectors.map(|(key, row)| (key, vec![row])));
        Self { request: request.to_owned(), rows: rows.collect() }
    }

    fn entry(&self, key: &str, index: &[usize]) -> Option<Expr> {
        let rows = &self.rows.iter().find(|row| row.0 == key)?.1;
        rows.get(if index.len() > 1 { index[0] } else { 0 })?.get(*index.last()?).cloned()
    }

    /// What each of the table's entries should be, if the method has that shape. A last stage that
    /// only the embedded row uses may be left out with that row.
    fn expected(&self, sheet: &Sheet) -> Option<Vec<Expr>> {
        let main = &self.rows.iter().find(|row| ["b", "beta", "weights"].contains(&row.0))?.1[0];
        let unused = sheet.kind == TableKind::RungeKutta
            && main.get(sheet.size()..)?.iter().all(Expr::is_zero);
        if main.len() != sheet.size() && !(unused && main.len() == sheet.size() + 1) {
            return None;
        }
        let value = |x: &Expr| measure(x, &Rational::int(0), 64).map_or(0.0, |x| x.to_f64(0));
        let scale = sheet.places("alpha").last().map(|&last| sheet.entries[last].clone());
        let scale = scale.filter(|scale| value(scale) != 1.0 && value(scale) != 0.0);
        // Either row of a pair may be the one that advances.
        let distance = |key: &str| -> Option<f64> {
            let gaps = sheet.places("b").into_iter().enumerate().map(|(j, k)| {
                Some((value(&self.entry(key, &[j])?) - value(&sheet.entries[k])).abs().min(1e-3))
            });
            gaps.sum()
        };
        let turned = sheet.stated_order(0).is_none()
            && distance("b_embedded").zip(distance("b")).is_some_and(|(other, own)| other < own);
        let weight = |row: usize, index: &[usize]| {
            self.entry(WEIGHTS[if turned && row < 2 { 1 - row } else { row }], index)
        };
        let mut all = Vec::new();
        for slot in sheet.slots.iter() {
            all.push(
                match [WEIGHTS, ERROR_WEIGHTS]
                    .map(|keys| keys.iter().position(|key| *key == slot.key))
                {
                    [Some(row), _] => weight(row, &slot.index)?,
                    [_, Some(row)] => weight(0, &slot.index)? - weight(row, &slot.index)?,
                    _ => {
                        let entry = self.entry(slot.key, &slot.index)?;
                        scale.as_ref().map_or(entry.clone(), |scale| {
                            Expr::product(vec![scale.clone(), entry])
                        })
                    }
                },
            );
        }
        // Error weights are printed with either sign.
        for places in ERROR_WEIGHTS.map(|key| sheet.places(key)) {
            if places
                .iter()
                .map(|&k| (value(&all[k]) * value(&sheet.entries[k])).signum())
                .sum::<f64>()
                < 0.0
            {
                places.into_iter().for_each(|k| all[k] = negated(&all[k]));
            }
        }
        Some(all)
    }

    /// The share of the entries, zeros apart, that agree to a few digits.
    fn likeness(&self, sheet: &Sheet) -> f64 {
        let value = |x: &Expr| x.enclose(80).ok().and_then(|x| x.bounds().ok()).map(|ends| ends.0);
        let pairs = self
            .expected(sheet)
            .unwrap_or_default()
            .into_iter()
            .zip(&sheet.entries)
            .zip(sheet.slots.iter());
        let live = pairs.filter(|((right, printed), slot)| {
            !(slot.implied || right.is_zero() && printed.is_zero())
        });
        let close = |(x, y): (Rational, Rational)| {
            (&x - y).abs() * Rational::int(1000) <= x.abs().max(Rational::new(1, 10).unwrap_or(x))
        };
        let agree: Vec<_> = live
            .map(|((right, printed), _)| value(&right).zip(value(printed)).is_some_and(close))
            .collect();
        agree.iter().filter(|&&agrees| agrees).count() as f64 / agree.len().max(1) as f64
    }

    /// Entry by entry, or `None` if the shapes differ.
    pub fn compare(&self, sheet: &Sheet, leeway: Leeway) -> Result<Option<Comparison>> {
        let Some(expected) = self.expected(sheet) else { return Ok(None) };
        let ((printed, bits), scope) = (sheet.measured(leeway, 0)?, Scope::new(Rc::default()));
        let digits = Print::of(&sheet.entries, Leeway::Printed).map(|print| print.digits);
        // A designed method may itself be known to some digits only.
        let is_decimal = |x: &Expr| printed::written(x).is_some_and(|decimal| decimal.exponent < 0);
        let noise = if expected.iter().any(is_decimal) { Leeway::Loose } else { Leeway::Printed };
        let own = Print::of(&expected, noise).filter(|_| sheet.kind == TableKind::RungeKutta);
        let mut comparison = Comparison { edits: Vec::new(), is_exact: true };
        for (entry, right) in expected.iter().enumerate() {
            let written = &sheet.entries[entry];
            let slack = own.as_ref().map_or(Rational::int(0), |own| own.slack[entry].clone());
            let value = measure(right, &slack, bits)?;
            let gap = &value - &printed[entry];
            let exact =
                || scope.value(right, Guards::Require).ok().filter(|_| right.is_closed_form());
            if gap.holds_zero() {
                let equal = || {
                    Some(exact()?.equals(&scope.value(written, Guards::Require).ok()?) == Ok(true))
                };
                comparison.is_exact = comparison.is_exact && equal() == Some(true);
                continue;
            }
            // Naming a slip is slow, and among many differences it would be chance.
            let wanted = Wanted { value: &value, spread: gap.log_radius(), bits };
            let few = comparison.edits.len() < MAX_SLIPS && written.to_string().len() <= 120;
            let slip = few.then(|| slip_between(written, &wanted)).flatten();
            let closed = || {
                scope.closed_form(&exact().filter(|_| digits.is_none() || right.is_zero())?).ok()
            };
            let plain =
                || closed().unwrap_or_else(|| decimal(&value.midpoint(), digits.unwrap_or(40)));
            let (value, slip) = slip.unwrap_or_else(|| (plain(), Slip::Other));
            comparison.edits.push(Edit { entry, value, slip });
        }
        Ok(Some(comparison))
    }
}

/// The requests for the methods of a table's kind and size. `setting` has a rule's other arguments.
fn requests(sheet: &Sheet, setting: &str) -> Vec<String> {
    let size = sheet.size();
    let sized = |families: &str, size: usize| {
        families.split(' ').map(|family| format!("{family}({size}{setting})")).collect::<Vec<_>>()
    };
    let explicit = sheet
        .slots
        .iter()
        .zip(&sheet.entries)
        .filter(|(slot, x)| matches!(slot.index[..], [i, j] if j >= i) && !x.is_zero())
        .count()
        < size.min(3);
    match sheet.kind {
        TableKind::RungeKutta => {
            let named: &[&str] = match size {
                1 => &["euler", "backward_euler", "implicit_midpoint"],
                2 => &["heun", "midpoint", "ralston", "trapezoid"],
                3 => &["explicit_rk3(1/2, 1)", "explicit_rk3(1/3, 2/3)", "explicit_rk3(1, 1/2)"],
                4 => &["rk4", "three_eighths"],
                _ => &[],
            };
            let families =
                "gauss_collocation radau_iia radau_ia lobatto_iiia lobatto_iiib lobatto_iiic";
            let implicit = sized(families, size).into_iter().filter(|_| !explicit && size <= 20);
            named.iter().map(|&name| name.to_owned()).chain(implicit).collect()
        }
        TableKind::Multistep if size <= 60 => {
            sized("adams_bashforth adams_moulton bdf nystrom milne_simpson", size - 1)
        }
        TableKind::Quadrature => {
            let gauss = if setting.contains("weight") { "gauss" } else { "gauss_legendre" };
            let mut all = sized(gauss, size);
            if size <= 130 {
                all.extend(sized("gauss_lobatto gauss_radau clenshaw_curtis fejer", size));
                all.push(format!("gauss_radau({size}, end = right{setting})"));
                all.extend(
                    [
                        sized("gauss_kronrod", size / 2),
                        sized("gauss_patterson", size),
                        sized("newton_cotes", size - 1),
                        sized("newton_cotes_open", size + 1),
                    ]
                    .concat(),
                );
            }
            all
        }
        _ => Vec::new(),
    }
}

/// The method in the catalogue that the table is most like, if it is much like one.
pub fn nearest(sheet: &Sheet, setting: &str) -> Option<Known> {
    let tabled = designed::of_size(sheet.size()).filter(|_| sheet.kind == TableKind::RungeKutta);
    let derived = requests(sheet, setting).into_iter().filter_map(|request| {
        Known::of(&request.parse::<Request>().and_then(|request| request.derive()).ok()?, sheet)
            .ok()
    });
    let mut best: Option<(f64, Known)> = None;
    for known in tabled.map(|(name, butcher)| Known::tabled(name, butcher)).chain(derived) {
        let likeness = known.likeness(sheet);
        if likeness > best.as_ref().map_or(0.55, |best| best.0) {
            best = Some((likeness, known));
        }
        if likeness == 1.0 {
            break;
        }
    }
    best.map(|best| best.1)
}
