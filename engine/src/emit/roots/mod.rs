//! Root finders.

use super::Macro;

pub(super) static MACROS: &[Macro] = &[];
