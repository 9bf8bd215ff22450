//! Explicit Runge-Kutta methods: the slopes that pass from one step to the next.

use super::control::{Control, Pace};
use super::state::offset;
use super::stepper::{Advance, Problem, Step, System, dense_weight};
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
    fn step<Y: State>(f: &mut impl System<Y>, t: f64, h: f64, y: &Y, k: &mut [Y; K], next: &mut Y);

    /// Estimates the error of the step.
    fn error<Y: State>(_h: f64, _k: &[Y; K], error: &mut Y) {
        error.as_mut().fill(0.0);
    }

    /// A second, coarser estimate, if the method has one.
    fn coarse_error<Y: State>(_h: f64, _k: &[Y; K], _error: &mut Y) -> bool {
        false
    }

    /// Given the slope at the end, computes those that only dense output needs.
    fn extend<Y: State>(
        _f: &mut impl System<Y>,
        _t: f64,
        _h: f64,
        _y: &Y,
        _k: &mut [Y; K],
        _stage: &mut Y,
    ) {
    }
}

/// Where the slope at the start of the next step is.
#[derive(Clone, Copy, PartialEq)]
enum Start {
    Unknown,
    First,
    End,
}

pub struct Stages<M, Y, const K: usize> {
    k: [Y; K],
    work: Y,
    start: Start,
    /// Whether `k` holds all that dense output needs.
    extended: bool,
    method: PhantomData<M>,
}

impl<M, Y: State, const K: usize> Stages<M, Y, K> {
    pub fn new(y: &Y) -> Self {
        let k = core::array::from_fn(|_| y.clone());
        Self { k, work: y.clone(), start: Start::Unknown, extended: false, method: PhantomData }
    }
}

impl<M: Explicit<K>, Y: State, const K: usize> Advance<Y> for Stages<M, Y, K> {
    fn control(&self) -> Control {
        Control { order: M::ESTIMATE, pace: Pace::Explicit }
    }

    #[inline(always)]
    fn attempt(
        &mut self,
        problem: &mut impl Problem<Y>,
        Step { t, h, y, scale }: Step<'_, Y>,
        next: &mut Y,
    ) -> Result<f64, ErrorKind> {
        match self.start {
            Start::Unknown => problem.eval(t, y, &mut self.k[0]),
            Start::End => self.k.swap(0, M::END),
            Start::First => {}
        }
        (self.start, self.extended) = (Start::First, false);
        M::step(problem, t, h, y, &mut self.k, next);
        let Some(scale) = scale else { return Ok(0.0) };
        M::error(h, &self.k, &mut self.work);
        let error = scale.norm(&self.work, y, next);
        if error > 0.0 && error.is_finite() && M::coarse_error(h, &self.k, &mut self.work) {
            // The two estimates together shrink as fast as the method's own error (Hairer).
            return Ok(error * (error / (error + 0.01 * scale.norm(&self.work, y, next))));
        }
        Ok(error)
    }

    #[inline]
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
            M::extend(problem, t, h, y, &mut self.k, &mut self.work);
        }
        offset(out, y, M::DENSE.iter().map(|row| h * dense_weight(row, theta)).zip(&self.k));
    }
}
