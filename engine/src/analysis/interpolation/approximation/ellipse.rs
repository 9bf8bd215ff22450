//! How many Chebyshev points resolve a function, from a bound on it in the complex plane.
//!
//! If f is analytic with |f| ≤ M in the ellipse with foci ±1 and semi-axes √(1 + B²) and B, its
//! interpolant of degree N in the extrema of T_N errs by at most 4M/((ρ - 1)ρᴺ) on [-1, 1], where ρ
//! is the sum of the semi-axes (Bernstein).
//!
//! That ellipse is the union of the discs of radius B√(1 - s²) about real points s, and those with
//! s² ≤ 1/(1 + B²) suffice. Discs that meet share a real segment, so their continuations agree.

use super::Problem;
use super::disc::{BITS, Disc, Failure};
use super::rounding::nearest;
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Ball, Fault, Precision, Rational, Ring, Rounded};

/// The most points at which a function is sampled.
const MAX_SAMPLES: i64 = 3000;

/// The most samples times the size of the formula.
const MAX_WORK: i64 = 150_000;

/// The values of B to try, in 256ths.
const HEIGHTS: [i64; 15] = [4096, 1024, 256, 128, 64, 48, 32, 24, 16, 12, 8, 6, 4, 3, 2];

fn ball(n: i64, exponent: i64) -> Ball {
    Ball::int(n).with_precision(BITS).times_power_of_two(exponent)
}

/// An exponent e with |f| < 2ᵉ on the ellipse, or else the place and the cause of a failure.
fn magnitude(
    problem: &Problem,
    height: &Ball,
) -> Result<std::result::Result<i64, (Ball, Failure)>> {
    let [middle, half] = [problem.middle(), problem.half()].map(|x| Ball::new(&x, BITS));
    let (one, mut largest) = (ball(1, 0), i64::from(i32::MIN));
    // A cell holds the s within 2^-depth of k·2^-depth.
    let mut cells = vec![(0_i64, 0_i64)];
    while let Some((k, depth)) = cells.pop() {
        let (width, least) = (ball(1, -depth), ball((k.abs() - 1).max(0), -depth).power(2));
        if one.is_below(&(&least * (height.power(2) + &one))) {
            continue;
        }
        let radius = height * (&one - least).sqrt()?;
        if depth >= 3 || width.is_below(height) {
            let centre = &middle + &half * ball(k, -depth);
            let disc = Disc::new(centre.clone(), &half * (&radius + &width).largest());
            match disc.evaluate(&problem.formula, &problem.holes) {
                Ok(image) => {
                    let bound = image.bound();
                    largest =
                        if bound.is_zero() { largest } else { largest.max(bound.magnitude()) };
                    continue;
                }
                Err(failure) if failure.1 == Fault::NotReal => return Ok(Err((centre, failure))),
                Err(failure) if width.times_power_of_two(2).is_below(&radius) => {
                    return Ok(Err((centre, failure)));
                }
                Err(_) => {}
            }
        }
        cells.extend([(2 * k + 1, depth + 1), (2 * k - 1, depth + 1)]);
    }
    Ok(Ok(largest))
}

/// An even degree at which the interpolant errs by at most 2^`accuracy`.
pub fn degree(problem: &Problem, accuracy: i64) -> Result<usize> {
    let (mut best, mut failed) = (None, None);
    for height in HEIGHTS.map(|height| ball(height, -8)) {
        let rho = (height.power(2) + Ball::int(1)).sqrt()? + &height;
        // Below 1024 log₂ ρ; and ρ - 1 > B, which is at least 2^(magnitude - 1).
        let gain = rho.power(1024).magnitude() - 2;
        let needed =
            |size: i64| (size + 3 - height.magnitude() - accuracy).max(0) * 1024 / gain + 1;
        if best.is_some_and(|best| best <= needed(problem.size.max(accuracy))) {
            break;
        }
        match magnitude(problem, &height)? {
            Ok(size) if best.is_some_and(|best| best <= needed(size)) => break,
            Ok(size) => best = Some(needed(size)),
            Err((place, failure)) if failure.1 == Fault::NotReal => {
                return Err(trouble(problem, &place, &failure));
            }
            Err(failure) => failed = Some(failure),
        }
    }
    let limit = MAX_SAMPLES.min(MAX_WORK / problem.formula.size() as i64);
    match (best, failed) {
        (Some(degree), _) if degree <= limit => Ok((degree + degree % 2) as usize),
        (None, Some((place, failure))) => Err(trouble(problem, &place, &failure)),
        _ => Err(Error::limit(format!(
            "{} varies too fast, or is too near a singularity: a proof needs more than {limit} samples",
            problem.formula.brief()
        ))
        .with_help("split the interval, or allow a larger tolerance")),
    }
}

/// The shortest decimal near a place, which is known to about a fiftieth of the interval.
fn landmark(problem: &Problem, place: &Ball) -> Option<f64> {
    let (place, blur) = (place.bounds().ok()?.0, problem.half() * Rational::new(1, 24).ok()?);
    let [low, high] = problem.ends.each_ref().map(nearest);
    let shortened = (1..=17).filter_map(|digits| match place.round(Precision::Digits(digits)) {
        Rounded::Decimal(decimal) => Some(nearest(&decimal.to_rational())),
        _ => None,
    });
    let is_near =
        |x: &f64| (low..=high).contains(x) && (Rational::of_float(*x) - &place).abs() <= blur;
    [0.0, low, high].into_iter().chain(shortened).find(is_near)
}

fn trouble(problem: &Problem, place: &Ball, (part, fault): &Failure) -> Error {
    let (text, x) = (part.brief(), &problem.variable);
    let at = match landmark(problem, place) {
        Some(place) if !part.symbols().is_empty() => format!(" near {x} = {place:?}"),
        _ => String::new(),
    };
    match fault {
        Fault::NotReal => Error::new(ErrorKind::Undefined, format!("{text} is not real{at}")),
        Fault::DivisionByZero => {
            Error::new(ErrorKind::Undefined, format!("{text} divides by zero"))
        }
        Fault::TooLarge => Error::limit(format!("{text} is too large or too small to bound{at}")),
        _ => Error::new(ErrorKind::Undecided, format!("{text} could not be shown smooth{at}"))
            .with_help("keep the interval away from poles, corners and branch points"),
    }
    .at(part.span())
}
