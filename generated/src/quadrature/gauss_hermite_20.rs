// derivant expand 'gauss_hermite(20)' --name GaussHermite20

/// Integrates by `gauss_hermite(20)` for the weight `exp(-x^2)`.
///
/// The rule is exact through the degree 39. On `(-inf, inf)` its error for `x^40/40!` is
/// `5.04028e-36`.
#[derive(Clone, Copy, Debug)]
pub struct GaussHermite20;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl GaussHermite20 {
    /// The nodes on `(-inf, inf)`.
    pub const NODES: [f64; 20] = [
        -5.387480890011233,
        -4.603682449550744,
        -3.944764040115625,
        -3.3478545673832163,
        -2.7888060584281305,
        -2.2549740020892757,
        -1.7385377121165861,
        -1.234076215395323,
        -0.7374737285453944,
        -0.24534070830090124,
        0.24534070830090124,
        0.7374737285453944,
        1.234076215395323,
        1.7385377121165861,
        2.2549740020892757,
        2.7888060584281305,
        3.3478545673832163,
        3.944764040115625,
        4.603682449550744,
        5.387480890011233,
    ];

    /// Their weights.
    pub const WEIGHTS: [f64; 20] = [
        2.2293936455341513e-13,
        4.3993409922731804e-10,
        1.0860693707692817e-7,
        7.802556478532063e-6,
        0.00022833863601635397,
        0.003243773342237862,
        0.024810520887463612,
        0.10901720602002332,
        0.28667550536283415,
        0.4622436696006101,
        0.4622436696006101,
        0.28667550536283415,
        0.10901720602002332,
        0.024810520887463612,
        0.003243773342237862,
        0.00022833863601635397,
        7.802556478532063e-6,
        1.0860693707692817e-7,
        4.3993409922731804e-10,
        2.2293936455341513e-13,
    ];

    /// The degree through which the rule is exact.
    pub const DEGREE: usize = 39;

    /// The rule as a value, for code that is generic over rules.
    pub const RULE: derivant::quadrature::Rule<'static> = derivant::quadrature::Rule::symmetric(
        &Self::NODES,
        &Self::WEIGHTS,
    );

    /// The integral of the weight times `f` over `(-inf, inf)`.
    ///
    /// Calls of `f`: 20. Multiplications in the sum: 10. Additions: 19.
    #[inline]
    #[allow(clippy::let_and_return)]
    pub fn integrate(mut f: impl FnMut(f64) -> f64) -> f64 {
        let x = &Self::NODES;
        let w = &Self::WEIGHTS;
        let mut sum = w[0] * (f(x[0]) + f(x[19]));
        sum += w[1] * (f(x[1]) + f(x[18]));
        sum += w[2] * (f(x[2]) + f(x[17]));
        sum += w[3] * (f(x[3]) + f(x[16]));
        sum += w[4] * (f(x[4]) + f(x[15]));
        sum += w[5] * (f(x[5]) + f(x[14]));
        sum += w[6] * (f(x[6]) + f(x[13]));
        sum += w[7] * (f(x[7]) + f(x[12]));
        sum += w[8] * (f(x[8]) + f(x[11]));
        sum += w[9] * (f(x[9]) + f(x[10]));
        sum
    }

    /// The integral of `f` times the weight of each of its `D` coordinates.
    pub fn tensor<const D: usize>(f: impl FnMut([f64; D]) -> f64) -> f64 {
        Self::RULE.tensor_sum(f)
    }
}
