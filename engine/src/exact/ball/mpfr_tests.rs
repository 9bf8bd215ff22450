//! Balls and rounding against MPFR, on seeded random input.

use crate::exact::tests::{integer, rational};
use crate::exact::{Ball, Fault, Field, Int, Precision, Rational, Ring, Rounded};
use fastrand::Rng;
use rug::Float;
use rug::float::{Constant, Round};

/// Far more than any ball below has, so that MPFR's own error cannot decide a comparison.
const REFERENCE_BITS: u32 = 3000;

fn whole(value: &Int) -> Float {
    let integer: rug::Integer = value.to_string().parse().unwrap();
    Float::with_val(integer.significant_bits().max(2), integer)
}

fn reference(value: &Rational) -> Float {
    Float::with_val(REFERENCE_BITS, &whole(value.numer()) / &whole(value.denom()))
}

fn assert_contains(ball: &Ball, truth: &Float, context: &str) {
    let (low, high) = ball.bounds().unwrap();
    assert!(reference(&low) <= *truth && *truth <= reference(&high), "{context}");
}

type Pair = (&'static str, fn(&Ball) -> Result<Ball, Fault>, fn(Float) -> Float);

const FUNCTIONS: [Pair; 9] = [
    ("inverse", Ball::inverse, Float::recip),
    ("sqrt", Ball::sqrt, Float::sqrt),
    ("cbrt", |x| x.root(3), Float::cbrt),
    ("exp", Ball::exp, Float::exp),
    ("ln", Ball::ln, Float::ln),
    ("sin", |x| Ok(x.sin_cos()?.0), Float::sin),
    ("cos", |x| Ok(x.sin_cos()?.1), Float::cos),
    ("atan", Ball::atan, Float::atan),
    ("asin", Ball::asin, Float::asin),
];

#[test]
fn functions_of_exact_arguments_contain_the_truth_tightly() {
    let mut rng = Rng::with_seed(11);
    for _ in 0..600 {
        let x = Rational::scaled(integer(&mut rng, 50), 2, rng.i64(-90..10));
        let bits = rng.u64(64..600);
        for (name, ours, theirs) in FUNCTIONS {
            let (truth, context) = (theirs(reference(&x)), format!("{name}({x}) at {bits} bits"));
            match ours(&Ball::new(&x, bits)) {
                Ok(ball) => {
                    assert_contains(&ball, &truth, &context);
                    let lost = ball.spread().magnitude() - ball.magnitude() + bits as i64;
                    assert!(ball.spread().is_zero() || lost < 16, "{context} lost {lost} bits");
                }
                Err(Fault::TooLarge) => assert!(name == "exp" && x.abs() > Rational::int(1 << 20)),
                Err(_) => assert!(!truth.is_finite(), "{context}"),
            }
        }
    }
}

#[test]
fn functions_of_wide_balls_contain_the_truth_for_each_member() {
    let mut rng = Rng::with_seed(12);
    for _ in 0..600 {
        let (a, bits) = (rational(&mut rng, 12), rng.u64(8..200));
        let b = &a + Rational::scaled(integer(&mut rng, 8), 2, rng.i64(-40..-4));
        let wide = Ball::new(&a, bits).hull(&Ball::new(&b, bits));
        for (name, ours, theirs) in FUNCTIONS {
            let Ok(ball) = ours(&wide) else { continue };
            for x in [&a, &b, &a.midpoint(&b)] {
                assert_contains(&ball, &theirs(reference(x)), &format!("{name}({x})"));
            }
        }
    }
}

#[test]
fn pi_is_enclosed_at_every_precision() {
    let pi = Float::with_val(REFERENCE_BITS, Constant::Pi);
    for bits in (2..2000).step_by(7) {
        assert_contains(&Ball::pi(bits), &pi, "pi");
        assert!(Ball::pi(bits).spread().magnitude() < 6 - bits as i64);
    }
}

#[test]
fn rounding_agrees_on_ties_and_subnormals() {
    let mut rng = Rng::with_seed(13);
    for _ in 0..20_000 {
        // Short dyadic numbers are often ties.
        let mantissa =
            if rng.bool() { integer(&mut rng, 56).into() } else { rational(&mut rng, 90) };
        let exponent =
            [rng.i64(-1140..-1000), rng.i64(-190..130), rng.i64(950..1030)][rng.usize(..3)];
        let value = mantissa * Rational::scaled(1.into(), 2, exponent);
        let truth = reference(&value);
        assert_eq!(value.round(Precision::F64), Rounded::F64(truth.to_f64()), "{value}");
        assert_eq!(value.round(Precision::F32), Rounded::F32(truth.to_f32()), "{value}");
    }
}

#[test]
fn digits_of_irrational_numbers_agree() {
    let mut rng = Rng::with_seed(14);
    for _ in 0..300 {
        let (x, count) = (rational(&mut rng, 10).abs() + Rational::int(2), rng.u32(1..300));
        let rounded = Precision::Digits(count).round(|bits| Ball::new(&x, bits).ln());
        let Ok(Rounded::Decimal(ours)) = rounded else { panic!("ln({x}) was not rounded") };
        let theirs =
            reference(&x).ln().to_sign_string_exp_round(10, Some(count as usize), Round::Nearest);
        assert_eq!(ours.digits.to_string(), theirs.1);
        assert_eq!(ours.exponent + i64::from(count), i64::from(theirs.2.unwrap()));
    }
}
