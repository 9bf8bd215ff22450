//! Derives numerical methods from their definitions in exact arithmetic.
//!
//! Data flows one way: a [`Request`] derives a [`Method`], which leaves as a [`Table`], as Rust
//! code ([`emit`]), or inside [`Claims`] that get a [`Verdict`]. [`limit`] finds the limits of
//! rational recurrences, and [`exact`] is the arithmetic under all of it.
//!
//! To use solvers in a program, depend on `derivant`, whose macros call this crate.

// What only tables use is then left out of the build.
#![cfg_attr(not(feature = "export"), allow(dead_code, unused_imports))]

mod analysis;
pub mod emit;
mod error;
pub mod exact;
#[cfg(feature = "export")]
mod export;
mod methods;
mod syntax;
mod text;
mod verify;

pub use analysis::{Value, limit};
pub use error::{Error, ErrorKind};
#[cfg(feature = "export")]
pub use export::{Format, Table};
pub use methods::{Family, Method, Request, families};
pub use syntax::Expr;
pub use text::read_text;
#[cfg(feature = "json")]
pub use verify::to_json as judgements_to_json;
pub use verify::{Claims, Findings, Judgement, Suspect, Tables, Verdict};
