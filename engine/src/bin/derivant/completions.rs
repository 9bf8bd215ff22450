//! `derivant completions`.

use crate::arguments::Command;
use clap::CommandFactory;
use clap_complete::Shell;
use derivant_engine::{Family, families};

/// The script for a shell. It offers the families' names wherever a request may stand.
pub fn script(shell: Shell) -> String {
    let mut names: Vec<_> = families().map(Family::name).collect();
    names.dedup();
    let mut command = Command::command().mut_subcommands(|verb| {
        verb.mut_args(|argument| match argument.get_id().as_str() {
            "request" | "subject" | "method" => argument.value_parser(names.clone()),
            _ => argument,
        })
    });
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "derivant", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}
