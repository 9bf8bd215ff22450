//! How exact arithmetic fails, and the meter that stops work which swells.

use super::Limit;
use std::cell::Cell;
use std::fmt;

/// Why an exact computation has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// A divisor is zero.
    DivisionByZero,
    /// A root or a logarithm has no real value.
    NotReal,
    /// The assumptions do not settle a sign, or the precision does not settle a digit.
    Undecided,
    /// The work or the size of a result is past the limit.
    TooLarge,
    /// Values from two different towers met in one operation.
    DifferentTowers,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::DivisionByZero => "division by zero",
            Self::NotReal => "the value is not real",
            Self::Undecided => "a sign could not be decided",
            Self::TooLarge => "the exact computation is past the limit on work",
            Self::DifferentTowers => "the values belong to different towers",
        })
    }
}

impl std::error::Error for Fault {}

/// An allowance of work, in units of about one multiplication of machine words.
///
/// It counts operations and not time, so every machine gives up at the same point.
#[derive(Debug)]
pub struct Budget {
    left: Cell<u64>,
}

impl Budget {
    /// The allowance for one request or claim: a few seconds in an optimised build.
    pub const STANDARD: u64 = 3_000_000_000;

    /// An allowance of `units`, or more if [`Limit::Work`] is raised.
    pub fn new(units: u64) -> Self {
        Self { left: Cell::new(Limit::Work.of(units)) }
    }

    /// Restores the standard allowance, for the next task.
    pub(crate) fn renew(&self) {
        self.left.set(Limit::Work.of(Self::STANDARD));
    }

    /// What has not been spent.
    pub fn left(&self) -> u64 {
        self.left.get()
    }

    /// Pays for work before it is done. A refusal costs nothing.
    pub fn spend(&self, units: u64) -> Result<(), Fault> {
        let left = self.left.get().checked_sub(units).ok_or(Fault::TooLarge)?;
        self.left.set(left);
        Ok(())
    }

    /// Runs an attempt that may use at most `1/parts` of what is left.
    pub fn portion<T>(&self, parts: u64, attempt: impl FnOnce() -> T) -> T {
        let held = self.left.get() - self.left.get() / parts;
        self.left.set(self.left.get() - held);
        let result = attempt();
        self.left.set(self.left.get() + held);
        result
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(Self::STANDARD)
    }
}
