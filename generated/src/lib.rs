//! Solvers that `derivant expand` wrote. They need neither the macros nor the engine.
//!
//! Each file opens with the command that makes it, and a test fails when one is stale.

#![no_std]

pub mod fourier;
pub mod interpolation;
pub mod iteration;
pub mod ode;
pub mod quadrature;
pub mod roots;
pub mod stencil;

pub use derivant::Tolerance;
