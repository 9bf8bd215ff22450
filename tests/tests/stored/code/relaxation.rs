// derivant expand 'sor(rho = 1/2)' --name Stored

/// Solves `A x = d` by `sor(rho = 1/2)`.
///
/// A step takes one sweep through the rows, and allocates nothing.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, clippy::approx_constant)]
impl Stored {
    /// The relaxation factor: `8 - 4*sqrt(3)`.
    pub const OMEGA: f64 = 1.0717967697244908;

    /// The factor by which a step shrinks the error in the long run: `7 - 4*sqrt(3)`.
    pub const RATE: f64 = 0.07179676972449082;

    /// The method as a value, for code that takes any `Solver`.
    pub fn solver() -> derivant::iteration::Relaxation {
        derivant::iteration::gauss_seidel()
            .with_factor(Self::OMEGA)
            .with_rate(Self::RATE)
    }

    /// Solves `A x = d`, starting from `x` and leaving the last iterate there.
    ///
    /// # Errors
    ///
    /// If the sizes differ, a value is not finite, the iteration diverges because the bounds on
    /// the spectrum are wrong, or the steps run out.
    pub fn solve<'a>(
        a: impl derivant::iteration::Sweep,
        d: &[f64],
        x: &mut [f64],
        options: impl Into<derivant::iteration::Options<'a>>,
    ) -> core::result::Result<derivant::iteration::Report, derivant::iteration::Error> {
        derivant::iteration::Solver::solve(&Self::solver(), a, d, x, options)
    }
}
