//! The slopes of a cubic spline on knots that are known only at run time.
//!
//! Where a piece of width h and chord slope d meets one with h' and d', the second derivative is
//! continuous if λ s₋ + 2s + (1 - λ) s₊ = 3(λd + (1 - λ)d'), for λ = h'/(h + h'). The diagonal
//! dominates, so elimination needs no exchanges.

use super::Ends;
use alloc::vec::Vec;

/// `before·s₋ + 2s + after·s₊ = right`.
#[derive(Clone, Copy)]
struct Row {
    before: f64,
    after: f64,
    right: f64,
}

/// Thomas's algorithm, which ignores what reaches past the first and the last unknown.
fn eliminate(rows: impl Iterator<Item = Row>) -> Vec<f64> {
    let (mut upper, mut value) = (0.0, 0.0);
    let reduce = |row: Row| {
        let pivot = 2.0 - row.before * upper;
        (upper, value) = (row.after / pivot, (row.right - row.before * value) / pivot);
        (upper, value)
    };
    let (uppers, mut values): (Vec<_>, Vec<_>) = rows.map(reduce).unzip();
    for i in (1..values.len()).rev() {
        values[i - 1] -= uppers[i - 1] * values[i];
    }
    values
}

/// For two or more knots that ascend, and as many values.
pub fn solve(knots: &[f64], values: &[f64], ends: Ends) -> Vec<f64> {
    let last = knots.len() - 1;
    let width = |i: usize| knots[i + 1] - knots[i];
    let chord = |i: usize| (values[i + 1] - values[i]) / width(i);
    let joint = |i: usize, j: usize| {
        let [before, after] = [j, i].map(|k| width(k) / (width(i) + width(j)));
        Row { before, after, right: 3.0 * (before * chord(i) + after * chord(j)) }
    };
    let between = |first: Row, end: Row| {
        eliminate([first].into_iter().chain((1..last).map(|i| joint(i - 1, i))).chain([end]))
    };
    let given = |slope: f64| Row { before: 0.0, after: 0.0, right: 2.0 * slope };
    match ends {
        Ends::Natural => between(
            Row { before: 0.0, after: 1.0, right: 3.0 * chord(0) },
            Row { before: 1.0, after: 0.0, right: 3.0 * chord(last - 1) },
        ),
        Ends::Clamped([first, end]) => between(given(first), given(end)),
        // The spline with flat ends, plus the multiple of the one through zeros with the slope 1
        // at both ends that joins them smoothly.
        Ends::Periodic => {
            let mut slopes = between(given(0.0), given(0.0));
            let inner = (1..last).map(|i| Row { right: 0.0, ..joint(i - 1, i) });
            let unit = eliminate([given(1.0)].into_iter().chain(inner).chain([given(1.0)]));
            let seam = joint(last - 1, 0);
            let left = |s: &[f64]| seam.before * s[last - 1] + 2.0 * s[0] + seam.after * s[1];
            let end = (seam.right - left(&slopes)) / left(&unit);
            slopes.iter_mut().zip(unit).for_each(|(slope, unit)| *slope += end * unit);
            slopes
        }
    }
}
