//! A filter over a slice.

use super::dot;
use crate::interpolation::{Error, ErrorKind};

/// Applies `sum` to each window, and `edges` to the first and, mirrored, to the last.
#[inline]
pub fn filter<const W: usize>(
    sum: impl Fn([f64; W]) -> f64,
    edges: &[[f64; W]],
    derivative: usize,
    u: &[f64],
    h: f64,
    out: &mut [f64],
) -> Result<(), Error> {
    let (Some(first), Some(last)) = (u.first_chunk::<W>(), u.last_chunk::<W>()) else {
        return Err(Error::new(ErrorKind::TooShort { length: u.len(), needed: W }));
    };
    if out.len() != u.len() {
        return Err(Error::new(ErrorKind::SizeMismatch { expected: u.len(), found: out.len() }));
    }
    let scale = 1.0 / (0..derivative).map(|_| h).product::<f64>();
    if !(h > 0.0 && h.is_finite() && scale.is_normal()) {
        return Err(Error::new(ErrorKind::InvalidSpacing));
    }
    for (out, window) in out[W / 2..].iter_mut().zip(u.windows(W)) {
        *out = scale * sum(core::array::from_fn(|j| window[j]));
    }
    let mirrored: [f64; W] = core::array::from_fn(|j| last[W - 1 - j]);
    let sign = if derivative % 2 == 1 { -1.0 } else { 1.0 };
    for (i, weights) in edges.iter().enumerate() {
        out[i] = scale * dot(weights, first);
        out[u.len() - 1 - i] = sign * scale * dot(weights, &mirrored);
    }
    Ok(())
}
