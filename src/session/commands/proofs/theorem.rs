//! Opening and closing goals: `:theorem`, `:assume`, `:have`, `:qed`, `:abort` and `:goal`.

use std::rc::Rc;

use serde::Serialize;

use super::state::{Frame, Proof};
use super::view::{Dropped, Progress, View, statement};
use super::{citing, feedback, prover};
use crate::fault::Fault;
use crate::kernel::Equation;
use crate::kernel::{Accepted, Rejection, Statement};
use crate::kernel::{Label, Theorem};
use crate::proof::assistant::{Goal, Line, Record};
use crate::proof::rewriting::{Derived, Law};
use crate::proof::{self, Certificate};
use crate::session::{Context, Done, Finding, Outcome, Page, State, Tone};
use crate::syntax::{Call, Piece, print_letter, print_letters};
use crate::term::{Claim, Features, LetterSet, Relation, Verdict};

/// Parts `NAME: REST`. What stands before a colon is a name only if it looks like one.
pub fn split_name(piece: Piece<'_>) -> (Option<Piece<'_>>, Piece<'_>) {
    let is_name = |name: &str| {
        name.starts_with(char::is_alphanumeric)
            && name.chars().all(|c| c.is_alphanumeric() || "_-.'".contains(c))
    };
    match piece.split_once(':') {
        Some((name, rest)) if is_name(name.text) => (Some(name), rest),
        _ => (None, piece),
    }
}

/// Reads a claim that a proof can be about.
pub fn provable(cx: &mut Context<'_>, piece: Piece<'_>) -> Result<Claim, Fault> {
    let claim = cx.claim(piece)?.claim;
    if claim.relation == Relation::Unequal {
        return Err(Fault::unreadable("a proof is about =, <= or >=, and never !=")
            .at(piece.span())
            .help("a bare claim with != is decided, and gets a word on which the sides differ"));
    }
    Ok(claim)
}

/// What `Σ` is in a proof of `claim`.
pub fn alphabet_for(cx: &Context<'_>, claim: Claim) -> Option<Rc<LetterSet>> {
    let is_law = claim.sides().iter().any(|&side| cx.terms.has(side, Features::VARIABLE));
    cx.state
        .alphabet
        .clone()
        .or_else(|| (!is_law).then(|| Rc::new(cx.terms.letters(&claim.sides()))))
}

/// `:theorem`. A proof that is still open is reported and dropped, so that one fault does not spoil a whole script.
pub fn begin(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (name, rest) = split_name(call.body);
    name.map_or(Ok(()), |name| citing::check_theorem_name(&cx.state, name))?;
    let claim = provable(cx, rest)?;
    let name = name.map_or_else(|| cx.state.proofs.fresh_name(), |name| name.text.into());
    let dropped = cx.state.proofs.open.as_ref().map(|proof| Dropped {
        theorem: proof.theorem().name.to_string(),
        verdict: Verdict::False,
        message: left_open(proof),
    });
    let proof = Proof {
        frame: Frame { name: name.into(), goal: Goal::new(claim), scope: 0, lines: 0 },
        outer: Rc::default(),
        hypotheses: Rc::default(),
        results: Rc::default(),
        declared: cx.state.alphabet.clone(),
        alphabet: alphabet_for(cx, claim),
        working: Default::default(),
    };
    let remark = feedback::warning(cx, &proof)?;
    Progress { dropped, remark, ..Progress::default() }.after(cx, proof)
}

fn left_open(proof: &Proof) -> String {
    format!("the proof of {} is left open, so it is no theorem", proof.theorem().name)
}

/// At the end of a script: drops the proof that was left open, and gives the fault for it.
pub fn close_open_proof(state: &mut State) -> Option<Fault> {
    let proof = state.proofs.open.take()?;
    let help = "each :theorem and :have ends with a :qed that succeeds, or with :abort";
    Some(Fault::wrong(left_open(&proof)).help(help).field("theorem", &*proof.theorem().name))
}

/// The name and claim of a hypothesis or result. Without a name it is `h1`, `h2` and so on.
fn fact(cx: &mut Context<'_>, proof: &Proof, body: Piece<'_>) -> Result<(String, Claim), Fault> {
    let (name, rest) = split_name(body);
    let is_assumed = |name: &str| proof.hypotheses.iter().any(|law| *law.name == *name);
    if let Some(name) = name.filter(|name| is_assumed(name.text)) {
        return Err(Fault::unreadable(format!(
            "{} is the name of a hypothesis already",
            name.text
        ))
        .at(name.span()));
    }
    let is_free =
        |name: &String| !is_assumed(name) && proof.results.iter().all(|law| *law.name != **name);
    let name =
        name.map(|name| name.text.into()).or_else(|| (1..).map(|n| format!("h{n}")).find(is_free));
    Ok((name.unwrap_or_default(), provable(cx, rest)?))
}

/// `:assume`
pub fn assume(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let mut proof = Proof::of(cx)?;
    let (name, claim) = fact(cx, &proof, call.body)?;
    let assumed = Derived::assumed(&mut prover(cx), claim)?;
    Rc::make_mut(&mut proof.hypotheses).push(Law::proved(cx.terms, &name, assumed, Vec::new()));
    let remark =
        Some(format!("{name} is assumed: whoever cites {} must supply it", proof.theorem().name));
    Progress { remark, ..Progress::default() }.after(cx, proof)
}

/// `:have`
pub fn have(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let mut proof = Proof::of(cx)?;
    let (name, claim) = fact(cx, &proof, call.body)?;
    proof.descend(&name, claim);
    let remark = feedback::warning(cx, &proof)?;
    Progress { remark, ..Progress::default() }.after(cx, proof)
}

impl Proof {
    /// Makes `claim` the goal, until it is proved.
    pub(super) fn descend(&mut self, name: &str, claim: Claim) {
        let frame = Frame {
            name: name.into(),
            goal: Goal::new(claim),
            scope: self.results.len(),
            lines: self.working.iter().len(),
        };
        self.working.push(Line::Have(frame.name.clone(), claim));
        Rc::make_mut(&mut self.outer).push(std::mem::replace(&mut self.frame, frame));
    }

    /// Goes back to the goal that waits, if one does.
    fn ascend(&mut self) -> bool {
        let Some(outer) = Rc::make_mut(&mut self.outer).pop() else { return false };
        Rc::make_mut(&mut self.results).truncate(self.frame.scope);
        self.frame = outer;
        true
    }
}

#[derive(Serialize)]
struct Closed {
    theorem: String,
    verdict: Verdict,
    axioms: Vec<String>,
    claim: String,
    hypotheses: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    alphabet: Option<String>,
    /// The theorem that a `:have` belongs to.
    #[serde(skip_serializing_if = "Option::is_none")]
    within: Option<String>,
    #[serde(skip)]
    view: Option<View>,
}

impl Finding for Closed {
    fn show(&self, page: &mut Page) {
        match self.within {
            Some(_) => page.put("  have "),
            None => page.toned(Tone::Good, "proved").put(" "),
        };
        page.toned(Tone::Name, &self.theorem).put(": ").line(&self.claim);
        if self.within.is_some() {
            if let Some(view) = self.view.as_ref().filter(|_| page.is_interactive()) {
                view.show(page);
            }
            return;
        }
        self.hypotheses.iter().for_each(|hypothesis| _ = page.put("  assuming ").line(hypothesis));
        self.alphabet.iter().for_each(|letters| _ = page.put("  over the alphabet ").line(letters));
        let axioms =
            if self.axioms.is_empty() { "no axiom".into() } else { self.axioms.join(", ") };
        page.put("  ").toned(Tone::Dim, format!("from {axioms}")).end();
    }
}

/// `:qed`
pub fn qed(cx: &mut Context<'_>, _: &Call<'_>) -> Outcome {
    let mut proof = Proof::of(cx)?;
    let (name, claim) = (proof.frame.name.clone(), proof.frame.goal.claim);
    let Some(shown) = proof.frame.goal.close(&mut prover(cx), &proof.facts())? else {
        let fault =
            Fault::wrong(format!("{name} is not proved: {}", View::of(cx, &proof)?.outlook()));
        return Err(fault
            .help("go on with the proof, or give it up with :abort")
            .field("theorem", &*name));
    };
    let shown = Derived { claim, theorem: shown.theorem };
    let alphabet = proof.check(cx, &shown).map_err(|fault| fault.field("theorem", &*name))?;
    let mut closed = Closed {
        theorem: name.to_string(),
        verdict: Verdict::True,
        axioms: proof::axioms_used(&shown.theorem),
        claim: statement(cx.terms, claim),
        hypotheses: proof.hypotheses.iter().map(|law| statement(cx.terms, law.claim)).collect(),
        alphabet: alphabet.as_deref().map(print_letters),
        within: None,
        view: None,
    };
    if proof.ascend() {
        Rc::make_mut(&mut proof.results).push(Law::proved(cx.terms, &name, shown, Vec::new()));
        proof.working.push(Line::Qed);
        closed.within = Some(proof.theorem().name.to_string());
        closed.view = (!cx.settings.json).then(|| View::of(cx, &proof)).transpose()?;
        proof.store(cx);
    } else {
        let proofs = &mut cx.state.to_mut().proofs;
        proofs.open = None;
        proofs.record(Record {
            theorem: shown.theorem.labelled(Label::Theorem(name.clone())),
            name,
            claim,
            hypotheses: proof.hypotheses.iter().map(|law| (law.name.clone(), law.claim)).collect(),
            alphabet,
            working: proof.working.iter().cloned().collect(),
            course: proofs.course.as_ref().map(|course| course.name.clone()),
        });
    }
    Ok(Box::new(closed))
}

impl Proof {
    /// The final check: `shown` says its claim, within the axioms in force, and assumes only what this proof does.
    /// Gives the alphabet, if it rests on that.
    pub(super) fn check(
        &self,
        cx: &mut Context<'_>,
        shown: &Derived,
    ) -> Result<Option<Rc<LetterSet>>, Fault> {
        let accepted = self.accept(cx, shown.claim, shown.theorem.clone());
        let accepted = accepted.map_err(|rejection| self.rejected(cx, rejection))?;
        Ok(accepted.alphabet().cloned().map(Rc::new))
    }

    fn accept(
        &self,
        cx: &mut Context<'_>,
        claim: Claim,
        theorem: Theorem,
    ) -> Result<Accepted, Rejection> {
        let hypotheses: Vec<Claim> = self.hypotheses.iter().map(|law| law.claim).collect();
        let statement =
            Statement { claim, hypotheses: &hypotheses, alphabet: self.alphabet.as_deref() };
        statement.accept(cx.terms, &cx.state.proofs.basis(), theorem)
    }

    fn rejected(&self, cx: &Context<'_>, rejection: Rejection) -> Fault {
        match rejection {
            Rejection::OtherEquation | Rejection::OutsideBasis => {
                Fault::internal("a tactic proved something else than it was asked to")
            }
            Rejection::Unassumed(stray) => {
                let said =
                    |stray: &Equation| statement(cx.terms, Claim::equal(stray.left, stray.right));
                let first = stray.iter().map(said).min().unwrap_or_default();
                Fault::wrong(format!("this holds only if {first}, which is not assumed")).help(
                    "a hypothesis is added by :assume, and an alphabet is declared before the theorem",
                )
            }
            Rejection::ForeignLetter(letter) => Fault::wrong(format!(
                "this rests on the alphabet {}, which lacks {}",
                self.alphabet.as_deref().map(print_letters).unwrap_or_default(),
                print_letter(letter)
            ))
            .help("declare the alphabet before the theorem"),
        }
    }
}

/// `:abort`
pub fn abort(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let mut proof = cx.state.proofs.open.clone().map_or_else(|| Proof::of(cx), Ok)?;
    let (name, lines) = (proof.frame.name.clone(), proof.frame.lines);
    if call.has("all") || !proof.ascend() {
        cx.state.to_mut().proofs.open = None;
        return Done::saying(format!("gave up {}", proof.theorem().name));
    }
    proof.working.truncate(lines);
    Progress { remark: Some(format!("gave up {name}")), ..Progress::default() }.after(cx, proof)
}

/// `:goal`
pub fn goal(cx: &mut Context<'_>, _: &Call<'_>) -> Outcome {
    let proof = Proof::of(cx)?;
    Ok(Box::new(View::whole(cx, &proof)?))
}

/// The saved lines of the open goal.
pub fn certificate(cx: &mut Context<'_>) -> Result<Certificate, Fault> {
    let proof = Proof::of(cx)?;
    citing::check_no_course(&cx.state, &format!(":{}", cx.command))?;
    Ok(proof.frame.goal.certificate)
}

/// Stores the saved lines of the open goal. `theorem`, the latest that they give, closes the goal if it is the goal.
pub fn extend_certificate(
    cx: &mut Context<'_>,
    certificate: Certificate,
    theorem: Option<Theorem>,
) -> Outcome {
    let mut proof = Proof::of(cx)?;
    proof.frame.goal.certificate = certificate;
    // A listing may reach the goal's equation under hypotheses that its later lines discharge.
    if let Some(theorem) = theorem
        && let Ok(_) | Err(Rejection::ForeignLetter(_)) =
            proof.accept(cx, proof.frame.goal.claim, theorem.clone())
    {
        proof.frame.goal.settle(theorem);
    }
    proof.store(cx);
    Done::saying("")
}
