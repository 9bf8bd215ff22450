//! Printed claims: reading them, and proving or refuting them.

mod claims;
mod judge;
mod proof;
mod report;
#[cfg(test)]
mod tests;

pub use claims::Claims;
#[cfg(feature = "json")]
pub use report::to_json;
pub use report::{Judgement, Verdict};
