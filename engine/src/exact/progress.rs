//! How far long work has got. Nothing that is computed depends on it.

use std::sync::OnceLock;

type Watcher = Box<dyn Fn(&'static str, usize, usize) + Send + Sync>;

static WATCHER: OnceLock<Watcher> = OnceLock::new();

/// Calls `watcher(task, done, total)` now and then during long computations, from whichever thread
/// runs them. A process has one watcher: later calls do nothing.
pub fn watch_progress(watcher: impl Fn(&'static str, usize, usize) + Send + Sync + 'static) {
    WATCHER.get_or_init(|| Box::new(watcher));
}

pub(crate) fn report_progress(task: &'static str, done: usize, total: usize) {
    if let Some(watcher) = WATCHER.get() {
        watcher(task, done, total);
    }
}
