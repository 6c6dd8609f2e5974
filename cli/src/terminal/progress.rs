//! A progress bar, which appears only on a terminal and only once the work has proved long.

use std::io::{self, IsTerminal};
use std::sync::OnceLock;
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

/// There is one standard error, and each message must step around the bar on it.
static BAR: OnceLock<ProgressBar> = OnceLock::new();

/// The bar, which is cleared when this is dropped.
pub(crate) struct Bar(&'static ProgressBar);

impl Bar {
    pub(crate) fn new() -> Self {
        let bar = BAR.get_or_init(ProgressBar::hidden);
        if io::stderr().is_terminal() {
            // Without the thread there is no bar, which is no reason to stop.
            let _ = thread::Builder::new().spawn(|| {
                thread::sleep(PATIENCE);
                if !bar.is_finished() {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    bar.enable_steady_tick(TICK);
                }
            });
        }
        Self(bar)
    }

    /// Begins work of so many steps, if that is known.
    pub(crate) fn begin(&self, work: &'static str, steps: Option<usize>) {
        let mut template = "{spinner} {msg} ({elapsed})";
        if let Some(steps) = steps {
            self.0.set_position(0);
            self.0.set_length(steps as u64);
            template = "{msg} [{bar:30}] {percent}%";
        }
        let style = ProgressStyle::with_template(template).expect("the template is ours");
        self.0.set_style(style.progress_chars("=> ").tick_chars("-\\|/ "));
        self.0.set_message(work);
    }

    pub(crate) fn reach(&self, step: usize) {
        self.0.set_position(step as u64);
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

/// Runs `write` with the bar out of the way.
pub(super) fn aside<T>(write: impl FnOnce() -> T) -> T {
    match BAR.get() {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}
