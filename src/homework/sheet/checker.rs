//! The state of checking one sheet, and the sending of its reports.

use std::sync::Arc;

use super::findings::{Skipped, Tally};
use super::step::Given;
use crate::session::{Finding, Report, Session, Sink};
use crate::syntax::guess::label::{Labelled, Labels};
use crate::syntax::guess::operators::PlainLetters;
use crate::syntax::{Dialect, Notation, Piece};
use crate::term::Relation;

/// A sheet that is being checked.
pub struct SheetChecker<'a> {
    pub session: Session,
    pub sink: Sink<'a>,
    pub file: Arc<str>,
    pub labels: Labels,
    pub lines: &'a [&'a str],
    /// The lines without their markup.
    pub plain: &'a [String],
    /// The index of the next line to read.
    pub next: usize,
    /// The number and the text of the line being read.
    pub number: usize,
    pub source: String,
    /// The label that the next claim comes under.
    pub label: Option<String>,
    /// The line on which that label was first used. It covers that line and the chain that it begins.
    pub labelled_line: Option<usize>,
    /// The line such as `Disprove the following:` that the claims here come under.
    pub heading: Option<DenyingHeading>,
    /// The letters that the line being read rules out as operators.
    pub letters: PlainLetters,
    /// Remarks for the next report.
    pub notes: Vec<String>,
    pub chain: OpenChain,
    pub given: Given,
    pub tally: Tally,
    /// False once the sink wants no more, or the user has interrupted.
    pub go_on: bool,
}

/// A line that denies the claim after it, and the labelled ones after that.
#[derive(Clone, Copy)]
pub struct DenyingHeading {
    pub line: usize,
    /// The heading has an exercise number, and so applies only until the next numbered exercise.
    pub is_numbered: bool,
    /// A claim has come under it, so it covers only labelled ones from now on.
    pub is_used: bool,
}

impl<'a> SheetChecker<'a> {
    pub fn dialect(&self) -> Dialect {
        self.session.state().dialect
    }

    /// A line without its markup. In the `regex` notation only `#` lines lose it, as a pattern may look like markup.
    pub fn text(&self, index: usize) -> &'a str {
        match self.dialect().notation {
            Notation::Regex if !self.lines[index].starts_with('#') => self.lines[index],
            _ => &self.plain[index],
        }
    }

    pub fn labelled<'t>(&self, text: &'t str) -> Labelled<'t> {
        self.labels.strip(Piece::new(text), self.dialect().notation != Notation::Algebra)
    }

    pub fn emit(&mut self, mut report: Report) {
        report.notes.splice(..0, self.notes.drain(..));
        let source = if report.outcome.is_err() { self.source.clone() } else { String::new() };
        let report = Report { file: Some(self.file.clone()), line: self.number, source, ..report };
        self.go_on &= (self.sink)(report) && !self.session.settings().limits.interrupt.is_raised();
    }

    pub fn tell(&mut self, finding: impl Finding + 'static) {
        self.emit(Report::new("check", Ok(Box::new(finding))));
    }

    /// Counts a claim or a fault in the tally, and reports it.
    pub fn judge(&mut self, report: Report) {
        self.tally.count(self.number, report.status());
        self.emit_labelled(report);
    }

    pub fn emit_labelled(&mut self, mut report: Report) {
        if let Some(label) = &self.label {
            report.outcome = report.outcome.map_err(|fault| fault.field("label", label.as_str()));
        }
        self.emit(report);
    }

    pub fn skip(&mut self, reason: &'static str) {
        self.tally.skipped += 1;
        self.notes.clear();
        self.tell(Skipped { line: self.number, skipped: self.source.trim().into(), reason });
    }
}

/// The worked solution that the next line may continue.
#[derive(Default)]
pub struct OpenChain {
    /// Its last expression, and the letters that were no operators in that line.
    pub last: Option<(String, PlainLetters)>,
    /// A relation that still lacks its right side, and its line.
    pub open: Option<(Relation, usize)>,
    pub steps: usize,
    pub has_gone_wrong: bool,
    /// Its last line could not be read.
    pub is_broken: bool,
    /// It began with an implication, so its steps may rest on the hypotheses.
    pub is_conditional: bool,
}
