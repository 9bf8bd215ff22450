//! `verify`, `analyze`, `refine` and `expand` on files.

mod common;

use common::{json_of, run, run_with, transcript};
use serde_json::{Value, json};

#[test]
fn the_report_has_the_keys_that_scripts_rely_on() {
    let result = &json_of("verify examples/rkf45.py --order 5")["results"][0];
    let expected = json!({ "label": "examples/rkf45.py", "verdict": "refuted", "order": 1, "embedded_order": 4, "exact": true });
    expected.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(result[key], *value));
    let suspect = ["entry", "printed", "should_be"].map(|key| result["suspects"][0][key].clone());
    assert_eq!(suspect, ["A[6][3]", "-3554/2565", "-3544/2565"]);
}

#[test]
fn json_passes_from_table_to_verify_analyze_and_refine() {
    let through = |verb: &str, input: &str| {
        run_with(&format!("{verb} - --format json"), input.as_bytes()).stdout
    };
    let parsed = |text: String| serde_json::from_str::<Value>(&text).unwrap();
    let printed = run("table radau_iia 5 --precision f64 --format json").stdout;
    let result = &parsed(through("verify", &printed))["results"][0];
    assert_eq!(
        [&result["verdict"], &result["order"], &result["method"]],
        [&json!("consistent"), &json!(9), &json!("radau_iia(5)")]
    );
    assert_eq!(parsed(through("analyze", &printed))["l_stable"], true);
    let refined = through("refine --digits 40", &printed);
    assert!(parsed(through("verify", &refined))["results"][0]["digits"].as_u64() >= Some(38));
    assert_eq!(parsed(refined)["b"][0], json_of("table radau_iia 5 --digits 40")["b"][0]);
}

#[test]
fn a_stability_region_is_drawn() {
    let path = std::env::temp_dir().join(format!("derivant-region-{}.svg", std::process::id()));
    for request in ["rk4", "bdf 4", "adams_bashforth_moulton 3"] {
        assert_eq!(run(&format!("analyze {request} --plot '{}'", path.display())).status, 0);
        let svg = std::fs::read_to_string(&path).unwrap();
        assert!(
            svg.starts_with("<svg") && svg.contains("<polygon") && svg.contains("Stability region")
        );
    }
    std::fs::remove_file(path).unwrap();
}

#[test]
fn reports_keep_their_form() {
    insta::assert_snapshot!(transcript(&[
        "verify examples/rkf45.py",
        "verify examples/rkf45.py --as cash_karp --read upside-down",
        "expand examples/rkf45.py",
        "refine examples/rkf45.py --digits 20",
        "analyze radau_iia 2",
        "analyze bdf 3",
        "table order_conditions 3 --format latex",
    ]));
}
