//! The engine, beside Arb and nodepy.

pub fn run() {}

#[cfg(feature = "gmp")]
pub fn with_gmp() {}
