// derivant expand 'least_squares(nodes = [0, 1, 3], degree = 1)' --name Stored

/// `least_squares(nodes = [0, 1, 3], degree = 1)`: the least-squares fit of degree 1, in
/// polynomials that are orthogonal on the nodes.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl Stored {
    /// The nodes: `0`, `1`, `3`.
    pub const NODES: [f64; 3] = [0.0, 1.0, 3.0];

    /// The α in `p(k+1) = (x - α) p(k) - β p(k-1)`: `4/3`.
    pub const ALPHA: [f64; 1] = [1.3333333333333333];

    /// The β in that recurrence: `3`.
    pub const BETA: [f64; 1] = [3.0];

    /// Row `k` takes the data to their coefficient of `p(k)`.
    pub const PROJECTION: [[f64; 3]; 2] = [
        [0.3333333333333333, 0.3333333333333333, 0.3333333333333333],
        [-0.2857142857142857, -0.07142857142857142, 0.35714285714285715],
    ];

    /// The fit's degree.
    pub const DEGREE: usize = 1;

    /// The polynomial that is closest to `values` at the nodes.
    #[inline]
    pub fn fit(values: &[f64; 3]) -> derivant::interpolation::Polynomial<2> {
        derivant::interpolation::kernel::least_squares(
            &Self::ALPHA,
            &Self::BETA,
            &Self::PROJECTION,
            values,
        )
    }
}
