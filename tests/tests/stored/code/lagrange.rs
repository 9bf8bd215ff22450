// derivant expand 'lagrange([0, 1, 3])' --name Stored

/// `lagrange([0, 1, 3])`: barycentric interpolation of degree 2.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl Stored {
    /// The nodes: `0`, `1`, `3`.
    pub const NODES: [f64; 3] = [0.0, 1.0, 3.0];

    /// The barycentric weights: `1/3`, `-1/2`, `1/6`.
    pub const WEIGHTS: [f64; 3] = [0.3333333333333333, -0.5, 0.16666666666666666];

    /// The degree of the interpolant.
    pub const DEGREE: usize = 2;

    /// The polynomial that has `values` at the nodes, at `x`.
    #[inline]
    pub fn at(values: &[f64; 3], x: f64) -> f64 {
        derivant::interpolation::kernel::interpolate(
            &Self::NODES,
            &Self::WEIGHTS,
            values,
            x,
        )
    }

    /// The Lagrange basis at `x`: the weight of each value in the interpolant.
    #[inline]
    pub fn basis(x: f64) -> [f64; 3] {
        derivant::interpolation::kernel::basis(&Self::NODES, &Self::WEIGHTS, x)
    }
}
