// derivant expand 'adams_bashforth_moulton(5)' --name Adams5

/// Solves `y' = f(t, y)` by `adams_bashforth_moulton(5)`.
///
/// It has 5 steps and order 5, and the error constant `-3/160`. A step takes two
/// evaluations and 20 operations for each unknown, and allocates nothing. It is started by
/// `extrapolation(6)`.
#[derive(Clone, Copy, Debug)]
pub struct Adams5;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::ode::{self, kernel};
    impl Adams5 {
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
            let stepper = |y: &Y::State| kernel::multistep::<
                Self,
                _,
                _,
            >(y, kernel::explicit::<Adams5Starter, _, 12>(y));
            kernel::solver(stepper, f, span.into(), y0, options.into())
        }
        /// The same integration, to be solved from many initial values at once.
        pub fn ensemble<const LEN: usize, F: Fn(f64, &[f64; LEN], &mut [f64; LEN])>(
            f: F,
            span: impl Into<ode::Span>,
            options: impl Into<ode::Options>,
        ) -> ode::Ensemble<LEN, F, impl ode::Stepper<[f64; LEN]>> {
            let stepper = |y: &[f64; LEN]| kernel::multistep::<
                Self,
                _,
                _,
            >(y, kernel::explicit::<Adams5Starter, _, 12>(y));
            kernel::ensemble(stepper, f, span.into(), options.into())
        }
    }

    /// `323/360`
    const B0: f64 = 0.8972222222222223;

    /// `-11/30`
    const B1: f64 = -0.36666666666666664;

    /// `53/360`
    const B2: f64 = 0.14722222222222223;

    /// `-19/720`
    const B3: f64 = -0.02638888888888889;

    /// `1901/720`
    const PB0: f64 = 2.640277777777778;

    /// `-1387/360`
    const PB1: f64 = -3.852777777777778;

    /// `109/30`
    const PB2: f64 = 3.6333333333333333;

    /// `-637/360`
    const PB3: f64 = -1.7694444444444444;

    /// `251/720`
    const PB4: f64 = 0.3486111111111111;

    /// `-27/502`
    const MILNE: f64 = -0.053784860557768925;

    /// `251/720`
    const BETA: f64 = 0.3486111111111111;
    impl kernel::Multistep for Adams5 {
        const ORDER: u32 = 5;
        const STEPS: usize = 5;
        const BETA: f64 = BETA;
        const ERROR: f64 = -0.01875;
        const PREDICTS: bool = true;
        const MILNE: f64 = MILNE;
        #[inline(always)]
        fn known<Y: ode::State>(h: f64, y: &[Y], f: &[Y], next: &mut Y) {
            let [y0, f0, f1, f2, f3] = [&y[0], &f[0], &f[1], &f[2], &f[3]];
            kernel::combine(
                next,
                [y0, f0, f1, f2, f3],
                |[y0, f0, f1, f2, f3]| y0 + h * (B0 * f0 + B1 * f1 + B2 * f2 + B3 * f3),
            );
        }
        #[inline(always)]
        fn predict<Y: ode::State>(h: f64, y: &[Y], f: &[Y], next: &mut Y) {
            let [y0, f0, f1, f2, f3, f4] = [&y[0], &f[0], &f[1], &f[2], &f[3], &f[4]];
            kernel::combine(
                next,
                [y0, f0, f1, f2, f3, f4],
                |[y0, f0, f1, f2, f3, f4]| {
                    y0 + h * (PB0 * f0 + PB1 * f1 + PB2 * f2 + PB3 * f3 + PB4 * f4)
                },
            );
        }
    }
    struct Adams5Starter;
    const _: () = {
        /// `1/2`
        const A21: f64 = 0.5;
        /// `1/2`
        const C2: f64 = 0.5;
        /// `1/4`
        const A31: f64 = 0.25;
        /// `1/4`
        const C3: f64 = 0.25;
        /// `1/2`
        const A43: f64 = 0.5;
        /// `1/2`
        const C4: f64 = 0.5;
        /// `1/4`
        const A51: f64 = 0.25;
        /// `1/2`
        const A54: f64 = 0.5;
        /// `3/4`
        const C5: f64 = 0.75;
        /// `1/6`
        const A61: f64 = 0.16666666666666666;
        /// `1/6`
        const C6: f64 = 0.16666666666666666;
        /// `1/3`
        const A76: f64 = 0.3333333333333333;
        /// `1/3`
        const C7: f64 = 0.3333333333333333;
        /// `1/6`
        const A81: f64 = 0.16666666666666666;
        /// `1/3`
        const A87: f64 = 0.3333333333333333;
        /// `1/2`
        const C8: f64 = 0.5;
        /// `1/3`
        const A96: f64 = 0.3333333333333333;
        /// `1/3`
        const A98: f64 = 0.3333333333333333;
        /// `2/3`
        const C9: f64 = 0.6666666666666666;
        /// `1/6`
        const A10_1: f64 = 0.16666666666666666;
        /// `1/3`
        const A10_7: f64 = 0.3333333333333333;
        /// `1/3`
        const A10_9: f64 = 0.3333333333333333;
        /// `5/6`
        const C10: f64 = 0.8333333333333334;
        /// `1/24`
        const B2: f64 = 0.041666666666666664;
        /// `-8/15`
        const B3: f64 = -0.5333333333333333;
        /// `-8/15`
        const B5: f64 = -0.5333333333333333;
        /// `27/40`
        const B6: f64 = 0.675;
        /// `27/40`
        const B8: f64 = 0.675;
        /// `27/40`
        const B10: f64 = 0.675;
        /// `1/24`
        const E2: f64 = 0.041666666666666664;
        /// `-2/15`
        const E3: f64 = -0.13333333333333333;
        /// `-2/15`
        const E5: f64 = -0.13333333333333333;
        /// `3/40`
        const E6: f64 = 0.075;
        /// `3/40`
        const E8: f64 = 0.075;
        /// `3/40`
        const E10: f64 = 0.075;
        /// `0.0966675948435944508280430121190`
        const A12_1: f64 = 0.09666759484359445;
        /// `-0.0256077563161245122365425855345`
        const A12_2: f64 = -0.02560775631612451;
        /// `-0.00457997404353832496094578644148`
        const A12_3: f64 = -0.0045799740435383245;
        /// `0.0123054160948457346595704371633`
        const A12_4: f64 = 0.012305416094845735;
        /// `0.0582679596994131644085936899070`
        const A12_5: f64 = 0.05826795969941317;
        /// `0.0912846384186812048393266463500`
        const A12_6: f64 = 0.0912846384186812;
        /// `0.158514710276169585737617302745`
        const A12_7: f64 = 0.1585147102761696;
        /// `0.0331584504732704500041200606513`
        const A12_8: f64 = 0.03315845047327045;
        /// `-0.100022744798136970106833764086`
        const A12_9: f64 = -0.10002274479813697;
        /// `-0.0147712497725494334717712199880`
        const A12_10: f64 = -0.014771249772549434;
        /// `0.00728295512437465029882220711377`
        const A12_11: f64 = 0.00728295512437465;
        /// `0.312500000000000000000000000000`
        const C12: f64 = 0.3125;
        impl kernel::Explicit<12> for Adams5Starter {
            const ESTIMATE: u32 = 4;
            const END: usize = 10;
            const REUSES_LAST: bool = false;
            const DENSE: [&'static [f64]; 12] = [
                &[
                    1.0,
                    -7.3972418405302856,
                    22.55957600672138,
                    -31.302338682071426,
                    19.514916706099864,
                    -4.374912190219529,
                ],
                &[
                    0.0,
                    -0.09691872045364315,
                    -0.3253422343824502,
                    2.1440721885090563,
                    -2.6744427920561895,
                    0.9942982250498931,
                ],
                &[
                    0.0,
                    -10.770739514658473,
                    51.4395533562834,
                    -92.32408075621599,
                    70.21245950221568,
                    -19.090525920957948,
                ],
                &[
                    0.0,
                    -24.39845435864874,
                    83.13386501393973,
                    -80.34534967129461,
                    8.882921735364988,
                    12.72701728063863,
                ],
                &[
                    0.0,
                    13.251858758271737,
                    -43.11079215609267,
                    37.43583273038414,
                    -1.7467240255772305,
                    -6.363508640319315,
                ],
                &[
                    0.0,
                    18.698984021435844,
                    -85.047398223063,
                    144.21889645816557,
                    -104.04153433288553,
                    26.846052076347114,
                ],
                &[
                    0.0,
                    41.17239173021974,
                    -140.2883972110233,
                    135.58277757030964,
                    -14.989930428428416,
                    -21.47684166107769,
                ],
                &[
                    0.0,
                    -1.5700832713490191,
                    -5.270544196995693,
                    34.73396945384671,
                    -43.325973231310265,
                    16.107631245808268,
                ],
                &[
                    0.0,
                    20.58619586510987,
                    -70.14419860551165,
                    67.79138878515482,
                    -7.494965214214208,
                    -10.738420830538844,
                ],
                &[
                    0.0,
                    -21.839150564133885,
                    74.50630982907161,
                    -74.75095755047215,
                    17.389587870265,
                    5.369210415269422,
                ],
                &[
                    0.0,
                    3.7200956937799043,
                    -12.880382775119617,
                    13.60047846889952,
                    -4.440191387559809,
                ],
                &[
                    0.0,
                    -31.356937799043063,
                    125.42775119617225,
                    -156.7846889952153,
                    62.713875598086126,
                ],
            ];
            #[inline(always)]
            fn step<S: kernel::Stages>(
                step: &mut S,
                k: &mut [S::Vector; 12],
                next: &mut S::Vector,
            ) {
                let [k1, k2, k3, k4, k5, k6, k7, k8, k9, k10, ..] = k;
                step.stage(next, [(A21, k1)]);
                step.eval(C2, next, k2);
                step.stage(next, [(A31, k1)]);
                step.eval(C3, next, k3);
                step.stage(next, [(A43, k3)]);
                step.eval(C4, next, k4);
                step.stage(next, [(A51, k1), (A54, k4)]);
                step.eval(C5, next, k5);
                step.stage(next, [(A61, k1)]);
                step.eval(C6, next, k6);
                step.stage(next, [(A76, k6)]);
                step.eval(C7, next, k7);
                step.stage(next, [(A81, k1), (A87, k7)]);
                step.eval(C8, next, k8);
                step.stage(next, [(A96, k6), (A98, k8)]);
                step.eval(C9, next, k9);
                step.stage(next, [(A10_1, k1), (A10_7, k7), (A10_9, k9)]);
                step.eval(C10, next, k10);
                step.result(
                    next,
                    [(B2, k2), (B3, k3), (B5, k5), (B6, k6), (B8, k8), (B10, k10)],
                );
            }
            #[inline(always)]
            fn error<S: kernel::Stages>(
                step: &S,
                k: &[S::Vector; 12],
                error: &mut S::Vector,
            ) {
                let [_, k2, k3, _, k5, k6, _, k8, _, k10, ..] = k;
                step.change(
                    error,
                    [(E2, k2), (E3, k3), (E5, k5), (E6, k6), (E8, k8), (E10, k10)],
                );
            }
            #[inline(always)]
            fn extend<S: kernel::Stages>(
                step: &mut S,
                k: &mut [S::Vector; 12],
                stage: &mut S::Vector,
            ) {
                let [k1, k2, k3, k4, k5, k6, k7, k8, k9, k10, k11, k12] = k;
                step.stage(
                    stage,
                    [
                        (A12_1, k1),
                        (A12_2, k2),
                        (A12_3, k3),
                        (A12_4, k4),
                        (A12_5, k5),
                        (A12_6, k6),
                        (A12_7, k7),
                        (A12_8, k8),
                        (A12_9, k9),
                        (A12_10, k10),
                        (A12_11, k11),
                    ],
                );
                step.eval(C12, stage, k12);
            }
        }
    };
};
