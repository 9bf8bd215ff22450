// derivant expand 'gauss_kronrod(10)' --name GaussKronrod21

/// Integrates by `gauss_kronrod(10)`.
///
/// The rule is exact through the degree 31. On `[-1, 1]` its error for `x^32/32!` is
/// `-1.67184e-47`.
#[derive(Clone, Copy, Debug)]
pub struct GaussKronrod21;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl GaussKronrod21 {
    /// The nodes on `[-1, 1]`.
    pub const NODES: [f64; 21] = [
        -0.9956571630258081,
        -0.9739065285171717,
        -0.9301574913557082,
        -0.8650633666889845,
        -0.7808177265864169,
        -0.6794095682990244,
        -0.5627571346686047,
        -0.4333953941292472,
        -0.2943928627014602,
        -0.14887433898163122,
        0.0,
        0.14887433898163122,
        0.2943928627014602,
        0.4333953941292472,
        0.5627571346686047,
        0.6794095682990244,
        0.7808177265864169,
        0.8650633666889845,
        0.9301574913557082,
        0.9739065285171717,
        0.9956571630258081,
    ];

    /// Their weights.
    pub const WEIGHTS: [f64; 21] = [
        0.011694638867371874,
        0.032558162307964725,
        0.054755896574351995,
        0.07503967481091996,
        0.0931254545836976,
        0.10938715880229764,
        0.12349197626206584,
        0.13470921731147334,
        0.14277593857706009,
        0.14773910490133849,
        0.1494455540029169,
        0.14773910490133849,
        0.14277593857706009,
        0.13470921731147334,
        0.12349197626206584,
        0.10938715880229764,
        0.0931254545836976,
        0.07503967481091996,
        0.054755896574351995,
        0.032558162307964725,
        0.011694638867371874,
    ];

    /// The weights of the embedded rule, of degree 19.
    pub const EMBEDDED_WEIGHTS: [f64; 21] = [
        0.0,
        0.06667134430868814,
        0.0,
        0.1494513491505806,
        0.0,
        0.21908636251598204,
        0.0,
        0.26926671930999635,
        0.0,
        0.29552422471475287,
        0.0,
        0.29552422471475287,
        0.0,
        0.26926671930999635,
        0.0,
        0.21908636251598204,
        0.0,
        0.1494513491505806,
        0.0,
        0.06667134430868814,
        0.0,
    ];

    /// The degree through which the rule is exact.
    pub const DEGREE: usize = 31;

    /// The rule as a value, for code that is generic over rules.
    pub const RULE: derivant::quadrature::Rule<'static> = derivant::quadrature::Rule::symmetric(
        &Self::NODES,
        &Self::WEIGHTS,
    );

    /// The integral of `f` from `a` to `b`.
    ///
    /// Calls of `f`: 21. Multiplications in the sum: 11. Additions: 20.
    #[inline]
    pub fn integrate(a: f64, b: f64, mut f: impl FnMut(f64) -> f64) -> f64 {
        let x = &Self::NODES;
        let w = &Self::WEIGHTS;
        let centre = 0.5 * a + 0.5 * b;
        let half = 0.5 * b - 0.5 * a;
        let mut sum = w[0] * (f(centre - half * x[20]) + f(centre + half * x[20]));
        sum += w[1] * (f(centre - half * x[19]) + f(centre + half * x[19]));
        sum += w[2] * (f(centre - half * x[18]) + f(centre + half * x[18]));
        sum += w[3] * (f(centre - half * x[17]) + f(centre + half * x[17]));
        sum += w[4] * (f(centre - half * x[16]) + f(centre + half * x[16]));
        sum += w[5] * (f(centre - half * x[15]) + f(centre + half * x[15]));
        sum += w[6] * (f(centre - half * x[14]) + f(centre + half * x[14]));
        sum += w[7] * (f(centre - half * x[13]) + f(centre + half * x[13]));
        sum += w[8] * (f(centre - half * x[12]) + f(centre + half * x[12]));
        sum += w[9] * (f(centre - half * x[11]) + f(centre + half * x[11]));
        sum += w[10] * f(centre);
        half * sum
    }

    /// The same on `panels` equal parts. It is NaN if there are none.
    pub fn composite(a: f64, b: f64, panels: usize, f: impl FnMut(f64) -> f64) -> f64 {
        Self::RULE.composite(a, b, panels, f)
    }

    /// The integral of `f` over the box with the corners `a` and `b`.
    pub fn tensor<const D: usize>(
        a: [f64; D],
        b: [f64; D],
        f: impl FnMut([f64; D]) -> f64,
    ) -> f64 {
        Self::RULE.tensor(a, b, f)
    }

    /// The rule and the embedded one as a value.
    pub const PAIR: derivant::quadrature::Pair<'static> = derivant::quadrature::Pair::new(
        Self::RULE,
        31,
        &Self::EMBEDDED_WEIGHTS,
        19,
    );

    /// The integral of `f` from `a` to `b`, which may be infinite, with an estimate of its error.
    ///
    /// # Errors
    ///
    /// If `f` is not finite, or the tolerance cannot be met. The error holds the estimate so far.
    pub fn adaptive(
        a: f64,
        b: f64,
        options: impl Into<derivant::quadrature::Options>,
        f: impl FnMut(f64) -> f64,
    ) -> core::result::Result<
        derivant::quadrature::Estimate,
        derivant::quadrature::Error,
    > {
        Self::PAIR.adaptive_on::<{ Self::NODES.len() }>(a, b, options.into(), f)
    }
}
