//! Every table that is exported as JSON is read back, and one that was stored still is.

mod common;

use common::{run, run_with};
use serde_json::Value;

fn verdict(table: &str, flags: &str) -> Value {
    let report = run_with(&format!("verify - --format json {flags}"), table.as_bytes());
    let report: Value = serde_json::from_str(&report.stdout).expect(&report.stderr);
    report["results"][0].clone()
}

fn exported(request: &str, flags: &str) -> String {
    run(&format!("table '{request}' --format json {flags}")).stdout
}

#[test]
fn each_kind_is_read_back_at_each_precision() {
    let requests = [
        "legendre(4)",
        "hermite(3)",
        "gap_chebyshev(1/2, 0.9, 4)",
        "chebyshev_cycle(1, 10, 7)",
        "laplacian(2)",
        "adams_bashforth_moulton(3)",
        "savitzky_golay(5, 2)",
        "cubic_spline([0, 1, 3])",
        "chebyshev_approximation(exp(x), [0, 1], 1e-6)",
    ];
    let precisions = [
        "",
        "--digits 1",
        "--digits 30",
        "--precision f64",
        "--precision f32",
        "--hex",
        "--hex --precision f32",
        "--precision double-double",
        "--common-denominator",
    ];
    for request in requests {
        for flags in precisions {
            let found = verdict(&exported(request, flags), "");
            assert!(
                ["proved", "consistent"].contains(&found["verdict"].as_str().unwrap()),
                "{request} {flags}: {found}"
            );
        }
    }
    for exact in ["upwind", "chebyshev(rho, 3)", "legendre(4)"] {
        assert_eq!(verdict(&exported(exact, ""), "")["verdict"], "proved");
    }
    assert_eq!(verdict(&exported("legendre(4)", "--digits 30"), "")["verdict"], "consistent");
}

#[test]
fn a_changed_entry_is_named_with_its_right_value() {
    for (flags, right, wrong) in [
        ("", "4/15", "4/17"),
        ("--digits 8", "0.26666667", "0.26666677"),
        ("--precision f64", "0.26666666666666666", "0.26666666666666966"),
    ] {
        let table = exported("legendre(4)", flags).replace(right, wrong);
        let found = verdict(&table, "");
        assert_eq!([&found["verdict"], &found["suspects"][0]["entry"]], ["refuted", "beta[3]"]);
        assert!(
            found["suspects"][0]["should_be"]
                .as_str()
                .unwrap()
                .starts_with(&right[..right.len() - 1])
        );
        assert_eq!(run_with("analyze -", table.as_bytes()).status, 2);
    }
}

#[test]
fn a_table_of_one_s_own_is_compared_with_the_method_that_is_named() {
    let table = |beta| format!(r#"{{"kind": "recurrence", "alpha": [0, 0], "beta": {beta}}}"#);
    for (beta, expected) in [
        (r#"["sqrt(4)", "2/6"]"#, "proved"),
        ("[2]", "refuted"),
        (r#"[2, "1/3; 1 < 2"]"#, "undecided"),
    ] {
        assert_eq!(verdict(&table(beta), "--as 'legendre(2)'")["verdict"], expected);
    }
    assert!(run_with("verify -", table("[2]").as_bytes()).stderr.contains("needs a `request`"));
    assert_eq!(verdict(r#"{"kind": "recurrence"}"#, "--as 'legendre(2)'")["verdict"], "undecided");
}

#[test]
fn refining_derives_the_digits() {
    let refined = run_with(
        "refine - --digits 40 --format json",
        exported("sor(0.9)", "--digits 5").as_bytes(),
    );
    assert_eq!(refined.stdout, exported("sor(0.9)", "--digits 40"));
}

/// The samples are what users have on disk. Add to them, and never change one.
#[test]
fn stored_tables_and_claims_are_read_whole() {
    let stored = "tests/tests/stored";
    let claims: Value = serde_json::from_str(
        &run(&format!("verify {stored}/formulas.claims --format json")).stdout,
    )
    .unwrap();
    let results = claims["results"].as_array().unwrap();
    assert_eq!(results.len(), 12);
    for result in results {
        assert!(
            result["label"].as_str().unwrap().starts_with(result["verdict"].as_str().unwrap()),
            "{result}"
        );
    }

    let folder = format!("{}/../{stored}/tables", env!("CARGO_MANIFEST_DIR"));
    let files: Vec<_> =
        std::fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()).collect();
    assert!(files.len() >= 8);
    for file in files {
        let text = std::fs::read_to_string(&file).unwrap();
        assert_eq!(run_with("verify -", text.as_bytes()).status, 0, "{file:?}");
        let flags = if file.ends_with("floats.json") { "--precision f64" } else { "" };
        let read = run_with(&format!("table - --format json {flags}"), text.as_bytes());
        let [old, read] =
            [&text, &read.stdout].map(|text| serde_json::from_str::<Value>(text).unwrap());
        for (key, value) in old
            .as_object()
            .unwrap()
            .iter()
            .filter(|(key, value)| value.is_array() && *key != "notes")
        {
            assert_eq!(&read[key], value, "{key} in {file:?}");
        }
    }
}
