// derivant expand 'heun' --name Stored

/// Solves `y' = f(t, y)` by `heun`.
///
/// It is explicit, with 2 stages and order 2; its principal error norm is 0.186. A step
/// takes 2 evaluations and 6 operations for each unknown, and allocates nothing. Its error
/// is estimated by step doubling. Dense output has order 2.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::ode::{self, kernel};
    impl Stored {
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
            let stepper = |y: &Y::State| kernel::doubled(
                y,
                kernel::explicit::<Stored, _, 3>,
            );
            kernel::solver(stepper, f, span.into(), y0, options.into())
        }
        /// The same integration, to be solved from many initial values at once.
        pub fn ensemble<const N: usize, F: Fn(f64, &[f64; N], &mut [f64; N])>(
            f: F,
            span: impl Into<ode::Span>,
            options: impl Into<ode::Options>,
        ) -> ode::Ensemble<N, F, impl ode::Stepper<[f64; N]>> {
            let stepper = |y: &[f64; N]| kernel::doubled(
                y,
                kernel::explicit::<Stored, _, 3>,
            );
            kernel::ensemble(stepper, f, span.into(), options.into())
        }
    }

    /// `1/2`
    const B1: f64 = 0.5;

    /// `1/2`
    const B2: f64 = 0.5;
    impl kernel::Explicit<3> for Stored {
        const ESTIMATE: u32 = 2;
        const END: usize = 2;
        const REUSES_LAST: bool = false;
        const DENSE: [&'static [f64]; 3] = [
            &[1.0, -0.5],
            &[0.0, 1.5, -1.0],
            &[0.0, -1.0, 1.0],
        ];
        #[inline(always)]
        fn step<S: kernel::Stages>(
            step: &mut S,
            k: &mut [S::Vector; 3],
            next: &mut S::Vector,
        ) {
            let [k1, k2, ..] = k;
            step.stage(next, [(1.0, k1)]);
            step.eval(1.0, next, k2);
            step.result(next, [(B1, k1), (B2, k2)]);
        }
    }
};
