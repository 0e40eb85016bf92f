//! What a session remembers of automata and nets.

use std::rc::Rc;

use crate::automaton::{Dfa, Diagram};
use crate::net::Net;
use crate::term::Term;

/// An automaton or net in the form it was made or read in.
#[derive(Clone)]
pub enum Machine {
    /// A table that a command computed.
    Table(Rc<Dfa>),
    /// An automaton with its own names for its states.
    Diagram(Rc<Diagram>),
    /// An expression from a file. Reading it changed the state, so the store keeps the term.
    Expression(Term),
    /// A logical net.
    Net(Rc<Net>),
}

/// What is known of the automata and nets that were read, beyond their events.
#[derive(Clone, Default)]
pub struct Machines(im::HashMap<Term, Machine>);

impl Machines {
    /// The machine whose event is this very term.
    pub fn get(&self, term: Term) -> Option<&Machine> {
        self.0.get(&term)
    }

    /// Remembers the machine behind a term.
    pub fn insert(&mut self, term: Term, machine: Machine) {
        self.0.insert(term, machine);
    }
}

/// The last automaton or net.
#[derive(Default)]
pub struct Last {
    pub machine: Option<Machine>,
    /// The transition graph that synthesis made it from.
    pub graph: Option<Rc<Diagram>>,
}

impl Last {
    /// Makes `machine` the one that `:export` writes.
    pub fn of(machine: Machine) -> Last {
        Last { machine: Some(machine), graph: None }
    }
}
