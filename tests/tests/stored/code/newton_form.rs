// derivant expand 'newton_interpolation([0, 1, 3])' --name Stored

/// `newton_interpolation([0, 1, 3])`: interpolation of degree 2 by divided differences.
///
/// A fit takes no division.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl Stored {
    /// The node of each datum: `0`, `1`, `3`.
    pub const CENTRES: [f64; 3] = [0.0, 1.0, 3.0];

    /// Which derivative each datum is.
    pub const DERIVATIVES: [usize; 3] = [0, 0, 0];

    /// Entry `[k][i]` is `1/(CENTRES[i + k] - CENTRES[i])`, or `1/k!` for one node.
    pub const FACTORS: [[f64; 3]; 3] = [
        [1.0, 1.0, 1.0],
        [1.0, 0.5, 0.0],
        [0.3333333333333333, 0.0, 0.0],
    ];

    /// The degree of the interpolant.
    pub const DEGREE: usize = 2;

    /// The polynomial that matches the data, in Newton's form.
    #[inline]
    pub fn fit(values: &[f64; 3]) -> derivant::interpolation::Polynomial<3> {
        derivant::interpolation::kernel::newton(
            &Self::CENTRES,
            &Self::FACTORS,
            &Self::DERIVATIVES,
            values,
        )
    }

    /// The table of divided differences. Entry `[k][i]` is over the centres `i` to `i + k`, or
    /// zero past the last.
    pub fn differences(values: &[f64; 3]) -> [[f64; 3]; 3] {
        derivant::interpolation::kernel::differences(
            &Self::FACTORS,
            &Self::DERIVATIVES,
            values,
        )
    }
}
