//! The search for a root of one equation: the method's own steps, kept inside a bracket by
//! bisection wherever one is known.

use super::confirm::Witness;
use super::real::Real;
use super::{Error, ErrorKind, Options, Root};
use core::ops::RangeInclusive;

/// After this many steps in a bracket every other one halves the count of floats in it, so that
/// 128 more leave none.
const PATIENCE: usize = 24;

/// A step below this fraction of the iterate that does not shrink may be rounding noise.
const NOISE: f64 = 1e-4;

/// A fixed-point iteration is bisected only once it hops over the root by less than this fraction.
const HOP: f64 = 1e-10;

/// An equation f(x) = 0, and an iteration for it.
pub trait Equation {
    /// Whether the iteration is x ← g(x), which is left to go its own way.
    const IS_FIXED_POINT: bool = false;

    /// f(x).
    fn residual<T: Real>(&self, x: T) -> T;

    /// The step from `x`.
    fn step(&self, x: f64) -> Step;
}

/// What one evaluation gives.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    value: f64,
    slope: f64,
    /// The next iterate.
    pub next: f64,
}

/// Newton's step, from f and f′.
#[inline]
pub fn newton(x: f64, [value, slope]: [f64; 2]) -> Step {
    Step { value, slope, next: x - value / slope }
}

/// Halley's step, from f, f′ and f″. Far from a root his correction can shrink the step to nothing
/// or reverse it, and there the step is Newton's.
#[inline]
pub fn halley(x: f64, [value, slope, curvature]: [f64; 3]) -> Step {
    let step = value / slope;
    let bend = 0.5 * step * (curvature / slope);
    Step { value, slope, next: x - if bend.abs() <= 0.75 { step / (1.0 - bend) } else { step } }
}

/// The step to g(x), for the equation x - g(x) = 0.
#[inline]
pub fn substitution(x: f64, next: f64) -> Step {
    Step { value: x - next, slope: 1.0, next }
}

/// Where a search starts.
#[derive(Clone, Debug)]
pub enum Start {
    /// Between two points, in either order.
    Bracket(RangeInclusive<f64>),
    /// At one point.
    Guess(f64),
}

/// Two points, where the function is negative and where it is positive.
type Bracket = [f64; 2];

/// The float that has as many floats between itself and `a` as between itself and `b`.
fn median(a: f64, b: f64) -> f64 {
    let rank = |x: f64| x.abs().to_bits() as i64 * if x < 0.0 { -1 } else { 1 };
    let middle = rank(a).midpoint(rank(b));
    f64::from_bits(middle.unsigned_abs()).copysign(middle as f64)
}

/// The method's next iterate, or the neighbour of `x` if its step is too short to leave `x`.
fn moved(x: f64, step: Step) -> f64 {
    match (step.next == x, (step.value < 0.0) == (step.slope < 0.0)) {
        (false, _) => step.next,
        (true, true) => x.next_down(),
        (true, false) => x.next_up(),
    }
}

struct Search<'a, E> {
    witness: Witness<'a, E>,
    options: Options,
    /// The size of the starting points.
    scale: f64,
    x: f64,
    iterations: usize,
    /// The lengths of the last step and of the one before.
    lengths: [f64; 2],
    /// Confirmation is not tried again until the steps are shorter than this.
    threshold: f64,
}

impl<E: Equation> Search<'_, E> {
    /// The bound on the error, where no step can improve `x`.
    fn settle(&mut self) -> Result<f64, ErrorKind> {
        let is_finite = self.witness.equation.residual(self.x).is_finite();
        let error = match self.witness.tightest(self.x) {
            Err(ErrorKind::Unconfirmed) if !is_finite => Err(ErrorKind::NotFinite),
            outcome => outcome,
        }?;
        let [low, high] = self.witness.limits;
        if self.x.abs() <= error && (low..=high).contains(&0.0) && self.witness.is_exact_root(0.0) {
            self.x = 0.0;
            return Ok(0.0);
        }
        let accepted = self.options.accepts(self.x, error, self.scale);
        if accepted { Ok(error) } else { Err(ErrorKind::Rounding) }
    }

    /// Whether a step of this length is only rounding error.
    fn is_noise(&self, length: f64) -> bool {
        let is_stuck = length >= self.lengths[0] && length <= NOISE * self.x.abs().max(self.scale);
        is_stuck && self.witness.at(self.x).holds_zero()
    }

    /// Moves to `next`. Gives the bound on its error if it is confirmed to meet the tolerance.
    fn advance(&mut self, next: f64) -> Result<Option<f64>, ErrorKind> {
        if self.iterations >= self.options.max_iterations {
            return Err(ErrorKind::NoConvergence);
        }
        let (length, target) = ((next - self.x).abs(), self.options.target(next));
        (self.x, self.lengths) = (next, [length, self.lengths[0]]);
        self.iterations += 1;
        if length > target.min(self.threshold) {
            return Ok(None);
        }
        self.threshold = length / 2.0;
        Ok(self.witness.within(next, target))
    }

    /// Closes a bracket from `self.x`, whose step is given.
    fn close(&mut self, mut bracket: Bracket, mut step: Step) -> Result<f64, ErrorKind> {
        let start = self.iterations;
        loop {
            if step.value.is_nan() {
                return Err(ErrorKind::NotFinite);
            }
            bracket[usize::from(step.value > 0.0)] = self.x;
            let (low, high) = (bracket[0].min(bracket[1]), bracket[0].max(bracket[1]));
            let own = moved(self.x, step);
            let length = (own - self.x).abs();
            if step.value == 0.0 || low.next_up() >= high || self.is_noise(length) {
                return self.settle();
            }
            let taken = self.iterations - start;
            let next = if taken >= PATIENCE && taken.is_multiple_of(2) {
                median(low, high)
            } else if low < own && own < high && length <= self.lengths[1] / 2.0 {
                own
            } else {
                low.midpoint(high)
            };
            if let Some(error) = self.advance(next)? {
                return Ok(error);
            }
            step = self.witness.equation.step(next);
        }
    }

    fn in_bracket(&mut self) -> Result<f64, ErrorKind> {
        let (equation, ends) = (self.witness.equation, self.witness.limits);
        let values = ends.map(|end| equation.residual(end));
        let has_sign_change = (values[0] < 0.0) != (values[1] < 0.0) && !values.contains(&0.0);
        let mut failure = ErrorKind::NoSignChange;
        for (end, value) in ends.into_iter().zip(values) {
            self.x = end;
            if value.is_nan() {
                return Err(ErrorKind::NotFinite);
            }
            // Rounding may have given the wrong sign to an end that is all but a root.
            if !has_sign_change && self.witness.at(end).holds_zero() {
                match self.settle() {
                    Ok(error) => return Ok(error),
                    Err(ErrorKind::Rounding) => return Err(ErrorKind::Rounding),
                    Err(_) if value == 0.0 => failure = ErrorKind::Unconfirmed,
                    Err(_) => {}
                }
            }
        }
        if !has_sign_change && failure == ErrorKind::NoSignChange {
            self.x = ends[usize::from(values[1].abs() < values[0].abs())];
            return Err(failure);
        }
        // An end whose value underflowed is taken to have the sign that the other has not.
        let bracket = if values[0] < values[1] { ends } else { [ends[1], ends[0]] };
        self.x = ends[0].midpoint(ends[1]);
        self.lengths = [ends[1] - ends[0]; 2];
        self.close(bracket, equation.step(self.x))
    }

    /// Follows the method until it settles, or steps over a root and so gives a bracket.
    fn follow(&mut self) -> Result<f64, ErrorKind> {
        let equation = self.witness.equation;
        let (mut step, mut previous, mut may_bracket) = (equation.step(self.x), f64::NAN, true);
        loop {
            let (x, mut next) = (self.x, moved(self.x, step));
            let length = (next - x).abs();
            let is_back = next == previous && length <= 4.0 * f64::EPSILON * x.abs();
            if step.value == 0.0 || is_back || self.is_noise(length) {
                return self.settle();
            }
            // No relative tolerance is ever met on the way to a root at zero.
            let is_vanishing = next.abs() < x.abs() && x.abs() < f64::EPSILON * self.scale.min(1.0);
            if is_vanishing && self.witness.is_exact_root(0.0) {
                self.x = 0.0;
                return Ok(0.0);
            }
            if step.slope == 0.0 {
                return Err(ErrorKind::ZeroDerivative);
            }
            if !next.is_finite() || !step.slope.is_finite() {
                return Err(ErrorKind::NotFinite);
            }
            let mut ahead = equation.step(next);
            for _ in 0..if E::IS_FIXED_POINT { 0 } else { 64 } {
                if ahead.value.is_finite() {
                    break;
                }
                next = x.midpoint(next);
                ahead = equation.step(next);
            }
            if let Some(error) = self.advance(next)? {
                return Ok(error);
            }
            let has_crossed = ahead.value.signum() == -step.value.signum();
            if may_bracket && has_crossed && (!E::IS_FIXED_POINT || length <= HOP * x.abs()) {
                match self.close([x; 2], ahead) {
                    // What was crossed is no root, but the method may still lead to one.
                    Err(ErrorKind::Discontinuity | ErrorKind::NotFinite) => {
                        (self.x, may_bracket) = (next, false);
                    }
                    outcome => return outcome,
                }
            }
            (step, previous) = (ahead, x);
        }
    }
}

/// A confirmed root of one equation.
pub fn solve(
    equation: &impl Equation,
    start: Start,
    options: Options,
) -> Result<Root<f64>, Error<f64>> {
    let (a, b) = match &start {
        Start::Bracket(range) => (*range.start(), *range.end()),
        Start::Guess(x) => (*x, *x),
    };
    let limits = match start {
        Start::Bracket(_) => [a.min(b), a.max(b)],
        Start::Guess(_) => [f64::NEG_INFINITY, f64::INFINITY],
    };
    let mut search = Search {
        witness: Witness { equation, limits },
        options,
        scale: a.abs().max(b.abs()),
        x: a,
        iterations: 0,
        lengths: [f64::INFINITY; 2],
        threshold: f64::INFINITY,
    };
    let outcome = options.check().and_then(|()| match start {
        Start::Bracket(_) if !(a.is_finite() && b.is_finite()) => Err(ErrorKind::InvalidInterval),
        Start::Guess(_) if !a.is_finite() => Err(ErrorKind::InvalidGuess),
        Start::Bracket(_) => search.in_bracket(),
        Start::Guess(_) => search.follow(),
    });
    let Search { x, iterations, .. } = search;
    outcome.map(|error| Root { x, error, iterations }).map_err(|kind| Error { kind, x, iterations })
}
