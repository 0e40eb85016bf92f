//! The command line: arguments, scripts, the REPL, and the printing of reports.

mod arguments;
mod homework;
mod output;
mod progress;
mod repl;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::Parser;

use crate::fault::Fault;
use crate::format::text;
use crate::session::{Report, Session};
use arguments::Arguments;
use output::Output;

/// Runs the `kleenean` command on this process's arguments.
///
/// `allocated` tells how many bytes the process has allocated, which is what `--max-memory` limits.
pub fn main(allocated: fn() -> usize) -> ExitCode {
    let arguments = Arguments::parse();
    let mut output = Output::new(arguments.json, arguments.color);
    let mut session = Session::with_settings(arguments.settings(allocated, output.progress()));
    if let Some(task) = &arguments.task {
        homework::run(task, &mut session, &mut output);
    } else if arguments.files.is_empty() && arguments.lines.is_empty() && io::stdin().is_terminal()
    {
        if let Err(error) = repl::run(&mut session, &mut output) {
            output.interactive = false;
            let fault = Fault::unreadable(format!("cannot use the terminal: {error}"));
            output.report(&Report::failed("", fault));
        }
    } else {
        run_scripts(&arguments, &mut session, &mut output);
    }
    output.finish()
}

/// Runs each file in a session of its own, and the `-e` lines after the last; with neither, standard input.
fn run_scripts(arguments: &Arguments, session: &mut Session, output: &mut Output) {
    let input = output.input();
    let sink = &mut |report| output.report(&report);
    for path in &arguments.files {
        *session = Session::with_settings(session.settings().clone());
        let ran = session.settings().gate.given(path).and_then(|file| session.run_file(file, sink));
        if !ran.unwrap_or_else(|fault| sink(Report::failed("load", fault))) {
            return;
        }
    }
    if arguments.files.is_empty() && arguments.lines.is_empty() {
        text::lines(input, "standard input".into()).all(|line| match line {
            Ok(line) => session.run_next(&line, sink),
            Err(error) => sink(session.unreadable_next(error)),
        });
    } else {
        let mut lines = arguments.lines.iter().flat_map(|lines| lines.split('\n'));
        lines.all(|line| session.run_next(line, sink));
    }
    session.finish().map(sink);
}
