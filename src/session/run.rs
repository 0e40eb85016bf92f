//! Runs lines: finds the command, gives it a budget, and keeps or discards what it changed.

use std::borrow::Cow;
use std::rc::Rc;

use super::commands::{self, housekeeping, proofs};
use super::transcript::Transcript;
use super::{Context, Outcome, Report, Scratch, State};
use crate::budget::{Budget, Limits};
use crate::fault::Fault;
use crate::format::gate::{Gate, Input, Output};
use crate::format::text::TextError;
use crate::syntax::{self, Call, Dialect, Notation, Readings};
use crate::term::{LetterSet, Terms};

/// Reading a line cannot be stopped, so room for it is asked for first: this many bytes for each of its own.
const BYTES_TO_READ: usize = 64;

/// The flags of a run.
#[derive(Clone)]
pub struct Settings {
    /// The budget of each command.
    pub limits: Limits,
    /// Refuse proof steps that search.
    pub strict: bool,
    /// Confirm each verdict by automata.
    pub certify: bool,
    /// Output is JSON, so working that only the text shows can be left out.
    pub json: bool,
    /// The notation at the start.
    pub notation: Notation,
    /// The readings chosen at the start.
    pub readings: Readings,
    /// The alphabet at the start.
    pub alphabet: Option<LetterSet>,
    /// What lines may do with files and programs.
    pub gate: Gate,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            limits: Limits::default(),
            strict: false,
            certify: true,
            json: false,
            notation: Notation::default(),
            readings: Readings::default(),
            alphabet: None,
            gate: Gate::default(),
        }
    }
}

/// Takes each report as it is made, and tells whether to go on.
pub type Sink<'a> = &'a mut dyn FnMut(Report) -> bool;

/// What a command asks of the session that runs it.
pub enum Request {
    /// Take back the last change.
    Undo,
    /// Run a script.
    Load(Input),
    /// Write the transcript.
    Save(Output),
    /// Stop reading lines.
    Quit,
    /// Leave this line out of the transcript.
    Forget,
}

/// Names, theorems and settings, and the lines that made them.
pub struct Session {
    pub(super) terms: Terms,
    pub(crate) state: State,
    pub(super) scratch: Scratch,
    pub(crate) settings: Settings,
    pub(super) transcript: Transcript,
    /// The scripts being run, outermost first.
    loading: Vec<Input>,
    lines_run: usize,
}

impl Default for Session {
    fn default() -> Session {
        Session::with_settings(Settings::default())
    }
}

impl Session {
    /// A session with the default settings: certified verdicts, and 30 seconds a command.
    pub fn new() -> Session {
        Session::default()
    }

    pub(crate) fn with_settings(settings: Settings) -> Session {
        let state = State {
            notation: settings.notation,
            readings: settings.readings,
            alphabet: settings.alphabet.clone().map(Rc::new),
            ..State::default()
        };
        let mut transcript = Transcript::default();
        if state.dialect() != Dialect::default() {
            transcript.append(&state.dialect().command());
        }
        if let Some(letters) = &settings.alphabet {
            transcript.append(&format!(":alphabet {}", syntax::print_letters(letters)));
        }
        Session {
            terms: Terms::default(),
            state,
            scratch: Scratch::default(),
            settings,
            transcript,
            loading: Vec::new(),
            lines_run: 0,
        }
    }

    /// Runs lines as if they were typed at the prompt, and gives their reports. Lines are numbered on from the last call.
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
        let fault = proofs::close_open_proof(&mut self.state)?;
        Some(Report { line: self.lines_run, ..Report::new("qed", Err(fault)) })
    }

    /// The state, for prompts and completion.
    pub(crate) fn state(&self) -> &State {
        &self.state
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
    pub(crate) fn unreadable_next(&mut self, error: &TextError) -> Report {
        self.lines_run += 1;
        unreadable(None, self.lines_run, error)
    }

    /// Runs a script, line by line. Tells whether to go on.
    pub(crate) fn run_file(&mut self, script: Input, sink: Sink<'_>) -> Result<bool, Fault> {
        let name = script.path().display().to_string();
        if self.loading.iter().any(|outer| outer.identity() == script.identity()) {
            return Err(Fault::unreadable(format!("{name} loads itself")));
        }
        let (lines, file) = (script.lines()?, Some(Rc::from(name)));
        self.loading.push(script);
        let (mut go_on, mut last) = (true, 0);
        for (line, number) in lines.zip(1..) {
            last = number;
            go_on = match line {
                Ok(line) => self.run_line(file.clone(), number, &line, sink),
                Err(error) => sink(unreadable(file.clone(), number, &error)),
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
            go_on &= sink(Report { file, line: last, ..report });
        }
        Ok(go_on)
    }

    fn run_line(
        &mut self,
        file: Option<Rc<str>>,
        number: usize,
        line: &str,
        sink: Sink<'_>,
    ) -> bool {
        let call = syntax::parse_line(line, self.state.notation, commands::takes_value);
        if call.as_ref().is_ok_and(Call::is_blank) {
            if !line.trim().is_empty() {
                self.transcript.question(line);
            }
            return true;
        }
        let (mut report, request) = self.execute(line, |cx| {
            cx.budget.reserve(line.len().saturating_mul(BYTES_TO_READ))?;
            commands::dispatch(cx, &call?)
        });
        let mut go_on = true;
        match request {
            Some(Request::Undo) => report.outcome = housekeeping::undo(self),
            Some(Request::Save(file)) => {
                report.outcome = housekeeping::save(self, &file, &mut report.notes)
            }
            Some(Request::Load(script)) => match self.run_file(script, sink) {
                Ok(_) => {}
                Err(fault) => report.outcome = Err(fault),
            },
            Some(Request::Quit) => go_on = false,
            Some(Request::Forget) | None => {}
        }
        if report.outcome.is_err() {
            report.source = line.into();
        }
        sink(Report { file, line: number, ..report })
            && go_on
            && !self.settings.limits.interrupt.is_raised()
    }

    /// Runs `work` as one command with a fresh budget. The report lacks its place: file, line and source.
    pub(crate) fn attempt(
        &mut self,
        command: &'static str,
        work: impl FnOnce(&mut Context<'_>) -> Outcome,
    ) -> Report {
        let named = |cx: &mut Context<'_>| {
            (cx.command, cx.request) = (command, Some(Request::Forget));
            work(cx)
        };
        self.execute("", named).0
    }

    fn execute(
        &mut self,
        line: &str,
        work: impl FnOnce(&mut Context<'_>) -> Outcome,
    ) -> (Report, Option<Request>) {
        let budget = Budget::new(&self.settings.limits);
        let mut cx = Context {
            terms: &mut self.terms,
            budget: &budget,
            settings: &self.settings,
            state: Cow::Borrowed(&self.state),
            scratch: &mut self.scratch,
            gate: self.loading.last().map_or(&self.settings.gate, Input::gate),
            notes: Vec::new(),
            saved_as: None,
            request: None,
            command: "",
        };
        let outcome = work(&mut cx).map_err(|fault| fault.under(&self.settings.limits));
        let Context { state, notes, saved_as, request, command, .. } = cx;
        let saved = saved_as.as_deref().unwrap_or(line);
        match state {
            Cow::Owned(state) if outcome.is_ok() => {
                self.terms.keep();
                self.transcript.change(std::mem::replace(&mut self.state, state), line, saved);
            }
            _ if outcome.is_ok() && request.is_none() => self.transcript.question(saved),
            _ => {}
        }
        self.terms.release();
        let request = request.filter(|_| outcome.is_ok());
        (Report { notes, ..Report::new(command, outcome) }, request)
    }
}

fn unreadable(file: Option<Rc<str>>, line: usize, error: &TextError) -> Report {
    Report { file, line, ..Report::new("load", Err(Fault::unreadable(error.to_string()))) }
}
