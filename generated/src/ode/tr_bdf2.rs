// derivant expand 'tr_bdf2' --name TrBdf2

/// Solves `y' = f(t, y)` by `tr_bdf2`.
///
/// TR-BDF2 (Bank and others), with Hosea and Shampine's estimate of order 3. It is
/// diagonally implicit, with 3 stages and order 2; its principal error norm is 0.0572. A
/// step solves by simplified Newton iteration, stage by stage, and allocates nothing. Its
/// error is estimated by an embedded row of order 3. Dense output has order 2.
#[derive(Clone, Copy, Debug)]
pub struct TrBdf2;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::ode::{self, kernel};
    impl TrBdf2 {
        /// The order.
        pub const ORDER: u32 = 2;
        /// Integrates over `span` from `y0`. `options` is a `Tolerance`, or `Options` for fixed
        /// steps and the rest.
        ///
        /// # Errors
        ///
        /// If an argument is unusable or the integration cannot go on. The error holds the last
        /// good state.
        pub fn solve<Y: ode::Initial>(
            f: impl FnMut(f64, &Y::View, &mut Y::View),
            span: impl Into<ode::Span>,
            y0: Y,
            options: impl Into<ode::Options>,
        ) -> core::result::Result<ode::Solution<Y::State>, ode::Error<Y::State>> {
            Self::solver(f, span, y0, options).finish()
        }
        /// The same integration, to be stepped, sampled or searched for events.
        pub fn solver<Y: ode::Initial, F: FnMut(f64, &Y::View, &mut Y::View)>(
            f: F,
            span: impl Into<ode::Span>,
            y0: Y,
            options: impl Into<ode::Options>,
        ) -> ode::Solver<Y::State, F, impl ode::Stepper<Y::State>> {
            let stepper = |y: &Y::State| kernel::implicit::<Self, _>(y);
            kernel::solver(stepper, f, span.into(), y0, options.into())
        }
        /// The same integration, to be solved from many initial values at once.
        pub fn ensemble<const LEN: usize, F: Fn(f64, &[f64; LEN], &mut [f64; LEN])>(
            f: F,
            span: impl Into<ode::Span>,
            options: impl Into<ode::Options>,
        ) -> ode::Ensemble<LEN, F, impl ode::Stepper<[f64; LEN]>> {
            let stepper = |y: &[f64; LEN]| kernel::implicit::<Self, _>(y);
            kernel::ensemble(stepper, f, span.into(), options.into())
        }
    }

    /// `(2 - sqrt(2))/2`
    const A21: f64 = 0.2928932188134525;

    /// `(2 - sqrt(2))/2`
    const A22: f64 = 0.2928932188134525;

    /// `sqrt(2)/4`
    const A31: f64 = 0.3535533905932738;

    /// `sqrt(2)/4`
    const A32: f64 = 0.3535533905932738;

    /// `(2 - sqrt(2))/2`
    const A33: f64 = 0.2928932188134525;

    /// `sqrt(2)/4`
    const B1: f64 = 0.3535533905932738;

    /// `sqrt(2)/4`
    const B2: f64 = 0.3535533905932738;

    /// `(2 - sqrt(2))/2`
    const B3: f64 = 0.2928932188134525;

    /// `2 - sqrt(2)`
    const C2: f64 = 0.585786437626905;

    /// `(sqrt(2) - 1)/3`
    const E1: f64 = 0.13807118745769836;

    /// `-1/3`
    const E2: f64 = -0.3333333333333333;

    /// `(2 - sqrt(2))/3`
    const E3: f64 = 0.19526214587563498;
    impl kernel::Implicit for TrBdf2 {
        const A: &'static [&'static [f64]] = &[
            &[0.0, 0.0, 0.0],
            &[A21, A22, 0.0],
            &[A31, A32, A33],
        ];
        const B: &'static [f64] = &[B1, B2, B3];
        const C: &'static [f64] = &[0.0, C2, 1.0];
        const BLOCKS: &'static [kernel::Block] = &[
            kernel::Block::new(0..1, &[]),
            kernel::Block::new(1..2, &[]),
            kernel::Block::new(2..3, &[]),
        ];
        const DENSE: &'static [&'static [f64]] = &[
            &[1.0, -0.9393398282201787, 0.2928932188134525],
            &[0.0, 1.0606601717798212, -0.7071067811865476],
            &[0.0, -0.12132034355964258, 0.41421356237309503],
        ];
        const ESTIMATE: u32 = 2;
        const ERROR: &'static [f64] = &[E1, E2, E3];
        const FILTER: f64 = 0.2928932188134525;
    }
};
