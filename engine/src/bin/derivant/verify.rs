//! `derivant verify` and `derivant refine`.

use crate::failure::{Failure, about};
use crate::style::Style;
use crate::{Output, files, status};
use clap::{Args, ValueEnum};
use derivant_engine::exact::Precision;
use derivant_engine::{Claims, Request, Tables, Verdict};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// What a file does not say of its tables.
#[derive(Args)]
pub struct Reading {
    /// The order that a table should have, or a rule's degree
    #[arg(long, value_name = "P")]
    order: Option<u32>,
    /// How to read a table, in a word that a report has offered, such as newest-first
    #[arg(long, value_name = "HOW", value_delimiter = ',')]
    read: Vec<String>,
    /// A rule's weight function, such as 'exp(-x^2)'
    #[arg(long, value_name = "FORMULA")]
    weight: Option<String>,
    /// A rule's interval, such as 0,1 or 0,inf
    #[arg(long, value_name = "LOW,HIGH")]
    interval: Option<String>,
}

impl Reading {
    pub fn tables(&self) -> Result<Tables, Failure> {
        let mut tables = Tables::default();
        self.order.into_iter().for_each(|order| _ = tables.order(order));
        self.read.iter().for_each(|tag| _ = tables.read(tag));
        self.weight
            .iter()
            .try_for_each(|text| tables.weight(text).map(drop).map_err(about(text)))?;
        self.interval.iter().try_for_each(|text| tables.interval(text).map(drop))?;
        Ok(tables)
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum ReportFormat {
    Text,
    Json,
}

#[derive(Args)]
#[command(after_help = "Examples:
  derivant table dormand_prince_5 --format latex --output pair.tex
  derivant verify pair.tex --order 5 --format json
  derivant table gauss_legendre 12 --digits 8 --format csv --output rule.csv
  derivant verify rule.csv --as 'gauss_legendre(12)'
  derivant verify '(1 - sqrt(1 - r^2))/r == r/(1 + sqrt(1 - r^2))' --assume '0 < r < 1'")]
pub struct Verify {
    /// Claims, or files of tables or of claims; - is standard input
    #[arg(required = true, value_name = "FILE | CLAIM")]
    sources: Vec<OsString>,
    /// What holds of the symbols, such as '0 < r < 1'
    #[arg(long, value_name = "RELATIONS")]
    assume: Vec<String>,
    #[command(flatten)]
    reading: Reading,
    /// Compare each table with this method, entry by entry
    #[arg(long = "as", value_name = "REQUEST")]
    method: Option<String>,
    /// Judge a table by its conditions alone, and do not look for it among the known methods
    #[arg(long)]
    no_catalogue: bool,
    /// The format of the report
    #[arg(long, value_enum, default_value = "text", ignore_case = true)]
    format: ReportFormat,
}

pub fn verify(arguments: Verify) -> Output {
    let (mut claims, mut tables) = (Claims::default(), arguments.reading.tables()?);
    arguments
        .assume
        .iter()
        .try_for_each(|text| claims.assume(text).map(drop).map_err(about(text)))?;
    if let Some(text) = arguments.method.map(|text| Request::join_words(&[text])) {
        tables.as_method(
            text.parse::<Request>().and_then(|request| request.derive()).map_err(about(&text))?,
        );
    }
    if arguments.no_catalogue {
        tables.without_catalogue();
    }

    let names: Vec<_> = arguments.sources.iter().map(|source| source.to_string_lossy()).collect();
    let mut judgements = Vec::new();
    for (source, name) in arguments.sources.iter().map(Path::new).zip(&names) {
        let signs = ['=', '<', '>', '~', '≤', '≥', '≠', '≈', '^', '*', '+', '(', '{'];
        let formula = name.trim_start_matches('~').contains(signs)
            || name.contains("\\le")
            || name.contains("\\ge");
        let file = (source.exists() || !formula).then_some(&**name);
        let text = if file.is_some() { files::read(source)? } else { name.trim().to_owned() };
        let found = file.map_or_else(
            || claims.verify(&text),
            |name| tables.verify_or_claims(&text, name, &claims),
        );
        let found = found.map_err(|error| Failure::in_text(&error, &text, file))?;
        judgements.extend(found.into_iter().map(|judgement| (file, judgement)));
    }

    let count =
        |verdict| judgements.iter().filter(|(_, judgement)| judgement.verdict == verdict).count();
    let text = match arguments.format {
        ReportFormat::Json => derivant_engine::judgements_to_json(&judgements),
        ReportFormat::Text => {
            let lines = judgements.iter().map(|(file, judgement)| match file {
                Some(file) if judgement.findings.is_none() && !judgement.claim.is_empty() => {
                    format!("{file}:{}: {judgement}\n", judgement.line)
                }
                _ => format!("{judgement}\n"),
            });
            let verdicts =
                [Verdict::Proved, Verdict::Consistent, Verdict::Refuted, Verdict::Undecided];
            let totals = verdicts.map(|verdict| format!("{} {verdict}", count(verdict))).join(", ");
            lines.chain((judgements.len() > 1).then(|| format!("\n{totals}\n"))).collect()
        }
    };
    Ok((text, status(count(Verdict::Refuted) > 0, count(Verdict::Undecided) > 0)))
}

#[derive(Args)]
#[command(mut_arg("digits", |digits| digits.required(true)), after_help = "Example:
  derivant table gauss_legendre 5 --digits 6 --format csv --output rule.csv
  derivant refine rule.csv --digits 50 --format json")]
pub struct Refine {
    /// A file with one table; - is standard input
    file: PathBuf,
    #[command(flatten)]
    style: Style,
    #[command(flatten)]
    reading: Reading,
}

pub fn refine(Refine { file, style, reading }: Refine) -> Output {
    let (text, name) = (files::read(&file)?, file.to_string_lossy());
    let table = style.table(|precision| {
        let digits = if let Some(Precision::Digits(digits)) = precision { digits } else { 17 };
        let method = reading.tables()?.refine(&text, &name, digits);
        Ok(method
            .map_err(|error| Failure::in_text(&error, &text, Some(&name)))?
            .table(precision)?)
    })?;
    Ok((table, 0))
}
