// derivant expand 'gauss_laguerre(20)' --name GaussLaguerre20

/// Integrates by `gauss_laguerre(20)` for the weight `exp(-x)`.
///
/// The rule is exact through the degree 39. On `[0, inf)` its error for `x^40/40!` is
/// `1/137846528820`.
#[derive(Clone, Copy, Debug)]
pub struct GaussLaguerre20;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl GaussLaguerre20 {
    /// The nodes on `[0, inf)`.
    pub const NODES: [f64; 20] = [
        0.07053988969198875,
        0.37212681800161146,
        0.9165821024832735,
        1.707306531028344,
        2.749199255309432,
        4.048925313850887,
        5.6151749708616165,
        7.459017453671064,
        9.594392869581096,
        12.038802546964316,
        14.81429344263074,
        17.948895520519375,
        21.47878824028501,
        25.451702793186904,
        29.93255463170061,
        35.013434240479,
        40.83305705672857,
        47.6199940473465,
        55.810795750063896,
        66.52441652561575,
    ];

    /// Their weights.
    pub const WEIGHTS: [f64; 20] = [
        0.16874680185111388,
        0.2912543620060683,
        0.2666861028670013,
        0.16600245326950683,
        0.07482606466879237,
        0.02496441730928322,
        0.006202550844572237,
        0.0011449623864769082,
        0.00015574177302781197,
        1.5401440865224915e-5,
        1.0864863665179824e-6,
        5.3301209095567146e-8,
        1.757981179050582e-9,
        3.7255024025123206e-11,
        4.767529251578191e-13,
        3.3728442433624386e-15,
        1.1550143395003989e-17,
        1.5395221405823435e-20,
        5.286442725569158e-24,
        1.6564566124990233e-28,
    ];

    /// The degree through which the rule is exact.
    pub const DEGREE: usize = 39;

    /// The rule as a value, for code that is generic over rules.
    pub const RULE: derivant::quadrature::Rule<'static> = derivant::quadrature::Rule::new(
        &Self::NODES,
        &Self::WEIGHTS,
    );

    /// The integral of the weight times `f` over `[0, inf)`.
    ///
    /// Calls of `f`: 20. Multiplications in the sum: 20. Additions: 19.
    #[inline]
    #[allow(clippy::let_and_return)]
    pub fn integrate(mut f: impl FnMut(f64) -> f64) -> f64 {
        let x = &Self::NODES;
        let w = &Self::WEIGHTS;
        let mut sum = w[0] * f(x[0]);
        sum += w[1] * f(x[1]);
        sum += w[2] * f(x[2]);
        sum += w[3] * f(x[3]);
        sum += w[4] * f(x[4]);
        sum += w[5] * f(x[5]);
        sum += w[6] * f(x[6]);
        sum += w[7] * f(x[7]);
        sum += w[8] * f(x[8]);
        sum += w[9] * f(x[9]);
        sum += w[10] * f(x[10]);
        sum += w[11] * f(x[11]);
        sum += w[12] * f(x[12]);
        sum += w[13] * f(x[13]);
        sum += w[14] * f(x[14]);
        sum += w[15] * f(x[15]);
        sum += w[16] * f(x[16]);
        sum += w[17] * f(x[17]);
        sum += w[18] * f(x[18]);
        sum += w[19] * f(x[19]);
        sum
    }

    /// The integral of `f` times the weight of each of its `D` coordinates.
    pub fn tensor<const D: usize>(f: impl FnMut([f64; D]) -> f64) -> f64 {
        Self::RULE.tensor_sum(f)
    }
}
