// derivant expand 'cubic_spline([0, 1, 3])' --name Stored

/// `cubic_spline([0, 1, 3])`: cubic spline interpolation with natural ends.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl Stored {
    /// The knots: `0`, `1`, `3`.
    pub const KNOTS: [f64; 3] = [0.0, 1.0, 3.0];

    /// The distances between them: `1`, `2`.
    pub const WIDTHS: [f64; 2] = [1.0, 2.0];

    /// Row `i` takes the slopes of the chords to the slope at knot `i`.
    pub const WEIGHTS: [[f64; 2]; 3] = [
        [1.1666666666666667, -0.16666666666666666],
        [0.6666666666666666, 0.3333333333333333],
        [-0.3333333333333333, 1.3333333333333333],
    ];

    /// The spline through `values` at the knots.
    ///
    /// # Errors
    ///
    /// If a number is not finite.
    pub fn fit(
        values: &[f64; 3],
    ) -> core::result::Result<
        derivant::interpolation::CubicSpline<[f64; 3]>,
        derivant::interpolation::Error,
    > {
        use derivant::interpolation::{Ends, kernel};
        kernel::spline(
            &Self::KNOTS,
            &Self::WIDTHS,
            &Self::WEIGHTS,
            values,
            Ends::Natural,
        )
    }
}
