//! Implicit Runge-Kutta methods, block of stages by block.

use super::control::{Control, Pace};
use super::newton::{Block, Equations, Newton};
use super::state::{accumulate, offset};
use super::stepper::{Advance, Problem, Step, dense_weight};
use super::{ErrorKind, State};
use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;

/// An implicit method's constants.
pub trait Implicit {
    /// The matrix, by full rows.
    const A: &'static [&'static [f64]];
    /// The weights.
    const B: &'static [f64];
    /// The nodes.
    const C: &'static [f64];
    /// The stages, in the runs that are solved for together.
    const BLOCKS: &'static [Block];
    /// For each stage, the coefficients of θ, θ², ... in its weight in dense output.
    const DENSE: &'static [&'static [f64]];
    /// The order of the error estimate; for a method that has none, its own.
    const ESTIMATE: u32;
    /// The weights of the stages in the estimate.
    const ERROR: &'static [f64] = &[];
    /// The weight of f(t, y) in it.
    const ERROR_AT_START: f64 = 0.0;
    /// A real eigenvalue λ of A, or zero. (I - hλJ)⁻¹ takes the stiff part out of the estimate.
    const FILTER: f64 = 0.0;
    /// Whether dense output is good enough, beyond its step, to guess the next stages.
    const EXTRAPOLATES: bool = false;
}

pub struct Blocks<M, Y> {
    k: Vec<Y>,
    /// The slopes of the last accepted step, and its length if the next one follows it.
    old: Vec<Y>,
    old_h: Option<f64>,
    h: f64,
    /// f(t, y), and whether it is known.
    start: (Y, bool),
    /// Whether the last attempt was accepted.
    steady: bool,
    work: [Y; 2],
    newton: Newton<Y>,
    method: PhantomData<M>,
}

impl<M: Implicit, Y: State> Blocks<M, Y> {
    fn equations() -> impl Iterator<Item = Equations<'static>> + Clone {
        M::BLOCKS.iter().map(|block| Equations { a: M::A, c: M::C, block })
    }

    pub fn new(y: &Y) -> Self {
        let k = vec![y.clone(); M::B.len()];
        Self {
            old: k.clone(),
            k,
            old_h: None,
            h: 0.0,
            start: (y.clone(), false),
            steady: false,
            work: [y.clone(), y.clone()],
            newton: Newton::new(y, Self::equations()),
            method: PhantomData,
        }
    }

    fn guess(&mut self, stage: usize, block: &Block) {
        let (known, rest) = self.k.split_at_mut(stage);
        rest[0].as_mut().fill(0.0);
        if let Some(old_h) = self.old_h.filter(|_| M::EXTRAPOLATES) {
            let theta = 1.0 + M::C[stage] * self.h / old_h;
            let slope = |row: &&[f64]| {
                row.iter()
                    .enumerate()
                    .rev()
                    .fold(0.0, |sum, (k, c)| sum * theta + c * (k + 1) as f64)
            };
            accumulate(&mut rest[0], M::DENSE.iter().map(slope).zip(&self.old));
        } else if block.end == block.start + 1 {
            accumulate(
                &mut rest[0],
                known.last().or(self.old_h.and(self.old.last())).map(|k| (1.0, k)),
            );
        }
    }

    /// The estimate in `work[0]`, given the slope at the start in `work[1]`.
    fn estimate(&mut self) -> Result<(), ErrorKind> {
        let ([error, start], h) = (&mut self.work, self.h);
        error.as_mut().fill(0.0);
        let stages = M::ERROR.iter().map(|e| h * e).zip(&self.k);
        accumulate(error, stages.chain([(h * M::ERROR_AT_START, &*start)]));
        if M::FILTER == 0.0 { Ok(()) } else { self.newton.filter(M::FILTER, error) }
    }
}

impl<M: Implicit, Y: State> Advance<Y> for Blocks<M, Y> {
    fn control(&self) -> Control {
        Control { order: M::ESTIMATE, pace: Pace::Implicit }
    }

    fn refusal(&self) -> Option<ErrorKind> {
        self.newton.refusal()
    }

    fn attempt<const FUSED: bool>(
        &mut self,
        problem: &mut impl Problem<Y>,
        step: Step<'_, Y>,
        next: &mut Y,
    ) -> Result<f64, ErrorKind> {
        let (Step { t, h, y, scale }, steady) = (step, core::mem::take(&mut self.steady));
        self.h = h;
        for equations in Self::equations() {
            let (block, i) = (equations.block, equations.block.start);
            if equations.diagonal() != Some(0.0) {
                (i..block.end).for_each(|stage| self.guess(stage, block));
                self.newton.solve(problem, step, y, equations, &mut self.k)?;
            } else if i == 0 && M::C[0] == 0.0 && M::A.last() == Some(&M::B) && self.old_h.is_some()
            {
                // Evaluating f again would magnify the last step's error by the stiffness.
                self.k[0].clone_from(&self.old[M::B.len() - 1]);
            } else {
                offset(next, y, M::A[i].iter().map(|a| h * a).zip(&self.k[..i]));
                problem.eval(t + M::C[i] * h, next, &mut self.k[i]);
            }
        }
        offset(next, y, M::B.iter().map(|b| h * b).zip(&self.k));
        let Some(scale) = scale.filter(|_| !M::ERROR.is_empty()) else { return Ok(0.0) };
        if M::ERROR_AT_START != 0.0 && !core::mem::replace(&mut self.start.1, true) {
            problem.eval(t, y, &mut self.start.0);
        }
        self.work[1].clone_from(&self.start.0);
        self.estimate()?;
        if M::ERROR_AT_START != 0.0 && !steady && scale.norm(&self.work[0], y, next) > 1.0 {
            // A stiff transient stays in the estimate until it is filtered twice (Hairer and Wanner).
            let [error, start] = &mut self.work;
            accumulate(error, [(1.0, y)]);
            problem.eval(t, error, start);
            self.estimate()?;
        }
        Ok(scale.norm(&self.work[0], y, next))
    }

    fn accept(&mut self) -> bool {
        core::mem::swap(&mut self.k, &mut self.old);
        self.forget();
        (self.old_h, self.steady) = (Some(self.h), true);
        true
    }

    fn forget(&mut self) {
        (self.old_h, self.start.1) = (None, false);
        self.newton.moved();
    }

    fn restart(&mut self) {
        self.forget();
        self.newton.distrust();
    }

    fn interpolate(
        &mut self,
        _: &mut impl Problem<Y>,
        step: Step<'_, Y>,
        _: (f64, &Y),
        theta: f64,
        out: &mut Y,
    ) {
        offset(
            out,
            step.y,
            M::DENSE.iter().map(|row| step.h * dense_weight(row, theta)).zip(&self.old),
        );
    }
}
