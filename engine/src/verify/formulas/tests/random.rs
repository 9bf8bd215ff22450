//! Seeded claims, checked in floating point by an evaluator that shares nothing with the engine's.

use super::judge;
use crate::exact::Precision;
use crate::{Claims, Verdict};
use fastrand::Rng;

type Function = Box<dyn Fn(f64) -> f64>;

/// A formula in x that is defined everywhere, in mixed notation and as a function.
fn formula(rng: &mut Rng, depth: u32, kinds: u8) -> (String, Function) {
    if depth == 0 {
        let n = f64::from(rng.u8(1..4));
        return match rng.u8(..3) {
            0 => (format!("({n})"), Box::new(move |_| n)),
            1 => (format!("(x - {n}/4)"), Box::new(move |x| x - n / 4.0)),
            _ => ("(x)".into(), Box::new(|x| x)),
        };
    }
    let less = rng.u32(..depth);
    let ((a, f), (b, g)) = (formula(rng, depth - 1, kinds), formula(rng, less, kinds));
    match rng.u8(..kinds) {
        0 => (format!("({a} + {b})"), Box::new(move |x| f(x) + g(x))),
        1 => (format!("({a} − {b})"), Box::new(move |x| f(x) - g(x))),
        2 => (format!("({a}{b})"), Box::new(move |x| f(x) * g(x))),
        3 => {
            (format!(r"(\frac{{{a}}}{{1 + {b}²}})"), Box::new(move |x| f(x) / (1.0 + g(x) * g(x))))
        }
        4 => (format!("(|{a}|)"), Box::new(move |x| f(x).abs())),
        5 => (format!(r"(\sqrt[3]{{{a}}})"), Box::new(move |x| f(x).cbrt())),
        6 => (format!("(√(1 + {a}^2))"), Box::new(move |x| f(x).hypot(1.0))),
        7 => (format!(r"(\sin{a})"), Box::new(move |x| f(x).sin())),
        8 => (format!(r"(\cos{a})"), Box::new(move |x| f(x).cos())),
        9 => (format!("(e^{{-{a}^2}})"), Box::new(move |x| (-f(x) * f(x)).exp())),
        10 => (format!("(ln(1 + {a}^2))"), Box::new(move |x| (f(x) * f(x)).ln_1p())),
        11 => (format!("(tanh{a})"), Box::new(move |x| f(x).tanh())),
        _ => (format!("(atan{a})"), Box::new(move |x| f(x).atan())),
    }
}

/// Bounds each formula just below or just above its least value on a grid. The second bound is
/// false, and narrowly so.
fn bound_formulas(seed: u64, count: usize, kinds: u8) -> [usize; 4] {
    let (mut rng, mut verdicts) = (Rng::with_seed(seed), [0; 4]);
    for _ in 0..count {
        let ((text, f), low) = (formula(&mut rng, 3, kinds), rng.i32(-2..2));
        let grid = (0..=2048).map(|k| f(f64::from(low) + f64::from(k) / 1024.0));
        let least = grid.fold(f64::INFINITY, f64::min);
        let (is_false, margin) = if rng.bool() { (true, 1e-4) } else { (false, -0.02) };
        let bound = format!("{:.6}", least + margin);
        let judgement = judge(&format!("{text} > {bound} for {low} ≤ x ≤ {}", low + 2));
        assert!(!(is_false && judgement.verdict == Verdict::Proved), "{judgement}");
        for (_, x) in &judgement.witness {
            let x: f64 = x.round(Precision::Digits(17)).unwrap().to_string().parse().unwrap();
            assert!(f(x) < least + margin + 5e-5, "{judgement}");
        }
        verdicts[judgement.verdict as usize] += 1;
    }
    verdicts
}

#[test]
fn every_random_algebraic_bound_is_decided_and_rightly() {
    let [proved, consistent, undecided, refuted] = bound_formulas(51, 120, 7);
    assert!(proved > 40 && refuted > 40 && consistent + undecided == 0);
}

#[test]
fn no_false_transcendental_bound_is_proved_and_no_witness_is_wrong() {
    let [proved, consistent, undecided, refuted] = bound_formulas(52, 60, 13);
    assert!(proved > 18 && refuted > 18 && consistent + undecided < 4);
}

#[test]
fn derivatives_agree_with_differences() {
    let mut rng = Rng::with_seed(53);
    for _ in 0..60 {
        let ((text, f), x, h) = (formula(&mut rng, 3, 13), 0.37, 1e-6);
        let slope = (f(x + h) - f(x - h)) / (2.0 * h);
        let judgement =
            judge(&format!(r"abs(subs(\frac{{d}}{{dx}} {text}, x, {x}) - ({slope:.9})) < 1e-5"));
        assert_ne!(judgement.verdict, Verdict::Refuted, "{judgement}");
    }
}

#[test]
fn scrambled_notation_never_panics() {
    let pieces: Vec<_> = r"x y k 2 ½ ² ₁ √ | ( ) [ ] { } ^ _ ' ! , .. ... = < + - / * \ \frac \sqrt \sum_{k=1}^
        \int_0^1 dx d \left| \right| \max_{ \in for in : ; T_ e \tilde q̃ \text{ \sin let assume sum( diff( max("
        .split_whitespace()
        .collect();
    let (mut rng, mut errors) = (Rng::with_seed(54), 0);
    for _ in 0..4000 {
        let mut side = || {
            (0..rng.usize(1..6))
                .map(|_| pieces[rng.usize(..pieces.len())])
                .collect::<Vec<_>>()
                .join(" ")
        };
        let text = format!("{} = {}", side(), side());
        if let Err(error) = Claims::default().verify(&text) {
            assert!(error.span().is_none_or(|span| text.get(span).is_some()), "{text}");
            errors += 1;
        }
    }
    assert!((3000..4000).contains(&errors));
}
