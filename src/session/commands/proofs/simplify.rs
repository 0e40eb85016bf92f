//! `:simplify`: the shortest of the expressions that rewriting, pruning and the reduced automaton give.

use serde::Serialize;

use super::citing;
use super::prove::{self, Presented, Wishes};
use super::rehearsal::{Manner, aside};
use crate::automaton::Dfa;
use crate::kernel::System;
use crate::proof::assistant::Toolbox;
use crate::proof::{Level, Prover};
use crate::session::{Context, Fault, Finding, Outcome, Page, State, Tone};
use crate::syntax::{self, Call};
use crate::term::{Alphabet, Claim, Features, LetterSet, Node, Term};

/// The steps given to building an automaton and reading an expression off it.
const ANALYSIS_EFFORT: u64 = 1_000_000;

#[derive(Serialize)]
struct Simplified {
    expression: String,
    /// Whether it is shorter than what was typed.
    smaller: bool,
    #[serde(flatten)]
    proof: Option<Presented>,
}

impl Finding for Simplified {
    fn show(&self, page: &mut Page) {
        page.toned(Tone::Strong, &self.expression).end();
        if !self.smaller {
            page.put("  ").toned(Tone::Dim, "no smaller expression was found").end();
        }
        self.proof.iter().for_each(|proof| proof.show(page));
    }
}

/// `:simplify`
pub fn simplify(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let term = cx.expression(call.body)?;
    let (letters, own) = (cx.letters(&[term])?, measures(cx, term)?);
    let mut best = (own, term);
    for candidate in candidates(cx, term, &letters)? {
        if cx.terms.size(candidate) <= cx.terms.size(term) {
            let sizes = measures(cx, candidate)?;
            if sizes < best.0 && sizes.iter().zip(&own).all(|(new, old)| new <= old) {
                best = (sizes, candidate);
            }
        }
    }
    let (result, claim) = (best.1, Claim::equal(term, best.1));
    // A law is rewritten by lemmas, or decided on letters, so only an event can be put to the decider whole.
    if result != term && !cx.terms.has(term, Features::VARIABLE) {
        cx.confirm(term, result, "the simplified expression")?;
    }
    let (name, wishes) =
        (cx.state.proofs.fresh_name(), Wishes { system: false, full: call.has("full") });
    let proof = (call.has("proof") || wishes.full)
        .then(|| prove::establish(cx, &name, claim, wishes))
        .transpose()?;
    Ok(Box::new(Simplified { expression: cx.show(result)?, smaller: result != term, proof }))
}

/// The characters of an expression without its spaces, and its letters and variables. Neither may grow.
fn measures(cx: &Context<'_>, term: Term) -> Result<[usize; 2], Fault> {
    let text = cx.show(term)?;
    let is_atom = |c: &char| c.is_alphanumeric() && *c != 'ε';
    Ok([text.chars().filter(|&c| c != ' ').count(), text.chars().filter(is_atom).count()])
}

/// Expressions equal to `term`. They owe nothing to the axioms in force, which matter only to the proof.
fn candidates(cx: &mut Context<'_>, term: Term, letters: &LetterSet) -> Result<Vec<Term>, Fault> {
    let laws = aside(cx, State::default(), Manner::Searching, citing::general_laws)?;
    let (toolbox, p) = (
        Toolbox { laws: &laws, level: Level::Similar },
        &mut Prover::new(cx.terms, cx.budget, System::default()),
    );
    let mut found = toolbox.simplify(p, term, letters)?;
    if !p.terms.has(term, Features::VARIABLE) {
        let (alphabet, budget) = (Alphabet::of(p.terms, &[term], letters), p.budget);
        let analysed = budget.attempt(ANALYSIS_EFFORT, || {
            Dfa::of(p.terms, budget, term, &alphabet)?.expression(p.terms, budget)
        });
        let analysed = analysed.or_else(|stop| {
            if let crate::term::Stop::Size(_) = stop { Ok(None) } else { Err(stop) }
        })?;
        if let Some(analysed) = analysed
            .filter(|&analysed| p.terms.size(analysed) <= p.terms.size(term).saturating_mul(3))
        {
            found.extend(toolbox.simplify(p, analysed, letters)?);
        }
    }
    Ok(found)
}
