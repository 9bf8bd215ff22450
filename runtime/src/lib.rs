//! Numerical solvers whose constants are derived exactly while your program compiles.
//!
//! | Macro | Gives |
//! |---|---|
//! | `iteration!` | a solver for a linear system, from bounds on its spectrum |
//! | `ode!` | a solver for ordinary differential equations |
//! | `quadrature!` | an integrator, fixed or adaptive |
//! | `series!` | sums of orthogonal polynomials |
//! | `stencil!` | a finite difference, at a point, over a grid or as a matrix |
//! | `interpolation!` | an interpolant, a spline, a fit or a filter |
//! | `approximation!` | a polynomial within a certified bound of a formula |
//! | `fourier!` | a short Fourier transform, or a convolution |
//! | `roots!` | a root finder, with derivatives taken symbolically |
//! | `table!` | a row of coefficients, each the nearest `f64` |
//! | `constant!` | one number, as the nearest `f64` |
//! | `verify!` | a compile error if a formula is false or a table is misprinted |
//!
//! Without its default feature `macros` the crate holds only what expanded code needs. Without
//! `std` it needs only `alloc`, and does not choose its instructions at run time.

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// Instructions are chosen at run time only with `std` on x86-64.
#[cfg_attr(not(all(feature = "std", target_arch = "x86_64")), allow(dead_code))]
mod cpu;
pub mod fourier;
pub mod interpolation;
pub mod iteration;
#[cfg(feature = "macros")]
mod macros;
pub mod ode;
mod packing;
pub mod quadrature;
pub mod roots;
pub mod stencil;
mod tolerance;

pub use cpu::Arithmetic;
#[cfg(feature = "macros")]
#[doc(hidden)]
pub use derivant_macros as __macros;
pub use tolerance::Tolerance;
