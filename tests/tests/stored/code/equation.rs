// derivant expand 'newton(x^2 - 2)' --name Stored

/// `newton(x^2 - 2)`: a root, by Newton's iteration and bisection.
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
        /// A root, from a guess. `options` is a `Tolerance`, or `Options`.
        ///
        /// # Errors
        ///
        /// If no root is confirmed to that tolerance. The error holds the cause and the last
        /// iterate.
        pub fn from_guess(
            x: f64,
            options: impl Into<roots::Options>,
        ) -> core::result::Result<roots::Root<f64>, roots::Error<f64>> {
            kernel::solve(&RootProblem, kernel::Start::Guess(x), options.into())
        }
        /// A root between two points at which the function has opposite signs. `options` is a
        /// `Tolerance`, or `Options`.
        ///
        /// # Errors
        ///
        /// If no root is confirmed to that tolerance. The error holds the cause and the last
        /// iterate.
        pub fn in_bracket(
            bracket: core::ops::RangeInclusive<f64>,
            options: impl Into<roots::Options>,
        ) -> core::result::Result<roots::Root<f64>, roots::Error<f64>> {
            kernel::solve(&RootProblem, kernel::Start::Bracket(bracket), options.into())
        }
        /// `x^2 - 2`, in 2 arithmetic operations and 0 function calls.
        pub fn at(x: f64) -> f64 {
            function(x)
        }
        /// The function, and then `2*x`, in 3 arithmetic operations and 0 function calls.
        pub fn derivatives(x: f64) -> [f64; 2] {
            derivatives(x)
        }
        /// The next iterate, with no bracket and no check.
        pub fn step(x: f64) -> f64 {
            kernel::newton(x, derivatives(x)).next
        }
    }
    fn function<T: kernel::Real>(x: T) -> T {
        kernel::square(x) - T::exact(2.0)
    }
    #[inline]
    fn derivatives(x: f64) -> [f64; 2] {
        [kernel::square(x) - 2.0, 2.0 * x]
    }
    struct RootProblem;
    impl kernel::Equation for RootProblem {
        fn residual<T: kernel::Real>(&self, x: T) -> T {
            function(x)
        }
        fn step(&self, x: f64) -> kernel::Step {
            kernel::newton(x, derivatives(x))
        }
    }
};
