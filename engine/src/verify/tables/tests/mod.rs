mod faults;
mod forms;
mod misreading;
mod planted;
mod refining;

use super::{Findings, Tables};
use crate::{Format, Judgement, Request, Verdict};

fn table(request: &str, precision: Option<crate::exact::Precision>, format: Format) -> String {
    let method = request.parse::<Request>().unwrap().derive().unwrap();
    method.table(precision).unwrap().render(format).unwrap()
}

/// Text without the spaces that align it.
fn unaligned(text: &str) -> String {
    text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n").collect()
}

fn plain(request: &str, precision: Option<crate::exact::Precision>) -> String {
    unaligned(&table(request, precision, Format::Text))
}

fn only(tables: &Tables, text: &str) -> (Judgement, Findings) {
    let mut all = tables.verify(text, "t").unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(all.len(), 1, "{all:#?}\n{text}");
    let judgement = all.remove(0);
    let findings = judgement.findings.clone().unwrap_or_else(|| panic!("{judgement}\n{text}"));
    (judgement, findings)
}

/// The best repair, as `entry = value` for each entry.
fn repair(findings: &Findings) -> Vec<String> {
    let best = findings.suspects.iter().filter(|suspect| suspect.repair == 1);
    best.map(|suspect| format!("{} = {}", suspect.entry, suspect.should_be)).collect()
}

fn is_sound(judgement: &Judgement) -> bool {
    judgement.verdict <= Verdict::Consistent
}
