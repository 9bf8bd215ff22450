//! Iterations for linear systems, with what they take and return.

#[rustfmt::skip]
mod chebyshev_0_9;
#[rustfmt::skip]
mod chebyshev_0_99;
#[rustfmt::skip]
mod chebyshev_0_9999;
#[rustfmt::skip]
mod gap_0_5_0_9999;
#[rustfmt::skip]
mod gap_0_85_0_99;

pub use chebyshev_0_9::Chebyshev9;
pub use chebyshev_0_99::Chebyshev99;
pub use chebyshev_0_9999::Chebyshev9999;
pub use derivant::iteration::*;
pub use gap_0_5_0_9999::Gap5To9999;
pub use gap_0_85_0_99::Gap85To99;
