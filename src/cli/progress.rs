//! The line that shows long work on a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

/// How long a command runs before its progress is shown.
const PATIENCE: Duration = Duration::from_millis(400);
const FRAME: Duration = Duration::from_millis(100);

/// A spinner on standard error, there only while a command is slow.
#[derive(Default)]
pub struct Spinner {
    bar: Option<ProgressBar>,
    drawn: Duration,
}

impl Spinner {
    /// Shows what a command is doing, once it has run long enough.
    pub fn update(&mut self, activity: &str, elapsed: Duration) {
        if elapsed >= PATIENCE && elapsed.abs_diff(self.drawn) >= FRAME {
            self.drawn = elapsed;
            let bar = self.bar.get_or_insert_with(|| {
                ProgressBar::new_spinner().with_style(ProgressStyle::default_spinner())
            });
            bar.set_message(format!("{activity}, {} s (Ctrl-C stops)", elapsed.as_secs()));
            bar.tick();
        }
    }

    /// Takes the line away.
    pub fn clear(&mut self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
            self.drawn = Duration::ZERO;
        }
    }
}
