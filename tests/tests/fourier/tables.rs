//! The constants and the counts, as tables and claims see them.

use derivant_engine::{Claims, Format, Request, Verdict};
use std::f64::consts::{FRAC_1_SQRT_2, TAU};

#[track_caller]
fn assert_verdict(verdict: Verdict, claims: &str) {
    let judgements = Claims::default().verify(claims).unwrap();
    assert!(!judgements.is_empty());
    for judgement in judgements {
        assert_eq!(judgement.verdict, verdict, "{judgement}");
    }
}

#[test]
fn powers_of_two_reach_the_split_radix_count() {
    for power in 1..=6 {
        let n = 1 << power;
        let count = 4 * n * power - 6 * n + 8;
        assert_verdict(Verdict::Proved, &format!("dft({n}).operations == {count}"));
    }
    use derivant_generated::fourier::{Dft16, Dft64};
    assert_eq!([Dft16::OPERATIONS, Dft64::OPERATIONS], [168, 1160]);
    assert_verdict(Verdict::Proved, "dft(16).additions == 144; dft(64).multiplications == 248");
}

#[test]
fn claims_know_the_twiddles_and_the_spectrum() {
    assert_verdict(
        Verdict::Proved,
        "dft(8).twiddles_re[1] == sqrt(2)/2
         dft(12).twiddles_im[1] == -1/2
         cyclic_convolution([1, 2, 3, 4]).spectrum_re == [10, -2, -2, -2]
         cyclic_convolution([1, 2, 3, 4]).spectrum_im == [0, 2, 0, -2]
         cyclic_convolution([a, b]).spectrum_re[1] == a - b",
    );
    assert_verdict(Verdict::Consistent, "dft(7).twiddles_re[1] ~ 0.6234898");
    assert_verdict(Verdict::Refuted, "dft(8).twiddles_im[1] == sqrt(2)/2");
}

#[test]
fn twiddles_are_the_nearest_floats() {
    // The square root is correctly rounded by the hardware, and halving is exact.
    let (s, h) = (3_f64.sqrt() / 2.0, FRAC_1_SQRT_2);
    assert_eq!(derivant::table!(dft(8).twiddles_im), [0.0, -h, -1.0, -h, 0.0, h, 1.0, h]);
    assert_eq!(derivant::table!(dft(6).twiddles_im), [0.0, -s, -s, 0.0, s, s]);
    // These come from one turn repeated, and `constant!` takes each cosine from its series.
    let re = derivant::table!(dft(61).twiddles_re);
    assert_eq!(re[15], derivant::constant!(cos(30 * pi / 61)));
    assert_eq!(re[37], derivant::constant!(cos(74 * pi / 61)));
    assert!((0..61).all(|k| (re[k] - (TAU * k as f64 / 61.0).cos()).abs() < 2e-15));
}

#[test]
fn a_spectrum_that_cancels_is_exactly_zero() {
    let flat = derivant::table!(cyclic_convolution([1, 1, 1, 1, 1, 1, 1], 21).spectrum_re);
    assert!((1..21).all(|k| (flat[k] == 0.0) == (k % 3 == 0)), "{flat:?}");
    assert_eq!(derivant::table!(cyclic_convolution([1, -sqrt(2), 1], 8).spectrum_im)[1], 0.0);
}

#[test]
fn tables_export() {
    let method = "dft(3)".parse::<Request>().unwrap().derive().unwrap();
    let json = method.table(None).unwrap().render(Format::Json).unwrap();
    assert!(json.contains(r#""kind": "fourier""#) && json.contains(r#""-1/2""#), "{json}");
}
