//! The manual's commands run, and print what it shows. Its Rust runs as doctests.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// Commands that need peers, or that `.ci/run` has its own way to run.
const ELSEWHERE: [&str; 7] = [
    "apt-get install",
    "pip install",
    "benchmarks/run",
    "SUNDIALS_SOURCE=",
    "python3 tests/reference/",
    "cargo install",
    "cargo test --workspace",
];

/// The path from the root and the text of each page.
fn pages() -> Vec<(String, String)> {
    let docs = fs::read_dir(format!("{ROOT}/docs")).unwrap();
    let docs = docs.map(|entry| format!("docs/{}", entry.unwrap().file_name().display()));
    let paths = docs.filter(|path| path.ends_with(".md")).chain(["README.md".to_owned()]);
    paths
        .map(|path| (fs::read_to_string(format!("{ROOT}/{path}")).unwrap(), path))
        .map(|(text, path)| (path, text))
        .collect()
}

/// The page, the language and the text of each block.
fn blocks() -> Vec<[String; 3]> {
    let mut blocks = Vec::new();
    for (page, text) in pages() {
        for block in text.split("\n```").skip(1).step_by(2) {
            let (language, text) = block.split_once('\n').unwrap();
            blocks.push([&page, language, text].map(str::to_owned));
        }
    }
    blocks
}

/// Each command, with its output if the manual shows it.
fn commands() -> Vec<(String, Option<String>)> {
    let mut commands = Vec::new();
    for [_, language, text] in blocks() {
        if language == "sh" {
            commands.extend(text.lines().map(|line| (line.to_owned(), None)));
        } else if language == "console" {
            for turn in format!("\n{text}\n").split("\n$ ").skip(1) {
                let (line, shown) = turn.split_once('\n').unwrap_or((turn, ""));
                commands.push((line.to_owned(), Some(shown.to_owned())));
            }
        }
    }
    commands.retain(|(line, _)| !ELSEWHERE.iter().any(|start| line.starts_with(start)));
    commands
        .iter_mut()
        .for_each(|(line, _)| *line = line.replace("cargo run --release -- ", "derivant "));
    commands
}

fn shell(line: &str, folder: &Path) -> Output {
    let binary = Path::new(env!("CARGO_BIN_EXE_derivant")).parent().unwrap();
    let path = format!("{}:{}", binary.display(), std::env::var("PATH").unwrap());
    Command::new("sh").args(["-c", line]).current_dir(folder).env("PATH", path).output().unwrap()
}

/// Whether `shown` is the output, with `...` for what is left out. Spacing does not count.
fn shows(output: &str, shown: &str) -> bool {
    let [output, shown] =
        [output, shown].map(|text| text.split_whitespace().collect::<Vec<_>>().join(" "));
    let mut parts = shown.split("...");
    let first = parts.next().and_then(|first| output.strip_prefix(first.trim()));
    let rest = parts.fold(first, |rest, part| Some(rest?.split_once(part.trim())?.1));
    rest.is_some_and(|rest| rest.is_empty() || shown.ends_with("..."))
}

#[test]
fn the_commands_print_what_is_shown_and_draw_the_pictures() {
    assert!(shows("a b\n c", "a ... c") && !shows("a b c", "a b") && !shows("a b c", "a ... d"));
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(format!("{ROOT}/examples"), folder.path().join("examples")).unwrap();
    fs::create_dir(folder.path().join("docs")).unwrap();
    let own: Vec<_> =
        commands().into_iter().filter(|(line, _)| !line.starts_with("cargo ")).collect();
    assert!(own.len() > 20);
    for (line, shown) in own {
        let Output { status, stdout, stderr } = shell(&line, folder.path());
        let output = String::from_utf8([stdout, stderr].concat()).unwrap();
        let is_right =
            shown.map_or(matches!(status.code(), Some(0 | 1)), |shown| shows(&output, &shown));
        assert!(is_right, "{line}: {status}\n{output}");
    }
    let picture = |root: &Path| fs::read_to_string(root.join("docs/stability.svg")).unwrap();
    assert!(picture(folder.path()) == picture(ROOT.as_ref()), "docs/stability.svg is stale");
}

#[test]
#[ignore = "it builds the workspace again; .ci/run runs it"]
fn the_cargo_commands_run() {
    for (line, _) in commands().iter().filter(|(line, _)| line.starts_with("cargo ")) {
        let Output { status, stdout, stderr } =
            shell(&line.replace(" --release", ""), ROOT.as_ref());
        assert!(status.success(), "{line}\n{}", String::from_utf8_lossy(&stderr));
        assert!(!String::from_utf8_lossy(&stdout).contains(" 0 passed"), "{line} picks no test");
    }
}

#[test]
fn every_other_block_is_a_doctest_or_part_of_a_manifest() {
    let doctests = fs::read_to_string(format!("{ROOT}/tests/src/lib.rs")).unwrap();
    for [page, language, text] in blocks() {
        match language.as_str() {
            "sh" | "console" => {}
            "text" => {
                assert_eq!(page, "docs/methods.md", "only the catalogue's own list is not run")
            }
            "rust" => assert!(doctests.contains(&format!("/{page}\"")), "{page} is no doctest"),
            "toml" => {
                let folder = tempfile::tempdir().unwrap();
                let manifest = "[package]\nname = 'a'\nedition = '2024'\n[lib]\npath = 'a.rs'\n";
                fs::write(folder.path().join("Cargo.toml"), format!("{manifest}{text}")).unwrap();
                let read = shell("cargo metadata --no-deps --format-version 1", folder.path());
                assert!(read.status.success() && read.stderr.is_empty(), "{page}: {read:?}");
            }
            _ => panic!("nothing runs the block of `{language}` in {page}"),
        }
    }
}

#[test]
fn every_link_has_its_file_and_its_heading() {
    let anchor = |heading: &str| {
        heading
            .trim_start_matches(['#', ' '])
            .to_lowercase()
            .replace(' ', "-")
            .replace(|c: char| !c.is_alphanumeric() && c != '-', "")
    };
    for (page, text) in pages() {
        let own = Path::new(ROOT).join(&page);
        let prose: String = text.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0)) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = fs::read_to_string(if file.is_empty() {
                own.clone()
            } else {
                own.with_file_name(file)
            });
            let has_heading = |text: String| {
                heading.is_empty()
                    || text.lines().any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(link.starts_with("https:") || target.is_ok_and(has_heading), "{page}: {link}");
        }
    }
}
