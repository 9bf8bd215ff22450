//! What emitted code is made of. It is not for use by hand.

use super::{Edges, Error, Grid};
use crate::Arithmetic;
use crate::cpu::Job;
use crate::iteration::Update;
use core::array::from_fn;
use core::ops::Range;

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
    pub interior: fn(Run<D>),
}

impl<const D: usize> Stencil<D> {
    pub fn on(self, shape: [usize; D], h: f64, edges: Edges) -> Result<Grid<D>, Error> {
        Grid::new(self, shape, h, edges)
    }

    /// The most points that a one-sided formula uses along an axis.
    pub(super) fn widest_closure(&self, axis: usize) -> usize {
        let closures = self.terms.iter().flat_map(|(_, lines)| lines[axis].edges);
        closures.map(|row| row.len()).max().unwrap_or(1)
    }
}

/// Where a stencil's values go.
#[derive(Debug)]
pub(super) enum Sink<'a, 'u> {
    /// A slice whose first entry is this point's.
    Store(usize, &'a mut [f64]),
    Update(&'a mut Update<'u>),
}

impl Sink<'_, '_> {
    /// Takes the values at some points. `value` is given each one's place among them.
    #[inline(always)]
    pub fn take(&mut self, points: Range<usize>, value: impl Fn(usize) -> f64) {
        match self {
            Self::Store(first, out) => {
                let out = &mut out[points.start - *first..][..points.len()];
                out.iter_mut().enumerate().for_each(|(i, out)| *out = value(i));
            }
            Self::Update(update) => update.rows(points, value),
        }
    }
}

/// Consecutive points, at each of which the whole stencil is inside the grid.
#[derive(Debug)]
pub struct Run<'a, 's, 'u, const D: usize> {
    pub(super) u: &'a [f64],
    pub(super) points: Range<usize>,
    pub(super) strides: [usize; D],
    pub(super) scale: f64,
    pub(super) sink: &'a mut Sink<'s, 'u>,
}

impl<const D: usize> Run<'_, '_, '_, D> {
    #[inline]
    pub fn fill<const N: usize>(self, offsets: &[[isize; D]; N], sum: impl Fn([f64; N]) -> f64) {
        Fill { run: self, offsets, sum }.dispatch(Arithmetic::Fastest);
    }
}

/// It fuses no product, so it gives the same bits at any width.
struct Fill<'a, 's, 'u, S, const D: usize, const N: usize> {
    run: Run<'a, 's, 'u, D>,
    offsets: &'a [[isize; D]; N],
    sum: S,
}

impl<S: Fn([f64; N]) -> f64, const D: usize, const N: usize> Job for Fill<'_, '_, '_, S, D, N> {
    type Output = ();
    const WIDE: bool = true;

    #[inline(always)]
    fn run<const FUSED: bool>(self) {
        let Self { run: Run { u, points, strides, scale, sink }, offsets, sum } = self;
        // Slices of one length let the compiler drop the bounds checks and use vectors.
        let mut shifted = [u; N];
        for (slice, offset) in shifted.iter_mut().zip(offsets) {
            let steps = (0..D).map(|axis| offset[axis] * strides[axis] as isize);
            *slice = &u[points.start.wrapping_add_signed(steps.sum())..][..points.len()];
        }
        sink.take(
            points,
            #[inline(always)]
            |i| scale * sum(from_fn(|j| shifted[j][i])),
        );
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
