//! Interpolation, fitting and approximation.

use super::Macro;

pub(super) static MACROS: &[Macro] = &[];
