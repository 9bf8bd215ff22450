//! Simplified Newton iteration for the slopes of implicit stages, Kᵢ = f(y + h Σ aᵢⱼKⱼ).
//!
//! The Jacobian is kept until the iteration slows, and its factorisations until it or h changes.

use super::lu::Lu;
use super::state::{accumulate, is_finite, largest, offset};
use super::stepper::{Problem, Step};
use super::{ErrorKind, State};
use alloc::vec;
use alloc::vec::Vec;
use num_complex::Complex64;

/// The largest dense matrix that is factored has this many rows.
const MAX_ROWS: usize = 10_000;

/// An eigenvalue λ of a block of A, with the vectors v and u of its term λ v uᵀ. Each number is a
/// real and an imaginary part; a complex mode stands for its conjugate too.
#[derive(Clone, Copy, Debug)]
pub struct Mode {
    value: [f64; 2],
    right: &'static [[f64; 2]],
    left: &'static [[f64; 2]],
}

impl Mode {
    /// The mode with this λ, v and u.
    pub const fn new(
        value: [f64; 2],
        right: &'static [[f64; 2]],
        left: &'static [[f64; 2]],
    ) -> Self {
        Self { value, right, left }
    }
}

/// Stages that are solved for together.
#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub(super) start: usize,
    pub(super) end: usize,
    modes: &'static [Mode],
}

impl Block {
    /// Some stages, from 0. Without modes, several stages make one large linear system.
    pub const fn new(stages: core::ops::Range<usize>, modes: &'static [Mode]) -> Self {
        Self { start: stages.start, end: stages.end, modes }
    }
}

/// The equations of one block. Earlier stages are known.
#[derive(Clone, Copy)]
pub struct Equations<'a> {
    pub a: &'a [&'a [f64]],
    pub c: &'a [f64],
    pub block: &'a Block,
}

impl Equations<'_> {
    /// aᵢᵢ, if the block is one stage.
    pub fn diagonal(&self) -> Option<f64> {
        let Block { start, end, .. } = *self.block;
        (end == start + 1).then(|| self.a[start][start])
    }
}

/// Factorisations of I - hλJ for each λ, and of I - hA⊗J for each block that has no modes.
#[derive(Default)]
struct Factors {
    real: Vec<(f64, Lu<f64>)>,
    complex: Vec<([f64; 2], Lu<Complex64>)>,
    whole: Vec<(usize, Lu<f64>)>,
}

fn find<K: PartialEq, T>(all: &mut [(K, Lu<T>)], key: K) -> Result<&mut Lu<T>, ErrorKind> {
    all.iter_mut().find(|known| known.0 == key).map(|known| &mut known.1).ok_or(ErrorKind::Singular)
}

fn complex([re, im]: [f64; 2]) -> Complex64 {
    Complex64::new(re, im)
}

pub struct Newton<Y> {
    jacobian: Vec<f64>,
    /// Whether the Jacobian is worth using, and whether it is of this step's start.
    usable: bool,
    fresh: bool,
    /// The step for which it was found.
    found_for: f64,
    /// The step for which the matrices are factored, or zero.
    factored: f64,
    factors: Factors,
    residuals: Vec<Y>,
    changes: Vec<Y>,
    guess: Vec<Y>,
    work: [Y; 3],
    too_large: bool,
}

impl<Y: State> Newton<Y> {
    pub fn new<'a>(y: &Y, all: impl Iterator<Item = Equations<'a>> + Clone) -> Self {
        let stages = |block: &Block| block.end - block.start;
        let coupled =
            all.clone().filter(|e| e.block.modes.is_empty()).map(|e| stages(e.block)).max();
        let too_large = y.as_ref().len() * coupled.unwrap_or(1) > MAX_ROWS;
        let (n, mut factors) = (if too_large { 0 } else { y.as_ref().len() }, Factors::default());
        for equations in all.clone() {
            let (block, single) = (equations.block, equations.diagonal());
            if single.is_none() && block.modes.is_empty() {
                factors.whole.push((block.start, Lu::new(n * stages(block))));
            }
            let single = single.filter(|&value| value != 0.0).map(|value| [value, 0.0]);
            for value in block.modes.iter().map(|mode| mode.value).chain(single) {
                if value[1] != 0.0 {
                    factors.complex.push((value, Lu::new(n)));
                } else if find(&mut factors.real, value[0]).is_err() {
                    factors.real.push((value[0], Lu::new(n)));
                }
            }
        }
        let vectors = vec![y.clone(); all.map(|e| stages(e.block)).max().unwrap_or(0)];
        Self {
            jacobian: vec![0.0; n * n],
            usable: false,
            fresh: false,
            found_for: 0.0,
            factored: 0.0,
            factors,
            residuals: vectors.clone(),
            changes: vectors.clone(),
            guess: vectors,
            work: core::array::from_fn(|_| y.clone()),
            too_large,
        }
    }

    pub fn refusal(&self) -> Option<ErrorKind> {
        self.too_large.then_some(ErrorKind::TooLarge)
    }

    /// Notes that the next step starts somewhere else.
    pub fn moved(&mut self) {
        self.fresh = false;
    }

    /// Notes that it starts far from where the Jacobian was found.
    pub fn distrust(&mut self) {
        (self.usable, self.fresh) = (false, false);
    }

    fn renew(&mut self, problem: &mut impl Problem<Y>, at: Step<'_, Y>) {
        problem.jacobian(at.t, at.y, at.scale, &mut self.work, &mut self.jacobian);
        (self.usable, self.fresh, self.factored, self.found_for) = (true, true, 0.0, at.h);
    }

    fn factor(
        &mut self,
        problem: &mut impl Problem<Y>,
        h: f64,
        a: &[&[f64]],
    ) -> Result<(), ErrorKind> {
        if (h - self.factored).abs() <= 1e-6 * h.abs() {
            return Ok(());
        }
        let (Factors { real, complex: pairs, whole }, n) =
            (&mut self.factors, self.work[0].as_ref().len());
        let jacobian = |i: usize, j: usize| h * self.jacobian[i * n + j];
        let unit = |i, j| f64::from(u8::from(i == j));
        problem.counts().factorisations += real.len() + pairs.len() + whole.len();
        self.factored = 0.0;
        for (value, lu) in real {
            lu.factor(|i, j| unit(i, j) - *value * jacobian(i, j))?;
        }
        for (value, lu) in pairs {
            lu.factor(|i, j| unit(i, j) - complex(*value) * jacobian(i, j))?;
        }
        for (start, lu) in whole {
            lu.factor(|i, j| {
                unit(i, j) - a[*start + i / n][*start + j / n] * jacobian(i % n, j % n)
            })?;
        }
        self.factored = h;
        Ok(())
    }

    /// Applies (I - hλJ)⁻¹, for a real eigenvalue λ of the method.
    pub fn filter(&mut self, value: f64, vector: &mut Y) -> Result<(), ErrorKind> {
        let lu = find(&mut self.factors.real, value)?;
        lu.x.copy_from_slice(vector.as_ref());
        lu.solve();
        vector.as_mut().copy_from_slice(&lu.x);
        Ok(())
    }

    /// Turns the residuals into the changes of the slopes.
    fn solve_linear(&mut self, equations: Equations<'_>) -> Result<(), ErrorKind> {
        let (Block { start, end, modes }, n) = (*equations.block, self.work[0].as_ref().len());
        let (residuals, changes) =
            (&self.residuals[..end - start], &mut self.changes[..end - start]);
        if modes.is_empty() {
            let lu = match equations.diagonal() {
                Some(value) => find(&mut self.factors.real, value)?,
                None => find(&mut self.factors.whole, start)?,
            };
            lu.x.chunks_mut(n.max(1))
                .zip(residuals)
                .for_each(|(x, r)| x.copy_from_slice(r.as_ref()));
            lu.solve();
            lu.x.chunks(n.max(1)).zip(changes).for_each(|(x, d)| d.as_mut().copy_from_slice(x));
            return Ok(());
        }
        changes.iter_mut().for_each(|change| change.as_mut().fill(0.0));
        for Mode { value, right, left } in modes {
            let part = |i: usize, part: usize| {
                left.iter().zip(residuals).map(|(u, r)| u[part] * r.as_ref()[i]).sum()
            };
            let mut spread = |x: &dyn Fn(usize) -> Complex64| {
                for (change, v) in changes.iter_mut().zip(*right) {
                    change
                        .as_mut()
                        .iter_mut()
                        .enumerate()
                        .for_each(|(i, d)| *d += (complex(*v) * x(i)).re);
                }
            };
            if value[1] == 0.0 {
                let lu = find(&mut self.factors.real, value[0])?;
                lu.x.iter_mut().enumerate().for_each(|(i, x)| *x = part(i, 0));
                lu.solve();
                spread(&|i| lu.x[i].into());
            } else {
                let lu = find(&mut self.factors.complex, *value)?;
                lu.x.iter_mut()
                    .enumerate()
                    .for_each(|(i, x)| *x = complex([part(i, 0), part(i, 1)]));
                lu.solve();
                spread(&|i| lu.x[i]);
            }
        }
        Ok(())
    }

    /// One iteration. It returns how far the stages moved, and how far rounding alone would move
    /// them: in units of the tolerance, or without one, of the state's size.
    fn iterate(
        &mut self,
        problem: &mut impl Problem<Y>,
        step: Step<'_, Y>,
        base: &Y,
        equations: Equations<'_>,
        k: &mut [Y],
    ) -> Result<[f64; 2], ErrorKind> {
        let (Equations { a, c, block }, Step { t, h, y, scale }) = (equations, step);
        self.factor(problem, h, a)?;
        let stages = block.start..block.end;
        for (i, residual) in stages.clone().zip(&mut self.residuals) {
            offset(&mut self.work[0], base, a[i].iter().map(|a| h * a).zip(&k[..block.end]));
            problem.eval(t + c[i] * h, &self.work[0], residual);
            if !is_finite(residual.as_ref()) {
                return Err(ErrorKind::NotFinite);
            }
            accumulate(residual, [(-1.0, &k[i])]);
        }
        self.solve_linear(equations)?;
        let [stage, moved, _] = &mut self.work;
        k[stages.clone()]
            .iter_mut()
            .zip(&self.changes)
            .for_each(|(k, change)| accumulate(k, [(1.0, change)]));
        offset(stage, base, a[block.end - 1].iter().map(|a| h * a).zip(&k[..block.end]));
        let size = largest(y.as_ref()).max(largest(stage.as_ref())).max(f64::MIN_POSITIVE);
        let norm = |x: &Y| match scale {
            Some(scale) => scale.norm(x, y, stage),
            None => x.as_ref().iter().map(|x| (x / size) * (x / size)).sum(),
        };
        let mut sum = 0.0;
        for row in &a[stages.clone()] {
            moved.as_mut().fill(0.0);
            accumulate(moved, row[stages.clone()].iter().map(|a| h * a).zip(&self.changes));
            sum += norm(moved);
        }
        Ok([libm::sqrt(sum / stages.len() as f64), f64::EPSILON * libm::sqrt(norm(stage))])
    }

    /// Solves for a block's slopes, from the guesses in `k`. The stages are offsets from `base`.
    pub fn solve(
        &mut self,
        problem: &mut impl Problem<Y>,
        step: Step<'_, Y>,
        base: &Y,
        equations: Equations<'_>,
        k: &mut [Y],
    ) -> Result<(), ErrorKind> {
        let stages = equations.block.start..equations.block.end;
        self.guess[..stages.len()].clone_from_slice(&k[stages.clone()]);
        // A Jacobian from a fast transient is so stiff that the iteration would seem to converge.
        let outgrown = step.h.abs() > 30.0 * self.found_for.abs();
        if (outgrown || !self.usable) && !self.fresh {
            self.renew(problem, step);
        }
        loop {
            match self.converge(problem, step, base, equations, k) {
                Err(_) if !self.fresh => self.renew(problem, step),
                Err(_) if step.scale.is_none() => break,
                outcome => return outcome,
            }
            k[stages.clone()].clone_from_slice(&self.guess[..stages.len()]);
        }
        // A fixed step cannot be shortened, so it gets Newton's own method, from the step's start.
        k[stages.clone()].iter_mut().for_each(|k| k.as_mut().fill(0.0));
        let mut before = f64::INFINITY;
        for _ in 0..100 {
            let [moved, _] = self.iterate(problem, step, base, equations, k)?;
            if moved < 1e-15 || moved < 1e-10 && moved >= before {
                return Ok(());
            }
            before = moved;
            self.residuals[0].clone_from(&self.work[0]);
            let t = step.t + equations.c[stages.end - 1] * step.h;
            problem.jacobian(t, &self.residuals[0], None, &mut self.work, &mut self.jacobian);
            self.factored = 0.0;
        }
        Err(ErrorKind::NoConvergence)
    }

    fn converge(
        &mut self,
        problem: &mut impl Problem<Y>,
        step: Step<'_, Y>,
        base: &Y,
        equations: Equations<'_>,
        k: &mut [Y],
    ) -> Result<(), ErrorKind> {
        // The iteration's error adds up unchecked, so it is held well below the tolerance.
        let (wanted, most) = match step.scale {
            Some(scale) if scale.relative > 0.0 => (libm::sqrt(scale.relative).min(0.03), 7),
            Some(_) => (1e-3, 7),
            None => (0.0, 25),
        };
        let mut before = 0.0;
        for count in 1..=most {
            let [moved, rounding] = self.iterate(problem, step, base, equations, k)?;
            let wanted = wanted.max(if step.scale.is_some() { 10.0 } else { 0.5 } * rounding);
            let rate = moved / core::mem::replace(&mut before, moved);
            // An old Jacobian that is too stiff makes small changes too, so those alone show nothing.
            let settled = count > 1
                && (rate < 1.0 && rate / (1.0 - rate) * moved < wanted
                    || self.fresh && moved < 0.1 * wanted
                    || rate > 0.5 && moved < 100.0 * rounding);
            if moved == 0.0 || settled {
                self.usable = count <= 2
                    || rate
                        < if step.scale.is_some() && equations.diagonal().is_none() {
                            1e-3
                        } else {
                            0.05
                        };
                return Ok(());
            }
            let hopeless = || {
                step.scale.is_some()
                    && libm::pow(rate, f64::from(most - count + 1)) / (1.0 - rate) * moved > wanted
            };
            if moved.is_nan() || count > 1 && (rate >= 1.0 || hopeless()) {
                break;
            }
        }
        Err(ErrorKind::NoConvergence)
    }
}
