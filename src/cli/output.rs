//! Prints reports, and keeps the exit status.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::process::ExitCode;

use clap::ColorChoice;

use crate::session::{Page, Report, Status};

/// Standard output and standard error, each with or without colour.
pub struct Output {
    out: BufWriter<Stdout>,
    json: bool,
    color: bool,
    error_color: bool,
    /// Someone is at the prompt.
    pub interactive: bool,
    status: Status,
    failure: Option<io::Error>,
}

impl Output {
    /// Output as text or JSON.
    pub fn new(json: bool, choice: ColorChoice) -> Output {
        // `colored` looks only at standard output, so it is switched on, and each stream is decided here.
        colored::control::set_override(true);
        let wanted = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
        let color = |terminal: bool| {
            choice == ColorChoice::Always || choice == ColorChoice::Auto && terminal && wanted
        };
        Output {
            out: BufWriter::with_capacity(32 << 10, io::stdout()),
            json,
            color: color(io::stdout().is_terminal()),
            error_color: color(io::stderr().is_terminal()),
            interactive: false,
            status: Status::Holds,
            failure: None,
        }
    }

    /// Prints a report: results to standard output, and the text of a fault to standard error. Tells whether to go on.
    pub fn report(&mut self, report: &Report) -> bool {
        self.count(report.status());
        if self.json {
            return report.json().is_none_or(|object| self.write(&object) && self.write("\n"));
        }
        let is_fault = report.outcome.is_err();
        let mut page =
            Page::new(if is_fault { self.error_color } else { self.color }, self.interactive);
        report.show(&mut page);
        if is_fault {
            self.flush();
            // With standard error closed there is nowhere left to say so.
            _ = io::stderr().write_all(page.into_text().as_bytes());
            return self.failure.is_none();
        }
        self.write(&page.into_text())
    }

    /// Lets `status` bear on the exit status.
    pub fn count(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    /// Writes text to standard output. Tells whether to go on.
    pub fn write(&mut self, text: &str) -> bool {
        self.failure = self.failure.take().or_else(|| self.out.write_all(text.as_bytes()).err());
        self.failure.is_none()
    }

    /// Hands over what is buffered.
    pub fn flush(&mut self) {
        self.failure = self.failure.take().or_else(|| self.out.flush().err());
    }

    /// The exit status. A closed pipe ends quietly; any other failure to write is an error.
    pub fn finish(mut self) -> ExitCode {
        self.flush();
        if let Some(error) =
            self.failure.take().filter(|error| error.kind() != io::ErrorKind::BrokenPipe)
        {
            _ = writeln!(io::stderr(), "error: cannot write the output: {error}");
            self.count(Status::Unreadable);
        }
        self.status.code().into()
    }
}
