// derivant expand 'laplacian(2)' --name Laplacian5

/// `laplacian(2)`: `f_xx + f_yy`.
///
/// Its leading error is `h^2 ((1/12) f_xxxx + (1/12) f_yyyy)`.
#[derive(Clone, Copy, Debug)]
pub struct Laplacian5;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl Laplacian5 {
    /// The offsets along each axis.
    pub const OFFSETS: [[isize; 2]; 5] = [[-1, 0], [0, -1], [0, 0], [0, 1], [1, 0]];

    /// Their weights: `1`, `1`, `-4`, `1`, `1`.
    pub const WEIGHTS: [f64; 5] = [1.0, 1.0, -4.0, 1.0, 1.0];

    /// The power of `h` that divides the sum.
    pub const DERIVATIVE: usize = 2;

    /// The power of `h` in the error.
    pub const ORDER: usize = 2;

    /// The weighted sum of the data at the offsets.
    ///
    /// Multiplications: 1. Additions: 4.
    #[inline]
    fn sum(u: [f64; 5]) -> f64 {
        /// The weight of `u[2]`: `-4`.
        const W2: f64 = -4.0;
        (u[4] + u[3] + u[1] + u[0]) + W2 * u[2]
    }

    /// The derivative, from the data at the offsets and the spacing.
    #[inline]
    pub fn at(u: [f64; 5], h: f64) -> f64 {
        Self::sum(u) / (h * h)
    }

    /// The stencil as a matrix on a grid whose last axis runs fastest in memory, with the
    /// spacing `h`.
    ///
    /// # Errors
    ///
    /// If there are too few points, or `h` is not a positive number.
    pub fn on(
        shape: [usize; 2],
        h: f64,
        edges: derivant::stencil::Edges,
    ) -> core::result::Result<derivant::stencil::Grid<2>, derivant::stencil::Error> {
        use derivant::stencil::kernel::{Line, Stencil};
        /// Derivative 0 along an axis: `1`.
        const D0_INSIDE: &[f64] = &[1.0];
        const D0: Line = Line {
            offsets: &[0],
            weights: D0_INSIDE,
            edges: &[],
            odd: false,
        };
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
            offsets: &Self::OFFSETS,
            weights: &Self::WEIGHTS,
            terms: &[(1.0, [D2, D0]), (1.0, [D0, D2])],
            interior: |run| run.fill(&Self::OFFSETS, Self::sum),
        };
        stencil.on(shape, h, edges)
    }

    /// Writes the derivative at every point of `u` to `out`, with one-sided formulas of the
    /// same order at the edges.
    ///
    /// # Errors
    ///
    /// As for `on`, and if the sizes differ.
    pub fn apply(
        u: &[f64],
        shape: [usize; 2],
        h: f64,
        out: &mut [f64],
    ) -> core::result::Result<(), derivant::stencil::Error> {
        Self::on(shape, h, derivant::stencil::Edges::OneSided)?.apply(u, out)
    }
}
