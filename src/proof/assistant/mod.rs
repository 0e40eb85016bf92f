//! The proof assistant (Havel 1969, 8.2 a): stating theorems, checking their steps, and finding proofs.
//!
//! A [`Theory`] is what is known: the axioms in force and the theorems so far. An [`OpenProof`] is a theorem being
//! proved. An [`Assistant`] works on both, and each file here gives it one group of methods.

mod arden;
mod calculation;
mod citing;
mod closing;
mod course;
mod explore;
mod feedback;
mod goal;
mod implications;
mod lemmas;
mod naming;
mod open_proof;
mod prove;
mod record;
mod simplify;
mod step;
mod theorem;
mod theory;
pub mod wording;
mod write_up;

use std::rc::Rc;

pub use explore::Applications;
pub use lemmas::Library;
pub use open_proof::OpenProof;
pub use prove::{AutomaticProof, Body, Wishes};
pub use record::{Line, Record};
pub use theorem::split_name;
pub use theory::{Course, Theory, rule_text};

use crate::budget::Budget;
use crate::decide::Decider;
use crate::fault::Fault;
use crate::proof::Prover;
use crate::term::{Kept, LetterSet, Terms};

/// The result of a search that may find nothing: `Ok(None)` is not an error.
type Sought<T> = Result<Option<T>, Fault>;

/// The proof assistant, and what it works with.
pub struct Assistant<'a> {
    /// The store.
    pub terms: &'a mut Terms,
    /// What may still be used.
    pub budget: &'a Budget,
    /// The axioms in force and the theorems so far.
    pub theory: &'a Theory,
    /// The lemmas that have been read or checked already.
    pub library: Kept<'a, Library>,
    /// The declared alphabet.
    pub alphabet: Option<Rc<LetterSet>>,
    /// Whether automata are to confirm each verdict.
    pub certify: bool,
    /// Whether steps that search are refused.
    pub strict: bool,
    /// Whether to spend time on finding out why a wrong step is wrong.
    pub explains: bool,
}

impl Assistant<'_> {
    /// A prover for the axioms in force.
    pub fn prover(&mut self) -> Prover<'_> {
        Prover::new(self.terms, self.budget, self.theory.system)
    }

    /// The decision procedure over the declared alphabet.
    fn decider(&mut self) -> Decider<'_> {
        let declared = self.alphabet.as_deref();
        Decider { terms: self.terms, budget: self.budget, declared, certify: self.certify }
    }

    /// An assistant for proofs that the user did not write: those of the library, and those that a search found.
    fn behind_the_scenes<'b>(&'b mut self, theory: &'b Theory) -> Assistant<'b> {
        Assistant {
            terms: self.terms,
            budget: self.budget,
            theory,
            library: self.library.part(|whole| whole),
            alphabet: self.alphabet.clone(),
            certify: self.certify,
            strict: false,
            explains: false,
        }
    }

    /// Runs `work` for at most `steps`, and gives `None` if they did not suffice.
    fn attempt<T>(&mut self, steps: u64, work: impl FnOnce(&mut Self) -> Sought<T>) -> Sought<T> {
        Fault::attempt(self.budget, steps, || work(self))
    }
}
