//! Notes on a verdict that another reading of the line, or a larger alphabet, would change.

use super::{Context, PrintedDecision};
use crate::budget::Budget;
use crate::decide::derivative;
use crate::decide::laws::{self, Judgement};
use crate::syntax::guess::other_readings::DecidedLine;
use crate::syntax::{self, Piece};
use crate::term::{Claim, Features, Letter, LetterSet, Terms, Verdict};

/// The steps that deciding a claim in another way may take.
const EFFORT: u64 = 200_000;

/// Adds a note for each other ordinary reading under which the verdict would differ.
///
/// `typed` is the claim as one piece, or its two sides, or its left side alone.
pub fn note_other_readings(
    cx: &mut Context<'_>,
    typed: &[Piece<'_>],
    claim: Claim,
    decision: &PrintedDecision,
) {
    let verdict = decision.verdict;
    let sides_agree = decision.witness.is_none() && verdict != Verdict::Unknown;
    if sides_agree && cx.state.alphabet.is_none() && !claim.is_law(cx.terms) {
        note_larger_alphabet(cx, claim, verdict);
    }
    let (dialect, surroundings, scope) = (cx.dialect(), cx.surroundings(), cx.state.scope());
    let line = DecidedLine { typed, dialect, surroundings, scope, claim, verdict, sides_agree };
    let decide = |terms: &mut Terms, other| quick_verdict(terms, cx.budget, other, scope.alphabet);
    for note in line.notes(cx.terms, &decide) {
        cx.note(note);
    }
}

/// The verdict on a claim, uncertified, if it is cheap to find.
fn quick_verdict(
    terms: &mut Terms,
    budget: &Budget,
    claim: Claim,
    alphabet: Option<&LetterSet>,
) -> Option<Verdict> {
    let judgement = budget.attempt(EFFORT, || laws::decide(terms, budget, claim, alphabet)).ok()?;
    // On a true law with `&` or `~` the search for a counterexample uses up the steps, so that counts as unknown.
    let is_searched = claim.is_law(terms) && claim.has(terms, Features::BOOLEAN);
    Some(match judgement.or(is_searched.then_some(Judgement::Open))? {
        Judgement::Holds => Verdict::of(claim.relation, true),
        Judgement::Refuted => Verdict::of(claim.relation, false),
        Judgement::Open => Verdict::Unknown,
    })
}

/// Notes if a claim without variables has another verdict over a larger alphabet. The claim treats all new letters
/// alike, so adding one is enough.
fn note_larger_alphabet(cx: &mut Context<'_>, claim: Claim, verdict: Verdict) {
    let Context { terms, budget, .. } = &*cx;
    if !claim.has(terms, Features::RELATIVE) {
        return;
    }
    let own = terms.letters(&claim.sides());
    let digits = ('0'..='9').map(Letter::from).filter(|_| own.has_digit());
    let Some(fresh) = digits.chain(Letter::supply()).find(|&letter| !own.contains(letter)) else {
        return;
    };
    let letters = own.union(&[fresh].into_iter().collect());
    let compare = || derivative::compare(terms, budget, claim, &letters);
    if let Ok(Some(Some(witness))) = budget.attempt(EFFORT, compare) {
        cx.note(format!(
            "over the larger alphabet {} it is {}, as {} is only in the {} side; choose that with --alphabet or :alphabet",
            syntax::print_letters(&letters),
            if verdict == Verdict::True { "false" } else { "true" },
            syntax::print_word(&witness.word),
            witness.side.name(),
        ));
    }
}
