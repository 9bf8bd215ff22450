// derivant expand 'bdf(5)' --name Bdf5

/// Solves `y' = f(t, y)` by `bdf(5)`.
///
/// It has 5 steps and order 5, and the error constant `-10/137`. A step takes a simplified
/// Newton iteration and 10 operations for each unknown, and allocates nothing. It is
/// started by `radau_iia(3)`.
#[derive(Clone, Copy, Debug)]
pub struct Bdf5;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::ode::{self, kernel};
    impl Bdf5 {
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
            >(y, kernel::implicit::<Bdf5Starter, _>(y));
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
            >(y, kernel::implicit::<Bdf5Starter, _>(y));
            kernel::ensemble(stepper, f, span.into(), options.into())
        }
    }

    /// `300/137`
    const A0: f64 = 2.18978102189781;

    /// `-300/137`
    const A1: f64 = -2.18978102189781;

    /// `200/137`
    const A2: f64 = 1.4598540145985401;

    /// `-75/137`
    const A3: f64 = -0.5474452554744526;

    /// `12/137`
    const A4: f64 = 0.08759124087591241;

    /// `60/137`
    const BETA: f64 = 0.43795620437956206;
    impl kernel::Multistep for Bdf5 {
        const ORDER: u32 = 5;
        const STEPS: usize = 5;
        const BETA: f64 = BETA;
        const ERROR: f64 = -0.16666666666666666;
        const USES_OLD_STATES: bool = true;
        #[inline(always)]
        fn known<Y: ode::State>(_h: f64, y: &[Y], _f: &[Y], next: &mut Y) {
            let [y0, y1, y2, y3, y4] = [&y[0], &y[1], &y[2], &y[3], &y[4]];
            kernel::combine(
                next,
                [y0, y1, y2, y3, y4],
                |[y0, y1, y2, y3, y4]| A0 * y0 + A1 * y1 + A2 * y2 + A3 * y3 + A4 * y4,
            );
        }
    }
    struct Bdf5Starter;
    const _: () = {
        /// `(88 - 7*sqrt(6))/360`
        const A11: f64 = 0.1968154772236604;
        /// `(296 - 169*sqrt(6))/1800`
        const A12: f64 = -0.06553542585019839;
        /// `(3*sqrt(6) - 2)/225`
        const A13: f64 = 0.02377097434822015;
        /// `(296 + 169*sqrt(6))/1800`
        const A21: f64 = 0.3944243147390873;
        /// `(88 + 7*sqrt(6))/360`
        const A22: f64 = 0.2920734116652285;
        /// `(-2 - 3*sqrt(6))/225`
        const A23: f64 = -0.04154875212599793;
        /// `(16 - sqrt(6))/36`
        const A31: f64 = 0.37640306270046725;
        /// `(16 + sqrt(6))/36`
        const A32: f64 = 0.5124858261884216;
        /// `1/9`
        const A33: f64 = 0.1111111111111111;
        /// `(16 - sqrt(6))/36`
        const B1: f64 = 0.37640306270046725;
        /// `(16 + sqrt(6))/36`
        const B2: f64 = 0.5124858261884216;
        /// `1/9`
        const B3: f64 = 0.1111111111111111;
        /// `(4 - sqrt(6))/10`
        const C1: f64 = 0.1550510257216822;
        /// `(4 + sqrt(6))/10`
        const C2: f64 = 0.6449489742783178;
        impl kernel::Implicit for Bdf5Starter {
            const A: &'static [&'static [f64]] = &[
                &[A11, A12, A13],
                &[A21, A22, A23],
                &[A31, A32, A33],
            ];
            const B: &'static [f64] = &[B1, B2, B3];
            const C: &'static [f64] = &[C1, C2, 1.0];
            const BLOCKS: &'static [kernel::Block] = &[
                kernel::Block::new(
                    0..3,
                    &[
                        kernel::Mode::new(
                            [0.27488882959567734, 0.0],
                            &[
                                [0.09443876248897524, 0.0],
                                [0.2502131229653333, 0.0],
                                [1.0, 0.0],
                            ],
                            &[
                                [4.178718591551905, 0.0],
                                [0.32768282076106237, 0.0],
                                [0.5233764454994495, 0.0],
                            ],
                        ),
                        kernel::Mode::new(
                            [0.16255558520216132, 0.1849493244071408],
                            &[
                                [-0.1412552950209542, -0.030029194105147424],
                                [0.20412935229379994, 0.3829421127572619],
                                [1.0, 0.0],
                            ],
                            &[
                                [-4.178718591551905, 0.5028726349457868],
                                [-0.32768282076106237, -2.571926949855605],
                                [0.47662355450055044, 0.5960392048282249],
                            ],
                        ),
                    ],
                ),
            ];
            const DENSE: &'static [&'static [f64]] = &[
                &[1.5580782047249224, -1.986947221348443, 0.8052720793239878],
                &[-0.8914115380582557, 3.3202805546817764, -1.916383190435099],
                &[0.3333333333333333, -1.3333333333333333, 1.1111111111111112],
            ];
            const ESTIMATE: u32 = 3;
            const ERROR: &'static [f64] = &[
                -0.42829829411536813,
                0.24503907438491654,
                -0.0916296098652258,
            ];
            const ERROR_AT_START: f64 = 0.27488882959567734;
            const FILTER: f64 = 0.27488882959567734;
            const EXTRAPOLATES: bool = true;
        }
    };
};
