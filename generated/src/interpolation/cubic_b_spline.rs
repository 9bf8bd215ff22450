// derivant expand 'b_spline(3)' --name CubicBSpline

/// `b_spline(3)`: the uniform B-spline `B` of degree 3, and its shifts.
#[derive(Clone, Copy, Debug)]
pub struct CubicBSpline;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl CubicBSpline {
    /// The knots: `0`, `1`, `2`, `3`, `4`.
    pub const KNOTS: [f64; 5] = [0.0, 1.0, 2.0, 3.0, 4.0];

    /// Row `r` holds the Bézier ordinates of the piece after knot `r`.
    pub const BEZIER: [[f64; 4]; 4] = [
        [0.0, 0.0, 0.0, 0.16666666666666666],
        [
            0.16666666666666666,
            0.3333333333333333,
            0.6666666666666666,
            0.6666666666666666,
        ],
        [
            0.6666666666666666,
            0.6666666666666666,
            0.3333333333333333,
            0.16666666666666666,
        ],
        [0.16666666666666666, 0.0, 0.0, 0.0],
    ];

    /// The degree of the pieces.
    pub const DEGREE: usize = 3;

    /// The sum of `coefficients[i] * B(x - i)`, for any number of coefficients.
    #[inline]
    pub fn at(coefficients: &[f64], x: f64) -> f64 {
        Self::derivative(coefficients, 0, x)
    }

    /// A derivative of that sum. At a knot it is that of the piece that starts there.
    #[inline]
    pub fn derivative(coefficients: &[f64], order: usize, x: f64) -> f64 {
        derivant::interpolation::kernel::cardinal(&Self::BEZIER, coefficients, order, x)
    }
}
