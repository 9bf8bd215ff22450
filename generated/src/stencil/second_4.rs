// derivant expand 'finite_difference(derivative = 2, offsets = [-2, -1, 0, 1, 2])' --name Second4

/// `finite_difference(derivative = 2, offsets = [-2, -1, 0, 1, 2])`: derivative 2 from
/// point values.
///
/// Its leading error is `(-1/90) h^4 f^(6)`.
#[derive(Clone, Copy, Debug)]
pub struct Second4;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl Second4 {
    /// The offsets, in units of `h`: `-2`, `-1`, `0`, `1`, `2`.
    pub const OFFSETS: [f64; 5] = [-2.0, -1.0, 0.0, 1.0, 2.0];

    /// Their weights: `-1/12`, `4/3`, `-5/2`, `4/3`, `-1/12`.
    pub const WEIGHTS: [f64; 5] = [
        -0.08333333333333333,
        1.3333333333333333,
        -2.5,
        1.3333333333333333,
        -0.08333333333333333,
    ];

    /// The power of `h` that divides the sum.
    pub const DERIVATIVE: usize = 2;

    /// The power of `h` in the error.
    pub const ORDER: usize = 4;

    /// The weighted sum of the data at the offsets.
    ///
    /// Multiplications: 3. Additions: 4.
    #[inline]
    fn sum(u: [f64; 5]) -> f64 {
        /// The weight of `u[4]`: `-1/12`.
        const W4: f64 = -0.08333333333333333;
        /// The weight of `u[3]`: `4/3`.
        const W3: f64 = 1.3333333333333333;
        /// The weight of `u[2]`: `-5/2`.
        const W2: f64 = -2.5;
        W4 * (u[4] + u[0]) + W3 * (u[3] + u[1]) + W2 * u[2]
    }

    /// The derivative, from the data at the offsets and the spacing.
    #[inline]
    pub fn at(u: [f64; 5], h: f64) -> f64 {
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
        const POINTS: [[isize; 1]; 5] = [[-2], [-1], [0], [1], [2]];
        /// Derivative 2 along an axis: `-1/12`, `4/3`, `-5/2`, `4/3`, `-1/12`.
        const D2_INSIDE: &[f64] = &[
            -0.08333333333333333,
            1.3333333333333333,
            -2.5,
            1.3333333333333333,
            -0.08333333333333333,
        ];
        /// The same at point 0, from the first data: `15/4`, `-77/6`, `107/6`, `-13`, `61/12`,
        /// `-5/6`.
        const D2_EDGE_0: &[f64] = &[
            3.75,
            -12.833333333333334,
            17.833333333333332,
            -13.0,
            5.083333333333333,
            -0.8333333333333334,
        ];
        /// The same at point 1, from the first data: `5/6`, `-5/4`, `-1/3`, `7/6`, `-1/2`, `1/12`.
        const D2_EDGE_1: &[f64] = &[
            0.8333333333333334,
            -1.25,
            -0.3333333333333333,
            1.1666666666666667,
            -0.5,
            0.08333333333333333,
        ];
        const D2: Line = Line {
            offsets: &[-2, -1, 0, 1, 2],
            weights: D2_INSIDE,
            edges: &[D2_EDGE_0, D2_EDGE_1],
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
