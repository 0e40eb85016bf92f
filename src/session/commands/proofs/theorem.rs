//! Opening and closing goals: `:theorem`, `:assume`, `:have`, `:arden`, `:qed`, `:abort` and `:goal`.

use serde::Serialize;

use super::view::{Dropped, GoalView, ProofProgress, named};
use crate::decide::HoldsIn;
use crate::fault::Fault;
use crate::proof::assistant::wording::{brief, implication, statement};
use crate::proof::assistant::{OpenProof, split_name};
use crate::proof::{axioms_used, holds_in};
use crate::session::{Context, Done, Finding, Outcome, Page, Tone};
use crate::syntax::{Call, print_letters};
use crate::term::Verdict;

/// `:theorem`. A proof that is still open is reported and dropped, so that one fault does not spoil a whole script.
pub fn begin(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (name, rest) = split_name(call.body);
    let (name, stated) = (cx.theorem_name(name)?, cx.provable_implication(rest)?);
    let dropped = cx.state.proof.as_ref().map(|proof| Dropped {
        theorem: proof.name().to_string(),
        verdict: Verdict::False,
        message: left_open(proof).message.clone(),
    });
    let proof = cx.assistant().begin_implication(&name, &stated)?;
    let remark = warning(cx, &proof)?;
    let assumed = named(cx.terms, proof.citable());
    ProofProgress { dropped, remark, assumed, ..ProofProgress::default() }.after(cx, proof)
}

/// The fault for a proof that has no `:qed`.
pub fn left_open(proof: &OpenProof) -> Fault {
    Fault::wrong(format!("the proof of {} is left open, so it is no theorem", proof.name()))
        .help("each :theorem and :have ends with a :qed that succeeds, or with :abort")
        .field("theorem", &**proof.name())
}

/// A warning for the prompt, if the goal that was just stated is plainly false.
fn warning(cx: &mut Context<'_>, proof: &OpenProof) -> Result<Option<String>, Fault> {
    if cx.settings.json || cx.settings.strict { Ok(None) } else { cx.assistant().warning(proof) }
}

/// `:assume`
pub fn assume(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (mut proof, (name, rest)) = (cx.open_proof()?, split_name(call.body));
    let (name, claim) = (proof.fact_name(name)?, cx.provable(rest)?);
    cx.assistant().assume(&mut proof, &name, claim)?;
    let remark = Some(format!("{name} is assumed: whoever cites {} must supply it", proof.name()));
    ProofProgress { remark, ..ProofProgress::default() }.after(cx, proof)
}

/// `:have`
pub fn have(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (mut proof, (name, rest)) = (cx.open_proof()?, split_name(call.body));
    let (name, stated) = (proof.fact_name(name)?, cx.provable_implication(rest)?);
    cx.assistant().have(&mut proof, &name, &stated)?;
    let (remark, assumed) = (warning(cx, &proof)?, named(cx.terms, proof.local_hypotheses()));
    ProofProgress { remark, assumed, ..ProofProgress::default() }.after(cx, proof)
}

/// `:arden`
pub fn arden(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let mut proof = cx.open_proof()?;
    let why = match call.arguments.first() {
        Some(name) => cx.assistant().arden(&mut proof, name.text).map_err(|x| x.at(name.span()))?,
        None => cx.assistant().arden_on_equations(&mut proof).map(|()| None)?,
    };
    let step = |why| format!("= {}    by {why}", brief(cx.terms, proof.goal().current()));
    let steps = why.into_iter().map(step).collect();
    ProofProgress { steps, ..ProofProgress::default() }.after(cx, proof)
}

#[derive(Serialize)]
struct Closed {
    theorem: String,
    verdict: Verdict,
    axioms: Vec<String>,
    claim: String,
    hypotheses: Vec<String>,
    holds_in: HoldsIn,
    #[serde(skip_serializing_if = "Option::is_none")]
    alphabet: Option<String>,
    /// The theorem that a `:have` belongs to.
    #[serde(skip_serializing_if = "Option::is_none")]
    within: Option<String>,
    /// The claim, after the hypotheses that a `:have` stated.
    #[serde(skip)]
    result: String,
    #[serde(skip)]
    view: Option<GoalView>,
}

impl Finding for Closed {
    fn show(&self, page: &mut Page) {
        match self.within {
            Some(_) => page.put("  have "),
            None => page.toned(Tone::Good, "proved").put(" "),
        };
        page.toned(Tone::Name, &self.theorem).put(": ").line(&self.result);
        if self.within.is_some() {
            if let Some(view) = self.view.as_ref().filter(|_| page.is_interactive()) {
                view.show(page);
            }
            return;
        }
        self.hypotheses.iter().for_each(|hypothesis| _ = page.put("  assuming ").line(hypothesis));
        if !self.hypotheses.is_empty() {
            page.put("  ").line(self.holds_in.phrase());
        }
        self.alphabet.iter().for_each(|letters| _ = page.put("  over the alphabet ").line(letters));
        let axioms = if self.axioms.is_empty() { "no axiom" } else { &self.axioms.join(", ") };
        page.put("  ").toned(Tone::Dim, format!("from {axioms}")).end();
    }
}

/// `:qed`
pub fn qed(cx: &mut Context<'_>, _: &Call<'_>) -> Outcome {
    let mut proof = cx.open_proof()?;
    let (name, hypotheses) = (proof.goal().name.to_string(), proof.hypotheses());
    let local = Vec::from_iter(proof.local_hypotheses().iter().map(|law| law.claim));
    let (accepted, record) = cx.assistant().qed(&mut proof)?;
    let goes_on = record.is_none();
    let closed = Closed {
        theorem: name,
        verdict: Verdict::True,
        axioms: axioms_used(accepted.theorem()),
        claim: statement(cx.terms, accepted.claim()),
        result: implication(cx.terms, &local, accepted.claim()),
        hypotheses: hypotheses.into_iter().map(|x| statement(cx.terms, x)).collect(),
        holds_in: holds_in(cx.terms, accepted.theorem()),
        alphabet: accepted.alphabet().map(print_letters),
        within: goes_on.then(|| proof.name().to_string()),
        view: (goes_on && !cx.settings.json).then(|| GoalView::of(cx, &proof)).transpose()?,
    };
    let state = cx.state.to_mut();
    state.proof = goes_on.then_some(proof);
    record.into_iter().for_each(|record| state.theory.add(record));
    Ok(Box::new(closed))
}

/// `:abort`
pub fn abort(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    // A proof can be given up even after the alphabet has changed.
    let mut proof = cx.state.proof.clone().map_or_else(|| cx.open_proof(), Ok)?;
    let remark = Some(format!("gave up {}", proof.goal().name));
    if call.has("all") || !proof.abandon_inner_goal() {
        cx.state.to_mut().proof = None;
        return Done::saying(format!("gave up {}", proof.name()));
    }
    ProofProgress { remark, ..ProofProgress::default() }.after(cx, proof)
}

/// `:goal`
pub fn goal(cx: &mut Context<'_>, _: &Call<'_>) -> Outcome {
    let proof = cx.open_proof()?;
    Ok(Box::new(GoalView::with_facts(cx, &proof)?))
}
