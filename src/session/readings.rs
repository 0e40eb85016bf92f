//! Notes on a verdict that another reading of the line, or a larger alphabet, would change, or that may say nothing.

use super::{Context, PrintedDecision};
use crate::budget::Budget;
use crate::decide::derivative;
use crate::decide::laws::{self, Judgement};
use crate::fault::Fault;
use crate::syntax::guess::numbered;
use crate::syntax::guess::other_readings::{DecidedLine, implication_notes, prose_note};
use crate::syntax::{self, Dialect, Piece, Reading};
use crate::term::{Claim, Features, Implication, Letter, LetterSet, Terms, Verdict};

/// The steps that deciding a claim in another way may take.
const EFFORT: u64 = 200_000;
/// The same for an implication.
const IMPLICATION_EFFORT: u64 = 2_000_000;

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

/// Adds the notes on an implication: that it may hold only vacuously, or has another verdict in another reading.
///
/// `outer` are the hypotheses of the open proof, if it was settled under those too. The verdict is already known, so a
/// limit that is hit here ends the search for a note and not the command.
pub fn note_on_implication(
    cx: &mut Context<'_>,
    typed: Piece<'_>,
    outer: &[Claim],
    stated: &Implication,
    verdict: Verdict,
) -> Result<(), Fault> {
    let whole = |own: &Implication| Implication {
        hypotheses: [outer, &own.hypotheses].concat(),
        conclusion: own.conclusion,
    };
    let unless_stopped = |fault: Fault| if fault.stop.is_some() { Ok(false) } else { Err(fault) };
    let is_met = verdict == Verdict::False
        || cx.assistant().can_be_met(&whole(stated)).or_else(unless_stopped)?;
    if !is_met {
        cx.note("no regular languages were found that meet the hypotheses; if those contradict each other, anything follows from them");
    }
    prose_note(typed, cx.dialect()).into_iter().for_each(|note| cx.note(note));
    // A plain truth was hardly misread, unless a guess made `A1*` the star of a variable.
    let is_settled = is_met && verdict == Verdict::True;
    if is_settled && !numbered::in_implication(typed, cx.dialect()).is_ok_and(|x| !x.is_empty()) {
        return Ok(());
    }
    let (chosen, mut seen) = (cx.state.dialect, vec![stated.clone()]);
    let reread = |other: Dialect| {
        if is_settled && other != chosen.with(Reading::Digits) {
            return None;
        }
        let read = cx.clauses(typed, other).ok()?.lower(cx.terms, cx.state.scope()).ok()?;
        (!seen.contains(&read)).then(|| seen.push(read.clone()))?;
        let telling = |cx: &mut Context<'_>| {
            let new = cx.assistant().decide_implication(&whole(&read))?.verdict;
            let is_telling = match new {
                Verdict::True => verdict != new && cx.assistant().can_be_met(&whole(&read))?,
                Verdict::False => verdict == Verdict::True || !is_met,
                Verdict::Unknown => false,
            };
            Ok(is_telling.then_some(new))
        };
        let new = cx.attempt(IMPLICATION_EFFORT, telling).ok()??;
        Some((syntax::print_implication(cx.terms, &read), new))
    };
    implication_notes(typed, chosen, reread).into_iter().for_each(|note| cx.note(note));
    Ok(())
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

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicUsize, Ordering};

    use crate::fault::Status;
    use crate::session::{Session, Settings};

    /// The status of a vacuous truth that is interrupted at this look at the clock, and how many looks there were.
    fn interrupted_at(look: usize) -> (Status, usize) {
        let (mut settings, looks) = (Settings::default(), Arc::new(AtomicUsize::new(0)));
        let (interrupt, counter) = (settings.limits.interrupt.clone(), looks.clone());
        settings.limits.progress = Some(Arc::new(move |_, _| {
            if counter.fetch_add(1, Ordering::Relaxed) == look {
                interrupt.raise();
            }
        }));
        let reports = Session::with_settings(settings).run("ε <= RS, SR = ∅ => R <= R + S");
        (reports[0].status(), looks.load(Ordering::Relaxed))
    }

    #[test]
    fn a_stop_in_the_search_for_a_note_keeps_the_verdict() {
        let (_, looks) = interrupted_at(usize::MAX);
        assert_eq!(interrupted_at(0), (Status::Unknown, 1));
        assert_eq!(interrupted_at(looks - 5), (Status::Holds, looks - 4));
    }
}
