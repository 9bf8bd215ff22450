// derivant expand 'b_spline(1)' --name Stored

/// `b_spline(1)`: the uniform B-spline `B` of degree 1, and its shifts.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl Stored {
    /// The knots: `0`, `1`, `2`.
    pub const KNOTS: [f64; 3] = [0.0, 1.0, 2.0];

    /// Row `r` holds the Bézier ordinates of the piece after knot `r`.
    pub const BEZIER: [[f64; 2]; 2] = [[0.0, 1.0], [1.0, 0.0]];

    /// The degree of the pieces.
    pub const DEGREE: usize = 1;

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
