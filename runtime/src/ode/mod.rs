//! Initial value problems.
