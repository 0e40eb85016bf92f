//! `kleenean check`: follows a sheet line by line, and a worked solution step by step.

mod findings;
mod line;
mod step;

use std::path::Path;
use std::rc::Rc;

use super::label::{Labelled, Labels};
use super::prose::Found;
use super::{abridged, markup};
use crate::format::text;
use crate::session::commands::proofs;
use crate::session::{Done, Fault, Finding, Report, Session, Sink, Status};
use crate::syntax::{self, Dialect, Notation, Piece};
use crate::term::Relation;
use findings::{Checked, Defined, Skipped, Summary, Tally};
pub(super) use line::is_name;
use line::{Line, Statement};
use step::Given;

/// Checks the sheet at `path`, and leaves the session's state as it was. Tells whether to go on.
pub fn check(session: &mut Session, path: &Path, sink: Sink<'_>) -> bool {
    let file: Rc<str> = path.display().to_string().into();
    let text = match text::read_file(path) {
        Ok(text) => text,
        Err(error) => {
            let report = Report::new("check", Err(Fault::unreadable(error.to_string())));
            return sink(Report { file: Some(file), ..report });
        }
    };
    let lines: Vec<&str> = text.lines().collect();
    let plain: Vec<String> = lines.iter().map(|line| markup::plain(line)).collect();
    let state = session.state.clone();
    let mut sheet = Sheet {
        session,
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
        notes: Vec::new(),
        chain: Chain::default(),
        given: Given::default(),
        tally: Tally::default(),
        go_on: true,
    };
    while sheet.go_on && sheet.next < lines.len() {
        sheet.read_line();
    }
    let go_on = sheet.finish();
    session.state = state;
    go_on
}

/// The worked solution that the next line may carry on.
#[derive(Default)]
struct Chain {
    /// Its last expression.
    last: Option<String>,
    /// A relation that still lacks its right side, and its line.
    open: Option<(Relation, usize)>,
    steps: usize,
    has_gone_wrong: bool,
    /// Its last line could not be read.
    is_broken: bool,
}

struct Sheet<'a> {
    session: &'a mut Session,
    sink: Sink<'a>,
    file: Rc<str>,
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
    /// Remarks for the next report.
    notes: Vec<String>,
    chain: Chain,
    given: Given,
    tally: Tally,
    go_on: bool,
}

/// What a worked solution calls the sides of the claim that it proves.
fn is_placeholder(side: &str) -> bool {
    side.len() < 8 && matches!(&*side.replace('.', "").to_uppercase(), "LHS" | "RHS")
}

impl<'a> Sheet<'a> {
    fn dialect(&self) -> Dialect {
        self.session.state.dialect()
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
        }) && !self.session.settings.limits.interrupt.is_raised();
    }

    fn tell(&mut self, finding: impl Finding + 'static) {
        self.emit(Report::new("check", Ok(Box::new(finding))));
    }

    /// Counts a claim or a fault, and reports it.
    fn judge(&mut self, mut report: Report) {
        self.tally.count(self.number, report.status());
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
        if is_command || proofs::prompt(&self.session.state).is_some() {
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
            }
        }
        self.notes.extend(note);
        match Line::of(rest, self.dialect()) {
            Line::Expression(body) if self.chain.open.is_some() || self.is_carried_on() => {
                self.follow(Found { lead: body.slice(0..0), body, relations: Vec::new() }, true);
            }
            Line::Expression(_) => self.skip(line::PROSE),
            Line::Skipped(reason) => self.skip(reason),
            Line::Statements(statements, unread) => {
                if !unread.is_empty() {
                    let quoted = unread.iter().take(8).map(|text| format!("`{}`", abridged(text)));
                    self.notes.push(format!("not read: {}", quoted.collect::<Vec<_>>().join(", ")));
                }
                let count = statements.len();
                for (statement, number) in statements.into_iter().zip(1..) {
                    self.take_statement(statement, number == count);
                }
            }
        }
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

    /// Whether the next line with mathematics in it begins with a relation.
    fn is_carried_on(&self) -> bool {
        /// How many lines of remarks may stand between two steps.
        const GAP: usize = 8;
        for index in (self.next..self.lines.len()).take(GAP) {
            let Labelled { label, rest, .. } = self.labelled(self.text(index));
            if syntax::opening_relation(rest, self.dialect().notation).is_some() {
                return true;
            }
            let is_remark =
                rest.text.is_empty() || matches!(Line::of(rest, self.dialect()), Line::Skipped(_));
            if !label.is_empty() || !is_remark {
                break;
            }
        }
        false
    }

    fn take_statement(&mut self, statement: Statement<'_>, is_last: bool) {
        let line = self.number;
        match statement {
            _ if !self.go_on => {}
            Statement::Formula(found) => self.follow(found, is_last),
            Statement::Alphabet(letters) => {
                let definition = self.given.declare(letters);
                self.tell(Defined { line, definition });
            }
            Statement::Definition(name, value) => self.define(name, value),
        }
    }

    fn define(&mut self, name: Piece<'_>, value: Piece<'_>) {
        let (line, given) = (self.number, &mut self.given);
        let report = self.session.attempt("check", |cx| {
            cx.read_together(&[name, value]);
            Ok(Box::new(Defined { line, definition: given.define(cx, line, name, value)? }))
        });
        if report.outcome.is_ok() { self.emit(report) } else { self.judge(report) }
    }

    /// Reports a relation that never got its right side, and forgets the chain.
    fn end_chain(&mut self) {
        let Some((relation, number)) = std::mem::take(&mut self.chain).open else { return };
        let fault =
            Fault::unreadable(format!("expected an expression after `{}`", relation.sign()));
        let now = (self.number, std::mem::replace(&mut self.source, self.lines[number - 1].into()));
        self.number = number;
        self.judge(Report::new("check", Err(fault)));
        (self.number, self.source) = now;
    }

    /// Checks each step of a formula, which may carry on the chain of the lines before.
    fn follow(&mut self, found: Found<'_>, is_last: bool) {
        let mut sides =
            found.body.parted(found.relations.iter().map(|relation| relation.1.clone()));
        let mut relations: Vec<Relation> =
            found.relations.iter().map(|relation| relation.0).collect();
        for side in &mut sides {
            // LaTeX aligns with `&=`.
            if self.dialect().notation != Notation::Regex {
                let text = side.text.trim_end_matches('&');
                *side = side.slice(text.len() - text.trim_start_matches('&').len()..text.len());
            }
        }
        let opening = match sides[0].text.is_empty() && !relations.is_empty() {
            true => Some((sides.remove(0), relations.remove(0)).1),
            false => self.chain.open.map(|open| open.0),
        };
        if opening.is_none() {
            self.end_chain();
            if *self.labelled_line.get_or_insert(self.number) != self.number {
                self.label = None;
            }
        }
        let closing =
            sides.pop_if(|last| last.text.is_empty()).and_then(|_| relations.pop().or(opening));
        self.chain.open = closing.map(|relation| (relation, self.number));
        let (Some(first), Some(last)) = (sides.first(), sides.last()) else { return };
        let whole =
            found.body.slice(first.start - found.body.start..last.span().end - found.body.start);
        if !self.is_readable(whole, opening.is_some()) {
            return;
        }
        let is_chain = opening.is_some()
            || closing.is_some() && sides.len() > 1
            || sides.len() > 2
            || is_last && self.is_carried_on();
        let previous = self.chain.last.replace(last.text.into());
        match (opening, &previous) {
            (Some(relation), Some(previous)) => {
                self.step([Piece::new(previous), *first], relation, true)
            }
            (Some(_), None) => self.notes.push(
                "the first step is not checked, as the line before it could not be read".into(),
            ),
            (None, _) => {}
        }
        for (pair, relation) in sides.windows(2).zip(relations) {
            self.step([pair[0], pair[1]], relation, is_chain);
        }
        if opening.is_some() && previous.is_none() && sides.len() == 1 {
            self.skip("a step from a line that could not be read");
        }
    }

    /// Reads all of a line's formula at once, so that a fault in it is reported once and in its own line.
    fn is_readable(&mut self, formula: Piece<'_>, carries_on: bool) -> bool {
        let has_nothing_before = carries_on && self.chain.last.is_none() && !self.chain.is_broken;
        let report = self.session.attempt("check", |cx| {
            cx.read_together(&[formula]);
            let parsed = cx.formula(formula)?;
            cx.lower(&parsed)?;
            match has_nothing_before {
                true => Err(Fault::unreadable(
                    "this line begins with a relation, but no expression comes before it",
                )),
                false => Done::saying(""),
            }
        });
        self.chain.is_broken = report.outcome.is_err();
        if self.chain.is_broken {
            self.chain.last = None;
            self.judge(report);
        }
        !self.chain.is_broken
    }

    fn step(&mut self, sides: [Piece<'_>; 2], relation: Relation, is_chain: bool) {
        let names = is_chain
            && self.chain.steps == 0
            && relation == Relation::Equal
            && !sides[1].text.contains(sides[0].text)
            && sides[0].text.starts_with(char::is_uppercase)
            && is_name(sides[0], self.dialect())
            && !self.given.defines(sides[0].text);
        if let Some(side) =
            sides.iter().find(|side| is_placeholder(side.text)).or(names.then_some(&sides[0]))
        {
            let other = if side == &sides[0] { sides[1] } else { sides[0] };
            let definition = format!("{} names {}", side.text, abridged(other.text));
            return self.tell(Defined { line: self.number, definition });
        }
        if !self.go_on {
            return;
        }
        self.chain.steps += 1;
        let Sheet { session, given, chain, label, number, .. } = self;
        let report = session.attempt("check", |cx| {
            let checked = given.check(cx, sides, relation, is_chain.then_some(chain.steps))?;
            let is_wrong = checked.status() == Status::Fails;
            let first_wrong_step = is_chain && is_wrong && !chain.has_gone_wrong;
            chain.has_gone_wrong |= is_wrong;
            Ok(Box::new(Checked {
                line: *number,
                label: label.clone(),
                first_wrong_step,
                ..checked
            }))
        });
        self.judge(report);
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
