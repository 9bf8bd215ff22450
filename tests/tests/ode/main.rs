//! The solvers that `ode!` emits, run on problems with known answers.

mod arithmetic;
mod behaviour;
mod ensembles;
mod orders;
mod problems;
mod scales;
mod snapshots;
mod standard;
