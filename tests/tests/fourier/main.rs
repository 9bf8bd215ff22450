//! Fourier transforms, trigonometric interpolation and cyclic convolution.

mod convolution;
mod snapshots;
mod tables;
mod transforms;

use derivant::fourier::Complex64;

fn signal(entries: usize) -> Vec<Complex64> {
    let mut random = fastrand::Rng::with_seed(entries as u64);
    (0..entries).map(|_| Complex64::new(random.f64() - 0.5, random.f64() - 0.5)).collect()
}

/// The error in the 2-norm must be a few roundings.
#[track_caller]
fn assert_close(found: &[Complex64], expected: &[Complex64], what: &str) {
    assert_eq!(found.len(), expected.len());
    let error: f64 = found.iter().zip(expected).map(|(a, b)| (a - b).norm_sqr()).sum();
    let size: f64 = expected.iter().map(Complex64::norm_sqr).sum();
    assert!(error.sqrt() <= 1e-15 * size.sqrt(), "{what}: {:e}", (error / size).sqrt());
}
