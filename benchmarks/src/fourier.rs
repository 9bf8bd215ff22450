//! Batches of short transforms, beside rustfft.

pub fn run() {}
