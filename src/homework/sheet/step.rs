//! Checks one claim or step of a sheet, under the definitions that the sheet has given.

use std::rc::Rc;

use crate::fault::Fault;
use crate::phrase::abridged;
use crate::session::{Context, PrintedDecision, ReadImplication, readings};
use crate::syntax::guess::digits;
use crate::syntax::guess::operators::PlainLetters;
use crate::syntax::{Implied, Piece};
use crate::term::{Claim, Features, Implication, LetterSet, Relation, Term, Verdict};

/// `Let R = E`.
struct Definition {
    name: Term,
    typed: String,
    value: Term,
    /// The note that is added to the report of a claim that uses it.
    note: String,
    /// It was made inside a numbered exercise, and ends with that.
    is_local: bool,
}

/// What a sheet has defined so far.
#[derive(Default)]
pub struct Given {
    definitions: Vec<Definition>,
    in_exercise: bool,
    /// The alphabet that the sheet names. It forbids no letter: it gives `~` and `Σ` their meaning, and its letters
    /// stand for no operator.
    pub alphabet: Option<LetterSet>,
}

impl Given {
    /// Begins a numbered exercise.
    pub fn begin_exercise(&mut self) {
        self.definitions.retain(|definition| !definition.is_local);
        self.in_exercise = true;
    }

    /// Makes `cx` read `pieces` as parts of one line, in which `letters` and the sheet's alphabet are not operators.
    pub fn read_together(&self, cx: &mut Context<'_>, pieces: &[Piece<'_>], letters: PlainLetters) {
        let declared = self.alphabet.as_ref().map(PlainLetters::declared).unwrap_or_default();
        let digits = digits::joint_reading(pieces, cx.state.dialect);
        cx.implied = Implied { digits, letters: letters | declared };
    }

    /// Lets `name` stand for `value`, and gives the definition as it was read.
    pub fn define(
        &mut self,
        cx: &mut Context<'_>,
        line: usize,
        name: Piece<'_>,
        value: Piece<'_>,
    ) -> Result<String, Fault> {
        let (typed_name, typed_value) = (cx.echo(name)?, cx.echo(value)?);
        let typed = name.text.to_string();
        let (name, value) = (cx.expression(name)?, cx.expression(value)?);
        let value = self.expand(cx, value)?;
        let note = format!("{typed_name} is {}, from line {line}", abridged(&typed_value));
        self.definitions.retain(|definition| definition.name != name);
        self.definitions.push(Definition { name, typed, value, note, is_local: self.in_exercise });
        Ok(format!("{typed_name} = {typed_value}"))
    }

    /// Whether a name, as it is typed, has a definition.
    pub fn defines(&self, name: &str) -> bool {
        self.definitions.iter().any(|definition| definition.typed == name)
    }

    fn expand(&self, cx: &mut Context<'_>, term: Term) -> Result<Term, Fault> {
        if self.definitions.is_empty() {
            return Ok(term);
        }
        let mut parts = cx.terms.subterms(&[term]);
        cx.budget.spend(parts.len() + self.definitions.len())?;
        parts.sort_unstable();
        let mut values = Vec::new();
        for Definition { name, value, note, .. } in &self.definitions {
            if parts.binary_search(name).is_ok() {
                cx.note(note);
                values.push((*name, *value));
            }
        }
        Ok(cx.terms.substitute(term, &values))
    }

    /// Declares the sheet's alphabet, if it matters to `sides` and has their letters. The caller puts the state back.
    fn declare_alphabet(&self, cx: &mut Context<'_>, sides: &[Term]) {
        if let Some(alphabet) = &self.alphabet
            && cx.state.alphabet.is_none()
            && sides.iter().any(|&side| cx.terms.has(side, Features::RELATIVE))
            && cx.terms.letters(sides).minus(alphabet).is_empty()
        {
            cx.state.to_mut().alphabet = Some(Rc::new(alphabet.clone()));
        }
    }

    /// Reads an implication, and does `work` on it with the defined names expanded and the sheet's alphabet declared.
    pub fn with_implication<T>(
        &self,
        cx: &mut Context<'_>,
        typed: Piece<'_>,
        work: impl FnOnce(&mut Context<'_>, ReadImplication) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        self.read_together(cx, &[], PlainLetters::default());
        let (mut read, state) = (cx.implication(typed)?, cx.state.clone());
        let Implication { hypotheses, conclusion } = &mut read.implication;
        for claim in hypotheses.iter_mut().chain([conclusion]) {
            (claim.left, claim.right) =
                (self.expand(cx, claim.left)?, self.expand(cx, claim.right)?);
        }
        self.declare_alphabet(cx, &read.implication.sides());
        // A definition or the alphabet may have made a hypothesis false.
        cx.check_not_vacuous(&read.implication, None)?;
        let result = work(cx, read)?;
        cx.state = state;
        Ok(result)
    }

    /// Decides that `sides` stand in `relation`. For a true step of a worked solution, it looks for the law too.
    pub fn check(
        &self,
        cx: &mut Context<'_>,
        sides: [Piece<'_>; 2],
        relation: Relation,
        is_step: bool,
    ) -> Result<(PrintedDecision, Option<String>), Fault> {
        let (left, right) = (cx.expression(sides[0])?, cx.expression(sides[1])?);
        let typed = Claim { left, relation, right };
        let claim =
            Claim { left: self.expand(cx, left)?, relation, right: self.expand(cx, right)? };
        let state = cx.state.clone();
        self.declare_alphabet(cx, &claim.sides());
        let decision = cx.decide(claim)?;
        if claim == typed {
            readings::note_other_readings(cx, &sides, claim, &decision);
        }
        let wants_law =
            is_step && decision.verdict == Verdict::True && relation != Relation::Unequal;
        let law = match wants_law {
            true if claim != typed && claim.left == claim.right => Some("definition".into()),
            // The verdict stands even if the search for a law runs out of budget.
            true => cx.assistant().find_reason(None, claim).unwrap_or(None).map(|found| found.0),
            false => None,
        };
        cx.state = state;
        Ok((decision, law))
    }
}
