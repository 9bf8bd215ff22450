//! Where to integrate, and how to choose the steps.

use crate::{Arithmetic, Tolerance};
use alloc::vec::Vec;
use core::ops::RangeInclusive;

/// From one time to another, which may be earlier: `0.0..=10.0` or `(10.0, 0.0)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub(super) start: f64,
    pub(super) end: f64,
}

impl From<RangeInclusive<f64>> for Span {
    fn from(range: RangeInclusive<f64>) -> Self {
        range.into_inner().into()
    }
}

impl From<(f64, f64)> for Span {
    fn from((start, end): (f64, f64)) -> Self {
        Self { start, end }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stepping {
    Adaptive(Tolerance),
    Count(usize),
    Length(f64),
}

/// How the steps are chosen. A [`Tolerance`] converts to adaptive steps.
///
/// ```
/// use derivant::{Tolerance, ode::Options};
/// let adaptive = Options::new(Tolerance::relative(1e-8).or_absolute(1e-12)).max_step(0.1);
/// let fixed = Options::steps(1000);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    pub(super) stepping: Stepping,
    pub(super) absolute: Option<Vec<f64>>,
    pub(super) first_step: Option<f64>,
    pub(super) max_step: f64,
    pub(super) max_steps: usize,
    pub(super) arithmetic: Arithmetic,
}

impl From<Tolerance> for Options {
    fn from(tolerance: Tolerance) -> Self {
        Self::new(tolerance)
    }
}

impl Options {
    /// Adaptive steps. The tolerance bounds the root mean square, over the unknowns, of a step's
    /// estimated error, each unknown's relative to its own size.
    pub const fn new(tolerance: Tolerance) -> Self {
        Self::with(Stepping::Adaptive(tolerance))
    }

    const fn with(stepping: Stepping) -> Self {
        Self {
            stepping,
            absolute: None,
            first_step: None,
            max_step: f64::INFINITY,
            max_steps: 10_000_000,
            arithmetic: Arithmetic::Fastest,
        }
    }

    pub(super) const fn is_adaptive(&self) -> bool {
        matches!(self.stepping, Stepping::Adaptive(_))
    }

    /// So many equal steps, with no control of the error.
    ///
    /// An implicit method then solves its equations to the rounding error of the largest unknown.
    /// If the unknowns differ in size by more than about 1e9, scale them or give a tolerance.
    pub fn steps(count: usize) -> Self {
        Self::with(Stepping::Count(count)).max_steps(count)
    }

    /// The fewest equal steps that are at most this long, with no control of the error.
    pub const fn step(length: f64) -> Self {
        Self::with(Stepping::Length(length))
    }

    /// An absolute tolerance for each unknown, in place of the common one.
    #[must_use]
    pub fn absolute_tolerances(self, each: &[f64]) -> Self {
        Self { absolute: Some(each.to_vec()), ..self }
    }

    /// The length of the first adaptive step that is tried, in place of an estimate.
    #[must_use]
    pub fn first_step(self, length: f64) -> Self {
        Self { first_step: Some(length), ..self }
    }

    /// The greatest length of an adaptive step. Set it if `f` has features that a step could miss.
    #[must_use]
    pub fn max_step(self, length: f64) -> Self {
        Self { max_step: length, ..self }
    }

    /// The most steps to try, rejected ones included. The default is ten million.
    #[must_use]
    pub fn max_steps(self, count: usize) -> Self {
        Self { max_steps: count, ..self }
    }

    /// Which roundings a step may make. With [`Arithmetic::Reproducible`] the solution has the same
    /// bits on every machine, if `f` has.
    #[must_use]
    pub fn arithmetic(self, arithmetic: Arithmetic) -> Self {
        Self { arithmetic, ..self }
    }
}
