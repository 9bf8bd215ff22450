//! Guesses at the zeros of a solution of σ y'' + τ y' + λ y = 0, in floating point. They only say
//! where to look.

use crate::analysis::quadrature::Pearson;

/// The terms of a Taylor series, whose ratio is at most about a half.
const TERMS: usize = 60;

/// The next `count` zeros above `x`, where the solution and its slope are in proportion to `state`.
/// Each comes with a length over which the solution is nearly straight.
pub fn zeros(
    equation: &Pearson<f64>,
    lambda: f64,
    mut x: f64,
    mut state: [f64; 2],
    count: usize,
) -> Option<Vec<(f64, f64)>> {
    let Pearson { a, b, c, d, e } = *equation;
    let (mut zeros, mut series) = (Vec::new(), Vec::new());
    for _ in 0..200 * count + 1000 {
        if zeros.len() == count {
            return Some(zeros);
        }
        let (sigma, slope, tau) = ((a * x + b) * x + c, 2.0 * a * x + b, d * x + e);
        // A step is well short of the next singular point, and of the gap between two zeros.
        let rate = (3.0 * slope.abs() + tau.abs()) / sigma
            + ((9.0 * a.abs() + d.abs() + lambda) / sigma).sqrt();
        let h = (x + 1.0 / rate) - x;
        if !h.is_normal() || h < 0.0 {
            return None;
        }
        let size = state[0].abs() + (state[1] * h).abs();
        series.clear();
        series.extend([state[0] / size, state[1] * h / size]);
        while let [.., older, old] = series[..]
            && series.len() < TERMS
            && older.abs() + old.abs() > 1e-19
        {
            let k = series.len() as f64 - 2.0;
            let sum = (k + 1.0) * (slope * k + tau) * old
                + ((a * (k - 1.0) + d) * k + lambda) * h * older;
            series.push(-sum * h / (sigma * (k + 1.0) * (k + 2.0)));
        }
        let at = |t: f64| series.iter().rev().fold([0.0; 2], |[y, dy], u| [y * t + u, dy * t + y]);
        let [end, end_slope] = at(1.0);
        if series[0] != 0.0 && series[0] * end <= 0.0 {
            let start = series[0] / (series[0] - end);
            let newton = |t: f64, _| {
                let [y, dy] = at(t);
                (t - y / dy).clamp(0.0, 1.0)
            };
            zeros.push((x + h * (0..8).fold(start, newton), h));
        }
        (x, state) = (x + h, [end, end_slope / h]);
    }
    None
}
