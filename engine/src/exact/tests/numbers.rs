use super::{integer, ratio, rational};
use crate::exact::*;
use fastrand::Rng;

fn contains(ball: &Ball, value: &Rational) -> bool {
    let (low, high) = ball.bounds().unwrap();
    low <= *value && *value <= high
}

fn two_to(exponent: i64) -> Rational {
    Rational::scaled(1.into(), 2, exponent)
}

#[test]
fn gcd_agrees_with_euclid() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..400 {
        let shared = integer(&mut rng, 300);
        let (a, b) = (integer(&mut rng, 900) * &shared, integer(&mut rng, 900) * &shared);
        let (mut x, mut y) = (a.abs(), b.abs());
        while !y.is_zero() {
            (x, y) = (y.clone(), x % y);
        }
        assert_eq!(a.gcd(&b), x);
    }
}

#[test]
fn division_and_shifts_round_as_documented() {
    for (a, b) in [(7_i64, 2_i64), (-7, 2), (7, -2), (-7, -2), (6, -2), (0, 5)] {
        let floor = (a as f64 / b as f64).floor() as i64;
        assert_eq!(Int::from(a).div_mod(&b.into()), (floor.into(), (a - floor * b).into()));
        assert_eq!(Int::from(a) / Int::from(b), (a / b).into());
        assert_eq!(Int::from(a) >> 1, (a >> 1).into());
    }
    assert_eq!(Int::from(2 * 49 * 10_007_i64.pow(2)).split_square(), (70_049.into(), 2.into()));
}

#[test]
fn close_fractions_compare_without_recursion() {
    let (mut a, mut b) = (Int::from(1), Int::from(1));
    for _ in 0..100_000 {
        (a, b) = (b.clone(), a + b);
    }
    let next = Rational::new(&a + &b, b.clone()).unwrap();
    assert!(Rational::new(b, a).unwrap() < next);
}

#[test]
fn the_simplest_fraction_is_found() {
    assert_eq!(Rational::simplest_between(&ratio(3141, 1000), &ratio(3143, 1000)), ratio(22, 7));
    assert_eq!(Rational::simplest_between(&ratio(-7, 10), &ratio(-6, 10)), ratio(-2, 3));
    assert_eq!(Rational::simplest_between(&ratio(5, 7), &ratio(5, 7)), ratio(5, 7));
}

#[test]
fn rounding_agrees_with_the_standard_librarys_reading_of_decimals() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..3000 {
        let exponent = if rng.bool() { rng.i64(-350..320) } else { rng.i64(-70..45) };
        let decimal = Decimal { digits: integer(&mut rng, 80), exponent };
        let (value, text) = (decimal.to_rational(), decimal.to_string());
        assert_eq!(value.round(Precision::F64), Rounded::F64(text.parse().unwrap()), "{text}");
        assert_eq!(value.round(Precision::F32), Rounded::F32(text.parse().unwrap()), "{text}");
    }
}

#[test]
fn ties_go_to_even_at_every_edge_of_the_range() {
    let one = Rational::int(1);
    let cases = [
        (&one + two_to(-53), 1.0),
        (&one + two_to(-53) * Rational::int(3), 1.0 + 2.0 * f64::EPSILON),
        (&one + two_to(-53) + two_to(-400), 1.0 + f64::EPSILON),
        (two_to(-1075), 0.0),
        (two_to(-1075) + two_to(-2000), 5e-324),
        (two_to(-1075) * Rational::int(3), 1e-323),
        (two_to(-1022) - two_to(-1075), f64::MIN_POSITIVE),
        (two_to(1024) - two_to(970) - &one, f64::MAX),
        (two_to(1024) - two_to(970), f64::INFINITY),
    ];
    for (value, expected) in cases {
        assert_eq!(value.round(Precision::F64), Rounded::F64(expected));
        assert_eq!((-value).round(Precision::F64), Rounded::F64(-expected));
    }
    // Rounding through f64 would lose the last term and land on the tie.
    let above_tie = one + two_to(-24) + two_to(-80);
    assert_eq!(above_tie.round(Precision::F32), Rounded::F32(1.0 + f32::EPSILON));
}

#[test]
fn digits_are_rounded_once_and_printed_whole() {
    let digits = |value: Rational, n| value.round(Precision::Digits(n)).to_string();
    assert_eq!(digits(ratio(1, 8), 2), "0.12");
    assert_eq!(digits(ratio(3, 8), 2), "0.38");
    assert_eq!(digits(ratio(-9996, 1000), 3), "-10.0");
    assert_eq!(digits(ratio(2, 1), 4), "2.000");
    assert_eq!(digits(ratio(12345, 1), 2), "1.2e4");
    assert_eq!(digits(ratio(1, 3_000_000), 2), "3.3e-7");
    assert_eq!(digits(ratio(1, 1000), 1), "0.001");
    assert_eq!(digits(ratio(0, 1), 5), "0");
}

#[test]
fn ball_arithmetic_contains_the_exact_result_and_is_tight() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..2000 {
        let (x, y, bits) = (rational(&mut rng, 200), rational(&mut rng, 200), rng.u64(8..150));
        let (a, b) = (Ball::new(&x, bits), Ball::new(&y, bits));
        assert!(contains(&(&a + &b), &(&x + &y)) && contains(&(&a - &b), &(&x - &y)));
        assert!(contains(&a.hull(&b), &x) && contains(&a.hull(&b), &y));
        let product = &a * &b;
        assert!(contains(&product, &(&x * &y)));
        assert!(
            product.is_zero()
                || product.spread().magnitude() < product.magnitude() - bits as i64 + 6
        );
        if !y.is_zero() {
            assert!(contains(&a.over(&b).unwrap(), &x.over(&y).unwrap()));
        }
        let n = rng.u32(1..6);
        let base = if n.is_multiple_of(2) { x.abs() } else { x };
        assert!(contains(&Ball::new(&base.power(n), bits).root(n).unwrap(), &base));
    }
}

#[test]
fn elementary_functions_meet_their_identities() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..200 {
        let x = ratio(rng.i64(-9000..9000), rng.i64(100..3000));
        let ball = Ball::new(&x, 200);
        let (sin, cos) = ball.sin_cos().unwrap();
        let (atan_sin, atan_cos) = ball.atan().unwrap().sin_cos().unwrap();
        let identities = [
            (ball.exp().unwrap().ln().unwrap(), x.clone()),
            (sin.power(2) + cos.power(2), Rational::int(1)),
            (atan_sin.over(&atan_cos).unwrap(), x.clone()),
            (sin.asin().unwrap().sin_cos().unwrap().0 - &sin, Rational::int(0)),
        ];
        for (result, exact) in identities {
            assert!(contains(&result, &exact) && result.spread().magnitude() < -160);
        }
    }
}

#[test]
fn famous_constants_have_their_published_digits() {
    let digits = |ball: Ball| ball.round(Precision::Digits(30)).unwrap().to_string();
    let ball = |n| Ball::int(n).with_precision(160);
    assert_eq!(digits(Ball::pi(160)), "3.14159265358979323846264338328");
    assert_eq!(digits(ball(1).exp().unwrap()), "2.71828182845904523536028747135");
    assert_eq!(digits(ball(2).ln().unwrap()), "0.693147180559945309417232121458");
    assert_eq!(digits(ball(1).sin_cos().unwrap().0), "0.841470984807896506652502321630");
}

#[test]
fn a_hidden_zero_or_tie_ends_as_undecided() {
    let zero = |bits| Ok(Ball::pi(bits).sin_cos()?.0);
    assert_eq!(Precision::F64.round(zero), Err(Fault::Undecided));
    let tie = |bits| Ok(Ball::new(&ratio(1, 3), bits) * Ball::new(&ratio(3, 8), bits));
    assert_eq!(Precision::Digits(2).round(tie), Err(Fault::Undecided));
}
