//! What emitted solvers are built from. Expanded code relies on it; programs have no need to.

pub use super::polynomial::{Factor, enclosed, factored};
pub use super::real::*;
pub use super::scalar::{Equation, Start, Step, halley, newton, solve, substitution};
pub use super::system::{System, solve_system};
