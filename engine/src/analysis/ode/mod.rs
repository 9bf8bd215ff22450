//! Methods for ordinary differential equations.

pub mod butcher;
pub mod dense;
pub mod form;
mod locus;
pub mod modes;
mod multistep;
pub mod order;
mod pair;
mod plain;
mod properties;
mod quadratic;
mod region;
mod stability;
mod tableau;
pub mod trees;

pub(crate) use butcher::Butcher;
pub(crate) use multistep::Multistep;
pub(crate) use pair::Pair;
pub(crate) use plain::{Conditions, Taylor, VariableStep};
pub(crate) use properties::MAX_WRITTEN_ORDER;
pub(crate) use tableau::Tableau;
