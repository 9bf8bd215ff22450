//! The length of the next step, from the errors of the last ones.
//!
//! Errors are handled as logarithms, by short polynomials: a controller needs two digits, and this
//! is faster than `powf` and the same on every machine.

use super::State;
use super::stepper::System;
use alloc::vec::Vec;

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

    /// The mean square of `error`, against the larger of the states before and after.
    #[inline(always)]
    pub fn norm<Y: State>(&self, error: &Y, before: &Y, after: &Y) -> f64 {
        let larger = |a: f64, b: f64| if a > b { a } else { b };
        let (error, size) = (error.as_ref(), error.as_ref().len());
        let (before, after, absolute) =
            (&before.as_ref()[..size], &after.as_ref()[..size], &self.absolute[..size]);
        let ratio = |i: usize| {
            error[i] / larger(absolute[i], self.relative * larger(before[i].abs(), after[i].abs()))
        };
        (0..size).map(ratio).fold(0.0, |sum, x| sum + x * x) * (1.0 / size.max(1) as f64)
    }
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

#[inline]
fn log2(x: f64) -> f64 {
    let fraction = f64::from_bits(x.to_bits() & ((1 << 52) - 1) | 1023 << 52) - 1.0;
    f64::from((x.to_bits() >> 52) as i32 - 1023) + fraction * (1.3466 - 0.3466 * fraction)
}

#[inline]
fn exp2(x: f64) -> f64 {
    let shifted = x.clamp(-1000.0, 1000.0) + 1023.0;
    let whole = shifted as i32;
    let fraction = shifted - f64::from(whole);
    f64::from_bits((whole as u64) << 52) * (1.0 + fraction * (0.6565 + 0.3435 * fraction))
}

/// The logarithm of the fraction of the ideal step that is taken, 0.9.
const SAFETY: f64 = -0.152;

pub struct Controller {
    pace: Pace,
    /// What turns the logarithm of a squared error into that of a step.
    exponent: f64,
    /// The last accepted step, and its error in those terms.
    last: Option<(f64, f64)>,
    rejected: bool,
}

impl Controller {
    pub fn new(Control { order, pace }: Control) -> Self {
        Self { pace, exponent: 0.5 / f64::from(order + 1), last: None, rejected: false }
    }

    /// The factor for the step after an accepted one.
    #[inline]
    pub fn accepted(&mut self, error: f64, h: f64) -> f64 {
        let excess = self.exponent * log2(error);
        let floor = self.exponent * -26.0;
        let last = self.last.replace((h, if excess > floor { excess } else { floor }));
        let most = if core::mem::take(&mut self.rejected) { 1.0 } else { 10.0 };
        let factor = match (self.pace, last) {
            (Pace::Explicit, Some((_, before))) => exp2(SAFETY - 0.85 * excess + 0.2 * before),
            (Pace::Implicit, Some((old, before))) => {
                exp2(SAFETY - excess) * (h / old * exp2(before - excess)).min(1.0)
            }
            (Pace::Multistep(most), _) => exp2(2.0 * SAFETY - excess).min(most),
            _ => exp2(SAFETY - excess),
        };
        match self.pace {
            Pace::Implicit | Pace::Multistep(_) if (0.95..1.2).contains(&factor) => 1.0,
            _ => factor.clamp(0.2, most),
        }
    }

    /// The factor for another try, after an error that is too large or a failure.
    pub fn rejected(&mut self, error: Option<f64>) -> f64 {
        self.rejected = true;
        let safety = if matches!(self.pace, Pace::Multistep(_)) { 2.0 * SAFETY } else { SAFETY };
        error.map_or(0.4, |error| exp2(safety - self.exponent * log2(error)).max(0.2))
    }

    /// A first step, from the sizes of y and of its first two derivatives (Hairer, Nørsett and
    /// Wanner). `span` has the direction, and bounds the length.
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
        ideal.min(100.0 * trial).max(100.0 * f64::EPSILON * t.abs()).max(1e-150).min(span.abs())
    }
}
