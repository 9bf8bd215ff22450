//! Adaptive integration: the piece with the largest error is halved until the errors add up to
//! less than the tolerance.

use super::outcome::{Error, ErrorKind, Estimate};
use super::pair::{Measure, OFF_GRID, Pair};
use super::rule::Span;
use super::sum::Sum;
use crate::cpu::Job;
use crate::{Arithmetic, Tolerance};
use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

/// The slowest fall of the error, from a piece to its half, that is told apart from none.
const SLOWEST: f64 = 0.999;

/// The fewest nodes that an interval is first sampled at. A few could all miss what `f` does.
const LEAST_SAMPLES: usize = 15;

/// When an adaptive integration stops. A [`Tolerance`] converts to this.
///
/// A relative tolerance is relative to the integral, so one that may be zero needs an absolute
/// tolerance too.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Options {
    tolerance: Tolerance,
    max_evaluations: usize,
}

impl Options {
    /// Stops once the estimated error meets `tolerance`.
    pub const fn new(tolerance: Tolerance) -> Self {
        Self { tolerance, max_evaluations: 1_000_000 }
    }

    /// Gives up before calling the integrand more often than this. The default is a million.
    #[must_use]
    pub const fn max_evaluations(self, max_evaluations: usize) -> Self {
        Self { max_evaluations, ..self }
    }
}

impl From<Tolerance> for Options {
    fn from(tolerance: Tolerance) -> Self {
        Self::new(tolerance)
    }
}

/// How a piece's variable t stands for x.
#[derive(Clone, Copy)]
enum Map {
    Same,
    /// x = origin + scale/t for 0 < t ≤ 1. Infinity is at 0, where floats are densest.
    Tail {
        origin: f64,
        scale: f64,
    },
}

impl Map {
    fn at(self, t: f64) -> f64 {
        match self {
            Self::Same => t,
            Self::Tail { origin, scale } => origin + scale / t,
        }
    }
}

struct Piece {
    map: Map,
    span: Span,
    measure: Measure,
    /// The error that the pair itself gave.
    own_error: f64,
    /// The integrand at the two ends and at the centre, where it is known.
    ends: [Option<f64>; 2],
    centre: Option<f64>,
}

impl Ord for Piece {
    fn cmp(&self, other: &Self) -> Ordering {
        let excess = |piece: &Self| piece.measure.error - piece.measure.rounding;
        excess(self).total_cmp(&excess(other))
    }
}

impl PartialOrd for Piece {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Piece {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Piece {}

/// A cause, and where.
type Stop = (ErrorKind, Option<f64>);

struct Search<'a, F> {
    pair: &'a Pair<'a>,
    f: F,
    options: Options,
    values: &'a mut [f64],
    pieces: &'a mut BinaryHeap<Piece>,
    /// The last piece, which is not yet in the heap: an integral that needs no other allocates nothing.
    newest: Option<Piece>,
    /// The value, the error and the rounding error, over all pieces.
    totals: [Sum; 3],
    estimate: Estimate,
}

impl Pair<'_> {
    /// The integral of `f` from `a` to `b`, either of which may be infinite.
    ///
    /// Like any method that samples, it can miss a spike that falls between all its nodes: make
    /// such a place an end. Put a singularity at 0 if you can, where `f64` comes closest to it, and
    /// use a rule without nodes at the ends.
    ///
    /// # Errors
    ///
    /// If the input or a value of `f` is not valid, or the tolerance cannot be met.
    pub fn adaptive(
        &self,
        a: f64,
        b: f64,
        options: impl Into<Options>,
        f: impl FnMut(f64) -> f64,
    ) -> Result<Estimate, Error> {
        let (options, values) = (options.into(), vec![0.0; self.rule.nodes.len()]);
        Task { pair: self, a, b, options, f, values }.run::<false>()
    }

    /// The same, compiled for its number of nodes, and with wide vectors if the processor has them.
    #[doc(hidden)]
    pub fn adaptive_on<const N: usize>(
        &self,
        a: f64,
        b: f64,
        options: Options,
        f: impl FnMut(f64) -> f64,
    ) -> Result<Estimate, Error> {
        Task { pair: self, a, b, options, f, values: [0.0; N] }.dispatch(Arithmetic::Fastest)
    }
}

/// It fuses no product, so it gives the same bits at any width.
struct Task<'a, F, V> {
    pair: &'a Pair<'a>,
    a: f64,
    b: f64,
    options: Options,
    f: F,
    values: V,
}

impl<F: FnMut(f64) -> f64, V: AsMut<[f64]>> Job for Task<'_, F, V> {
    type Output = Result<Estimate, Error>;

    #[inline(always)]
    fn run<const FUSED: bool>(self) -> Self::Output {
        let Self { pair, a, b, options, f, mut values } = self;
        let mut pieces = BinaryHeap::new();
        let mut search = Search {
            pair,
            f,
            options,
            values: values.as_mut(),
            pieces: &mut pieces,
            newest: None,
            totals: Default::default(),
            estimate: Estimate { value: f64::NAN, error: f64::INFINITY, evaluations: 0 },
        };
        let (low, high, sign) = if b < a { (b, a, -1.0) } else { (a, b, 1.0) };
        let outcome = search.run(low, high);
        let estimate = Estimate { value: sign * search.estimate.value, ..search.estimate };
        outcome.map(|()| estimate).map_err(|(kind, at)| Error { kind, estimate, at })
    }
}

/// The totals afresh. It does not borrow the search, so that can stay in registers.
#[cold]
fn totals(kept: &BinaryHeap<Piece>, newest: Option<Measure>, retired: &[Measure]) -> [Sum; 3] {
    let all = kept.iter().map(|piece| piece.measure).chain(newest).chain(retired.iter().copied());
    let mut totals = <[Sum; 3]>::default();
    for Measure { value, error, rounding } in all {
        totals.iter_mut().zip([value, error, rounding]).for_each(|(sum, x)| sum.add(x));
    }
    totals
}

impl<F: FnMut(f64) -> f64> Search<'_, F> {
    #[inline(always)]
    fn run(&mut self, a: f64, b: f64) -> Result<(), Stop> {
        if a.is_nan() || b.is_nan() {
            return Err((ErrorKind::InvalidInterval, None));
        }
        if !self.options.tolerance.is_valid() {
            return Err((ErrorKind::InvalidTolerance, None));
        }
        if a < b {
            self.begin(a, b)?;
        }
        // The error in pieces that are too narrow to halve, and the worst of them.
        let (mut stuck, mut worst_stuck) = (0.0, None);
        let (mut retired, mut peak) = (Vec::new(), 0_f64);
        loop {
            // Taking a huge piece out of a total leaves its rounding error behind.
            if self.totals[1].value() < 1e-12 * peak {
                let newest = self.newest.as_ref().map(|piece| piece.measure);
                self.totals = totals(self.pieces, newest, &retired);
                peak = 0.0;
            }
            peak = peak.max(self.totals[1].value());
            let [value, error, rounding] = self.totals.map(Sum::value);
            if !(value.is_finite() && error.is_finite()) {
                return Err((ErrorKind::NotFinite, None));
            }
            (self.estimate.value, self.estimate.error) = (value, error);
            let allowed = self.options.tolerance.at_scale(value.abs());
            if error <= allowed {
                return Ok(());
            }
            // A tolerance that cannot be met still gets the best value that can be had.
            if stuck > allowed && error <= 2.0 * stuck {
                return Err((ErrorKind::Singular, worst_stuck));
            }
            let is_futile = rounding > allowed && error <= 2.0 * rounding;
            let Some(piece) =
                self.worst().filter(|p| !is_futile && p.measure.error > p.measure.rounding)
            else {
                return Err(worst_stuck
                    .map_or((ErrorKind::Rounding, None), |x| (ErrorKind::Singular, Some(x))));
            };
            let place = piece.map.at(piece.span.centre);
            if self.can_halve(&piece) {
                self.halve(&piece).map_err(|(kind, at)| (kind, at.or(Some(place))))?;
            } else {
                retired.push(piece.measure);
                (stuck, worst_stuck) = (stuck + piece.measure.error, worst_stuck.or(Some(place)));
            }
        }
    }

    /// A finite end keeps a stretch of x itself, so that a singularity there can be approached.
    #[inline(always)]
    fn begin(&mut self, a: f64, b: f64) -> Result<(), Stop> {
        let reach = |end: f64| 1_f64.max(end.abs() / 1024.0);
        let (origin, scale) = match (a.is_finite(), b.is_finite()) {
            (true, _) => (a, reach(a)),
            (_, true) => (b, reach(b)),
            _ => (0.0, 1.0),
        };
        let low = if a.is_finite() { a } else { origin - scale };
        let high = if b.is_finite() { b } else { origin + scale };
        let tail = |scale| (Map::Tail { origin, scale }, 0.0, 1.0);
        let count = self.values.len();
        let parts = LEAST_SAMPLES.div_ceil(count);
        for side in -i8::from(a.is_infinite())..=i8::from(b.is_infinite()) {
            let (map, low, high) =
                if side == 0 { (Map::Same, low, high) } else { tail(f64::from(side) * scale) };
            let whole = Span::new(low, high);
            let cut = |k: usize| if parts == 1 { [low, high][k] } else { whole.cut(k, parts) };
            let mut ends = [None; 2];
            for k in 1..=parts {
                ends = [ends[1], if k < parts { self.probe(map, cut(k))? } else { None }];
                let piece = self.measured(map, Span::new(cut(k - 1), cut(k)), ends)?;
                self.keep(piece);
            }
        }
        Ok(())
    }

    /// Whether the nodes of both halves would be distinct floats, and the map finite at them.
    #[inline(always)]
    fn can_halve(&self, Piece { map, span, .. }: &Piece) -> bool {
        let margin = 0.5 * span.half * self.pair.margin;
        let resolution = 4.0 * f64::EPSILON * span.a.abs().max(span.b.abs());
        margin > resolution.max(1e-290) && map.at(span.a + margin).is_finite()
    }

    /// Near a singularity the pair can be wrong by a large factor, but the errors of ever smaller
    /// pieces fall geometrically. The change that a halving makes, continued at that rate, then
    /// bounds what is left.
    #[inline(always)]
    fn halve(&mut self, piece: &Piece) -> Result<(), Stop> {
        let Span { a, b, centre, .. } = piece.span;
        let cut =
            if piece.centre.is_some() { piece.centre } else { self.probe(piece.map, centre)? };
        let halves = [
            self.measured(piece.map, Span::new(a, centre), [piece.ends[0], cut])?,
            self.measured(piece.map, Span::new(centre, b), [cut, piece.ends[1]])?,
        ];
        let change =
            (halves[0].measure.value + halves[1].measure.value - piece.measure.value).abs();
        self.count(piece.measure, -1.0);
        for mut half in halves {
            if half.own_error > half.measure.rounding && change > piece.measure.rounding {
                let rate = (half.own_error / piece.own_error).min(SLOWEST);
                half.measure.error = half.measure.error.max(1.5 * change * rate / (1.0 - rate));
            }
            self.keep(half);
        }
        Ok(())
    }

    #[inline(always)]
    fn keep(&mut self, piece: Piece) {
        self.count(piece.measure, 1.0);
        if let Some(older) = self.newest.replace(piece) {
            self.pieces.push(older);
        }
    }

    /// Takes out the piece with the most error that halving could remove.
    #[inline(always)]
    fn worst(&mut self) -> Option<Piece> {
        let Some(mut piece) = self.newest.take() else { return self.pieces.pop() };
        if let Some(mut top) = self.pieces.peek_mut().filter(|top| **top > piece) {
            core::mem::swap(&mut *top, &mut piece);
        }
        Some(piece)
    }

    #[inline(always)]
    fn count(&mut self, Measure { value, error, rounding }: Measure, sign: f64) {
        self.totals.iter_mut().zip([value, error, rounding]).for_each(|(sum, x)| sum.add(sign * x));
    }

    /// The integrand in terms of t.
    #[inline(always)]
    fn value(&mut self, map: Map, t: f64) -> Result<f64, Stop> {
        let x = map.at(t);
        // A node at infinity is one point, which the integral does not depend on.
        if x.is_infinite() {
            return Ok(0.0);
        }
        if self.estimate.evaluations >= self.options.max_evaluations {
            return Err((ErrorKind::TooManyEvaluations, None));
        }
        self.estimate.evaluations += 1;
        Ok(match map {
            Map::Same => (self.f)(x),
            Map::Tail { scale, .. } => (self.f)(x) * scale.abs() / t / t,
        })
    }

    /// The same at a cut that is no node, and so need not be finite.
    #[inline(always)]
    fn probe(&mut self, map: Map, t: f64) -> Result<Option<f64>, Stop> {
        Ok(Some(self.value(map, t)?).filter(|value| value.is_finite()))
    }

    /// Takes the integrand's values at the nodes.
    #[inline(always)]
    fn sample(&mut self, map: Map, span: &Span, ends: [Option<f64>; 2]) -> Result<(), Stop> {
        let nodes = &self.pair.rule.nodes[..self.values.len()];
        let is_open = nodes[0] > -1.0 && nodes[nodes.len() - 1] < 1.0;
        let evaluations = self.estimate.evaluations + nodes.len();
        if matches!(map, Map::Same) && is_open && evaluations <= self.options.max_evaluations {
            // With nothing to check, the compiler can put several nodes in one vector.
            self.estimate.evaluations = evaluations;
            let Span { centre, half, .. } = *span;
            for (y, t) in self.values.iter_mut().zip(nodes) {
                *y = (self.f)(centre + half * t);
            }
            return Ok(());
        }
        for (k, &node) in nodes.iter().enumerate() {
            self.values[k] = match (node, ends) {
                (-1.0, [Some(known), _]) | (1.0, [_, Some(known)]) => known,
                _ => self.value(map, span.at(node))?,
            };
        }
        Ok(())
    }

    #[inline(always)]
    fn measured(&mut self, map: Map, span: Span, ends: [Option<f64>; 2]) -> Result<Piece, Stop> {
        self.sample(map, &span, ends)?;
        let (hidden, disagreement) = self.testimony(map, &span, ends)?;
        let mut measure = self.pair.measure(&span, self.values, disagreement);
        if !measure.value.is_finite()
            && let Some(k) = self.values.iter().position(|value| !value.is_finite())
        {
            return Err((ErrorKind::NotFinite, Some(map.at(span.at(self.pair.rule.nodes[k])))));
        }
        let centre = self.pair.centre.map(|k| self.values[k]);
        let own_error = measure.error;
        measure.error += span.half * hidden;
        Ok(Piece { map, span, measure, own_error, ends, centre })
    }

    /// What witnesses say of the values just taken: how much of the integral over [-1, 1] could be
    /// hidden from the nodes, and how far apart the two rules would be but for chance.
    #[inline(always)]
    fn testimony(
        &mut self,
        map: Map,
        span: &Span,
        ends: [Option<f64>; 2],
    ) -> Result<(f64, f64), Stop> {
        let nodes = self.pair.rule.nodes;
        let is_closed = nodes[0] == -1.0;
        let truths = if is_closed { [self.probe(map, span.at(OFF_GRID))?, None] } else { ends };
        let (mut hidden, mut disagreement) = (0.0, 0_f64);
        for (witness, truth) in self.pair.witnesses.iter().zip(truths) {
            let Some(truth) = truth else { continue };
            let surprise = witness.surprise(self.values, truth);
            hidden += surprise * if is_closed { 1.0 } else { witness.gap };
            if witness.uses_all(nodes.len()) {
                disagreement = disagreement.max(0.1 * surprise);
            }
        }
        Ok((hidden, disagreement))
    }
}
