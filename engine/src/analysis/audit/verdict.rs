//! Whether a printed table stands, and if not, what would mend it.

use super::rows;
use super::search::Search;
use super::sheet::{Finding, Sheet, TableKind};
use super::slips::Slip;
use crate::analysis::printed::{Leeway, Print};
use crate::error::Result;
use crate::syntax::Expr;
use std::cmp::Reverse;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Sound,
    Refuted,
    Undecided,
}

#[derive(Clone, Debug)]
pub struct Edit {
    pub entry: usize,
    pub value: Expr,
    pub slip: Slip,
}

/// Changes with which the table was judged again and found sound.
#[derive(Clone, Debug)]
pub struct Repair {
    pub edits: Vec<Edit>,
    /// The slips that would explain them. One slip may reach several entries.
    pub slips: Vec<Slip>,
    /// What is wrong, for a fault of whole rows.
    pub cause: Option<String>,
    pub finding: Finding,
    /// How many more conditions it mends than it has unknowns.
    pub(super) spare: usize,
}

pub struct Audit {
    pub standing: Standing,
    /// What the table has as it is printed.
    pub finding: Finding,
    /// Best first.
    pub repairs: Vec<Repair>,
    pub remarks: Vec<String>,
}

impl Repair {
    pub fn checked(sheet: &Sheet, edits: Vec<Edit>, leeway: Leeway) -> Result<Option<Self>> {
        let mended = sheet.edited(&edits);
        let finding = match mended.find(leeway) {
            Err(error) if error.is_inconclusive() => return Ok(None),
            finding => finding?,
        };
        Ok((mended.accepts(&finding) && !edits.is_empty()).then(|| Self::unchecked(edits, finding)))
    }

    /// Changes that are right because they give a method that was named.
    pub fn unchecked(mut edits: Vec<Edit>, finding: Finding) -> Self {
        edits.sort_by_key(|edit| edit.entry);
        Self {
            slips: edits.iter().map(|edit| edit.slip).collect(),
            edits,
            cause: None,
            finding,
            spare: 0,
        }
    }

    pub fn cost(&self) -> u32 {
        self.slips.iter().map(|slip| slip.cost() + 2).sum()
    }

    fn is_textual(&self) -> bool {
        self.slips.iter().all(|slip| slip.is_textual())
    }
}

impl Sheet {
    pub fn edited(&self, edits: &[Edit]) -> Self {
        let mut entries = self.entries.clone();
        edits.iter().for_each(|edit| entries[edit.entry] = edit.value.clone());
        self.with(entries)
    }

    /// Whether a row that states no order has less than its size would lead one to expect.
    fn looks_low(&self, finding: &Finding) -> bool {
        let usual =
            if self.kind == TableKind::RungeKutta { self.size().min(4) } else { self.size() };
        finding
            .levels()
            .into_iter()
            .zip(&self.stated)
            .any(|(level, stated)| stated.is_none() && (level as usize) < usual)
    }
}

/// Keeps the repairs that give the highest orders, likeliest first, and each only once.
fn ranked(sheet: &Sheet, mut repairs: Vec<Repair>) -> Vec<Repair> {
    let gain = |repair: &Repair| -> u32 {
        repair
            .finding
            .levels()
            .into_iter()
            .zip(&sheet.stated)
            .map(|(level, stated)| stated.unwrap_or(level))
            .sum()
    };
    // A second slip must buy more than the one condition that it could fit by itself.
    let merit = |repair: &Repair| {
        gain(repair).saturating_sub(u32::from(repair.slips.len() > 1 && !repair.is_textual()))
    };
    // Of two nodes that could each be the other's mirror image, one is out of its place.
    let descents = |repair: &Repair| {
        let entries = sheet.edited(&repair.edits).entries;
        sheet
            .places("nodes")
            .windows(2)
            .filter(|pair| entries[pair[0]].to_rational() > entries[pair[1]].to_rational())
            .count()
    };
    repairs.sort_by_cached_key(|repair| {
        (
            Reverse(merit(repair)),
            repair.cost(),
            repair.finding.digits.is_some(),
            repair.edits.len(),
            descents(repair),
        )
    });
    let mut kept: Vec<Repair> = Vec::new();
    for repair in repairs {
        let within = |earlier: &Repair| {
            earlier.edits.iter().all(|a| repair.edits.iter().any(|b| a.entry == b.entry))
        };
        if kept.first().is_none_or(|best| merit(best) == merit(&repair)) && !kept.iter().any(within)
        {
            kept.push(repair);
        }
    }
    kept
}

/// The finding with fewer digits trusted, if then the table is a method of a real order.
fn with_false_digits(sheet: &Sheet, strict: &Finding, printed: u32) -> Result<Option<Finding>> {
    let (least, stated) = (if sheet.accepts(strict) { 9 } else { 5 }, sheet.stated[0].is_some());
    let trials = std::iter::successors(Some(printed), |digits| Some(digits * 4 / 5)).skip(1);
    for digits in trials.take_while(|&digits| digits >= least) {
        let finding = sheet.find(Leeway::Digits(digits))?;
        if sheet.accepts(&finding) && (stated || finding.rows[0].order >= strict.rows[0].order + 2)
        {
            return Ok(Some(finding));
        }
    }
    Ok(None)
}

impl Audit {
    fn new(standing: Standing, finding: Finding, repairs: Vec<Repair>) -> Self {
        Self { standing, finding, repairs, remarks: Vec::new() }
    }

    pub fn of(sheet: &Sheet) -> Result<Self> {
        Self::given(sheet, sheet.find(Leeway::Printed)?)
    }

    /// The same, where what the table has to its printed digits is already found.
    pub fn given(sheet: &Sheet, strict: Finding) -> Result<Self> {
        let (accepted, all_stated) =
            (sheet.accepts(&strict), sheet.stated.iter().all(Option::is_some));
        if accepted && all_stated {
            return Ok(Self::new(Standing::Sound, strict, Vec::new()));
        }
        let printed = Print::of(&sheet.entries, Leeway::Printed).map(|print| print.digits);
        let loose = printed.map(|_| sheet.find(Leeway::Loose)).transpose()?;
        let gains = |loose: &Finding| {
            !accepted || sheet.looks_low(&strict) && loose.total() > strict.total() + 1
        };
        if let Some(loose) = loose.filter(|loose| sheet.accepts(loose) && gains(loose)) {
            // The last digits are off. That is noise, unless one slip explains all of it.
            let search = Search::new(sheet, &loose, Leeway::Printed)?;
            let mut repairs =
                if search.shortfall()?.0 >= 4.0 { search.singles()? } else { Vec::new() };
            repairs.retain(|repair| repair.is_textual() && repair.spare > 0);
            if !repairs.is_empty() {
                return Self::refuted(sheet, strict, ranked(sheet, repairs), &search);
            }
            let mut audit = Self::unless_improved(sheet, loose, Leeway::Loose, None)?;
            audit.remarks.push("the last printed digits are not all right".to_owned());
            return Ok(audit);
        }
        if accepted {
            return Self::unless_improved(sheet, strict, Leeway::Printed, printed);
        }
        let short = strict
            .rows
            .iter()
            .zip(&sheet.stated)
            .filter(|(row, stated)| row.order < stated.unwrap_or(sheet.least()));
        if strict.sums_agree && !sheet.repeats_b() && short.clone().all(|(row, _)| !row.sharp) {
            let mut audit = Self::new(Standing::Undecided, strict, Vec::new());
            audit.remarks.push("no condition fails, but the higher ones are too many, or the digits too few, to test".to_owned());
            return Ok(audit);
        }
        Self::broken(sheet, strict, printed)
    }

    /// A method as it stands, unless a slip in its text keeps it from a higher order.
    fn unless_improved(
        sheet: &Sheet,
        finding: Finding,
        leeway: Leeway,
        printed: Option<u32>,
    ) -> Result<Self> {
        let open = finding
            .rows
            .iter()
            .zip(&sheet.stated)
            .any(|(row, stated)| stated.is_none() && row.sharp);
        if !open || !finding.sums_agree || sheet.entries.len() > 2000 {
            return Ok(Self::new(Standing::Sound, finding, Vec::new()));
        }
        let (search, low) = (Search::new(sheet, &finding, leeway)?, sheet.looks_low(&finding));
        let likely = |repair: &Repair| {
            let single = repair.slips.len() == 1;
            let plain =
                single && repair.slips[0] < Slip::Other && sheet.kind == TableKind::RungeKutta;
            repair.is_textual() && (repair.spare > 0 || sheet.size() <= 2 && single)
                || plain && repair.spare >= 3
        };
        let mut repairs: Vec<_> = search.singles()?.into_iter().filter(likely).collect();
        if repairs.is_empty() && low && sheet.entries.len() <= 400 {
            repairs.extend(search.pairs()?.into_iter().filter(likely));
        }
        if !repairs.is_empty() {
            return Self::refuted(sheet, finding, ranked(sheet, repairs), &search);
        }
        if let Some(printed) = printed.filter(|_| low && sheet.kind == TableKind::RungeKutta)
            && let Some(fewer) = with_false_digits(sheet, &finding, printed)?
        {
            return Ok(Self::false_digits(fewer, printed));
        }
        Ok(Self::new(Standing::Sound, finding, Vec::new()))
    }

    fn broken(sheet: &Sheet, finding: Finding, printed: Option<u32>) -> Result<Self> {
        let all_stated = sheet.stated.iter().all(Option::is_some);
        let convincing = |repair: &Repair| {
            all_stated
                || repair.spare >= 3 && sheet.entries.len() > 60
                || repair.spare > 0 && repair.is_textual()
        };
        let (search, mut repairs) =
            (Search::new(sheet, &finding, Leeway::Printed)?, rows::rearranged(sheet)?);
        let noisy = printed.map(|_| Search::new(sheet, &finding, Leeway::Loose)).transpose()?;
        repairs.extend(search.singles()?);
        let further = noisy.iter().map(|search| (search, false));
        for (search, pairs) in
            further.chain([&search].into_iter().chain(&noisy).map(|search| (search, true)))
        {
            if !repairs.iter().any(convincing) {
                repairs.extend(if pairs { search.pairs()? } else { search.singles()? });
            }
        }
        if repairs.iter().all(|repair| !convincing(repair))
            && let Some(printed) = printed
            && let Some(fewer) = with_false_digits(sheet, &finding, printed)?
        {
            return Ok(Self::false_digits(fewer, printed));
        }
        if sheet.stated[0].is_some() && repairs.iter().all(|repair| repair.cost() > 12) {
            repairs.extend(rows::solved(sheet, &finding)?);
        }
        let mut audit = Self::refuted(sheet, finding, ranked(sheet, repairs), &search)?;
        audit.remarks.extend(
            sheet.repeats_b().then(|| {
                "b and the embedded row are the same, so they estimate no error".to_owned()
            }),
        );
        if audit.repairs.is_empty() {
            audit.remarks.push(match search.is_exhausted() {
                true => {
                    "no change of one entry mends it, and the pairs are too many to try them all"
                        .to_owned()
                }
                false => "no change of one or two entries, or of one row, mends it".to_owned(),
            });
        }
        Ok(audit)
    }

    /// An inexact table's digits are those to which it meets the conditions that it should.
    fn refuted(
        sheet: &Sheet,
        mut finding: Finding,
        repairs: Vec<Repair>,
        search: &Search,
    ) -> Result<Self> {
        let inexact = match repairs.first() {
            Some(repair) => repair.finding.digits.is_some(),
            None => Print::of(&sheet.entries, Leeway::Printed).is_some(),
        };
        let aimed = repairs
            .first()
            .map(|repair| Search::new(sheet, &repair.finding, Leeway::Printed))
            .transpose()?;
        finding.digits = inexact
            .then(|| aimed.as_ref().unwrap_or(search).shortfall())
            .transpose()?
            .map(|found| found.1);
        Ok(Self::new(Standing::Refuted, finding, repairs))
    }

    fn false_digits(finding: Finding, printed: u32) -> Self {
        let remark = format!(
            "it prints {printed} digits, but its conditions hold to {} only, so the rest are false",
            finding.digits.unwrap_or(0)
        );
        Self { remarks: vec![remark], ..Self::new(Standing::Refuted, finding, Vec::new()) }
    }
}
