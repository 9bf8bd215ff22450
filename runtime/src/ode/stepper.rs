//! What the driver asks of each kind of method, and what it lends them.

use super::control::{Control, Scale};
use super::ensemble::Members;
use super::state::largest;
use super::{Counts, ErrorKind, State};

/// The right-hand side, as a kernel calls it.
pub trait System<Y> {
    /// Sets `slope` to f(t, y).
    fn eval(&mut self, t: f64, y: &Y, slope: &mut Y);
}

/// A system with its Jacobian and its counts.
pub trait Problem<Y>: System<Y> {
    /// Sets `matrix` to ∂f/∂y by rows. Differences take `floor` as the least size of an unknown.
    fn jacobian(
        &mut self,
        t: f64,
        y: &Y,
        floor: Option<&Scale>,
        work: &mut [Y; 3],
        matrix: &mut [f64],
    );
    fn counts(&mut self) -> &mut Counts;
}

pub struct Closures<F, J> {
    pub f: F,
    pub jacobian: Option<J>,
    pub counts: Counts,
}

impl<Y: State, F: FnMut(f64, &Y::View, &mut Y::View), J> System<Y> for Closures<F, J> {
    #[inline(always)]
    fn eval(&mut self, t: f64, y: &Y, slope: &mut Y) {
        self.counts.evaluations += 1;
        (self.f)(t, y.view(), slope.view_mut());
    }
}

impl<Y, F, J> Problem<Y> for Closures<F, J>
where
    Y: State,
    F: FnMut(f64, &Y::View, &mut Y::View),
    J: FnMut(f64, &Y::View, &mut [f64]),
{
    fn jacobian(
        &mut self,
        t: f64,
        y: &Y,
        floor: Option<&Scale>,
        work: &mut [Y; 3],
        matrix: &mut [f64],
    ) {
        self.counts.jacobians += 1;
        if let Some(jacobian) = &mut self.jacobian {
            matrix.fill(0.0);
            return jacobian(t, y.view(), matrix);
        }
        let ([moved, here, there], size) = (work, y.as_ref().len());
        let typical = Some(largest(y.as_ref())).filter(|size| size.is_normal()).unwrap_or(1.0);
        moved.clone_from(y);
        self.eval(t, y, here);
        for (j, &x) in y.as_ref().iter().enumerate() {
            let least = floor.map_or(0.0, |scale| scale.absolute(j));
            // A tolerance that is only relative says that each unknown has a scale of its own.
            let least = match floor {
                _ if least > 1e-200 => least,
                Some(_) if x.abs() > 1e-200 => 0.0,
                Some(_) => 1e-5 * typical.min(1.0),
                None => 1e-5 * typical,
            };
            moved.as_mut()[j] = x + (1.5e-8 * x.abs().max(least)).copysign(x);
            let change = moved.as_ref()[j] - x;
            self.eval(t, moved, there);
            moved.as_mut()[j] = x;
            for (i, (after, before)) in there.as_ref().iter().zip(here.as_ref()).enumerate() {
                matrix[i * size + j] = (after - before) / change;
            }
        }
    }

    fn counts(&mut self) -> &mut Counts {
        &mut self.counts
    }
}

/// One step: where it starts, how long it is, and what its error is measured by if it is adaptive.
pub struct Step<'a, Y> {
    pub t: f64,
    pub h: f64,
    pub y: &'a Y,
    pub scale: Option<&'a Scale>,
}

impl<Y> Clone for Step<'_, Y> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Y> Copy for Step<'_, Y> {}

pub trait Advance<Y> {
    /// Whether `attempt` is inlined whole, and so can use the instructions chosen at run time.
    const FUSES: bool = false;

    fn control(&self) -> Control;

    /// Why a state of this size cannot be stepped, if it cannot.
    fn refusal(&self) -> Option<ErrorKind> {
        None
    }

    /// Sets `next`, and returns the square of the scaled error if the step is adaptive. The step
    /// starts where the last accepted one ended, unless `forget` was called.
    fn attempt<const FUSED: bool>(
        &mut self,
        problem: &mut impl Problem<Y>,
        step: Step<'_, Y>,
        next: &mut Y,
    ) -> Result<f64, ErrorKind>;

    /// Solves those members of an ensemble that the method can, side by side.
    fn across_lanes<F, const N: usize>(_members: &mut Members<'_, F, N>)
    where
        F: Fn(f64, &[f64; N], &mut [f64; N]),
    {
    }

    /// Keeps the last attempt, and says whether the next step may have another length.
    fn accept(&mut self) -> bool;

    /// Drops what is known about the next step's start. The last step can still be interpolated.
    fn forget(&mut self);

    /// The same, for a start that is far from the last step.
    fn restart(&mut self) {
        self.forget();
    }

    /// The state a fraction `theta` of the way through the last accepted step, which reached `end`.
    fn interpolate(
        &mut self,
        problem: &mut impl Problem<Y>,
        step: Step<'_, Y>,
        end: (f64, &Y),
        theta: f64,
        out: &mut Y,
    );
}

/// A method with its workspace. Only this crate implements it.
pub trait Stepper<Y>: Advance<Y> {}

impl<Y, S: Advance<Y>> Stepper<Y> for S {}

/// The weight of a stage in dense output, from its coefficients of θ, θ², ...
#[inline]
pub fn dense_weight(coefficients: &[f64], theta: f64) -> f64 {
    coefficients.iter().rev().fold(0.0, |sum, c| (sum + c) * theta)
}
