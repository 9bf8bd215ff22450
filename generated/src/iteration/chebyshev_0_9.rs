// derivant expand 'chebyshev(rho = 0.9)' --name Chebyshev9

/// Solves `x = B x + g` by `chebyshev(rho = 0.9)`.
///
/// A step takes one product with the matrix and at most 7 operations for each unknown, and
/// allocates nothing.
#[derive(Clone, Copy, Debug)]
pub struct Chebyshev9;

#[allow(dead_code, clippy::approx_constant)]
impl Chebyshev9 {
    /// The limit of q(k): `(200 - 20*sqrt(19))/81`.
    pub const Q_LIMIT: f64 = 1.392864458385019;

    /// The factor by which a step shrinks the error in the long run: `(10 - sqrt(19))/9`.
    pub const RATE: f64 = 0.6267890062732585;

    /// The first coefficients, from q(1):
    /// `200/119`, `238/157`, `31400/21761`, `43522/30805`, ...
    const HEAD: [f64; 38] = [
        1.680672268907563,
        1.515923566878981,
        1.4429483939157208,
        1.4128225937347834,
        1.400749688690714,
        1.3959691902563718,
        1.3940852662580279,
        1.3933442356129464,
        1.3930529713160609,
        1.3929385223536284,
        1.392893556093787,
        1.392875889934435,
        1.3928689494489694,
        1.3928662227666604,
        1.3928651515482018,
        1.3928647307042505,
        1.3928645653695746,
        1.3928645004154496,
        1.3928644748972816,
        1.3928644648721,
        1.3928644609335625,
        1.3928644593862511,
        1.3928644587783674,
        1.3928644585395515,
        1.3928644584457293,
        1.3928644584088699,
        1.392864458394389,
        1.3928644583887,
        1.392864458386465,
        1.3928644583855871,
        1.392864458385242,
        1.3928644583851066,
        1.3928644583850534,
        1.3928644583850325,
        1.3928644583850243,
        1.392864458385021,
        1.3928644583850196,
        1.3928644583850192,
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
        derivant::iteration::SemiIteration::new(1.0, Self::RATE, Self::coefficients())
            .fixed_point()
    }

    /// Solves `x = B x + g`, starting from `x` and leaving the last iterate there.
    ///
    /// # Errors
    ///
    /// If the sizes differ, a value is not finite, the iteration diverges because the bounds on
    /// the spectrum are wrong, or the steps run out.
    pub fn solve<'a>(
        b: impl derivant::iteration::Operator,
        g: &[f64],
        x: &mut [f64],
        options: impl Into<derivant::iteration::Options<'a>>,
    ) -> core::result::Result<derivant::iteration::Report, derivant::iteration::Error> {
        derivant::iteration::Solver::solve(&Self::solver(), b, g, x, options)
    }
}
