//! The fewest entries whose change gives a table its order.

use super::conditions::Conditions;
use super::fit::{Fit, Group, Start};
use super::sheet::{Finding, Sheet, TableKind};
use super::slips::{Slip, Wanted, negated};
use super::verdict::{Edit, Repair};
use crate::analysis::printed::{Leeway, Print};
use crate::error::Result;
use crate::exact::Measured;
use std::cell::Cell;
use std::collections::BTreeMap;

/// The floating-point operations that one table's search for pairs may take.
const MAX_WORK: usize = 1_500_000_000;

/// The highest precision at which pairs are sought. An iteration gains only an `f64`'s bits of it.
const MAX_PAIR_BITS: u64 = 4500;

/// The most choices that are iterated to full precision.
const MAX_POLISHED: usize = 40;

/// The most levels by which the screen is allowed for being too hopeful.
const MAX_OVERSHOOT: usize = 8;

/// Some groups, by their places in the list, and the entries at which they seem to fit.
type Choice = (Vec<usize>, Vec<f64>);

pub struct Search<'a> {
    sheet: &'a Sheet,
    leeway: Leeway,
    /// The level that each row must reach, and the highest that is worth screening.
    targets: Vec<u32>,
    ceiling: u32,
    precise: Vec<Measured>,
    bits: u64,
    groups: Vec<Group>,
    work: Cell<usize>,
}

/// The entries that are printed the same but for their signs, in classes.
pub fn classes(sheet: &Sheet, values: &[Measured]) -> Vec<Group> {
    let mut classes = BTreeMap::<_, Group>::new();
    for k in (0..values.len()).filter(|&k| !sheet.slots[k].implied && !sheet.entries[k].is_zero()) {
        let (value, apart) =
            (values[k].midpoint(), ["nodes", "offsets"].contains(&sheet.slots[k].key));
        // Equal numbers may be cut to fixed point differently, according to their signs.
        let text = sheet.entries[k]
            .to_rational()
            .map_or_else(|| format!("{:.12e}", values[k].to_f64(0).abs()), |x| x.abs().to_string());
        classes.entry((apart, text)).or_default().push((k, value.sign() as i8));
    }
    let relative = |class: Group| class.iter().map(|&(k, sign)| (k, sign * class[0].1)).collect();
    classes.into_values().map(relative).collect()
}

/// Each entry alone, and each set that one slip could reach: a mirrored pair, a constant that is
/// used twice, or a weight that is also in the last row of A.
fn groups(sheet: &Sheet, values: &[Measured]) -> Vec<Group> {
    let beyond = |k: usize, gap: usize| matches!(sheet.slots[k].index[..], [i, j] if j >= i + gap);
    // The zeros of a triangle are no omissions, even if an entry or two have strayed among them.
    let strays = if sheet.size() > 3 { 2 } else { 0 };
    let is_triangular = |gap: &usize| {
        (0..values.len()).filter(|&k| beyond(k, *gap) && !sheet.entries[k].is_zero()).count()
            <= strays
    };
    let gap = (0..1 + usize::from(sheet.size() > 2)).find(is_triangular);
    let structural = |k: usize| sheet.entries[k].is_zero() && gap.is_some_and(|gap| beyond(k, gap));
    let singles = (0..values.len()).filter(|&k| !sheet.slots[k].implied && !structural(k));
    let mut groups: Vec<Group> = singles.map(|k| vec![(k, 1)]).collect();
    for class in classes(sheet, values).into_iter().filter(|class| class.len() > 1) {
        for (place, &(first, sign)) in class.iter().enumerate().filter(|_| class.len() > 2) {
            let (one, size) = (&sheet.slots[first], sheet.size());
            let twins = class[place + 1..].iter().filter(|(k, _)| {
                match (&one.index[..], &sheet.slots[*k].index[..]) {
                    (&[i, j], &[m]) => i + 1 == size && j == m && sheet.slots[*k].key == "b",
                    (&[i], &[m]) => {
                        sheet.kind != TableKind::RungeKutta
                            && i + m + 1 == size
                            && one.key == sheet.slots[*k].key
                    }
                    _ => false,
                }
            });
            groups.extend(twins.map(|&(k, other)| vec![(first, 1), (k, other * sign)]));
        }
        groups.push(class);
    }
    // One piece of text that gives several entries cannot be wrong in only some of them.
    let mut uses = BTreeMap::<_, usize>::new();
    let place = |k: usize| sheet.entries[k].span().map(|span| (span.start, span.end));
    (0..values.len()).filter_map(place).for_each(|span| *uses.entry(span).or_default() += 1);
    let shared: Vec<_> =
        uses.iter().filter(|(_, count)| **count > 1).map(|(span, _)| *span).collect();
    groups.retain(|group| {
        group.len() > 1
            || sheet.entries[group[0].0].is_zero()
            || place(group[0].0).is_none_or(|span| !shared.contains(&span))
    });
    for span in shared {
        let members =
            (0..values.len()).filter(|&k| place(k) == Some(span) && !sheet.entries[k].is_zero());
        let members: Vec<_> = members.map(|k| (k, values[k].midpoint().sign() as i8)).collect();
        let group: Group = members.iter().map(|&(k, sign)| (k, sign * members[0].1)).collect();
        groups.extend((!group.is_empty() && !groups.contains(&group)).then_some(group));
    }
    groups
}

impl<'a> Search<'a> {
    /// `found` has the levels that the rows without a stated one should keep at least.
    pub fn new(sheet: &'a Sheet, found: &Finding, leeway: Leeway) -> Result<Self> {
        let (precise, bits) = sheet.measured(leeway, 0)?;
        let target =
            |(stated, level): (&Option<u32>, u32)| stated.unwrap_or(level.max(sheet.least()));
        let targets: Vec<_> = sheet.stated.iter().zip(found.levels()).map(target).collect();
        let short =
            found.levels().into_iter().zip(&targets).filter(|(level, target)| level < *target);
        let lowest = short.map(|(level, _)| level).max().unwrap_or(0);
        let ceiling = match sheet.kind {
            TableKind::RungeKutta => (lowest + 2).clamp(8, 12),
            _ => (lowest + 16).max(sheet.least() + 24),
        };
        let groups = groups(sheet, &precise);
        Ok(Self { sheet, leeway, targets, ceiling, precise, bits, groups, work: Cell::new(0) })
    }

    fn conditions(&self, targets: &[u32]) -> Result<Conditions<'a>> {
        let capped: Vec<_> = targets.iter().map(|&target| target.min(self.ceiling)).collect();
        Conditions::new(self.sheet, &capped, self.bits)
    }

    pub fn is_exhausted(&self) -> bool {
        self.work.get() > MAX_WORK
    }

    /// By what factor the worst condition fails, and the digits to which all hold.
    pub fn shortfall(&self) -> Result<(f64, u32)> {
        let conditions = self.conditions(&self.targets)?;
        let start = Start::new(&conditions, self.precise.clone());
        Ok((start.excess(), (-start.worst()).max(0.0) as u32))
    }

    fn chosen(&self, choice: &[usize]) -> Vec<&Group> {
        choice.iter().map(|&k| &self.groups[k]).collect()
    }

    fn screened(&self, start: &Start, choices: impl Iterator<Item = Vec<usize>>) -> Vec<Choice> {
        let affordable = choices.take_while(|choice| {
            choice.len() == 1 || self.work.get() + start.work.get() <= MAX_WORK
        });
        let found = affordable
            .filter_map(|choice| start.screen(&self.chosen(&choice)).map(|x| (choice, x)))
            .collect();
        self.work.set(self.work.get() + start.work.take());
        found
    }

    /// The choices that seem to fit, at ever higher levels for the rows that state none.
    fn climb(&self, mut choices: Vec<Vec<usize>>) -> Result<Vec<(Vec<u32>, Vec<Choice>)>> {
        let (mut targets, mut rungs) = (self.targets.clone(), Vec::new());
        let mut attempt = |targets: &[u32]| -> Result<bool> {
            let conditions = self.conditions(targets)?;
            let start = Start::new(&conditions, self.precise.clone());
            if start.failing() == 0 {
                return Ok(false);
            }
            let found = self.screened(&start, choices.iter().cloned());
            if !found.is_empty() {
                choices = found.iter().map(|choice| choice.0.clone()).collect();
                rungs.push((targets.to_vec(), found));
                return Ok(true);
            }
            Ok(false)
        };
        attempt(&targets)?;
        let mut open: Vec<_> =
            (0..targets.len()).filter(|&row| self.sheet.stated[row].is_none()).collect();
        // The lowest first, so that any overshoot comes last.
        while let Some(&row) = open.iter().min_by_key(|&&row| targets[row]) {
            targets[row] += 1;
            if !(targets[row] <= self.ceiling && attempt(&targets)?) {
                targets[row] -= 1;
                open.retain(|&other| other != row);
            }
        }
        Ok(rungs)
    }

    /// The checked repairs of one entry or group.
    pub fn singles(&self) -> Result<Vec<Repair>> {
        self.repairs((0..self.groups.len()).map(|k| vec![k]).collect())
    }

    /// Those of two.
    pub fn pairs(&self) -> Result<Vec<Repair>> {
        let apart = |&(a, b): &(usize, usize)| {
            self.groups[a].iter().all(|x| self.groups[b].iter().all(|y| x.0 != y.0))
        };
        let is_dear = self.groups.len() > 1500 || self.bits > MAX_PAIR_BITS;
        let count = if is_dear { 0 } else { self.groups.len() };
        self.work.set(if count == 0 { usize::MAX / 2 } else { self.work.get() });
        let pairs = (0..count).flat_map(|b| (0..b).map(move |a| (a, b))).filter(apart);
        self.repairs(pairs.map(|(a, b)| vec![a, b]).collect())
    }

    fn repairs(&self, choices: Vec<Vec<usize>>) -> Result<Vec<Repair>> {
        // A good method nearly meets the conditions of its next order, so the screen may overshoot.
        for (targets, survivors) in self.climb(choices)?.iter().rev().take(MAX_OVERSHOOT) {
            let repairs = self.confirmed(targets, survivors)?;
            if !repairs.is_empty() {
                return Ok(repairs);
            }
        }
        Ok(Vec::new())
    }

    fn confirmed(&self, targets: &[u32], survivors: &[Choice]) -> Result<Vec<Repair>> {
        let conditions = self.conditions(targets)?;
        let start = Start::new(&conditions, self.precise.clone());
        let (mut repairs, mut partial) = (Vec::new(), Vec::new());
        // A fit with no condition to spare is worth little, and there may be thousands.
        let telling = |choice: &&Choice| {
            choice.0.len() == 1 || start.failing() > 2 || survivors.len() <= MAX_POLISHED
        };
        for (choice, x) in survivors.iter().filter(telling).take(MAX_POLISHED) {
            let fit = start.polish(&self.chosen(choice), x);
            match fit.spreads {
                Some(_) => repairs.extend(self.written(
                    &self.chosen(choice),
                    &fit,
                    targets,
                    start.failing(),
                )?),
                None if choice.len() == 1 && fit.left < start.worst() - 3.0 => {
                    partial.push((choice[0], fit))
                }
                None => {}
            }
        }
        // A large misprint hides a small one until it is mended.
        partial.sort_by(|a, b| a.1.left.total_cmp(&b.1.left));
        let tries = if repairs.is_empty() && self.bits <= MAX_PAIR_BITS { 2 } else { 0 };
        for (first, fit) in partial.into_iter().take(tries) {
            let rest = Start::new(&conditions, fit.precise);
            let seconds = (0..self.groups.len())
                .filter(|&second| second != first)
                .map(|second| vec![first, second]);
            for (choice, x) in self.screened(&rest, seconds).iter().take(MAX_POLISHED) {
                let groups = self.chosen(choice);
                repairs.extend(self.written(
                    &groups,
                    &rest.polish(&groups, x),
                    targets,
                    start.failing(),
                )?);
            }
        }
        Ok(repairs)
    }

    /// The repair that solves for all of some entries at once, if they are determined.
    pub fn whole(&self, entries: &[usize]) -> Result<Option<Repair>> {
        let conditions = self.conditions(&self.targets)?;
        let start = Start::new(&conditions, self.precise.clone());
        let groups: Vec<Group> = entries.iter().map(|&k| vec![(k, 1)]).collect();
        let x: Vec<_> = self.precise.iter().map(|x| x.to_f64(0)).collect();
        let groups: Vec<_> = groups.iter().collect();
        self.written(&groups, &start.polish(&groups, &x), &self.targets, start.failing())
    }

    /// The entries beside one, in its row and its column.
    fn neighbours(&self, entry: usize) -> Vec<crate::Expr> {
        let size = if self.sheet.kind == TableKind::RungeKutta { self.sheet.size() } else { 1 };
        let places =
            [1, size].into_iter().flat_map(|step| [entry.wrapping_sub(step), entry + step]);
        places.filter_map(|k| self.sheet.entries.get(k).cloned()).collect()
    }

    /// The likeliest way to write a fit down with which the table, judged afresh, has its levels.
    fn written(
        &self,
        groups: &[&Group],
        fit: &Fit,
        targets: &[u32],
        failing: usize,
    ) -> Result<Option<Repair>> {
        let (Some(spreads), sheet) = (&fit.spreads, self.sheet) else { return Ok(None) };
        let digits = Print::of(&sheet.entries, Leeway::Printed).map(|print| print.digits);
        let mut options = Vec::new();
        for (group, &spread) in groups.iter().zip(spreads) {
            let (entry, wanted) =
                (group[0].0, Wanted { value: &fit.precise[group[0].0], spread, bits: self.bits });
            let writings = wanted.writings(&sheet.entries[entry], &self.neighbours(entry), digits);
            options.extend((!writings.is_empty()).then_some((group, writings)));
        }
        let ways = options.iter().map(|option| option.1.len()).max().unwrap_or(0);
        // The likeliest writing of each, then the next of one or the other, and at last the plainest.
        let picks =
            (0..ways).flat_map(|way| [[way, way], [0, way + 1], [way + 1, 0]]).map(|pick| {
                let each = options
                    .iter()
                    .enumerate()
                    .map(|(k, option)| pick[k.min(1)].min(option.1.len() - 1));
                each.collect::<Vec<_>>()
            });
        let mut tried = Vec::new();
        for pick in picks {
            if tried.contains(&pick) {
                continue;
            }
            let (mut edits, mut slips) = (Vec::new(), Vec::new());
            for ((group, writings), &way) in options.iter().zip(&pick) {
                let (value, slip) = &writings[way];
                slips.push(*slip);
                edits.extend(group.iter().map(|&(entry, sign)| Edit {
                    entry,
                    value: if sign < 0 { negated(value) } else { value.clone() },
                    slip: *slip,
                }));
            }
            let leeway = if slips.iter().all(|&slip| slip < Slip::Neighbour) {
                self.leeway
            } else {
                Leeway::Loose
            };
            let spare = failing.saturating_sub(slips.len());
            let repair = Repair::checked(sheet, edits, leeway)?;
            if let Some(repair) =
                repair.filter(|r| r.finding.levels().iter().zip(targets).all(|(a, b)| a >= b))
            {
                return Ok(Some(Repair { slips, spare, ..repair }));
            }
            tried.push(pick);
        }
        Ok(None)
    }
}
