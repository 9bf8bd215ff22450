//! Linear multistep methods, on a history of equally spaced states and slopes.
//!
//! A one-step method of at least the same order fills the history. When the step changes, the
//! history is resampled from the polynomials through it, so the method's constants never change.

use super::control::{Control, Pace};
use super::newton::{Block, Equations, Newton};
use super::state::{accumulate, combine, offset};
use super::stepper::{Advance, Problem, Step};
use super::{ErrorKind, State};
use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;

/// A multistep method's straight-line code. States `y` and slopes `f` come newest first.
pub trait Multistep {
    /// The order.
    const ORDER: u32;
    /// The number of old points that a step uses.
    const STEPS: usize;
    /// The weight of the new slope.
    const BETA: f64;
    /// The error constant, over the sum of all the slopes' weights.
    const ERROR: f64;
    /// Whether `predict` stands in for solving the implicit equation.
    const PREDICTS: bool = false;
    /// The factor of Milne's estimate, or zero.
    const MILNE: f64 = 0.0;

    /// Whether the formula uses older states than the newest, and so has parasitic solutions.
    const USES_OLD_STATES: bool = false;

    /// The new state, but for the term with the new slope.
    fn known<Y: State>(h: f64, y: &[Y], f: &[Y], next: &mut Y);

    /// The predictor's new state.
    fn predict<Y: State>(h: f64, y: &[Y], f: &[Y], next: &mut Y) {
        Self::known(h, y, f, next);
    }
}

const ONE_STAGE: Block = Block::new(0..1, &[]);

/// After this many rejections with no history of true steps between them, the method starts again.
/// Resampling magnifies a kink, and shorter steps would never be rid of it.
const PATIENCE: u32 = 2;

/// The value of the polynomial through `points`, at 0, -1, -2, ..., at `x`.
fn interpolant<Y: State>(out: &mut Y, points: &[Y], x: f64) {
    out.as_mut().fill(0.0);
    for (j, point) in points.iter().enumerate().skip(1) {
        let others = (0..points.len()).filter(|&m| m != j);
        let weight: f64 = others.map(|m| (x + m as f64) / (m as f64 - j as f64)).product();
        let changes = point.as_ref().iter().zip(points[0].as_ref()).map(|(old, new)| old - new);
        out.as_mut().iter_mut().zip(changes).for_each(|(sum, change)| *sum += weight * change);
    }
    accumulate(out, points.first().map(|newest| (1.0, newest)));
}

pub struct History<M, Y, S> {
    y: Vec<Y>,
    f: Vec<Y>,
    spare: Vec<Y>,
    /// How many points there are, their spacing, and how many steps have had it.
    known: usize,
    h: f64,
    unchanged: usize,
    rejections: u32,
    /// The state and the slope that the last attempt reached, and whether the starter made it.
    reached: Y,
    slope: [Y; 1],
    starting: bool,
    starter: S,
    newton: Option<Newton<Y>>,
    method: PhantomData<M>,
}

impl<M: Multistep, Y: State, S> History<M, Y, S> {
    const EQUATIONS: Equations<'static> =
        Equations { a: &[&[M::BETA]], c: &[1.0], block: &ONE_STAGE };

    pub fn new(y: &Y, starter: S) -> Self {
        let points = vec![y.clone(); M::STEPS.max(M::ORDER as usize + 1)];
        Self {
            y: points.clone(),
            f: points.clone(),
            spare: points,
            known: 0,
            h: 0.0,
            unchanged: 0,
            rejections: 0,
            reached: y.clone(),
            slope: [y.clone()],
            starting: true,
            starter,
            newton: (M::BETA != 0.0 && !M::PREDICTS)
                .then(|| Newton::new(y, [Self::EQUATIONS].into_iter())),
            method: PhantomData,
        }
    }

    fn resample(&mut self, h: f64) {
        for points in [&mut self.y, &mut self.f] {
            for (j, point) in self.spare.iter_mut().enumerate() {
                interpolant(point, points, -(j as f64) * h / self.h);
            }
            core::mem::swap(points, &mut self.spare);
        }
    }

    /// One step of the method itself, with its estimated error left in `spare[0]`.
    fn advance(
        &mut self,
        problem: &mut impl Problem<Y>,
        step: Step<'_, Y>,
        next: &mut Y,
    ) -> Result<(), ErrorKind> {
        let (Step { t, h, .. }, order) = (step, M::ORDER as usize);
        let ([predicted, known, ..], slope) = (&mut self.spare[..], &mut self.slope) else {
            return Ok(());
        };
        M::known(h, &self.y, &self.f, known);
        if let Some(newton) = &mut self.newton {
            interpolant(predicted, &self.y[..self.known.min(order + 1)], 1.0);
            combine(&mut slope[0], [predicted, known], |[y, known]| (y - known) / (h * M::BETA));
            newton.solve(problem, step, known, Self::EQUATIONS, slope)?;
        } else if M::PREDICTS {
            M::predict(h, &self.y, &self.f, predicted);
            problem.eval(t + h, predicted, &mut slope[0]);
        }
        offset(next, known, [(h * M::BETA, &slope[0])]);
        if self.newton.is_none() {
            problem.eval(t + h, next, &mut slope[0]);
        }
        // The gap to an extrapolation, of y or of hf, is h^(p+1) y^(p+1). That of y is safe from
        // stiffness, and sees a parasitic solution however short the step.
        let (new, factor) = match self.newton {
            _ if step.scale.is_none() => return Ok(()),
            Some(_) => (&*next, M::ERROR),
            None if M::MILNE != 0.0 => (&*next, M::MILNE),
            None if M::USES_OLD_STATES => {
                interpolant(predicted, &self.y[..=order], 1.0);
                (&*next, M::ERROR)
            }
            None => {
                interpolant(predicted, &self.f[..order], 1.0);
                (&slope[0], h * M::ERROR)
            }
        };
        predicted
            .as_mut()
            .iter_mut()
            .zip(new.as_ref())
            .for_each(|(old, new)| *old = factor * (new - *old));
        Ok(())
    }
}

impl<M: Multistep, Y: State, S: Advance<Y>> Advance<Y> for History<M, Y, S> {
    fn control(&self) -> Control {
        Control { order: M::ORDER, pace: Pace::Multistep(1.0 + 6.0 / f64::from(M::ORDER.max(2))) }
    }

    fn refusal(&self) -> Option<ErrorKind> {
        self.starter.refusal()
    }

    fn attempt<const FUSED: bool>(
        &mut self,
        problem: &mut impl Problem<Y>,
        step: Step<'_, Y>,
        next: &mut Y,
    ) -> Result<f64, ErrorKind> {
        let Step { t, h, y, scale } = step;
        if self.known == 0 {
            self.y[0].clone_from(y);
            problem.eval(t, y, &mut self.f[0]);
        }
        if h != self.h {
            match self.known == self.y.len() && self.rejections < PATIENCE {
                true => self.resample(h),
                false => self.known = 1,
            }
            (self.h, self.unchanged) = (h, 0);
        }
        self.rejections += 1;
        // Fixed steps need no estimate, but their dense output still needs points.
        let needed =
            if scale.is_some() { self.y.len() } else { M::STEPS.max(M::ORDER as usize - 1) };
        if !core::mem::replace(&mut self.starting, self.known < needed) {
            self.starter.restart();
        }
        let error = if self.starting {
            let error = self.starter.attempt::<false>(problem, step, next)?;
            problem.eval(t + h, next, &mut self.slope[0]);
            error
        } else {
            self.advance(problem, step, next)?;
            scale.map_or(0.0, |scale| scale.norm(&self.spare[0], y, next))
        };
        self.reached.clone_from(next);
        Ok(error)
    }

    fn accept(&mut self) -> bool {
        for (points, new) in [(&mut self.y, &mut self.reached), (&mut self.f, &mut self.slope[0])] {
            points.rotate_right(1);
            core::mem::swap(&mut points[0], new);
        }
        if self.starting {
            self.starter.accept();
        }
        self.newton.iter_mut().for_each(Newton::moved);
        self.known = self.y.len().min(self.known + 1);
        self.unchanged += 1;
        self.rejections = if self.unchanged < self.y.len() { self.rejections - 1 } else { 0 };
        !self.starting && self.unchanged >= self.y.len()
    }

    fn forget(&mut self) {
        (self.known, self.h, self.starting) = (0, 0.0, false);
    }

    fn interpolate(
        &mut self,
        problem: &mut impl Problem<Y>,
        step: Step<'_, Y>,
        end: (f64, &Y),
        theta: f64,
        out: &mut Y,
    ) {
        match self.starting {
            true => self.starter.interpolate(problem, step, end, theta, out),
            false => interpolant(out, &self.y[..self.known], theta - 1.0),
        }
    }
}
