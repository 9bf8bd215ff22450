//! The flags that choose a format and a precision.

use crate::failure::Failure;
use clap::{Args, ValueEnum};
use derivant_engine::exact::Precision;
use derivant_engine::limit::{Limits, Recurrence};
use derivant_engine::{Format, Table, Value};

#[derive(Args)]
pub struct Style {
    /// The output format
    #[arg(long, value_enum, default_value = "text", ignore_case = true)]
    format: OutputFormat,
    /// Round correctly to N significant digits
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(Precision::MAX_DIGITS)))]
    digits: Option<u32>,
    /// Give the nearest floating-point numbers
    #[arg(long, value_enum, conflicts_with = "digits", ignore_case = true)]
    precision: Option<Float>,
}

#[derive(Clone, Copy, ValueEnum)]
enum OutputFormat {
    Text,
    Json,
    Latex,
}

#[derive(Clone, Copy, ValueEnum)]
enum Float {
    F64,
    F32,
}

impl Style {
    /// The text of the table that `make` gives for the precision that was asked for.
    pub fn table(
        &self,
        make: impl FnOnce(Option<Precision>) -> Result<Table, Failure>,
    ) -> Result<String, Failure> {
        Ok(make(self.precision())?.render(self.format()))
    }

    /// A recurrence's limits, and their text.
    pub fn limits(&self, recurrence: &Recurrence) -> Result<(Limits, String), Failure> {
        let mut limits = recurrence.limits(self.precision().unwrap_or(Value::DIGITS))?;
        if let Some(precision) = self.precision() {
            limits = limits.rounded(precision)?;
        }
        let text = limits.render(self.format());
        Ok((limits, text))
    }

    fn format(&self) -> Format {
        match self.format {
            OutputFormat::Text => Format::Text,
            OutputFormat::Json => Format::Json,
            OutputFormat::Latex => Format::Latex,
        }
    }

    fn precision(&self) -> Option<Precision> {
        self.digits.map(Precision::Digits).or(self.precision.map(|float| match float {
            Float::F64 => Precision::F64,
            Float::F32 => Precision::F32,
        }))
    }
}
