//! Initial-value problems y' = f(t, y): what the solvers that `ode!` declares take and return.
//!
//! Every solver has `solve`, which runs to the end, and `solver`, whose [`Solver`] also steps,
//! samples and finds events.

mod control;
mod doubled;
mod events;
mod explicit;
mod implicit;
pub mod kernel;
mod lu;
#[cfg(feature = "macros")]
mod macros;
mod multistep;
mod newton;
mod options;
mod outcome;
mod solver;
mod state;
mod stepper;
mod taylor;

pub use events::Crossing;
pub use options::{Options, Span};
pub use outcome::{Counts, Error, ErrorKind, Solution};
pub use solver::Solver;
pub use state::{Initial, State};
pub use stepper::Stepper;
