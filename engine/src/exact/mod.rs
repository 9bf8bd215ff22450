//! Exact numbers, and rigorous enclosures of those that have no exact form.
//!
//! A type carries the promise: a [`Rational`] is exact, a [`Ball`] contains the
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
pub(crate) use factor::Factored;
pub(crate) use fault::Budget;
pub use fault::Fault;
pub(crate) use fraction::RationalFunction;
pub use integer::Int;
pub use limits::Limit;
pub(crate) use linear::Matrix;
pub(crate) use measured::Measured;
pub(crate) use multi::{MultiPoly, Var};
pub(crate) use poly::Poly;
pub(crate) use progress::report_progress;
pub use progress::watch_progress;
pub use rational::Rational;
pub(crate) use region::Search;
pub(crate) use region::Signs;
pub use ring::{Field, Ring};
pub(crate) use roots::RealRoot;
pub use round::{Decimal, Precision, Rounded};
pub(crate) use tower::{Surd, Tower};
