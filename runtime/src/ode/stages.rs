//! The operations that an explicit method's code is written in. The same code then steps one state,
//! or many across vector lanes, and rounds alike in both.

use super::State;
use super::stepper::System;
use crate::cpu::mul_add;
use crate::packing::alone;

/// Weights, each with its slope.
pub type Terms<'a, V, const M: usize> = [(f64, &'a V); M];

/// One step, of length h from the state y at the time t.
pub trait Stages {
    /// A state or a slope.
    type Vector;

    #[doc(hidden)]
    fn combine<const M: usize>(
        &self,
        out: &mut Self::Vector,
        terms: Terms<Self::Vector, M>,
        form: Form,
    );

    /// Sets `slope` to f(t + node·h, state).
    fn eval(&mut self, node: f64, state: &Self::Vector, slope: &mut Self::Vector);

    /// Sets `out` to y + h Σ aⱼkⱼ. The last slope, which is the newest, is added last and alone, so
    /// that only one operation waits for it.
    #[inline(always)]
    fn stage<const M: usize>(&self, out: &mut Self::Vector, terms: Terms<Self::Vector, M>) {
        self.combine(out, terms, Form::Stage);
    }

    /// The same sum, rounded into y only once.
    #[inline(always)]
    fn result<const M: usize>(&self, out: &mut Self::Vector, terms: Terms<Self::Vector, M>) {
        self.combine(out, terms, Form::Result);
    }

    /// Sets `out` to h Σ eⱼkⱼ.
    #[inline(always)]
    fn change<const M: usize>(&self, out: &mut Self::Vector, terms: Terms<Self::Vector, M>) {
        self.combine(out, terms, Form::Change);
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Stage,
    Result,
    Change,
}

impl Form {
    /// The value for one unknown, from each weight and that unknown's slope.
    #[inline(always)]
    pub fn value<const FUSED: bool>(self, y: f64, h: f64, terms: &[(f64, f64)]) -> f64 {
        match (self, terms) {
            (Self::Change, []) => 0.0,
            (Self::Change, _) => h * sum::<FUSED>(terms),
            (_, []) => y,
            (_, &[(a, k)]) => mul_add::<FUSED>(h * a, k, y),
            (Self::Result, _) => mul_add::<FUSED>(h, sum::<FUSED>(terms), y),
            (Self::Stage, &[ref older @ .., (a, k)]) => {
                mul_add::<FUSED>(h * a, k, mul_add::<FUSED>(h, sum::<FUSED>(older), y))
            }
        }
    }
}

/// Of at least one term.
#[inline(always)]
fn sum<const FUSED: bool>(terms: &[(f64, f64)]) -> f64 {
    let mut sum = terms[0].0 * terms[0].1;
    for &(a, k) in &terms[1..] {
        sum = mul_add::<FUSED>(a, k, sum);
    }
    sum
}

/// A step of one state.
pub struct Single<'a, P, Y, const FUSED: bool> {
    pub system: &'a mut P,
    pub t: f64,
    pub h: f64,
    pub y: &'a Y,
}

impl<P: System<Y>, Y: State, const FUSED: bool> Stages for Single<'_, P, Y, FUSED> {
    type Vector = Y;

    #[inline(always)]
    fn combine<const M: usize>(&self, out: &mut Y, terms: Terms<Y, M>, form: Form) {
        let out = out.as_mut();
        // Slices of one length let the compiler drop the bounds checks.
        let (y, mut slopes) = (&self.y.as_ref()[..out.len()], [&[][..]; M]);
        for j in 0..M {
            slopes[j] = &terms[j].1.as_ref()[..out.len()];
        }
        for i in 0..out.len() {
            let mut row = [(0.0, 0.0); M];
            for j in 0..M {
                row[j] = (terms[j].0, slopes[j][i]);
            }
            let value = form.value::<FUSED>(y[i], self.h, &row);
            out[i] = if Y::IS_SMALL { alone(value) } else { value };
        }
    }

    #[inline(always)]
    fn eval(&mut self, node: f64, state: &Y, slope: &mut Y) {
        self.system.eval(self.t + node * self.h, state, slope);
    }
}
