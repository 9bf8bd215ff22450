// derivant expand 'esdirk_4' --name Esdirk4

/// Solves `y' = f(t, y)` by `esdirk_4`.
///
/// The implicit half of Kennedy and Carpenter's ARK4(3)6L\[2\]SA. It is diagonally
/// implicit, with 6 stages and order 4; its principal error norm is 0.00340. A step solves
/// by simplified Newton iteration, stage by stage, and allocates nothing. Its error is
/// estimated by an embedded row of order 3. Dense output has order 4.
#[derive(Clone, Copy, Debug)]
pub struct Esdirk4;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::ode::{self, kernel};
    impl Esdirk4 {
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

    /// `1/4`
    const A21: f64 = 0.25;

    /// `1/4`
    const A22: f64 = 0.25;

    /// `8611/62500`
    const A31: f64 = 0.137776;

    /// `-1743/31250`
    const A32: f64 = -0.055776;

    /// `1/4`
    const A33: f64 = 0.25;

    /// `5012029/34652500`
    const A41: f64 = 0.14463686602698217;

    /// `-654441/2922500`
    const A42: f64 = -0.22393190761334475;

    /// `174375/388108`
    const A43: f64 = 0.4492950415863626;

    /// `1/4`
    const A44: f64 = 0.25;

    /// `15267082809/155376265600`
    const A51: f64 = 0.09825878328356477;

    /// `-71443401/120774400`
    const A52: f64 = -0.5915442428196704;

    /// `730878875/902184768`
    const A53: f64 = 0.8101210538282996;

    /// `2285395/8070912`
    const A54: f64 = 0.283164405707806;

    /// `1/4`
    const A55: f64 = 0.25;

    /// `82889/524892`
    const A61: f64 = 0.15791629516167136;

    /// `15625/83664`
    const A63: f64 = 0.18675894052400077;

    /// `69875/102672`
    const A64: f64 = 0.6805652953093346;

    /// `-2260/8211`
    const A65: f64 = -0.27524053099500667;

    /// `1/4`
    const A66: f64 = 0.25;

    /// `82889/524892`
    const B1: f64 = 0.15791629516167136;

    /// `15625/83664`
    const B3: f64 = 0.18675894052400077;

    /// `69875/102672`
    const B4: f64 = 0.6805652953093346;

    /// `-2260/8211`
    const B5: f64 = -0.27524053099500667;

    /// `1/4`
    const B6: f64 = 0.25;

    /// `1/2`
    const C2: f64 = 0.5;

    /// `83/250`
    const C3: f64 = 0.332;

    /// `31/50`
    const C4: f64 = 0.62;

    /// `17/20`
    const C5: f64 = 0.85;

    /// `31666707/9881966720`
    const E1: f64 = 0.0032044943984591762;

    /// `-256875/105007616`
    const E3: f64 = -0.0024462511366794577;

    /// `-2768025/128864768`
    const E4: f64 = -0.02148007591958727;

    /// `169839/3864644`
    const E5: f64 = 0.043946868068572426;

    /// `-5247/225920`
    const E6: f64 = -0.02322503541076487;
    impl kernel::Implicit for Esdirk4 {
        const A: &'static [&'static [f64]] = &[
            &[0.0, 0.0, 0.0, 0.0, 0.0, 0.0],
            &[A21, A22, 0.0, 0.0, 0.0, 0.0],
            &[A31, A32, A33, 0.0, 0.0, 0.0],
            &[A41, A42, A43, A44, 0.0, 0.0],
            &[A51, A52, A53, A54, A55, 0.0],
            &[A61, 0.0, A63, A64, A65, A66],
        ];
        const B: &'static [f64] = &[B1, 0.0, B3, B4, B5, B6];
        const C: &'static [f64] = &[0.0, C2, C3, C4, C5, 1.0];
        const BLOCKS: &'static [kernel::Block] = &[
            kernel::Block::new(0..1, &[]),
            kernel::Block::new(1..2, &[]),
            kernel::Block::new(2..3, &[]),
            kernel::Block::new(3..4, &[]),
            kernel::Block::new(4..5, &[]),
            kernel::Block::new(5..6, &[]),
        ];
        const DENSE: &'static [&'static [f64]] = &[
            &[1.0, -2.593172199767351, 2.818009580181388, -1.0669210852523652],
            &[0.0, 2.5982319543286683, -5.1964639086573365, 2.5982319543286683],
            &[0.0, 3.1462461001068567, -5.545456438117711, 2.5859692785348547],
            &[0.0, -3.0225501458654866, 8.767361472968311, -5.06424603179349],
            &[0.0, -1.0604474455965234, 1.0199327672130198, -0.23472585261150325],
            &[0.0, 0.9316917367938359, -1.8633834735876718, 1.1816917367938358],
        ];
        const ESTIMATE: u32 = 3;
        const ERROR: &'static [f64] = &[E1, 0.0, E3, E4, E5, E6];
        const FILTER: f64 = 0.25;
    }
};
