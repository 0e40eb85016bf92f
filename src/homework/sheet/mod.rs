//! `kleenean check`: follows a sheet line by line, and a worked solution step by step.

mod chain;
mod checker;
mod denial;
mod findings;
mod implication;
mod line;
mod step;

use std::path::Path;
use std::sync::Arc;

use super::markup;
use crate::fault::Status;
use crate::phrase::abridged;
use crate::session::{Report, Session, Settings, Sink};
use crate::syntax::guess::label::{Labelled, Labels};
use crate::syntax::guess::operators::PlainLetters;
use crate::syntax::guess::prose::FoundFormula;
use crate::syntax::guess::words::{is_word, last_word};
use crate::syntax::{self, Notation, Piece};
use checker::{DenyingHeading, OpenChain, SheetChecker};
use findings::{Defined, Summary, Tally};
pub(super) use line::is_name;
use line::{Clause, SheetLine, Stance};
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
    let settings = Settings { gate: input.gate().clone(), ..settings.clone() };
    let mut sheet = SheetChecker {
        session: Session::with_settings(settings),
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
        chain: OpenChain::default(),
        given: Given::default(),
        tally: Tally::default(),
        go_on: true,
    };
    while sheet.go_on && sheet.next < lines.len() {
        sheet.read_line();
    }
    sheet.finish()
}

impl SheetChecker<'_> {
    /// Makes the next line the one being read.
    fn advance(&mut self) {
        self.source = self.lines[self.next].into();
        self.next += 1;
        self.number = self.next;
    }

    /// How many lines an implication takes that begins on the next, if it wraps. No part of it is a step or a definition,
    /// and only the first may begin an item or a sentence.
    fn wrapped_implication(&self) -> Option<usize> {
        let (dialect, first) = (self.dialect(), self.next);
        if dialect.notation == Notation::Regex {
            return None;
        }
        let line = |index| Piece::new(self.text(index));
        let length = implication::wrapped_length((first..self.lines.len()).map(line), dialect)?;
        let is_part = |index| {
            let rest = self.labelled(self.text(index)).rest;
            let is_claim = |clause: &Clause| matches!(clause, Clause::Formula(..));
            let defines = matches!(SheetLine::of(rest, dialect), SheetLine::Clauses(all, _) if !all.iter().all(is_claim));
            let opener = implication::without_hence(rest, dialect).split_word().0.text;
            let begins_anew = rest.start > line(index).start
                || markup::begins_item(self.lines[index])
                || opener.starts_with(':')
                || is_word(opener);
            !defines
                && syntax::opening_relation(rest, dialect.notation).is_none()
                && (index == first || !begins_anew)
        };
        (first..first + length).all(is_part).then_some(length)
    }

    /// Takes the next line, with those that a long formula wraps onto.
    fn take_line(&mut self) -> String {
        const JOINS: [&str; 3] = ["+", "∪", "\\cup"];
        let opening = self.text(self.next);
        let mut text = opening.to_string();
        let implication_end = self.next + self.wrapped_implication().unwrap_or(0);
        self.advance();
        if implication_end > self.number {
            let first = self.number;
            self.notes.push(format!(
                "lines {first} to {implication_end} are read as one implication, whose hypotheses are not checked"
            ));
        }
        let dialect = self.dialect();
        let has_relation = |text| !syntax::relations(Piece::new(text), dialect).is_empty();
        while self.next < self.lines.len() && dialect.notation != Notation::Regex {
            let next = self.text(self.next);
            let first = next.trim_start().trim_start_matches('&').trim_start();
            let wraps =
                JOINS.iter().any(|&sign| first.starts_with(sign) || last_word(&text) == sign);
            let is_sum = wraps && !first.is_empty() && !has_relation(next) && has_relation(opening);
            if !is_sum && self.next >= implication_end {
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
        if is_command || self.session.state().proof.is_some() {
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
        let read = SheetLine::of(rest, self.dialect());
        self.letters = PlainLetters::of(&read.pieces(), self.dialect(), &[]);
        let is_prose =
            !matches!(read, SheetLine::Clauses(..)) && rest.text.split_whitespace().any(is_word);
        let is_remark = label.is_empty() && self.source.starts_with(char::is_whitespace);
        if is_prose && (self.heading.is_none() || !is_remark || rest.text.ends_with(':')) {
            let denies = denial::is_heading(rest.text);
            self.heading =
                denies.then_some(DenyingHeading { line: self.number, is_numbered, is_used: false });
        }
        match read {
            SheetLine::Expression(body) if self.chain.open.is_some() || self.is_carried_on() => {
                let found = FoundFormula { lead: body.slice(0..0), body, relations: Vec::new() };
                self.follow(found, Stance::Last);
            }
            SheetLine::Expression(_) => self.skip(line::PROSE),
            SheetLine::Skipped(reason) => self.skip(reason),
            SheetLine::Clauses(mut clauses, unread) => {
                if !unread.is_empty() {
                    let quoted = unread.iter().take(8).map(|text| format!("`{}`", abridged(text)));
                    self.notes.push(format!("not read: {}", quoted.collect::<Vec<_>>().join(", ")));
                }
                if let [Clause::Formula(found, stance @ Stance::Last)] = &mut clauses[..]
                    && let Some(line) = self.denying_line(found, !label.is_empty())
                {
                    self.notes.push(format!("line {line} says that it is false"));
                    *stance = Stance::Denied;
                }
                clauses.into_iter().for_each(|clause| self.take_clause(clause));
            }
        }
    }

    /// The other line that denies a claim: a heading above it, or an answer right below.
    fn denying_line(&mut self, found: &FoundFormula<'_>, has_label: bool) -> Option<usize> {
        let is_whole = match &found.relations[..] {
            [(_, sign)] => found.body.start < sign.start && sign.end < found.body.end(),
            _ => implication::has_sign(found.body, self.dialect()),
        };
        if !is_whole || self.chain.open.is_some() || self.dialect().notation == Notation::Regex {
            return None;
        }
        let covers = |heading: &DenyingHeading| has_label || !heading.is_used;
        let heading = self.heading.filter(|heading| found.lead.text.is_empty() && covers(heading));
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
        self.advance();
        for report in reports {
            let is_claim = matches!(report.command, "equiv" | "incl" | "member" | "prove" | "qed");
            if is_claim || report.status() != Status::Holds {
                self.tally.count(self.number, report.status());
            }
            match report.file {
                Some(_) => self.go_on &= (self.sink)(report),
                None => self.emit(report),
            }
        }
        if !go_on {
            self.next = self.lines.len();
        }
    }

    fn take_clause(&mut self, clause: Clause<'_>) {
        match clause {
            _ if !self.go_on => {}
            Clause::Formula(found, stance) if implication::has_sign(found.body, self.dialect()) => {
                self.check_implication(found.body, stance == Stance::Denied)
            }
            Clause::Formula(found, stance) => self.follow(found, stance),
            Clause::Alphabet(letters) => {
                let definition = format!("Σ = {}", syntax::print_letters(&letters));
                self.given.alphabet = Some(letters);
                self.tell(Defined { line: self.number, definition });
            }
            Clause::Definition(name, value) => self.define(name, value),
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
