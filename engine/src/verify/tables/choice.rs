//! The choice among the readings of a table: the one under which it is most of a method.

use super::read::Reading;
use crate::analysis::audit::{Audit, Finding, Standing, TableKind};
use crate::analysis::printed::Leeway;
use crate::error::Result;

/// The most readings that are searched for misprints.
const MAX_AUDITED: usize = 60;

pub struct Choice {
    pub reading: Reading,
    pub audit: Audit,
    /// Roughly how many conditions hold that chance would not explain.
    pub merit: i64,
    /// Readings that do as well, each with whether it gives the same verdict.
    pub rivals: Vec<(Reading, bool)>,
}

fn conditions(reading: &Reading, finding: &Finding) -> i64 {
    let (sheet, level) = (&reading.sheet, i64::from(finding.rows[0].order));
    let is_tagged = |tags: &[&str]| reading.tags.iter().any(|tag| tags.contains(&tag.as_str()));
    // Mirrored nodes meet every other condition for nothing, and so does a denominator that is a sum.
    let free =
        i64::from(is_tagged(&["half", "cell-averages"])) + i64::from(is_tagged(&["over-sum"]));
    match sheet.kind {
        TableKind::RungeKutta => 2 * i64::from(finding.total()),
        TableKind::Multistep => level - i64::from(sheet.slots[0].implied) - free,
        _ => level - free,
    }
}

/// Whether the roots of a multistep method have a product above 1, as they do if it is read backwards.
fn is_unstable(reading: &Reading) -> bool {
    let sizes: Vec<_> = reading
        .sheet
        .places("alpha")
        .into_iter()
        .filter_map(|k| reading.sheet.entries[k].to_rational())
        .map(|x| x.abs())
        .collect();
    sizes.first() > sizes.last()
}

fn merit(reading: &Reading, audit: &Audit) -> i64 {
    let of_rows = audit.repairs.first().is_some_and(|repair| repair.cause.is_some());
    let doubt = 5 * i64::from(is_unstable(reading))
        + 4 * i64::from(of_rows && reading.sheet.kind == TableKind::Multistep);
    let merit = match (audit.standing, audit.repairs.first()) {
        (Standing::Sound, _) => 2 * conditions(reading, &audit.finding),
        (_, Some(repair)) => 2 * conditions(reading, &repair.finding) - i64::from(repair.cost()),
        _ if reading.sheet.accepts(&audit.finding) => 2 * conditions(reading, &audit.finding) - 4,
        _ => -100,
    };
    merit - doubt
}

/// The reading that makes most of a method, if there is any.
pub fn choose(readings: Vec<Reading>) -> Result<Option<Choice>> {
    // A reading that meets as many conditions as it has weights leaves no room for another.
    let plain = |reading: &Reading| {
        let finding =
            reading.sheet.find(Leeway::Loose).ok().filter(|finding| reading.sheet.accepts(finding));
        finding.filter(|_| !is_unstable(reading)).map_or(0, |finding| conditions(reading, &finding))
    };
    let levels: Vec<_> = readings
        .iter()
        .map(|reading| if readings.len() > 1 { plain(reading) } else { 0 })
        .collect();
    let settled = readings
        .iter()
        .zip(&levels)
        .filter(|(reading, level)| **level >= reading.sheet.size().max(3) as i64);
    let least = settled.map(|(_, level)| *level).max().unwrap_or(i64::MIN);
    let mut tried = Vec::new();
    for (reading, _) in
        readings.into_iter().zip(levels).filter(|(_, level)| *level >= least).take(MAX_AUDITED)
    {
        let audit = Audit::of(&reading.sheet)?;
        tried.push((merit(&reading, &audit), reading, audit));
    }
    let best = tried.iter().map(|tried| tried.0).max();
    let mut tied = tried.into_iter().filter(|tried| Some(tried.0) == best);
    Ok(tied.next().map(|(merit, reading, audit)| {
        let alike = |other: &Reading| {
            other.sheet.entries == reading.sheet.entries && other.tags[0] == "multistep"
        };
        let rivals = tied
            .filter(|tied| !alike(&tied.1))
            .map(|(_, other, theirs)| (other, theirs.standing == audit.standing))
            .collect();
        Choice { reading, audit, merit, rivals }
    }))
}
