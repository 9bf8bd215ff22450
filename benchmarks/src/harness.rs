//! Timing two sides in turn, and printing the ratio.
//!
//! A group checks both sides' answers with `assert!` before it compares their times.

use cpu_time::ProcessTime;
use peak_alloc::PeakAlloc;
use std::hint::black_box;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// The rounds of a comparison: the most, and the fewest when they are slow.
const ROUNDS: [usize; 2] = [61, 9];

/// The seconds after which a comparison is slow.
const PATIENCE: f64 = 4.0;

/// The processor's time in seconds for one of `repeats` calls of `work`.
pub fn timed<T>(repeats: usize, mut work: impl FnMut() -> T) -> f64 {
    let start = ProcessTime::now();
    for _ in 0..repeats {
        black_box(work());
    }
    start.elapsed().as_secs_f64() / repeats as f64
}

/// The lower quartile, the median and the upper quartile.
pub fn quartiles(mut values: Vec<f64>) -> [f64; 3] {
    values.sort_by(f64::total_cmp);
    [1, 2, 3].map(|k| values[(k * (values.len() - 1) + 2) / 4])
}

/// Seconds, to three digits in a fitting unit.
pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|unit| seconds >= unit.0).unwrap_or((1e-9, "ns"));
    let count = seconds / size;
    format!("{count:.*} {unit}", usize::from(count < 100.0) + usize::from(count < 10.0))
}

/// Runs the two sides in turn, each giving its seconds, and prints the peer's time over ours.
/// `target` is the least ratio that is wanted.
pub fn compare(
    work: &str,
    peer: &str,
    target: Option<f64>,
    mut ours: impl FnMut() -> f64,
    mut theirs: impl FnMut() -> f64,
) {
    let (start, mut rounds) = (std::time::Instant::now(), Vec::new());
    while rounds.len() < ROUNDS[usize::from(start.elapsed().as_secs_f64() > PATIENCE)] {
        rounds.push([ours(), theirs()]);
    }
    let [low, ratio, high] = quartiles(rounds.iter().map(|[ours, theirs]| theirs / ours).collect());
    let [ours, theirs] =
        [0, 1].map(|i| duration(quartiles(rounds.iter().map(|r| r[i]).collect())[1]));
    let verdict = target.map_or(String::new(), |target| {
        format!("  target {target:.2}: {}", if ratio >= target { "met" } else { "MISSED" })
    });
    println!(
        "{work:<46} {ours:>8}  {peer:<12} {theirs:>8}  ratio {ratio:.2} ({low:.2}-{high:.2}){verdict}"
    );
}

/// Prints how time and the peak of the heap grow from `size` to ten times that. The heap counts
/// what `work` allocates.
pub fn growth<T>(what: &str, size: usize, mut work: impl FnMut(usize) -> T) {
    let [(short, less), (long, more)] = [size, 10 * size].map(|size| {
        let before = HEAP.current_usage();
        HEAP.reset_peak_usage();
        let first = timed(1, || work(size));
        let peak = HEAP.peak_usage().saturating_sub(before);
        let again = (0..if first < 1.0 { 4 } else { 0 }).map(|_| timed(1, || work(size)));
        (again.fold(first, f64::min), peak as f64 / 1e3)
    });
    println!(
        "growth: {what}, {size} to {}: {} to {} ({:.1} times); heap {less:.1} to {more:.1} kB",
        10 * size,
        duration(short),
        duration(long),
        long / short
    );
}
