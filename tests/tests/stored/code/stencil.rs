// derivant expand 'finite_difference(derivative = 2, offsets = [-1, 0, 1])' --name Stored

/// `finite_difference(derivative = 2, offsets = [-1, 0, 1])`: derivative 2 from point
/// values.
///
/// Its leading error is `(1/12) h^2 f^(4)`.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl Stored {
    /// The offsets, in units of `h`: `-1`, `0`, `1`.
    pub const OFFSETS: [f64; 3] = [-1.0, 0.0, 1.0];

    /// Their weights: `1`, `-2`, `1`.
    pub const WEIGHTS: [f64; 3] = [1.0, -2.0, 1.0];

    /// The power of `h` that divides the sum.
    pub const DERIVATIVE: usize = 2;

    /// The power of `h` in the error.
    pub const ORDER: usize = 2;

    /// The weighted sum of the data at the offsets.
    ///
    /// Multiplications: 1. Additions: 2.
    #[inline]
    fn sum(u: [f64; 3]) -> f64 {
        /// The weight of `u[1]`: `-2`.
        const W1: f64 = -2.0;
        (u[2] + u[0]) + W1 * u[1]
    }

    /// The derivative, from the data at the offsets and the spacing.
    #[inline]
    pub fn at(u: [f64; 3], h: f64) -> f64 {
        Self::sum(u) / (h * h)
    }

    /// The stencil as a matrix on `length` points, with the spacing `h`.
    ///
    /// # Errors
    ///
    /// If there are too few points, or `h` is not a positive number.
    pub fn on(
        length: usize,
        h: f64,
        edges: derivant::stencil::Edges,
    ) -> core::result::Result<derivant::stencil::Grid<1>, derivant::stencil::Error> {
        use derivant::stencil::kernel::{Line, Stencil};
        const POINTS: [[isize; 1]; 3] = [[-1], [0], [1]];
        /// Derivative 2 along an axis: `1`, `-2`, `1`.
        const D2_INSIDE: &[f64] = &[1.0, -2.0, 1.0];
        /// The same at point 0, from the first data: `2`, `-5`, `4`, `-1`.
        const D2_EDGE_0: &[f64] = &[2.0, -5.0, 4.0, -1.0];
        const D2: Line = Line {
            offsets: &[-1, 0, 1],
            weights: D2_INSIDE,
            edges: &[D2_EDGE_0],
            odd: false,
        };
        let stencil = Stencil {
            derivative: Self::DERIVATIVE,
            offsets: &POINTS,
            weights: &Self::WEIGHTS,
            terms: &[(1.0, [D2])],
            interior: |run| run.fill(&POINTS, Self::sum),
        };
        stencil.on([length], h, edges)
    }

    /// Writes the derivative at every point of `u` to `out`, with one-sided formulas of the
    /// same order at the edges.
    ///
    /// # Errors
    ///
    /// As for `on`, and if the sizes differ.
    pub fn apply(
        u: &[f64],
        h: f64,
        out: &mut [f64],
    ) -> core::result::Result<(), derivant::stencil::Error> {
        Self::on(u.len(), h, derivant::stencil::Edges::OneSided)?.apply(u, out)
    }
}
