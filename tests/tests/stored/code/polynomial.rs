// derivant expand 'bairstow(x^2 - 2)' --name Stored

/// `bairstow(x^2 - 2)`: a polynomial's roots, by Bairstow's method.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, unused_imports, unused_variables)]
#[allow(
    clippy::approx_constant,
    clippy::eq_op,
    clippy::let_and_return,
    clippy::neg_multiply
)]
const _: () = {
    use derivant::roots::{self, kernel};
    impl Stored {
        /// The degree.
        pub const DEGREE: usize = 2;
        /// The coefficients, from the constant term up: `-2`, `0`, `1`.
        pub const COEFFICIENTS: [f64; 3] = [-2.0, 0.0, 1.0];
        /// The value, in 2 arithmetic operations and 0 function calls.
        #[inline]
        pub fn at(x: f64) -> f64 {
            x * x - 2.0
        }
        /// The value and then its derivatives in order, in 3 arithmetic operations and 0 function
        /// calls.
        #[inline]
        pub fn derivatives(x: f64) -> [f64; 2] {
            [x * x - 2.0, 2.0 * x]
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
            options: impl Into<roots::Options>,
        ) -> core::result::Result<[roots::Zero; 2], roots::Error<[roots::Zero; 2]>> {
            kernel::factored(
                &[kernel::Factor::new(&[-2.0, 0.0, 1.0], &[], 1)],
                options.into(),
            )
        }
    }
};
