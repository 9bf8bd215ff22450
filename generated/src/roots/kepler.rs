// derivant expand 'halley(x - e*sin(x) - m)' --name Kepler

/// `halley(x - e*sin(x) - m)`: a root, by Halley's iteration and bisection.
#[derive(Clone, Copy, Debug)]
pub struct Kepler;

#[allow(dead_code, unused_imports, unused_variables)]
#[allow(
    clippy::approx_constant,
    clippy::eq_op,
    clippy::let_and_return,
    clippy::neg_multiply
)]
const _: () = {
    use derivant::roots::{self, kernel};
    impl Kepler {
        /// The names of the parameters, in the order in which they are passed.
        pub const PARAMETERS: [&'static str; 2] = ["e", "m"];
        /// A root, from a guess. `options` is a `Tolerance`, or `Options`.
        ///
        /// # Errors
        ///
        /// If no root is confirmed to that tolerance. The error holds the cause and the last
        /// iterate.
        pub fn from_guess(
            parameters: [f64; 2],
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
            parameters: [f64; 2],
            bracket: core::ops::RangeInclusive<f64>,
            options: impl Into<roots::Options>,
        ) -> core::result::Result<roots::Root<f64>, roots::Error<f64>> {
            kernel::solve(
                &RootProblem(parameters),
                kernel::Start::Bracket(bracket),
                options.into(),
            )
        }
        /// `x - e*sin(x) - m`, in 3 arithmetic operations and 1 function call.
        pub fn at(parameters: [f64; 2], x: f64) -> f64 {
            function(parameters, x)
        }
        /// The function, and then `1 - e*cos(x)` and `e*sin(x)`, in 5 arithmetic operations and 2
        /// function calls.
        pub fn derivatives(parameters: [f64; 2], x: f64) -> [f64; 3] {
            derivatives(parameters, x)
        }
        /// The next iterate, with no bracket and no check.
        pub fn step(parameters: [f64; 2], x: f64) -> f64 {
            kernel::halley(x, derivatives(parameters, x)).next
        }
    }
    fn function<T: kernel::Real>(parameters: [f64; 2], x: T) -> T {
        x - T::exact(parameters[0]) * kernel::sin(x) - T::exact(parameters[1])
    }
    #[inline]
    fn derivatives(parameters: [f64; 2], x: f64) -> [f64; 3] {
        let t1 = parameters[0] * kernel::sin(x);
        [x - t1 - parameters[1], 1.0 - parameters[0] * kernel::cos(x), t1]
    }
    struct RootProblem([f64; 2]);
    impl kernel::Equation for RootProblem {
        fn residual<T: kernel::Real>(&self, x: T) -> T {
            function(self.0, x)
        }
        fn step(&self, x: f64) -> kernel::Step {
            kernel::halley(x, derivatives(self.0, x))
        }
    }
};
