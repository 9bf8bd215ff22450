// derivant expand 'chebyshev_cycle(lo = 1, hi = 3, n = 4)' --name Stored

/// Solves `A x = d` by `chebyshev_cycle(lo = 1, hi = 3, n = 4)`.
///
/// A step takes one product with the matrix and 3 operations for each unknown, and
/// allocates nothing.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, clippy::approx_constant)]
impl Stored {
    /// The factor by which one whole cycle shrinks the error: `1/97`.
    pub const RATE: f64 = 0.010309278350515464;

    /// The steps in one cycle. `Options::steps(Self::LENGTH)` goes once through.
    pub const LENGTH: usize = 4;

    /// Each g of `x += (d - A x)/g`, in order of use: the zeros of a Chebyshev polynomial on
    /// the spectrum.
    pub const STEPS: [f64; 4] = [
        1.0761204674887133,
        2.923879532511287,
        1.6173165676349102,
        2.3826834323650896,
    ];

    /// The method as a value, for code that takes any `Solver`.
    pub fn solver() -> derivant::iteration::Cycle {
        derivant::iteration::Cycle::new(&Self::STEPS, Self::RATE)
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
