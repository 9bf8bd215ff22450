// derivant expand 'dormand_prince_5' --name DormandPrince5

/// Solves `y' = f(t, y)` by `dormand_prince_5`.
///
/// Dormand and Prince's 5(4) pair, as in DOPRI5. It is explicit, with 7 stages and order 5;
/// its principal error norm is 0.000399. A step takes 6 evaluations and 45 operations for
/// each unknown, and allocates nothing. Its error is estimated by an embedded row of order
/// 4. Dense output has order 4.
#[derive(Clone, Copy, Debug)]
pub struct DormandPrince5;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::ode::{self, kernel};
    impl DormandPrince5 {
        /// The order.
        pub const ORDER: u32 = 5;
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
            let stepper = |y: &Y::State| kernel::explicit::<Self, _, 7>(y);
            kernel::solver(stepper, f, span.into(), y0, options.into())
        }
        /// The same integration, to be solved from many initial values at once.
        pub fn ensemble<const LEN: usize, F: Fn(f64, &[f64; LEN], &mut [f64; LEN])>(
            f: F,
            span: impl Into<ode::Span>,
            options: impl Into<ode::Options>,
        ) -> ode::Ensemble<LEN, F, impl ode::Stepper<[f64; LEN]>> {
            let stepper = |y: &[f64; LEN]| kernel::explicit::<Self, _, 7>(y);
            kernel::ensemble(stepper, f, span.into(), options.into())
        }
    }

    /// `1/5`
    const A21: f64 = 0.2;

    /// `1/5`
    const C2: f64 = 0.2;

    /// `3/40`
    const A31: f64 = 0.075;

    /// `9/40`
    const A32: f64 = 0.225;

    /// `3/10`
    const C3: f64 = 0.3;

    /// `44/45`
    const A41: f64 = 0.9777777777777777;

    /// `-56/15`
    const A42: f64 = -3.7333333333333334;

    /// `32/9`
    const A43: f64 = 3.5555555555555554;

    /// `4/5`
    const C4: f64 = 0.8;

    /// `19372/6561`
    const A51: f64 = 2.9525986892242035;

    /// `-25360/2187`
    const A52: f64 = -11.595793324188385;

    /// `64448/6561`
    const A53: f64 = 9.822892851699436;

    /// `-212/729`
    const A54: f64 = -0.2908093278463649;

    /// `8/9`
    const C5: f64 = 0.8888888888888888;

    /// `9017/3168`
    const A61: f64 = 2.8462752525252526;

    /// `-355/33`
    const A62: f64 = -10.757575757575758;

    /// `46732/5247`
    const A63: f64 = 8.906422717743473;

    /// `49/176`
    const A64: f64 = 0.2784090909090909;

    /// `-5103/18656`
    const A65: f64 = -0.2735313036020583;

    /// `35/384`
    const B1: f64 = 0.09114583333333333;

    /// `500/1113`
    const B3: f64 = 0.44923629829290207;

    /// `125/192`
    const B4: f64 = 0.6510416666666666;

    /// `-2187/6784`
    const B5: f64 = -0.322376179245283;

    /// `11/84`
    const B6: f64 = 0.13095238095238096;

    /// `71/57600`
    const E1: f64 = 0.0012326388888888888;

    /// `-71/16695`
    const E3: f64 = -0.0042527702905061394;

    /// `71/1920`
    const E4: f64 = 0.03697916666666667;

    /// `-17253/339200`
    const E5: f64 = -0.05086379716981132;

    /// `22/525`
    const E6: f64 = 0.0419047619047619;

    /// `-1/40`
    const E7: f64 = -0.025;
    impl kernel::Explicit<7> for DormandPrince5 {
        const ESTIMATE: u32 = 4;
        const END: usize = 6;
        const REUSES_LAST: bool = true;
        const DENSE: [&'static [f64]; 7] = [
            &[
                1.0,
                -2.8605386690370884,
                3.099577878709121,
                -1.1618105836403092,
                0.013917207301610328,
            ],
            &[],
            &[
                0.0,
                4.047141499642786,
                -6.345354046938926,
                2.795465086414005,
                -0.04801624082496286,
            ],
            &[
                0.0,
                -3.941160071112659,
                10.904003027940295,
                -6.729317509209278,
                0.4175162190483098,
            ],
            &[
                0.0,
                2.8419447015870345,
                -7.547675862959386,
                4.957636724931253,
                -0.5742817428041846,
            ],
            &[
                0.0,
                -1.6109886359167997,
                4.218915839039518,
                -2.950103865566732,
                0.47312904339639456,
            ],
            &[
                0.0,
                1.523601174836727,
                -4.329466835790622,
                3.0881301470710616,
                -0.2822644861171672,
            ],
        ];
        #[inline(always)]
        fn step<S: kernel::Stages>(
            step: &mut S,
            k: &mut [S::Vector; 7],
            next: &mut S::Vector,
        ) {
            let [k1, k2, k3, k4, k5, k6, k7] = k;
            step.stage(next, [(A21, k1)]);
            step.eval(C2, next, k2);
            step.stage(next, [(A31, k1), (A32, k2)]);
            step.eval(C3, next, k3);
            step.stage(next, [(A41, k1), (A42, k2), (A43, k3)]);
            step.eval(C4, next, k4);
            step.stage(next, [(A51, k1), (A52, k2), (A53, k3), (A54, k4)]);
            step.eval(C5, next, k5);
            step.stage(next, [(A61, k1), (A62, k2), (A63, k3), (A64, k4), (A65, k5)]);
            step.eval(1.0, next, k6);
            step.result(next, [(B1, k1), (B3, k3), (B4, k4), (B5, k5), (B6, k6)]);
            step.eval(1.0, next, k7);
        }
        #[inline(always)]
        fn error<S: kernel::Stages>(
            step: &S,
            k: &[S::Vector; 7],
            error: &mut S::Vector,
        ) {
            let [k1, _, k3, k4, k5, k6, k7] = k;
            step.change(
                error,
                [(E1, k1), (E3, k3), (E4, k4), (E5, k5), (E6, k6), (E7, k7)],
            );
        }
    }
};
