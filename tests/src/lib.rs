//! Tests that span the crates are in `tests/`, beside this folder.
