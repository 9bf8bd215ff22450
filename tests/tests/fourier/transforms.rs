//! The emitted transforms against rustfft, and the interpolant against its source.

use crate::{assert_close, signal};
use derivant::Arithmetic;
use derivant::fourier::{Complex64, Error, ErrorKind};
use derivant_generated::fourier::{Dft8, Dft16, Dft32, Dft64};
use rustfft::FftPlanner;
use std::f64::consts::TAU;

type Batch = fn(&mut [Complex64], Arithmetic) -> Result<(), Error>;

derivant::fourier!(Dft1 = dft(1));
derivant::fourier!(Dft2 = dft(2));
derivant::fourier!(Dft7 = dft(7));
derivant::fourier!(Dft9 = dft(9));
derivant::fourier!(Dft12 = dft(12));
derivant::fourier!(Dft23 = dft(23));

fn by_rustfft(length: usize, data: &[Complex64]) -> Vec<Complex64> {
    let mut spectrum = data.to_vec();
    FftPlanner::new().plan_fft_forward(length).process(&mut spectrum);
    spectrum
}

fn each<const N: usize>(data: &[Complex64], transform: fn(&mut [Complex64; N])) -> Vec<Complex64> {
    let mut data = data.to_vec();
    data.as_chunks_mut().0.iter_mut().for_each(transform);
    data
}

#[test]
fn every_length_agrees_with_rustfft() {
    macro_rules! lengths {
        ($($length:literal)*) => {$({
            derivant::fourier!(Dft = dft($length));
            let data = signal(3 * $length);
            assert_close(&each(&data, Dft::forward), &by_rustfft($length, &data), stringify!($length));
        })*};
    }
    lengths!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32);
    lengths!(33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60);
    lengths!(61 62 63 64);
}

fn both_ways<const N: usize>(once: [fn(&mut [Complex64; N]); 2], batches: [Batch; 2]) {
    // Five rows fill two vectors and leave one over.
    let data = signal(5 * N);
    let spectrum = by_rustfft(N, &data);
    for (way, (from, to)) in [(&data, &spectrum), (&spectrum, &data)].into_iter().enumerate() {
        let batch = |rows: &[Complex64], arithmetic| {
            let mut rows = rows.to_vec();
            batches[way](&mut rows, arithmetic).unwrap();
            rows
        };
        let (singly, fastest) = (each(from, once[way]), batch(from, Arithmetic::Fastest));
        assert_close(&singly, to, &format!("length {N}, way {way}"));
        assert_close(&fastest, to, &format!("a batch of length {N}, way {way}"));
        assert_eq!(batch(from, Arithmetic::Reproducible), singly);
        // The bits of a row do not depend on its place in the batch.
        assert_eq!(batch(&from[N..], Arithmetic::Fastest), fastest[N..]);
        assert_eq!(batch(&[], Arithmetic::Fastest), []);
    }
}

#[test]
fn inverses_and_batches_agree_with_rustfft() {
    macro_rules! types {
        ($($dft:ident)*) => {$(
            both_ways([$dft::forward, $dft::inverse], [$dft::forward_batch, $dft::inverse_batch]);
        )*};
    }
    types!(Dft1 Dft2 Dft7 Dft8 Dft9 Dft12 Dft16 Dft23 Dft32 Dft64);
}

#[test]
fn a_ragged_batch_is_refused_and_left_alone() {
    let mut data = signal(20);
    let error = Dft8::forward_batch(&mut data, Arithmetic::Fastest).unwrap_err();
    assert_eq!(error.kind, ErrorKind::SizeMismatch { length: 8, found: 20 });
    assert_eq!(error.to_string(), "20 entries are not a whole number of transforms of length 8");
    assert_eq!(data, signal(20));
}

#[test]
fn nothing_is_allocated() {
    let mut data = signal(48);
    let count = allocation_counter::measure(|| {
        Dft16::forward_batch(&mut data, Arithmetic::Fastest).unwrap();
    });
    assert_eq!(count.count_total, 0);
}

#[test]
fn the_interpolant_recovers_a_trigonometric_polynomial() {
    fn samples<const N: usize>(f: impl Fn(f64) -> f64) -> [f64; N] {
        std::array::from_fn(|j| f(TAU * j as f64 / N as f64))
    }
    let f = |t: f64| 0.5 - 2.0 * t.sin() + 3.0 * (2.0 * t).cos() + (3.0 * t).sin();
    let slope = |t: f64| -2.0 * t.cos() - 6.0 * (2.0 * t).sin() + 3.0 * (3.0 * t).cos();
    // Of the highest frequency, an even number of samples sees only the cosine.
    let even = Dft8::interpolate(&samples(|t| f(t) + 0.25 * (4.0 * t).cos() + (4.0 * t).sin()));
    let odd = Dft7::interpolate(&samples(f));
    for t in [-7.0, 0.0, 1e-9, 0.4, 2.5, 6.0] {
        assert!((odd.at(t) - f(t)).abs() < 1e-14 && (odd.derivative(t) - slope(t)).abs() < 3e-14);
        assert!((even.at(t) - f(t) - 0.25 * (4.0 * t).cos()).abs() < 1e-14);
    }
    let terms = [(0.5, 0.0), (0.0, -2.0), (3.0, 0.0), (0.0, 1.0), (0.25, 0.0), (0.0, 0.0)];
    for (k, (a, b)) in terms.into_iter().enumerate() {
        assert!((even.cosine(k) - a).abs() < 1e-14 && (even.sine(k) - b).abs() < 1e-14, "{k}");
    }
    assert_eq!(even.cosine(usize::MAX), 0.0);
    assert_eq!(Dft1::interpolate(&[3.0]).at(1.0), 3.0);

    // A smooth function is met to rounding.
    let smooth = |t: f64| t.sin().exp();
    assert!((Dft32::interpolate(&samples(smooth)).at(1.0) - smooth(1.0)).abs() < 4e-15);
}
