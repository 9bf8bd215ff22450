//! Fourier transforms.

use super::Family;

pub(super) static FAMILIES: &[Family] = &[];
