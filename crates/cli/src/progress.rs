//! One line on a terminal that says where a long computation stands.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

use luroth::{Context, Progress};

/// Quick answers show no progress at all.
const DELAY: Duration = Duration::from_millis(400);

pub(crate) fn is_wanted() -> bool {
    io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Erases itself when dropped.
#[derive(Default)]
pub(crate) struct ProgressLine {
    latest: Arc<Mutex<Option<Progress>>>,
    /// When the first report was seen, which leaves out the time spent typing the input.
    start: OnceLock<Instant>,
    width: usize,
}

impl ProgressLine {
    pub(crate) fn watch(&self, context: Context) -> Context {
        let latest = Arc::clone(&self.latest);
        context.with_progress(move |progress| {
            if let Ok(mut latest) = latest.lock() {
                *latest = Some(progress);
            }
        })
    }

    pub(crate) fn draw(&mut self) {
        let Some(progress) = self.latest.lock().ok().and_then(|latest| *latest) else { return };
        let elapsed = self.start.get_or_init(Instant::now).elapsed();
        let count = match (progress.done, progress.total) {
            (done, Some(total)) => format!(" {done}/{total}"),
            (0, None) => String::new(),
            (done, None) => format!(" {done}"),
        };
        if elapsed >= DELAY {
            self.show(&format!("[{:.1} s] {}{count}", elapsed.as_secs_f64(), progress.stage));
        }
    }

    fn show(&mut self, text: &str) {
        self.width = self.width.max(text.len());
        let _ = write!(io::stderr(), "\r{text:0$}\r", self.width);
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.width > 0 {
            self.show("");
        }
    }
}
