//! Faults of the kinds that have stood in libraries and in print, each put into a sound table.

use super::{is_sound, only, plain, repair};
use crate::exact::Precision;
use crate::{Request, Tables, Verdict};

/// The table as text, with each of some pieces replaced.
fn damaged(request: &str, digits: Option<u32>, changes: &[(&str, &str)]) -> String {
    changes.iter().fold(plain(request, digits.map(Precision::Digits)), |text, (right, wrong)| {
        assert!(text.contains(right), "{right} is not in\n{text}");
        text.replace(right, wrong)
    })
}

fn without_orders(text: &str) -> String {
    text.lines()
        .filter(|line| !["order", "embedded", "degree"].iter().any(|key| line.starts_with(key)))
        .collect::<Vec<_>>()
        .join("\n")
}

#[test]
fn misprints_are_found_from_the_conditions_alone_with_or_without_a_stated_order() {
    type Case = (
        &'static str,
        Option<u32>,
        &'static [(&'static str, &'static str)],
        &'static [&'static str],
    );
    #[rustfmt::skip]
    let cases: [Case; 11] = [
        ("fehlberg_5", None, &[("-3544/", "-3554/")], &["A[6][3] = -3544/2565"]),
        ("fehlberg_8", None, &[("12/41", "19/41")], &["A[13][10] = 12/41"]),
        ("dormand_prince_5", None, &[("[6] = 1/40", "[6] = -1/40")], &["b_embedded[7] = 1/40"]),
        ("dormand_prince_8", None, &[("c[11] = 1", "c[11] = 0")], &["c[12] = 1"]),
        ("rk4", None, &[("A[3][2] = 1", "A[3][2] = 1\nA[3][3] = 1")], &["A[4][4] = 0"]),
        ("cash_karp", None, &[("18575/", "18574/"), ("13525/55296", "13525/554296")],
            &["b_embedded[3] = 18575/48384", "b_embedded[4] = 13525/55296"]),
        ("dormand_prince_5", None, &[("500/1113", "500/1131")], &["A[7][3] = 500/1113", "b[3] = 500/1113"]),
        ("gauss_collocation(2)", None, &[("1/4 - ", "1/2 - "), ("1/4 + ", "1/2 + ")],
            &["A[1][2] = 1/4 - sqrt(3)/6", "A[2][1] = 1/4 + sqrt(3)/6"]),
        ("adams_bashforth(5)", None, &[("109/30", "-109/30")], &["beta[3] = 109/30"]),
        ("gauss_legendre(7)", Some(16), &[("51189", "51889")], &["weights[3] = 0.3818300505051189", "weights[5] = 0.3818300505051189"]),
        ("gauss_legendre(12)", Some(15), &[("1498998", "1498918"), ("0.125233", "0.125333")],
            &["nodes[5] = -0.367831498998180", "nodes[6] = -0.125233408511469", "nodes[7] = 0.125233408511469", "nodes[8] = 0.367831498998180"]),
    ];
    for (request, digits, changes, expected) in cases {
        let text = damaged(request, digits, changes);
        for text in [without_orders(&text), text] {
            let (judgement, findings) = only(Tables::default().without_catalogue(), &text);
            assert!(
                judgement.verdict == Verdict::Refuted && repair(&findings) == expected,
                "{request}: {judgement}"
            );
        }
    }
}

#[test]
fn a_misprint_far_down_a_long_decimal_is_found_with_or_without_nodes() {
    let text = damaged(
        "feagin_10",
        None,
        &[(
            "2022591903011181703246819492054884138214775436",
            "2022591903011181703246819492054884138214757436",
        )],
    );
    let bare = text.lines().filter(|line| !line.starts_with("c[")).collect::<Vec<_>>().join("\n");
    for text in [text, bare] {
        let (judgement, findings) = only(Tables::default().without_catalogue(), &text);
        assert!(
            repair(&findings)[0]
                .starts_with("A[4][1] = 0.2022591903011181703246819492054884138214775436"),
            "{judgement}"
        );
    }
}

#[test]
fn a_finite_volume_stencil_is_mended() {
    let text = r#"{"kind": "stencil", "order": 4, "data": "cell-averages", "derivative": 1,
        "offsets": ["-3/2", "-1/2", "1/2", "3/2"], "weights": ["1/12", "-5/4", "5/4", "-1/42"]}"#;
    assert_eq!(repair(&only(&Tables::default(), text).1), ["weights[4] = -1/12"]);
}

#[test]
fn faults_of_whole_rows_are_named() {
    let pair = |b: &str, embedded: &str| {
        format!(
            "order = 3; embedded_order = 2\nA = [[], [1/2], [0, 3/4], [2/9, 1/3, 4/9]]\nb = [{b}]\nb_hat = [{embedded}]"
        )
    };
    let (b, embedded) = ("2/9, 1/3, 4/9, 0", "7/24, 1/4, 1/3, 1/8");
    let cases = [
        (pair(b, "-5/72, 1/12, 1/9, -1/8"), "error weights", "b_embedded[1] = 7/24"),
        (pair(b, "-5/72, 1/12, 1/9, 1/8"), "error weights", "b_embedded[1] = 7/24"),
        (pair(embedded, b), "changed places", "b[1] = 2/9"),
        (pair(embedded, embedded), "repeats the embedded row", "b[1] = 2/9"),
        (pair(b, "1/8, 1/3, 1/4, 7/24"), "reverse order", "b_embedded[1] = 7/24"),
        (
            "order = 6\nalpha = [0, 0, 0, 0, 0, -1, 1]\nbeta = [-425, 2627, -6798, 9482, -7673, 4227, 0]/1440".to_owned(),
            "wrong as a whole",
            "beta[1] = -475/1440",
        ),
    ];
    for (text, cause, first) in cases {
        let (judgement, findings) = only(Tables::default().without_catalogue(), &text);
        assert!(judgement.notes[0].contains(cause) && repair(&findings)[0] == first, "{judgement}");
    }
}

#[test]
fn digits_that_came_through_f64_are_false() {
    let sound = plain("verner_6", Some(Precision::Digits(40)));
    let through =
        |line: &str| match line.split_once(" = ").map(|(name, value)| (name, value.parse::<f64>()))
        {
            Some((name, Ok(value))) if name.contains('[') && !name.starts_with('c') => {
                format!("{name} = {value:.39e}\n")
            }
            _ => format!("{line}\n"),
        };
    let text: String = sound.lines().map(through).collect();
    let (judgement, findings) = only(Tables::default().without_catalogue(), &text);
    assert!(
        judgement.verdict == Verdict::Refuted
            && findings.order.unwrap() == 6
            && (9..15).contains(&findings.digits.unwrap()),
        "{judgement}"
    );
    let (_, known) = only(&Tables::default(), &text);
    assert!(
        repair(&known)
            .contains(&"A[3][1] = 0.01923996296296296296296296296296296296296".to_owned())
    );
}

#[test]
fn sound_tables_stand_at_any_number_of_digits_rounded_or_cut_off() {
    #[rustfmt::skip]
    let methods = [
        ("dormand_prince_5", 5), ("prince_dormand_8", 8), ("verner_7", 7), ("ssprk_4", 4), ("tr_bdf2", 2), ("radau_ia(1)", 1),
        ("lobatto_iiib(2)", 2), ("gauss_collocation(5)", 10), ("theta_method(0.55)", 1), ("extrapolation(6)", 6),
        ("adams_moulton(9)", 10), ("gauss_legendre(30)", 59), ("gauss_laguerre(12)", 23), ("clenshaw_curtis(17)", 17),
        ("romberg(4)", 9), ("composite(newton_cotes(2), 12)", 3),
    ];
    for (request, order) in methods {
        for digits in [None, Some(7), Some(10), Some(16)] {
            let rounded = plain(request, digits.map(Precision::Digits));
            let longer = plain(request, digits.map(|digits| Precision::Digits(digits + 1)));
            let cut = |line: &str| {
                if digits.is_some()
                    && line.contains("] = ")
                    && line.contains('.')
                    && !line[4..].contains("e-")
                {
                    line[..line.len() - 1].to_owned()
                } else {
                    line.to_owned()
                }
            };
            for text in [
                without_orders(&rounded),
                rounded,
                longer.lines().map(cut).collect::<Vec<_>>().join("\n"),
            ] {
                let (judgement, findings) = only(Tables::default().without_catalogue(), &text);
                let told = findings.order.unwrap() == order
                    || digits.is_some_and(|digits| digits < 16) && findings.order.unwrap() > order;
                assert!(is_sound(&judgement) && told, "{request} at {digits:?}: {judgement}");
            }
        }
    }
}

#[test]
fn a_table_is_compared_with_a_named_method_entry_by_entry() {
    let against = |request: &str, text: &str| {
        only(
            Tables::default().as_method(request.parse::<Request>().unwrap().derive().unwrap()),
            text,
        )
    };
    let heun = "A = [[], [1]]; b = [1/2, 1/2]";
    assert_eq!(against("heun", heun).0.verdict, Verdict::Proved);
    assert_eq!(repair(&against("ralston", heun).1), ["A[2][1] = 2/3", "b[1] = 1/4", "b[2] = 3/4"]);
    assert_eq!(against("rk4", heun).0.verdict, Verdict::Refuted);
    assert_eq!(
        against("gauss_legendre(2)", "-0.5773503 1\n0.5773503 1").0.verdict,
        Verdict::Consistent
    );
}

#[test]
fn it_says_when_several_repairs_fit_or_none() {
    let several = only(
        Tables::default().without_catalogue().order(2),
        "A = [[], [1], [1/4, 1/3]]; b = [0, 0, 1]",
    )
    .0;
    assert!(
        several.notes[0].contains("with 1/6") && several.to_string().contains("another repair"),
        "{several}"
    );
    let none = only(Tables::default().order(5), &without_orders(&plain("rk4", None))).0;
    assert!(none.verdict == Verdict::Refuted && none.to_string().contains("no change"), "{none}");
}
