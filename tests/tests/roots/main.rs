//! Root finders.

mod equations;
mod polynomials;
mod snapshots;
mod systems;
mod tables;

use derivant::roots::{Error, ErrorKind};
use std::fmt::Debug;

#[track_caller]
fn kind<T: Debug, X>(outcome: Result<T, Error<X>>) -> ErrorKind {
    outcome.unwrap_err().kind
}
