//! `:simplify`: the shortest of the expressions that rewriting, pruning and the reduced automaton give.

use serde::Serialize;

use super::citing;
use super::prove::{self, Presented, Wishes};
use super::rehearsal::{Manner, aside};
use crate::fault::Fault;
use crate::kernel::System;
use crate::proof::rewriting::Toolbox;
use crate::proof::{Level, Prover};
use crate::session::{Context, Finding, Outcome, Page, State, Tone};
use crate::syntax::Call;
use crate::term::{Claim, Features, LetterSet, Term, Verdict};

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
    let result = if best.1 == term || is_confirmed(cx, term, best.1)? { best.1 } else { term };
    let claim = Claim::equal(term, result);
    let (name, wishes) =
        (cx.state.proofs.fresh_name(), Wishes { system: false, full: call.has("full") });
    let proof = (call.has("proof") || wishes.full)
        .then(|| prove::establish(cx, &name, claim, wishes))
        .transpose()?;
    Ok(Box::new(Simplified { expression: cx.show(result)?, smaller: result != term, proof }))
}

/// Checks the result once more. A law with `&` or `~` may be beyond the decider, and is then not confirmed.
fn is_confirmed(cx: &mut Context<'_>, term: Term, result: Term) -> Result<bool, Fault> {
    if !cx.terms.has(term, Features::VARIABLE) {
        return cx.confirm(term, result, "the simplified expression").map(|()| true);
    }
    match cx.decide(Claim::equal(term, result))?.verdict {
        Verdict::False => {
            Err(Fault::internal("the simplified expression is not equal to the given one"))
        }
        verdict => Ok(verdict == Verdict::True),
    }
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
    Ok(toolbox.simplify(p, term, letters)?)
}
