//! The limits that guard only time and memory, and so can be raised.

use std::sync::atomic::{AtomicU32, Ordering};

/// A limit that can be raised. Each has one value in a process.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The nodes, steps, stages or terms of a method.
    Size,
    /// The digits that a number is rounded or refined to.
    Digits,
    /// The operations that exact work may take.
    Work,
    /// The length of a file.
    File,
}

static FACTORS: [AtomicU32; 4] = [const { AtomicU32::new(1) }; 4];

impl Limit {
    /// Every limit that can be raised.
    pub const ALL: &[Self] = &[Self::Size, Self::Digits, Self::Work, Self::File];

    /// The most that a limit can be multiplied by.
    pub const MAX_FACTOR: u32 = 100;

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        ["size", "digits", "work", "file"][self as usize]
    }

    /// Makes the limit `factor` times its standard value from now on, as far as that is allowed.
    pub fn raise(self, factor: u32) {
        FACTORS[self as usize].store(factor.clamp(1, Self::MAX_FACTOR), Ordering::Relaxed);
    }

    /// The value now in force of a limit of this kind whose standard value is `standard`.
    #[doc(hidden)]
    pub fn of(self, standard: u64) -> u64 {
        standard.saturating_mul(FACTORS[self as usize].load(Ordering::Relaxed).into())
    }

    /// The way past the limit, for a message.
    #[doc(hidden)]
    pub fn advice(self) -> String {
        format!("the command's `--raise {}` raises this limit", self.name())
    }

    /// The largest size now allowed where `standard` is stated, and the advice if it can be raised.
    /// A bound below 100 is on a choice, an order or an exponent, and stays.
    pub(crate) fn on_size(standard: usize) -> (usize, Option<String>) {
        match standard {
            ..100 => (standard, None),
            _ => (Self::Size.of(standard as u64) as usize, Some(Self::Size.advice())),
        }
    }
}
