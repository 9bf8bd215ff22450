//! Initial-value problems y' = f(t, y): what the solvers that `ode!` declares take and return.
//!
//! Every solver has `solve`, which runs to the end, and `solver`, whose [`Solver`] also steps,
//! samples and finds events. `ensemble` gives an [`Ensemble`], for many initial values.

mod control;
mod doubled;
mod ensemble;
mod events;
mod explicit;
mod implicit;
#[doc(hidden)]
pub mod kernel;
mod lanes;
mod lu;
#[cfg(feature = "macros")]
mod macros;
mod multistep;
mod newton;
mod options;
mod outcome;
mod plan;
mod solver;
mod stages;
mod state;
mod stepper;
mod taylor;

pub use ensemble::Ensemble;
pub use events::Crossing;
pub use options::{Options, Span};
pub use outcome::{Counts, Error, ErrorKind, Solution};
pub use solver::Solver;
pub use state::{Initial, State};
pub use stepper::Stepper;
