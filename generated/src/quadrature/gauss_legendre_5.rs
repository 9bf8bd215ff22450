// derivant expand 'gauss_legendre(5)' --name GaussLegendre5

/// Integrates by `gauss_legendre(5)`.
///
/// The rule is exact through the degree 9. On `[-1, 1]` its error for `x^10/10!` is
/// `1/1237732650`.
#[derive(Clone, Copy, Debug)]
pub struct GaussLegendre5;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl GaussLegendre5 {
    /// The nodes on `[-1, 1]`: `-sqrt(245 + 14*sqrt(70))/21`, `-sqrt(245 - 14*sqrt(70))/21`,
    /// `0`, `sqrt(245 - 14*sqrt(70))/21`, `sqrt(245 + 14*sqrt(70))/21`.
    pub const NODES: [f64; 5] = [
        -0.906179845938664,
        -0.5384693101056831,
        0.0,
        0.5384693101056831,
        0.906179845938664,
    ];

    /// Their weights: `(322 - 13*sqrt(70))/900`, `(322 + 13*sqrt(70))/900`, `128/225`, `(322 + 13*sqrt(70))/900`,
    /// `(322 - 13*sqrt(70))/900`.
    pub const WEIGHTS: [f64; 5] = [
        0.23692688505618908,
        0.47862867049936647,
        0.5688888888888889,
        0.47862867049936647,
        0.23692688505618908,
    ];

    /// The degree through which the rule is exact.
    pub const DEGREE: usize = 9;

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
}
