//! When to stop.

use super::ErrorKind;
use crate::Tolerance;

const MAX_ITERATIONS: usize = 1000;

/// How accurate a root must be, and how long to look for it. A [`Tolerance`] converts to it.
///
/// The default asks for all the accuracy that rounding allows, and accepts what that is.
///
/// ```
/// use derivant::{Tolerance, roots::Options};
/// let best = Options::default();
/// let quick = Options::new(Tolerance::relative(1e-6)).max_iterations(20);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Options {
    tolerance: Option<Tolerance>,
    pub(super) max_iterations: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { tolerance: None, max_iterations: MAX_ITERATIONS }
    }
}

impl From<Tolerance> for Options {
    fn from(tolerance: Tolerance) -> Self {
        Self::new(tolerance)
    }
}

impl Options {
    /// Stops once the distance to a true root meets `tolerance`. A relative one is relative to the
    /// root, or to the starting points if rounding cannot tell the root from zero.
    pub const fn new(tolerance: Tolerance) -> Self {
        Self { tolerance: Some(tolerance), max_iterations: MAX_ITERATIONS }
    }

    /// The most iterations to take. The default is 1,000.
    #[must_use]
    pub const fn max_iterations(self, count: usize) -> Self {
        Self { max_iterations: count, ..self }
    }

    pub(super) fn check(&self) -> Result<(), ErrorKind> {
        match self.tolerance.is_none_or(Tolerance::is_valid) {
            true => Ok(()),
            false => Err(ErrorKind::InvalidTolerance),
        }
    }

    /// The error at which there is no need to go on.
    pub(super) fn target(&self, x: f64) -> f64 {
        self.tolerance.map_or(0.0, |tolerance| tolerance.at_scale(x.abs()))
    }

    /// Whether an error will do, once rounding allows no better. A root that cannot be told from
    /// zero has no size of its own, and is measured against `scale`.
    pub(super) fn accepts(&self, x: f64, error: f64, scale: f64) -> bool {
        let size = if x.abs() <= error { scale.max(x.abs()) } else { x };
        self.tolerance.is_none() || error <= self.target(size)
    }
}
