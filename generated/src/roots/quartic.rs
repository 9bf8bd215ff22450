// derivant expand 'bairstow([a0, a1, a2, a3, a4])' --name Quartic

/// `bairstow([a0, a1, a2, a3, a4])`: a polynomial's roots, by Bairstow's method.
#[derive(Clone, Copy, Debug)]
pub struct Quartic;

#[allow(dead_code, unused_imports, unused_variables)]
#[allow(
    clippy::approx_constant,
    clippy::eq_op,
    clippy::let_and_return,
    clippy::neg_multiply
)]
const _: () = {
    use derivant::roots::{self, kernel};
    impl Quartic {
        /// The degree.
        pub const DEGREE: usize = 4;
        /// The names of the parameters, in the order in which they are passed.
        pub const PARAMETERS: [&'static str; 5] = ["a0", "a1", "a2", "a3", "a4"];
        /// The value, in 8 arithmetic operations and 0 function calls.
        #[inline]
        pub fn at(parameters: [f64; 5], x: f64) -> f64 {
            let t1 = (((parameters[4] * x + parameters[3]) * x + parameters[2]) * x
                + parameters[1]) * x + parameters[0];
            t1
        }
        /// The value and then its derivatives in order, in 17 arithmetic operations and 0 function
        /// calls.
        #[inline]
        pub fn derivatives(parameters: [f64; 5], x: f64) -> [f64; 2] {
            let t1 = (((parameters[4] * x + parameters[3]) * x + parameters[2]) * x
                + parameters[1]) * x + parameters[0];
            let t2 = ((4.0 * parameters[4] * x + 3.0 * parameters[3]) * x
                + 2.0 * parameters[2]) * x;
            [t1, t2 + parameters[1]]
        }
        /// All the roots, in order of their real and then their imaginary parts. `options` is a
        /// `Tolerance`, or `Options`.
        ///
        /// # Errors
        ///
        /// If a root is not found to that tolerance, or a coefficient cannot be used. The error
        /// holds the estimates.
        #[allow(clippy::result_large_err)]
        pub fn roots(
            parameters: [f64; 5],
            options: impl Into<roots::Options>,
        ) -> core::result::Result<[roots::Zero; 4], roots::Error<[roots::Zero; 4]>> {
            fn coefficients<T: kernel::Real>(parameters: [f64; 5]) -> [T; 5] {
                [
                    T::exact(parameters[0]),
                    T::exact(parameters[1]),
                    T::exact(parameters[2]),
                    T::exact(parameters[3]),
                    T::exact(parameters[4]),
                ]
            }
            kernel::enclosed(coefficients(parameters), options.into())
        }
    }
};
