// derivant expand 'newton_system(equations = [x^2 - y, y - 2], unknowns = [x, y])' --name Stored

/// `newton_system(equations = [x^2 - y, y - 2], unknowns = [x, y])`: a root of the system,
/// by Newton's iteration with damping.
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
        /// The names of the unknowns, in their order in `x`.
        pub const UNKNOWNS: [&'static str; 2] = ["x", "y"];
        /// A root, from a guess. `options` is a `Tolerance`, or `Options`.
        ///
        /// # Errors
        ///
        /// If no root is confirmed to that tolerance. The error holds the cause and the last
        /// iterate.
        pub fn from_guess(
            x: [f64; 2],
            options: impl Into<roots::Options>,
        ) -> core::result::Result<roots::Root<[f64; 2]>, roots::Error<[f64; 2]>> {
            kernel::solve_system(&RootProblem, x, options.into())
        }
        /// The left sides of the equations, in 3 arithmetic operations and 0 function calls.
        pub fn at(x: [f64; 2]) -> [f64; 2] {
            function(x)
        }
        /// A row of derivatives for each equation. With the left sides it takes 4 arithmetic
        /// operations and 0 function calls.
        pub fn jacobian(x: [f64; 2]) -> [[f64; 2]; 2] {
            linearised(x).1
        }
    }
    fn function<T: kernel::Real>(x: [T; 2]) -> [T; 2] {
        [kernel::square(x[0]) - x[1], x[1] - T::exact(2.0)]
    }
    fn linearised<T: kernel::Real>(x: [T; 2]) -> ([T; 2], [[T; 2]; 2]) {
        (
            [kernel::square(x[0]) - x[1], x[1] - T::exact(2.0)],
            [[T::exact(2.0) * x[0], T::exact(-1.0)], [T::exact(0.0), T::exact(1.0)]],
        )
    }
    struct RootProblem;
    impl kernel::System<2> for RootProblem {
        fn residual<T: kernel::Real>(&self, x: [T; 2]) -> [T; 2] {
            function(x)
        }
        fn linearised<T: kernel::Real>(&self, x: [T; 2]) -> ([T; 2], [[T; 2]; 2]) {
            linearised(x)
        }
    }
};
