//! Follows a worked solution, `E1 = E2 = E3`, over one line or many.

use super::checker::SheetChecker;
use super::findings::{CheckedClaim, Defined};
use super::implication;
use super::line::{SheetLine, Stance, is_name};
use crate::fault::{Fault, Status};
use crate::phrase::abridged;
use crate::session::{Done, Report, readings};
use crate::syntax::guess::label::Labelled;
use crate::syntax::guess::operators::PlainLetters;
use crate::syntax::guess::prose::FoundFormula;
use crate::syntax::{self, Notation, Piece};
use crate::term::{Relation, Verdict};

/// Whether `side` is `LHS` or `RHS`, which a worked solution writes for a side of the claim that it proves.
fn is_placeholder(side: &str) -> bool {
    side.len() < 8 && matches!(&*side.replace('.', "").to_uppercase(), "LHS" | "RHS")
}

impl SheetChecker<'_> {
    /// Whether the next line with mathematics in it begins with a relation.
    pub(super) fn is_carried_on(&self) -> bool {
        /// How many lines of remarks may stand between two steps.
        const GAP: usize = 8;
        for index in (self.next..self.lines.len()).take(GAP) {
            let Labelled { label, rest, .. } = self.labelled(self.text(index));
            if syntax::opening_relation(rest, self.dialect().notation).is_some() {
                return true;
            }
            let is_remark = rest.text.is_empty()
                || matches!(SheetLine::of(rest, self.dialect()), SheetLine::Skipped(_));
            if !label.is_empty() || !is_remark {
                break;
            }
        }
        false
    }

    /// Reports a relation that never got its right side, and forgets the chain.
    pub(super) fn end_chain(&mut self) {
        let Some((relation, number)) = std::mem::take(&mut self.chain).open else { return };
        let fault =
            Fault::unreadable(format!("expected an expression after `{}`", relation.sign()));
        let now = (self.number, std::mem::replace(&mut self.source, self.lines[number - 1].into()));
        self.number = number;
        self.judge(Report::new("check", Err(fault)));
        (self.number, self.source) = now;
    }

    /// Ends the chain before, and its label with it.
    fn begin_chain(&mut self) {
        self.end_chain();
        if *self.labelled_line.get_or_insert(self.number) != self.number {
            self.label = None;
        }
    }

    /// Checks an implication as one claim.
    pub(super) fn check_implication(&mut self, typed: Piece<'_>, denied: bool) {
        self.begin_chain();
        self.chain.is_conditional = true;
        // A row of LaTeX may begin with `&`.
        let is_aligned = typed.text.starts_with('&') && self.dialect().notation != Notation::Regex;
        let typed = typed.after(usize::from(is_aligned));
        self.notes.extend(implication::assumed_note(typed, self.dialect()).map(String::from));
        let (given, line, label) = (&self.given, self.number, self.label.clone());
        let report = self.session.attempt("check", |cx| {
            let (claim, decision) = given.with_implication(cx, typed, |cx, read| {
                let decision = cx.decide_implication(&read.implication)?;
                readings::note_on_implication(cx, typed, &[], &read.implication, decision.verdict)?;
                Ok((read.echo, decision))
            })?;
            let (step, law, first_wrong_step) = (None, None, false);
            Ok(Box::new(CheckedClaim {
                line,
                label,
                step,
                claim,
                decision,
                law,
                first_wrong_step,
                denied,
            }))
        });
        self.judge_claim(report, denied);
    }

    /// Checks each step of a formula, which may continue the chain of the lines before.
    pub(super) fn follow(&mut self, found: FoundFormula<'_>, stance: Stance) {
        let mut sides = found.body.sides(&found.relations);
        let mut relations = Vec::from_iter(found.relations.iter().map(|relation| relation.0));
        // LaTeX aligns with `&=`.
        if self.dialect().notation != Notation::Regex {
            for side in &mut sides {
                let text = side.text.trim_end_matches('&');
                *side = side.slice(text.len() - text.trim_start_matches('&').len()..text.len());
            }
        }
        let mut opening = self.chain.open.map(|open| open.0);
        if sides[0].text.is_empty() && !relations.is_empty() {
            sides.remove(0);
            opening = Some(relations.remove(0));
        }
        if opening.is_none() {
            self.begin_chain();
        } else if self.chain.is_conditional {
            return self.skip("a step that goes on from an implication");
        }
        let closing =
            sides.pop_if(|last| last.text.is_empty()).and_then(|_| relations.pop().or(opening));
        self.chain.open = closing.map(|relation| (relation, self.number));
        let (Some(first), Some(last)) = (sides.first(), sides.last()) else { return };
        let whole = found.body.between(first.start, last.end());
        if !self.is_readable(whole, opening.is_some()) {
            return;
        }
        let is_chain = opening.is_some()
            || closing.is_some() && sides.len() > 1
            || sides.len() > 2
            || stance == Stance::Last && self.is_carried_on();
        let previous = self.chain.last.replace((last.text.into(), self.letters));
        match (opening, &previous) {
            (Some(relation), Some((previous, letters))) => {
                // A `u` that is an ordinary letter in either line is one on both sides of the step.
                let letters = *letters | self.letters;
                self.step([Piece::new(previous), *first], letters, relation, true, false)
            }
            (Some(_), None) => self.notes.push(
                "the first step is not checked, as the line before it could not be read".into(),
            ),
            (None, _) => {}
        }
        let denied = stance == Stance::Denied;
        for (&pair, relation) in sides.array_windows().zip(relations) {
            self.step(pair, self.letters, relation, is_chain, denied);
        }
        if opening.is_some() && previous.is_none() && sides.len() == 1 {
            self.skip("a step from a line that could not be read");
        }
    }

    /// Reads all of a line's formula at once, so that a fault in it is reported once and in its own line.
    fn is_readable(&mut self, formula: Piece<'_>, carries_on: bool) -> bool {
        const ORPHAN: &str = "this line begins with a relation, but no expression comes before it";
        let has_nothing_before = carries_on && self.chain.last.is_none() && !self.chain.is_broken;
        let (given, letters) = (&self.given, self.letters);
        let report = self.session.attempt("check", |cx| {
            given.read_together(cx, &[formula], letters);
            let parsed = cx.formula(formula)?;
            cx.lower(&parsed)?;
            if has_nothing_before { Err(Fault::unreadable(ORPHAN)) } else { Done::saying("") }
        });
        self.chain.is_broken = report.outcome.is_err();
        if self.chain.is_broken {
            self.chain.last = None;
            self.judge(report);
        }
        !self.chain.is_broken
    }

    fn step(
        &mut self,
        sides: [Piece<'_>; 2],
        letters: PlainLetters,
        relation: Relation,
        is_chain: bool,
        denied: bool,
    ) {
        let names = is_chain
            && self.chain.steps == 0
            && relation == Relation::Equal
            && !sides[1].text.contains(sides[0].text)
            && sides[0].text.starts_with(char::is_uppercase)
            && is_name(sides[0], self.dialect())
            && !self.given.defines(sides[0].text);
        let placeholder = sides.iter().find(|side| is_placeholder(side.text));
        if let Some(side) = placeholder.or(names.then_some(&sides[0])) {
            let other = if side == &sides[0] { sides[1] } else { sides[0] };
            let definition = format!("{} names {}", side.text, abridged(other.text));
            return self.tell(Defined { line: self.number, definition });
        }
        if !self.go_on {
            return;
        }
        self.chain.steps += 1;
        let SheetChecker { session, given, chain, .. } = self;
        let (line, label, step) =
            (self.number, self.label.clone(), is_chain.then_some(chain.steps));
        let report = session.attempt("check", |cx| {
            given.read_together(cx, &sides, letters);
            let claim =
                format!("{} {} {}", cx.echo(sides[0])?, relation.sign(), cx.echo(sides[1])?);
            let (decision, law) = given.check(cx, sides, relation, is_chain)?;
            let is_wrong = decision.verdict == if denied { Verdict::True } else { Verdict::False };
            let first_wrong_step = is_chain && is_wrong && !chain.has_gone_wrong;
            chain.has_gone_wrong |= is_wrong;
            let checked =
                CheckedClaim { line, label, step, claim, decision, law, first_wrong_step, denied };
            Ok(Box::new(checked))
        });
        self.judge_claim(report, denied);
    }

    /// Counts a claim or its denial in the tally, and reports it.
    fn judge_claim(&mut self, report: Report, denied: bool) {
        if denied && matches!(report.status(), Status::Holds | Status::Fails) {
            self.tally.count_denial(self.number, report.status() == Status::Holds);
            return self.emit_labelled(report);
        }
        self.judge(report);
    }
}
