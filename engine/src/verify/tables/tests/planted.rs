//! Misprints planted at random, with the catalogue off. `--nocapture` prints the rate.

use super::{only, plain};
use crate::exact::Precision;
use crate::{Expr, Tables, Verdict};

/// The text with one slip in it, anywhere but in the last three digits of a long decimal.
fn slipped(right: &str, random: &mut fastrand::Rng) -> String {
    let mut text: Vec<_> = right.chars().collect();
    let end = right.find('e').unwrap_or(right.len());
    let end = if right.contains('.') && end > 9 { end - 4 } else { end };
    let places: Vec<_> = (0..end).filter(|&k| text[k].is_ascii_digit()).collect();
    let (place, digit) = (places[random.usize(..places.len())], random.digit(10));
    match random.u8(..6) {
        0 => text[place] = digit,
        1 if places.len() > 2 => _ = text.remove(place),
        2 => text.insert(place, digit),
        3 if places.contains(&(place + 1)) => text.swap(place, place + 1),
        4 if right.contains('.') => {
            let point = right.find('.').unwrap();
            text.swap(point, point + 1);
        }
        _ if right.starts_with('-') => _ = text.remove(0),
        _ => text.insert(0, '-'),
    }
    text.into_iter().collect()
}

fn value(text: &str) -> Option<f64> {
    text.parse::<Expr>().ok()?.round(Precision::F64).ok()?.to_f64()
}

#[test]
fn a_planted_misprint_is_found_first_and_never_passed() {
    #[rustfmt::skip]
    let methods = [
        ("rk4", None), ("cash_karp", None), ("dormand_prince_5", None), ("fehlberg_8", None), ("esdirk_4", None),
        ("prince_dormand_8", None), ("tsitouras_5", Some(16)), ("verner_7", Some(30)), ("dormand_prince_8", Some(20)),
        ("radau_iia(4)", Some(16)), ("explicit_rk4(2/5, 5/7)", None), ("adams_bashforth(7)", None), ("bdf(5)", None),
        ("gauss_legendre(9)", Some(16)), ("gauss_kronrod(5)", Some(25)), ("gauss_laguerre(6)", Some(14)), ("newton_cotes(8)", None),
    ];
    let (mut random, mut trials, mut missed) = (fastrand::Rng::with_seed(2), 0, Vec::new());
    for (request, digits) in methods {
        let sound = plain(request, digits.map(Precision::Digits));
        let lines: Vec<_> = sound.lines().map(|line| line.split(" ~").next().unwrap()).collect();
        let entry = |k: usize| {
            lines[k].split_once("] = ").filter(|(name, right)| {
                !name.contains(' ') && value(right).is_some_and(|x| x != 0.0)
            })
        };
        let entries: Vec<_> = (0..lines.len()).filter(|&k| entry(k).is_some()).collect();
        for _ in 0..18 {
            let (k, states, has_nodes) =
                (entries[random.usize(..entries.len())], random.bool(), random.bool());
            let (name, right) = entry(k).unwrap();
            let wrong = slipped(right, &mut random);
            let hidden = |wrong: f64| {
                (wrong / value(right).unwrap() - 1.0).abs()
                    < digits.map_or(1e-16, |digits| 10_f64.powi(4 - digits.min(19) as i32))
            };
            if value(&wrong).is_none_or(hidden) {
                continue;
            }
            let kept = |line: &str| {
                (states || !["order", "embedded", "degree"].iter().any(|key| line.starts_with(key)))
                    && (has_nodes || name.starts_with('c') || !line.starts_with("c["))
            };
            let text = lines.iter().enumerate().map(|(m, line)| {
                if m == k { format!("{name}] = {wrong}") } else { (*line).to_owned() }
            });
            let (judgement, findings) = only(
                Tables::default().without_catalogue(),
                &text.filter(|line| kept(line)).collect::<Vec<_>>().join("\n"),
            );
            assert_eq!(
                judgement.verdict,
                Verdict::Refuted,
                "{request}: {name}] = {wrong}: {judgement}"
            );
            let first =
                findings.suspects.first().filter(|suspect| suspect.label == format!("{name}]"));
            let mended = first
                .and_then(|suspect| value(&suspect.should_be.to_string()))
                .is_some_and(|x| (x / value(right).unwrap() - 1.0).abs() < 1e-10);
            trials += 1;
            missed.extend(
                (!mended).then(|| format!("{request}: {name}] = {wrong} for {right}: {judgement}")),
            );
        }
    }
    println!("{} of {trials} found first\n{}", trials - missed.len(), missed.join("\n"));
    assert!(trials > 250 && 20 * missed.len() <= trials);
}
