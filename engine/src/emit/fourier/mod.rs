//! Fourier transforms.

use super::Macro;

pub(super) static MACROS: &[Macro] = &[];
