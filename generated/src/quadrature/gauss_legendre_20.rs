// derivant expand 'gauss_legendre(20)' --name GaussLegendre20

/// Integrates by `gauss_legendre(20)`.
///
/// The rule is exact through the degree 39. On `[-1, 1]` its error for `x^40/40!` is
/// `3.45947e-60`.
#[derive(Clone, Copy, Debug)]
pub struct GaussLegendre20;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl GaussLegendre20 {
    /// The nodes on `[-1, 1]`.
    pub const NODES: [f64; 20] = [
        -0.9931285991850949,
        -0.9639719272779138,
        -0.912234428251326,
        -0.8391169718222188,
        -0.7463319064601508,
        -0.636053680726515,
        -0.5108670019508271,
        -0.37370608871541955,
        -0.22778585114164507,
        -0.07652652113349734,
        0.07652652113349734,
        0.22778585114164507,
        0.37370608871541955,
        0.5108670019508271,
        0.636053680726515,
        0.7463319064601508,
        0.8391169718222188,
        0.912234428251326,
        0.9639719272779138,
        0.9931285991850949,
    ];

    /// Their weights.
    pub const WEIGHTS: [f64; 20] = [
        0.017614007139152118,
        0.04060142980038694,
        0.06267204833410907,
        0.08327674157670475,
        0.10193011981724044,
        0.11819453196151841,
        0.13168863844917664,
        0.14209610931838204,
        0.14917298647260374,
        0.15275338713072584,
        0.15275338713072584,
        0.14917298647260374,
        0.14209610931838204,
        0.13168863844917664,
        0.11819453196151841,
        0.10193011981724044,
        0.08327674157670475,
        0.06267204833410907,
        0.04060142980038694,
        0.017614007139152118,
    ];

    /// The degree through which the rule is exact.
    pub const DEGREE: usize = 39;

    /// The rule as a value, for code that is generic over rules.
    pub const RULE: derivant::quadrature::Rule<'static> = derivant::quadrature::Rule::symmetric(
        &Self::NODES,
        &Self::WEIGHTS,
    );

    /// The integral of `f` from `a` to `b`.
    ///
    /// Calls of `f`: 20. Multiplications in the sum: 10. Additions: 19.
    #[inline]
    pub fn integrate(a: f64, b: f64, mut f: impl FnMut(f64) -> f64) -> f64 {
        let x = &Self::NODES;
        let w = &Self::WEIGHTS;
        let centre = 0.5 * a + 0.5 * b;
        let half = 0.5 * b - 0.5 * a;
        let mut sum = w[0] * (f(centre - half * x[19]) + f(centre + half * x[19]));
        sum += w[1] * (f(centre - half * x[18]) + f(centre + half * x[18]));
        sum += w[2] * (f(centre - half * x[17]) + f(centre + half * x[17]));
        sum += w[3] * (f(centre - half * x[16]) + f(centre + half * x[16]));
        sum += w[4] * (f(centre - half * x[15]) + f(centre + half * x[15]));
        sum += w[5] * (f(centre - half * x[14]) + f(centre + half * x[14]));
        sum += w[6] * (f(centre - half * x[13]) + f(centre + half * x[13]));
        sum += w[7] * (f(centre - half * x[12]) + f(centre + half * x[12]));
        sum += w[8] * (f(centre - half * x[11]) + f(centre + half * x[11]));
        sum += w[9] * (f(centre - half * x[10]) + f(centre + half * x[10]));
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
}
