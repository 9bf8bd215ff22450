// derivant expand 'savitzky_golay(window = 7, degree = 3, derivative = 1)' --name Slope7

/// `savitzky_golay(window = 7, degree = 3, derivative = 1)`: derivative 1 of the fit of
/// degree 3 to 7 points.
#[derive(Clone, Copy, Debug)]
pub struct Slope7;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl Slope7 {
    /// The weights at the window's middle: `11/126`, `-67/252`, `-29/126`, `0`, `29/126`,
    /// `67/252`, `-11/126`.
    pub const WEIGHTS: [f64; 7] = [
        0.0873015873015873,
        -0.26587301587301587,
        -0.23015873015873015,
        0.0,
        0.23015873015873015,
        0.26587301587301587,
        -0.0873015873015873,
    ];

    /// Row `i` holds the weights of the first data at point `i`. The end mirrors them.
    pub const EDGES: [[f64; 7]; 3] = [
        [
            -1.0198412698412698,
            0.48412698412698413,
            0.7341269841269841,
            0.2857142857142857,
            -0.3055555555555556,
            -0.48412698412698413,
            0.3055555555555556,
        ],
        [
            -0.48412698412698413,
            0.06746031746031746,
            0.24603174603174602,
            0.19047619047619047,
            0.03968253968253968,
            -0.06746031746031746,
            0.007936507936507936,
        ],
        [
            -0.11507936507936507,
            -0.18253968253968253,
            -0.07539682539682539,
            0.09523809523809523,
            0.21825396825396826,
            0.18253968253968253,
            -0.12301587301587301,
        ],
    ];

    /// The degree of the fit.
    pub const DEGREE: usize = 3;

    /// The power of `h` that divides the sum.
    pub const DERIVATIVE: usize = 1;

    /// The weighted sum of the data at the offsets.
    ///
    /// Multiplications: 3. Additions: 5.
    #[inline]
    fn sum(u: [f64; 7]) -> f64 {
        /// The weight of `u[6]`: `-11/126`.
        const W6: f64 = -0.0873015873015873;
        /// The weight of `u[5]`: `67/252`.
        const W5: f64 = 0.26587301587301587;
        /// The weight of `u[4]`: `29/126`.
        const W4: f64 = 0.23015873015873015;
        W6 * (u[6] - u[0]) + W5 * (u[5] - u[1]) + W4 * (u[4] - u[2])
    }

    /// The derivative, from the data at the offsets and the spacing.
    #[inline]
    pub fn at(u: [f64; 7], h: f64) -> f64 {
        Self::sum(u) / h
    }

    /// Filters `u`, whose spacing is `h`, into `out`. Near each end the fit to the outer window
    /// is used.
    ///
    /// # Errors
    ///
    /// If `u` is shorter than the window, the lengths differ, or `h` is not a positive number.
    pub fn apply(
        u: &[f64],
        h: f64,
        out: &mut [f64],
    ) -> core::result::Result<(), derivant::interpolation::Error> {
        derivant::interpolation::kernel::filter(
            Self::sum,
            &Self::EDGES,
            Self::DERIVATIVE,
            u,
            h,
            out,
        )
    }
}
