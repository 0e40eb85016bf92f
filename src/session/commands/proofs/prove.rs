//! `:prove` and `:simplify`.

use serde::Serialize;

use super::listing::Presented;
use crate::decide::Decision;
use crate::fault::{Fault, Status};
use crate::kernel::System;
use crate::proof::assistant::wording::statement;
use crate::proof::assistant::{AutomaticProof, OpenProof, Wishes, split_name};
use crate::session::{
    Context, Finding, Outcome, Page, PrintedDecision, ReadImplication, State, Tone, readings,
};
use crate::syntax::{self, Call};
use crate::term::{Claim, Implication, Relation, Verdict};

#[derive(Serialize)]
struct Answer {
    claim: String,
    #[serde(flatten)]
    decision: PrintedDecision,
    #[serde(flatten)]
    proof: Option<Presented>,
}

impl Finding for Answer {
    fn show(&self, page: &mut Page) {
        self.decision.show(page, &self.claim);
        self.proof.iter().for_each(|proof| proof.show(page));
    }

    fn status(&self) -> Status {
        self.decision.verdict.status()
    }
}

/// `:prove`
pub fn prove(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (name, rest) = split_name(call.body);
    let name = cx.theorem_name(name)?;
    let is_implication = syntax::split_implication(rest, cx.dialect()).is_some();
    let ReadImplication { implication, echo } = match call.arguments[..] {
        [left, right] if !is_implication => {
            let claim = Claim::equal(cx.expression(split_name(left).1)?, cx.expression(right)?);
            ReadImplication { implication: claim.into(), echo: statement(cx.terms, claim) }
        }
        _ => cx.implication(rest)?,
    };
    let (claim, wishes) =
        (implication.conclusion, Wishes { system: call.has("system"), full: call.has("full") });
    if let Some(proof) = with_hypotheses(cx, &name, &implication)? {
        let mut outer = proof.hypotheses();
        outer.retain(|hypothesis| !implication.hypotheses.contains(hypothesis));
        let (decision, proof) =
            settle(cx, &proof, wishes).map_err(|fault| fault.field("claim", &*echo))?;
        if is_implication {
            readings::note_on_implication(cx, rest, &outer, &implication, decision.verdict)?;
        }
        return Ok(Box::new(Answer { claim: echo, decision: cx.printed(decision), proof }));
    }
    let mut decision = cx.decide(claim)?;
    readings::note_other_readings(cx, &[rest], claim, &decision);
    if claim.relation == Relation::Unequal && decision.verdict == Verdict::True {
        cx.note(
            "the axioms prove only equations and inclusions; the word above is what shows `!=`",
        );
    }
    if decision.verdict == Verdict::False || claim.relation == Relation::Unequal {
        return Ok(Box::new(Answer { claim: echo, decision, proof: None }));
    }
    let proof = match establish(cx, &name, claim, wishes) {
        Ok(proof) => Some(proof),
        Err(fault) if decision.verdict == Verdict::Unknown && fault.stop.is_none() => None,
        Err(fault) => return Err(fault.field("claim", echo)),
    };
    if proof.is_some() && decision.verdict == Verdict::Unknown {
        (decision.verdict, decision.certified) = (Verdict::True, cx.settings.certify);
    }
    Ok(Box::new(Answer { claim: echo, decision, proof }))
}

/// The beginning of a proof of `stated`, if it has hypotheses or needs those of the open proof.
fn with_hypotheses(
    cx: &mut Context<'_>,
    name: &str,
    stated: &Implication,
) -> Result<Option<OpenProof>, Fault> {
    let (claim, is_plain) = (stated.conclusion, stated.hypotheses.is_empty());
    let outer = cx
        .state
        .proof
        .clone()
        .filter(|proof| proof.declared == cx.state.alphabet && !proof.hypotheses().is_empty());
    match outer {
        None if is_plain => Ok(None),
        None => cx.assistant().begin_implication(name, stated).map(Some),
        Some(_) if claim.relation == Relation::Unequal => Ok(None),
        Some(_)
            if is_plain && cx.assistant().decide_implication(stated)?.verdict == Verdict::True =>
        {
            Ok(None)
        }
        Some(outer) => {
            cx.note(format!("this is under the hypotheses of {}", outer.name()));
            cx.assistant().begin_within(&outer, name, stated).map(Some)
        }
    }
}

/// Settles the goal of `proof` under its hypotheses. If it is true, it is recorded unless another proof is open.
pub fn settle(
    cx: &mut Context<'_>,
    proof: &OpenProof,
    wishes: Wishes,
) -> Result<(Decision, Option<Presented>), Fault> {
    let (decision, found) = cx.assistant().prove_from_hypotheses(proof, wishes)?;
    Ok((decision, found.map(|found| record(cx, found)).transpose()?))
}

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
    cx.letters(&[term])?;
    let result = cx.assistant().simplify(term)?;
    let (name, wishes) = (cx.theorem_name(None)?, Wishes { system: false, full: call.has("full") });
    let proof = (call.has("proof") || wishes.full)
        .then(|| establish(cx, &name, Claim::equal(term, result), wishes))
        .transpose()?;
    Ok(Box::new(Simplified { expression: cx.show(result)?, smaller: result != term, proof }))
}

/// Proves a true claim, and records it under `name` unless another proof is open.
pub fn establish(
    cx: &mut Context<'_>,
    name: &str,
    claim: Claim,
    wishes: Wishes,
) -> Result<Presented, Fault> {
    let proof = cx.assistant().prove(name, claim, wishes)?;
    record(cx, proof)
}

/// The text of `proof`. Its theorem is recorded unless another proof is open.
fn record(cx: &mut Context<'_>, proof: AutomaticProof) -> Result<Presented, Fault> {
    let mut presented = Presented::of(cx, &proof)?;
    let saved = cx.state.in_textbook_notation(presented.script);
    presented.script = format!("{}{saved}\n", preamble(&cx.state));
    if cx.state.proof.is_some() {
        cx.note("a proof is open, so this one is not recorded; `by auto` proves a step");
    } else {
        (presented.theorem, cx.saved_as) = (Some(proof.record.name.to_string()), Some(saved));
        cx.state.to_mut().theory.add(proof.record);
    }
    Ok(presented)
}

/// The declarations that a fresh session needs before a script from this one.
fn preamble(state: &State) -> String {
    let axioms = match (&state.theory.course, state.theory.system) {
        (Some(course), _) => format!(":axioms \"{}\"\n", course.name),
        (None, System::Kleenean) => String::new(),
        (None, system) => format!(":axioms {}\n", system.name()),
    };
    let letters = state.alphabet.as_deref().map(syntax::print_letters);
    axioms + &letters.map(|letters| format!(":alphabet {letters}\n")).unwrap_or_default()
}
