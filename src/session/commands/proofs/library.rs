//! The lemma library. Its statements are read when a search first needs them, and a proof when its lemma is first used.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::rehearsal::{Manner, rehearse};
use super::state::Proofs;
use super::{prover, theorem};
use crate::fault::{Fault, Status};
use crate::kernel::Equation;
use crate::kernel::{Label, System, Theorem};
use crate::proof::Failure;
use crate::proof::rewriting::Law;
use crate::session::{Context, State};
use crate::syntax::{self, Notation, Piece, Scope};
use crate::term::{Features, Terms};

const FILES: [&str; 3] = [
    include_str!("../../../../axioms/star.ka"),
    include_str!("../../../../axioms/conditional.ka"),
    include_str!("../../../../axioms/boolean.ka"),
];

/// What has been read or checked once and need not be again.
#[derive(Default)]
pub struct Cache {
    /// Whether the running line is part of a rehearsal, where nobody reads why a step is wrong.
    pub(super) is_rehearsing: bool,
    statements: Option<Rc<[Law]>>,
    /// The proof of each lemma that was asked for; none where the system cannot give it.
    checked: FxHashMap<(System, Rc<str>), Option<Theorem>>,
}

/// The name of each lemma, and its text from that name to the next lemma.
fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    let texts = FILES.into_iter().flat_map(|file| file.split("\n:theorem ").skip(1));
    texts.filter_map(|text| Some((text.split_once(':')?.0, text)))
}

/// The names of the lemmas.
pub fn names() -> impl Iterator<Item = &'static str> {
    entries().map(|entry| entry.0)
}

/// What the text of a lemma states.
fn stated(terms: &mut Terms, name: &str, text: &str) -> Result<Law, Fault> {
    let assumed = text.lines().filter_map(|line| line.trim_start().strip_prefix(":assume "));
    let mut claims = Vec::new();
    for line in text.lines().take(1).chain(assumed) {
        let piece = theorem::split_name(Piece::new(line)).1;
        let formula = syntax::parse_formula(piece, Notation::Textbook)?;
        claims.push(formula.claim(terms, Scope::default(), piece.span())?);
    }
    Ok(Law::stated(terms, name, claims.remove(0), claims))
}

/// The lemmas that the system in force gives, without their proofs.
pub fn statements(cx: &mut Context<'_>) -> Result<Vec<Law>, Fault> {
    if cx.scratch.proofs.statements.is_none() {
        let laws: Result<_, _> =
            entries().map(|(name, text)| stated(cx.terms, name, text)).collect();
        cx.scratch.store(cx.terms).proofs.statements = Some(laws?);
    }
    let mut laws = Vec::new();
    for law in cx.scratch.proofs.statements.clone().iter().flat_map(|laws| laws.iter()) {
        // Every system is complete for identities without & and ~.
        let is_boolean =
            law.claim.sides().iter().any(|&side| cx.terms.has(side, Features::BOOLEAN));
        let is_sure =
            cx.state.proofs.system == System::Kleenean || law.hypotheses.is_empty() && !is_boolean;
        if is_sure || !is_boolean && proved(cx, law)?.is_some() {
            laws.push(law.clone());
        }
    }
    Ok(laws)
}

/// The lemma of this name, with its proof in the system in force.
pub fn lemma(cx: &mut Context<'_>, name: &str) -> Result<Law, Fault> {
    let law = stated(cx.terms, name, text_of(name))?;
    let beyond = || {
        format!(
            "the library has no proof of {name} from the axioms of {}",
            super::system(&cx.state).name()
        )
    };
    let fault = Fault::wrong(beyond()).help("`:axioms kleenean` gives every lemma");
    Ok(Law { theorem: Some(proved(cx, &law)?.ok_or(fault)?), ..law })
}

fn text_of(name: &str) -> &'static str {
    entries().find(|entry| entry.0 == name).map_or("", |entry| entry.1)
}

fn proved(cx: &mut Context<'_>, law: &Law) -> Result<Option<Theorem>, Fault> {
    let (system, name) = (cx.state.proofs.system, &law.name);
    if let Some(known) = cx.scratch.proofs.checked.get(&(system, name.clone())) {
        return Ok(known.clone());
    }
    let state = State { proofs: Proofs { system, ..Proofs::default() }, ..State::default() };
    let theorem =
        match rehearse(cx, state, Manner::Searching, &format!(":theorem {}", text_of(name))) {
            Ok(state) => state.proofs.named.get(name).map(|record| record.theorem.clone()),
            Err(fault) if fault.status == Status::Unknown => return Err(fault),
            Err(fault) if system == System::Kleenean => {
                return Err(Fault::internal(format!("lemma {name}: {}", fault.message)));
            }
            Err(_) if !law.hypotheses.is_empty() => None,
            // Its script uses a rule that this system lacks, but an identity has a proof in each.
            Err(_) => {
                let p = &mut prover(cx);
                match Equation::of(p.terms, law.claim)
                    .map_err(Failure::from)
                    .and_then(|equation| p.auto(equation, None))
                {
                    Ok(theorem) => Some(theorem.labelled(Label::Theorem(name.clone()))),
                    Err(failure) => failure.stop().map_or(Ok(None), Err)?,
                }
            }
        };
    cx.scratch.store(cx.terms).proofs.checked.insert((system, name.clone()), theorem.clone());
    Ok(theorem)
}
