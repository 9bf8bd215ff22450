// derivant expand 'hermite_interpolation(nodes = [0, 1], multiplicities = [2, 2])' --name CubicHermite

/// `hermite_interpolation(nodes = [0, 1], multiplicities = [2, 2])`: interpolation of
/// degree 3 by divided differences.
///
/// A fit takes no division.
#[derive(Clone, Copy, Debug)]
pub struct CubicHermite;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl CubicHermite {
    /// The node of each datum: `0`, `0`, `1`, `1`.
    pub const CENTRES: [f64; 4] = [0.0, 0.0, 1.0, 1.0];

    /// Which derivative each datum is.
    pub const DERIVATIVES: [usize; 4] = [0, 1, 0, 1];

    /// Entry `[k][i]` is `1/(CENTRES[i + k] - CENTRES[i])`, or `1/k!` for one node.
    pub const FACTORS: [[f64; 4]; 4] = [
        [1.0, 1.0, 1.0, 1.0],
        [1.0, 1.0, 1.0, 0.0],
        [1.0, 1.0, 0.0, 0.0],
        [1.0, 0.0, 0.0, 0.0],
    ];

    /// The degree of the interpolant.
    pub const DEGREE: usize = 3;

    /// The polynomial that matches the data, in Newton's form.
    #[inline]
    pub fn fit(values: &[f64; 4]) -> derivant::interpolation::Polynomial<4> {
        derivant::interpolation::kernel::newton(
            &Self::CENTRES,
            &Self::FACTORS,
            &Self::DERIVATIVES,
            values,
        )
    }

    /// The table of divided differences. Entry `[k][i]` is over the centres `i` to `i + k`, or
    /// zero past the last.
    pub fn differences(values: &[f64; 4]) -> [[f64; 4]; 4] {
        derivant::interpolation::kernel::differences(
            &Self::FACTORS,
            &Self::DERIVATIVES,
            values,
        )
    }
}
