//! The update of a step with fixed coefficients, which a matrix can do in the loop of its product.

use super::Operator;
use core::ops::Range;

/// The most steps in one pass over memory.
pub const MAX_DEPTH: usize = 9;

/// The fewest rows that are updated at a time, and the most that a pass keeps in the cache.
const ROWS: [usize; 2] = [1 << 10, 1 << 16];

/// The next iterate, from the one before, the current one x and its residual r.
#[derive(Clone, Copy, Debug)]
pub enum Formula {
    /// x + factor · r.
    OneStep { factor: f64 },
    /// old + q (x - old + scale · r).
    TwoStep { q: f64, scale: f64 },
}

impl Formula {
    /// Writes the next iterate over `old`. `residual` is given the row's place in the slices.
    #[inline(always)]
    pub fn apply(self, old: &mut [f64], current: &[f64], mut residual: impl FnMut(usize) -> f64) {
        let current = &current[..old.len()];
        match self {
            Self::OneStep { factor } => {
                for i in 0..old.len() {
                    old[i] = current[i] + factor * residual(i);
                }
            }
            Self::TwoStep { q, scale } => {
                for i in 0..old.len() {
                    old[i] += q * (current[i] - old[i] + scale * residual(i));
                }
            }
        }
    }
}

/// The residual of x = Bx + g, from a row of Bx. Bx - x comes first, so that g is not lost beside a
/// large x.
#[inline(always)]
pub fn fixed_point_residual(product: f64, x: f64, g: f64) -> f64 {
    (product - x) + g
}

/// All of a step but the product of the matrix and `current`.
#[derive(Debug)]
pub struct Update<'a> {
    formula: Formula,
    fixed_point: bool,
    right: &'a [f64],
    pub(crate) current: &'a [f64],
    old: &'a mut [f64],
}

impl Update<'_> {
    /// Updates some rows. `product` is given each one's place among them, in order.
    #[inline(always)]
    pub(crate) fn rows(&mut self, rows: Range<usize>, mut product: impl FnMut(usize) -> f64) {
        let old = &mut self.old[rows.clone()];
        let (x, right) = (&self.current[rows.clone()], &self.right[rows]);
        match self.fixed_point {
            true => self.formula.apply(
                old,
                x,
                #[inline(always)]
                |i| fixed_point_residual(product(i), x[i], right[i]),
            ),
            false => self.formula.apply(
                old,
                x,
                #[inline(always)]
                |i| right[i] - product(i),
            ),
        }
    }
}

/// How many of `wanted` steps fit in one pass, for a matrix with this [`Operator::reach`]. It is odd,
/// so that the last iterate is left where one step would leave it.
pub fn depth(reach: usize, wanted: usize) -> usize {
    (wanted.min(MAX_DEPTH).min(ROWS[1] / reach.max(ROWS[0])).max(1) - 1) | 1
}

/// Takes several steps in one pass over memory, with the bits of as many passes.
///
/// A row reads only rows within `reach` of it, so a step may trail the one before it by that many:
/// what it reads is then ready, and what it overwrites is no longer needed. The rows between the
/// first step and the last stay in the cache.
pub fn wavefront(
    matrix: &mut dyn Operator,
    reach: usize,
    formulas: &[Formula],
    (right, fixed_point): (&[f64], bool),
    [even, odd]: [&mut [f64]; 2],
) {
    let size = right.len();
    let lag = if formulas.len() == 1 { size.max(1) } else { reach.max(ROWS[0]) };
    let blocks = size.div_ceil(lag);
    for front in 0..blocks + formulas.len() - 1 {
        for (step, &formula) in formulas.iter().enumerate() {
            let Some(block) = front.checked_sub(step).filter(|&block| block < blocks) else {
                continue;
            };
            let (current, old) =
                if step % 2 == 0 { (&*even, &mut *odd) } else { (&*odd, &mut *even) };
            let mut update = Update { formula, fixed_point, right, current, old };
            matrix.update(&mut update, block * lag..size.min((block + 1) * lag));
        }
    }
}
