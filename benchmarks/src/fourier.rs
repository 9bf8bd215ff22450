//! Batches of short transforms, beside rustfft.

use crate::harness::{compare, growth, timed};
use derivant::Arithmetic;
use derivant::fourier::{Complex64, Error};
use rustfft::FftPlanner;
use std::f64::consts::TAU;
use std::hint::black_box;

type Batch = fn(&mut [Complex64], Arithmetic) -> Result<(), Error>;

/// The entries of a batch, give or take a transform: 64 kB, which the second-level cache holds.
const ENTRIES: usize = 4096;

/// Each pass multiplies the norm by at most 8, so this many do not overflow.
const PASSES: usize = 300;

fn signal(entries: usize) -> Vec<Complex64> {
    (0..entries).map(|j| Complex64::new(((j * j) as f64).sin(), (j as f64).cos())).collect()
}

/// Checks each transform of a batch against the definition.
fn check(name: &str, length: usize, input: &[Complex64], transform: impl FnOnce(&mut [Complex64])) {
    let mut output = input.to_vec();
    transform(&mut output);
    for (x, y) in input.chunks(length).zip(output.chunks(length)) {
        for (k, y) in y.iter().enumerate() {
            let twiddle = |j: usize| Complex64::cis(-TAU * (j * k % length) as f64 / length as f64);
            let truth: Complex64 = x.iter().enumerate().map(|(j, x)| x * twiddle(j)).sum();
            assert!((y - truth).norm() < 1e-13, "{name} at length {length}: {y} is not {truth}");
        }
    }
}

/// The time for one transform. Both sides work in place, in the same memory.
fn beside_rustfft(length: usize, batch: Batch) {
    let (count, plan) = (ENTRIES / length, FftPlanner::new().plan_fft_forward(length));
    let mut scratch = vec![Complex64::ZERO; plan.get_inplace_scratch_len()];
    let mut ours = |data: &mut [Complex64]| batch(data, Arithmetic::Fastest).unwrap();
    let mut theirs = |data: &mut [Complex64]| plan.process_with_scratch(data, &mut scratch);
    let input = signal(count * length);
    check("Derivant", length, &input, ours);
    check("rustfft", length, &input, &mut theirs);

    let data = std::cell::RefCell::new(input.clone());
    let time = |transform: &mut dyn FnMut(&mut [Complex64])| {
        let mut data = data.borrow_mut();
        data.copy_from_slice(&input);
        timed(PASSES, || transform(black_box(&mut data))) / count as f64
    };
    let work = format!("Length {length}, in batches of {count}");
    compare(&work, "rustfft", Some(1.0), || time(&mut ours), || time(&mut theirs));
}

macro_rules! lengths {
    ($($length:literal)*) => {$({
        derivant::fourier!(Dft = dft($length));
        beside_rustfft($length, Dft::forward_batch);
    })*};
}

derivant::fourier!(Dft16 = dft(16));

pub fn run() {
    // Powers of two, rustfft's other hand-written lengths, other composites, and primes.
    lengths!(8 16 32 64);
    lengths!(9 12 18 24 27 36);
    lengths!(10 15 20 25 48 49 54 60);
    lengths!(11 13 17 31 37 61);

    let mut data = signal(160_000);
    growth("length 16, transforms in a batch", 1000, |count| {
        Dft16::forward_batch(&mut data[..16 * count], Arithmetic::Fastest).unwrap();
    });
}
