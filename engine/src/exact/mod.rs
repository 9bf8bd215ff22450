//! Exact numbers, and rigorous enclosures of those that have no exact form.
//!
//! A type carries the promise: [`Rational`] and [`Surd`] are exact, a [`Ball`] contains the
//! truth, and a [`Rounded`] is the nearest number of its format.

mod ball;
mod factor;
mod fault;
mod fraction;
mod gcd;
mod integer;
mod limits;
mod linear;
mod measured;
mod modular;
mod multi;
mod poly;
mod progress;
mod rational;
mod region;
mod ring;
mod roots;
mod round;
#[cfg(test)]
mod tests;
mod tower;

pub use ball::Ball;
pub(crate) use ball::Interval;
pub use factor::Factored;
pub use fault::{Budget, Fault};
pub use fraction::RationalFunction;
pub use integer::Int;
pub use limits::Limit;
pub use linear::Matrix;
pub(crate) use measured::Measured;
pub use multi::{MultiPoly, Var};
pub use poly::Poly;
pub(crate) use progress::report_progress;
pub use progress::watch_progress;
pub use rational::Rational;
pub(crate) use region::Search;
pub use region::Signs;
pub use ring::{Field, Ring};
pub use roots::RealRoot;
pub use round::{Decimal, Precision, Rounded};
pub use tower::{Surd, Tower};
