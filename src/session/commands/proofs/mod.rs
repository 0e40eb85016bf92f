//! The proof assistant's commands (Havel 1969, 8.2 a), and what the session asks of an open proof.

mod arden;
mod axioms;
mod citing;
mod explore;
mod feedback;
mod library;
mod prove;
mod rehearsal;
mod short;
mod simplify;
mod state;
mod step;
mod table;
mod theorem;
mod view;

pub use citing::law_names;
pub use feedback::name_step;
pub use library::Cache;
pub use state::Proofs;
pub use step::step;
pub use table::COMMANDS;
pub use theorem::{certificate, close_open_proof, extend_certificate};
pub use view::{goal, prompt};

use std::rc::Rc;

use crate::kernel::System;
use crate::proof::Prover;
use crate::proof::assistant::Record;
use crate::session::{Context, State};
use crate::term::{Claim, Term};

/// The axiom system in force. A course's laws rest on the default one.
pub fn system(state: &State) -> System {
    state.proofs.system
}

/// The file of the course whose laws are in force.
pub fn course(state: &State) -> Option<&str> {
    state.proofs.course.as_ref().map(|course| &*course.name)
}

/// The theorems proved so far, in order. A name can occur twice: the later theorem hides the earlier.
pub fn theorems(state: &State) -> Vec<Rc<Record>> {
    state.proofs.records.iter().cloned().collect()
}

/// The sides of the goals and hypotheses of the open proof, if there is one.
pub fn stated(state: &State) -> Vec<Term> {
    let Some(proof) = &state.proofs.open else { return Vec::new() };
    let goals = proof.outer.iter().chain([&proof.frame]).map(|frame| frame.goal.claim);
    goals.chain(proof.hypotheses.iter().map(|law| law.claim)).flat_map(Claim::sides).collect()
}

/// A prover for the axioms in force.
pub fn prover<'p>(cx: &'p mut Context<'_>) -> Prover<'p> {
    Prover::new(cx.terms, cx.budget, cx.state.proofs.system)
}
