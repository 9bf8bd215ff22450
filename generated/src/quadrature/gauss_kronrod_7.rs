// derivant expand 'gauss_kronrod(7)' --name GaussKronrod15

/// Integrates by `gauss_kronrod(7)`.
///
/// The rule is exact through the degree 23. On `[-1, 1]` its error for `x^24/24!` is
/// `-9.24037e-33`.
#[derive(Clone, Copy, Debug)]
pub struct GaussKronrod15;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl GaussKronrod15 {
    /// The nodes on `[-1, 1]`.
    pub const NODES: [f64; 15] = [
        -0.9914553711208126,
        -0.9491079123427585,
        -0.8648644233597691,
        -0.7415311855993945,
        -0.5860872354676911,
        -0.4058451513773972,
        -0.20778495500789848,
        0.0,
        0.20778495500789848,
        0.4058451513773972,
        0.5860872354676911,
        0.7415311855993945,
        0.8648644233597691,
        0.9491079123427585,
        0.9914553711208126,
    ];

    /// Their weights.
    pub const WEIGHTS: [f64; 15] = [
        0.022935322010529224,
        0.06309209262997856,
        0.10479001032225019,
        0.14065325971552592,
        0.1690047266392679,
        0.19035057806478542,
        0.20443294007529889,
        0.20948214108472782,
        0.20443294007529889,
        0.19035057806478542,
        0.1690047266392679,
        0.14065325971552592,
        0.10479001032225019,
        0.06309209262997856,
        0.022935322010529224,
    ];

    /// The weights of the embedded rule, of degree 13.
    pub const EMBEDDED_WEIGHTS: [f64; 15] = [
        0.0,
        0.1294849661688697,
        0.0,
        0.27970539148927664,
        0.0,
        0.3818300505051189,
        0.0,
        0.4179591836734694,
        0.0,
        0.3818300505051189,
        0.0,
        0.27970539148927664,
        0.0,
        0.1294849661688697,
        0.0,
    ];

    /// The degree through which the rule is exact.
    pub const DEGREE: usize = 23;

    /// The rule as a value, for code that is generic over rules.
    pub const RULE: derivant::quadrature::Rule<'static> = derivant::quadrature::Rule::symmetric(
        &Self::NODES,
        &Self::WEIGHTS,
    );

    /// The integral of `f` from `a` to `b`.
    ///
    /// Calls of `f`: 15. Multiplications in the sum: 8. Additions: 14.
    #[inline]
    pub fn integrate(a: f64, b: f64, mut f: impl FnMut(f64) -> f64) -> f64 {
        let x = &Self::NODES;
        let w = &Self::WEIGHTS;
        let centre = 0.5 * a + 0.5 * b;
        let half = 0.5 * b - 0.5 * a;
        let mut sum = w[0] * (f(centre - half * x[14]) + f(centre + half * x[14]));
        sum += w[1] * (f(centre - half * x[13]) + f(centre + half * x[13]));
        sum += w[2] * (f(centre - half * x[12]) + f(centre + half * x[12]));
        sum += w[3] * (f(centre - half * x[11]) + f(centre + half * x[11]));
        sum += w[4] * (f(centre - half * x[10]) + f(centre + half * x[10]));
        sum += w[5] * (f(centre - half * x[9]) + f(centre + half * x[9]));
        sum += w[6] * (f(centre - half * x[8]) + f(centre + half * x[8]));
        sum += w[7] * f(centre);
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
        23,
        &Self::EMBEDDED_WEIGHTS,
        13,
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
