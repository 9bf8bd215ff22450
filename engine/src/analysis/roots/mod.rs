//! Root finders.
