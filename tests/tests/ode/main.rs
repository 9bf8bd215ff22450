//! The solvers that `ode!` emits, run on problems with known answers.

mod behaviour;
mod orders;
mod problems;
mod snapshots;
mod standard;
