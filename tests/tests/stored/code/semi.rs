// derivant expand 'chebyshev(lo = 1, hi = 3)' --name Stored

/// Solves `A x = d` by `chebyshev(lo = 1, hi = 3)`.
///
/// A step takes one product with the matrix and at most 7 operations for each unknown, and
/// allocates nothing.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, clippy::approx_constant)]
impl Stored {
    /// The limit of q(k): `8 - 4*sqrt(3)`.
    pub const Q_LIMIT: f64 = 1.0717967697244908;

    /// The factor by which a step shrinks the error in the long run: `2 - sqrt(3)`.
    pub const RATE: f64 = 0.2679491924311227;

    /// The s in B = I - sA: `1/2`.
    pub const SCALE: f64 = 0.5;

    /// The first coefficients, from q(1):
    /// `8/7`, `14/13`, `104/97`, `194/181`, ...
    const HEAD: [f64; 14] = [
        1.1428571428571428,
        1.0769230769230769,
        1.0721649484536082,
        1.0718232044198894,
        1.07179866765359,
        1.0717969059896866,
        1.0717967795078918,
        1.0717967704269074,
        1.071796769774922,
        1.0717967697281117,
        1.0717967697247508,
        1.0717967697245094,
        1.0717967697244921,
        1.071796769724491,
    ];

    /// The coefficients q(1), q(2), ... without end.
    ///
    /// Each is the nearest `f64`: from a table until they reach their limits, and the limits
    /// from then on.
    pub fn coefficients() -> impl Iterator<Item = f64> + Clone {
        Self::HEAD.into_iter().chain(core::iter::repeat(Self::Q_LIMIT))
    }

    /// The method as a value, for code that takes any `Solver`.
    pub fn solver() -> derivant::iteration::SemiIteration<
        impl Iterator<Item = f64> + Clone,
    > {
        derivant::iteration::SemiIteration::new(
            Self::SCALE,
            Self::RATE,
            Self::coefficients(),
        )
    }

    /// Solves `A x = d`, starting from `x` and leaving the last iterate there.
    ///
    /// # Errors
    ///
    /// If the sizes differ, a value is not finite, the iteration diverges because the bounds on
    /// the spectrum are wrong, or the steps run out.
    pub fn solve<'a>(
        a: impl derivant::iteration::Operator,
        d: &[f64],
        x: &mut [f64],
        options: impl Into<derivant::iteration::Options<'a>>,
    ) -> core::result::Result<derivant::iteration::Report, derivant::iteration::Error> {
        derivant::iteration::Solver::solve(&Self::solver(), a, d, x, options)
    }
}
