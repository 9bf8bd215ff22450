//! An explicit method on many states at once, each in a lane with its own time and step.
//!
//! Every loop over the lanes is plain scalar code with no branch, which the compiler turns into
//! vector instructions. That is why `f` is the same function that solves one state.

use super::control::{Control, Memory, PARTS, Pace, STEADY, Scale, growth, mean};
use super::ensemble::Members;
use super::explicit::{Explicit, blend};
use super::plan::{Adaptive, Steps, fixed_time, is_last, is_too_short, plan};
use super::stages::{Form, Stages, Terms};
use super::stepper::{Closures, System};
use super::{Counts, Solution};
use crate::cpu::Job;
use core::array::from_fn;
use core::marker::PhantomData;

/// Two of the widest vectors, so that one is worked on while the other waits for a result.
pub const LANES: usize = 16;

type Row = [f64; LANES];

/// A state or a slope in each lane.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Vector<const N: usize>([Row; N]);

impl<const N: usize> Vector<N> {
    const ZERO: Self = Self([[0.0; LANES]; N]);

    #[inline(always)]
    fn get(&self, lane: usize) -> [f64; N] {
        let mut values = [0.0; N];
        for (value, row) in values.iter_mut().zip(&self.0) {
            *value = row[lane];
        }
        values
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, values: &[f64; N]) {
        for (row, value) in self.0.iter_mut().zip(values) {
            row[lane] = *value;
        }
    }

    /// Takes the value of `other` in the lanes where `error` is acceptable.
    #[inline(always)]
    fn accept(&mut self, other: &Self, error: &Row) {
        for (row, other) in self.0.iter_mut().zip(&other.0) {
            *row = across(|l| if error[l] <= 1.0 { other[l] } else { row[l] });
        }
    }
}

#[inline(always)]
fn across(value: impl Fn(usize) -> f64) -> Row {
    let mut row = [0.0; LANES];
    for (lane, entry) in row.iter_mut().enumerate() {
        *entry = value(lane);
    }
    row
}

/// A step in each lane.
struct Lanes<'a, F, const N: usize, const FUSED: bool> {
    f: &'a F,
    t: Row,
    h: Row,
    y: Vector<N>,
    /// The calls of `f` so far, in each lane.
    evaluations: usize,
}

impl<F, const N: usize, const FUSED: bool> Stages for Lanes<'_, F, N, FUSED>
where
    F: Fn(f64, &[f64; N], &mut [f64; N]),
{
    type Vector = Vector<N>;

    #[inline(always)]
    fn combine<const M: usize>(&self, out: &mut Vector<N>, terms: Terms<Vector<N>, M>, form: Form) {
        for i in 0..N {
            for lane in 0..LANES {
                let mut row = [(0.0, 0.0); M];
                for j in 0..M {
                    row[j] = (terms[j].0, terms[j].1.0[i][lane]);
                }
                out.0[i][lane] = form.value::<FUSED>(self.y.0[i][lane], self.h[lane], &row);
            }
        }
    }

    #[inline(always)]
    fn eval(&mut self, node: f64, state: &Vector<N>, slope: &mut Vector<N>) {
        self.evaluations += 1;
        for lane in 0..LANES {
            let mut values = [0.0; N];
            (self.f)(self.t[lane] + node * self.h[lane], &state.get(lane), &mut values);
            slope.set(lane, &values);
        }
    }
}

impl<F, const N: usize, const FUSED: bool> Lanes<'_, F, N, FUSED> {
    /// As [`Scale::norm`], but NaN where `next` is not finite.
    #[inline(always)]
    fn norm(&self, scale: &Scale, error: &Vector<N>, next: &Vector<N>) -> Row {
        let mut sums = [[-0.0; LANES]; PARTS];
        for i in 0..N {
            let (sum, absolute) = (&mut sums[i % PARTS], scale.absolute(i));
            let (error, y, next) = (&error.0[i], &self.y.0[i], &next.0[i]);
            *sum = across(|l| {
                sum[l] + (scale.square(absolute, error[l], y[l], next[l]) + 0.0 * next[l])
            });
        }
        across(|l| mean([sums[0][l], sums[1][l], sums[2][l], sums[3][l]], N))
    }
}

/// A member in a lane.
#[derive(Clone, Copy)]
struct Seat {
    member: usize,
    /// The attempts of the lanes when it came.
    attempts: usize,
    /// Its own calls of `f` when it came, less those of the lanes.
    evaluations: usize,
}

/// What a member starts with.
struct Start<const N: usize> {
    member: usize,
    h: f64,
    slope: [f64; N],
    evaluations: usize,
}

struct Work<'a, 'b, M, F, const K: usize, const N: usize> {
    members: &'a mut Members<'b, F, N>,
    method: PhantomData<M>,
}

/// The most bytes of slopes that are put on the stack. Larger systems fill the vectors alone.
const MAX_BYTES: usize = 128 << 10;

pub fn solve<M: Explicit<K>, F, const K: usize, const N: usize>(members: &mut Members<'_, F, N>)
where
    F: Fn(f64, &[f64; N], &mut [f64; N]),
{
    if const { size_of::<[Vector<N>; K]>() <= MAX_BYTES } && members.span.start != members.span.end
    {
        let arithmetic = members.options.arithmetic;
        Work::<M, F, K, N> { members, method: PhantomData }.dispatch(arithmetic);
    }
}

impl<M: Explicit<K>, F, const K: usize, const N: usize> Job for Work<'_, '_, M, F, K, N>
where
    F: Fn(f64, &[f64; N], &mut [f64; N]),
{
    type Output = ();
    const WIDE: bool = true;
    const REPRODUCIBLE_AVX2: bool = true;

    #[inline(always)]
    fn run<const FUSED: bool>(mut self) {
        match self.plan(&[0.0; N]) {
            Some((Steps::Fixed(count), h)) => self.fixed::<FUSED>(count, h),
            Some((Steps::Adaptive(adaptive), _)) => self.adaptive::<FUSED>(&adaptive),
            None => {}
        }
    }
}

impl<M: Explicit<K>, F, const K: usize, const N: usize> Work<'_, '_, M, F, K, N>
where
    F: Fn(f64, &[f64; N], &mut [f64; N]),
{
    fn plan(&self, y: &[f64; N]) -> Option<(Steps, f64)> {
        let control = Control { order: M::ESTIMATE, pace: Pace::Explicit };
        plan(self.members.options, self.members.span, y, control).ok()
    }

    #[inline(always)]
    fn fixed<const FUSED: bool>(&mut self, count: usize, h: f64) {
        let Members { f, span, starts, ends, .. } = self.members;
        let (mut k, mut next) = ([Vector::ZERO; K], Vector::ZERO);
        for (starts, ends) in starts.chunks(LANES).zip(ends.chunks_mut(LANES)) {
            let (t, mut steps) = ([span.start; LANES], 0);
            let mut lanes =
                Lanes::<F, N, FUSED> { f, t, h: [h; LANES], y: Vector::ZERO, evaluations: 0 };
            (0..LANES).for_each(|lane| lanes.y.set(lane, &starts[lane % starts.len()]));
            while lanes.t[0] != span.end {
                if M::REUSES_LAST && steps > 0 {
                    k[0] = k[M::END];
                } else {
                    let y = lanes.y;
                    lanes.eval(0.0, &y, &mut k[0]);
                }
                M::step(&mut lanes, &mut k, &mut next);
                steps += 1;
                (lanes.y, lanes.t) = (next, [fixed_time(*span, h, steps, count); LANES]);
            }
            let counts = Counts { steps, evaluations: lanes.evaluations, ..Counts::default() };
            // An unknown that is not finite stays so, since each step adds to it.
            for (lane, end) in ends.iter_mut().enumerate() {
                let solution = Solution { t: span.end, y: lanes.y.get(lane), counts };
                *end = super::state::is_finite(&solution.y).then_some(solution);
            }
        }
    }

    /// The next member of `waiting` that can start.
    #[inline(never)]
    fn start(&self, waiting: &mut core::ops::Range<usize>) -> Option<Start<N>> {
        let Members { f, span, starts, .. } = &*self.members;
        waiting.find_map(|member| {
            let y = &starts[member];
            let (Steps::Adaptive(adaptive), given) = self.plan(y)? else { return None };
            let mut system = Closures { f, jacobian: None::<()>, counts: Counts::default() };
            let h = if given == 0.0 { adaptive.first_step(&mut system, *span, y) } else { given };
            let mut slope = [0.0; N];
            if M::REUSES_LAST {
                system.eval(span.start, y, &mut slope);
            }
            Some(Start { member, h, slope, evaluations: system.counts.evaluations })
        })
    }

    #[inline(always)]
    fn adaptive<const FUSED: bool>(&mut self, adaptive: &Adaptive) {
        let (span, max_steps) = (self.members.span, self.members.options.max_steps);
        let (Adaptive { scale, controller, .. }, f) = (adaptive, self.members.f);
        let (mut k, [mut next, mut work]) = ([Vector::ZERO; K], [Vector::ZERO; 2]);
        let zero = [0.0; LANES];
        let mut lanes =
            Lanes::<F, N, FUSED> { f, t: zero, h: zero, y: Vector::ZERO, evaluations: 0 };
        let [mut planned, mut before, mut most, mut steps] = [zero; 4];
        // An empty lane repeats a member, so that `f` sees only states that it would see anyway.
        let (mut seats, mut spare): ([Option<Seat>; LANES], _) = (from_fn(|_| None), None);
        // Zero while a lane can go on, 1 at the end of the span, and NaN if it has met trouble.
        let mut status = [1.0; LANES];
        let (mut waiting, mut attempts) = (0..self.members.starts.len(), 0);
        loop {
            for lane in 0..LANES {
                let is_spent =
                    seats[lane].is_some_and(|seat| attempts - seat.attempts >= max_steps);
                if status[lane] == 0.0 && !is_spent {
                    continue;
                }
                if let Some(seat) = seats[lane].take().filter(|_| status[lane] == 1.0) {
                    let steps = steps[lane] as usize;
                    let counts = Counts {
                        steps,
                        rejections: attempts - seat.attempts - steps,
                        evaluations: seat.evaluations.wrapping_add(lanes.evaluations),
                        ..Counts::default()
                    };
                    self.members.ends[seat.member] =
                        Some(Solution { t: span.end, y: lanes.y.get(lane), counts });
                }
                if let Some(start) = self.start(&mut waiting).filter(|_| max_steps > 0) {
                    let evaluations = start.evaluations.wrapping_sub(lanes.evaluations);
                    seats[lane] = Some(Seat { member: start.member, attempts, evaluations });
                    spare = Some(start);
                }
                let Some(start) = &spare else { return };
                lanes.y.set(lane, &self.members.starts[start.member]);
                k[0].set(lane, &start.slope);
                (lanes.t[lane], planned[lane], steps[lane]) = (span.start, start.h, 0.0);
                Memory { before: before[lane], most: most[lane] } = Memory::START;
            }
            let Some(oldest) = seats.iter().flatten().map(|seat| seat.attempts).min() else {
                return;
            };
            loop {
                let reached = across(|l| match is_last(lanes.t[l], planned[l], span.end) {
                    true => span.end,
                    false => lanes.t[l] + planned[l],
                });
                lanes.h = across(|l| reached[l] - lanes.t[l]);
                if !M::REUSES_LAST {
                    let y = lanes.y;
                    lanes.eval(0.0, &y, &mut k[0]);
                }
                M::step(&mut lanes, &mut k, &mut next);
                M::error(&lanes, &k, &mut work);
                let mut error = lanes.norm(scale, &work, &next);
                if M::coarse_error(&lanes, &k, &mut work) {
                    let coarse = lanes.norm(scale, &work, &next);
                    error = across(|l| blend(error[l], coarse[l]));
                }
                for l in 0..LANES {
                    let (memory, is_kept) =
                        (Memory { before: before[l], most: most[l] }, error[l] <= 1.0);
                    let ((wish, kept), retried) =
                        (controller.wish(error[l], memory), controller.retry(error[l], memory));
                    let (factor, memory) =
                        if is_kept { (growth(wish, most[l]), kept) } else { retried };
                    let is_steady = is_kept & (wish.abs() < STEADY);
                    planned[l] =
                        if is_steady { planned[l] } else { adaptive.limit(lanes.h[l] * factor) };
                    (before[l], most[l]) = (memory.before, memory.most);
                    let is_last = reached[l] == span.end;
                    let is_stuck =
                        error[l].is_nan() | !is_last & is_too_short(lanes.t[l], lanes.h[l]);
                    let done = if is_kept & is_last { 1.0 } else { 0.0 };
                    status[l] = if is_stuck { f64::NAN } else { done };
                    steps[l] += if is_kept { 1.0 } else { 0.0 };
                    lanes.t[l] = if is_kept { reached[l] } else { lanes.t[l] };
                }
                lanes.y.accept(&next, &error);
                if let ([first, ..], [end, ..]) = k.split_at_mut(M::END)
                    && M::REUSES_LAST
                {
                    first.accept(end, &error);
                }
                attempts += 1;
                let changed = status.iter().fold(0, |bits, status| bits | status.to_bits()) != 0;
                if changed || attempts - oldest >= max_steps {
                    break;
                }
            }
        }
    }
}
