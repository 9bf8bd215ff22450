//! The length of the next step, from the errors of the last ones.
//!
//! Errors are handled as logarithms, read from their bits: a controller needs two digits, and this
//! is faster than `powf` and the same on every machine.

use super::State;
use super::stepper::System;
use alloc::vec::Vec;
use core::f64::consts::LN_2;

/// The size of error that each unknown may have.
pub struct Scale {
    pub relative: f64,
    absolute: Vec<f64>,
}

impl Scale {
    pub fn new(relative: f64, absolute: impl Iterator<Item = f64>) -> Self {
        Self { relative, absolute: absolute.map(|x| x.max(f64::MIN_POSITIVE)).collect() }
    }

    pub fn absolute(&self, unknown: usize) -> f64 {
        self.absolute[unknown]
    }

    /// The square of one unknown's error, against the larger of its values before and after.
    #[inline(always)]
    pub fn square(&self, absolute: f64, error: f64, before: f64, after: f64) -> f64 {
        let ratio = error / larger(absolute, self.relative * larger(before.abs(), after.abs()));
        ratio * ratio
    }

    /// The mean of those squares.
    #[inline(always)]
    pub fn norm<Y: State>(&self, error: &Y, before: &Y, after: &Y) -> f64 {
        let (error, size) = (error.as_ref(), error.as_ref().len());
        let (before, after, absolute) =
            (&before.as_ref()[..size], &after.as_ref()[..size], &self.absolute[..size]);
        let mut sums = [-0.0; PARTS];
        for start in (0..size / PARTS).map(|k| k * PARTS) {
            for (sum, i) in sums.iter_mut().zip(start..start + PARTS) {
                *sum += self.square(absolute[i], error[i], before[i], after[i]);
            }
        }
        for (sum, i) in sums.iter_mut().zip(size - size % PARTS..size) {
            *sum += self.square(absolute[i], error[i], before[i], after[i]);
        }
        mean(sums, size)
    }
}

/// The partial sums of a norm, which do not wait for each other. Unknown i goes to i mod this.
pub const PARTS: usize = 4;

#[inline(always)]
pub fn mean([a, b, c, d]: [f64; PARTS], size: usize) -> f64 {
    if size == 0 { 0.0 } else { ((a + b) + (c + d)) * (1.0 / size as f64) }
}

/// One instruction, since unlike `max` it need not pass over a NaN.
#[inline(always)]
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Pace {
    /// A proportional-integral controller (Gustafsson, 1991).
    Explicit,
    /// A predictive one (Gustafsson, 1994), which keeps the step if that saves a factorisation.
    Implicit,
    /// Changes are few and at most this factor, since each resamples the history.
    Multistep(f64),
}

#[derive(Clone, Copy)]
pub struct Control {
    /// The order of the error estimate, which shrinks as h to one power more.
    pub order: u32,
    pub pace: Pace,
}

/// A float whose last 40 bits are a fraction, and the 12 before them a whole number.
const FIXED_POINT: f64 = 4096.0;

/// Within 0.05: a float's bits, read as a fixed-point number, join the powers of two by lines.
#[inline(always)]
fn log2(x: f64) -> f64 {
    f64::from_bits(x.to_bits() >> 12 | FIXED_POINT.to_bits()) - (FIXED_POINT + 1023.0 - 0.057)
}

/// Within 0.3%.
#[inline(always)]
fn exp2(x: f64) -> f64 {
    const FRACTION: u64 = (1 << 52) - 1;
    let bits = (smaller(larger(x, -1000.0), 1000.0) + (FIXED_POINT + 1023.0)).to_bits() << 12;
    let fraction = f64::from_bits(bits & FRACTION | 1_f64.to_bits()) - 1.0;
    f64::from_bits(bits & !FRACTION) * (1.0 + fraction * (0.6565 + 0.3435 * fraction))
}

/// The logarithm of the fraction of the ideal step that is taken, 0.9.
const SAFETY: f64 = -0.152;

/// The logarithm of the least squared error that is remembered.
const FLOOR: f64 = -26.0;

/// The most by which a step may grow.
const GROWTH: f64 = 10.0;

/// An explicit step keeps its length unless it should change by this fraction. The processor then
/// guesses that it is kept, and starts the next step while the error is still being found.
pub const STEADY: f64 = 0.06;

/// The exponential cut to three terms: `wish` is hardly below -1, and falling short where it is
/// large does no harm.
#[inline(always)]
pub fn growth(wish: f64, most: f64) -> f64 {
    smaller((1.0 + wish) + 0.5 * wish * wish, most)
}

/// What the explicit controller keeps from one attempt to the next.
#[derive(Clone, Copy)]
pub struct Memory {
    /// The logarithm of the last accepted squared error.
    pub before: f64,
    /// The most by which the next step may grow: not at all after a rejection.
    pub most: f64,
}

impl Memory {
    pub const START: Self = Self { before: FLOOR, most: GROWTH };
}

#[derive(Clone, Copy)]
pub struct Controller {
    pace: Pace,
    /// What turns the logarithm of a squared error into that of a step.
    exponent: f64,
    memory: Memory,
    /// The last accepted step, or zero.
    last: f64,
}

impl Controller {
    pub fn new(Control { order, pace }: Control) -> Self {
        Self { pace, exponent: 0.5 / f64::from(order + 1), memory: Memory::START, last: 0.0 }
    }

    /// The natural logarithm of the explicit controller's factor after an accepted step.
    #[inline(always)]
    pub fn wish(&self, error: f64, Memory { before, .. }: Memory) -> (f64, Memory) {
        let (log, gain) = (log2(error), LN_2 * self.exponent);
        let wish = (LN_2 * SAFETY + 0.2 * gain * before) - 0.85 * gain * log;
        (wish, Memory { before: larger(log, FLOOR), most: GROWTH })
    }

    /// The factor for another try, after an error that is too large.
    #[inline(always)]
    pub fn retry(&self, error: f64, memory: Memory) -> (f64, Memory) {
        let safety = if matches!(self.pace, Pace::Multistep(_)) { 2.0 * SAFETY } else { SAFETY };
        (larger(exp2(safety - self.exponent * log2(error)), 0.2), Memory { most: 1.0, ..memory })
    }

    /// The factor for the step after an accepted one, unless the step should keep its length. The
    /// pace is passed in so that it is known when this is compiled.
    #[inline(always)]
    pub fn accepted(&mut self, pace: Pace, error: f64, h: f64) -> Option<f64> {
        let (Memory { before, most }, (wish, memory)) =
            (self.memory, self.wish(error, self.memory));
        self.memory = memory;
        let excess = self.exponent * log2(error);
        let factor = match pace {
            Pace::Explicit => return (wish.abs() >= STEADY).then(|| growth(wish, most)),
            Pace::Implicit => match core::mem::replace(&mut self.last, h) {
                0.0 => exp2(SAFETY - excess),
                old => {
                    let trend = h / old * exp2(self.exponent * before - excess);
                    exp2(SAFETY - excess) * trend.min(1.0)
                }
            },
            Pace::Multistep(most) => exp2(2.0 * SAFETY - excess).min(most),
        };
        (!(0.95..1.2).contains(&factor)).then(|| smaller(larger(factor, 0.2), most))
    }

    /// The factor for another try, after an error that is too large or a failure.
    #[inline(always)]
    pub fn rejected(&mut self, error: Option<f64>) -> f64 {
        let (factor, memory) = self.retry(error.unwrap_or(1.0), self.memory);
        self.memory = memory;
        if error.is_some() { factor } else { 0.4 }
    }

    /// A first step, from the sizes of y and of its first two derivatives (Hairer, Nørsett and
    /// Wanner). `span` gives it its sign, and bounds its length.
    pub fn first_step<Y: State>(
        &self,
        system: &mut impl System<Y>,
        t: f64,
        y: &Y,
        span: f64,
        scale: &Scale,
    ) -> f64 {
        // An unknown that starts at zero, with no absolute tolerance, says nothing about the step.
        let mut sizes = y.clone();
        let usual = Some(super::state::largest(y.as_ref())).filter(|x| *x > 0.0).unwrap_or(1.0);
        for (i, size) in sizes.as_mut().iter_mut().enumerate() {
            if *size == 0.0 && scale.absolute(i) == f64::MIN_POSITIVE {
                *size = usual;
            }
        }
        let norm = |x: &Y| libm::sqrt(scale.norm(x, &sizes, &sizes));
        let (mut slope, mut ahead, mut change) = (y.clone(), y.clone(), y.clone());
        system.eval(t, y, &mut slope);
        let (size, speed) = (norm(y), norm(&slope));
        let trial =
            if size > 1e-5 && speed > 1e-5 { 0.01 * size / speed } else { 1e-6 }.min(span.abs());
        super::state::accumulate(&mut ahead, [(trial.copysign(span), &slope)]);
        system.eval(t + trial.copysign(span), &ahead, &mut change);
        super::state::accumulate(&mut change, [(-1.0, &slope)]);
        let largest = speed.max(norm(&change) / trial);
        let ideal = match largest > 1e-15 {
            true => exp2(2.0 * self.exponent * log2(0.01 / largest)),
            false => (1e-3 * trial).max(1e-6),
        };
        let length = ideal.min(100.0 * trial).max(100.0 * f64::EPSILON * t.abs()).max(1e-150);
        length.min(span.abs()).copysign(span)
    }
}
