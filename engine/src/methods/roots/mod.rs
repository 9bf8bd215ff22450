//! Root finders.

use super::Family;

pub(super) static FAMILIES: &[Family] = &[];
