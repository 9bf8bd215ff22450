//! Progress on a terminal, for work that takes long enough to wonder about.

use derivant_engine::exact::watch_progress;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// How long work may take before anything is drawn.
const PATIENCE: Duration = Duration::from_millis(400);

const FRAME: Duration = Duration::from_millis(100);

/// Does `work`, with a bar on standard error that is gone by the time that it returns.
pub fn shown<T>(work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    let style =
        |template| ProgressStyle::with_template(template).unwrap_or(ProgressStyle::default_bar());
    let bar = ProgressBar::hidden().with_style(style("{spinner} deriving, {elapsed}"));
    let (watched, counted) =
        (bar.clone(), style("{spinner} {msg} {bar:30} {pos}/{len}, {elapsed}"));
    watch_progress(move |task, done, total| {
        if done == 0 {
            watched.set_style(counted.clone());
            watched.set_message(task);
            watched.set_length(total as u64);
        }
        watched.set_position(done as u64);
    });
    let (running, ended) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let goes_on = |time| ended.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            if goes_on(PATIENCE) {
                bar.set_draw_target(ProgressDrawTarget::stderr());
                while goes_on(FRAME) {
                    bar.tick();
                }
            }
            bar.finish_and_clear();
        });
        // Dropping this ends the thread, even if the work panics.
        let _running = running;
        work()
    })
}
