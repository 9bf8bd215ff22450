//! Standard initial-value problems, and the tolerances at which two solvers are equally accurate.

use crate::harness::{compare, timed};
use crate::peer::Peer;
use derivant::Tolerance;
use std::hint::black_box;

#[inline]
pub fn lorenz(_: f64, &[a, b, c]: &[f64; 3], slope: &mut [f64; 3]) {
    *slope = [10.0 * (b - a), a * (28.0 - c) - b, a * b - 8.0 / 3.0 * c];
}

#[inline]
fn cubed(dx: f64, dy: f64) -> f64 {
    let square = dx * dx + dy * dy;
    square * square.sqrt()
}

#[inline]
pub fn arenstorf(_: f64, &[x, y, u, v]: &[f64; 4], slope: &mut [f64; 4]) {
    let mu = 0.012277471;
    let (earth, moon) = ((1.0 - mu) / cubed(x + mu, y), mu / cubed(x - (1.0 - mu), y));
    let along = x + 2.0 * v - earth * (x + mu) - moon * (x - (1.0 - mu));
    *slope = [u, v, along, y - 2.0 * u - (earth + moon) * y];
}

#[inline]
pub fn pleiades(_: f64, y: &[f64; 28], slope: &mut [f64; 28]) {
    slope[..14].copy_from_slice(&y[14..]);
    slope[14..].fill(0.0);
    for i in 0..7 {
        for j in 0..i {
            let (dx, dy) = (y[j] - y[i], y[7 + j] - y[7 + i]);
            let pull = 1.0 / cubed(dx, dy);
            slope[14 + i] += (j + 1) as f64 * (pull * dx);
            slope[21 + i] += (j + 1) as f64 * (pull * dy);
            slope[14 + j] -= (i + 1) as f64 * (pull * dx);
            slope[21 + j] -= (i + 1) as f64 * (pull * dy);
        }
    }
}

#[inline]
pub fn robertson(_: f64, &[a, b, c]: &[f64; 3], slope: &mut [f64; 3]) {
    let (first, second) = (1e4 * b * c - 0.04 * a, 3e7 * b * b);
    *slope = [first, -first - second, second];
}

#[inline]
pub fn hires(_: f64, y: &[f64; 8], slope: &mut [f64; 8]) {
    let bound = 280.0 * y[5] * y[7];
    *slope = [
        -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007,
        1.71 * y[0] - 8.75 * y[1],
        -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4],
        8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3],
        -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6],
        -bound + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6],
        bound - 1.81 * y[6],
        1.81 * y[6] - bound,
    ];
}

/// Initial values, and the tolerances that a peer solves them at.
pub struct Problem<const N: usize> {
    pub name: &'static str,
    pub end: f64,
    pub starts: Vec<[f64; N]>,
    pub tolerances: Vec<f64>,
    /// The absolute tolerance over the relative one.
    pub floor: f64,
}

/// The seconds that a solver takes at a tolerance, averaged over some repeats, and its end states.
pub type Side<'a> = &'a mut dyn FnMut(f64, usize) -> (f64, Vec<f64>);

impl<const N: usize> Problem<N> {
    /// Nine tolerances, over four decades down from `loosest`.
    pub fn new(name: &'static str, end: f64, start: [f64; N], loosest: f64, floor: f64) -> Self {
        let tolerances = (0..9).map(|k| loosest * 10_f64.powf(f64::from(-k) / 2.0)).collect();
        Self { name, end, starts: vec![start], tolerances, floor }
    }

    pub fn tolerance(&self, relative: f64) -> Tolerance {
        Tolerance::relative(relative).or_absolute(relative * self.floor)
    }

    /// The side of a solver in this program, which takes one initial value at a time.
    pub fn each(
        &self,
        solve: impl Fn([f64; N], f64) -> [f64; N],
    ) -> impl FnMut(f64, usize) -> (f64, Vec<f64>) {
        move |tolerance, repeats| {
            let mut ends = self.starts.clone();
            let seconds = timed(repeats, || {
                for (end, start) in ends.iter_mut().zip(black_box(&self.starts)) {
                    *end = solve(*start, tolerance);
                }
            });
            (seconds, ends.into_flattened())
        }
    }

    /// The side of a peer's program.
    pub fn asking(&self, peer: &mut Peer) -> impl FnMut(f64, usize) -> (f64, Vec<f64>) {
        let (name, end, starts) = (self.name, self.end, words(self.starts.as_flattened()));
        move |relative, repeats| {
            let absolute = relative * self.floor;
            peer.numbers(&format!("{name} {repeats} {end} {relative} {absolute} {starts}"))
        }
    }

    /// The geometric mean, over tolerances and initial values, of the largest error at the end.
    fn error(&self, side: Side, factor: f64, truth: &[f64]) -> f64 {
        let mut logs = Vec::new();
        for tolerance in &self.tolerances {
            let ends = side(factor * tolerance, 1).1;
            assert!(ends.len() == truth.len() && ends.iter().all(|y| y.is_finite()));
            for (end, truth) in ends.chunks(N).zip(truth.chunks(N)) {
                let errors =
                    end.iter().zip(truth).map(|(y, x)| (y - x).abs() / (self.floor + x.abs()));
                logs.push(errors.fold(1e-16, f64::max).ln());
            }
        }
        (logs.iter().sum::<f64>() / logs.len() as f64).exp()
    }

    /// Compares the time for all the tolerances, with ours scaled so that our mean error is no
    /// larger than the peer's. Both must be near `truth`.
    pub fn race(
        &self,
        (work, peer, target): (&str, &str, Option<f64>),
        truth: &[f64],
        ours: Side,
        theirs: Side,
    ) {
        let wanted = self.error(theirs, 1.0, truth);
        assert!(wanted < 1e-4, "{peer} is off by {wanted:e} on {}", self.name);
        let mut factor = 1.0;
        for _ in 0..3 {
            factor *= wanted / self.error(ours, factor, truth);
        }
        while self.error(ours, factor, truth) > wanted {
            factor *= 0.95;
            assert!(factor > 1e-3, "our error stays above {peer}'s on {}", self.name);
        }
        let total = |side: Side, factor: f64, repeats| {
            self.tolerances.iter().map(|tolerance| side(factor * tolerance, repeats).0).sum::<f64>()
        };
        let repeats = (0.02 / total(theirs, 1.0, 1)).ceil() as usize;
        let work = format!("{work}, error {wanted:.0e}");
        compare(
            &work,
            peer,
            target,
            || total(ours, factor, repeats),
            || total(theirs, 1.0, repeats),
        );
    }
}

pub fn words(numbers: &[f64]) -> String {
    numbers.iter().map(f64::to_string).collect::<Vec<_>>().join(" ")
}
