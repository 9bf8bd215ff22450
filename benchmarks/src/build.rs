//! A user's unoptimised build: a crate outside the workspace, from clean and then with each macro
//! example of the manual in turn.

use crate::harness::{duration, quartiles};
use derivant_engine::{Format, Request};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The most seconds that a clean build should take, and that one example should add to a build.
const CLEAN: f64 = 20.0;
const EXAMPLE: f64 = 0.3;

/// An example's time is the median of so many rounds.
const ROUNDS: usize = 5;

fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the benchmarks are in the checkout")
}

/// Each `derivant::name!(...)` in some code.
fn calls(code: &str) -> impl Iterator<Item = &str> {
    code.match_indices("derivant::").filter_map(|(start, path)| {
        let call = &code[start..];
        let after_name =
            call[path.len()..].trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let (input, mut depth) = (after_name.strip_prefix('!')?, 0);
        let (end, _) = input.char_indices().find(|&(_, c)| {
            depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
            depth == 0 && !c.is_whitespace()
        })?;
        Some(&call[..=call.len() - input.len() + end])
    })
}

/// The calls in the Rust blocks of the README and of every page of the manual, each once.
fn examples() -> Vec<String> {
    let docs = fs::read_dir(checkout().join("docs")).expect("the manual is there");
    let mut pages: Vec<_> = docs.flatten().map(|page| page.path()).collect();
    pages.retain(|page| page.extension().is_some_and(|extension| extension == "md"));
    pages.sort();
    let mut examples = Vec::new();
    for page in [checkout().join("README.md")].into_iter().chain(pages) {
        let text = fs::read_to_string(page).expect("a page is text");
        let blocks =
            text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
        let sound = blocks.filter(|(tag, _)| tag.starts_with("rust") && !tag.contains("fail"));
        for call in sound.flat_map(|(_, code)| calls(code)) {
            if !examples.iter().any(|known| known == call) {
                examples.push(call.to_owned());
            }
        }
    }
    examples
}

/// A user's crate in a temporary folder, where no configuration of ours reaches it.
struct Crate(PathBuf);

impl Crate {
    fn new() -> Self {
        let user = Self(std::env::temp_dir().join(format!("derivant-user-{}", std::process::id())));
        let runtime = checkout().join("runtime");
        // Cargo builds a dependency incrementally only if it comes by path, as a user's does not.
        let manifest = format!(
            r#"package = {{ name = "user", edition = "2024" }}
            workspace = {{}}
            dependencies.derivant.path = {runtime:?}
            profile.dev.package."*".incremental = false"#
        );
        user.write("Cargo.toml", &manifest);
        user.write("src/main.rs", "fn main() {}");
        fs::copy(checkout().join("Cargo.lock"), user.0.join("Cargo.lock")).expect("a lock file");
        user.cargo("fetch");
        user
    }

    fn write(&self, file: &str, text: &str) {
        let path = self.0.join(file);
        let folder = path.parent().expect("it is in the crate");
        fs::create_dir_all(folder).and_then(|()| fs::write(&path, text)).expect("it is writable");
    }

    /// The seconds that a command takes by the clock, and of processor time.
    fn cargo(&self, arguments: &str) -> [f64; 2] {
        let output = Command::new("bash")
            .args(["-c", &format!("time cargo --quiet {arguments}")])
            .envs([("TIMEFORMAT", "%R %U %S"), ("LC_ALL", "C"), ("CARGO_TARGET_DIR", "target")])
            .current_dir(&self.0)
            .output()
            .expect("bash runs");
        let report = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{report}");
        let times = report.lines().last().unwrap_or_default().split(' ');
        let times: Vec<f64> = times.map(|time| time.parse().expect("a time")).collect();
        [times[0], times[1] + times[2]]
    }

    /// Builds a program of some calls. One that reads a file gets Dormand and Prince's table in it.
    fn build(&self, calls: &[String]) -> [f64; 2] {
        let files = calls.iter().filter_map(|call| call.split_once("file(\"")?.1.split('"').next());
        for file in files {
            let format = match file.rsplit('.').next() {
                Some("rs") => Format::Rust,
                Some("tex") => Format::Latex,
                Some("csv") => Format::Csv,
                _ => Format::Python,
            };
            let method = "dormand_prince_5".parse::<Request>().and_then(|name| name.derive());
            let table = method.and_then(|method| method.table(None)?.render(format));
            self.write(file, &table.expect("it is in the catalogue"));
        }
        let body: String = calls.iter().map(|call| format!("{{ {call}; }}\n")).collect();
        self.write("src/main.rs", &format!("#![allow(warnings)]\nfn main() {{\n{body}}}\n"));
        self.cargo("build")
    }

    /// The processor time that a call adds to a build. Builds with and without it take turns, so
    /// that a busy spell of the machine falls on both.
    fn cost(&self, call: &String) -> f64 {
        let added = |_| self.build(std::slice::from_ref(call))[1] - self.build(&[])[1];
        quartiles((0..ROUNDS).map(added).collect())[1]
    }
}

impl Drop for Crate {
    fn drop(&mut self) {
        _ = fs::remove_dir_all(&self.0);
    }
}

fn report(work: &str, seconds: f64, target: f64) {
    let verdict = if seconds < target { "met" } else { "MISSED" };
    println!("{work:<78.78} {seconds:>6.2} s  target {target} s: {verdict}");
}

pub fn run() {
    let (user, examples) = (Crate::new(), examples());
    assert!(!examples.is_empty(), "the manual shows no macro");

    let [clock, processor] = user.build(&examples[..1]);
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let work = format!("A clean build on {cores} cores, in {} of their time", duration(processor));
    report(&work, clock, CLEAN);

    println!("Processor time that each example adds to the build of an empty program:");
    for example in &examples {
        let words: Vec<_> = example.trim_start_matches("derivant::").split_whitespace().collect();
        report(&words.join(" "), user.cost(example), EXAMPLE);
    }
}
