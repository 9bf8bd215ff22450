// derivant expand 'chebyshev(rho = 0.9999)' --name Chebyshev9999

/// Solves `x = B x + g` by `chebyshev(rho = 0.9999)`.
///
/// A step takes one product with the matrix and at most 7 operations for each unknown, and
/// allocates nothing.
#[derive(Clone, Copy, Debug)]
pub struct Chebyshev9999;

#[allow(dead_code, clippy::approx_constant)]
impl Chebyshev9999 {
    /// The limit of q(k): `(200000000 - 20000*sqrt(19999))/99980001`.
    pub const Q_LIMIT: f64 = 1.972110838314713;

    /// The factor by which a step shrinks the error in the long run:
    /// `(10000 - sqrt(19999))/9999`.
    pub const RATE: f64 = 0.9859568136154407;

    /// `q` minus its limit, after one step:
    /// `(2000399980000*sqrt(19999) - 7999600000000)/9999999600039999`.
    const D_Q_1: f64 = 0.027489261661292896;

    /// In the numerator of the next `d_q`: `(100019999 - 20000*sqrt(19999))/99980001`.
    const NEXT_Q_N1: f64 = 0.9721108383147129;

    /// In the denominator of the next `d_q`: `sqrt(19999)/20000 - 1/2`.
    const NEXT_Q_D1: f64 = -0.49292910896703956;

    /// The coefficients q(1), q(2), ... without end.
    ///
    /// A table would be long, so they come from the recurrence, rewritten exactly for the
    /// offsets from the limits, where nothing cancels.
    pub fn coefficients() -> impl Iterator<Item = f64> + Clone {
        let mut d_q = Self::D_Q_1;
        core::iter::repeat_with(move || {
            let q = Self::Q_LIMIT + d_q;
            let next_d_q = Self::NEXT_Q_N1 * d_q / (1.0 + Self::NEXT_Q_D1 * d_q);
            d_q = next_d_q;
            q
        })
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
