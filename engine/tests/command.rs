//! The command, run as a user runs it.
#![cfg(feature = "cli")]

mod common;

use common::{json_of, run, run_with, transcript};
use serde_json::json;

#[test]
fn the_gap_limits_are_the_published_formulas() {
    let report = json_of("limit gap_chebyshev");
    let expected = json!({
        "q_even": "2/(1 + eps*rho + sqrt((1 - eps^2)*(1 - rho^2)))",
        "q_odd": "2/(1 - eps*rho + sqrt((1 - eps^2)*(1 - rho^2)))",
        "omega": "4/(sqrt(1 - eps^2) + sqrt(1 - rho^2))^2",
    });
    assert_eq!(report["limits"], expected);
    assert!(report["sequences"].as_object().unwrap().values().all(|s| s["status"] == "proved"));
}

#[test]
fn a_sequence_without_a_limit_gets_no_key() {
    let line = "limit 'a = 1 - a' 'b = b/2' --start a=0 --start b=1";
    assert_eq!((json_of(line)["limits"].clone(), run(line).status), (json!({ "b": "0" }), 1));
    assert_eq!(run("limit 'x = 4*x*(1 - x)' --start x=1/3").status, 3);
}

#[test]
fn tables_in_json_have_strings_unless_they_are_floats() {
    let exact = json_of("table adams_bashforth 6");
    assert_eq!((&exact["kind"], &exact["order"]), (&json!("multistep"), &json!(6)));
    assert_eq!(
        exact["beta"],
        json!(["-95/288", "959/480", "-3649/720", "4991/720", "-2641/480", "4277/1440", "0"])
    );
    assert_eq!(json_of("table adams_bashforth 6 --digits 5")["beta"][0], "-0.32986");
    assert_eq!(
        json_of("table adams_bashforth 6 --precision f64")["beta"][0].as_f64(),
        Some(-95.0 / 288.0)
    );
    let rule = json_of("table newton_cotes 2");
    assert_eq!(
        (&rule["interval"], &rule["weight"], &rule["degree"]),
        (&json!(["-1", "1"]), &json!("1"), &json!(3))
    );
}

#[test]
fn the_example_claims_get_their_verdicts() {
    let report = json_of("verify examples/gap.claims");
    let results = report["results"].as_array().unwrap();
    let verdicts: Vec<_> =
        results.iter().map(|result| result["verdict"].as_str().unwrap()).collect();
    assert_eq!(verdicts, [vec!["proved"; 7], vec!["refuted"; 2], vec!["consistent"; 10]].concat());

    // At each witness the misprinted formula differs from the true one, in floating point too.
    for (result, sign) in results[7..9].iter().zip([1.0, -1.0]) {
        let [eps, rho] = ["eps", "rho"].map(|name| {
            let (num, den) = result["witness"][name].as_str().unwrap().split_once('/').unwrap();
            num.parse::<f64>().unwrap() / den.parse::<f64>().unwrap()
        });
        let product = (1.0 - eps * eps) * (1.0 - rho * rho);
        assert!(0.0 < eps && eps < rho && rho < 1.0);
        assert!(
            ((product + sign * eps * rho).sqrt() - product.sqrt() - sign * eps * rho).abs() > 1e-3
        );
    }
}

#[test]
fn a_proved_edit_is_in_the_report() {
    let result = &json_of(r"verify '\sqrt{1 + 3} + 5 = 3'")["results"][0];
    assert_eq!(result["verdict"], "refuted");
    assert_eq!(result["suggestion"], r"\sqrt{1 + 3 + 5} = 3");
}

#[test]
fn exit_statuses_follow_the_worst_verdict() {
    let statuses =
        ["'-1 < 2' 'pi ~ 3.14'", "'4*atan(1) > pi' '1 > 2'", "'1 +'", "'1 < 2' '4*atan(1) > pi'"];
    for (claims, status) in statuses.iter().zip(0..) {
        assert_eq!(run(&format!("verify {claims}")).status, status, "{claims}");
    }
}

#[test]
fn claims_are_read_in_any_common_encoding() {
    let text = "# Kiełbasiński\r\nassume 0 < ρ < 1\r\n\r\nsquare: ρ^2 < ρ\r\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let marked = format!("\u{feff}{text}");
    let files = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        b"# na\xefve\rassume 0 < r < 1\r\rsquare: r\xb7r < r".to_vec(),
    ];
    for bytes in files {
        assert_eq!(run_with("verify -", &bytes).stdout, "-:4: proved: square\n");
    }
}

#[test]
fn a_failed_table_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table.txt");
    let write = |request| run(&format!("table {request} --output '{}'", path.display())).status;
    assert_eq!((write("adams_moulton 2"), write("chebyshev --digits 5")), (0, 2));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), run("table adams_moulton 2").stdout);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

/// `UPDATE_GENERATED=1` rewrites the list.
#[test]
fn the_manual_lists_the_catalogue() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/methods.md");
    let page = std::fs::read_to_string(path).unwrap();
    let fresh =
        format!("{}```text\n{}```\n", page.split("```text").next().unwrap(), run("list").stdout);
    if page != fresh {
        assert!(std::env::var_os("UPDATE_GENERATED").is_some(), "{path} is stale");
        std::fs::write(path, fresh).unwrap();
    }
}

#[test]
fn output_keeps_its_form() {
    insta::assert_snapshot!(transcript(&[
        "table gap_chebyshev eps=1/2 rho=0.9 terms=4",
        "table chebyshev terms=3 --format latex",
        "table newton_cotes 2 --format latex --digits 3",
        "table adams_moulton 1 --format json --precision f32",
        "limit 'a = 1/(1 - r^2*a/4)' --start a=2 --assume '0 < r < 1' --explain",
        "limit gap_chebyshev --format latex",
        "limit 'a = 1/(1 + a^2)' --start a=1 --digits 30 --format json",
        "verify 'x/x == 1' 'pi ~ 3.1415'",
    ]));
}

#[test]
fn errors_name_the_cause_and_print_no_result() {
    let lines = [
        "table adams_bashfort 6",
        "table gap_chebyshev eps=0.5 rho=1.2",
        "table 'chebyshev(rho = 0.5'",
        "table adams_bashforth 4000000000",
        "verify '1/2x == 1'",
        "verify '9^9^9^9 == 1'",
        "verify 'x > 0' --assume 'x < 0, x > 1'",
        "limit 'a(n+1) = 1 + 1/a(n)'",
        "limit 'a = sqrt(2 + a)'",
        "limit adams_moulton 2",
        "expand chebyshev",
        "expand chebyshev 0.5 --name 'A; fn evil() {}'",
    ];
    assert!(lines.iter().map(|line| run(line)).all(|run| run.status == 2 && run.stdout.is_empty()));
    insta::assert_snapshot!(transcript(&lines));
}
