//! Newton's method on the original polynomial, with the other roots divided out implicitly
//! (Maehly, Aberth), so that two estimates cannot settle on one simple root.

use super::Factor;
use super::deflation::{TURN, polar};
use super::evaluation::{quotient, size};
use crate::roots::Zero;
use num_complex::Complex64;

/// The sweeps that Bairstow's estimates are given.
pub const PATIENCE: usize = 100;

/// Moves each estimate its own way, until its value is more than rounding noise. Real estimates can
/// then become complex, and those of a multiple root end far enough apart to bound it.
fn unsettle(p: &Factor, zeros: &mut [Zero]) {
    for (i, zero) in zeros.iter_mut().enumerate() {
        let moved = |part| zero.z * (polar(part, TURN * (i + 1) as f64) + 1.0);
        let mut tries = [1e-10, 1e-8, 1e-6, 1e-4, 1e-2, 0.1].into_iter().map(moved);
        zero.z = tries.find(|&z| !p.at(z).is_noise()).unwrap_or_else(|| moved(0.5));
    }
}

/// Whether every estimate comes to rest within so many sweeps.
pub fn polish(p: &Factor, zeros: &mut [Zero], sweeps: usize, iterations: &mut usize) -> bool {
    if sweeps == 0 {
        return false;
    }
    unsettle(p, zeros);
    // An infinite error marks an estimate that is still moving.
    zeros.iter_mut().for_each(|zero| zero.error = f64::INFINITY);
    for _ in 0..sweeps {
        *iterations += 1;
        for i in 0..zeros.len() {
            let Zero { z, error, .. } = zeros[i];
            if error == 0.0 {
                continue;
            }
            if !size(z).is_normal() {
                return false;
            }
            let at = p.at(z);
            if at.is_noise() {
                zeros[i].error = 0.0;
                continue;
            }
            let others = zeros.iter().filter(|other| other.z != z);
            let pull: Complex64 = others.map(|other| quotient(at.correction, z - other.z)).sum();
            let step = quotient(at.correction, 1.0 - pull);
            zeros[i].z -= step;
            if size(step).max(size(at.correction)) <= f64::EPSILON * size(z) {
                zeros[i].error = 0.0;
            }
        }
        if zeros.iter().all(|zero| zero.error == 0.0) {
            return separate(zeros);
        }
    }
    false
}

/// Parts estimates that have met, as those of a double root can. Tells whether all are in range.
fn separate(zeros: &mut [Zero]) -> bool {
    for i in 0..zeros.len() {
        while zeros[..i].iter().any(|other| other.z == zeros[i].z) && size(zeros[i].z).is_normal() {
            zeros[i].z *= 1.0 + 4.0 * f64::EPSILON;
        }
    }
    zeros.iter().all(|zero| size(zero.z).is_normal())
}
