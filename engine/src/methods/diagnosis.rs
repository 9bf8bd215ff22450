//! A table's audit, helped by the catalogue, and put into words.

use super::known::{Known, nearest};
use crate::analysis::audit::{Audit, Finding, Repair, Sheet, Slip, Standing, TableKind};
use crate::analysis::printed::Leeway;
use crate::error::{Error, Result};

/// More edits than this are not given a line each.
const MAX_LISTED: usize = 8;

/// The most other repairs that are mentioned.
const MAX_OTHERS: usize = 3;

pub struct Diagnosis {
    pub audit: Audit,
    /// The request for the method that the table is, or is once it is mended.
    pub known: Option<String>,
}

impl Diagnosis {
    /// `setting` is `None` to do without the catalogue, or else a rule's other arguments there.
    pub fn new(sheet: &Sheet, mut audit: Audit, setting: Option<&str>) -> Result<Self> {
        let mended = sheet.edited(audit.repairs.first().map_or(&[], |repair| &repair.edits));
        let Some(known) = setting.and_then(|setting| nearest(&mended, setting)) else {
            return Ok(Self { audit, known: None });
        };
        let held =
            audit.finding.digits.filter(|&digits| audit.standing == Standing::Sound && digits > 20);
        let leeway = held.map_or(Leeway::Loose, |digits| Leeway::Digits(digits - 5));
        let agrees = known.compare(&mended, leeway)?.is_some_and(|found| found.edits.is_empty());
        let solved = audit.repairs.first().is_some_and(|repair| {
            repair.finding.digits.is_some()
                && repair.cause.is_none()
                && repair.slips.contains(&Slip::Other)
        });
        if agrees && !solved {
            return Ok(Self { audit, known: Some(known.request) });
        }
        let edits =
            known.compare(sheet, Leeway::Printed)?.map(|found| found.edits).unwrap_or_default();
        // A table that is a method to some digits is a known one only if it agrees to those.
        let held = audit.finding.digits.filter(|_| sheet.accepts(&audit.finding));
        let loosely = held
            .map(|digits| known.compare(sheet, Leeway::Digits(digits.saturating_sub(3))))
            .transpose()?;
        let within_its_digits = loosely.flatten().is_none_or(|found| found.edits.is_empty());
        let better = |repair: &Repair| match (audit.standing, audit.repairs.first()) {
            (Standing::Refuted, Some(own)) => {
                agrees
                    || (repair.finding.total(), own.cost()) > (own.finding.total(), repair.cost())
            }
            (Standing::Refuted, None) => within_its_digits,
            // A sound method is not a misprint of another merely for being like it.
            _ => {
                sheet.stated_order(0).is_none()
                    && sheet.size() > 4
                    && repair.edits.len() <= 4
                    && repair.finding.rows[0].order >= audit.finding.rows[0].order + 2
            }
        };
        let Some(repair) = Repair::checked(sheet, edits, Leeway::Loose)?.filter(better) else {
            return Ok(Self { audit, known: None });
        };
        audit.remarks.retain(|remark| !remark.starts_with("no change"));
        (audit.standing, audit.repairs) = (Standing::Refuted, vec![repair]);
        Ok(Self { audit, known: Some(known.request) })
    }

    /// The table against one method, entry by entry.
    pub fn against(sheet: &Sheet, known: &Known) -> Result<Self> {
        let mut finding = sheet.find(Leeway::Loose)?;
        let (mut repairs, mut remarks, mut standing) = (Vec::new(), Vec::new(), Standing::Refuted);
        match known.compare(sheet, Leeway::Printed)? {
            None => remarks.push(format!("it does not have the shape of {}", known.request)),
            Some(comparison) if comparison.edits.is_empty() => {
                standing =
                    if sheet.accepts(&finding) { Standing::Sound } else { Standing::Refuted };
                finding.digits = finding.digits.or((!comparison.is_exact).then_some(100));
            }
            Some(comparison) => {
                let mended = sheet.edited(&comparison.edits).find(Leeway::Loose)?;
                repairs.push(Repair::unchecked(comparison.edits, mended));
                finding = sheet.find(Leeway::Printed)?;
            }
        }
        let known = remarks.is_empty().then(|| known.request.clone());
        Ok(Self { audit: Audit { standing, finding, repairs, remarks }, known })
    }

    /// A line for each thing that is wrong, with the entry that it is about.
    pub fn faults(
        &self,
        sheet: &Sheet,
        label: &dyn Fn(usize) -> String,
    ) -> Vec<(Option<usize>, String)> {
        let Some((best, others)) = self.audit.repairs.split_first() else { return Vec::new() };
        let mut seen = Vec::new();
        let once = best.edits.iter().filter(|edit| {
            let place = sheet.entries[edit.entry].span();
            place.is_none()
                || !seen.contains(&place) && {
                    seen.push(place);
                    true
                }
        });
        let (edits, gain): (Vec<_>, _) =
            (once.collect(), gain(sheet, &self.audit.finding, &best.finding));
        let change = |edit: &crate::analysis::audit::Edit| {
            let slip =
                if edit.slip == Slip::Other { String::new() } else { format!(" ({})", edit.slip) };
            (
                format!("{} is {}", label(edit.entry), sheet.entries[edit.entry]),
                format!("{}{slip}", edit.value),
            )
        };
        let first = edits.first().map(|edit| edit.entry);
        let mut lines = match (&best.cause, &edits[..]) {
            (Some(cause), _) => {
                let values: Vec<_> = edits
                    .iter()
                    .take(2 * MAX_LISTED)
                    .map(|edit| format!("{} = {}", label(edit.entry), edit.value))
                    .collect();
                let more = if edits.len() > values.len() { ", ..." } else { "" };
                vec![(first, format!("{cause}; with {}{more} {gain}", values.join(", ")))]
            }
            (None, [edit]) => {
                let (wrong, right) = change(edit);
                vec![(first, format!("{wrong}; with {right} {gain}"))]
            }
            (None, _) => {
                let each =
                    edits.iter().take(MAX_LISTED).map(|edit| (Some(edit.entry), change(edit)));
                let each = each.map(|(entry, (wrong, right))| {
                    (entry, format!("{wrong}; it should be {right}"))
                });
                let which = match edits.len() {
                    ..=MAX_LISTED => "these".to_owned(),
                    all => format!("these and {} more changes", all - MAX_LISTED),
                };
                each.chain([(None, format!("with {which} {gain}"))]).collect()
            }
        };
        for other in others.iter().take(MAX_OTHERS) {
            let values = other
                .edits
                .iter()
                .take(MAX_LISTED)
                .map(|edit| format!("{} = {}", label(edit.entry), change(edit).1));
            let what =
                other.cause.clone().unwrap_or_else(|| values.collect::<Vec<_>>().join(" and "));
            lines.push((
                None,
                format!(
                    "another repair fits{}: {what}",
                    if other.cost() > best.cost() { ", less likely" } else { " as well" }
                ),
            ));
        }
        lines
    }

    /// For a refuted table, the error that points at its first wrong entry.
    pub fn objection(&self, sheet: &Sheet, label: &dyn Fn(usize) -> String) -> Option<Error> {
        if self.audit.standing == Standing::Sound {
            return None;
        }
        let faults = self.faults(sheet, label);
        let lines = faults.iter().map(|fault| fault.1.clone());
        let summary = faults.is_empty().then(|| shortfall(sheet, &self.audit.finding));
        let message =
            summary.into_iter().chain(lines).chain(self.audit.remarks.clone()).collect::<Vec<_>>();
        let place = faults.iter().find_map(|fault| sheet.entries[fault.0?].span());
        Some(Error::input(message.join("\n")).at(place))
    }
}

fn named(sheet: &Sheet, row: usize) -> String {
    format!("{}{}", ["", "embedded ", "coarse "][row], sheet.kind.measure())
}

fn subject(sheet: &Sheet) -> &'static str {
    match sheet.kind {
        TableKind::Quadrature => "the rule",
        TableKind::Stencil => "the stencil",
        _ => "the method",
    }
}

/// Such as "order 5, embedded order 4".
pub fn orders(sheet: &Sheet, finding: &Finding) -> String {
    let each = finding
        .levels()
        .into_iter()
        .enumerate()
        .map(|(row, level)| format!("{} {}", named(sheet, row), sheet.order(level)));
    each.collect::<Vec<_>>().join(", ")
}

/// What the table has, beside what is claimed for it.
pub fn shortfall(sheet: &Sheet, finding: &Finding) -> String {
    let each = finding.levels().into_iter().enumerate().map(|(row, level)| {
        let claimed = sheet.stated_order(row).filter(|&stated| stated > sheet.order(level));
        format!(
            "{} {}{}",
            named(sheet, row),
            sheet.order(level),
            claimed.map_or(String::new(), |stated| format!(" (not {stated})"))
        )
    });
    let sums = if finding.sums_agree { "" } else { ", and its nodes are not the row sums of A" };
    format!("{} has {}{sums}", subject(sheet), each.collect::<Vec<_>>().join(", "))
}

/// Such as "the method has order 5, not 1".
fn gain(sheet: &Sheet, before: &Finding, after: &Finding) -> String {
    let changed = before
        .levels()
        .into_iter()
        .zip(after.levels())
        .enumerate()
        .find(|(_, (old, new))| old != new);
    match changed {
        Some((row, (old, new))) => format!(
            "{} has {} {}, not {}",
            subject(sheet),
            named(sheet, row),
            sheet.order(new),
            sheet.order(old)
        ),
        None if !before.sums_agree => "the nodes are the row sums".to_owned(),
        None => format!("{} has {} to all its digits", subject(sheet), orders(sheet, after)),
    }
}

/// Why a table that a request gives should not be used, if it should not.
pub(super) fn objection(sheet: &Sheet, audit: Audit) -> Result<Option<Error>> {
    let setting = (audit.standing != Standing::Sound).then_some("");
    Ok(Diagnosis::new(sheet, audit, setting)?
        .objection(sheet, &|entry| sheet.slots[entry].to_string()))
}
