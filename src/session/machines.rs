//! What a session remembers of automata and nets.

use std::sync::Arc;

use crate::automaton::{Dfa, Diagram};
use crate::net::Net;
use crate::term::Term;

/// An automaton or net in the form it was made or read in. It holds no term.
#[derive(Clone)]
pub enum Machine {
    /// A table that a command computed.
    Table(Arc<Dfa>),
    /// An automaton with its own names for its states.
    Diagram(Arc<Diagram>),
    /// A logical net.
    Net(Arc<Net>),
}

/// What `:read` gives and `:export` writes.
#[derive(Clone)]
pub enum Exportable {
    /// An automaton or a net.
    Machine(Machine),
    /// An expression.
    Expression(Term),
}

/// What was made or read last.
#[derive(Default)]
pub struct Last {
    /// What `:export` writes if it is given no event.
    pub subject: Option<Exportable>,
    /// The transition graph that synthesis made it from.
    pub graph: Option<Arc<Diagram>>,
}
