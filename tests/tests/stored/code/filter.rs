// derivant expand 'savitzky_golay(window = 3, degree = 1)' --name Stored

/// `savitzky_golay(window = 3, degree = 1)`: derivative 0 of the fit of degree 1 to 3
/// points.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl Stored {
    /// The weights at the window's middle: `1/3`, `1/3`, `1/3`.
    pub const WEIGHTS: [f64; 3] = [
        0.3333333333333333,
        0.3333333333333333,
        0.3333333333333333,
    ];

    /// Row `i` holds the weights of the first data at point `i`. The end mirrors them.
    pub const EDGES: [[f64; 3]; 1] = [
        [0.8333333333333334, 0.3333333333333333, -0.16666666666666666],
    ];

    /// The degree of the fit.
    pub const DEGREE: usize = 1;

    /// The power of `h` that divides the sum.
    pub const DERIVATIVE: usize = 0;

    /// The weighted sum of the data at the offsets.
    ///
    /// Multiplications: 1. Additions: 2.
    #[inline]
    fn sum(u: [f64; 3]) -> f64 {
        /// The weight of `u[2]`: `1/3`.
        const W2: f64 = 0.3333333333333333;
        W2 * (u[2] + u[1] + u[0])
    }

    /// The derivative, from the data at the offsets and the spacing.
    #[inline]
    pub fn at(u: [f64; 3], _h: f64) -> f64 {
        Self::sum(u)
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
