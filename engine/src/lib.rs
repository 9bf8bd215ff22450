//! x
pub mod exact;
