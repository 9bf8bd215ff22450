//! What emitted code is made of. It is not for use by hand.

use super::{Edges, Error, Grid};
use core::array::from_fn;

/// A difference along one axis.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub offsets: &'static [isize],
    pub weights: &'static [f64],
    /// For each point near the start, the weights of the first data. The end mirrors them.
    pub edges: &'static [&'static [f64]],
    /// Whether a mirror changes the derivative's sign.
    pub odd: bool,
}

/// A difference on a grid with `D` axes.
#[derive(Clone, Copy, Debug)]
pub struct Stencil<const D: usize> {
    pub derivative: usize,
    pub offsets: &'static [[isize; D]],
    pub weights: &'static [f64],
    /// The same as a sum of products, from which the one-sided formulas come.
    pub terms: &'static [(f64, [Line; D])],
    pub interior: fn(Run<'_, D>),
}

impl<const D: usize> Stencil<D> {
    pub fn on(self, shape: [usize; D], h: f64, edges: Edges) -> Result<Grid<D>, Error> {
        Grid::new(self, shape, h, edges)
    }
}

/// Consecutive points, at each of which the whole stencil is inside the grid.
#[derive(Debug)]
pub struct Run<'a, const D: usize> {
    pub(super) u: &'a [f64],
    pub(super) start: usize,
    pub(super) strides: [usize; D],
    pub(super) scale: f64,
    pub(super) out: &'a mut [f64],
}

impl<const D: usize> Run<'_, D> {
    #[inline]
    pub fn fill<const N: usize>(self, offsets: &[[isize; D]; N], sum: impl Fn([f64; N]) -> f64) {
        // Slices of one length let the compiler drop the bounds checks and use vectors.
        let shifted: [&[f64]; N] = from_fn(|j| {
            let steps = offsets[j].iter().zip(self.strides).map(|(o, stride)| o * stride as isize);
            &self.u[self.start.wrapping_add_signed(steps.sum())..][..self.out.len()]
        });
        for (i, out) in self.out.iter_mut().enumerate() {
            *out = self.scale * sum(from_fn(|j| shifted[j][i]));
        }
    }
}

/// The product of one line for each axis at a place, each one-sided where it does not fit.
pub(super) fn one_sided(lines: &[Line], place: &[usize], shape: &[usize], u: &[f64]) -> f64 {
    let [line, rest @ ..] = lines else { return u[0] };
    let (i, last, stride) = (place[0], shape[0] - 1, u.len() / shape[0]);
    let slab = |k: usize| one_sided(rest, &place[1..], &shape[1..], &u[k * stride..][..stride]);
    let near = |row: &[f64], datum: &dyn Fn(usize) -> f64| -> f64 {
        row.iter().enumerate().map(|(k, weight)| weight * datum(k)).sum()
    };
    if line.offsets.iter().any(|&offset| i.checked_add_signed(offset).is_none()) {
        near(line.edges[i], &slab)
    } else if line.offsets.iter().any(|&offset| i.wrapping_add_signed(offset) > last) {
        let mirrored = near(line.edges[last - i], &|k| slab(last - k));
        if line.odd { -mirrored } else { mirrored }
    } else {
        near(line.weights, &|j| slab(i.wrapping_add_signed(line.offsets[j])))
    }
}
