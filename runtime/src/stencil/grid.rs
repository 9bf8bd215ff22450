//! A stencil on a grid, as a matrix.

use super::kernel::{Run, Sink, Stencil, one_sided};
use super::{Error, ErrorKind};
use crate::iteration::{Operator, Update, in_blocks};
use core::array::from_fn;
use core::ops::Range;

/// What a stencil does where it would reach past the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edges {
    /// It gives way to a one-sided formula of the same order.
    OneSided,
    /// The point after the last is the first.
    Periodic,
    /// Every value outside is zero. For a stencil that reaches one point, that is the boundary
    /// condition u = 0. A wider one loses its order there, unless u stays zero beyond the boundary.
    Zero,
}

/// A stencil on a grid with `D` axes, of which the last runs fastest in memory.
///
/// It is an [`Operator`], and stores no entries. As one it has no way to report slices of the wrong
/// size, and writes NaN; the solvers check the sizes first.
///
/// ```
/// use derivant::Tolerance;
/// use derivant::stencil::Edges;
///
/// derivant::stencil!(D2 = finite_difference(2, [-1, 0, 1]));
/// derivant::iteration!(Solver = chebyshev(lo = 9, hi = 64));
///
/// // -u'' = 2 with u(0) = u(1) = 0, at three inner points.
/// let matrix = D2::on(3, 0.25, Edges::Zero)?.scaled(-1.0);
/// let mut u = [0.0; 3];
/// Solver::solve(matrix, &[2.0; 3], &mut u, Tolerance::relative(1e-12))?;
/// assert!((u[1] - 0.25).abs() < 1e-11);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Grid<const D: usize> {
    stencil: Stencil<D>,
    shape: [usize; D],
    strides: [usize; D],
    size: usize,
    /// How far the stencil reaches back and forward along each axis.
    reach: [[usize; 2]; D],
    scale: f64,
    edges: Edges,
}

impl<const D: usize> Grid<D> {
    pub(super) fn new(
        stencil: Stencil<D>,
        shape: [usize; D],
        h: f64,
        edges: Edges,
    ) -> Result<Self, Error> {
        for (axis, &length) in shape.iter().enumerate() {
            let needed = if edges == Edges::OneSided { stencil.widest_closure(axis) } else { 1 };
            if length < needed {
                return Err(Error { kind: ErrorKind::TooShort { axis, length, needed } });
            }
        }
        let size = shape.iter().try_fold(1, |size: usize, &length| size.checked_mul(length));
        let most = isize::MAX as usize / size_of::<f64>();
        let size = size.filter(|&size| size <= most).ok_or(Error { kind: ErrorKind::TooLarge })?;
        let scale = 1.0 / core::iter::repeat_n(h, stencil.derivative).product::<f64>();
        if !(h > 0.0 && h.is_finite() && scale.is_normal()) {
            return Err(Error { kind: ErrorKind::InvalidSpacing });
        }
        let reach = from_fn(|axis| {
            let along = stencil.offsets.iter().map(|offset| offset[axis]);
            [along.clone().fold(0, isize::min), along.fold(0, isize::max)].map(isize::unsigned_abs)
        });
        let strides = from_fn(|axis| shape[axis + 1..].iter().product());
        Ok(Self { stencil, shape, strides, size, reach, scale, edges })
    }

    /// The same times a number, such as -1 to make a Laplacian positive.
    #[must_use]
    pub fn scaled(self, factor: f64) -> Self {
        Self { scale: self.scale * factor, ..self }
    }

    /// Writes the stencil's value at every point of `u` to `out`.
    ///
    /// # Errors
    ///
    /// If either slice does not have one entry for each point.
    pub fn apply(&self, u: &[f64], out: &mut [f64]) -> Result<(), Error> {
        if let Some(found) = [u.len(), out.len()].into_iter().find(|&length| length != self.size) {
            return Err(Error { kind: ErrorKind::SizeMismatch { expected: self.size, found } });
        }
        self.fill(u, 0, out);
        Ok(())
    }

    /// Writes the values at the points from `start` on.
    fn fill(&self, u: &[f64], start: usize, out: &mut [f64]) {
        self.visit(u, start..start + out.len(), &mut Sink::Store(start, out));
    }

    /// Hands `sink` the values at some points, in order.
    fn visit(&self, u: &[f64], Range { mut start, end }: Range<usize>, sink: &mut Sink) {
        let mut place: [usize; D] = from_fn(|axis| start / self.strides[axis] % self.shape[axis]);
        while start < end {
            // The points from here to the end of the interior along an axis.
            let room = |axis: usize| match self.reach[axis] {
                [back, _] if place[axis] < back => 0,
                [_, forward] => (self.shape[axis] - place[axis]).saturating_sub(forward),
            };
            let is_inside = (0..D).all(|axis| room(axis) > 0);
            let length = if is_inside { room(D - 1).min(end - start) } else { 1 };
            let (points, strides, scale) = (start..start + length, self.strides, self.scale);
            if is_inside {
                (self.stencil.interior)(Run { u, points, strides, scale, sink });
            } else {
                let value = scale * self.at_edge(u, place);
                sink.take(points, |_| value);
            }
            (start, place[D - 1]) = (start + length, place[D - 1] + length);
            for axis in (1..D).rev() {
                if place[axis] == self.shape[axis] {
                    (place[axis], place[axis - 1]) = (0, place[axis - 1] + 1);
                }
            }
        }
    }

    fn at_edge(&self, u: &[f64], place: [usize; D]) -> f64 {
        let Stencil { offsets, weights, terms, .. } = self.stencil;
        if self.edges == Edges::OneSided {
            return terms
                .iter()
                .map(|(c, lines)| c * one_sided(lines, &place, &self.shape, u))
                .sum();
        }
        let index = |offset: &[isize; D]| {
            (0..D).try_fold(0, |index, axis| {
                let (k, length) = (place[axis] as isize + offset[axis], self.shape[axis] as isize);
                let k = match self.edges {
                    _ if (0..length).contains(&k) => k,
                    Edges::Periodic => k.rem_euclid(length),
                    _ => return None,
                };
                Some(index + k as usize * self.strides[axis])
            })
        };
        offsets.iter().zip(weights).filter_map(|(offset, w)| Some(w * u[index(offset)?])).sum()
    }
}

impl<const D: usize> Operator for Grid<D> {
    fn apply(&mut self, x: &[f64], y: &mut [f64]) {
        if Grid::apply(self, x, y).is_err() {
            y.fill(f64::NAN);
        }
    }

    fn fits(&self, size: usize) -> bool {
        size == self.size
    }

    fn stream(
        &mut self,
        x: &[f64],
        scratch: &mut [f64],
        consume: &mut dyn FnMut(usize, &mut [f64]),
    ) {
        in_blocks(x.len().min(scratch.len()), scratch, consume, |start, block| {
            if self.fits(x.len()) { self.fill(x, start, block) } else { block.fill(f64::NAN) }
        });
    }

    /// A one-sided formula reaches further than the stencil, and a periodic one to the other end.
    fn reach(&self) -> Option<usize> {
        let along = |axis: usize| {
            let own = self.reach[axis][0].max(self.reach[axis][1]);
            self.strides[axis]
                * match self.edges {
                    Edges::Zero => own,
                    Edges::OneSided => own.max(self.stencil.widest_closure(axis)),
                    Edges::Periodic => self.shape[axis] - 1,
                }
        };
        Some((0..D).map(along).fold(0, usize::saturating_add))
    }

    fn update(&mut self, update: &mut Update, rows: Range<usize>) {
        self.visit(update.current, rows, &mut Sink::Update(update));
    }
}
