//! A user's unoptimised build.

pub fn run() {}
