//! The prompt.

mod complete;
mod editor;
mod highlight;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

use etcetera::BaseStrategy;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::output::Output;
use crate::fault::Fault;
use crate::format::gate::Gate;
use crate::session::{Report, Session, Tone};
use editor::LineHelper;

const HISTORY_LINES: usize = 5000;

/// Reads and runs lines until the user leaves.
pub fn run(session: &mut Session, output: &mut Output) -> Result<(), ReadlineError> {
    let interrupt = session.settings().limits.interrupt.clone();
    let raised = interrupt.clone();
    // If the handler cannot be set, Ctrl-C ends the program. The prompt is still usable, so the error is ignored.
    _ = ctrlc::set_handler(move || raised.raise());

    let color = if output.has_color() { ColorMode::Forced } else { ColorMode::Disabled };
    let config = Config::builder().max_history_size(HISTORY_LINES)?.color_mode(color);
    let config = config.completion_type(CompletionType::List).build();
    let mut editor = Editor::<LineHelper, FileHistory>::with_config(config)?;
    // Errors with the history file are ignored: the prompt works without it.
    let history = history_file(&session.settings().gate);
    _ = history.as_ref().map(|path| editor.load_history(path));

    output.interactive = true;
    if !session.settings().json {
        output.write(&format!(
            "kleenean {}. Type a claim such as (a+b)* = (a*b)*a*, or :help. Ctrl-D leaves.\n",
            env!("CARGO_PKG_VERSION")
        ));
    }
    let mut unfinished = String::new();
    loop {
        output.flush();
        editor.set_helper(Some(LineHelper::new(session.state(), output.has_color())));
        let name =
            session.state().proof.as_ref().map_or("ka".into(), |x| format!("ka {}", x.goal().name));
        let name = if unfinished.is_empty() { name } else { ".".repeat(name.chars().count()) };
        let prompt = format!("{name}> ");
        let typed = match editor.readline(&(prompt.as_str(), Tone::Name.paint(&prompt))) {
            Ok(typed) => typed,
            Err(ReadlineError::Interrupted) => {
                unfinished.clear();
                continue;
            }
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                let fault = Fault::unreadable("the terminal sent text that is not UTF-8");
                output.report(&Report::failed("", fault));
                continue;
            }
            Err(error) => return Err(error),
        };
        // A paste arrives as several lines at once.
        for part in typed.split(['\n', '\r']) {
            let line = std::mem::take(&mut unfinished) + part;
            interrupt.take();
            let may_wait = !part.trim().is_empty();
            let code = &line[..highlight::comment_start(&line, session.state().dialect.notation)];
            // A final `+` would parse as one or more, but after a space it means that the sum goes on.
            let ends_in_plus = may_wait && code.trim_end().ends_with(" +");
            let (go_on, wants_more) = match ends_in_plus {
                true => (true, true),
                false => run_line(session, output, &line, may_wait),
            };
            if wants_more {
                unfinished = format!("{} ", code.trim_end());
            } else if editor.add_history_entry(line.trim_end())? {
                _ = history.as_ref().map(|path| editor.append_history(path));
            }
            if interrupt.take() {
                break;
            } else if !go_on {
                return Ok(());
            }
        }
    }
}

/// Runs a line. Tells whether to go on, and whether the line is unfinished and its rest should be asked for. Without
/// `may_wait`, an unfinished line is reported as an error.
fn run_line(
    session: &mut Session,
    output: &mut Output,
    line: &str,
    may_wait: bool,
) -> (bool, bool) {
    let mut wants_more = false;
    let mut sink = |report: Report| {
        wants_more = may_wait
            && report.file.is_none()
            && report.outcome.as_ref().is_err_and(|fault| fault.is_unfinished);
        wants_more || output.report(&report)
    };
    // A panic is caught and the session goes on. That is safe, as a command changes the state only once it succeeds.
    let go_on = catch_unwind(AssertUnwindSafe(|| session.run_next(line, &mut sink)));
    let panicked = Report::failed("", Fault::internal("the command could not finish"));
    (go_on.unwrap_or_else(|_| sink(panicked)), wants_more)
}

fn history_file(gate: &Gate) -> Option<PathBuf> {
    let places = etcetera::choose_base_strategy().ok()?;
    let folder = places.state_dir().unwrap_or_else(|| places.data_dir()).join("kleenean");
    gate.own_file(&folder, "history")
}
