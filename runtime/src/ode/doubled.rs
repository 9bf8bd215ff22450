//! Step doubling, for a method with no estimate of its own: a step is taken in two halves, and its
//! error is judged by taking it whole.

use super::control::{Control, Pace};
use super::ensemble::Members;
use super::state::accumulate;
use super::stepper::{Advance, Problem, Step};
use super::{ErrorKind, State};

pub struct Doubled<S, Y> {
    whole: S,
    halves: [S; 2],
    middle: Y,
    rough: Y,
    halved: bool,
}

impl<S, Y: State> Doubled<S, Y> {
    pub fn new(y: &Y, stepper: impl Fn(&Y) -> S) -> Self {
        Self {
            whole: stepper(y),
            halves: [stepper(y), stepper(y)],
            middle: y.clone(),
            rough: y.clone(),
            halved: false,
        }
    }
}

impl<S: Advance<Y>, Y: State> Advance<Y> for Doubled<S, Y> {
    const FUSES: bool = S::FUSES;

    fn control(&self) -> Control {
        self.whole.control()
    }

    fn refusal(&self) -> Option<ErrorKind> {
        self.whole.refusal()
    }

    #[inline(always)]
    fn attempt<const FUSED: bool>(
        &mut self,
        problem: &mut impl Problem<Y>,
        step: Step<'_, Y>,
        next: &mut Y,
    ) -> Result<f64, ErrorKind> {
        self.halved = step.scale.is_some();
        let Some(scale) = step.scale else {
            return self.whole.attempt::<FUSED>(problem, step, next);
        };
        let ([first, second], h) = (&mut self.halves, step.h / 2.0);
        self.whole.attempt::<FUSED>(problem, step, &mut self.rough)?;
        first.attempt::<FUSED>(problem, Step { h, ..step }, &mut self.middle)?;
        second.forget();
        second.attempt::<FUSED>(
            problem,
            Step { t: step.t + h, h, y: &self.middle, ..step },
            next,
        )?;
        accumulate(&mut self.rough, [(-1.0, &*next)]);
        // In the limit the difference is 2^p - 1 times the error. Long steps and stiffness lower p.
        let Control { order, pace } = self.control();
        let ratio =
            f64::from((1 << order.clamp(1, if pace == Pace::Explicit { 4 } else { 2 })) - 1);
        Ok(scale.norm(&self.rough, step.y, next) / (ratio * ratio))
    }

    #[inline(always)]
    fn accept(&mut self) -> bool {
        self.whole.accept();
        if self.halved {
            self.halves.iter_mut().for_each(|half| _ = half.accept());
            self.forget();
        }
        true
    }

    fn across_lanes<F, const N: usize>(members: &mut Members<'_, F, N>)
    where
        F: Fn(f64, &[f64; N], &mut [f64; N]),
    {
        if !members.options.is_adaptive() {
            S::across_lanes(members);
        }
    }

    fn forget(&mut self) {
        self.whole.forget();
        self.halves[0].forget();
    }

    fn interpolate(
        &mut self,
        problem: &mut impl Problem<Y>,
        step: Step<'_, Y>,
        end: (f64, &Y),
        theta: f64,
        out: &mut Y,
    ) {
        let (t, h, y) = (step.t + step.h / 2.0, step.h / 2.0, &self.middle);
        if !self.halved {
            self.whole.interpolate(problem, step, end, theta, out);
        } else if theta < 0.5 {
            self.halves[0].interpolate(problem, Step { h, ..step }, (t, y), 2.0 * theta, out);
            self.halves[0].forget();
        } else {
            self.halves[1].interpolate(
                problem,
                Step { t, h, y, ..step },
                end,
                2.0 * theta - 1.0,
                out,
            );
        }
    }
}
