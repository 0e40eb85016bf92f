//! What a session remembers.

use std::rc::Rc;

use super::commands::proofs;
use super::machines::{Last, Machines};
use crate::syntax::{Notation, Reading, Readings};
use crate::term::{LetterSet, Term};

/// All that `:undo` restores. It is cloned for each change, so its parts are persistent or shared.
#[derive(Clone, Default)]
pub struct State {
    /// The value of each `@name`, keyed with its `@`.
    pub names: im::HashMap<String, Term>,
    /// The declared alphabet.
    pub alphabet: Option<Rc<LetterSet>>,
    /// How expressions are read.
    pub notation: Notation,
    /// The readings chosen in place of the notation's defaults.
    pub readings: Readings,
    /// Axioms, theorems and the open proof.
    pub proofs: proofs::Proofs,
    /// What is known of the automata and nets that were read.
    pub machines: Machines,
}

/// What outlives a command without being a step to undo. A command writes here only once it cannot fail.
#[derive(Default)]
pub struct Scratch {
    /// The last automaton or net, for `:export`.
    pub last: Last,
    /// Lemmas already checked, and the like.
    pub proofs: proofs::Cache,
    /// How the line being run has its digits read, where that follows from more than one of its arguments.
    pub implied: Option<Reading>,
}
