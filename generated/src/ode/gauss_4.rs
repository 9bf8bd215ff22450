// derivant expand 'gauss_collocation(2)' --name Gauss4

/// Solves `y' = f(t, y)` by `gauss_collocation(2)`.
///
/// It is implicit, with 2 stages and order 4; its principal error norm is 0.00433. A step
/// solves by simplified Newton iteration, split into 0 real systems and 1 complex one, and
/// allocates nothing. Its error is estimated by step doubling. Dense output has order 2.
#[derive(Clone, Copy, Debug)]
pub struct Gauss4;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::ode::{self, kernel};
    impl Gauss4 {
        /// The order.
        pub const ORDER: u32 = 4;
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
            let stepper = |y: &Y::State| kernel::doubled(y, kernel::implicit::<Self, _>);
            kernel::solver(stepper, f, span.into(), y0, options.into())
        }
        /// The same integration, to be solved from many initial values at once.
        pub fn ensemble<const LEN: usize, F: Fn(f64, &[f64; LEN], &mut [f64; LEN])>(
            f: F,
            span: impl Into<ode::Span>,
            options: impl Into<ode::Options>,
        ) -> ode::Ensemble<LEN, F, impl ode::Stepper<[f64; LEN]>> {
            let stepper = |y: &[f64; LEN]| kernel::doubled(
                y,
                kernel::implicit::<Self, _>,
            );
            kernel::ensemble(stepper, f, span.into(), options.into())
        }
    }

    /// `1/4`
    const A11: f64 = 0.25;

    /// `1/4 - sqrt(3)/6`
    const A12: f64 = -0.03867513459481288;

    /// `1/4 + sqrt(3)/6`
    const A21: f64 = 0.5386751345948129;

    /// `1/4`
    const A22: f64 = 0.25;

    /// `1/2`
    const B1: f64 = 0.5;

    /// `1/2`
    const B2: f64 = 0.5;

    /// `(3 - sqrt(3))/6`
    const C1: f64 = 0.2113248654051871;

    /// `(3 + sqrt(3))/6`
    const C2: f64 = 0.7886751345948129;
    impl kernel::Implicit for Gauss4 {
        const A: &'static [&'static [f64]] = &[&[A11, A12], &[A21, A22]];
        const B: &'static [f64] = &[B1, B2];
        const C: &'static [f64] = &[C1, C2];
        const BLOCKS: &'static [kernel::Block] = &[
            kernel::Block::new(
                0..2,
                &[
                    kernel::Mode::new(
                        [0.25, 0.14433756729740643],
                        &[[0.0, 0.2679491924311227], [1.0, 0.0]],
                        &[[0.0, -3.732050807568877], [1.0, 0.0]],
                    ),
                ],
            ),
        ];
        const DENSE: &'static [&'static [f64]] = &[
            &[1.3660254037844386, -0.8660254037844386],
            &[-0.36602540378443865, 0.8660254037844386],
        ];
        const ESTIMATE: u32 = 4;
    }
};
