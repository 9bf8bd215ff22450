//! One equation from many initial values.

use super::{Error, Options, Solution, Solver, Span, Stepper};
use alloc::vec;
use alloc::vec::Vec;

/// How one member ends.
type Outcome<const N: usize> = Result<Solution<[f64; N]>, Error<[f64; N]>>;

/// An equation, a span and options, to be solved from many initial values.
///
/// Each member has its own steps, and ends on the bits that `solve` would give it. An explicit
/// Runge-Kutta method runs the members across vector lanes, unless it adapts by step doubling; any
/// other takes them in turn. For `f` to use the lanes too it must be inlined, so mark a long one
/// `#[inline(always)]`. A parameter that differs between members can be an unknown whose slope
/// is set to zero.
///
/// ```
/// # #[cfg(feature = "macros")] {
/// use derivant::Tolerance;
/// derivant::ode!(Dopri = dormand_prince_5);
///
/// let square = |_t: f64, y: &[f64; 1], slope: &mut [f64; 1]| slope[0] = y[0] * y[0];
/// let ends = Dopri::ensemble(square, 0.0..=1.0, Tolerance::relative(1e-9)).solve(&[[0.5], [2.0]]);
/// assert!((ends[0].as_ref().unwrap().y[0] - 1.0).abs() < 1e-8);
/// assert!(ends[1].is_err()); // It blows up at t = 1/2.
/// # }
/// ```
#[derive(Debug)]
pub struct Ensemble<const N: usize, F, S> {
    pub(super) stepper: fn(&[f64; N]) -> S,
    pub(super) f: F,
    pub(super) span: Span,
    pub(super) options: Options,
}

/// The work of the lanes. A member that they leave without an end is solved alone, so they need
/// not know how to fail.
pub struct Members<'a, F, const N: usize> {
    pub(super) f: &'a F,
    pub(super) span: Span,
    pub(super) options: &'a Options,
    pub(super) starts: &'a [[f64; N]],
    pub(super) ends: Vec<Option<Solution<[f64; N]>>>,
}

impl<const N: usize, F, S> Ensemble<N, F, S>
where
    F: Fn(f64, &[f64; N], &mut [f64; N]),
    S: Stepper<[f64; N]>,
{
    /// How each initial value ends, in their order. One that fails does not disturb the others.
    pub fn solve(&self, starts: &[[f64; N]]) -> Vec<Outcome<N>> {
        let Self { stepper, f, span, options } = self;
        let ends = vec![None; starts.len()];
        let mut members = Members { f, span: *span, options, starts, ends };
        S::across_lanes(&mut members);
        let alone = |y: &[f64; N]| Solver::new(stepper(y), f, *span, *y, options).finish();
        members
            .ends
            .into_iter()
            .zip(starts)
            .map(|(end, y)| end.map_or_else(|| alone(y), Ok))
            .collect()
    }

    /// The same on the threads of `rayon`'s pool.
    #[cfg(feature = "rayon")]
    pub fn par_solve(&self, starts: &[[f64; N]]) -> Vec<Outcome<N>>
    where
        F: Sync,
    {
        use rayon::prelude::*;
        // Several shares for each thread even out members of unequal cost.
        let share = starts.len().div_ceil(8 * rayon::current_num_threads());
        let shares = starts.par_chunks(share.next_multiple_of(super::lanes::LANES).max(1));
        shares.flat_map_iter(|starts| self.solve(starts)).collect()
    }
}
