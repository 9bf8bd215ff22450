// derivant expand 'bogacki_shampine' --name BogackiShampine

/// Solves `y' = f(t, y)` by `bogacki_shampine`.
///
/// Bogacki and Shampine's 3(2) pair. It is explicit, with 4 stages and order 3; its
/// principal error norm is 0.0418. A step takes 3 evaluations and 11 operations for each
/// unknown, and allocates nothing. Its error is estimated by an embedded row of order 2.
/// Dense output has order 3.
#[derive(Clone, Copy, Debug)]
pub struct BogackiShampine;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::ode::{self, kernel};
    impl BogackiShampine {
        /// The order.
        pub const ORDER: u32 = 3;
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
            let stepper = |y: &Y::State| kernel::explicit::<Self, _, 4>(y);
            kernel::solver(stepper, f, span.into(), y0, options.into())
        }
        /// The same integration, to be solved from many initial values at once.
        pub fn ensemble<const LEN: usize, F: Fn(f64, &[f64; LEN], &mut [f64; LEN])>(
            f: F,
            span: impl Into<ode::Span>,
            options: impl Into<ode::Options>,
        ) -> ode::Ensemble<LEN, F, impl ode::Stepper<[f64; LEN]>> {
            let stepper = |y: &[f64; LEN]| kernel::explicit::<Self, _, 4>(y);
            kernel::ensemble(stepper, f, span.into(), options.into())
        }
    }

    /// `1/2`
    const A21: f64 = 0.5;

    /// `1/2`
    const C2: f64 = 0.5;

    /// `3/4`
    const A32: f64 = 0.75;

    /// `3/4`
    const C3: f64 = 0.75;

    /// `2/9`
    const B1: f64 = 0.2222222222222222;

    /// `1/3`
    const B2: f64 = 0.3333333333333333;

    /// `4/9`
    const B3: f64 = 0.4444444444444444;

    /// `-5/72`
    const E1: f64 = -0.06944444444444445;

    /// `1/12`
    const E2: f64 = 0.08333333333333333;

    /// `1/9`
    const E3: f64 = 0.1111111111111111;

    /// `-1/8`
    const E4: f64 = -0.125;
    impl kernel::Explicit<4> for BogackiShampine {
        const ESTIMATE: u32 = 2;
        const END: usize = 3;
        const REUSES_LAST: bool = true;
        const DENSE: [&'static [f64]; 4] = [
            &[1.0, -1.3333333333333333, 0.5555555555555556],
            &[0.0, 1.0, -0.6666666666666666],
            &[0.0, 1.3333333333333333, -0.8888888888888888],
            &[0.0, -1.0, 1.0],
        ];
        #[inline(always)]
        fn step<S: kernel::Stages>(
            step: &mut S,
            k: &mut [S::Vector; 4],
            next: &mut S::Vector,
        ) {
            let [k1, k2, k3, k4] = k;
            step.stage(next, [(A21, k1)]);
            step.eval(C2, next, k2);
            step.stage(next, [(A32, k2)]);
            step.eval(C3, next, k3);
            step.result(next, [(B1, k1), (B2, k2), (B3, k3)]);
            step.eval(1.0, next, k4);
        }
        #[inline(always)]
        fn error<S: kernel::Stages>(
            step: &S,
            k: &[S::Vector; 4],
            error: &mut S::Vector,
        ) {
            let [k1, k2, k3, k4] = k;
            step.change(error, [(E1, k1), (E2, k2), (E3, k3), (E4, k4)]);
        }
    }
};
