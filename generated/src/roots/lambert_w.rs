// derivant expand 'halley(x*exp(x) - z)' --name LambertW

/// `halley(x*exp(x) - z)`: a root, by Halley's iteration and bisection.
#[derive(Clone, Copy, Debug)]
pub struct LambertW;

#[allow(dead_code, unused_imports, unused_variables)]
#[allow(
    clippy::approx_constant,
    clippy::eq_op,
    clippy::let_and_return,
    clippy::neg_multiply
)]
const _: () = {
    use derivant::roots::{self, kernel};
    impl LambertW {
        /// The names of the parameters, in the order in which they are passed.
        pub const PARAMETERS: [&'static str; 1] = ["z"];
        /// A root, from a guess. `options` is a `Tolerance`, or `Options`.
        ///
        /// # Errors
        ///
        /// If no root is confirmed to that tolerance. The error holds the cause and the last
        /// iterate.
        pub fn from_guess(
            parameters: [f64; 1],
            x: f64,
            options: impl Into<roots::Options>,
        ) -> core::result::Result<roots::Root<f64>, roots::Error<f64>> {
            kernel::solve(
                &RootProblem(parameters),
                kernel::Start::Guess(x),
                options.into(),
            )
        }
        /// A root between two points at which the function has opposite signs. `options` is a
        /// `Tolerance`, or `Options`.
        ///
        /// # Errors
        ///
        /// If no root is confirmed to that tolerance. The error holds the cause and the last
        /// iterate.
        pub fn in_bracket(
            parameters: [f64; 1],
            bracket: core::ops::RangeInclusive<f64>,
            options: impl Into<roots::Options>,
        ) -> core::result::Result<roots::Root<f64>, roots::Error<f64>> {
            kernel::solve(
                &RootProblem(parameters),
                kernel::Start::Bracket(bracket),
                options.into(),
            )
        }
        /// `x*exp(x) - z`, in 2 arithmetic operations and 1 function call.
        pub fn at(parameters: [f64; 1], x: f64) -> f64 {
            function(parameters, x)
        }
        /// The function, and then `exp(x) + x*exp(x)` and `2*exp(x) + x*exp(x)`, in 5 arithmetic
        /// operations and 1 function call.
        pub fn derivatives(parameters: [f64; 1], x: f64) -> [f64; 3] {
            derivatives(parameters, x)
        }
        /// The next iterate, with no bracket and no check.
        pub fn step(parameters: [f64; 1], x: f64) -> f64 {
            kernel::halley(x, derivatives(parameters, x)).next
        }
    }
    fn function<T: kernel::Real>(parameters: [f64; 1], x: T) -> T {
        x * kernel::exp(x) - T::exact(parameters[0])
    }
    #[inline]
    fn derivatives(parameters: [f64; 1], x: f64) -> [f64; 3] {
        let t1 = kernel::exp(x);
        let t2 = x * t1;
        [t2 - parameters[0], t1 + t2, 2.0 * t1 + t2]
    }
    struct RootProblem([f64; 1]);
    impl kernel::Equation for RootProblem {
        fn residual<T: kernel::Real>(&self, x: T) -> T {
            function(self.0, x)
        }
        fn step(&self, x: f64) -> kernel::Step {
            kernel::halley(x, derivatives(self.0, x))
        }
    }
};
