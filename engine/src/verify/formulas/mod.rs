//! From the text of a claim to its verdict.
//!
//! `statement` reads it, `shorthand` writes out what `let` named, `instances` gives each integer
//! its values, and `lower` turns sums, integrals and properties into plain formulas. `judge` takes
//! those apart into single relations, and `case` decides each with `line`, `proof` and `subdivide`.
//! For one that is refuted, `edits` proposes what may have been meant.

mod binding;
mod bounds;
mod case;
mod digits;
mod edits;
mod extremum;
mod identities;
mod instances;
mod judge;
mod line;
mod lower;
mod proof;
mod shorthand;
mod special;
mod statement;
mod subdivide;
#[cfg(test)]
mod tests;

pub(super) use edits::edits;
pub(super) use instances::Claim;
pub(super) use judge::contradiction;
pub(super) use lower::Lowering;
pub(super) use shorthand::Shorthands;
pub(super) use statement::{Statement, statements};
