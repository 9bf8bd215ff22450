//! What names and their entries have been given so far in a file.

use super::value::Value;
use crate::error::{Error, Result};
use crate::exact::Limit;
use std::cell::Cell;
use std::collections::BTreeMap;

/// How much the uses of names may stand for. Each definition could otherwise double the last.
const MAX_COPIED: u64 = 2_000_000;

#[derive(Default)]
pub struct Definitions {
    wholes: BTreeMap<String, Value>,
    entries: BTreeMap<(String, Vec<i64>), Value>,
    copied: Cell<u64>,
}

impl Definitions {
    pub fn get(&self, name: &str, index: &[i64]) -> Option<&Value> {
        match index {
            [] => self.wholes.get(name),
            _ => self.entries.get(&(name.to_owned(), index.to_vec())),
        }
    }

    /// `None` leaves the name with no value.
    pub fn set(&mut self, name: String, index: Vec<i64>, value: Option<Value>) {
        match (value, index.is_empty()) {
            (Some(value), true) => self.wholes.insert(name, value),
            (Some(value), false) => self.entries.insert((name, index), value),
            (None, true) => self.wholes.remove(&name),
            (None, false) => self.entries.remove(&(name, index)),
        };
    }

    pub fn forget_entries(&mut self) {
        self.entries.clear();
    }

    /// A copy of a value, for one use of its name.
    pub fn copy(&self, value: &Value) -> Result<Value> {
        self.copied.set(self.copied.get() + value.size());
        self.within_limit().map(|()| value.clone())
    }

    pub fn within_limit(&self) -> Result<()> {
        let most = Limit::File.of(MAX_COPIED);
        if self.copied.get() <= most {
            return Ok(());
        }
        let error =
            format!("with its names written out, the file is past the limit of {most} terms");
        Err(Error::limit(error).with_help(Limit::File.advice()))
    }
}
