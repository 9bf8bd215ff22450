//! Linear iterations, from the macro and from run-time bounds, on matrices with known spectra.

mod conjugate;
mod interface;
mod market;
mod matrices;
mod normal;
mod rates;
mod semi;
mod snapshots;
mod sparse;
mod wavefront;
