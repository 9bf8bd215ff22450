//! A table in JSON of a kind that has no conditions of its own, such as an iteration's. Its request
//! is derived again, and the two are compared entry by entry.

use super::read::from_hexadecimal;
use super::{Findings, Suspect};
use crate::analysis::audit::TableKind;
use crate::analysis::{Property, Value};
use crate::error::{Error, Result};
use crate::exact::{Precision, Rounded};
use crate::methods::{Method, Request};
use crate::syntax::Expr;
use crate::verify::{Claims, Judgement, Verdict};
use serde_json::{Map, Value as Json};

/// The most formulas that are judged as claims, which is needed where their text differs.
const MAX_CLAIMS: usize = 24;

/// The most faults that a report names.
const MAX_FAULTS: usize = 10;

pub struct Exported(Map<String, Json>);

impl Exported {
    /// The table in `text`, if it is of such a kind.
    pub fn read(text: &str) -> Option<Self> {
        let table: Map<_, _> = serde_json::from_str(text).ok()?;
        let kind = table.get("kind")?.as_str()?;
        TableKind::ALL
            .iter()
            .all(|known| !known.name().eq_ignore_ascii_case(kind))
            .then_some(Self(table))
    }

    /// The method that it says it is.
    pub fn method(&self) -> Result<Method> {
        let Some(request) = self.0.get("request").and_then(Json::as_str) else {
            let (kind, kinds) = (self.0["kind"].as_str(), TableKind::ALL.map(TableKind::name));
            let error = Error::unknown("kind of table to check", kind.unwrap_or_default(), kinds);
            let other = "any other kind needs a `request`, or --as";
            let help = format!("{} ({other})", error.help().unwrap_or_default());
            return Err(error.with_help(help));
        };
        request.parse::<Request>().and_then(|request| request.derive()).map_err(Error::unplaced)
    }

    /// The same, unless the table is not shown to be that method.
    pub fn checked(&self) -> Result<Method> {
        let method = self.method()?;
        let mut judgement = self.judge(&method, String::new())?;
        if judgement.verdict > Verdict::Consistent {
            return Err(Error::input(judgement.notes.swap_remove(0))
                .with_help("`verify` reports on every entry"));
        }
        Ok(method)
    }

    pub fn judge(&self, method: &Method, label: String) -> Result<Judgement> {
        let (request, kind) = (method.request(), method.shape.kind());
        if self.0["kind"] != kind {
            return Err(Error::input(format!(
                "the table's kind is {}, but that of {request} is \"{kind}\"",
                self.0["kind"]
            )));
        }
        let mut tally = Tally::default();
        let mut skipped = Vec::new();
        for (key, printed) in
            self.0.iter().filter(|(key, _)| !["kind", "request", "notes"].contains(&key.as_str()))
        {
            let high = key.strip_suffix("_lo").filter(|high| self.0.contains_key(*high));
            let (known, is_low) = match (method.key(key), high.map(|high| method.key(high))) {
                (Ok(known), _) => (known, false),
                (_, Some(Ok(known))) => (known, true),
                _ => continue,
            };
            let place = Place { request, key, indices: Vec::new(), is_low };
            match method.property(known, None)? {
                Property::Text(text) if *printed == text => {}
                Property::Text(_) | Property::Records(_) => skipped.push(known),
                property => tally.property(&place, printed, &property),
            }
        }

        let Tally { entries, verdict, digits, mut faults, suspects, .. } = tally;
        let mut judgement = Judgement::of_table(label, 0..1, 1);
        judgement.claim = format!("it is {request}");
        judgement.verdict = verdict.unwrap_or(Verdict::Undecided);
        let more = faults.len().saturating_sub(MAX_FAULTS);
        faults.truncate(MAX_FAULTS);
        faults.extend((more > 0).then(|| format!("and {more} more")));
        faults.push(match (verdict, digits) {
            (None, _) => format!("it has no entry to compare with {request}"),
            (Some(Verdict::Proved), _) => {
                format!("its {entries} entries are those of {request}, exactly")
            }
            (Some(Verdict::Consistent), Some(digits)) => {
                format!("its {entries} entries are those of {request}, to {digits} digits or more")
            }
            _ => format!("its {entries} entries were compared with those of {request}"),
        });
        faults
            .extend((!skipped.is_empty()).then(|| format!("not compared: {}", skipped.join(", "))));
        judgement.notes = faults;
        let method = Some(request.to_owned());
        judgement.findings =
            Some(Findings { kind, order: None, embedded_order: None, digits, method, suspects });
        Ok(judgement)
    }
}

/// Where an entry is.
#[derive(Clone)]
struct Place<'a> {
    request: &'a str,
    key: &'a str,
    indices: Vec<usize>,
    /// Whether it is the second half of a double-double.
    is_low: bool,
}

impl Place<'_> {
    fn at(&self, index: usize) -> Self {
        Self { indices: [&self.indices[..], &[index]].concat(), ..*self }
    }

    fn name(&self, first: usize) -> String {
        self.indices.iter().fold(self.key.to_owned(), |name, k| format!("{name}[{}]", k + first))
    }
}

#[derive(Default)]
struct Tally {
    entries: usize,
    claims: usize,
    /// The worst so far.
    verdict: Option<Verdict>,
    /// The fewest digits of a rounded entry.
    digits: Option<u32>,
    faults: Vec<String>,
    suspects: Vec<Suspect>,
}

impl Tally {
    fn record(&mut self, verdict: Verdict, fault: impl FnOnce() -> String) {
        self.entries += 1;
        self.verdict = self.verdict.max(Some(verdict));
        self.faults.extend((verdict > Verdict::Consistent).then(fault));
    }

    fn property(&mut self, place: &Place, printed: &Json, property: &Property) {
        let parts: Vec<_> = match property {
            Property::Row(row) => row.iter().cloned().map(Property::Number).collect(),
            Property::Matrix(rows) => rows.iter().cloned().map(Property::Row).collect(),
            Property::Number(value) => return self.number(place, printed, value),
            Property::Count(count) => {
                return self.number(place, printed, &Value::Exact(Expr::int((*count).into())));
            }
            Property::Flag(flag) => {
                let verdict = if printed == flag { Verdict::Proved } else { Verdict::Refuted };
                return self.record(verdict, || format!("{} should be {flag}", place.name(1)));
            }
            Property::Text(_) | Property::Records(_) => return,
        };
        match printed.as_array().filter(|list| list.len() == parts.len()) {
            Some(list) => {
                (0..list.len()).for_each(|k| self.property(&place.at(k), &list[k], &parts[k]))
            }
            None => self.record(Verdict::Refuted, || {
                format!("{} should be a list of {}", place.name(1), parts.len())
            }),
        }
    }

    fn number(&mut self, place: &Place, printed: &Json, value: &Value) {
        let text = printed.as_str().map_or_else(|| printed.to_string(), str::to_owned);
        let (name, text) = (place.name(1), from_hexadecimal(&text).unwrap_or(text));
        // An infinite end has no second half.
        let zero = Value::Exact(Expr::int(0));
        let value = if place.is_low && matches!(value, Value::Rounded(_)) { &zero } else { value };
        let (Value::Exact(right), Ok(entry)) = (value, text.parse::<Expr>()) else {
            let verdict =
                if text == value.to_string() { Verdict::Proved } else { Verdict::Undecided };
            return self.record(verdict, || format!("{name} could not be read as a number"));
        };
        let digits = significant_digits(&text).filter(|_| right.symbols().is_empty());
        let is_same = right.is_closed_form() && text == right.to_string()
            || entry.to_rational().is_some_and(|x| Some(x) == right.to_rational());
        let outcome = match digits {
            _ if place.is_low => low_half(&text, right),
            _ if is_same => Ok((Verdict::Proved, right.clone())),
            Some(digits) => self.rounded(&text, &entry, digits, right),
            None => self.claim(place, &entry).map(|verdict| (verdict, right.clone())),
        };
        match outcome {
            Ok((Verdict::Refuted, should_be)) => {
                self.record(Verdict::Refuted, || {
                    format!("{name} is {}; it should be {}", entry.brief(), should_be.brief())
                });
                self.suspects.push(Suspect {
                    entry: name.clone(),
                    label: name,
                    span: None,
                    printed: entry,
                    should_be,
                    cause: None,
                    repair: 1,
                });
            }
            Ok((verdict, _)) => self.record(verdict, || format!("{name} could not be compared")),
            Err(error) => {
                self.record(Verdict::Undecided, || format!("{name} could not be compared: {error}"))
            }
        }
    }

    /// A decimal is right if it is correctly rounded, or stands for the nearest float.
    fn rounded(
        &mut self,
        text: &str,
        entry: &Expr,
        digits: u32,
        right: &Expr,
    ) -> Result<(Verdict, Expr)> {
        let float = text.parse::<f64>().ok();
        let is_nearest = |precision| -> Result<bool> {
            let nearest = right.round(precision)?;
            Ok(digits <= 17 && nearest.to_f64() == float || nearest.to_string() == text)
        };
        let good_to = if is_nearest(Precision::F64)? {
            15
        } else {
            let nearest: Expr = right
                .round(Precision::Digits(digits.min(Precision::MAX_DIGITS)))?
                .to_string()
                .parse()?;
            match nearest.to_rational() == entry.to_rational() {
                true => digits,
                false if is_nearest(Precision::F32)? => 6,
                false => return Ok((Verdict::Refuted, nearest)),
            }
        };
        self.digits = Some(self.digits.map_or(good_to, |least| least.min(good_to)));
        Ok((Verdict::Consistent, right.clone()))
    }

    /// As a claim, a formula is judged within the family's range.
    fn claim(&mut self, place: &Place, entry: &Expr) -> Result<Verdict> {
        self.claims += 1;
        if self.claims > MAX_CLAIMS {
            return Err(Error::limit(format!("over {MAX_CLAIMS} formulas differ in their text")));
        }
        let claim = format!("{}.{} == {entry}", place.request, place.name(0));
        Ok(Claims::default()
            .verify(&claim)?
            .iter()
            .map(|found| found.verdict)
            .max()
            .unwrap_or(Verdict::Undecided))
    }
}

fn low_half(text: &str, right: &Expr) -> Result<(Verdict, Expr)> {
    let low = match right.round(Precision::DoubleDouble)? {
        Rounded::Pair(_, low) => low,
        _ => 0.0,
    };
    let verdict = if text.parse() == Ok(low) { Verdict::Consistent } else { Verdict::Refuted };
    Ok((verdict, Rounded::F64(low).to_string().parse()?))
}

/// The digits of a plain decimal, from the first that is not zero.
fn significant_digits(text: &str) -> Option<u32> {
    text.parse::<f64>().ok().filter(|_| text.ends_with(|c: char| c.is_ascii_digit()))?;
    let digits = text.split(['e', 'E']).next()?.chars().filter(char::is_ascii_digit);
    u32::try_from(digits.skip_while(|&digit| digit == '0').count().max(1)).ok()
}
