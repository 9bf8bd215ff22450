//! The `derivant` command.

mod arguments;
mod failure;
mod files;
mod progress;
mod style;
mod table;

use arguments::{Command, ReportFormat, Verb};
use derivant_engine::limit::{Outcome, Recurrence};
use derivant_engine::{Claims, Family, Method, Request, Verdict, emit, families};
use failure::{Failure, about};
use std::ffi::OsString;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;
use style::Style;

/// What goes to standard output, and the exit status.
type Output = Result<(String, u8), Failure>;

fn main() -> ExitCode {
    let outcome = run(Command::read().verb).and_then(|(text, status)| {
        let mut stdout = std::io::stdout();
        match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
            Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
                Err(Failure::new(format!("cannot write the output: {error}")))
            }
            _ => Ok(status),
        }
    });
    ExitCode::from(outcome.unwrap_or_else(|failure| {
        // There is nowhere left to report a failure to write this.
        writeln!(std::io::stderr(), "{}", failure.message).ok();
        failure.status
    }))
}

fn run(verb: Verb) -> Output {
    match verb {
        Verb::List => {
            let entry = |family: &Family| {
                let ranges = Some(family.ranges()).filter(|ranges| !ranges.is_empty());
                format!(
                    "{family}\n    {}\n{}",
                    family.help(),
                    ranges.map_or(String::new(), |r| format!("    {r}\n"))
                )
            };
            Ok((families().map(entry).collect(), 0))
        }
        Verb::Table(arguments) => table::run(arguments),
        Verb::Analyze { subject, style, show, plot } => {
            let method = derive(&subject)?;
            let text = style.table(|precision| {
                Ok(if show.is_empty() {
                    method.analysis(precision)
                } else {
                    method.select(&show, precision)
                }?)
            })?;
            plot.map_or(Ok(()), |path| files::write(&path, &method.plot()?))?;
            Ok((text, 0))
        }
        Verb::Limit { subject, start, assume, explain, style } => {
            let mut recurrence = recurrence(&subject)?;
            start
                .iter()
                .try_for_each(|text| recurrence.start(text).map(drop).map_err(about(text)))?;
            assume
                .iter()
                .try_for_each(|text| recurrence.assume(text).map(drop).map_err(about(text)))?;
            limit(if explain { recurrence.explain() } else { &recurrence }, &style)
        }
        Verb::Verify { sources, assume, format } => verify(&sources, &assume, format),
        Verb::Expand { request, name } => {
            Ok((emit::source(&derive(&request)?, name.as_deref())?, 0))
        }
    }
}

fn derive(words: &[String]) -> Result<Method, Failure> {
    let text = Request::join_words(words);
    text.parse::<Request>().and_then(|request| request.derive()).map_err(about(&text))
}

/// Equations begin with one name and `=`; anything else is a request.
fn recurrence(words: &[String]) -> Result<Recurrence, Failure> {
    let left = words[0].split_once('=').map(|(left, _)| left.trim());
    let is_family = |left: &str| {
        families().any(|family| left.to_lowercase().replace('-', "_").starts_with(family.name()))
    };
    if left.is_none_or(|left| {
        left.contains(['(', ' '])
            && (is_family(left) || left.matches('(').count() > left.matches(')').count())
    }) {
        return Ok(derive(words)?.recurrence()?);
    }
    let mut recurrence = Recurrence::default();
    words.iter().try_for_each(|text| recurrence.equation(text).map(drop).map_err(about(text)))?;
    Ok(recurrence)
}

/// 1 outranks 3: what is shown to be wrong matters more than what is not known.
fn status(refuted: bool, undecided: bool) -> u8 {
    if refuted { 1 } else { 3 * u8::from(undecided) }
}

fn limit(recurrence: &Recurrence, style: &Style) -> Output {
    let (limits, text) = style.limits(recurrence)?;
    let any = |wanted: fn(&Outcome) -> bool| {
        limits.sequences.iter().any(|sequence| wanted(&sequence.outcome))
    };
    let status =
        status(any(|o| matches!(o, Outcome::NoLimit)), any(|o| matches!(o, Outcome::Undecided)));
    Ok((text, status))
}

fn verify(sources: &[OsString], assumptions: &[String], format: ReportFormat) -> Output {
    let mut claims = Claims::default();
    assumptions.iter().try_for_each(|text| claims.assume(text).map(drop).map_err(about(text)))?;

    let names: Vec<_> = sources.iter().map(|source| source.to_string_lossy()).collect();
    let mut judgements = Vec::new();
    for (source, name) in sources.iter().map(Path::new).zip(&names) {
        let formula = name
            .trim_start_matches('~')
            .contains(['=', '<', '>', '~', '≤', '≥', '≠', '≈', '^', '*', '+', '(']);
        let file = (source.exists() || !formula).then_some(&**name);
        let text = if file.is_some() { files::read(source)? } else { name.trim().to_owned() };
        if file.is_some() && text.trim_start().starts_with('{') {
            return Err(Failure::new(format!(
                "{name} is JSON; `verify` reads claims, not coefficient tables"
            )));
        }
        let found = claims.verify(&text).map_err(|error| Failure::in_text(&error, &text, file))?;
        judgements.extend(found.into_iter().map(|judgement| (file, judgement)));
    }

    let count =
        |verdict| judgements.iter().filter(|(_, judgement)| judgement.verdict == verdict).count();
    let text = match format {
        ReportFormat::Json => derivant_engine::judgements_to_json(&judgements),
        ReportFormat::Text => {
            let lines = judgements.iter().map(|(file, judgement)| match file {
                Some(file) => format!("{file}:{}: {judgement}\n", judgement.line),
                None => format!("{judgement}\n"),
            });
            let verdicts =
                [Verdict::Proved, Verdict::Consistent, Verdict::Refuted, Verdict::Undecided];
            let totals = verdicts.map(|verdict| format!("{} {verdict}", count(verdict))).join(", ");
            lines.chain((judgements.len() > 1).then(|| format!("\n{totals}\n"))).collect()
        }
    };
    Ok((text, status(count(Verdict::Refuted) > 0, count(Verdict::Undecided) > 0)))
}
