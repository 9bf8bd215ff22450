//! Bounds on the errors of a full set of estimates.
//!
//! With Wᵢ = p(zᵢ) / (aₙ Π (zᵢ - zⱼ)), the roots are the solutions of 1 + Σ Wⱼ/(z - zⱼ) = 0. By
//! Gerschgorin's theorem they lie in the discs of radius n|Wᵢ| about the zᵢ, and k discs that are
//! connected to each other and to no more hold exactly k of them.

use super::Factor;
use super::evaluation::size;
use crate::roots::Zero;
use num_complex::Complex64;

/// A factor that covers the rounding in the bounds themselves.
const MARGIN: f64 = 1.000_001;

/// A bound on |Wᵢ|, by way of logarithms since the product may be out of range.
fn weight(p: &Factor, zeros: &[Zero], i: usize) -> f64 {
    let (z, leading) = (zeros[i].z, p.least_leading());
    let others = zeros.iter().enumerate().filter(|(j, _)| *j != i);
    let product: f64 = others.map(|(_, other)| libm::log2(size(z - other.z))).sum();
    let at = p.at(z);
    let value = libm::log2(size(at.value) + at.noise) + f64::from(at.exponent);
    (MARGIN * libm::exp2(value - product - libm::log2(leading))).next_up()
}

/// Sets each error and multiplicity, and puts the members of a cluster side by side.
pub fn enclose(p: &Factor, zeros: &mut [Zero], work: &mut [f64]) {
    let (n, weights) = (zeros.len(), &mut work[..zeros.len()]);
    weights.iter_mut().enumerate().for_each(|(i, w)| *w = weight(p, zeros, i));
    let mut start = 0;
    while start < n {
        let (mut end, mut member) = (start + 1, start);
        while member < end {
            let outside = end..n;
            for j in outside {
                let reach = n as f64 * (weights[member] + weights[j]);
                if size(zeros[member].z - zeros[j].z) <= MARGIN * reach {
                    zeros.swap(end, j);
                    weights.swap(end, j);
                    end += 1;
                }
            }
            member += 1;
        }
        for i in start..end {
            let distance = |j: usize| size(zeros[i].z - zeros[j].z);
            let far = (start..end).map(|j| distance(j) + n as f64 * weights[j]).fold(0.0, f64::max);
            // A lone root is within |Wᵢ| / (1 - Σ |Wⱼ/(z - zⱼ)|), which is about n times closer.
            let others = (0..n).filter(|&j| j != i).map(|j| weights[j] / (distance(j) - far));
            let is_lone = end == start + 1;
            let error =
                if is_lone { far.min(weights[i] / (1.0 - others.sum::<f64>())) } else { far };
            (zeros[i].error, zeros[i].multiplicity) = (MARGIN * error, end - start);
        }
        start = end;
    }
}

impl Zero {
    fn move_to(&mut self, z: Complex64) {
        self.error += MARGIN * size(z - self.z);
        // Adding zero clears the sign of a part that is -0.
        self.z = z + Complex64::default();
    }
}

/// Makes each estimate real, or the exact conjugate of another.
pub fn pair_conjugates(mut zeros: &mut [Zero]) {
    let is_real = |zero: &Zero| {
        let is_flat = zero.multiplicity == 1 || zero.z.im.abs() <= zero.z.re.abs() / 64.0;
        is_flat && zero.z.im.abs() <= zero.error
    };
    // The farthest from the axis choose first, so that one left with no partner is near it.
    zeros.sort_unstable_by(|a, b| b.z.im.abs().total_cmp(&a.z.im.abs()));
    while let Some((zero, rest)) = zeros.split_first_mut() {
        let gap = |other: &Zero| size(other.z - zero.z.conj());
        let nearest = (0..rest.len()).min_by(|&i, &j| gap(&rest[i]).total_cmp(&gap(&rest[j])));
        zeros = match nearest.filter(|&j| !is_real(zero) && gap(&rest[j]) < gap(zero)) {
            Some(j) => {
                rest[..=j].rotate_right(1);
                zero.move_to((zero.z + rest[0].z.conj()) / 2.0);
                rest[0].move_to(zero.z.conj());
                &mut rest[1..]
            }
            None => {
                zero.move_to(zero.z.re.into());
                rest
            }
        };
    }
}
