// derivant expand 'taylor(order = 4, state = [x], rates = [-x])' --name Stored

/// Solves `y' = f(t, y)` by `taylor(order = 4, state = [x], rates = [-x])`.
///
/// The state is `[x]`, and the parameters are `[]`. A step expands 2 series to order 4, and
/// allocates nothing.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::ode::{self, kernel};
    impl Stored {
        /// The order.
        pub const ORDER: u32 = 4;
        /// Integrates over `span` from `y0`. `options` is a `Tolerance`, or `Options` for fixed
        /// steps and the rest.
        ///
        /// # Errors
        ///
        /// If an argument is unusable or the integration cannot go on. The error holds the last
        /// good state.
        pub fn solve(
            span: impl Into<ode::Span>,
            y0: [f64; 1],
            options: impl Into<ode::Options>,
        ) -> core::result::Result<ode::Solution<[f64; 1]>, ode::Error<[f64; 1]>> {
            Self::solver(span, y0, options).finish()
        }
        /// The same integration, to be stepped, sampled or searched for events.
        pub fn solver(
            span: impl Into<ode::Span>,
            y0: [f64; 1],
            options: impl Into<ode::Options>,
        ) -> ode::Solver<
            [f64; 1],
            impl FnMut(f64, &[f64; 1], &mut [f64; 1]),
            impl ode::Stepper<[f64; 1]>,
        > {
            let f = move |t, y: &[f64; 1], slope: &mut [f64; 1]| {
                *slope = expand::<2>(t, y).map(|c| c[1]);
            };
            kernel::solver(
                |_| kernel::taylor(move |t, y: &_| expand::<5>(t, y)),
                f,
                span.into(),
                y0,
                options.into(),
            )
        }
    }

    /// The first `L` Taylor coefficients of the solution through a point.
    #[allow(unused_variables)]
    fn expand<const L: usize>(t: f64, y: &[f64; 1]) -> [[f64; L]; 1] {
        let mut u1 = [0.0; L];
        u1[0] = y[0];
        let mut u2 = [0.0; L];
        for k in 0..L - 1 {
            u2[k] = -u1[k];
            u1[k + 1] = u2[k] / (k + 1) as f64;
        }
        [u1]
    }
};
