//! Printed claims: reading them, and proving or refuting them.

mod claims;
mod formulas;
mod report;
mod tables;
#[cfg(test)]
mod tests;

pub use claims::Claims;
#[cfg(feature = "json")]
pub use report::to_json;
pub use report::{Judgement, Verdict};
pub use tables::{Findings, Suspect, Tables};
