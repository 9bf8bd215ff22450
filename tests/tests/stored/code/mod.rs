//! The output of `derivant expand`, as it was stored.

pub mod approximation;
pub mod b_spline;
pub mod convolution;
pub mod cycle;
pub mod dft;
pub mod doubled;
pub mod equation;
pub mod explicit;
pub mod filter;
pub mod fit;
pub mod implicit;
pub mod lagrange;
pub mod multistep;
pub mod newton_form;
pub mod polynomial;
pub mod relaxation;
pub mod rule;
pub mod semi;
pub mod series;
pub mod spline;
pub mod stencil;
pub mod system;
pub mod taylor;
