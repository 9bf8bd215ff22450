//! Emitted source: its snapshots, and the copies in `generated/`. `solvers.rs` runs the same code.

use derivant_engine::{Request, emit};

fn expand(request: &str, name: &str) -> String {
    emit::source(&request.parse::<Request>().unwrap().derive().unwrap(), Some(name)).unwrap()
}

#[test]
fn each_generated_file_is_what_its_first_line_makes() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../generated/src");
    let paths: Vec<_> = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| !path.ends_with("lib.rs"))
        .collect();
    assert!(!paths.is_empty());
    for path in paths {
        let text = std::fs::read_to_string(&path).unwrap();
        let command = text.lines().next().unwrap().strip_prefix("// ").unwrap();
        let (request, name) =
            command.strip_prefix("derivant expand '").unwrap().split_once("' --name ").unwrap();
        assert!(text == expand(request, name), "stale; run {command} > {}", path.display());
    }
}

#[test]
fn a_table_for_a_linear_system() {
    insta::assert_snapshot!(expand("chebyshev(lo = 1, hi = 4)", "Linear"));
}

#[test]
fn a_table_with_two_limits() {
    insta::assert_snapshot!(expand("gap_chebyshev(eps = 1/2, rho = 9/10)", "Gap"));
}

#[test]
fn a_recurrence_in_offsets() {
    insta::assert_snapshot!(expand("gap_chebyshev(eps = 0.01, rho = 0.8)", "NarrowGap"));
}
