//! What the types that `quadrature!` and `series!` declare take and return, and their loops.

mod adaptive;
#[cfg(feature = "macros")]
mod macros;
mod outcome;
mod pair;
mod polynomials;
mod rule;
mod sum;
mod witness;

pub use adaptive::Options;
pub use outcome::{Error, ErrorKind, Estimate};
pub use pair::Pair;
pub use polynomials::Polynomials;
pub use rule::{Rule, romberg_table};
