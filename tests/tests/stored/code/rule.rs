// derivant expand 'gauss_kronrod(2)' --name Stored

/// Integrates by `gauss_kronrod(2)`.
///
/// The rule is exact through the degree 7. On `[-1, 1]` its error for `x^8/8!` is
/// `-1/11113200`.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl Stored {
    /// The nodes on `[-1, 1]`: `-sqrt(42)/7`, `-sqrt(3)/3`, `0`, `sqrt(3)/3`, `sqrt(42)/7`.
    pub const NODES: [f64; 5] = [
        -0.9258200997725514,
        -0.5773502691896257,
        0.0,
        0.5773502691896257,
        0.9258200997725514,
    ];

    /// Their weights: `98/495`, `27/55`, `28/45`, `27/55`, `98/495`.
    pub const WEIGHTS: [f64; 5] = [
        0.19797979797979798,
        0.4909090909090909,
        0.6222222222222222,
        0.4909090909090909,
        0.19797979797979798,
    ];

    /// The weights of the embedded rule, of degree 3: `0`, `1`, `0`, `1`, `0`.
    pub const EMBEDDED_WEIGHTS: [f64; 5] = [0.0, 1.0, 0.0, 1.0, 0.0];

    /// The degree through which the rule is exact.
    pub const DEGREE: usize = 7;

    /// The rule as a value, for code that is generic over rules.
    pub const RULE: derivant::quadrature::Rule<'static> = derivant::quadrature::Rule::symmetric(
        &Self::NODES,
        &Self::WEIGHTS,
    );

    /// The integral of `f` from `a` to `b`.
    ///
    /// Calls of `f`: 5. Multiplications in the sum: 3. Additions: 4.
    #[inline]
    pub fn integrate(a: f64, b: f64, mut f: impl FnMut(f64) -> f64) -> f64 {
        let x = &Self::NODES;
        let w = &Self::WEIGHTS;
        let centre = 0.5 * a + 0.5 * b;
        let half = 0.5 * b - 0.5 * a;
        let mut sum = w[0] * (f(centre - half * x[4]) + f(centre + half * x[4]));
        sum += w[1] * (f(centre - half * x[3]) + f(centre + half * x[3]));
        sum += w[2] * f(centre);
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
        7,
        &Self::EMBEDDED_WEIGHTS,
        3,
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
