//! Numerical solvers whose constants are derived exactly while your program compiles.
//!
//! | Macro | Gives |
//! |---|---|
//! | `iteration!` | a solver for a linear system, from bounds on its spectrum |
//! | `ode!` | a solver for ordinary differential equations |
//! | `quadrature!` | an integrator, fixed or adaptive |
//! | `series!` | sums of orthogonal polynomials |
//! | `stencil!` | a finite difference, at a point, over a grid or as a matrix |
//! | `table!` | a row of coefficients, each the nearest `f64` |
//! | `constant!` | one number, as the nearest `f64` |
//! | `verify!` | a compile error if a formula is false or a table is misprinted |
//!
//! The crate is `no_std` and needs `alloc`. Without its default feature `macros` it holds only
//! what expanded code needs.

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[doc(hidden)]
pub mod cpu;
pub mod fourier;
pub mod interpolation;
pub mod iteration;
#[cfg(feature = "macros")]
mod macros;
pub mod ode;
pub mod quadrature;
pub mod roots;
pub mod stencil;
mod tolerance;

pub use cpu::Arithmetic;
#[cfg(feature = "macros")]
#[doc(hidden)]
pub use derivant_macros as __macros;
pub use tolerance::Tolerance;
