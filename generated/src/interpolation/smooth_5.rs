// derivant expand 'savitzky_golay(window = 5, degree = 2)' --name Smooth5

/// `savitzky_golay(window = 5, degree = 2)`: derivative 0 of the fit of degree 2 to 5
/// points.
#[derive(Clone, Copy, Debug)]
pub struct Smooth5;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl Smooth5 {
    /// The weights at the window's middle: `-3/35`, `12/35`, `17/35`, `12/35`, `-3/35`.
    pub const WEIGHTS: [f64; 5] = [
        -0.08571428571428572,
        0.34285714285714286,
        0.4857142857142857,
        0.34285714285714286,
        -0.08571428571428572,
    ];

    /// Row `i` holds the weights of the first data at point `i`. The end mirrors them.
    pub const EDGES: [[f64; 5]; 2] = [
        [
            0.8857142857142857,
            0.2571428571428571,
            -0.08571428571428572,
            -0.14285714285714285,
            0.08571428571428572,
        ],
        [
            0.2571428571428571,
            0.37142857142857144,
            0.34285714285714286,
            0.17142857142857143,
            -0.14285714285714285,
        ],
    ];

    /// The degree of the fit.
    pub const DEGREE: usize = 2;

    /// The power of `h` that divides the sum.
    pub const DERIVATIVE: usize = 0;

    /// The weighted sum of the data at the offsets.
    ///
    /// Multiplications: 3. Additions: 4.
    #[inline]
    fn sum(u: [f64; 5]) -> f64 {
        /// The weight of `u[4]`: `-3/35`.
        const W4: f64 = -0.08571428571428572;
        /// The weight of `u[3]`: `12/35`.
        const W3: f64 = 0.34285714285714286;
        /// The weight of `u[2]`: `17/35`.
        const W2: f64 = 0.4857142857142857;
        W4 * (u[4] + u[0]) + W3 * (u[3] + u[1]) + W2 * u[2]
    }

    /// The derivative, from the data at the offsets and the spacing.
    #[inline]
    pub fn at(u: [f64; 5], _h: f64) -> f64 {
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
