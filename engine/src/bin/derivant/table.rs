//! `derivant table`.

use crate::style::Style;
use crate::{Output, derive, files};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  derivant table adams_bashforth 6
  derivant table gauss_kronrod 7 --format c --output kronrod.h
  derivant table gauss_hermite 100 --digits 50 --format csv
  derivant table 'gap_chebyshev(eps = 1/2, rho = 0.9)' --precision f64 --format json")]
pub struct Arguments {
    /// The method, as 'name(a, b = 2)' or as: name a b=2
    #[arg(required = true)]
    request: Vec<String>,
    #[command(flatten)]
    style: Style,
    /// Write to this file, replacing it only once the table is whole
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(Arguments { request, style, output }: Arguments) -> Output {
    let text = style.table(|precision| Ok(derive(&request)?.table(precision)?))?;
    match output.filter(|path| path != Path::new("-")) {
        Some(path) => files::write(&path, &text).map(|()| (String::new(), 0)),
        None => Ok((text, 0)),
    }
}
