//! Interpolation, fitting and approximation.

use super::Family;

pub(super) static FAMILIES: &[Family] = &[];
