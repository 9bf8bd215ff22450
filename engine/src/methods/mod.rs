//! The families of methods, each derived from its definition, and the requests that name them.

mod adams;
mod arguments;
mod catalogue;
mod chebyshev;
mod interpolation;
mod newton_cotes;
mod request;
mod resolve;
#[cfg(test)]
mod tests;

pub use catalogue::{Family, families};
pub use request::{Method, Request};
pub(crate) use resolve::Resolver;
