// derivant expand 'bairstow([a0, a1, a2, a3])' --name Cubic

/// `bairstow([a0, a1, a2, a3])`: a polynomial's roots, by Bairstow's method.
#[derive(Clone, Copy, Debug)]
pub struct Cubic;

#[allow(dead_code, unused_imports, unused_variables)]
#[allow(
    clippy::approx_constant,
    clippy::eq_op,
    clippy::let_and_return,
    clippy::neg_multiply
)]
const _: () = {
    use derivant::roots::{self, kernel};
    impl Cubic {
        /// The degree.
        pub const DEGREE: usize = 3;
        /// The names of the parameters, in the order in which they are passed.
        pub const PARAMETERS: [&'static str; 4] = ["a0", "a1", "a2", "a3"];
        /// The value, in 6 arithmetic operations and 0 function calls.
        #[inline]
        pub fn at(parameters: [f64; 4], x: f64) -> f64 {
            ((parameters[3] * x + parameters[2]) * x + parameters[1]) * x + parameters[0]
        }
        /// The value and then its derivatives in order, in 12 arithmetic operations and 0 function
        /// calls.
        #[inline]
        pub fn derivatives(parameters: [f64; 4], x: f64) -> [f64; 2] {
            [
                ((parameters[3] * x + parameters[2]) * x + parameters[1]) * x
                    + parameters[0],
                (3.0 * parameters[3] * x + 2.0 * parameters[2]) * x + parameters[1],
            ]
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
            parameters: [f64; 4],
            options: impl Into<roots::Options>,
        ) -> core::result::Result<[roots::Zero; 3], roots::Error<[roots::Zero; 3]>> {
            fn coefficients<T: kernel::Real>(parameters: [f64; 4]) -> [T; 4] {
                [
                    T::exact(parameters[0]),
                    T::exact(parameters[1]),
                    T::exact(parameters[2]),
                    T::exact(parameters[3]),
                ]
            }
            kernel::enclosed(coefficients(parameters), options.into())
        }
    }
};
