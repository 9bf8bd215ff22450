//! Running the command.
#![allow(dead_code, reason = "each test file uses its own part")]

use serde_json::Value;
use std::fmt::Write;

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn run_with(line: &str, stdin: &[u8]) -> Run {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_derivant"));
    command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    let output = command.args(shlex::split(line).unwrap()).write_stdin(stdin).output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), stdout, stderr }
}

pub fn run(line: &str) -> Run {
    run_with(line, b"")
}

pub fn json_of(line: &str) -> Value {
    serde_json::from_str(&run(&format!("{line} --format json")).stdout).unwrap()
}

pub fn transcript(lines: &[&str]) -> String {
    lines.iter().fold(String::new(), |mut all, line| {
        let Run { status, stdout, stderr } = run(line);
        writeln!(all, "$ derivant {line}\n{stdout}{stderr}[exit {status}]\n").unwrap();
        all
    })
}
