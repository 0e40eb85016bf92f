//! Runs lines: finds the command, gives it a budget, and keeps or discards what it changed.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use super::commands::{self, proofs};
use super::context::{Context, Request};
use super::help;
use super::report::{Done, Outcome, Report};
use super::settings::Settings;
use super::state::{State, Workspace};
use crate::budget::{Budget, Stop};
use crate::fault::Fault;
use crate::format::gate::{Gate, Readable, Writable};
use crate::format::text::TextError;
use crate::syntax::{self, Call, Dialect};
use crate::term::{Kept, Terms};

/// How deep scripts may load each other.
const DEEPEST_LOAD: usize = 100;
/// In a sandbox, how many scripts one script may load in all. Ten small files could otherwise ask for a billion loads.
const MOST_LOADS: usize = 1_000;

/// Takes each report as it is made, and tells whether to go on.
pub type Sink<'a> = &'a mut dyn FnMut(Report) -> bool;

/// Names, theorems and settings, and the lines that made them.
#[derive(Default)]
pub struct Session {
    terms: Terms,
    workspace: Workspace,
    settings: Settings,
    /// The scripts being run, outermost first.
    loading: Vec<Readable>,
    /// How many scripts the outermost has loaded, directly or not.
    loads: usize,
    lines_run: usize,
}

impl Session {
    /// A session with the default settings: certified verdicts, and 30 seconds a command.
    pub fn new() -> Session {
        Session::default()
    }

    pub(crate) fn with_settings(settings: Settings) -> Session {
        let alphabet = settings.alphabet.clone().map(Rc::new);
        let state = State { dialect: settings.dialect, alphabet, ..State::default() };
        let mut workspace = Workspace { state: Rc::new(state), ..Workspace::default() };
        if settings.dialect != Dialect::default() {
            workspace.transcript.append(&settings.dialect.command());
        }
        if let Some(letters) = &settings.alphabet {
            workspace.transcript.append(&format!(":alphabet {}", syntax::print_letters(letters)));
        }
        Session { workspace, settings, ..Session::default() }
    }

    /// Runs lines as if typed at the prompt, and gives their reports. Lines are numbered on from the last call.
    pub fn run(&mut self, lines: &str) -> Vec<Report> {
        let mut reports = Vec::new();
        let mut keep = |report| {
            reports.push(report);
            true
        };
        lines.lines().all(|line| self.run_next(line, &mut keep));
        reports
    }

    /// Ends a script: reports a proof that was left open, and drops it.
    pub fn finish(&mut self) -> Option<Report> {
        let fault = proofs::left_open(&Rc::make_mut(&mut self.workspace.state).proof.take()?);
        Some(Report::failed("qed", fault).at(None, self.lines_run))
    }

    /// The state, for prompts and completion.
    pub(crate) fn state(&self) -> &State {
        &self.workspace.state
    }

    /// The flags of the run.
    pub(crate) fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Runs the next line of the prompt, a pipe or `-e`. Tells whether to go on.
    pub(crate) fn run_next(&mut self, line: &str, sink: Sink<'_>) -> bool {
        self.lines_run += 1;
        self.run_line(None, self.lines_run, line, sink)
    }

    /// Counts a line of a pipe that could not be decoded, and gives its report.
    pub(crate) fn unreadable_next(&mut self, error: TextError) -> Report {
        self.lines_run += 1;
        Report::failed("load", error).at(None, self.lines_run)
    }

    /// Runs a script, line by line. Tells whether to go on.
    pub(crate) fn run_file(&mut self, script: Readable, sink: Sink<'_>) -> Result<bool, Fault> {
        let name = script.path().display().to_string();
        self.loads = if self.loading.is_empty() { 0 } else { self.loads + 1 };
        if self.loading.len() > DEEPEST_LOAD {
            return Err(Stop::Size("scripts load each other more than 100 deep").into());
        }
        if self.loads > MOST_LOADS && script.gate().is_sandbox() {
            return Err(Stop::Size("in the sandbox, a script loads at most 1,000 others").into());
        }
        if self.loading.iter().any(|outer| outer.identity() == script.identity()) {
            return Err(Fault::unreadable(format!("{name} loads itself")));
        }
        let (lines, file) = (script.lines()?, Some(Arc::from(name)));
        self.loading.push(script);
        let (mut go_on, mut last) = (true, 0);
        for (line, number) in lines.zip(1..) {
            last = number;
            go_on = match line {
                Ok(line) => self.run_line(file.clone(), number, &line, sink),
                Err(error) => sink(Report::failed("load", error).at(file.clone(), number)),
            };
            if !go_on {
                break;
            }
        }
        self.loading.pop();
        if self.loading.is_empty()
            && self.lines_run == 0
            && let Some(report) = self.finish()
        {
            go_on &= sink(report.at(file, last));
        }
        Ok(go_on)
    }

    fn run_line(
        &mut self,
        file: Option<Arc<str>>,
        number: usize,
        line: &str,
        sink: Sink<'_>,
    ) -> bool {
        let call = syntax::parse_line(line, self.state().dialect.notation, commands::takes_value);
        if call.as_ref().is_ok_and(Call::is_blank) {
            if !line.trim().is_empty() {
                self.workspace.transcript.question(line);
            }
            return true;
        }
        let (mut report, request) = self.execute("", line, |cx| {
            cx.make_room_to_read(line)?;
            commands::dispatch(cx, &call?)
        });
        let quits = matches!(request, Some(Request::Quit));
        report.outcome = match request {
            Some(Request::Undo) => self.undo(),
            Some(Request::Save(file)) => self.save(&file, &mut report.notes),
            Some(Request::Load(script)) => self.run_file(script, sink).and(report.outcome),
            Some(Request::Help(name, span)) => help::on(&name, span, &|x| self.run_examples(x)),
            Some(Request::Manual) => help::manual(&|lines| self.run_examples(lines)),
            Some(Request::Quit) | None => report.outcome,
        };
        if report.outcome.is_err() {
            report.source = line.into();
        }
        sink(report.at(file, number)) && !quits && !self.settings.limits.interrupt.is_raised()
    }

    /// The text that each line gives in a fresh session, which has only the limits and the gate of this one.
    pub(super) fn run_examples(&self, lines: &[&str]) -> Vec<String> {
        let Settings { limits, gate, .. } = self.settings.clone();
        let mut session = Session::with_settings(Settings { limits, gate, ..Settings::default() });
        lines.iter().map(|line| session.run(line).iter().map(Report::text).collect()).collect()
    }

    fn undo(&mut self) -> Outcome {
        let undone = self.workspace.transcript.undo();
        let (state, line) = undone.ok_or_else(|| Fault::unreadable("there is nothing to undo"))?;
        let goal = state.proof.as_ref().map(|x| format!("\n{}", proofs::goal_text(&self.terms, x)));
        self.workspace.state = state;
        Done::saying(format!("undone: {line}{}", goal.unwrap_or_default()))
    }

    fn save(&self, file: &Writable, notes: &mut Vec<String>) -> Outcome {
        const ABRIDGED: &str =
            "the session is long, so its later questions are left out; every change is saved";
        let transcript = &self.workspace.transcript;
        file.write(transcript.script())?;
        notes.extend(transcript.dropped_questions().then(|| ABRIDGED.into()));
        let lines = transcript.script().lines().count();
        Done::saying(format!("saved {lines} lines to {}", file.path().display()))
    }

    /// Runs `work` as one command with a fresh budget. The report lacks its place: file, line and source.
    pub(crate) fn attempt(
        &mut self,
        command: &'static str,
        work: impl FnOnce(&mut Context<'_>) -> Outcome + Send,
    ) -> Report {
        self.execute(command, "", work).0
    }

    /// [`Session::attempt`] for work that stores terms for later. None of its terms is released.
    pub(crate) fn attempt_keeping(
        &mut self,
        command: &'static str,
        work: impl FnOnce(&mut Context<'_>) -> Outcome,
    ) -> Report {
        let Session { terms, workspace, settings, .. } = self;
        perform(terms, Kept::new(workspace), settings, &settings.gate, command, "", work).0
    }

    /// Runs one command in a scope of its own.
    fn execute(
        &mut self,
        command: &'static str,
        line: &str,
        work: impl FnOnce(&mut Context<'_>) -> Outcome + Send,
    ) -> (Report, Option<Request>) {
        let Session { terms, workspace, settings, loading, .. } = self;
        let gate = loading.last().map_or(&settings.gate, Readable::gate);
        terms.scope(workspace, |terms, kept| {
            perform(terms, kept, settings, gate, command, line, work)
        })
    }
}

/// Runs `work` with a fresh budget. If it succeeds, its change to the state is kept and `line`, if any, is recorded.
fn perform(
    terms: &mut Terms,
    mut workspace: Kept<'_, Workspace>,
    settings: &Settings,
    gate: &Gate,
    command: &'static str,
    line: &str,
    work: impl FnOnce(&mut Context<'_>) -> Outcome,
) -> (Report, Option<Request>) {
    let (budget, before) = (Budget::new(&settings.limits), workspace.state.clone());
    let mut cx = Context {
        terms,
        budget: &budget,
        settings,
        state: Cow::Borrowed(&before),
        scratch: workspace.part(|workspace| &mut workspace.scratch),
        gate,
        implied: Default::default(),
        notes: Vec::new(),
        saved_as: None,
        request: None,
        command,
    };
    let outcome = work(&mut cx).map_err(|fault| fault.under(&settings.limits));
    let Context { state, notes, saved_as, request, command, .. } = cx;
    let saved = saved_as.unwrap_or_else(|| line.into());
    match state {
        _ if outcome.is_err() => {}
        Cow::Owned(state) => {
            let workspace = workspace.store(terms);
            workspace.state = Rc::new(state);
            workspace.transcript.change(before.clone(), line, &saved);
        }
        Cow::Borrowed(_) if request.is_some() || line.is_empty() => {}
        Cow::Borrowed(_) => workspace.edit(move |workspace| workspace.transcript.question(&saved)),
    }
    let request = request.filter(|_| outcome.is_ok());
    (Report { notes, ..Report::new(command, outcome) }, request)
}
