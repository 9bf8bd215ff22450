//! Coefficient tables as they are printed: reading them, judging them, and refining them.

mod choice;
#[cfg(feature = "json")]
mod exported;
mod findings;
mod listing;
mod read;
#[cfg(test)]
mod tests;

pub use findings::{Findings, Suspect};

use super::{Claims, Judgement, Verdict};
use crate::analysis::Value;
use crate::analysis::audit::{Audit, Standing, TableKind, refine};
use crate::analysis::ode::Multistep;
use crate::analysis::printed::{Leeway, Print};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Field, Limit, Rational};
use crate::methods::Method;
use crate::methods::diagnosis::{Diagnosis, shortfall};
use crate::methods::known::Known;
use crate::syntax::Expr;
use choice::{Choice, choose};
use listing::Listing;
use read::{Certainty, Found, Hints, Reading};

/// The most digits that a table is refined to.
const MAX_REFINED_DIGITS: u64 = 1000;

/// The highest order or degree that may be claimed: that of the longest rule that is read.
const MAX_CLAIMED: usize = 2 * read::MAX_LENGTH;

/// What is claimed of the tables in a text, and the means to judge them.
///
/// ```
/// use derivant_engine::{Tables, Verdict};
/// let source = "A = [[], [1/2], [0, 1/2], [0, 0, 1]]\nb = [1/6, 1/3, 1/8, 1/6]";
/// let judgements = Tables::default().verify(source, "rk4.py")?;
/// assert_eq!(judgements[0].verdict, Verdict::Refuted);
/// assert_eq!(judgements[0].notes[0], "rk4.py:2: b[3] is 1/8; with 1/3 (one digit) the method has order 4, not 0");
/// # Ok::<(), derivant_engine::Error>(())
/// ```
#[derive(Default)]
pub struct Tables {
    order: Option<u32>,
    method: Option<Method>,
    tags: Vec<String>,
    hints: Hints,
    without_catalogue: bool,
}

/// A table, or why it cannot be judged.
struct Located {
    name: String,
    start: usize,
    choice: Result<Choice>,
}

fn line_of(text: &str, byte: usize) -> usize {
    1 + text.as_bytes()[..byte.min(text.len())].iter().filter(|&&c| c == b'\n').count()
}

/// The flag that chooses one reading and not another.
fn flag(one: &Reading, other: &Reading) -> String {
    format!(
        "--read {}",
        one.tags.iter().find(|tag| !other.tags.contains(tag)).unwrap_or(&one.tags[0])
    )
}

impl Tables {
    /// Claims an order for each table, or a degree for each rule.
    pub fn order(&mut self, order: u32) -> &mut Self {
        self.order = Some(order);
        self
    }

    /// Claims that each table is this method, entry by entry.
    pub fn as_method(&mut self, method: Method) -> &mut Self {
        self.method = Some(method);
        self
    }

    /// Settles how a table is read, by a word such as `newest-first` that a report has named.
    pub fn read(&mut self, tag: &str) -> &mut Self {
        self.tags.push(tag.trim().to_lowercase());
        self
    }

    /// Says that rules are for this weight function, a formula in `x`.
    pub fn weight(&mut self, formula: &str) -> Result<&mut Self> {
        self.hints.weight = Some(formula.parse::<Expr>()?.unplaced()?);
        Ok(self)
    }

    /// Says that rules are for this interval, such as `0, 1` or `0, inf`.
    pub fn interval(&mut self, ends: &str) -> Result<&mut Self> {
        let list = format!("[{}]", ends.trim().trim_matches(['[', ']']))
            .parse::<Expr>()
            .and_then(|list| list.unplaced());
        let ends = list.ok().and_then(|list| {
            list.children().into_iter().cloned().collect::<Vec<_>>().try_into().ok()
        });
        self.hints.interval =
            Some(ends.ok_or_else(|| Error::input("an interval is two ends, such as 0,1"))?);
        Ok(self)
    }

    /// Judges by the conditions alone, as for a method that nobody has named.
    pub fn without_catalogue(&mut self) -> &mut Self {
        self.without_catalogue = true;
        self
    }

    /// The readings that the user's claims leave. An order that comes from outside the file may be
    /// that of either row of a pair.
    fn narrowed(&self, mut readings: Vec<Reading>, kind: Option<&str>) -> Vec<Reading> {
        for tag in self.tags.iter().map(String::as_str).chain(kind) {
            let has = |reading: &Reading| reading.tags.iter().any(|own| own == tag);
            if readings.iter().any(has) {
                readings.retain(has);
            }
        }
        for reading in readings.iter_mut().filter(|_| self.order.is_some()) {
            let levels = (reading.sheet.kind == TableKind::RungeKutta
                && reading.sheet.stated_order(0).is_none())
            .then(|| {
                reading
                    .sheet
                    .find(Leeway::Loose)
                    .map(|finding| finding.levels())
                    .unwrap_or_default()
            });
            let second = matches!(levels.as_deref(), Some(&[first, second, ..]) if first + 1 >= second && Some(first) < self.order && Some(second) >= self.order);
            reading.how +=
                if second { "; the order that is claimed is that of the second row" } else { "" };
            reading.sheet = reading.sheet.clone().stating(&if second {
                [None, self.order]
            } else {
                [self.order, None]
            });
        }
        readings
    }

    fn locate(&self, text: &str, kind: Option<&str>) -> Result<Vec<Located>> {
        let order = self.order.unwrap_or(0);
        let past = |most| format!("the order {order} is past the limit of {most}");
        Error::unless_within(order as usize, MAX_CLAIMED, past)?;
        let found = read::tables(text, &self.hints)?;
        let tags = || {
            found
                .iter()
                .flat_map(|found| found.readings.iter().flatten())
                .flat_map(|reading| &reading.tags)
        };
        if let Some(tag) =
            self.tags.iter().find(|tag| !found.is_empty() && tags().all(|own| own != *tag))
        {
            let known: std::collections::BTreeSet<_> = tags().map(String::as_str).collect();
            return Err(Error::unknown("reading", tag, known));
        }
        let mut all = Vec::new();
        for Found { name, start, mut certainty, readings } in found {
            let readings = readings.map(|readings| self.narrowed(readings, kind));
            if readings.as_ref().is_ok_and(|readings| readings.len() == 1 && !self.tags.is_empty())
            {
                certainty = Certainty::Settled;
            }
            let unread = || {
                Error::new(ErrorKind::Undecided, "no reading makes these numbers a method")
                    .with_help("say what they are with --weight, --interval or --read")
            };
            let enough = |choice: &Choice| match certainty {
                Certainty::Settled => true,
                Certainty::Named => choice.merit > 0,
                Certainty::Possible => choice.merit >= 6.max(choice.reading.sheet.size() as i64),
            };
            let choice = readings
                .and_then(choose)
                .and_then(|choice| choice.filter(enough).ok_or_else(unread));
            all.extend((choice.is_ok() || certainty > Certainty::Possible).then_some(Located {
                name,
                start,
                choice,
            }));
        }
        Ok(all)
    }

    /// Judges every table in `text`, which reports call `name`. A text with no table gives none.
    pub fn verify(&self, text: &str, name: &str) -> Result<Vec<Judgement>> {
        let method = &self.method;
        #[cfg(feature = "json")]
        if let Some(table) = exported::Exported::read(text) {
            let label = name.replace(char::is_control, " ");
            if self.order.is_some() {
                return Err(Error::input("no order can be claimed of a table of this kind"));
            }
            return Ok(vec![match method {
                Some(method) => table.judge(method, label)?,
                None => table.judge(&table.method()?, label)?,
            }]);
        }
        let located = self.locate(text, method.as_ref().map(|method| method.shape.kind()))?;
        let (several, mut judgements) = (located.len() > 1, Vec::new());
        for Located { name: own, start, choice } in located {
            let (line, name) = (line_of(text, start), name.replace(char::is_control, " "));
            let label = if several {
                format!("{name} ({} at line {line})", own.replace(char::is_control, " "))
            } else {
                name.clone()
            };
            let mut judgement = Judgement::of_table(label, start..start + 1, line);
            match choice.and_then(|choice| {
                self.judge(choice, method.as_ref(), (text, &name), &mut judgement)
            }) {
                Err(error) if several || error.is_inconclusive() => {
                    let place = error.span().map_or(String::new(), |span| {
                        format!("line {}: ", line_of(text, span.start))
                    });
                    judgement.notes.push(format!("{place}{error}"));
                }
                outcome => outcome?,
            }
            judgements.push(judgement);
        }
        Ok(judgements)
    }

    /// The same, but a text with no table, or one named `*.claims`, is judged as claims.
    pub fn verify_or_claims(
        &self,
        text: &str,
        name: &str,
        claims: &Claims,
    ) -> Result<Vec<Judgement>> {
        let is_statement = |line: &str| {
            ["assume ", "forget"].iter().any(|word| line.trim_start().starts_with(word))
        };
        if name.to_lowercase().ends_with(".claims") || text.lines().any(is_statement) {
            return claims.verify(text);
        }
        let tables = self.verify(text, name)?;
        if tables.iter().any(|table| table.findings.is_some()) {
            return Ok(tables);
        }
        match claims.verify(text) {
            Err(_) if !tables.is_empty() => Ok(tables),
            Err(error) if error.kind() == ErrorKind::Input && error.help().is_none() => {
                Err(error.with_help("no table was found in this file, so it was read as claims"))
            }
            outcome => outcome,
        }
    }

    fn diagnose(&self, reading: &Reading, audit: Audit) -> Result<Diagnosis> {
        Diagnosis::new(
            &reading.sheet,
            audit,
            Some(&*reading.setting).filter(|_| !self.without_catalogue),
        )
    }

    fn judge(
        &self,
        Choice { reading, audit, rivals, .. }: Choice,
        method: Option<&Method>,
        (text, name): (&str, &str),
        judgement: &mut Judgement,
    ) -> Result<()> {
        let sheet = &reading.sheet;
        let diagnosis = match method {
            Some(method) => Diagnosis::against(sheet, &Known::of(method, sheet)?)?,
            None => self.diagnose(&reading, audit)?,
        };
        let (Diagnosis { audit, known }, notes) = (&diagnosis, &mut judgement.notes);
        for (entry, fault) in diagnosis.faults(sheet, &|entry| reading.labels[entry].clone()) {
            let place = entry.map(|entry| {
                sheet.entries[entry].span().map_or(judgement.line, |span| line_of(text, span.start))
            });
            notes.push(place.map_or(fault.clone(), |line| format!("{name}:{line}: {fault}")));
        }
        judgement.claim = shortfall(sheet, &audit.finding);
        let sound = audit.standing == Standing::Sound;
        notes.push(match (sound, audit.finding.digits) {
            (true, None) => format!("{}, exactly", judgement.claim),
            (true, Some(digits)) => format!("{}, to {digits} digits", judgement.claim),
            (false, _) => format!("as printed, {}", judgement.claim),
        });
        notes.extend(
            (sound && !audit.finding.rows[0].sharp)
                .then(|| format!("a higher {} could not be ruled out", sheet.kind.measure())),
        );
        notes.extend(audit.remarks.iter().cloned());
        notes.extend(known.iter().map(|known| {
            format!("{}it is {known}", if audit.repairs.is_empty() { "" } else { "once mended, " })
        }));
        notes.push(format!("read as {}", reading.how));
        for (rival, _) in rivals.iter().take(3) {
            notes.push(format!(
                "it reads as well as {}; {} or {} settles that",
                rival.how,
                flag(&reading, rival),
                flag(rival, &reading)
            ));
        }
        judgement.verdict = match audit.standing {
            _ if rivals.iter().any(|rival| !rival.1) => Verdict::Undecided,
            Standing::Sound if audit.finding.digits.is_none() => Verdict::Proved,
            Standing::Sound => Verdict::Consistent,
            Standing::Refuted => Verdict::Refuted,
            Standing::Undecided => Verdict::Undecided,
        };
        judgement.findings = Some(Findings::new(&reading, &diagnosis));
        Ok(())
    }

    fn only(&self, text: &str) -> Result<Choice> {
        let mut located = self.locate(text, None)?;
        let lines: Vec<_> =
            located.iter().map(|table| line_of(text, table.start).to_string()).collect();
        match located.pop() {
            Some(table) if located.is_empty() => table.choice,
            Some(_) => Err(Error::input(format!("there are tables at lines {}", lines.join(", ")))
                .with_help("put the one that you mean in a file of its own")),
            None => Err(Error::input("there is no table in it")),
        }
    }

    /// The one table in `text` as a method, which is named after the file `name`. A table that is
    /// refuted can be analysed and exported, but not made into a solver.
    pub fn method(&self, text: &str, name: &str) -> Result<Method> {
        #[cfg(feature = "json")]
        if let Some(table) = exported::Exported::read(text) {
            return table.checked();
        }
        let Choice { reading, audit, .. } = self.only(text)?;
        let (sheet, finding, request) = (&reading.sheet, audit.finding.clone(), file_request(name));
        let objection = self
            .diagnose(&reading, audit)?
            .objection(sheet, &|entry| reading.labels[entry].clone());
        if let Some(tableau) = sheet.tableau(Leeway::Loose) {
            let mut tableau = tableau?;
            tableau.objection = objection;
            return Ok(Method::of_shape(request, tableau));
        }
        if sheet.kind != TableKind::Multistep {
            let values: Vec<_> = sheet.entries.iter().cloned().map(Value::Exact).collect();
            return Ok(Method::of_shape(request, Listing::new(&reading, &values, &finding)));
        }
        // Decimals stand for the simplest fractions that they could be.
        let print = Print::of(&sheet.entries, Leeway::Printed).filter(|_| finding.digits.is_some());
        let fraction = |(k, entry): (usize, &Expr)| {
            let value = entry.to_rational()?;
            Some(print.as_ref().map_or(value.clone(), |print| {
                Rational::simplest_between(&(&value - &print.slack[k]), &(&value + &print.slack[k]))
            }))
        };
        let inexact = || {
            Error::input("the multistep method's fractions cannot be told from its entries")
                .with_help("write them as fractions")
        };
        let values = sheet
            .entries
            .iter()
            .enumerate()
            .map(fraction)
            .collect::<Option<Vec<_>>>()
            .ok_or_else(inexact)?;
        let scale = values[sheet.size() - 1]
            .inverse()
            .map_err(|_| Error::input("the last entry of alpha is zero"))?;
        let mut alpha: Vec<_> = values.into_iter().map(|value| value * &scale).collect();
        let beta = alpha.split_off(sheet.size());
        let method = Multistep { objection, ..Multistep::new(alpha, beta)? };
        if i64::from(method.order) < sheet.order(finding.rows[0].order) {
            return Err(inexact());
        }
        Ok(Method::of_shape(request, method))
    }

    /// The table nearest to the one in `text` that meets its conditions to `digits` digits, with
    /// its zeros and simple fractions kept. Its properties `moved` and `unique` say what was done.
    pub fn refine(&self, text: &str, name: &str, digits: u32) -> Result<Method> {
        let most = Limit::Digits.of(MAX_REFINED_DIGITS);
        if !(1..=most).contains(&u64::from(digits)) {
            let error =
                Error::limit(format!("{digits} digits are outside the limits of 1 to {most}"));
            return Err(error.with_help(Limit::Digits.advice()));
        }
        #[cfg(feature = "json")]
        if let Some(table) = exported::Exported::read(text) {
            return table.checked();
        }
        let Choice { reading, audit, .. } = self.only(text)?;
        let (sheet, finding) = (&reading.sheet, audit.finding.clone());
        if !audit.repairs.is_empty() || !sheet.accepts(&finding) {
            let objection = self
                .diagnose(&reading, audit)?
                .objection(sheet, &|entry| reading.labels[entry].clone());
            return Err(objection
                .unwrap_or(Error::input("the table is not sound"))
                .with_help("mend it first, since refining would spread the fault"));
        }
        let refined = refine(sheet, &finding, digits)?;
        Ok(Method::of_shape(
            file_request(name),
            Listing::refined(&reading, &finding, &refined, digits)?,
        ))
    }
}

/// What stands for a request where a method comes from a file. Only harmless characters are kept.
fn file_request(name: &str) -> String {
    let name = name.rsplit(['/', '\\']).next().unwrap_or(name);
    format!(
        "file({})",
        name.replace(|c: char| !(c.is_ascii_alphanumeric() || "._-".contains(c)), "_")
    )
}
