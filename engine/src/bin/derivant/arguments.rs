//! The command line.

use crate::style::Style;
use crate::{table, verify};
use clap::{Parser, Subcommand};
use clap_complete::Shell;
use derivant_engine::exact::Limit;
use std::path::PathBuf;

/// Derives numerical methods exactly, and verifies printed formulas.
#[derive(Parser)]
#[command(
    name = "derivant",
    version,
    after_help = "\
Exit status: 0 done; 1 something refuted, or shown to have no limit; 2 bad usage or input, or past a
limit; 3 something undecided."
)]
pub struct Command {
    #[command(subcommand)]
    pub verb: Verb,
    /// Multiply a limit by FACTOR, or by 10: size, digits, work or file
    #[arg(long, global = true, value_name = "LIMIT[=FACTOR]", value_parser = raised, value_delimiter = ',', display_order = 100)]
    pub raise: Vec<(Limit, u32)>,
}

fn raised(text: &str) -> Result<(Limit, u32), String> {
    let (name, factor) = text.split_once('=').unwrap_or((text, "10"));
    let limit = Limit::ALL.iter().copied().find(|limit| limit.name().eq_ignore_ascii_case(name));
    let names = || {
        format!(
            "the limits that can be raised are {}",
            Limit::ALL.iter().map(|limit| limit.name()).collect::<Vec<_>>().join(", ")
        )
    };
    let factor = factor.parse().ok().filter(|factor| (1..=Limit::MAX_FACTOR).contains(factor));
    let range = || format!("the factor is a whole number from 1 to {}", Limit::MAX_FACTOR);
    Ok((limit.ok_or_else(names)?, factor.ok_or_else(range)?))
}

#[derive(Subcommand)]
pub enum Verb {
    /// List every family with its parameters
    #[command(after_help = "Example:\n  derivant list")]
    List,

    /// Print a method's coefficients
    Table(table::Arguments),
    /// Find what holds of a method: its order, error and stability
    #[command(after_help = "Examples:
  derivant analyze radau_iia 3
  derivant analyze bdf 4 --plot bdf4.svg
  derivant analyze rk4 --show conditions --format latex
  derivant table cash_karp --format python --output pair.py
  derivant analyze pair.py")]
    Analyze {
        /// The method, or a file with one table
        #[arg(required = true, value_name = "REQUEST | FILE")]
        subject: Vec<String>,
        #[command(flatten)]
        style: Style,
        /// Give only this property; it may be one that is not shown otherwise
        #[arg(long, value_name = "PROPERTY", value_delimiter = ',')]
        show: Vec<String>,
        /// Draw the method, as SVG
        #[arg(long, value_name = "FILE.svg")]
        plot: Option<PathBuf>,
        #[command(flatten)]
        reading: verify::Reading,
    },
    /// Find the limits of an iteration's coefficients, or of your own recurrence
    #[command(after_help = "Examples:
  derivant limit gap_chebyshev
  derivant limit 'a = 1/(1 - r^2*a/4)' --start a=2 --assume '0 < r < 1' --explain")]
    Limit {
        /// A method, or equations that update together from the old values
        #[arg(required = true, value_name = "REQUEST | EQUATION")]
        subject: Vec<String>,
        /// A starting value, such as a=2
        #[arg(long, value_name = "NAME=VALUE")]
        start: Vec<String>,
        /// What holds of the symbols, such as '0 < r < 1'
        #[arg(long, value_name = "RELATIONS")]
        assume: Vec<String>,
        /// Show the steps
        #[arg(long)]
        explain: bool,
        #[command(flatten)]
        style: Style,
    },

    /// Prove or refute claims, and find the misprints in tables
    Verify(verify::Verify),
    /// Turn a table printed to a few digits into one that meets its conditions to many
    Refine(verify::Refine),

    /// Print the Rust code that a macro would emit
    #[command(
        after_help = "Example:\n  derivant expand gap_chebyshev eps=0.85 rho=0.99 --name Gap"
    )]
    Expand {
        /// The method, with a number for every parameter
        #[arg(required = true)]
        request: Vec<String>,
        /// The solver's name
        #[arg(long)]
        name: Option<String>,
    },

    /// Print a script that completes this command in a shell
    #[command(after_help = "Examples:
  derivant completions bash > derivant.bash
  derivant completions zsh > _derivant
  derivant completions fish > derivant.fish")]
    Completions {
        /// The shell that will read it
        #[arg(ignore_case = true)]
        shell: Shell,
    },
}

impl Command {
    /// Reads the arguments. A word such as `-1 < x` or `-3` is a formula and not a flag, which a
    /// leading space makes plain.
    pub fn read() -> Self {
        Self::parse_from(std::env::args_os().map(|word| match word.to_str() {
            Some(text)
                if text.starts_with('-')
                    && !text.starts_with("--")
                    && !text[1..].chars().all(char::is_alphabetic) =>
            {
                format!(" {text}").into()
            }
            _ => word,
        }))
    }
}
