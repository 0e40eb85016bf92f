//! `kleenean check`: follows a sheet line by line, and a worked solution step by step.

mod chain;
mod denial;
mod findings;
mod line;
mod step;

use std::path::Path;
use std::sync::Arc;

use super::markup;
use crate::fault::Status;
use crate::phrase::abridged;
use crate::session::commands::proofs;
use crate::session::{Finding, Report, Session, Settings, Sink};
use crate::syntax::guess::label::{Labelled, Labels};
use crate::syntax::guess::operators::PlainLetters;
use crate::syntax::guess::prose::{self, Found};
use crate::syntax::{self, Dialect, Notation, Piece};
use chain::{Chain, Stance};
use findings::{Defined, Skipped, Summary, Tally};
pub(super) use line::is_name;
use line::{Line, Statement};
use step::Given;

/// Checks the sheet at `path` in a session of its own. Tells whether to go on.
pub fn check(settings: &Settings, path: &Path, sink: Sink<'_>) -> bool {
    let file: Arc<str> = path.display().to_string().into();
    let opened = settings.gate.given(path).and_then(|input| Ok((input.text()?, input)));
    let (text, input) = match opened {
        Ok(opened) => opened,
        Err(fault) => return sink(Report { file: Some(file), ..Report::new("check", Err(fault)) }),
    };
    let lines: Vec<&str> = text.lines().collect();
    let plain: Vec<String> = lines.iter().map(|line| markup::plain(line)).collect();
    let mut sheet = Sheet {
        session: Session::with_settings(Settings {
            gate: input.gate().clone(),
            ..settings.clone()
        }),
        sink,
        file,
        labels: Labels::of(plain.iter().map(String::as_str)),
        lines: &lines,
        plain: &plain,
        next: 0,
        number: 0,
        source: String::new(),
        label: None,
        labelled_line: None,
        heading: None,
        letters: PlainLetters::default(),
        notes: Vec::new(),
        chain: Chain::default(),
        given: Given::default(),
        tally: Tally::default(),
        go_on: true,
    };
    while sheet.go_on && sheet.next < lines.len() {
        sheet.read_line();
    }
    sheet.finish()
}

struct Sheet<'a> {
    session: Session,
    sink: Sink<'a>,
    file: Arc<str>,
    labels: Labels,
    lines: &'a [&'a str],
    /// The lines without their markup.
    plain: &'a [String],
    /// The index of the next line to read.
    next: usize,
    /// The number and the text of the line being read.
    number: usize,
    source: String,
    /// The label that the next claim comes under.
    label: Option<String>,
    /// The line on which that label was first used. It covers that line and the chain that it begins.
    labelled_line: Option<usize>,
    /// The line such as `Disprove the following:` that the claims here come under.
    heading: Option<Heading>,
    /// The letters that the line being read rules out as operators.
    letters: PlainLetters,
    /// Remarks for the next report.
    notes: Vec<String>,
    chain: Chain,
    given: Given,
    tally: Tally,
    go_on: bool,
}

/// A line that denies the claim after it, and the labelled ones after that.
#[derive(Clone, Copy)]
struct Heading {
    line: usize,
    /// It has a number, and so ends at the next.
    is_numbered: bool,
    is_used: bool,
}

impl<'a> Sheet<'a> {
    fn dialect(&self) -> Dialect {
        self.session.state().dialect
    }

    /// A line without its markup. A pattern has none.
    fn text(&self, index: usize) -> &'a str {
        match self.dialect().notation {
            Notation::Regex if !self.lines[index].starts_with('#') => self.lines[index],
            _ => &self.plain[index],
        }
    }

    fn labelled<'t>(&self, text: &'t str) -> Labelled<'t> {
        self.labels.strip(Piece::new(text), self.dialect().notation != Notation::Algebra)
    }

    fn emit(&mut self, mut report: Report) {
        report.notes.splice(..0, self.notes.drain(..));
        let source = if report.outcome.is_err() { self.source.clone() } else { String::new() };
        self.go_on &= (self.sink)(Report {
            file: Some(self.file.clone()),
            line: self.number,
            source,
            ..report
        }) && !self.session.settings().limits.interrupt.is_raised();
    }

    fn tell(&mut self, finding: impl Finding + 'static) {
        self.emit(Report::new("check", Ok(Box::new(finding))));
    }

    /// Counts a claim or a fault, and reports it.
    fn judge(&mut self, report: Report) {
        self.tally.count(self.number, report.status());
        self.emit_labelled(report);
    }

    fn emit_labelled(&mut self, mut report: Report) {
        if let Some(label) = &self.label {
            report.outcome = report.outcome.map_err(|fault| fault.field("label", label.as_str()));
        }
        self.emit(report);
    }

    fn skip(&mut self, reason: &'static str) {
        self.tally.skipped += 1;
        self.notes.clear();
        self.tell(Skipped { line: self.number, skipped: self.source.trim().into(), reason });
    }

    /// Takes the next line, with those that a long formula wraps onto.
    fn take_line(&mut self) -> String {
        const JOINS: [&str; 3] = ["+", "∪", "\\cup"];
        let mut text = self.text(self.next).to_string();
        (self.source, self.next) = (self.lines[self.next].into(), self.next + 1);
        self.number = self.next;
        let dialect = self.dialect();
        let has_relation = |text| !syntax::relations(Piece::new(text), dialect).is_empty();
        while self.next < self.lines.len() && dialect.notation != Notation::Regex {
            let next = self.text(self.next);
            let first = next.trim_start().trim_start_matches('&').trim_start();
            let wraps = JOINS.iter().any(|&sign| {
                first.starts_with(sign) || text.split_whitespace().next_back() == Some(sign)
            });
            if !wraps
                || first.is_empty()
                || has_relation(next)
                || !has_relation(self.text(self.number - 1))
            {
                break;
            }
            text = text + " " + &" ".repeat(next.len() - first.len()) + first;
            self.source = std::mem::take(&mut self.source) + " " + self.lines[self.next];
            self.next += 1;
        }
        text
    }

    fn read_line(&mut self) {
        let typed = Piece::new(self.lines[self.next]).text;
        let is_command =
            typed.strip_prefix(':').is_some_and(|name| name.starts_with(char::is_alphabetic));
        if is_command || proofs::prompt(self.session.state()).is_some() {
            return self.run_command();
        }
        let text = self.take_line();
        if typed.is_empty() {
            return;
        }
        let Labelled { label, is_numbered, rest, note } = self.labelled(&text);
        let carries_on = syntax::opening_relation(rest, self.dialect().notation).is_some();
        if !label.is_empty() && !carries_on {
            self.end_chain();
            self.label = Some(label.split_whitespace().collect::<Vec<_>>().join(" "));
            self.labelled_line = None;
            if is_numbered {
                self.given.begin_exercise();
                self.heading.take_if(|heading| heading.is_numbered);
            }
        }
        self.notes.extend(note);
        let read = Line::of(rest, self.dialect());
        self.letters = PlainLetters::of(&read.pieces(), self.dialect(), &[]);
        let is_prose = !matches!(read, Line::Statements(..))
            && rest.text.split_whitespace().any(prose::is_word);
        if is_prose
            && (self.heading.is_none()
                || !label.is_empty()
                || rest.text.ends_with(':')
                || !self.source.starts_with(char::is_whitespace))
        {
            let denies = denial::is_heading(rest.text);
            self.heading =
                denies.then_some(Heading { line: self.number, is_numbered, is_used: false });
        }
        match read {
            Line::Expression(body) if self.chain.is_open() || self.is_carried_on() => {
                self.follow(
                    Found { lead: body.slice(0..0), body, relations: Vec::new() },
                    Stance::Last,
                );
            }
            Line::Expression(_) => self.skip(line::PROSE),
            Line::Skipped(reason) => self.skip(reason),
            Line::Statements(mut statements, unread) => {
                if !unread.is_empty() {
                    let quoted = unread.iter().take(8).map(|text| format!("`{}`", abridged(text)));
                    self.notes.push(format!("not read: {}", quoted.collect::<Vec<_>>().join(", ")));
                }
                if let [Statement::Formula(found)] = &statements[..]
                    && let Some(line) = self.denying_line(found, !label.is_empty())
                    && let Some(Statement::Formula(found)) = statements.pop()
                {
                    self.notes.push(format!("line {line} says that it is false"));
                    statements.push(Statement::Denial(found));
                }
                let count = statements.len();
                for (statement, number) in statements.into_iter().zip(1..) {
                    self.take_statement(statement, number == count);
                }
            }
        }
    }

    /// The other line that denies a claim: a heading above it, or an answer right below.
    fn denying_line(&mut self, found: &Found<'_>, has_label: bool) -> Option<usize> {
        let [(_, sign)] = &found.relations[..] else { return None };
        let is_whole = found.body.start < sign.start && sign.end < found.body.span().end;
        if !is_whole || self.chain.is_open() || self.dialect().notation == Notation::Regex {
            return None;
        }
        let heading = self
            .heading
            .filter(|heading| found.lead.text.is_empty() && (has_label || !heading.is_used));
        self.heading.iter_mut().for_each(|heading| heading.is_used = true);
        let is_answered = self.plain.get(self.next).is_some_and(|next| {
            let next = self.labelled(next);
            next.label.is_empty()
                && denial::is_answer(next.rest.text)
                && syntax::relations(next.rest, self.dialect()).is_empty()
        });
        let line = heading.map(|heading| heading.line).or(is_answered.then_some(self.next + 1))?;
        (!self.is_carried_on()).then_some(line)
    }

    /// Runs a line as a script would.
    fn run_command(&mut self) {
        let mut reports = Vec::new();
        let go_on = self.session.run_next(self.lines[self.next], &mut |report| {
            reports.push(report);
            true
        });
        (self.source, self.next) = (self.lines[self.next].into(), self.next + 1);
        self.number = self.next;
        for report in reports {
            if report.status() != Status::Holds
                || matches!(report.command, "equiv" | "incl" | "member" | "prove" | "qed")
            {
                self.tally.count(self.number, report.status());
            }
            if report.file.is_some() {
                self.go_on &= (self.sink)(report)
            } else {
                self.emit(report)
            }
        }
        if !go_on {
            self.next = self.lines.len();
        }
    }

    fn take_statement(&mut self, statement: Statement<'_>, is_last: bool) {
        let line = self.number;
        match statement {
            _ if !self.go_on => {}
            Statement::Formula(found) => {
                self.follow(found, if is_last { Stance::Last } else { Stance::Inner })
            }
            Statement::Denial(found) => self.follow(found, Stance::Denied),
            Statement::Alphabet(letters) => {
                let definition = self.given.declare(letters);
                self.tell(Defined { line, definition });
            }
            Statement::Definition(name, value) => self.define(name, value),
        }
    }

    fn define(&mut self, name: Piece<'_>, value: Piece<'_>) {
        let (line, letters, given) = (self.number, self.letters, &mut self.given);
        let report = self.session.attempt_keeping("check", |cx| {
            given.read_together(cx, &[name, value], letters);
            Ok(Box::new(Defined { line, definition: given.define(cx, line, name, value)? }))
        });
        if report.outcome.is_ok() { self.emit(report) } else { self.judge(report) }
    }

    /// Ends the report. Tells whether to go on.
    fn finish(mut self) -> bool {
        self.end_chain();
        if let Some(report) = self.session.finish() {
            self.judge(report);
        }
        let summary = std::mem::take(&mut self.tally);
        self.tell(Summary { sheet: self.file.to_string(), summary });
        self.go_on
    }
}
