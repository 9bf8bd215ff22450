//! Short discrete Fourier transforms, Xₖ = Σ xⱼ exp(-2πi jk/n), and cyclic convolutions.

mod circle;
mod convolution;
mod graph;
mod plan;
mod transform;

pub use circle::Circle;
pub use convolution::Convolution;
pub use graph::{Graph, Node};
pub use transform::Transform;

/// The longest transform. Past it, straight-line code outgrows the instruction cache.
pub const MAX_LENGTH: usize = 64;
