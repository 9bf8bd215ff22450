// derivant expand 'chebyshev_nodes(17, kind = 2)' --name Chebyshev17

/// `chebyshev_nodes(17, kind = 2)`: barycentric interpolation of degree 16.
#[derive(Clone, Copy, Debug)]
pub struct Chebyshev17;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl Chebyshev17 {
    /// The nodes: `-1`, `-cos(pi/16)`, `-cos(pi/8)`, `-cos(3*pi/16)`, `-sqrt(2)/2`,
    /// `-cos(5*pi/16)`, `-cos(3*pi/8)`, `-cos(7*pi/16)`, `0`, `cos(7*pi/16)`, `cos(3*pi/8)`,
    /// `cos(5*pi/16)`, `sqrt(2)/2`, `cos(3*pi/16)`, `cos(pi/8)`, `cos(pi/16)`, `1`.
    pub const NODES: [f64; 17] = [
        -1.0,
        -0.9807852804032304,
        -0.9238795325112867,
        -0.8314696123025452,
        -0.7071067811865476,
        -0.5555702330196022,
        -0.3826834323650898,
        -0.19509032201612828,
        0.0,
        0.19509032201612828,
        0.3826834323650898,
        0.5555702330196022,
        0.7071067811865476,
        0.8314696123025452,
        0.9238795325112867,
        0.9807852804032304,
        1.0,
    ];

    /// The barycentric weights: `1024`, `-2048`, `2048`, `-2048`, `2048`, `-2048`, `2048`,
    /// `-2048`, `2048`, `-2048`, `2048`, `-2048`, `2048`, `-2048`, `2048`, `-2048`, `1024`.
    pub const WEIGHTS: [f64; 17] = [
        1024.0,
        -2048.0,
        2048.0,
        -2048.0,
        2048.0,
        -2048.0,
        2048.0,
        -2048.0,
        2048.0,
        -2048.0,
        2048.0,
        -2048.0,
        2048.0,
        -2048.0,
        2048.0,
        -2048.0,
        1024.0,
    ];

    /// The degree of the interpolant.
    pub const DEGREE: usize = 16;

    /// The polynomial that has `values` at the nodes, at `x`.
    #[inline]
    pub fn at(values: &[f64; 17], x: f64) -> f64 {
        derivant::interpolation::kernel::interpolate(
            &Self::NODES,
            &Self::WEIGHTS,
            values,
            x,
        )
    }

    /// The Lagrange basis at `x`: the weight of each value in the interpolant.
    #[inline]
    pub fn basis(x: f64) -> [f64; 17] {
        derivant::interpolation::kernel::basis(&Self::NODES, &Self::WEIGHTS, x)
    }
}
