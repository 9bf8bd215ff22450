//! The zeros of polynomials whose zeros are all real and simple, in ascending order.

mod guess;
mod march;
mod radicals;
mod series;
mod sturm;
mod taylor;

pub(crate) use march::{is_zero_of, march};
pub(crate) use radicals::{MAX_IN_RADICALS, in_radicals};
pub(crate) use sturm::{of_polynomial, of_recurrence};

use super::Outcome;
use crate::exact::{Ball, Fault, Int, Rational, Ring};
use crate::syntax::Expr;

/// The most binary places in a zero that is recognised as exact.
const SNAP_PLACES: i64 = 16;

/// Fails unless the balls are apart and ascending. If each holds a zero and they are as many as the
/// degree, that makes each hold exactly one.
pub(crate) fn require_apart(zeros: &[Ball]) -> Outcome<()> {
    zeros.windows(2).all(|pair| pair[0].is_below(&pair[1])).then_some(()).ok_or(Fault::Undecided)
}

/// Shrinks a ball to a short binary fraction inside it, if `is_zero` confirms it. No ball around 0
/// or around a tie could be rounded otherwise.
pub(crate) fn snap(zeros: &mut [Ball], is_zero: impl Fn(&Rational) -> bool) {
    for ball in zeros {
        let spread = ball.spread();
        if spread.is_zero() || spread.magnitude() > -3 * SNAP_PLACES {
            continue;
        }
        let nearest = (ball.floor_at(-SNAP_PLACES - 1) + Int::from(1)) >> 1;
        let point = Ball::from(nearest.clone()).times_power_of_two(-SNAP_PLACES);
        if (&*ball - &point).sign().is_none()
            && is_zero(&Rational::scaled(nearest, 2, -SNAP_PLACES))
        {
            *ball = point;
        }
    }
}

/// Writes the lower half of an even rule in terms of the upper half, so that its symmetry is exact.
pub(crate) fn mirror(nodes: &mut [Expr], weights: &mut [Expr]) {
    let n = nodes.len();
    for low in 0..n / 2 {
        nodes[low] = super::formula::tidy(-nodes[n - 1 - low].clone());
    }
    mirror_weights(weights);
    if n % 2 == 1 {
        nodes[n / 2] = Expr::int(0);
    }
}

pub(crate) fn mirror_weights(weights: &mut [Expr]) {
    for low in 0..weights.len() / 2 {
        weights[low] = weights[weights.len() - 1 - low].clone();
    }
}
