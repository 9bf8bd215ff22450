//! Matrices whose spectra are known, and sums over vectors.

use derivant::iteration::{ByRow, Sweep, WithTranspose};

pub fn diagonal(eigenvalues: &[f64]) -> impl Sweep + Copy {
    ByRow::new(|i, x| eigenvalues[i] * x[i], |i| eigenvalues[i])
}

pub fn evenly(low: f64, high: f64, count: u32) -> impl Iterator<Item = f64> + Clone {
    (0..count).map(move |k| low + (high - low) * f64::from(k) / f64::from(count - 1))
}

pub fn spread(low: f64, high: f64) -> impl Iterator<Item = f64> + Clone {
    evenly(low, high, 401)
}

pub fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |top, value| value.abs().max(top))
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// ‖a - b‖/‖b‖.
pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    let gap: Vec<_> = a.iter().zip(b).map(|(a, b)| a - b).collect();
    (dot(&gap, &gap) / dot(b, b)).sqrt()
}

pub fn random(size: usize, seed: u64) -> Vec<f64> {
    let mut generator = fastrand::Rng::with_seed(seed);
    (0..size).map(|_| 2.0 * generator.f64() - 1.0).collect()
}

pub fn times(mut matrix: impl derivant::iteration::Operator, x: &[f64]) -> Vec<f64> {
    let mut product = vec![0.0; x.len()];
    matrix.apply(x, &mut product);
    product
}

/// The matrix of -u'' = f, with the eigenvalues 2 - 2cos(kπ/(n + 1)).
pub fn laplacian() -> impl Sweep + Copy {
    let near = |x: &[f64], i: usize| x.get(i).copied().unwrap_or(0.0);
    ByRow::new(move |i, x| 2.0 * x[i] - near(x, i.wrapping_sub(1)) - near(x, i + 1), |_| 2.0)
}

/// P diag(d) Q for two Householder reflections: full, and symmetric if their seeds are the same.
pub fn reflected(d: &[f64], seeds: [u64; 2]) -> impl derivant::iteration::Transpose + Clone {
    let between = |[left, right]: [u64; 2]| {
        let normals = [right, left].map(|seed| random(d.len(), seed));
        let reflect = |y: &mut [f64], w: &[f64]| {
            let factor = 2.0 * dot(y, w) / dot(w, w);
            y.iter_mut().zip(w).for_each(|(y, w)| *y -= factor * w);
        };
        move |x: &[f64], y: &mut [f64]| {
            y.copy_from_slice(x);
            reflect(y, &normals[0]);
            y.iter_mut().zip(d).for_each(|(y, d)| *y *= d);
            reflect(y, &normals[1]);
        }
    };
    WithTranspose(between(seeds), between([seeds[1], seeds[0]]))
}

/// A property of a method, as the engine derives it.
pub fn derived(request: &str, key: &str) -> f64 {
    use derivant_engine::{Format, Request, exact::Precision};
    let method = request.parse::<Request>().unwrap().derive().unwrap();
    let text = method.select(&[key], Some(Precision::F64)).unwrap().render(Format::Text);
    text.unwrap().rsplit("= ").next().unwrap().trim().parse().unwrap()
}
