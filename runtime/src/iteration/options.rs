//! When an iteration stops.

use crate::Tolerance;

/// When to stop. A [`Tolerance`] converts to this.
///
/// The tolerance bounds the Euclidean norm of the residual. A relative one is relative to the
/// right side, or to the first residual if the right side is zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Options {
    pub(super) tolerance: Option<Tolerance>,
    pub(super) max_steps: Option<usize>,
}

impl Options {
    /// Stops once the residual meets `tolerance`.
    pub const fn new(tolerance: Tolerance) -> Self {
        Self { tolerance: Some(tolerance), max_steps: None }
    }

    /// Takes exactly `steps` steps, whatever the residual.
    pub const fn steps(steps: usize) -> Self {
        Self { tolerance: None, max_steps: Some(steps) }
    }

    /// Gives up after `steps` steps. The default is 1,000 more than ten times the steps that the
    /// method needs for sixteen digits, and at most a hundred million.
    #[must_use]
    pub const fn max_steps(self, steps: usize) -> Self {
        Self { max_steps: Some(steps), ..self }
    }
}

impl From<Tolerance> for Options {
    fn from(tolerance: Tolerance) -> Self {
        Self::new(tolerance)
    }
}
