//! `:prove` and `:simplify`.

use serde::Serialize;

use super::listing::Presented;
use crate::fault::{Fault, Status};
use crate::kernel::System;
use crate::proof::assistant::wording::statement;
use crate::proof::assistant::{Wishes, split_name};
use crate::session::{
    Context, Finding, Outcome, Page, PrintedDecision, ReadClaim, State, Tone, readings,
};
use crate::syntax::{self, Call};
use crate::term::{Claim, Relation, Verdict};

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
    let ReadClaim { claim, echo } = match call.arguments[..] {
        [left, right] => {
            let claim = Claim::equal(cx.expression(split_name(left).1)?, cx.expression(right)?);
            ReadClaim { claim, echo: statement(cx.terms, claim) }
        }
        _ => cx.claim(rest)?,
    };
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
    let wishes = Wishes { system: call.has("system"), full: call.has("full") };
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
    let mut presented = Presented::of(cx, &proof)?;
    let saved = cx.state.in_textbook_notation(presented.script);
    presented.script = format!("{}{saved}\n", preamble(&cx.state));
    if cx.state.proof.is_some() {
        cx.note("a proof is open, so this one is not recorded; `by auto` proves a step");
    } else {
        (presented.theorem, cx.saved_as) = (Some(name.into()), Some(saved));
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
