// derivant expand 'tsitouras_5' --name Tsitouras5

/// Solves `y' = f(t, y)` by `tsitouras_5`.
///
/// Tsitouras's 5(4) pair. The entries meet the order conditions to 37 digits, not exactly.
/// It is explicit, with 7 stages and order 5; its principal error norm is 0.000139. A step
/// takes 6 evaluations and 47 operations for each unknown, and allocates nothing. Its error
/// is estimated by an embedded row of order 4. Dense output has order 4.
#[derive(Clone, Copy, Debug)]
pub struct Tsitouras5;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::ode::{self, kernel};
    impl Tsitouras5 {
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

    /// `0.161`
    const A21: f64 = 0.161;

    /// `0.161`
    const C2: f64 = 0.161;

    /// `-0.008480655492356988544426874250230774675121`
    const A31: f64 = -0.008480655492356989;

    /// `0.3354806554923569885444268742502307746751`
    const A32: f64 = 0.335480655492357;

    /// `0.327`
    const C3: f64 = 0.327;

    /// `2.897153057105493432130432594192938764925`
    const A41: f64 = 2.8971530571054935;

    /// `-6.359448489975074843148159912383825625953`
    const A42: f64 = -6.359448489975075;

    /// `4.362295432869581411017727318190886861028`
    const A43: f64 = 4.3622954328695815;

    /// `0.9`
    const C4: f64 = 0.9;

    /// `5.325864828439256604428877920840511317836`
    const A51: f64 = 5.325864828439257;

    /// `-11.74888356406282787774717033978577296189`
    const A52: f64 = -11.748883564062828;

    /// `7.495539342889836208304604784564358155659`
    const A53: f64 = 7.4955393428898365;

    /// `-0.0924950663617552492565020793320719161135`
    const A54: f64 = -0.09249506636175525;

    /// `0.9800255409045096857298102862870245954942`
    const C5: f64 = 0.9800255409045097;

    /// `5.861455442946420028659251486982647890394`
    const A61: f64 = 5.86145544294642;

    /// `-12.92096931784710929170611868178335939542`
    const A62: f64 = -12.92096931784711;

    /// `8.159367898576158643180400794539253485182`
    const A63: f64 = 8.159367898576159;

    /// `-0.07158497328140099722453054252582973869127`
    const A64: f64 = -0.071584973281401;

    /// `-0.02826905039406838290900305721271224146718`
    const A65: f64 = -0.028269050394068383;

    /// `0.09646076681806522951816731316512876333712`
    const B1: f64 = 0.09646076681806523;

    /// `0.01`
    const B2: f64 = 0.01;

    /// `0.479889650414499574775249532290596519913`
    const B3: f64 = 0.4798896504144996;

    /// `1.379008574103741893192274821856872770756`
    const B4: f64 = 1.379008574103742;

    /// `-3.290069515436080679901047585711363850116`
    const B5: f64 = -3.290069515436081;

    /// `2.324710524099773982415355918398765796109`
    const B6: f64 = 2.324710524099774;

    /// `89000552611288572168927530376976738797/50000000000000000000000000000000000000000`
    const E1: f64 = 0.0017800110522257714;

    /// `408217229828373451611818031677343120093/500000000000000000000000000000000000000000`
    const E2: f64 = 0.0008164344596567469;

    /// `-78808780102619960103147276725263042387/10000000000000000000000000000000000000000`
    const E3: f64 = -0.007880878010261995;

    /// `1808887589665786344214564349657938959/12500000000000000000000000000000000000`
    const E4: f64 = 0.1447110071732629;

    /// `-291178582726277612509968805326021089713/500000000000000000000000000000000000000`
    const E5: f64 = -0.5823571654525552;

    /// `458082105929186946661636518832554297443/1000000000000000000000000000000000000000`
    const E6: f64 = 0.45808210592918697;

    /// `-303030303030303030303030303030303030303/20000000000000000000000000000000000000000`
    const E7: f64 = -0.015151515151515152;
    impl kernel::Explicit<7> for Tsitouras5 {
        const ESTIMATE: u32 = 4;
        const END: usize = 6;
        const REUSES_LAST: bool = true;
        const DENSE: [&'static [f64]; 7] = [
            &[
                1.0,
                -2.7929718709361135,
                3.028449689111382,
                -1.1956799313240964,
                0.05666287996689346,
            ],
            &[
                0.0,
                0.11827676623284603,
                -0.17056407148424524,
                0.0362978442699524,
                0.02598946098144681,
            ],
            &[
                0.0,
                4.059868018892594,
                -6.451048487838258,
                3.121941171071233,
                -0.2508710517110689,
            ],
            &[
                0.0,
                -14.790312456418743,
                39.70322747695713,
                -28.140474714139327,
                4.606568267704679,
            ],
            &[
                0.0,
                47.084015066332825,
                -125.86641452955708,
                94.03043628293528,
                -18.538106335147113,
            ],
            &[
                0.0,
                -35.42798594245943,
                94.73688713799353,
                -71.56626382810992,
                14.582073156675591,
            ],
            &[
                0.0,
                1.7491104183560198,
                -4.980537215182468,
                3.7137431752968766,
                -0.48231637847042835,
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
            step.result(
                next,
                [(B1, k1), (B2, k2), (B3, k3), (B4, k4), (B5, k5), (B6, k6)],
            );
            step.eval(1.0, next, k7);
        }
        #[inline(always)]
        fn error<S: kernel::Stages>(
            step: &S,
            k: &[S::Vector; 7],
            error: &mut S::Vector,
        ) {
            let [k1, k2, k3, k4, k5, k6, k7] = k;
            step.change(
                error,
                [(E1, k1), (E2, k2), (E3, k3), (E4, k4), (E5, k5), (E6, k6), (E7, k7)],
            );
        }
    }
};
