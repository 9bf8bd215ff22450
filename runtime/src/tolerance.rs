//! How accurate an answer must be.

/// A bound on an error: the larger of an absolute one and one relative to the problem's scale.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tolerance {
    relative: f64,
    absolute: f64,
}

impl Tolerance {
    /// At most this fraction of the problem's scale.
    pub const fn relative(relative: f64) -> Self {
        Self { relative, absolute: 0.0 }
    }

    /// At most this.
    pub const fn absolute(absolute: f64) -> Self {
        Self { relative: 0.0, absolute }
    }

    /// Also accepts an error of at most `absolute`.
    #[must_use]
    pub const fn or_absolute(self, absolute: f64) -> Self {
        Self { absolute, ..self }
    }

    /// The relative bound and the absolute one.
    pub(crate) fn parts(self) -> (f64, f64) {
        (self.relative, self.absolute)
    }

    #[inline]
    pub(crate) fn is_valid(self) -> bool {
        [self.relative, self.absolute].iter().all(|bound| bound.is_finite() && *bound >= 0.0)
    }

    #[inline]
    pub(crate) fn at_scale(self, scale: f64) -> f64 {
        self.absolute.max(self.relative * scale)
    }
}
