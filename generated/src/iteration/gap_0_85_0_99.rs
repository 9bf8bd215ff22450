// derivant expand 'gap_chebyshev(eps = 0.85, rho = 0.99)' --name Gap85To99

/// Solves `x = B x + g` by `gap_chebyshev(eps = 0.85, rho = 0.99)`.
///
/// A step takes one product with the matrix and at most 7 operations for each unknown, and
/// allocates nothing.
#[derive(Clone, Copy, Debug)]
pub struct Gap85To99;

#[allow(dead_code, clippy::approx_constant)]
impl Gap85To99 {
    /// The limit of q(2k): `(18415 - 5*sqrt(22089))/16928`.
    pub const Q_EVEN: f64 = 1.0439438546004638;

    /// The limit of q(2k + 1): `(1585 - 5*sqrt(22089))/98`.
    pub const Q_ODD: f64 = 8.590628272210733;

    /// The factor by which a step shrinks the error in the long run:
    /// `sqrt((1487 - 5*sqrt(22089))/1288)`.
    pub const RATE: f64 = 0.7599656593033542;

    /// The first coefficients, from q(1):
    /// `10000/1487`, `12658831/11829359`, `118293590000/11762386561`,
    /// `98987117819809/94081056785585`, ...
    const HEAD: [f64; 67] = [
        6.724949562878279,
        1.0701197757207301,
        10.056937797999309,
        1.0521471718308302,
        9.13306178678424,
        1.046850204273969,
        8.77607474732367,
        1.0449351089156698,
        8.65299480554506,
        1.0442770052073318,
        8.61148851738139,
        1.0440552625339148,
        8.597592830437083,
        1.0439810474463214,
        8.592952091660583,
        1.043956264204063,
        8.591403487994263,
        1.043947994355973,
        8.590886863132422,
        1.0439452355067695,
        8.590714529157617,
        1.0439443152224226,
        8.590657044313373,
        1.0439440082467364,
        8.590637869487578,
        1.0439439058509994,
        8.59063147349381,
        1.0439438716956742,
        8.590629340035557,
        1.043943860302768,
        8.590628628395962,
        1.0439438565025327,
        8.590628391020402,
        1.0439438552349207,
        8.59062831184106,
        1.0439438548120943,
        8.590628285429883,
        1.0439438546710555,
        8.590628276620132,
        1.0439438546240105,
        8.590628273681538,
        1.0439438546083182,
        8.590628272701338,
        1.0439438546030837,
        8.59062827237438,
        1.0439438546013378,
        8.590628272265318,
        1.0439438546007553,
        8.59062827222894,
        1.043943854600561,
        8.590628272216806,
        1.0439438546004962,
        8.59062827221276,
        1.0439438546004747,
        8.59062827221141,
        1.0439438546004673,
        8.590628272210958,
        1.0439438546004651,
        8.590628272210807,
        1.0439438546004642,
        8.590628272210758,
        1.043943854600464,
        8.590628272210742,
        1.0439438546004638,
        8.590628272210736,
        1.0439438546004638,
        8.590628272210735,
    ];

    /// The coefficients q(1), q(2), ... without end.
    ///
    /// Each is the nearest `f64`: from a table until they reach their limits, and the limits
    /// from then on.
    pub fn coefficients() -> impl Iterator<Item = f64> + Clone {
        Self::HEAD.into_iter().chain([Self::Q_EVEN, Self::Q_ODD].into_iter().cycle())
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
