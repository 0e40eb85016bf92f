//! Refuting an implication by languages.
//!
//! Few values meet a hypothesis by chance, so those that define or bound a variable are first solved for it (`solved`).
//! Values for what is left free are sought by a random walk (`walk`) on languages cut to their short words
//! (`short_words`), and among fresh letters and `∅`. What is found is made small (`shrink`). None of that is trusted: the
//! decider has the last word on every hypothesis and on the conclusion.

mod short_words;
mod shrink;
mod solved;
#[cfg(test)]
mod tests;
mod walk;

use short_words::ShortWords;
use solved::Solved;
use walk::Walk;

use crate::budget::Stop;
use crate::decide::laws::{self, Refutation, Refuter};
use crate::decide::{Decider, Decision};
use crate::fault::Fault;
use crate::term::{Claim, Features, Letter, Term, Terms, Verdict};

/// Searches, for at most `steps`, for languages under which every hypothesis holds and the conclusion fails. Shrinking
/// and certifying what it finds come on top.
///
/// The decision is that of the conclusion's instance. The hypotheses' instances are true over the same alphabet.
pub fn refute(
    decider: &mut Decider<'_>,
    hypotheses: &[Claim],
    conclusion: Claim,
    steps: u64,
) -> Result<Option<Decision>, Fault> {
    decider.letters(&laws::sides(hypotheses, conclusion))?;
    let (terms, budget) = (&mut *decider.terms, decider.budget);
    budget.doing("searching for a substitution");
    let law = Refuter::new(terms, budget, hypotheses, conclusion, decider.declared);
    let Some(Some(found)) = budget.attempt(steps, || search(&law, terms, steps))? else {
        return Ok(None);
    };
    let Refutation { substitution, instance, letters, .. } = shrink::shrink(&law, terms, found)?;

    let mut decider = Decider { terms, budget, declared: Some(&letters), certify: decider.certify };
    let mut decision = decider.decide(instance)?;
    let mut is_confirmed = decision.verdict == Verdict::False;
    for &hypothesis in hypotheses {
        let instance = laws::instance(decider.terms, hypothesis, &substitution);
        let given = decider.decide(instance)?;
        is_confirmed &= given.verdict == Verdict::True;
        decision.alphabet = decision.alphabet.or(given.alphabet);
    }
    if !is_confirmed {
        return Err(Fault::internal("a substitution does not refute what it was found for"));
    }
    Ok(Some(Decision { substitution, ..decision }))
}

/// Gives each method its share of `steps`.
fn search(law: &Refuter<'_>, terms: &mut Terms, steps: u64) -> Result<Option<Refutation>, Stop> {
    if law.variables.is_empty() {
        return law.test(terms, &[]);
    }
    let mut forms = vec![Solved::unsolved(law)];
    let solved = law.budget.attempt(steps / 8, || Solved::new(law, terms))?;
    forms.extend(solved.filter(|solved| solved.values != law.variables));
    let sides = laws::sides(law.hypotheses, law.claim);
    let has = |features| sides.iter().any(|&side| terms.has(side, features));
    let can_cut = !has(Features::MACHINE | Features::QUOTIENT);
    let alphabets = alphabets(law, has(Features::RELATIVE));

    let share = steps / 8 / forms.len() as u64;
    for form in forms.iter().rev() {
        if let Some(Some(found)) = law.budget.attempt(share, || on_letters(law, terms, form))? {
            return Ok(Some(found));
        }
    }
    // Two rounds, so that a value that is easy to find is not kept waiting by a walk that leads nowhere.
    let share = steps / 8 / (forms.len() * alphabets.len()) as u64;
    for (seed, share) in [(1969, share), (1994, 5 * share)].into_iter().filter(|_| can_cut) {
        for words in &alphabets {
            for form in forms.iter().rev() {
                let walk = || Walk::new(law, terms, words, form)?.run(terms, seed);
                if let Some(Some(found)) = law.budget.attempt(share, walk)? {
                    return Ok(Some(found));
                }
            }
        }
    }
    law.among_small_events(terms)
}

/// The short words over a few sets of letters: the law's own, with spare ones added.
fn alphabets(law: &Refuter<'_>, is_relative: bool) -> Vec<ShortWords> {
    let own = law.own.iter().take(ShortWords::MOST_LETTERS - 1);
    let least = own.clone().count();
    let letters: Vec<Letter> = own.chain(law.spare.iter().copied()).collect();
    // Without `~` and `Σ`, a letter that no value uses does no harm, so one letter alone need not be tried.
    let mut counts = vec![least.max(2), least.max(2) + 1];
    counts.extend((is_relative && least < 2).then_some(1));
    let mut alphabets: Vec<&[Letter]> =
        counts.into_iter().map(|count| &letters[..count.min(letters.len())]).collect();
    alphabets.dedup();
    alphabets.into_iter().map(ShortWords::new).collect()
}

/// Gives each free variable a letter of its own or `∅`, in every way. If all hypotheses are `r = ∅`, and the operators
/// are sum, product and star, this finds a refutation if there is one: only which variables are empty matters to them.
fn on_letters(
    law: &Refuter<'_>,
    terms: &mut Terms,
    form: &Solved,
) -> Result<Option<Refutation>, Stop> {
    let letters = Vec::from_iter(law.spare.iter().map(|&letter| terms.word(&[letter])));
    for emptied in 0..1u64 << form.free.len().min(32) {
        let is_kept = |index: &usize| emptied >> index.min(&32) & 1 == 0;
        let mut chosen = vec![Term::EMPTY; form.free.len()];
        for (index, &letter) in (0..form.free.len()).filter(is_kept).zip(letters.iter().cycle()) {
            chosen[index] = letter;
        }
        if let Some(found) = form.test(law, terms, &chosen)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}
