// derivant expand 'gap_chebyshev(eps = 0.5, rho = 0.9999)' --name Gap5To9999

/// Solves `x = B x + g` by `gap_chebyshev(eps = 0.5, rho = 0.9999)`.
///
/// A step takes one product with the matrix and at most 7 operations for each unknown, and
/// allocates nothing.
#[derive(Clone, Copy, Debug)]
pub struct Gap5To9999;

#[allow(dead_code, clippy::approx_constant)]
impl Gap5To9999 {
    /// The limit of q(2k): `(299990000 - 10000*sqrt(59997))/224970001`.
    pub const Q_EVEN: f64 = 1.3225788779510468;

    /// The limit of q(2k + 1): `(100010000 - 10000*sqrt(59997))/24990001`.
    pub const Q_ODD: f64 = 3.9039842973686105;

    /// The factor by which a step shrinks the error in the long run:
    /// `sqrt((75019999 - 10000*sqrt(59997))/74980001)`.
    pub const RATE: f64 = 0.9838016523750066;

    /// The first coefficients, from q(1):
    /// `200000000/75019999`.
    const HEAD: [f64; 1] = [2.6659557806712315];

    /// `q_even` minus its limit, after one step:
    /// `(279768991246498350109998 + 131299985501199970000*sqrt(59997))/2953855786950494275209997`.
    const D_Q_EVEN_1: f64 = 0.10560095226748896;

    /// In the numerator of the next `d_q_even`:
    /// `(249875019999 - 24990001*sqrt(59997))/4499400020000`.
    const NEXT_Q_EVEN_N01: f64 = 0.0541747559312645;

    /// In the numerator of the next `d_q_even`:
    /// `(249925000001 + 24990001*sqrt(59997))/16000000000000`.
    const NEXT_Q_EVEN_N02: f64 = 0.016002882629960836;

    /// In the numerator of the next `d_q_even`: `24990001/224970001`.
    const NEXT_Q_EVEN_N10: f64 = 0.11108148148161319;

    /// In the denominator of the next `d_q_even`:
    /// `(9381999250039999 + 2000000000000*sqrt(59997))/44994000200000000`.
    const NEXT_Q_EVEN_D01: f64 = 0.2194044740879657;

    /// In the denominator of the next `d_q_even`:
    /// `(-1874749850029999 - 249900010000*sqrt(59997))/160000000000000000`.
    const NEXT_Q_EVEN_D02: f64 = -0.01209975669258583;

    /// In the denominator of the next `d_q_even`: `(-75019999 - 10000*sqrt(59997))/224970001`.
    const NEXT_Q_EVEN_D10: f64 = -0.3443544790879657;

    /// `omega` minus its limit, after one step:
    /// `(22535999799840004000000000000*sqrt(59997) - 360077990400240000000000000000)/31674350817149743736002099920001`.
    const D_OMEGA_1: f64 = 0.16290638658132064;

    /// In the numerator of the next `d_omega`:
    /// `(5633999949960001 - 1500399980000*sqrt(59997))/5622000549960001`.
    const NEXT_OMEGA_N01: f64 = 0.9367639962326254;

    /// In the denominator of the next `d_omega`: `(10000*sqrt(59997) - 75019999)/400000000`.
    const NEXT_OMEGA_D01: f64 = -0.18142642623806468;

    /// In the numerator of a coefficient's offset from `Q_ODD`: `(29999 + sqrt(59997))/40000`.
    const FROM_Q_ODD_N01: f64 = 0.7560985712619354;

    /// In the numerator of a coefficient's offset from `Q_ODD`:
    /// `(9999*sqrt(59997) - 149980001)/49980002`.
    const FROM_Q_ODD_N10: f64 = -2.9517969494694367;

    /// In the denominator of a coefficient's offset from `Q_ODD`: `(29999 + sqrt(59997))/40000`.
    const FROM_Q_ODD_D10: f64 = 0.7560985712619354;

    /// The coefficients q(1), q(2), ... without end.
    ///
    /// A table would be long, so they come from the recurrence, rewritten exactly for the
    /// offsets from the limits, where nothing cancels.
    pub fn coefficients() -> impl Iterator<Item = f64> + Clone {
        let mut d_q_even = Self::D_Q_EVEN_1;
        let mut d_omega = Self::D_OMEGA_1;
        let periods = core::iter::repeat_with(move || {
            let q = [
                Self::Q_EVEN + d_q_even,
                Self::Q_ODD
                    + (Self::FROM_Q_ODD_N01 * d_omega + Self::FROM_Q_ODD_N10 * d_q_even)
                        / (1.0 + Self::FROM_Q_ODD_D10 * d_q_even),
            ];
            let next_d_q_even = (Self::NEXT_Q_EVEN_N01 * d_omega
                + Self::NEXT_Q_EVEN_N02 * d_omega * d_omega
                + Self::NEXT_Q_EVEN_N10 * d_q_even)
                / (1.0 + Self::NEXT_Q_EVEN_D01 * d_omega
                    + Self::NEXT_Q_EVEN_D02 * d_omega * d_omega
                    + Self::NEXT_Q_EVEN_D10 * d_q_even);
            let next_d_omega = Self::NEXT_OMEGA_N01 * d_omega
                / (1.0 + Self::NEXT_OMEGA_D01 * d_omega);
            d_q_even = next_d_q_even;
            d_omega = next_d_omega;
            q
        });
        Self::HEAD.into_iter().chain(periods.flatten())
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
