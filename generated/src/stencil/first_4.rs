// derivant expand 'finite_difference(derivative = 1, offsets = [-2, -1, 0, 1, 2])' --name First4

/// `finite_difference(derivative = 1, offsets = [-2, -1, 0, 1, 2])`: derivative 1 from
/// point values.
///
/// Its leading error is `(-1/30) h^4 f^(5)`.
#[derive(Clone, Copy, Debug)]
pub struct First4;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl First4 {
    /// The offsets, in units of `h`: `-2`, `-1`, `0`, `1`, `2`.
    pub const OFFSETS: [f64; 5] = [-2.0, -1.0, 0.0, 1.0, 2.0];

    /// Their weights: `1/12`, `-2/3`, `0`, `2/3`, `-1/12`.
    pub const WEIGHTS: [f64; 5] = [
        0.08333333333333333,
        -0.6666666666666666,
        0.0,
        0.6666666666666666,
        -0.08333333333333333,
    ];

    /// The power of `h` that divides the sum.
    pub const DERIVATIVE: usize = 1;

    /// The power of `h` in the error.
    pub const ORDER: usize = 4;

    /// The weighted sum of the data at the offsets.
    ///
    /// Multiplications: 2. Additions: 3.
    #[inline]
    fn sum(u: [f64; 5]) -> f64 {
        /// The weight of `u[4]`: `-1/12`.
        const W4: f64 = -0.08333333333333333;
        /// The weight of `u[3]`: `2/3`.
        const W3: f64 = 0.6666666666666666;
        W4 * (u[4] - u[0]) + W3 * (u[3] - u[1])
    }

    /// The derivative, from the data at the offsets and the spacing.
    #[inline]
    pub fn at(u: [f64; 5], h: f64) -> f64 {
        Self::sum(u) / h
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
        const POINTS: [[isize; 1]; 5] = [[-2], [-1], [0], [1], [2]];
        /// Derivative 1 along an axis: `1/12`, `-2/3`, `0`, `2/3`, `-1/12`.
        const D1_INSIDE: &[f64] = &[
            0.08333333333333333,
            -0.6666666666666666,
            0.0,
            0.6666666666666666,
            -0.08333333333333333,
        ];
        /// The same at point 0, from the first data: `-25/12`, `4`, `-3`, `4/3`, `-1/4`.
        const D1_EDGE_0: &[f64] = &[
            -2.0833333333333335,
            4.0,
            -3.0,
            1.3333333333333333,
            -0.25,
        ];
        /// The same at point 1, from the first data: `-1/4`, `-5/6`, `3/2`, `-1/2`, `1/12`.
        const D1_EDGE_1: &[f64] = &[
            -0.25,
            -0.8333333333333334,
            1.5,
            -0.5,
            0.08333333333333333,
        ];
        const D1: Line = Line {
            offsets: &[-2, -1, 0, 1, 2],
            weights: D1_INSIDE,
            edges: &[D1_EDGE_0, D1_EDGE_1],
            odd: true,
        };
        let stencil = Stencil {
            derivative: Self::DERIVATIVE,
            offsets: &POINTS,
            weights: &Self::WEIGHTS,
            terms: &[(1.0, [D1])],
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
