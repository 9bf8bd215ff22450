//! Interpolation, fitting and approximation.
