//! Automatic proofs: `:prove` and `by auto`. A short calculation is sought first, and the complete prover stands behind it.

use serde::Serialize;

use super::short::{self, Short};
use super::state::Proof;
use super::view::statement;
use super::{citing, feedback, prover, theorem};
use crate::fault::{Fault, Status};
use crate::kernel::Equation;
use crate::kernel::Statement;
use crate::kernel::{Label, Rule, System};
use crate::phrase::counted;
use crate::proof::assistant::{Line, Record};
use crate::proof::rewriting::Derived;
use crate::proof::{self, Failure};
use crate::session::commands::derivations::{self, WholeProof};
use crate::session::{Context, Decision, Finding, Outcome, Page, ReadClaim, State, Tone, readings};
use crate::syntax::{self, Call, Dialect};
use crate::term::{Claim, LetterSet, Relation, Verdict};

/// `lines`, which are in the textbook notation, so that they can be run whatever notation is in force.
pub fn in_textbook_notation(state: &State, lines: String) -> String {
    if state.dialect == Dialect::default() {
        return lines;
    }
    format!("{}\n{lines}\n{}", Dialect::default().command(), state.dialect.command())
}

/// A proof of a claim, as it is shown and saved.
#[derive(Serialize)]
pub struct Presented {
    style: &'static str,
    steps: usize,
    inferences: usize,
    script: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    theorem: Option<String>,
    #[serde(skip)]
    shown: Vec<String>,
}

impl Presented {
    /// The proof, and how long it is.
    pub fn show(&self, page: &mut Page) {
        self.shown.iter().for_each(|line| _ = page.put("  ").line(line));
        let steps = counted(self.steps, "step");
        let recorded =
            self.theorem.as_ref().map_or(String::new(), |name| format!("; recorded as {name}"));
        page.put("  ").toned(Tone::Dim, format!("{steps}, checked by the kernel{recorded}")).end();
    }
}

#[derive(Serialize)]
struct Answer {
    claim: String,
    #[serde(flatten)]
    decision: Decision,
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

/// How a claim is to be proved.
#[derive(Clone, Copy, Default)]
pub struct Wishes {
    /// Without the search for a calculation.
    pub system: bool,
    /// Unfolded down to the axioms.
    pub full: bool,
}

/// `:prove`
pub fn prove(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (name, rest) = theorem::split_name(call.body);
    name.map_or(Ok(()), |name| citing::check_theorem_name(&cx.state, name))?;
    let ReadClaim { claim, echo } = match call.arguments[..] {
        [left, right] => {
            let claim =
                Claim::equal(cx.expression(theorem::split_name(left).1)?, cx.expression(right)?);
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
    let name = name.map_or_else(|| cx.state.proofs.fresh_name(), |name| name.text.into());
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

/// Proves a true claim, and records it under `name` unless another proof is open.
pub fn establish(
    cx: &mut Context<'_>,
    name: &str,
    claim: Claim,
    wishes: Wishes,
) -> Result<Presented, Fault> {
    let (system, alphabet) = (cx.state.proofs.system, theorem::alphabet_for(cx, claim));
    if wishes.system || wishes.full {
        citing::check_no_course(
            &cx.state,
            if wishes.full { "--full" } else { "rule R for a system" },
        )?;
    }
    claim
        .sides()
        .iter()
        .try_for_each(|&side| cx.budget.spend(cx.terms.size(side).min(1 << 32) as usize))?;
    let heading = format!(":theorem {name}: {}", syntax::print_claim(cx.terms, claim));
    let short = if wishes.system { None } else { short::prove(cx, name, &heading, claim)? };
    let style = if short.is_some() { "calculation" } else { "system" };
    let of_whole = |whole: WholeProof| {
        (whole.theorem, whole.script, whole.shown, whole.steps, vec![Line::Derived(whole.sketch)])
    };
    let (theorem, script, shown, steps, working) = match short {
        Some(short) if wishes.full => {
            of_whole(derivations::listing(cx, system, &short.record.theorem)?)
        }
        Some(Short { record, script, shown, steps }) => {
            (record.theorem.clone(), script, shown, steps, record.working.clone())
        }
        None if cx.state.proofs.course.is_some() => return Err(beyond_course(&cx.state)),
        None => {
            of_whole(derivations::whole_proof(cx, system, claim, alphabet.as_deref(), wishes.full)?)
        }
    };
    let accepted = Statement::plain(claim, alphabet.as_deref())
        .accept(cx.terms, &cx.state.proofs.basis(), theorem)
        .map_err(|_| Fault::internal("the prover proved something else than it was asked to"))?;
    let (theorem, alphabet) =
        (accepted.theorem().clone(), alphabet.filter(|_| accepted.alphabet().is_some()));
    let body: String = script.iter().flat_map(|line| ["  ", line, "\n"]).collect();
    let saved = in_textbook_notation(&cx.state, format!("{heading}\n{body}:qed"));
    let script = format!("{}{saved}\n", preamble(&cx.state));
    let mut presented = Presented {
        style,
        steps,
        inferences: proof::inferences(&theorem),
        script,
        theorem: None,
        shown,
    };
    if cx.state.proofs.open.is_some() {
        cx.note("a proof is open, so this one is not recorded; `by auto` proves a step");
        return Ok(presented);
    }
    (presented.theorem, cx.saved_as) = (Some(name.into()), Some(saved));
    let is_labelled = matches!(theorem.rule(), Rule::Labelled(_, label) if **label == Label::Theorem(name.into()));
    let theorem = if is_labelled { theorem } else { theorem.labelled(Label::Theorem(name.into())) };
    let proofs = &mut cx.state.to_mut().proofs;
    let course = proofs.course.as_ref().map(|course| course.name.clone());
    proofs.record(Record {
        name: name.into(),
        claim: accepted.claim(),
        hypotheses: Vec::new(),
        alphabet,
        theorem,
        working,
        course,
    });
    Ok(presented)
}

/// The declarations that a fresh session needs before a script from this one.
fn preamble(state: &State) -> String {
    let axioms = match &state.proofs.course {
        Some(course) => Some(format!("\"{}\"", course.name)),
        None => {
            (state.proofs.system != System::default()).then(|| state.proofs.system.name().into())
        }
    };
    let axioms = axioms.map(|name| format!(":axioms {name}\n"));
    let alphabet = state
        .alphabet
        .as_deref()
        .map(|letters: &LetterSet| format!(":alphabet {}\n", syntax::print_letters(letters)));
    axioms.into_iter().chain(alphabet).collect()
}

fn beyond_course(state: &State) -> Fault {
    let name = super::course(state).unwrap_or_default();
    Fault::unknown(format!("found no proof from the laws of {name}"))
        .help("a proof by hand may still exist; `:axioms kleenean` proves every true identity")
}

/// `by auto`: the complete prover, or a calculation where hypotheses are needed or a course's laws are in force.
pub fn auto(cx: &mut Context<'_>, proof: &Proof, claim: Claim) -> Result<Derived, Fault> {
    let decision = feedback::decide(cx, proof, claim)?;
    let said = statement(cx.terms, claim);
    if decision.verdict == Verdict::False && proof.hypotheses.is_empty() {
        return Err(feedback::false_step(
            cx,
            claim,
            &decision,
            format!("this step is false: {said}"),
        ));
    }
    let mut fault = beyond_course(&cx.state);
    if decision.verdict == Verdict::True && cx.state.proofs.course.is_none() {
        let p = &mut prover(cx);
        match Equation::of(p.terms, claim)
            .map_err(Failure::from)
            .and_then(|equation| p.auto(equation, proof.alphabet.as_deref()))
        {
            Ok(theorem) => return Ok(Derived { claim, theorem }),
            Err(Failure::Stop(stop)) => return Err(stop.into()),
            Err(failure) => fault = Fault::unknown(format!("found no proof of {said}: {failure}")),
        }
    }
    if let Some(shown) = short::within(cx, proof, claim)? {
        return Ok(shown);
    }
    Err(match decision.verdict {
        Verdict::True => fault,
        Verdict::False => feedback::false_step(
            cx,
            claim,
            &decision,
            format!("found no proof of {said} from the hypotheses, and without them it is false"),
        ),
        Verdict::Unknown => {
            Fault::unknown(format!("found neither a proof nor a refutation of {said}"))
        }
    })
}
