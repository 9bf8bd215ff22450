//! What the tests across crates share.

use derivant_engine::{Request, emit};

/// The source that `derivant expand` prints.
///
/// # Panics
///
/// If the request has no code.
pub fn expand(request: &str, name: &str) -> String {
    emit::source(&request.parse::<Request>().unwrap().derive().unwrap(), Some(name)).unwrap()
}
