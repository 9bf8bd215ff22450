//! Methods for ordinary differential equations.

mod multistep;

pub(crate) use multistep::Multistep;
