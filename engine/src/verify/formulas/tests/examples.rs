//! The example claims. Expected values were worked out apart from the engine.

use super::judge;
use crate::exact::Precision;
use crate::{Claims, Expr, Verdict};

const TYPESET: &str = include_str!("../../../../../examples/typeset.claims");
const ODES: &str = include_str!("../../../../../examples/odes.claims");

/// Checks that the listed claims are refuted or consistent, and that all the others are proved.
fn check_file(text: &str, refuted: &[(&str, &str)], consistent: &[&str]) {
    let judgements = Claims::default().verify(text).unwrap();
    let mut listed = 0;
    for judgement in judgements {
        let detail = refuted.iter().find(|row| row.0 == judgement.label).map(|row| row.1);
        let expected = match detail {
            Some(_) => Verdict::Refuted,
            None if consistent.contains(&&*judgement.label) => Verdict::Consistent,
            None => Verdict::Proved,
        };
        assert_eq!(judgement.verdict, expected, "{judgement}");
        assert!(judgement.details().join("\n").contains(detail.unwrap_or("")), "{judgement}");
        listed += usize::from(expected != Verdict::Proved);
    }
    assert_eq!(listed, refuted.len() + consistent.len());
}

#[test]
fn the_typeset_claims_get_their_verdicts() {
    #[rustfmt::skip]
    let refuted = [
        ("q* as misprinted", "proved: q* = 2/(1 + √((1−ε²)(1−ρ²)) + ερ)"),
        ("q̃ as misprinted", "proved: q̃ = 2/(1 + √((1−ε²)(1−ρ²)) − ερ)"),
        ("T as misprinted", "k = 2, u = 2\nthe left side is 7; the right side is 13.92820"),
        ("β as misprinted", "proved: β = −2(1+s)/(1 + √((1+S)) + s)"),
        ("radius as misprinted", r"{(1 + \sqrt{(1+S)})^2 (1+s)}"),
        ("SOR's radius as misprinted", "(a sign)"),
        ("limit as misprinted", "the left side is 10/7; the right side is 2"),
        ("max|P| as misprinted", "the left side is 9801/10100; the right side is 9801/10705"),
        ("beats two steps at k = 1, which the paper excludes", "k = 1"),
    ];
    check_file(TYPESET, &refuted, &["conjecture, for any k"]);
}

#[test]
fn the_claims_on_ode_methods_get_their_verdicts() {
    #[rustfmt::skip]
    let refuted = [
        ("the row has order 6", "the left side is 5;"),
        ("Gauss has order 4", "the left side is 1;"),
        ("the midpoint rule is consistent", "the left side is 0;"),
        ("Euler's stability polynomial", "= z - 1 - h\\lambda"),
        ("implicit Euler is stable for Re hλ ≤ 1", "witness: x = 1/2"),
        ("no other is A-stable", "witness: k = 2"),
        ("upwind is stable for 1 − m ≤ 0", "witness: m = 2"),
    ];
    check_file(ODES, &refuted, &[]);
}

#[test]
fn misprints_have_the_known_values_at_the_known_points() {
    let (gap, sor) = ("ε = 3/5, ρ = 4/5", "s = 9/25, S = 9/16");
    #[rustfmt::skip]
    let cases = [
        ("q* as misprinted", gap, "is 50/49; the right side is 1.085274"),
        ("q̃ as misprinted", gap, "the right side is undefined (not real"),
        ("β as misprinted", sor, "the right side is -1.139724"),
        ("radius as misprinted", sor, "the right side is 0.09701"),
    ];
    let mut lefts = Vec::new();
    for (label, point, values) in cases {
        let before = TYPESET.lines().take_while(|line| !line.starts_with(label));
        let context =
            before.filter(|line| ["assume", "let", "forget"].iter().any(|w| line.starts_with(w)));
        let claim = TYPESET.lines().find(|line| line.starts_with(label)).unwrap();
        let note =
            judge(&format!("{}\n{claim} for {point}", context.collect::<Vec<_>>().join("\n")))
                .notes
                .remove(0);
        assert!(note.contains(values), "{note}");
        let left: Expr = note["the left side is ".len()..note.find(';').unwrap()].parse().unwrap();
        lefts.push(left.round(Precision::Digits(6)).unwrap().to_string());
    }
    assert_eq!(lefts, ["1.02041", "2.00000", "-1.04215", "0.102899"]);
}
