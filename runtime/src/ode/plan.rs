//! The options of one integration, checked, and where they put each step.

use super::control::{Control, Controller, Scale};
use super::options::Stepping;
use super::state::is_finite;
use super::stepper::System;
use super::{ErrorKind, Options, Span, State};

pub enum Steps {
    Fixed(usize),
    Adaptive(Adaptive),
}

pub struct Adaptive {
    pub scale: Scale,
    pub controller: Controller,
    longest: f64,
}

impl Adaptive {
    /// A step, cut to the longest that is allowed.
    #[inline(always)]
    pub fn limit(&self, h: f64) -> f64 {
        if h.abs() > self.longest { self.longest.copysign(h) } else { h }
    }

    /// The first step, unless the options give it.
    pub fn first_step<Y: State>(&self, system: &mut impl System<Y>, span: Span, y: &Y) -> f64 {
        let length = span.end - span.start;
        self.limit(self.controller.first_step(system, span.start, y, length, &self.scale))
    }
}

/// Whether a step of about `h` from `t` should land exactly on `end`.
#[inline(always)]
pub fn is_last(t: f64, h: f64, end: f64) -> bool {
    (end - t).abs() <= 1.0001 * h.abs()
}

/// Whether a step is lost in the rounding of the time.
#[inline(always)]
pub fn is_too_short(t: f64, h: f64) -> bool {
    h.abs() <= 4.0 * f64::EPSILON * t.abs() + 1e-300
}

/// The time after `done` of `count` fixed steps.
#[inline(always)]
pub fn fixed_time(span: Span, h: f64, done: usize, count: usize) -> f64 {
    if done == count { span.end } else { span.start + done as f64 * h }
}

/// The way to step, and the first step's length with its sign. Zero asks for an estimate.
pub fn plan(
    options: &Options,
    span: Span,
    y: &[f64],
    control: Control,
) -> Result<(Steps, f64), ErrorKind> {
    match steps(options, span, y, Controller::new(control))? {
        (Steps::Fixed(count), _) if count > options.max_steps => Err(ErrorKind::TooManySteps),
        planned => Ok(planned),
    }
}

fn steps(
    options: &Options,
    span: Span,
    y: &[f64],
    controller: Controller,
) -> Result<(Steps, f64), ErrorKind> {
    let require = |holds: bool, kind| holds.then_some(()).ok_or(kind);
    let length = span.end - span.start;
    require(length.is_finite(), ErrorKind::InvalidInterval)?;
    require(is_finite(y), ErrorKind::InvalidState)?;
    let count = match options.stepping {
        Stepping::Count(count) => count,
        Stepping::Length(step) => {
            require(step > 0.0, ErrorKind::InvalidStep)?;
            (libm::ceil(length.abs() / step * (1.0 - 1e-14)) as usize).max(1)
        }
        Stepping::Adaptive(tolerance) => {
            let (relative, common) = tolerance.parts();
            let each = options.absolute.as_deref();
            require(each.is_none_or(|each| each.len() == y.len()), ErrorKind::SizeMismatch)?;
            let absolute = || (0..y.len()).map(|i| each.map_or(common, |each| each[i]));
            require(
                tolerance.is_valid() && absolute().all(|x| x >= 0.0 && x.is_finite()),
                ErrorKind::InvalidTolerance,
            )?;
            let reachable = absolute().zip(y).all(|(bound, x)| bound > f64::EPSILON * x.abs());
            require(relative >= f64::EPSILON || reachable, ErrorKind::Rounding)?;
            require(
                options.max_step > 0.0 && options.first_step.is_none_or(|h| h > 0.0),
                ErrorKind::InvalidStep,
            )?;
            let steps = Steps::Adaptive(Adaptive {
                scale: Scale::new(relative, absolute()),
                controller,
                longest: options.max_step,
            });
            return Ok((
                steps,
                options
                    .first_step
                    .map_or(0.0, |h| h.min(length.abs()).min(options.max_step).copysign(length)),
            ));
        }
    };
    require(count > 0, ErrorKind::InvalidStep)?;
    // A run ends when its time is the end, which only the last step's may round to.
    let h = length / count as f64;
    let ends_early =
        count > 1 && length != 0.0 && fixed_time(span, h, count - 1, count) == span.end;
    require(!ends_early || count > options.max_steps, ErrorKind::StepTooSmall)?;
    Ok((Steps::Fixed(count), h))
}
