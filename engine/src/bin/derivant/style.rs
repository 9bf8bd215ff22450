//! The flags that choose a format and a precision.

use crate::failure::Failure;
use crate::progress;
use clap::{Args, ValueEnum};
use derivant_engine::exact::{Limit, Precision};
use derivant_engine::limit::{Limits, Recurrence};
use derivant_engine::{Format, Table, Value};

#[derive(Args)]
pub struct Style {
    /// The output format; source code holds the nearest f64 unless told otherwise
    #[arg(long, value_enum, default_value = "text", ignore_case = true)]
    format: OutputFormat,
    /// Round correctly to N significant digits
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    digits: Option<u32>,
    /// Give the nearest floating-point numbers
    #[arg(long, value_enum, conflicts_with = "digits", ignore_case = true)]
    precision: Option<Float>,
    /// Write floats in hexadecimal
    #[arg(long, conflicts_with = "digits")]
    hex: bool,
    /// Write each row of fractions over one denominator
    #[arg(long, conflicts_with_all = ["digits", "precision", "hex"])]
    common_denominator: bool,
    /// Begin the name of each constant in source code with this
    #[arg(long, value_name = "NAME")]
    prefix: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum OutputFormat {
    Text,
    Json,
    Csv,
    Markdown,
    Latex,
    Rust,
    C,
    Fortran,
    Python,
    Julia,
    Matlab,
}

#[derive(Clone, Copy, ValueEnum)]
enum Float {
    F64,
    F32,
    DoubleDouble,
}

impl Style {
    /// The text of the table that `make` gives for the precision that was asked for.
    pub fn table(
        &self,
        make: impl FnOnce(Option<Precision>) -> Result<Table, Failure>,
    ) -> Result<String, Failure> {
        let precision = self.precision()?;
        progress::shown(|| self.render(make(precision)?))
    }

    /// A recurrence's limits, and their text.
    pub fn limits(&self, recurrence: &Recurrence) -> Result<(Limits, String), Failure> {
        let precision = self.precision()?;
        let mut limits = progress::shown(|| recurrence.limits(precision.unwrap_or(Value::DIGITS)))?;
        if let Some(precision) = precision {
            limits = limits.rounded(precision)?;
        }
        let is_tabular = self.hex || self.format().is_source();
        let text = match is_tabular {
            true => self.render(limits.table(precision))?,
            false => limits.render(self.format())?,
        };
        Ok((limits, text))
    }

    fn render(&self, mut table: Table) -> Result<String, Failure> {
        if self.hex {
            table = table.hexadecimal();
        }
        if self.common_denominator {
            table = table.over_common_denominator();
        }
        if let Some(prefix) = &self.prefix {
            table = table.named(prefix)?;
        }
        Ok(table.render(self.format())?)
    }

    fn format(&self) -> Format {
        match self.format {
            OutputFormat::Text => Format::Text,
            OutputFormat::Json => Format::Json,
            OutputFormat::Csv => Format::Csv,
            OutputFormat::Markdown => Format::Markdown,
            OutputFormat::Latex => Format::Latex,
            OutputFormat::Rust => Format::Rust,
            OutputFormat::C => Format::C,
            OutputFormat::Fortran => Format::Fortran,
            OutputFormat::Python => Format::Python,
            OutputFormat::Julia => Format::Julia,
            OutputFormat::Matlab => Format::Matlab,
        }
    }

    fn precision(&self) -> Result<Option<Precision>, Failure> {
        let most = Limit::Digits.of(Precision::MAX_DIGITS.into());
        if let Some(digits) = self.digits.filter(|&digits| u64::from(digits) > most) {
            let advice = Limit::Digits.advice();
            return Err(Failure::new(format!(
                "{digits} digits are past the limit of {most}; {advice}"
            )));
        }
        let float = self.precision.map(|float| match float {
            Float::F64 => Precision::F64,
            Float::F32 => Precision::F32,
            Float::DoubleDouble => Precision::DoubleDouble,
        });
        let needs_floats = self.hex || self.format().is_source() && !self.common_denominator;
        Ok(self.digits.map(Precision::Digits).or(float).or(needs_floats.then_some(Precision::F64)))
    }
}
