//! Explicit Runge-Kutta methods: the slopes that pass from one step to the next.

use super::control::{Control, Pace};
use super::ensemble::Members;
use super::stages::{Single, Stages};
use super::state::offset;
use super::stepper::{Advance, Problem, Step, dense_weight};
use super::{ErrorKind, State};
use core::marker::PhantomData;

/// An explicit method's straight-line code. It keeps `K` slopes, the first of which is f(t, y).
pub trait Explicit<const K: usize> {
    /// The order of the error estimate; for a method that has none, its own.
    const ESTIMATE: u32;
    /// The place of the slope at the end of the step.
    const END: usize;
    /// Whether `step` computes that slope.
    const REUSES_LAST: bool;
    /// For each slope, the coefficients of θ, θ², ... in its weight in dense output.
    const DENSE: [&'static [f64]; K];

    /// Given the first slope, computes the method's others and the next state.
    fn step<S: Stages>(step: &mut S, k: &mut [S::Vector; K], next: &mut S::Vector);

    /// Estimates the error of the step.
    #[inline(always)]
    fn error<S: Stages>(step: &S, _k: &[S::Vector; K], error: &mut S::Vector) {
        step.change(error, []);
    }

    /// A second, coarser estimate, if the method has one.
    #[inline(always)]
    fn coarse_error<S: Stages>(_step: &S, _k: &[S::Vector; K], _error: &mut S::Vector) -> bool {
        false
    }

    /// Given the slope at the end, computes those that only dense output needs.
    fn extend<S: Stages>(_step: &mut S, _k: &mut [S::Vector; K], _stage: &mut S::Vector) {}
}

/// A squared error from those of two estimates. Together they shrink as fast as the method's own
/// error (Hairer).
#[inline(always)]
pub fn blend(fine: f64, coarse: f64) -> f64 {
    if fine > 0.0 && fine + coarse < f64::INFINITY {
        fine * (fine / (fine + 0.01 * coarse))
    } else {
        fine
    }
}

/// Where the slope at the start of the next step is.
#[derive(Clone, Copy, PartialEq)]
enum Start {
    Unknown,
    First,
    End,
}

pub struct Slopes<M, Y, const K: usize> {
    k: [Y; K],
    work: Y,
    start: Start,
    /// Whether `k` holds all that dense output needs.
    extended: bool,
    method: PhantomData<M>,
}

impl<M, Y: State, const K: usize> Slopes<M, Y, K> {
    pub fn new(y: &Y) -> Self {
        let mut zero = y.clone();
        zero.as_mut().fill(0.0);
        let k = core::array::from_fn(|_| zero.clone());
        Self { k, work: y.clone(), start: Start::Unknown, extended: false, method: PhantomData }
    }
}

impl<M: Explicit<K>, Y: State, const K: usize> Advance<Y> for Slopes<M, Y, K> {
    const FUSES: bool = true;

    fn control(&self) -> Control {
        Control { order: M::ESTIMATE, pace: Pace::Explicit }
    }

    #[inline(always)]
    fn attempt<const FUSED: bool>(
        &mut self,
        problem: &mut impl Problem<Y>,
        Step { t, h, y, scale }: Step<'_, Y>,
        next: &mut Y,
    ) -> Result<f64, ErrorKind> {
        match self.start {
            Start::Unknown => problem.eval(t, y, &mut self.k[0]),
            Start::End => {
                if let ([first, ..], [end, ..]) = self.k.split_at_mut(M::END) {
                    first.take_from(end);
                }
            }
            Start::First => {}
        }
        (self.start, self.extended) = (Start::First, false);
        let mut step = Single::<_, _, FUSED> { system: problem, t, h, y };
        M::step(&mut step, &mut self.k, next);
        let Some(scale) = scale else { return Ok(0.0) };
        M::error(&step, &self.k, &mut self.work);
        let error = scale.norm(&self.work, y, next);
        if M::coarse_error(&step, &self.k, &mut self.work) {
            return Ok(blend(error, scale.norm(&self.work, y, next)));
        }
        Ok(error)
    }

    fn across_lanes<F, const N: usize>(members: &mut Members<'_, F, N>)
    where
        F: Fn(f64, &[f64; N], &mut [f64; N]),
    {
        super::lanes::solve::<M, F, K, N>(members);
    }

    #[inline(always)]
    fn accept(&mut self) -> bool {
        self.start = if M::REUSES_LAST { Start::End } else { Start::Unknown };
        true
    }

    fn forget(&mut self) {
        self.start = Start::Unknown;
    }

    fn interpolate(
        &mut self,
        problem: &mut impl Problem<Y>,
        Step { t, h, y, .. }: Step<'_, Y>,
        end: (f64, &Y),
        theta: f64,
        out: &mut Y,
    ) {
        if !core::mem::replace(&mut self.extended, true) {
            if !M::REUSES_LAST {
                problem.eval(end.0, end.1, &mut self.k[M::END]);
                self.start = Start::End;
            }
            let mut step = Single::<_, _, false> { system: problem, t, h, y };
            M::extend(&mut step, &mut self.k, &mut self.work);
        }
        offset(out, y, M::DENSE.iter().map(|row| h * dense_weight(row, theta)).zip(&self.k));
    }
}
