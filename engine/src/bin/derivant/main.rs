//! The `derivant` command.

mod arguments;
mod completions;
mod failure;
mod files;
mod progress;
mod style;
mod table;
mod verify;

use arguments::{Command, Verb};
use derivant_engine::limit::{Outcome, Recurrence};
use derivant_engine::{Family, Method, Request, Tables, emit, families};
use failure::{Failure, about};
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;
use style::Style;

/// What goes to standard output, and the exit status.
type Output = Result<(String, u8), Failure>;

fn main() -> ExitCode {
    let Command { verb, raise } = Command::read();
    raise.into_iter().for_each(|(limit, factor)| limit.raise(factor));
    let outcome = run(verb).and_then(|(text, status)| {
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
        Verb::Analyze { subject, style, show, plot, reading } => {
            let method = obtain(&subject, &reading.tables()?)?;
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
        Verb::Verify(arguments) => verify::verify(arguments),
        Verb::Refine(arguments) => verify::refine(arguments),
        Verb::Expand { request, name } => {
            Ok((emit::source(&derive(&request)?, name.as_deref())?, 0))
        }
        Verb::Completions { shell } => Ok((completions::script(shell), 0)),
    }
}

fn derive(words: &[String]) -> Result<Method, Failure> {
    obtain(words, &Tables::default())
}

/// The method that a request derives, or that a file holds. A family's name is never a file's.
fn obtain(words: &[String], tables: &Tables) -> Result<Method, Failure> {
    if let [word] = words {
        let is_family =
            families().any(|family| family.name() == word.to_lowercase().replace('-', "_"));
        let is_path = word.contains(['.', '/']) && !word.contains(['(', ' ', '=']);
        if word == "-" || is_path || !is_family && Path::new(word).is_file() {
            let text = files::read(Path::new(word))?;
            return tables
                .method(&text, word)
                .map_err(|error| Failure::in_text(&error, &text, Some(word)));
        }
    }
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
