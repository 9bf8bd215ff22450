// derivant expand 'rk4' --name Rk4

/// Solves `y' = f(t, y)` by `rk4`.
///
/// It is explicit, with 4 stages and order 4; its principal error norm is 0.0145. A step
/// takes 4 evaluations and 14 operations for each unknown, and allocates nothing. Its error
/// is estimated by step doubling. Dense output has order 3.
#[derive(Clone, Copy, Debug)]
pub struct Rk4;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::ode::{self, kernel};
    impl Rk4 {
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
            let stepper = |y: &Y::State| kernel::doubled(
                y,
                kernel::explicit::<Self, _, 5>,
            );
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
                kernel::explicit::<Self, _, 5>,
            );
            kernel::ensemble(stepper, f, span.into(), options.into())
        }
    }

    /// `1/2`
    const A21: f64 = 0.5;

    /// `1/2`
    const C2: f64 = 0.5;

    /// `1/2`
    const A32: f64 = 0.5;

    /// `1/2`
    const C3: f64 = 0.5;

    /// `1/6`
    const B1: f64 = 0.16666666666666666;

    /// `1/3`
    const B2: f64 = 0.3333333333333333;

    /// `1/3`
    const B3: f64 = 0.3333333333333333;

    /// `1/6`
    const B4: f64 = 0.16666666666666666;
    impl kernel::Explicit<5> for Rk4 {
        const ESTIMATE: u32 = 4;
        const END: usize = 4;
        const REUSES_LAST: bool = false;
        const DENSE: [&'static [f64]; 5] = [
            &[1.0, -1.5, 0.6666666666666666],
            &[0.0, 1.0, -0.6666666666666666],
            &[0.0, 1.0, -0.6666666666666666],
            &[0.0, 0.7, -0.7333333333333333, 0.2],
            &[0.0, -1.2, 1.4, -0.2],
        ];
        #[inline(always)]
        fn step<S: kernel::Stages>(
            step: &mut S,
            k: &mut [S::Vector; 5],
            next: &mut S::Vector,
        ) {
            let [k1, k2, k3, k4, ..] = k;
            step.stage(next, [(A21, k1)]);
            step.eval(C2, next, k2);
            step.stage(next, [(A32, k2)]);
            step.eval(C3, next, k3);
            step.stage(next, [(1.0, k3)]);
            step.eval(1.0, next, k4);
            step.result(next, [(B1, k1), (B2, k2), (B3, k3), (B4, k4)]);
        }
    }
};
