//! Prints reports, and keeps the exit status.

use std::io::{self, BufWriter, IsTerminal, Read, Stdout, Write};
use std::process::ExitCode;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use clap::ColorChoice;

use super::progress::Spinner;
use crate::budget::Progress;
use crate::fault::Status;
use crate::session::{Page, Report};

/// Standard output is buffered for speed, and flushed whenever the program waits or works for longer than this.
const HELD: Duration = Duration::from_millis(20);

/// The part of the output that is shared with the progress callback and with the reader of standard input.
struct Streams {
    out: BufWriter<Stdout>,
    failure: Option<io::Error>,
    spinner: Spinner,
}

impl Streams {
    fn flush(&mut self) {
        self.failure = self.failure.take().or_else(|| self.out.flush().err());
    }
}

fn lock(streams: &Mutex<Streams>) -> MutexGuard<'_, Streams> {
    streams.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Standard output and standard error, each with or without colour.
pub struct Output {
    streams: Arc<Mutex<Streams>>,
    json: bool,
    color: bool,
    error_color: bool,
    /// Someone is at the prompt. Mistakes made there do not count towards the exit status.
    pub interactive: bool,
    status: Status,
}

impl Output {
    /// Output as text or JSON.
    pub fn new(json: bool, choice: ColorChoice) -> Output {
        // `colored` looks only at standard output, so it is switched on, and each stream is decided here.
        colored::control::set_override(true);
        // A Windows console shows colours only once it is asked to, and an old one refuses.
        let is_able = anstyle_query::windows::enable_ansi_colors() != Some(false);
        let wanted = is_able
            && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
        let color = |terminal: bool| {
            choice == ColorChoice::Always || choice == ColorChoice::Auto && terminal && wanted
        };
        let streams = Streams {
            out: BufWriter::with_capacity(32 << 10, io::stdout()),
            failure: None,
            spinner: Spinner::default(),
        };
        Output {
            streams: Arc::new(Mutex::new(streams)),
            json,
            color: color(io::stdout().is_terminal()),
            error_color: color(io::stderr().is_terminal()),
            interactive: false,
            status: Status::Holds,
        }
    }

    /// Whether standard output is in colour.
    pub fn has_color(&self) -> bool {
        self.color
    }

    /// What a long command tells of its progress.
    pub fn progress(&self) -> Progress {
        let (streams, on_terminal) = (self.streams.clone(), io::stderr().is_terminal());
        Arc::new(move |activity, elapsed| {
            if elapsed > HELD {
                let mut streams = lock(&streams);
                streams.flush();
                if on_terminal {
                    streams.spinner.update(activity, elapsed);
                }
            }
        })
    }

    /// Standard input, wrapped so that standard output is flushed before each read.
    pub fn input(&self) -> impl Read + use<> {
        struct FlushingStdin(Arc<Mutex<Streams>>);
        impl Read for FlushingStdin {
            fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
                lock(&self.0).flush();
                io::stdin().read(buffer)
            }
        }
        FlushingStdin(self.streams.clone())
    }

    /// Prints a report: results to standard output, and the text of a fault to standard error. Tells whether to go on.
    pub fn report(&mut self, report: &Report) -> bool {
        if !self.interactive {
            self.count(report.status());
        }
        if self.json {
            return self.write(&report.json().map(|object| object + "\n").unwrap_or_default());
        }
        let is_fault = report.outcome.is_err();
        let mut page =
            Page::new(if is_fault { self.error_color } else { self.color }, self.interactive);
        report.show(&mut page);
        if is_fault {
            self.flush();
            let go_on = self.write("");
            // With standard error closed there is nowhere left to say so.
            _ = io::stderr().write_all(page.into_text().as_bytes());
            return go_on;
        }
        self.write(&page.into_text())
    }

    /// Lets `status` bear on the exit status.
    pub fn count(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    /// Writes text to standard output. Tells whether to go on.
    pub fn write(&mut self, text: &str) -> bool {
        let streams = &mut *lock(&self.streams);
        streams.spinner.clear();
        streams.failure =
            streams.failure.take().or_else(|| streams.out.write_all(text.as_bytes()).err());
        streams.failure.is_none()
    }

    /// Flushes standard output.
    pub fn flush(&mut self) {
        lock(&self.streams).flush();
    }

    /// The exit status. A closed pipe ends quietly; any other failure to write is an error.
    pub fn finish(mut self) -> ExitCode {
        self.flush();
        let failure = lock(&self.streams).failure.take();
        if let Some(error) = failure.filter(|error| error.kind() != io::ErrorKind::BrokenPipe) {
            _ = writeln!(io::stderr(), "error: cannot write the output: {error}");
            self.count(Status::Unreadable);
        }
        self.status.code().into()
    }
}
