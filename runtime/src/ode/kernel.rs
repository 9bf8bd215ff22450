//! What emitted solvers are built from. Expanded code relies on it; programs have no need to.

use super::doubled::Doubled;
use super::{Ensemble, Initial, Options, Solver, Span, State, Stepper};

pub use super::explicit::Explicit;
pub use super::implicit::Implicit;
pub use super::multistep::Multistep;
pub use super::newton::{Block, Mode};
pub use super::stages::Stages;
pub use super::state::combine;
pub use super::taylor::series;

/// A solver, given the way to make its stepper for a state.
pub fn solver<Y: Initial, F, S: Stepper<Y::State>>(
    stepper: impl FnOnce(&Y::State) -> S,
    f: F,
    span: Span,
    y: Y,
    options: Options,
) -> Solver<Y::State, F, S> {
    let y = y.into_state();
    Solver::new(stepper(&y), f, span, y, &options)
}

/// An ensemble, given the way to make a stepper for a state.
pub fn ensemble<const N: usize, F, S>(
    stepper: fn(&[f64; N]) -> S,
    f: F,
    span: Span,
    options: Options,
) -> Ensemble<N, F, S> {
    Ensemble { stepper, f, span, options }
}

/// The stepper of an explicit Runge-Kutta method.
pub fn explicit<M: Explicit<K>, Y: State, const K: usize>(y: &Y) -> impl Stepper<Y> + use<M, Y, K> {
    super::explicit::Slopes::<M, Y, K>::new(y)
}

/// The stepper of an implicit Runge-Kutta method.
pub fn implicit<M: Implicit, Y: State>(y: &Y) -> impl Stepper<Y> + use<M, Y> {
    super::implicit::Blocks::<M, Y>::new(y)
}

/// The stepper of a multistep method, given that of its starter.
pub fn multistep<M: Multistep, Y: State, S: Stepper<Y>>(
    y: &Y,
    starter: S,
) -> impl Stepper<Y> + use<M, Y, S> {
    super::multistep::History::<M, Y, S>::new(y, starter)
}

/// The stepper of a Taylor-series method, given the expansion of the solution through a point.
pub fn taylor<E, const N: usize, const L: usize>(expand: E) -> impl Stepper<[f64; N]>
where
    E: FnMut(f64, &[f64; N]) -> [[f64; L]; N],
{
    super::taylor::Expansion::new(expand)
}

/// A one-step method's stepper, with its error estimated by step doubling.
pub fn doubled<Y: State, S: Stepper<Y>, M: Fn(&Y) -> S>(
    y: &Y,
    stepper: M,
) -> impl Stepper<Y> + use<Y, S, M> {
    Doubled::new(y, stepper)
}
