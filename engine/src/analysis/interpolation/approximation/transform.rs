//! The Chebyshev coefficients of the interpolant in the points cos(jπ/N), in fixed point:
//! cₖ = (2/N) Σ f(xⱼ) cos(jkπ/N), with the first and last terms, and c₀ and c_N, halved.

use super::{Problem, RANGE};
use crate::analysis::quadrature::{Outcome, batch};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Ball, Fault, Field, Int, Ring};
use crate::syntax::Expr;

/// How many units a coefficient may be from the truth. A sample is within 2 and the cosines cost
/// it 1 more, the sum doubles that, and the division drops less than 1.
pub const SLACK: i64 = 7;

/// The most bits with which a sample is tried.
const MAX_BITS: u64 = 4096;

/// cos(jπ/N) for j from 0 to an even N.
fn cosines(degree: usize, bits: u64) -> Outcome<Vec<Ball>> {
    let (sin, cos) = Ball::pi(bits + 24).over(&Ball::int(degree as i64))?.sin_cos()?;
    let turn = |(c, s): &(Ball, Ball)| Some((c * &cos - s * &sin, s * &cos + c * &sin));
    let turns = std::iter::successors(Some((Ball::int(1), Ball::int(0))), turn);
    let upper: Vec<_> = turns.take(degree / 2).map(|pair| pair.0).collect();
    let lower = upper.iter().rev().map(|c| -c);
    Ok(upper.iter().cloned().chain([Ball::int(0)]).chain(lower).collect())
}

/// The value in units of 2^`unit`, to within 2, if the ball is narrow enough.
fn fixed(ball: &Ball, unit: i64) -> Option<Int> {
    let spread = ball.spread();
    (spread.is_zero() || spread.magnitude() <= unit).then(|| ball.floor_at(unit))
}

fn samples(problem: &Problem, degree: usize, unit: i64) -> Result<Vec<Int>> {
    let (middle, half) = (problem.middle(), problem.half());
    let points = batch("a point", degree + 1, 0, move |bits| {
        let [middle, half] = [&middle, &half].map(|x| Ball::new(x, bits.0));
        Ok(cosines(degree, bits.0)?.iter().map(|c| &middle + &half * c).collect())
    });
    let mut bits = (problem.size - unit).max(40) as u64 + 16;
    let mut sample = |point: Expr| {
        while bits <= MAX_BITS {
            match problem.at(&point, bits) {
                Ok(ball) if ball.sign().is_some_and(|s| s.is_ne()) && ball.magnitude() > RANGE => {
                    return Err(problem.overflow());
                }
                Ok(ball) => match fixed(&ball, unit) {
                    Some(sample) => return Ok(sample),
                    None => bits *= 2,
                },
                Err(Fault::Undecided) => bits *= 2,
                Err(fault) => return Err(fault.into()),
            }
        }
        let message = format!("{} loses too many digits to be sampled", problem.formula.brief());
        Err(Error::new(ErrorKind::Undecided, message))
    };
    points.into_iter().map(&mut sample).collect()
}

/// c₀ to c_N for an even N, in units of 2^`unit`, each within [`SLACK`].
pub fn coefficients(problem: &Problem, degree: usize, unit: i64) -> Result<Vec<Int>> {
    let values = samples(problem, degree, unit)?;
    let places = values.iter().map(Int::bits).max().unwrap_or(0) + 2;
    let table = cosines(degree, places + 8)?;
    let table: Option<Vec<_>> = table.iter().map(|c| fixed(c, -(places as i64))).collect();
    let table = table.ok_or(Fault::Undecided)?;
    // Points j and N - j have the same cosine for even k and opposite ones for odd k. Each folded
    // term is doubled, but for the ends, which count half, and the middle, which is met twice.
    let folded = [1, -1].map(|sign| -> Vec<Int> {
        let term = |j: usize| {
            let pair = &values[j] + Int::int(sign) * &values[degree - j];
            if j == 0 || 2 * j == degree { pair } else { pair << 1 }
        };
        (0..=degree / 2).map(term).collect()
    });
    let coefficient = |k: usize| {
        let terms = folded[k % 2].iter().enumerate().filter(|(_, value)| !value.is_zero());
        let sum = terms.fold(Int::default(), |sum, (j, value)| {
            let angle = j * k % (2 * degree);
            sum + value * &table[angle.min(2 * degree - angle)]
        });
        sum / (Int::from(degree) << (places + u64::from(k.is_multiple_of(degree))))
    };
    Ok((0..=degree).map(coefficient).collect())
}
